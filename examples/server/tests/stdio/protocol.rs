//! The server's life, and messages that are malformed or come at the wrong time.

use crate::client::{Client, SERVER, URI, position, range};
use serde_json::{Value, json};

const PARSE_ERROR: i32 = -32700;
const INVALID_REQUEST: i32 = -32600;
const METHOD_NOT_FOUND: i32 = -32601;
const INVALID_PARAMS: i32 = -32602;
const NOT_INITIALIZED: i32 = -32002;

fn code(client: &mut Client, method: &str, params: Value) -> Value {
    client.request(method, params)["error"]["code"].take()
}

#[test]
fn requests_are_answered_only_between_initialize_and_shutdown() {
    let mut client = Client::start(SERVER);
    assert_eq!(code(&mut client, "shutdown", Value::Null), NOT_INITIALIZED);
    assert_eq!(code(&mut client, "initialize", json!(7)), INVALID_PARAMS);
    assert_eq!(client.initialize(json!({}))["textDocumentSync"]["change"], 2);
    assert_eq!(code(&mut client, "initialize", json!({ "capabilities": {} })), INVALID_REQUEST);
    assert_eq!(client.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(code(&mut client, "textDocument/foldingRange", json!({})), INVALID_REQUEST);
    assert!(client.exit().success());

    assert_eq!(Client::with_text("").exit().code(), Some(1));
}

#[test]
fn a_bad_request_gets_an_error() {
    let mut client = Client::with_text("a;");
    assert_eq!(code(&mut client, "textDocument/hover", json!({})), METHOD_NOT_FOUND);
    for params in [
        Value::Null,
        json!({ "textDocument": { "uri": URI } }),
        json!({ "textDocument": { "uri": URI }, "position": { "line": -1, "character": 0 } }),
        json!({ "textDocument": { "uri": "no uri" }, "position": position(0, 0) }),
        json!({ "textDocument": { "uri": "file:///other" }, "position": position(0, 0) }),
    ] {
        assert_eq!(code(&mut client, "textDocument/completion", params), INVALID_PARAMS);
    }
}

#[test]
fn a_malformed_message_gets_an_error_and_the_next_is_read() {
    let mut client = Client::with_text("a;");
    let bodies: [(&[u8], Value, i32); 7] = [
        (b"{\"id\": 1,", Value::Null, PARSE_ERROR),
        (b"\"\xff\"", Value::Null, PARSE_ERROR),
        (&[b'['; 10_000], Value::Null, PARSE_ERROR),
        (b"[]", Value::Null, INVALID_REQUEST),
        (br#"{"id": "a"}"#, json!("a"), INVALID_REQUEST),
        (br#"{"id": 5, "method": 5}"#, json!(5), INVALID_REQUEST),
        (br#"{"id": {}, "method": "shutdown"}"#, Value::Null, INVALID_REQUEST),
    ];
    for (body, id, code) in bodies {
        client.send(body);
        let reply = client.receive();
        assert_eq!((reply.get("id"), &reply["error"]["code"]), (Some(&id), &json!(code)));
    }
    for header in ["Content-Length: two", "Content-Length: 1", "Hello"] {
        client.write(format!("{header}\r\n\r\n{{}}").as_bytes());
        assert_eq!(client.receive()["error"]["code"], PARSE_ERROR);
        assert_eq!(client.ask("foldingRange", json!({})), json!([]));
    }
}

#[test]
fn a_change_that_cannot_be_made_is_shown_and_closes_the_document() {
    let mut client = Client::with_text("a;");
    let shown = client.change(json!([{ "range": range((0, 2), (0, 1)), "text": "" }]));
    assert!(shown["message"].as_str().unwrap().contains("2..1"), "{shown}");
    let params = json!({ "textDocument": { "uri": URI } });
    assert_eq!(code(&mut client, "textDocument/foldingRange", params), INVALID_PARAMS);
}

#[test]
fn closing_a_document_clears_its_diagnostics() {
    let mut client = Client::with_text("(");
    let params = json!({ "textDocument": { "uri": URI } });
    client.notify("textDocument/didClose", params.clone());
    assert_eq!(client.receive()["params"], json!({ "uri": URI, "diagnostics": [] }));
    assert_eq!(code(&mut client, "textDocument/foldingRange", params), INVALID_PARAMS);
}
