//! Changes to a grammar: how each is made in a [`Definition`], and how its author would write it.

use super::{Paste, Place};
use crate::diagnostic::{Construct, joined, visible};
use crate::grammar::{AlternativeRef, Grammar, Origin, ProductionId, TokenId};
use crate::lexer::Lexer;
use crate::support::Id;
use crate::syntax::{
    Algorithm, Associativity, Definition, Dialect, ForkMark, Form, Level, LevelId, Mention, Name,
    Part, RuleDeclId, Sequence,
};

#[derive(Clone)]
pub(super) enum Edit {
    /// Build the automaton by `lr1`.
    Algorithm,
    Inline(RuleDeclId),
    YieldTo(AlternativeRef, Vec<Mention>),
    /// `#[fork]` on these tokens, or on all if there are none.
    Fork(AlternativeRef, Vec<Mention>),
    Prec(AlternativeRef, Mention),
    /// A new line of the precedence table, above which this many of the present lines stand.
    /// Several must come in the order of the table.
    Insert(usize, Associativity, Vec<Mention>),
    /// A present line with this associativity, and with these members added.
    Extend(LevelId, Associativity, Vec<Mention>),
}

/// The grammar and its notation.
#[derive(Clone, Copy)]
pub(super) struct Notation<'a> {
    pub definition: &'a Definition,
    pub grammar: &'a Grammar,
    pub lexer: Option<&'a Lexer>,
}

pub(super) fn apply(definition: &Definition, edits: &[Edit]) -> Definition {
    let mut edited = definition.clone();
    let mut levels = std::mem::take(&mut edited.levels).into_vec();
    for edit in edits {
        match edit.clone() {
            Edit::Algorithm => edited.options.algorithm = Algorithm::Lr1,
            Edit::Inline(rule) => edited.rules[rule].inline = true,
            Edit::YieldTo(at, mut tokens) => {
                edited.rules[at.rule].alternatives[at.position].yield_to.append(&mut tokens);
            }
            Edit::Fork(at, tokens) => {
                let alternative = &mut edited.rules[at.rule].alternatives[at.position];
                let loc = alternative.loc;
                if tokens.is_empty() {
                    alternative.forks.push(ForkMark { token: None, loc });
                }
                for token in tokens {
                    alternative.forks.push(ForkMark { token: Some(token), loc });
                }
            }
            Edit::Prec(at, name) => {
                edited.rules[at.rule].alternatives[at.position].prec = Some(name)
            }
            Edit::Extend(level, associativity, mut added) => {
                levels[level.index()].associativity = associativity;
                levels[level.index()].members.append(&mut added);
            }
            Edit::Insert(..) => {}
        }
    }
    for edit in edits.iter().rev() {
        if let Edit::Insert(above, associativity, members) = edit.clone() {
            let loc = definition.name.loc;
            levels.insert(above, Level { associativity, members, loc, allow_unused: false });
        }
    }
    edited.levels = levels.into();
    edited
}

/// A name for a message. yacc's mid-rule actions are rules whose names the author never wrote.
pub(super) fn shown(name: &str) -> &str {
    if name.starts_with("$@") { "{…}" } else { name }
}

