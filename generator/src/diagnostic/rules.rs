//! The diagnostics of names, rules and precedence.
//!
//! A token or a part in these kinds is spelt as a grammar writes it: `NUM`, `"+"`, `item*`.

use super::{Message, Severity, Wording, counted, listed, visible};
use crate::syntax::{Dialect, Loc};

/// How many productions of a cycle are shown.
const MAX_PRODUCTIONS_SHOWN: usize = 8;

/// What can be wrong with the names and rules of a grammar.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the wording below shows what each field is")]
pub enum RuleKind {
    /// Two declarations have one name.
    DeclaredTwice { name: String, other: Loc },
    /// Something is declared as `error`.
    ErrorIsReserved,
    /// A literal with a declaration in each of several modes has an action.
    SharedLiteralWithAction { token: String },
    /// A rule mentions a name that nothing declares.
    UnknownName { name: String, nearest: Option<String>, dialect: Dialect },
    /// A rule mentions a name whose declaration a `#[cfg]` has removed.
    RemovedName { name: String, declared: Loc },
    /// A rule mentions a `pattern`.
    PatternInRule { name: String },
    /// Several named tokens are declared as this literal.
    AmbiguousLiteral { literal: String, tokens: Vec<String> },
    /// A literal has no declaration, and cannot declare itself as the tokens come from outside.
    UndeclaredLiteral { literal: String },
    /// `&` stands before `operand`, but the tokens come from another lexer.
    TextWithoutLexer { operand: String },

    /// No rule is `pub`.
    NoEntryPoint { first_rule: Option<String> },
    /// A `pub rule` has parameters.
    EntryWithParameters,
    /// A use has more or fewer arguments than there are parameters.
    ArgumentCount { name: String, parameters: Vec<String>, given: usize },
    /// A parameter with a type is given an argument without a value.
    ArgumentWithoutValue { argument: String, parameter: String, ty: String, declared: Loc },
    /// An alternative of a rule with a type has neither a value nor an action.
    AlternativeWithoutValue { rule: String, as_text: Option<String> },
    /// One branch of a group has `values` values, and another has none.
    BranchesDiffer {
        with_values: String,
        values: usize,
        without_values: String,
        as_text: Option<String>,
    },

    /// A rule has no alternatives, or only some that a `#[cfg]` removes.
    NoAlternatives { rule: String, are_removed: bool },
    /// An `#[inline]` rule contains itself, directly or `through` others.
    InlineRecursion { rule: String, through: Vec<String> },
    /// A rule passes its parameter back to itself in a larger argument, in `call`.
    GrowingArgument { rule: String, call: String },
    /// The item of a repetition may be empty.
    EmptyItem { item: String, separator: Option<String> },
    /// A rule derives no sentence. Each production of the rules in `cycle` needs one of them
    /// again; `cycle` is empty if the rule has no production.
    NoSentence { rule: String, cycle: Vec<String> },
    /// A rule of a yacc file derives no sentence, and the grammar can do without it.
    RuleLeftOut { rule: String },
    /// A rule derives itself by `productions`, some of which may hold other, nullable symbols.
    DerivesItself { rule: String, productions: Vec<String>, has_nullable_parts: bool },
    /// A settled conflict makes the parser reduce an empty production without end.
    EndlessReduction { rule: String, lookahead: String },

    /// The precedence table lists something twice.
    ListedTwice { member: String, first: Loc },
    /// The precedence table lists a rule.
    RuleInPrecedence { rule: String },
    /// `#[prec]` names something that has no precedence.
    UnknownPrec { name: String, nearest: Option<String> },
    /// `#[yield_to]` names something that is no token.
    UnknownYield { name: String, nearest: Option<String> },
    /// `#[fork]` names something that is no token.
    UnknownFork { name: String, nearest: Option<String> },

    /// A declaration has no effect.
    Unused { what: UnusedItem, dialect: Dialect },
}

/// Something that has no effect.
#[derive(Clone, Debug)]
pub enum UnusedItem {
    /// A token.
    Token(String),
    /// A rule.
    Rule(String),
    /// A member of the precedence table that is no token.
    PrecedenceName(String),
    /// A line of the precedence table.
    Level,
    /// A token in `#[yield_to]`.
    Yield(String),
    /// A `#[fork]`, or a token in one.
    Fork(Option<String>),
}

impl Wording for RuleKind {
    fn severity(&self) -> Severity {
        match self {
            Self::RuleLeftOut { .. } | Self::Unused { .. } => Severity::Warning,
            _ => Severity::Error,
        }
    }

