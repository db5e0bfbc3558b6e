//! Words a report for someone who has never heard of states or items.

use super::causes::{Cause, Conflict};
use super::draw::{Focus, MARK, difference, draw};
use super::edits::{self, Notation};
use super::evidence::Evidence;
use super::{Fix, Group, Kind, Reading, Report, Tree, counts};
use crate::diagnostic::{Diagnostic, Message, Severity, listed, visible};
use crate::grammar::{Grammar, Origin, ProductionId, Symbol, TokenId};
use crate::lexer::Lexer;
use crate::lr::{Counts, StateId};
use crate::support::BitSet;

/// The most tokens or alternatives that one note lists.
const MAX_LISTED: usize = 12;
const INDENT: &str = "    ";

pub(super) fn report(
    notation: Notation<'_>,
    lexer: Option<&Lexer>,
    counts: Counts,
    group: Group,
) -> Report {
    let Evidence { conflict, approach, readings } = &group.evidence;
    let taker = readings[1].as_ref().filter(|reading| reading.reduces.is_none());
    let taker = taker.and_then(|reading| continued(&reading.tree, reading.conflict_at));
    let words =
        Words { notation, lexer, counts, group: &group, taker: taker.unwrap_or(conflict.rival) };

    let mut example = approach.symbols.clone();
    example.push(Symbol::Token(conflict.token));
    let mut tokens = approach.tokens.clone();
    if let Some(tokens) = &mut tokens {
        tokens.extend((conflict.token != TokenId::END).then_some(conflict.token));
    }
    let mut covers: Vec<(StateId, TokenId)> = vec![(conflict.state, conflict.token)];
    for other in &group.conflicts {
        let pair = (other.state, other.token);
        if pair != covers[0] && pair != covers[covers.len() - 1] {
            covers.push(pair);
        }
    }
    Report {
        kind: conflict.kind,
        token: conflict.token,
        rules: words.rules(),
        example,
        text: words.text(tokens.as_deref().unwrap_or_default()),
        tokens,
        ambiguous: group.evidence.is_ambiguous(),
        readings: readings.iter().flatten().cloned().collect(),
        covers,
        accepted: group.accepted
            && counts::mismatch(notation.definition, counts, conflict.kind).is_none(),
        diagnostic: words.diagnostic(),
        fixes: group.fixes,
    }
}

/// The innermost production that is under way at leaf number `at`; at the very start of the
/// input, the one that holds the leaf.
fn continued(mut tree: &Tree, mut at: usize) -> Option<ProductionId> {
    let mut under_way = None;
    let mut holder = None;
    while let Tree::Node(production, children) = tree {
        let mut position = 0;
        while let Some(rest) = at.checked_sub(children[position].width()) {
            (at, position) = (rest, position + 1);
        }
        (tree, holder) = (&children[position], Some(*production));
        if position > 0 {
            under_way = holder;
        }
    }
    under_way.or(holder)
}

struct Words<'a> {
    notation: Notation<'a>,
    lexer: Option<&'a Lexer>,
    counts: Counts,
    group: &'a Group,
    /// The production of the second choice: it is reduced, or the shift goes on with it.
    taker: ProductionId,
}

