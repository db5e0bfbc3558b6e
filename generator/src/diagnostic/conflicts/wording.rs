//! Words a conflict for someone who has never heard of states or items.

use super::{
    Advice, Choice, ChoiceFacts, ConflictClass, ConflictCount, ConflictFacts, ConflictKind,
    Construct, Effect, Finding, FixFacts, NextToken, Rewrite,
};
use crate::diagnostic::{Message, Severity, Wording, counted, listed};
use crate::syntax::Dialect;
use std::fmt::{self, Display};

/// The most tokens or alternatives that one note lists.
const MAX_LISTED: usize = 12;
const INDENT: &str = "    ";

impl Wording for ConflictKind {
    fn severity(&self) -> Severity {
        match self {
            Self::Conflict(facts) if facts.accepted => Severity::Warning,
            _ => Severity::Error,
        }
    }

    fn message(&self) -> Message {
        match self {
            Self::Conflict(facts) => facts.message(),
            Self::WrongCount(count) => count.mismatch(),
        }
    }
}

impl ConflictFacts {
    fn message(&self) -> Message {
        let mut message = Message::new(self.headline());
        if let Some(loc) = self.other_place {
            message = message.related(loc, "the other choice is written");
        }
        let notes = [
            Some(self.example()),
            Some(self.choice(Choice::First)),
            Some(self.choice(Choice::Second)),
            self.conclusion(),
            self.other_lookaheads(),
            self.other_constructs(),
        ];
        message = notes.into_iter().flatten().fold(message, Message::note);
        if let Some(rewrite) = &self.rewrite {
            message = message.help(self.rewrite(rewrite));
        }
        self.fixes.iter().map(FixFacts::help).fold(message, Message::help)
    }

    fn headline(&self) -> String {
        let reason = match &self.finding {
            Finding::Ambiguous(rule) => format!("`{rule}` is ambiguous"),
            Finding::WeakAlgorithm(weak) => {
                format!("`{}` is too weak for this grammar", weak.name())
            }
            Finding::SharedPrefix | Finding::Nothing => "this token is not enough to decide".into(),
        };
        format!("{} conflict before {}: {reason}", self.count.class.name(), self.lookahead)
    }

    fn example(&self) -> String {
        let around = |before: &str, after: &str| match self.lookahead {
            NextToken::End => format!("{before} •").trim_start().to_string(),
            NextToken::Named(_) => format!("{before} • {after}").trim_start().to_string(),
        };
        let name = if let NextToken::Named(name) = &self.lookahead { name } else { "" };
        let symbols = around(&self.stack.join(" "), name);
        let text = match &self.text {
            Some((before, after)) => around(before, after),
            None => "none was found; it may be that no input gets here".into(),
        };
        format!(
            "At the • in this example, the parser has two choices:\n\
             {INDENT}symbols: {symbols}\n{INDENT}text:    {text}"
        )
    }

    fn choice(&self, choice: Choice) -> String {
        let ChoiceFacts { shifts, construct, drawing } = &self.choices[choice];
        let action = match construct {
            _ if *shifts => format!("Take {} as part of {construct}", self.lookahead),
            Construct::Entry(_) => format!("Accept the input as {construct}"),
            Construct::List { .. } => format!("End an item of {construct}"),
            _ => format!("End {construct}"),
        };
        let number = choice.number();
        match drawing {
            Some(drawing) => format!("{number}. {action}:\n{}", indented(drawing)),
            None => format!("{number}. {action}. No input was found that needs this."),
        }
    }

    /// What the drawings show. For an ambiguity, the headline has said it.
    fn conclusion(&self) -> Option<String> {
        Some(match &self.finding {
            Finding::Ambiguous(_) => return None,
            Finding::WeakAlgorithm(weak) => format!(
                "What comes before the • shows which is right, but `{}` does not keep track of it.",
                weak.name()
            ),
            Finding::SharedPrefix => format!(
                "The two are the same up to {}, and the parser looks no further ahead.\n\
                 No proof of ambiguity was found.",
                self.lookahead
            ),
            Finding::Nothing => "No proof of ambiguity was found.".into(),
        })
    }

    fn other_lookaheads(&self) -> Option<String> {
        let tokens = &self.other_lookaheads;
        (!tokens.is_empty())
            .then(|| format!("The same happens before {}.", shortened(tokens, ", ")))
    }

    fn other_constructs(&self) -> Option<String> {
        let constructs = &self.other_constructs;
        let rules = match constructs.len() {
            0 => return None,
            1..=MAX_LISTED => String::new(),
            _ => format!(", in {}", listed(&self.rules)),
        };
        Some(format!("Also involved{rules}:\n{}", indented(&shortened(constructs, "\n"))))
    }

    fn rewrite(&self, rewrite: &Rewrite) -> String {
        let mut help = match rewrite {
            Rewrite::MatchesTwice(symbols) => {
                format!(
                    "this matches `{symbols}` in two ways; change its parts so that one remains"
                )
            }
            Rewrite::Duplicates(symbols) => {
                format!("both match `{symbols}`; keep it in only one of them")
            }
            Rewrite::Disambiguate => {
                "change the rules so that only one of the two drawings is possible,\n\
                 for example with a token that separates the parts or tells them apart"
                    .into()
            }
            Rewrite::DecideLater => {
                "let both choices use the same rules until a token tells them apart,\n\
                 or accept both forms with one rule and tell them apart in its action"
                    .into()
            }
        };
        // Accepting the conflict makes one of the choices that the fixes make, and would lose the
        // same input without saying so.
        let no_fix_chooses = self.fixes.iter().all(|fix| fix.advice.is_fork());
        if matches!(self.finding, Finding::Ambiguous(_)) && !self.accepted && no_fix_chooses {
            help += &format!(".\nTo keep the ambiguity, {}", self.count.acceptance());
        }
        if self.fixes_untried {
            help += ".\nThere were too many fixes to try; with fewer conflicts, one may be offered";
        }
        help
    }
}

