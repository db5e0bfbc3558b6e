//! The editor's end of the pipes.

use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, ExitStatus, Stdio};

pub const SERVER: &str = env!("CARGO_BIN_EXE_mini-server");
pub const URI: &str = "file:///test.mini";

pub struct Client {
    server: Child,
    replies: BufReader<ChildStdout>,
    last_id: i32,
}

impl Client {
    pub fn start(program: &str) -> Self {
        let mut server =
            Command::new(program).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        Self { server, replies, last_id: 0 }
    }

    /// A client that has initialized the server with no capabilities, and opened `text`.
    pub fn with_text(text: &str) -> Self {
        let mut client = Self::start(SERVER);
        client.initialize(json!({}));
        client.open(text);
        client
    }

    /// Returns the server's capabilities.
    pub fn initialize(&mut self, capabilities: Value) -> Value {
        let mut reply = self.request("initialize", json!({ "capabilities": capabilities }));
        self.notify("initialized", json!({}));
        reply["result"]["capabilities"].take()
    }

    /// Returns the diagnostics.
    pub fn open(&mut self, text: &str) -> Value {
        let file = json!({ "uri": URI, "languageId": "mini", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": file }));
        self.receive()["params"]["diagnostics"].take()
    }

    /// Returns the parameters of the server's next message.
    pub fn change(&mut self, changes: Value) -> Value {
        let file = json!({ "uri": URI, "version": 2 });
        let params = json!({ "textDocument": file, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
        self.receive()["params"].take()
    }

    /// The result of a request about the open document.
    pub fn ask(&mut self, feature: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": URI });
        let reply = self.request(&format!("textDocument/{feature}"), params);
        reply.get("result").unwrap_or_else(|| panic!("{reply}")).clone()
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let request =
            json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params });
        self.send(request.to_string().as_bytes());
        let reply = self.receive();
        assert_eq!(reply["id"], self.last_id);
        reply
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        let notification = json!({ "jsonrpc": "2.0", "method": method, "params": params });
        self.send(notification.to_string().as_bytes());
    }

    pub fn send(&mut self, body: &[u8]) {
        self.write(format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes());
        self.write(body);
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.replies.read_line(&mut header).unwrap(), 0, "the server has stopped");
        }
        let mut body =
            vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.replies.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    pub fn exit(mut self) -> ExitStatus {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        // This closes the server's input first, which ends it.
        self.server.wait().ok();
    }
}

pub fn position(line: usize, character: usize) -> Value {
    json!({ "line": line, "character": character })
}

pub fn range(start: (usize, usize), end: (usize, usize)) -> Value {
    json!({ "start": position(start.0, start.1), "end": position(end.0, end.1) })
}

pub fn formatting_options() -> Value {
    json!({ "options": { "tabSize": 4, "insertSpaces": true } })
}

pub fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap_or_else(|| panic!("{list} is no list"))
}
