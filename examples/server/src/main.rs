//! A language server for Mini, the language of `examples/format`. It speaks over standard input and
//! output; `docs/editors.md` explains it, and connects it to an editor.
//!
//! `cargo build -p mini-server`

mod document;
mod features;
#[path = "../../format/formatter/mod.rs"]
mod formatter;
#[path = "../../format/grammar.rs"]
mod grammar;
mod server;
mod transport;

use lsp_server::Message;
use server::Server;
use std::io;
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let mut input = io::stdin().lock();
    let mut output = io::stdout().lock();
    let mut server = Server::default();
    while let Some(message) = transport::read(&mut input)? {
        match message {
            Ok(Message::Request(request)) => {
                Message::from(server.answer(request)).write(&mut output)?;
            }
            Ok(Message::Notification(notification)) if notification.method == "exit" => break,
            Ok(Message::Notification(notification)) => {
                if let Some(reaction) = server.note(notification) {
                    Message::from(reaction).write(&mut output)?;
                }
            }
            Ok(Message::Response(_)) => {}
            Err(malformed) => malformed.reply(&mut output)?,
        }
    }
    Ok(if server.is_shut_down() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
