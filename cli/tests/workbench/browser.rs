//! The HTML report's search and links, in Chromium.
//!
//! `browser.js` is added to the page. It acts as a reader would and writes down what it sees, and
//! Chromium prints the page when the script is done. Its clock is virtual, so nothing really waits.

use crate::{run, save, save_rust};
use serde_json::{Value, json};
use std::process::Command;
use support::command::finish;

#[test]
#[ignore = "needs Chromium"]
fn the_page_is_searched_and_its_links_are_followed() {
    let keywords = Vec::from_iter((0..20).map(|n| format!("\"k{n}\""))).join("; ");
    let rules = format!(
        "/** A whole Program. */ pub rule list {{ \"(\" word word \")\"; }}
        /** One reserved spelling. */ rule word {{ {keywords} }}"
    );
    let page = run("report --format html", &save_rust("browser", &rules), "").ok();
    let cards = page.matches("<article").count();
    let script = format!("<script>{}</script></body>", include_str!("browser.js"));
    let shown = open(&save("browser.html", &page.replace("</body>", &script)));
    let seen = shown.split("<pre id=\"seen\">").nth(1).expect("the script ends");
    let seen: Value = serde_json::from_str(seen.split("</pre>").next().unwrap()).unwrap();

    let only = |card, section| json!({"cards": [card], "sections": [section], "found": "1 found"});
    assert_eq!(seen["errors"], json!([]));
    assert_eq!(seen["focusAfterSlash"], "search");
    assert_eq!(seen["cardsAtFirst"], cards);
    assert_eq!(seen["words"], only("rule-0", "Rules"));
    assert_eq!(seen["number"], only("state-3", "States"));
    assert_eq!(seen["stateAndNumber"], only("state-12", "States"));
    assert_eq!(seen["kernel"], json!(["word = \"k17\" •"]));
    assert_eq!(seen["nothing"], json!({"cards": [], "sections": [], "found": "0 found"}));
    assert_eq!(seen["cardsAfterClearing"], cards);

    // Each link leads to a card that the search has hidden.
    let arrived = |card: &str| json!({"target": card, "inView": true, "query": "", "cards": cards});
    assert_eq!(seen["diagramLink"], arrived("rule-1"));
    assert_eq!(seen["usedByLink"], arrived("rule-0"));
    assert_eq!(seen["sectionLink"], arrived("States"));
    assert_eq!(seen["address"], arrived("state-5"));

    assert_eq!(seen["foldedLinks"], json!({"closed": 0, "open": 20, "reopened": 20}));
    let state = seen["foldedLabel"].as_str().unwrap().strip_prefix("\"k19\" → ").unwrap();
    assert_eq!(seen["foldedLink"], arrived(&format!("state-{state}")));
    assert_eq!(seen["foldedKernel"], "word = \"k19\" •");
}

/// The page in a local file, as it is once its scripts have run.
fn open(path: &str) -> String {
    let profile = format!("{path}.profile");
    std::fs::remove_dir_all(&profile).ok();
    let mut chromium = Command::new("chromium");
    chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]);
    chromium.args(["--disable-background-networking", "--disable-component-update"]);
    chromium.args(["--disable-sync", &format!("--user-data-dir={profile}")]);
    // Chromium refuses to start as root with its sandbox.
    if finish(Command::new("id").arg("-u"), b"").ok().trim() == "0" {
        chromium.arg("--no-sandbox");
    }
    finish(chromium.args(["--virtual-time-budget=60000", "--dump-dom", path]), b"").ok()
}
