//! Every value is dropped exactly once, however the parse ends.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use support::random::Rng;

/// Counts the drops of each value, and spoils the action with a given number.
struct Ledger {
    drops: Rc<RefCell<Vec<usize>>>,
    spoilt: usize,
    panics: bool,
}

struct Value {
    number: usize,
    drops: Rc<RefCell<Vec<usize>>>,
    _parts: Vec<Value>,
}

impl Drop for Value {
    fn drop(&mut self) {
        self.drops.borrow_mut()[self.number] += 1;
    }
}

impl Ledger {
    fn value(&self, parts: Vec<Value>) -> Value {
        self.drops.borrow_mut().push(0);
        Value { number: self.drops.borrow().len() - 1, drops: self.drops.clone(), _parts: parts }
    }

    fn action(&self, parts: Vec<Value>) -> Result<Value, &'static str> {
        match self.drops.borrow().len() == self.spoilt {
            // Unlike `panic!`, this prints nothing.
            true if self.panics => resume_unwind(Box::new("spoilt")),
            true => return Err("spoilt"),
            false => {}
        }
        Ok(self.value(parts))
    }
}

rightmost::grammar! {
    struct FromText<'a>(&'a Ledger);
    type Error = &'static str;
    token V: Value = "v" =>? |_| self.0.action(Vec::new());
    pub rule item: Value {
        V;
        "(" item* % "," ")" =>? |items| self.0.action(items);
        "[" V item? "]" =>? |first, second| self.0.action([first].into_iter().chain(second).collect());
        "[" error "]" =>? || self.0.action(Vec::new());
    }
}

enum Token {
    Value(Value),
    Other(char),
}

rightmost::grammar! {
    struct FromTokens<'a>(&'a Ledger);
    type Error = &'static str;
    type Token = Token;
    token V: Value = Token::Value(value);
    token "(" = Token::Other('(');
    token ")" = Token::Other(')');
    token "," = Token::Other(',');
    token "[" = Token::Other('[');
    token "]" = Token::Other(']');
    pub rule item: Value {
        V;
        "(" item* % "," ")" =>? |items| self.0.action(items);
        "[" V item? "]" =>? |first, second| self.0.action([first].into_iter().chain(second).collect());
        "[" error "]" =>? || self.0.action(Vec::new());
    }
}

/// Runs `parse` on slightly broken texts. It says whether there was an error.
fn check(parse: fn(&Ledger, &str) -> bool) {
    let mut rng = Rng::new(1);
    let [mut clean, mut failed, mut panicked] = [0; 3];
    for _ in 0..300 {
        let mut text = String::from("(v,[v(v,v)],[v],(),[vv],v)");
        for _ in 0..rng.below(3) {
            let at = rng.below(text.len());
            text.replace_range(at..=at, rng.pick::<&str>(&["", "v", "(", ")", "[", "]", ",", "?"]));
        }
        let ledger = Ledger { drops: Rc::default(), spoilt: rng.below(30), panics: rng.chance(50) };
        match catch_unwind(AssertUnwindSafe(|| parse(&ledger, &text))) {
            Ok(false) => clean += 1,
            Ok(true) => failed += 1,
            Err(payload) => {
                assert_eq!(payload.downcast_ref(), Some(&"spoilt"));
                panicked += 1;
            }
        }
        assert!(ledger.drops.borrow().iter().all(|&count| count == 1), "{text}");
    }
    assert!(clean > 5 && failed > 5 && panicked > 5, "{clean}, {failed}, {panicked}");
}

fn tokens(ledger: &Ledger, text: &str) -> impl Iterator<Item = Token> {
    text.chars().map(|character| match character {
        'v' => Token::Value(ledger.value(Vec::new())),
        other => Token::Other(other),
    })
}

#[test]
fn under_parse() {
    check(|ledger, text| FromText(ledger).item().parse(text).is_err());
    check(|ledger, text| FromTokens(ledger).item().parse_tokens(tokens(ledger, text)).is_err());
}

#[test]
fn under_recover() {
    check(|ledger, text| !FromText(ledger).item().recover(text).errors.is_empty());
    check(|ledger, text| {
        !FromTokens(ledger).item().recover_tokens(tokens(ledger, text)).errors.is_empty()
    });
}

#[test]
fn under_push() {
    check(|ledger, text| {
        let mut grammar = FromTokens(ledger);
        let mut parser = grammar.item().push();
        // Feeding goes on after an error, and the tokens that are refused must be dropped too.
        let refused = tokens(ledger, text).filter_map(|token| parser.feed(token).err()).count();
        parser.finish().is_err() || refused > 0
    });
}

#[test]
fn a_push_parser_is_stopped_after_a_panic() {
    let ledger = Ledger { drops: Rc::default(), spoilt: 1, panics: true };
    let mut grammar = FromTokens(&ledger);
    let mut parser = grammar.item().push();
    let feed = || tokens(&ledger, "(v)").try_for_each(|token| parser.feed(token));
    assert!(catch_unwind(AssertUnwindSafe(feed)).is_err());
    assert_eq!(parser.finish().err().unwrap().into_kind(), rightmost::ErrorKind::Stopped);
    assert_eq!(*ledger.drops.borrow(), [1]);
}
