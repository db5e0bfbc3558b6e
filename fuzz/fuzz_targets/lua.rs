//! `recover` on any text: it agrees with `parse`, gives a tree, and its errors can be shown.
#![no_main]

use rightmost::{ErrorKind, Repair};
use rightmost_lua::Lua;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let recovered = Lua.block().max_errors(usize::MAX).recover(text);
    match Lua.block().parse(text) {
        Ok(_) => assert!(recovered.errors.is_empty()),
        // `parse` may run an action on the strength of a token that `recover` sees to be wrong.
        Err(error) if matches!(error.kind(), ErrorKind::Action(_)) => {
            assert!(!recovered.errors.is_empty());
        }
        Err(error) => {
            assert_eq!(error.span().start, recovered.errors[0].span().start);
            assert_eq!(error.expected(), recovered.errors[0].expected());
        }
    }
    let last = recovered.errors.last().map(|error| error.kind());
    let is_fatal = matches!(last, Some(ErrorKind::Action(_) | ErrorKind::TooDeep));
    assert_eq!(recovered.value.is_none(), is_fatal);

    for error in &recovered.errors {
        let deleted = error.repairs().iter().filter_map(|repair| match repair {
            Repair::Deleted { span, .. } => Some(*span),
            _ => None,
        });
        for span in deleted.chain([error.span()]).chain(error.opened()) {
            assert!(text.get(span.start..span.end).is_some());
        }
        assert!(!error.to_string().contains(char::is_control));
        let rendered = error.render("input", text).to_string();
        assert!(!rendered.contains(|c: char| c.is_control() && c != '\n'));
    }
});
