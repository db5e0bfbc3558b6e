//! Reads messages. `lsp_server::Connection` stops reading at the first malformed one; this tells the
//! client what is wrong with it, and goes on.

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};

/// What is wrong with a message.
pub struct Malformed {
    /// The request's id, or null if it has none that can be read.
    id: Value,
    code: ErrorCode,
    reason: String,
}

/// The next message; none at the end of the input.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Result<Message, Malformed>>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        if line.trim_ascii().is_empty() {
            break;
        }
        // After a wrong length, the rest of the last body comes first in this line.
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        }
    }
    let Some(length) = length else {
        return Ok(Some(Err(Malformed::unreadable("the header has no valid Content-Length"))));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok(Some(decode(&body)))
}

fn decode(body: &[u8]) -> Result<Message, Malformed> {
    let json: Value = serde_json::from_slice(body).map_err(Malformed::unreadable)?;
    let id = json.get("id").cloned();
    // `Message` itself would take a request with a bad id for a notification, which gets no reply.
    let message = match id {
        None => serde_json::from_value(json).map(Message::Notification),
        Some(_) if json.get("result").or(json.get("error")).is_some() => {
            serde_json::from_value(json).map(Message::Response)
        }
        Some(_) => serde_json::from_value(json).map(Message::Request),
    };
    message.map_err(|error| Malformed {
        id: id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default(),
        code: ErrorCode::InvalidRequest,
        reason: error.to_string(),
    })
}

impl Malformed {
    fn unreadable(reason: impl ToString) -> Self {
        Self { id: Value::Null, code: ErrorCode::ParseError, reason: reason.to_string() }
    }

    /// Writes the error reply. `lsp_server::Response` cannot, since its id is never null.
    pub fn reply(self, output: &mut impl Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.reason });
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}