impl Words<'_> {
    fn diagnostic(&self) -> Diagnostic {
        let notation = self.notation;
        let group = self.group;
        let grammar = self.notation.grammar;
        let evidence = &group.evidence;
        let conflict = &group.evidence.conflict;
        let differing = match &evidence.readings {
            [Some(a), Some(b)] if evidence.is_shared() => Some(difference(&a.tree, &b.tree)),
            _ => None,
        };
        let kind = conflict.kind.name();
        let next = token_name(grammar, conflict.token);
        let algorithm = notation.definition.options.algorithm.name();
        let headline = match (differing, group.cause) {
            (Some([Focus { tree, .. }, _]), _) if evidence.is_ambiguous() => {
                format!("`{}` is ambiguous", grammar.name(tree.symbol(grammar)))
            }
            (_, Cause::Algorithm(_)) => format!("`{algorithm}` is too weak for this grammar"),
            _ => "this token is not enough to decide".into(),
        };
        // Accepting the input is not written anywhere.
        let mut places = [conflict.ended, self.taker];
        if grammar.accepts(conflict.ended) {
            places.reverse();
        }
        let [here, there] = places.map(|production| grammar.productions[production].loc);
        let mut diagnostic = Message::new(format!("{kind} conflict before {next}: {headline}"));
        if there != here {
            diagnostic = diagnostic.related(there, "the other choice is written");
        }

        diagnostic = diagnostic.note(self.example());
        for (side, reading) in evidence.readings.iter().enumerate() {
            let part = differing.map(|parts| parts[side]);
            diagnostic = diagnostic.note(self.choice(side, reading.as_ref(), part));
        }
        diagnostic = self.verdict().into_iter().fold(diagnostic, Message::note);
        diagnostic = self.others().into_iter().fold(diagnostic, Message::note);
        // Without an ambiguity, a fix that makes a choice loses sentences, so it comes second.
        let unproved = !evidence.is_ambiguous() && !matches!(group.cause, Cause::Operators(_));
        if group.fixes.iter().all(|fix| unproved && fix.picks.is_some()) {
            diagnostic = diagnostic.help(self.general_advice());
        }
        for Fix { advice, text, .. } in &group.fixes {
            diagnostic = diagnostic.help(format!("{advice}:\n{}", indented(text)));
        }
        let severity = if group.accepted { Severity::Warning } else { Severity::Error };
        Diagnostic::untyped(severity, here, diagnostic)
    }

    fn example(&self) -> String {
        let grammar = self.notation.grammar;
        let Evidence { conflict, approach, .. } = &self.group.evidence;
        let around = |before: String, after: String| match conflict.token {
            TokenId::END => format!("{before} {MARK}").trim_start().to_string(),
            _ => format!("{before} {MARK} {after}").trim_start().to_string(),
        };
        let stack = Vec::from_iter(
            approach.symbols.iter().map(|&symbol| edits::shown(grammar.name(symbol))),
        );
        let symbols = around(stack.join(" "), grammar.tokens[conflict.token].name.clone());
        let text = match &approach.tokens {
            Some(tokens) => around(self.text(tokens), self.text(&[conflict.token])),
            None => "none was found; it may be that no input gets here".into(),
        };
        format!(
            "At the {MARK} in this example, the parser has two choices:\n\
             {INDENT}symbols: {symbols}\n{INDENT}text:    {text}"
        )
    }

    fn choice(&self, side: usize, reading: Option<&Reading>, part: Option<Focus<'_>>) -> String {
        let notation = self.notation;
        let grammar = self.notation.grammar;
        let conflict = &self.group.evidence.conflict;
        let next = token_name(grammar, conflict.token);
        let action = match conflict.actions()[side] {
            None => format!("Take {next} as part of {}", notation.written(self.taker)),
            Some(id) if grammar.accepts(id) => {
                format!("Accept the input as {}", notation.written(id))
            }
            Some(id) if grammar.rules[grammar.productions[id].rule].origin == Origin::List => {
                format!("End an item of {}", notation.written(id))
            }
            Some(id) => format!("End {}", notation.written(id)),
        };
        let Some(reading) = reading else {
            return format!("{}. {action}. No input was found that needs this.", side + 1);
        };
        let whole = Focus { tree: &reading.tree, before: 0 };
        let part = part.unwrap_or(whole);
        let shown = if self.group.evidence.is_ambiguous() { part } else { whole };
        format!("{}. {action}:\n{}", side + 1, indented(&draw(grammar, reading, shown, part.tree)))
    }

    /// What the readings show, unless it is an ambiguity.
    fn verdict(&self) -> Option<String> {
        let evidence = &self.group.evidence;
        let grammar = self.notation.grammar;
        let next = token_name(grammar, evidence.conflict.token);
        Some(match self.group.cause {
            _ if evidence.is_ambiguous() => return None,
            Cause::Algorithm(_) => format!(
                "What comes before the {MARK} shows which is right, but `{}` does not keep track \
                 of it.",
                self.notation.definition.options.algorithm.name()
            ),
            _ if evidence.is_shared() => format!(
                "The two are the same up to {next}, and the parser looks no further ahead.\n\
                 No proof of ambiguity was found."
            ),
            _ => "No proof of ambiguity was found.".into(),
        })
    }

    /// The tokens and alternatives of the group that the example does not show.
    fn others(&self) -> Vec<String> {
        let notation = self.notation;
        let grammar = self.notation.grammar;
        let shown = &self.group.evidence.conflict;
        let mut tokens = Vec::new();
        let mut seen = grammar.no_tokens();
        seen.insert(shown.token);
        for conflict in self.group.conflicts.iter().filter(|other| seen.insert(other.token)) {
            tokens.push(token_name(grammar, conflict.token));
        }
        let mut written = Vec::new();
        let known = [notation.written(shown.ended), notation.written(self.taker)];
        for production in self.productions() {
            let text = notation.written(production);
            if !known.contains(&text) && !written.contains(&text) && !grammar.accepts(production) {
                written.push(text);
            }
        }
        let mut notes = Vec::new();
        if !tokens.is_empty() {
            notes.push(format!("The same happens before {}.", shortened(tokens, ", ")));
        }
        if !written.is_empty() {
            let mut note = "Also involved".to_string();
            if written.len() > MAX_LISTED {
                note += &format!(", in {}", listed(self.rules()));
            }
            notes.push(format!("{note}:\n{}", indented(&shortened(written, "\n"))));
        }
        notes
    }

    /// What to do about a conflict that no attribute cures.
    fn general_advice(&self) -> String {
        let notation = self.notation;
        let ambiguous = self.group.evidence.is_ambiguous();
        let Conflict { kind, ended, rival, .. } = self.group.evidence.conflict;
        let a = &notation.grammar.productions[ended];
        let b = &notation.grammar.productions[rival];
        let twins = ambiguous && kind == Kind::ReduceReduce && a.symbols == b.symbols;
        let symbols = notation.grammar.names(&a.symbols);
        let mut advice = match ambiguous {
            _ if twins && a.loc == b.loc => {
                format!(
                    "this matches `{symbols}` in two ways; change its parts so that one remains"
                )
            }
            _ if twins => format!("both match `{symbols}`; keep it in only one of them"),
            true => "change the rules so that only one of the two drawings is possible,\n\
                     for example with a token that separates the parts or tells them apart"
                .into(),
            false => "let both choices use the same rules until a token tells them apart,\n\
                      or accept both forms with one rule and tell them apart in its action"
                .into(),
        };
        if ambiguous && !self.group.accepted {
            advice += ".\nTo keep the ambiguity, ";
            advice += &counts::acceptance(notation.definition, self.counts, kind);
        }
        if self.group.untried {
            advice +=
                ".\nThere were too many cures to try; with fewer conflicts, one may be offered";
        }
        advice
    }

    /// Every production involved, those of the example first.
    fn productions(&self) -> Vec<ProductionId> {
        let shown = &self.group.evidence.conflict;
        let mut all = vec![shown.ended, self.taker, shown.rival];
        for conflict in &self.group.conflicts {
            all.extend_from_slice(&[conflict.ended, conflict.rival]);
        }
        let mut seen = BitSet::new(self.notation.grammar.productions.len());
        all.retain(|&production| seen.insert(production));
        all
    }

    fn rules(&self) -> Vec<String> {
        let mut names = Vec::new();
        for production in self.productions() {
            let name = self.notation.rule_name(production).to_string();
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// `tokens` as input, with control characters escaped.
    fn text(&self, tokens: &[TokenId]) -> String {
        let spaced = self.lexer.is_none_or(|lexer| lexer.rules.iter().any(|r| r.token.is_none()));
        let mut text = String::new();
        for &id in tokens {
            let token = &self.notation.grammar.tokens[id];
            let example = self.lexer.and_then(|lexer| Some(&lexer.examples[id].as_ref()?.text));
            if spaced && !text.is_empty() {
                text.push(' ');
            }
            text += &visible(example.or(token.literal.as_ref()).unwrap_or(&token.name));
        }
        text
    }
}

fn token_name(grammar: &Grammar, token: TokenId) -> String {
    match token {
        TokenId::END => "the end of the input".into(),
        _ => format!("`{}`", grammar.tokens[token].name),
    }
}

fn shortened(mut items: Vec<String>, separator: &str) -> String {
    if items.len() > MAX_LISTED {
        let more = format!("and {} more", items.len() - (MAX_LISTED - 1));
        items.truncate(MAX_LISTED - 1);
        items.push(more);
    }
    items.join(separator)
}

fn indented(text: &str) -> String {
    format!("{INDENT}{}", text.replace('\n', &format!("\n{INDENT}")))
}