    fn message(&self) -> Message {
        match self {
            Self::DeclaredTwice { name, other } => {
                Message::new(format!("`{name}` is declared twice"))
                    .related(*other, "also declared")
                    .help("rename one of the two, or join them into one declaration")
            }
            Self::ErrorIsReserved => {
                Message::new("`error` is reserved for error recovery").help("choose another name")
            }
            Self::SharedLiteralWithAction { token } => Message::new(format!(
                "`{token}` is declared in several modes, so it cannot have an action"
            ))
            .help(format!(
                "give this one a name, `token NAME = {token} => ...;`, and use that in the rules"
            )),
            Self::UnknownName { name, nearest, dialect } => {
                let otherwise = match dialect {
                    Dialect::Rust => format!("declare it, or write `\"{name}\"` for a keyword"),
                    Dialect::Yacc => format!("give it a rule, or declare it with `%token {name}`"),
                };
                no_such_symbol(name).suggest(nearest.as_deref(), otherwise)
            }
            Self::RemovedName { name, declared } => no_such_symbol(name)
                .related(*declared, "a `#[cfg]` removes its declaration")
                .help("put the same `#[cfg]` on this alternative"),
            Self::PatternInRule { name } => no_such_symbol(name).help(format!(
                "a pattern is only a piece of regex; make it a token: `token {} = r\"(?&{name})\";`",
                name.to_uppercase()
            )),
            Self::AmbiguousLiteral { literal, tokens } => {
                Message::new(format!("`{literal}` could mean any of {}", listed(tokens)))
                    .help("write the name of the one that you mean")
            }
            Self::UndeclaredLiteral { literal } => {
                Message::new(format!("no token is declared as `{literal}`")).help(format!(
                    "with `type Token`, say which token it is: `token {literal} = Token::Variant;`"
                ))
            }
            Self::TextWithoutLexer { operand } => {
                Message::new("a grammar with `type Token` has no text for `&` to give")
                    .help(format!("write `@{operand}` for its span, or give the tokens values"))
            }

            Self::NoEntryPoint { first_rule } => {
                let example = first_rule.as_deref().unwrap_or("start");
                Message::new("this grammar has no entry point")
                    .help(format!("mark the rule where parsing starts: `pub rule {example}`"))
            }
            Self::EntryWithParameters => Message::new("an entry point cannot take parameters")
                .help("remove `pub`, and add a `pub rule` that uses this one with its arguments"),
            Self::ArgumentCount { name, parameters, given } => {
                argument_count(name, parameters, *given)
            }
            Self::ArgumentWithoutValue { argument, parameter, ty, declared } => Message::new(
                format!("`{argument}` has no value, but `{parameter}: {ty}` needs one"),
            )
            .related(*declared, "the parameter is declared")
            .help(format!("pass something with a type, or remove `: {ty}`")),
            Self::AlternativeWithoutValue { rule, as_text } => {
                let message =
                    Message::new(format!("this alternative has no value, but `{rule}` has a type"))
                        .note("Literals, and tokens and rules without a type, have no value.")
                        .help("say what it gives: `=> value;`");
                or_text(message, as_text.as_deref())
            }
            Self::BranchesDiffer { with_values, values, without_values, as_text } => {
                let values = counted(*values, "value");
                let message = Message::new("the branches of this group give different values")
                    .note(format!("`{with_values}` has {values}, but `{without_values}` has none."))
                    .help("make the group a rule, where each alternative can have its own action");
                or_text(message, as_text.as_deref())
            }

            Self::NoAlternatives { rule, are_removed: true } => {
                Message::new(format!("`#[cfg]` removes every alternative of `{rule}`"))
                    .help("put a `#[cfg]` on the rule too, and on the alternatives that use it")
            }
            Self::NoAlternatives { rule, .. } => Message::new(format!("`{rule}` has no alternatives"))
                .help("give it one; `();` is the empty one"),
            Self::InlineRecursion { rule, through } => {
                let mut headline = format!("`{rule}` cannot be inlined, because it contains itself");
                if !through.is_empty() {
                    headline += &format!(" through {}", listed(through));
                }
                Message::new(headline).help("remove its `#[inline]`")
            }
            Self::GrowingArgument { rule, call } => {
                let help = "pass the parameter on unchanged, or move the recursion to a rule \
                            without parameters";
                Message::new(format!("`{rule}` expands without end"))
                    .note(format!(
                        "Each use leads to `{call}`, whose argument is larger than the last."
                    ))
                    .help(help)
            }
            Self::EmptyItem { item, separator } => empty_item(item, separator.as_deref()),
            Self::NoSentence { rule, cycle } => no_sentence(rule, cycle),
            Self::RuleLeftOut { rule } => {
                Message::new(format!("`{rule}` derives no sentence, so it is left out"))
            }
            Self::DerivesItself { rule, productions, has_nullable_parts } => {
                let why = if *has_nullable_parts { ", since the other parts may be empty" } else { "" };
                let shown = productions.iter().take(MAX_PRODUCTIONS_SHOWN);
                let lines = String::from_iter(shown.map(|line| format!("\n    {line}")));
                Message::new(format!("`{rule}` derives itself"))
                    .note(format!("This leads back to it without taking any input{why}:{lines}"))
                    .help("make each round take at least one token, or remove the alternative")
            }
            Self::EndlessReduction { rule, lookahead } => {
                Message::new(format!("the parser would reduce an empty `{rule}` for ever"))
                    .note(format!(
                        "Before {}, a conflict is settled in favour of this alternative, which \
                         takes no input and leads back to the same conflict.",
                        visible(lookahead)
                    ))
                    .help(format!(
                        "make `{rule}` take at least one token, and write `{rule}?` where it is used"
                    ))
            }

            Self::ListedTwice { member, first } => {
                Message::new(format!("`{member}` is in the precedence table twice"))
                    .related(*first, "first listed")
                    .help("keep it on one line only")
            }
            Self::RuleInPrecedence { rule } => {
                Message::new(format!("`{rule}` is a rule, so it has no precedence"))
                    .help("list tokens, or a fresh name to be used in `#[prec(...)]`")
            }
            Self::UnknownPrec { name, nearest } => {
                let otherwise = format!(
                    "add `level {name};` to `precedence {{ ... }}`; later lines bind tighter"
                );
                Message::new(format!("`{name}` is not in the precedence table"))
                    .suggest(nearest.as_deref(), otherwise)
            }
            Self::UnknownYield { name, nearest } => {
                Message::new(format!("`{name}` is not a token of this grammar")).suggest(
                    nearest.as_deref(),
                    "`#[yield_to]` lists the tokens before which this alternative does not end",
                )
            }
            Self::UnknownFork { name, nearest } => {
                Message::new(format!("`{name}` is not a token of this grammar")).suggest(
                    nearest.as_deref(),
                    "`#[fork]` lists the tokens before which the parser reads further to decide",
                )
            }

            Self::Unused { what, dialect } => unused(what, *dialect),
        }
    }
}

