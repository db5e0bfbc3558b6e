use crate::{Json, SAMPLE, common, describe};
use std::io;
use std::process::ExitCode;
use support::corpus;

fn serde(text: &str) -> Option<serde_json::Value> {
    serde_json::from_str(text).ok()
}

/// Both refuse the text, or what we print means to serde_json what the text does.
fn agrees_with_serde_json(text: &str) -> bool {
    let printed = Json.value().parse(text).ok().map(|value| value.to_string());
    printed.map(|printed| serde(&printed).expect("we print JSON")) == serde(text)
}

#[test]
fn the_sample_is_indented() {
    let expected = r#"{
  "name": "café",
  "open": true,
  "hours": [
    8,
    17.5
  ],
  "owner": null
}"#;
    assert_eq!(describe(SAMPLE).unwrap(), expected);
}

#[test]
fn a_document_with_any_one_edit_is_read_as_serde_json_reads_it() {
    let text =
        r#"{"a\"\\\/\b\f\n\r\t": [-0.5e+1, 10, true, {}], "\ud834\udd1e\u0000": [null, []]}"#;
    for at in 0..text.len() {
        for put in ["", " ", "\n", "\"", "\\", ",", ":", "[", "]", "}", "0", "-", ".", "u", "é"] {
            for cut in [0, 1] {
                let edited = [&text[..at], put, &text[at + cut..]].concat();
                assert!(agrees_with_serde_json(&edited), "{edited}");
            }
        }
    }
}

#[test]
fn every_error_is_reported() {
    let text = "{\"a\": [1, 2, 3 4, 5, 6],\n \"b\": }";
    let errors = describe(text).unwrap_err();
    assert_eq!(
        Vec::from_iter(errors.iter().map(|error| error.line_column(text))),
        [(1, 16), (2, 7)]
    );
    assert!(errors[1].to_string().starts_with("expected a value, found `}`"));
}

#[test]
fn depth_is_limited() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    assert!(describe(&nested(990)).is_ok());
    assert_eq!(
        describe(&nested(1001)).unwrap_err()[0].to_string(),
        "the input is nested too deeply"
    );
}

#[test]
#[ignore = "needs the corpus that RIGHTMOST_CORPUS names"]
fn the_corpus_is_read_as_serde_json_reads_it() {
    for (path, text) in
        [corpus::files("json-accept", "json"), corpus::files("json", "json")].concat()
    {
        assert!(serde(&text).is_some() && agrees_with_serde_json(&text), "{}", path.display());
    }
}

#[test]
fn each_bad_or_unreadable_file_is_reported_and_fails_the_run() {
    let (mut output, mut messages) = (Vec::new(), Vec::new());
    let paths = ["missing.json".into(), file!().into()];
    let status = common::run_on(&paths, SAMPLE, describe, &mut output, &mut messages);
    assert_eq!((status, output.len()), (ExitCode::FAILURE, 0));
    let messages = String::from_utf8(messages).unwrap();
    assert!(messages.starts_with("error: cannot read missing.json: "), "{messages}");
    assert!(messages.contains(concat!("--> ", file!(), ":1:1")), "{messages}");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let ((_, closed), mut messages) = (io::pipe().unwrap(), Vec::new());
    let status = common::run_on(&[], SAMPLE, describe, closed, &mut messages);
    assert_eq!((status, messages.len()), (ExitCode::SUCCESS, 0));
}
