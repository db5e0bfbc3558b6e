//! A closure whose parameters do not match the values that it is called with.

use crate::diagnostic::{Message, counted, joined};

/// The values that a closure is called with.
#[derive(Clone, Debug)]
pub enum Arguments {
    /// Those of its alternative, in order.
    Alternative(Vec<Argument>),
    /// The text of a token or skip, for its action or its `#[when]`.
    Text,
    /// Its span and its text, for an action under `#[span]`.
    SpanAndText,
    /// What `#[scan]` gives.
    Scan,
    /// None: it is the action of a token from another lexer.
    OutsideToken,
}

/// One value of an alternative.
#[derive(Clone, Debug)]
pub enum Argument {
    /// The span that `#[span]` adds.
    WholeSpan,
    /// The span of this part, which starts with `@`.
    SpanOf(String),
    /// The value of this part.
    ValueOf(String),
}

impl Arguments {
    /// How many values there are.
    pub fn count(&self) -> usize {
        match self {
            Self::Alternative(values) => values.len(),
            Self::Text => 1,
            Self::SpanAndText | Self::Scan => 2,
            Self::OutsideToken => 0,
        }
    }

    /// The message for a closure with so many parameters.
    pub fn mismatch(&self, parameters: usize) -> Message {
        let opening = format!("this closure has {}", counted(parameters, "parameter"));
        let values = match self {
            Self::Alternative(values) => values,
            Self::Text => {
                return Message::new(format!("{opening}, but gets 1 value: the token's text"))
                    .help("write `|text| ...`");
            }
            Self::SpanAndText => {
                return Message::new(format!(
                    "{opening}, but gets 2 values: the span and the text"
                ))
                .help("write `|span, text| ...`, or remove `#[span]`");
            }
            Self::Scan => {
                let values = "2 values: the text that has matched, and the rest of the input";
                return Message::new(format!("{opening}, but gets {values}"))
                    .help("write `|matched, rest| ...`");
            }
            Self::OutsideToken => {
                return Message::new(format!("{opening}, but gets no value"))
                    .help("write an expression that uses the bindings of the token's pattern");
            }
        };
        let mut message = Message::new(match values.len() {
            0 => format!("{opening}, but its alternative has no value"),
            count => format!(
                "{opening}, but its alternative has {}: {}",
                counted(count, "value"),
                joined(values.iter().map(Argument::phrase), ", ")
            ),
        });
        if parameters > values.len() {
            message = message.note("Literals, and tokens and rules without a type, have no value.");
        }
        if values.is_empty() {
            return message.help("write the value alone, without a closure");
        }
        message
            .help("give it one parameter for each value, and `_` for one that it does not need")
            .help("or label the values that it needs, as in `name:NAME`, and write only its body")
    }
}

impl Argument {
    fn phrase(&self) -> String {
        match self {
            Self::WholeSpan => "its span".into(),
            Self::SpanOf(part) => format!("the span of `{part}`"),
            Self::ValueOf(part) => format!("`{part}`"),
        }
    }
}