impl Notation<'_> {
    pub fn is_yacc(&self) -> bool {
        self.definition.dialect == Dialect::Yacc
    }

    /// How a precedence line or an attribute names `token`. The end of the input has no name.
    pub fn mention(&self, id: TokenId) -> Option<Mention> {
        let token = &self.grammar.tokens[id];
        if let Some(decl) = token.decl {
            return self.definition.tokens[decl].name.clone();
        }
        let text = token.literal.clone().unwrap_or(token.name.clone());
        let name = Name { text, loc: token.loc };
        let literal = token.literal.is_some();
        (id != TokenId::END).then_some(Mention { name, literal })
    }

    /// A name for a precedence level that neither the grammar nor `edits` use yet.
    pub fn fresh(&self, wanted: &str, edits: &[Edit]) -> Mention {
        let definition = self.definition;
        let taken = |text: &str| {
            let is = |mention: &Mention| mention.name.text == text;
            self.grammar.tokens.iter().any(|token| token.name == text)
                || definition.rules.iter().any(|rule| rule.name.text == text)
                || definition.levels.iter().any(|level| level.members.iter().any(is))
                || edits.iter().any(|edit| matches!(edit, Edit::Prec(_, name) if is(name)))
        };
        let mut text = wanted.to_string();
        let mut number = 1;
        while taken(&text) {
            number += 1;
            text = format!("{wanted}_{number}");
        }
        Mention { name: Name { text, loc: definition.name.loc }, literal: false }
    }

    /// The name of the declared rule in which `production` is written.
    pub fn rule_name(&self, production: ProductionId) -> &str {
        let decl = match self.grammar.productions[production].source {
            Some(at) => self.host(at.rule).unwrap_or(at).rule,
            None => self.grammar.entries[production.index()].decl,
        };
        &self.definition.rules[decl].name.text
    }

    /// The alternative that holds `rule`, if that is one of yacc's mid-rule actions.
    pub fn host(&self, rule: RuleDeclId) -> Option<AlternativeRef> {
        let name = &self.definition.rules[rule].name.text;
        let is_it = |part: &Part| matches!(&part.form, Form::Name(used, _) if used == name);
        if shown(name) == name {
            return None;
        }
        self.definition.rules.entries().find_map(|(rule, decl)| {
            let position = decl
                .alternatives
                .iter()
                .position(|alternative| alternative.parts.iter().any(is_it))?;
            Some(AlternativeRef { rule, position })
        })
    }

    /// What the author wrote for a production.
    pub fn construct(&self, id: ProductionId) -> Construct {
        let production = &self.grammar.productions[id];
        let rule = &self.grammar.rules[production.rule];
        match production.source {
            Some(_) if rule.origin == Origin::List => {
                Construct::List { list: rule.name.clone(), rule: self.rule_name(id).into() }
            }
            Some(at) => match self.host(at.rule) {
                Some(host) => Construct::MidRuleAction(self.alternative(host)),
                None => Construct::Alternative(self.alternative(at)),
            },
            None => Construct::Entry(self.rule_name(id).into()),
        }
    }

    /// `tokens` as text, with control characters escaped. One that has no text stands as its name.
    pub fn input(&self, tokens: &[TokenId]) -> String {
        let spaced = self.lexer.is_none_or(|lexer| lexer.rules.iter().any(|r| r.token.is_none()));
        let mut text = String::new();
        for &id in tokens {
            let token = &self.grammar.tokens[id];
            let example = self.lexer.and_then(|lexer| Some(&lexer.examples[id].as_ref()?.text));
            if spaced && !text.is_empty() {
                text.push(' ');
            }
            text += &visible(example.or(token.literal.as_ref()).unwrap_or(&token.name));
        }
        text
    }

    fn alternative(&self, at: AlternativeRef) -> String {
        let sign = if self.is_yacc() { ":" } else { " =" };
        format!("{}{sign} {}", self.definition.rules[at.rule].name.text, self.parts(at))
    }

    fn parts(&self, at: AlternativeRef) -> String {
        match &self.definition.rules[at.rule].alternatives[at.position].parts[..] {
            [] if self.is_yacc() => "%empty".into(),
            parts if self.is_yacc() => {
                Vec::from_iter(parts.iter().map(|part| shown(&part.to_string()).to_string()))
                    .join(" ")
            }
            parts => Sequence(parts).to_string(),
        }
    }

    /// Whether another rule has an alternative that is written the same.
    fn has_twin(&self, at: AlternativeRef) -> bool {
        let parts = self.parts(at);
        self.definition.rules.entries().any(|(id, rule)| {
            id != at.rule
                && rule.alternatives.iter().any(|other| Sequence(&other.parts).to_string() == parts)
        })
    }

    pub fn paste(&self, edit: &Edit) -> Paste {
        let yacc = self.is_yacc();
        let (place, text) = match edit {
            Edit::Algorithm if yacc => (Place::Settings, "%define lr.type ielr".into()),
            Edit::Algorithm => (Place::Settings, "#[grammar(algorithm = lr1)]".into()),
            Edit::Inline(rule) if yacc => {
                let name = &self.definition.rules[*rule].name.text;
                let text = match self.host(*rule) {
                    Some(host) => {
                        format!("/* move the action to the end of {} */", self.alternative(host))
                    }
                    None => format!("/* write the alternatives of {name} wherever it is used */"),
                };
                (Place::Rule(*rule), text)
            }
            Edit::Inline(rule) => (Place::Rule(*rule), "#[inline]".into()),
            Edit::YieldTo(at, tokens) => {
                (Place::Alternative(*at), format!("#[yield_to({})]", joined(tokens, ", ")))
            }
            Edit::Fork(at, tokens) if tokens.is_empty() => {
                (Place::Alternative(*at), "#[fork]".into())
            }
            Edit::Fork(at, tokens) => {
                (Place::Alternative(*at), format!("#[fork({})]", joined(tokens, ", ")))
            }
            Edit::Prec(at, name) if yacc => (Place::Alternative(*at), format!("%prec {name}")),
            Edit::Prec(at, name) => (Place::Alternative(*at), format!("#[prec({name})]")),
            Edit::Insert(above, associativity, members) => {
                (Place::NewLevel(*above), self.line(*associativity, members))
            }
            Edit::Extend(level, associativity, added) => {
                let members = [&self.definition.levels[*level].members[..], added].concat();
                (Place::Level(*level), self.line(*associativity, &members))
            }
        };
        Paste { place, text }
    }

    fn line(&self, associativity: Associativity, members: &[Mention]) -> String {
        let members = joined(members, " ");
        match associativity {
            Associativity::Level if self.is_yacc() => format!("%precedence {members}"),
            _ if self.is_yacc() => format!("%{associativity} {members}"),
            _ => format!("{associativity} {members};"),
        }
    }

    /// The pastes as a piece of grammar, each with enough around it to show where it goes.
    pub fn snippet(&self, pastes: &[Paste]) -> String {
        let levels = &self.definition.levels;
        let yacc = self.is_yacc();
        let mut table = Vec::new();
        let mut rest = Vec::new();
        for Paste { place, text } in pastes {
            match *place {
                Place::NewLevel(_) if levels.is_empty() => table.push(text.clone()),
                Place::NewLevel(0) => table.push(format!("{text} // above the present lines")),
                Place::NewLevel(above) if above == levels.len() => {
                    table.push(format!("{text} // below the present lines"));
                }
                Place::NewLevel(above) => {
                    let member = &levels[LevelId::new(above - 1)].members[..];
                    let member = joined(&member[..member.len().min(1)], "");
                    table.push(format!("{text} // below the line with {member}"));
                }
                Place::Level(_) => table.push(format!("{text} // in place of their present line")),
                Place::Rule(rule) if !yacc => {
                    rest.push(format!("{text} rule {}", self.definition.rules[rule].name.text));
                }
                Place::Settings | Place::Rule(_) => rest.push(text.clone()),
                Place::Alternative(at) if yacc => {
                    rest.push(format!("{} {text}", self.alternative(at)));
                }
                Place::Alternative(at) => {
                    if self.has_twin(at) {
                        rest.push(format!(
                            "// in rule {}",
                            self.definition.rules[at.rule].name.text
                        ));
                    }
                    rest.push(format!("{text} {}", self.parts(at)));
                }
            }
        }
        if levels.is_empty() && !yacc && !table.is_empty() {
            table = vec![format!("precedence {{\n    {}\n}}", table.join("\n    "))];
        }
        table.append(&mut rest);
        table.join("\n")
    }
}
