//! Positions, and keeping the text in step with the editor's.

use crate::client::{Client, SERVER, formatting_options, position, range};
use serde_json::{Value, json};

#[test]
fn columns_count_utf16_unless_the_client_offers_utf8() {
    for (offered, chosen, column) in [
        (json!(null), "utf-16", 5),
        (json!(["utf-32"]), "utf-16", 5),
        (json!(["utf-16", "utf-8"]), "utf-8", 7),
    ] {
        let mut client = Client::start(SERVER);
        let capabilities =
            client.initialize(json!({ "general": { "positionEncodings": offered } }));
        assert_eq!(capabilities["positionEncoding"], chosen);
        let stray = range((2, column), (2, column + 1));
        assert_eq!(client.open("a;\r\nb;\r\"🦀\" );")[0]["range"], stray);
        assert_eq!(
            client.change(json!([{ "range": stray, "text": "" }]))["diagnostics"],
            json!([])
        );
    }
}

#[test]
fn a_position_past_the_end_of_a_line_is_that_end() {
    let mut client = Client::with_text("a // one\r\nb");
    let changes = json!([
        { "range": range((0, 1), (0, 99)), "text": ";" },
        { "range": range((9, 0), (9, 9)), "text": ";" },
    ]);
    assert_eq!(client.change(changes)["diagnostics"], json!([]));
    assert_eq!(client.ask("formatting", formatting_options())[0]["newText"], "a;\r\nb;\r\n");
}

#[test]
fn after_random_changes_every_answer_is_as_for_a_new_document() {
    let seed = std::env::var("RIGHTMOST_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut rng = fastrand::Rng::with_seed(seed);
    let typed =
        Vec::from_iter("|\r|\n|\r\n| |🦀|é|\"|/*|*/|//|{|}|(|)|;|,|fn |let |if |x".split('|'));
    let sample = include_str!("../../../format/sample.mini");
    let mut edited = Client::with_text(sample);
    let mut fresh = Client::with_text("");
    let mut text = String::new();
    for round in 0..60 {
        if round % 10 == 0 {
            text = sample.into();
            edited.change(json!([{ "text": text }]));
        }
        let before = places(&text);
        let first = rng.u32(..before.len() as u32) as usize;
        let (start, from) = &before[first];
        let (end, to) = &before[(first + rng.u32(..4) as usize).min(before.len() - 1)];
        let new = typed[rng.u32(..typed.len() as u32) as usize];
        text.replace_range(start..end, new);

        let published =
            edited.change(json!([{ "range": { "start": from, "end": to }, "text": new }]));
        assert_eq!(published["diagnostics"], fresh.open(&text), "in {text:?}");
        assert_eq!(answers(&mut edited, from), answers(&mut fresh, from), "in {text:?}");
    }
}

#[test]
fn every_feature_answers_on_empty_and_on_very_deep_texts() {
    for text in
        [String::new(), "1+".repeat(5000) + "1;", "fn f(){".repeat(1500), "[".repeat(11_000)]
    {
        let mut client = Client::start(SERVER);
        let symbols = json!({ "hierarchicalDocumentSymbolSupport": true });
        client.initialize(json!({ "textDocument": { "documentSymbol": symbols } }));
        client.open(&text);
        for place in [position(0, 0), position(0, text.len())] {
            assert!(answers(&mut client, &place).iter().all(|answer| !answer.is_null()));
        }
    }
}

fn answers(client: &mut Client, place: &Value) -> [Value; 6] {
    [
        client.ask("completion", json!({ "position": place })),
        client.ask("selectionRange", json!({ "positions": [place] })),
        client.ask("semanticTokens/full", json!({})),
        client.ask("foldingRange", json!({})),
        client.ask("documentSymbol", json!({})),
        client.ask("formatting", formatting_options()),
    ]
}

/// Each offset at which a cursor can be, with its position in UTF-16.
fn places(text: &str) -> Vec<(usize, Value)> {
    let mut places = vec![(0, position(0, 0))];
    let mut line = 0;
    let mut column = 0;
    for (at, character) in text.char_indices() {
        match character {
            '\r' if text[at..].starts_with("\r\n") => continue,
            '\r' | '\n' => (line, column) = (line + 1, 0),
            _ => column += character.len_utf16(),
        }
        places.push((at + character.len_utf8(), position(line, column)));
    }
    places
}