/// Adds the help for a form that would have the right type with a `&`, if there is one.
fn or_text(message: Message, as_text: Option<&str>) -> Message {
    match as_text {
        Some(form) => message.help(format!("or write `{form}` for the text that it covers")),
        None => message,
    }
}

fn no_such_symbol(name: &str) -> Message {
    Message::new(format!("there is no token or rule named `{name}`"))
}

fn argument_count(name: &str, parameters: &[String], given: usize) -> Message {
    if parameters.is_empty() {
        return Message::new(format!("`{name}` takes no arguments, but is given {given}"))
            .help(format!("write `{name}`"));
    }
    let takes = counted(parameters.len(), "argument");
    Message::new(format!("`{name}` takes {takes}, but is given {given}"))
        .help(format!("write `{name}<{}>`", parameters.join(", ")))
}

fn empty_item(item: &str, separator: Option<&str>) -> Message {
    let help = match separator {
        Some(separator) => {
            format!("write `{item}+ % {separator}`, where the separators count the items")
        }
        None => "repeat something that has at least one token; `*` already allows none".into(),
    };
    Message::new(format!("`{item}` may be empty, so it cannot be repeated"))
        .note("Nothing in the input would tell how many empty ones there are.")
        .help(help)
}

fn no_sentence(rule: &str, cycle: &[String]) -> Message {
    let message = Message::new(format!("`{rule}` derives no sentence: no input can match it"));
    let why = match cycle {
        [] => return message.help("give it an alternative; `();` is the empty one"),
        [_] => format!("Each of its alternatives needs another `{rule}`, so none ever ends."),
        _ => format!("Each alternative of {} needs one of them again.", listed(cycle)),
    };
    message.note(why).help("add an alternative without the recursion")
}

fn unused(what: &UnusedItem, dialect: Dialect) -> Message {
    let message = Message::new(match what {
        UnusedItem::Token(name) => format!("no rule uses the token `{name}`"),
        UnusedItem::Rule(name) => format!("no entry point leads to the rule `{name}`"),
        UnusedItem::PrecedenceName(name) => format!("no rule or `#[prec]` uses `{name}`"),
        UnusedItem::Level => "this precedence level settles no conflict".into(),
        UnusedItem::Yield(token) => {
            format!("this alternative has no conflict on `{token}` to yield in")
        }
        UnusedItem::Fork(None) => "ending this alternative is in no conflict to fork at".into(),
        UnusedItem::Fork(Some(token)) => {
            format!("ending this alternative is in no conflict on `{token}` to fork at")
        }
    });
    match dialect {
        Dialect::Rust => message.help("remove it, or mark it `#[allow(unused)]`"),
        Dialect::Yacc => message,
    }
}
