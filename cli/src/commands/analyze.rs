//! `rightmost analyze`

use crate::load::GrammarArgs;
use crate::outcome::{Failure, Outcome, print_json, stdout};
use crate::{render, table};
use rightmost_generator::grammar::{Grammar, ProductionId, RuleId, TokenId, TokenSet};
use rightmost_generator::lr::MAX_STATES;
use rightmost_generator::support::IdVec;
use rightmost_workbench::classes::{Membership, classify};
use rightmost_workbench::ll1::Table;
use rightmost_workbench::{rules_in_order, tokens_in_order};
use serde_json::{Map, Value, json};
use std::io::{self, Write};

/// Print nullable rules, FIRST and FOLLOW, and the classes that a grammar is in
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rightmost analyze expr.y --ll1")]
pub struct Analyze {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Add the predictive table and its clashes
    #[arg(long)]
    ll1: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Analyze {
    pub fn run(self) -> Outcome {
        let grammar = &self.grammar.load(None)?.lower()?;
        let table = Table::new(grammar);
        let classes = classify(grammar, &table).map_err(|_| {
            render::error(&format!("without precedence, the grammar has over {MAX_STATES} states"));
            Failure::Fault
        })?;
        let analysis = Analysis { grammar, rules: rules_in_order(grammar), table, classes };
        if self.json {
            return print_json(&analysis.object(self.ll1));
        }
        let mut out = stdout();
        analysis.write(&mut out)?;
        if self.ll1 {
            analysis.write_ll1(&mut out)?;
        }
        Ok(out.flush()?)
    }
}

struct Analysis<'a> {
    grammar: &'a Grammar,
    rules: Vec<RuleId>,
    table: Table,
    classes: Vec<Membership>,
}

impl Analysis<'_> {
    fn name(&self, rule: RuleId) -> String {
        self.grammar.rules[rule].name.clone()
    }

    /// The names of `tokens`, with the end last.
    fn names(&self, tokens: impl IntoIterator<Item = TokenId>) -> Vec<&str> {
        tokens_in_order(tokens).iter().map(|&token| &*self.grammar.tokens[token].name).collect()
    }

    fn nullable(&self) -> Vec<String> {
        let rules = self.rules.iter().filter(|&&rule| self.table.first.nullable.contains(rule));
        rules.map(|&rule| self.name(rule)).collect()
    }

    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "Nullable")?;
        match &self.nullable()[..] {
            [] => writeln!(out, "  (none)")?,
            names => writeln!(out, "  {}", names.join(" "))?,
        }
        for (title, sets) in [("FIRST", &self.table.first.of_rule), ("FOLLOW", &self.table.follow)]
        {
            writeln!(out, "\n{title}")?;
            let row = |&rule: &RuleId| [self.name(rule), self.names(sets[rule].iter()).join(" ")];
            table::write(out, "  ", &Vec::from_iter(self.rules.iter().map(row)))?;
        }
        writeln!(out, "\nClasses, without precedence")?;
        let rows = self.classes.iter().map(|Membership { class, obstacle }| {
            [class.to_string(), obstacle.as_ref().map_or("yes".into(), |why| format!("no: {why}"))]
        });
        table::write(out, "  ", &Vec::from_iter(rows))
    }

    /// One line a production, with the tokens that predict it: a grid would be as wide as the
    /// grammar has tokens.
    fn write_ll1(&self, out: &mut impl Write) -> io::Result<()> {
        let grammar = self.grammar;
        writeln!(out, "\nPredictive table")?;
        let mut rows = vec![["rule", "next token", "production"].map(String::from)];
        for &rule in &self.rules {
            for &id in &grammar.rules[rule].productions {
                let cells =
                    self.table.rows[rule].iter().filter(|(_, fitting)| fitting.contains(&id));
                let tokens = self.names(cells.map(|(&token, _)| token)).join(" ");
                rows.push([self.name(rule), tokens, grammar.describe(id)]);
            }
        }
        table::write(out, "  ", &rows)?;
        writeln!(out, "\nClashes")?;
        let rows = Vec::from_iter(self.table.clashes(grammar).iter().map(|clash| {
            let tokens = self.names(clash.tokens.iter().copied()).join(" ");
            [self.name(clash.rule), tokens, clash.reason(grammar)]
        }));
        if rows.is_empty() { writeln!(out, "  (none)") } else { table::write(out, "  ", &rows) }
    }

    fn object(&self, ll1: bool) -> Value {
        let by_rule = |value: &dyn Fn(RuleId) -> Value| {
            Map::from_iter(self.rules.iter().map(|&rule| (self.name(rule), value(rule))))
        };
        let sets =
            |sets: &IdVec<RuleId, TokenSet>| by_rule(&|rule| json!(self.names(sets[rule].iter())));
        let held = self.classes.iter().filter(|class| class.obstacle.is_none());
        let missed =
            self.classes.iter().filter_map(|c| Some((c.class.into(), json!(c.obstacle.as_ref()?))));
        let mut object = json!({
            "nullable": self.nullable(),
            "first": sets(&self.table.first.of_rule),
            "follow": sets(&self.table.follow),
            "classes": Vec::from_iter(held.map(|held| held.class)),
            "reasons": Map::from_iter(missed),
        });
        if ll1 {
            let grammar = self.grammar;
            let described =
                |ids: &[ProductionId]| Value::from_iter(ids.iter().map(|&id| grammar.describe(id)));
            object["table"] = Value::Object(by_rule(&|rule| {
                let cells = self.table.rows[rule].iter();
                cells.map(|(&token, ids)| (&grammar.tokens[token].name, described(ids))).collect()
            }));
            object["clashes"] = Value::from_iter(self.table.clashes(grammar).iter().map(|clash| {
                json!({
                    "rule": self.name(clash.rule),
                    "tokens": self.names(clash.tokens.iter().copied()),
                    "productions": described(&clash.productions),
                    "reason": clash.reason(grammar),
                })
            }));
        }
        object
    }
}