impl FixFacts {
    fn help(&self) -> String {
        let help = format!("{}:\n{}", self.advice, indented(&self.text));
        match self.lost.as_deref() {
            None => help,
            Some("") => format!("{help}\nThe parser then rejects the empty input, which is valid."),
            Some(lost) => {
                format!("{help}\nThe parser then rejects valid input, such as:\n{INDENT}{lost}")
            }
        }
    }
}

impl ConflictCount {
    fn mismatch(&self) -> Message {
        let found = self.found;
        let declared = self.declared.unwrap_or(0);
        let setting = self.setting();
        let noun = format!("{} conflict", self.class.name());
        let has = if found == 0 { format!("no {noun}") } else { counted(found, &noun) };
        let message = Message::new(format!("this grammar has {has}, but declares {declared}"));
        match found {
            0 => message.help(format!("remove `{setting} {declared}`")),
            _ if found < declared => message
                .note("The number must be exact, so that a new conflict cannot go unnoticed.")
                .help(format!("write `{setting} {found}`")),
            _ => message
                .note("A number does not say which are accepted, so all of them are reported.")
                .help(format!("fix the new ones, or {}", self.acceptance())),
        }
    }

    /// How to accept all these conflicts, and what the parser then does.
    fn acceptance(&self) -> String {
        let mut text = format!("{} {}", self.setting(), self.found);
        if self.declared.is_none() && self.dialect == Dialect::Rust {
            text = format!("#[grammar({text})]");
        }
        let winner = self.class.default_choice();
        let class = self.class.name();
        format!("write `{text}` to take choice {} in every {class} conflict", winner.number())
    }

    fn setting(&self) -> &'static str {
        match (self.dialect, self.class) {
            (Dialect::Rust, ConflictClass::ShiftReduce) => "shift_reduce =",
            (Dialect::Rust, ConflictClass::ReduceReduce) => "reduce_reduce =",
            (Dialect::Yacc, ConflictClass::ShiftReduce) => "%expect",
            (Dialect::Yacc, ConflictClass::ReduceReduce) => "%expect-rr",
        }
    }
}

impl Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.effect {
            Effect::StrongerAlgorithm(weak) => write!(
                f,
                "replace `{}` by full LR(1), which keeps both choices possible",
                weak.name()
            )?,
            Effect::Inline { rules, loses_input } => {
                write!(f, "inline {}, so that the parser decides later", listed(rules))?;
                if !loses_input {
                    f.write_str("; both choices stay possible")?;
                }
            }
            Effect::Precedence { inlined, picks } => {
                f.write_str("say how tightly the operators bind")?;
                if !inlined.is_empty() {
                    write!(f, ", and inline {} so that each counts by itself", listed(inlined))?;
                }
                f.write_str(
                    ".\nLower lines bind tighter; `left` reads a-b-c as (a-b)-c, `right` as \
                     a-(b-c).\nThe order is a guess, so check it",
                )?;
                if let Some(choice) = picks {
                    write!(f, ". In the example it takes choice {}", choice.number())?;
                }
            }
            Effect::Disambiguate(choice) => {
                write!(f, "to take choice {} always, write", choice.number())?;
            }
            Effect::ReduceEarly => {
                f.write_str(
                    "to take choice 1 always, even in input that only choice 2 fits, write",
                )?;
            }
            Effect::Fork { ambiguity } => {
                f.write_str("to keep both choices, and read on until the input decides, write")?;
                if let Some(class) = ambiguity {
                    let choice = class.default_choice().number();
                    write!(f, "\n(where both fit, the parser takes choice {choice})")?;
                }
            }
            Effect::Restrict(choice) => write!(
                f,
                "to take choice {} always, and reject any input that needs choice {}, write",
                choice.number(),
                choice.other().number()
            )?,
        }
        if self.settles_others {
            f.write_str("\n(it also settles conflicts of other messages)")?;
        }
        Ok(())
    }
}

impl Display for NextToken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name) => write!(f, "`{name}`"),
            Self::End => f.write_str("the end of the input"),
        }
    }
}

impl Display for Construct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Alternative(text) | Self::Entry(text) => write!(f, "`{text}`"),
            Self::List { list, rule } => write!(f, "the list `{list}` of `{rule}`"),
            Self::MidRuleAction(host) => write!(f, "the action inside `{host}`"),
        }
    }
}

fn shortened(items: &[impl Display], separator: &str) -> String {
    let shown = if items.len() > MAX_LISTED { MAX_LISTED - 1 } else { items.len() };
    let mut texts = Vec::from_iter(items[..shown].iter().map(ToString::to_string));
    if shown < items.len() {
        texts.push(format!("and {} more", items.len() - shown));
    }
    texts.join(separator)
}

fn indented(text: &str) -> String {
    format!("{INDENT}{}", text.replace('\n', &format!("\n{INDENT}")))
}
