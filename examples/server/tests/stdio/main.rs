//! Drives the servers over standard input and output, as an editor does.

mod client;
mod features;
mod protocol;
mod sync;

use client::{Client, range};
use serde_json::{Value, json};

#[test]
fn the_manual_shows_the_smallest_server_and_it_works() {
    let manual = include_str!("../../../../docs/editors.md");
    assert!(manual.contains(include_str!("../../src/bin/smallest.rs")));

    let mut client = Client::start(env!("CARGO_BIN_EXE_smallest-server"));
    assert_eq!(client.initialize(json!({}))["textDocumentSync"], 2);
    assert_eq!(client.open("a;\r\nf(𐐀 b);")[0]["range"], range((1, 5), (1, 6)));
    let comma = json!([{ "range": range((1, 4), (1, 4)), "text": "," }]);
    assert_eq!(client.change(comma)["diagnostics"], json!([]));
    client.request("shutdown", Value::Null);
    assert!(client.exit().success());
}
