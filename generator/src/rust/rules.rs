//! `rule` declarations.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::{Method, Read, Reader, Reported, is_keyword, needs_raw};
use crate::syntax::{Alternative, Form, Mention, Parameter, Part, RuleDecl};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

impl Reader {
    pub(super) fn rule(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Attributes,
        visibility: Vec<TokenTree>,
    ) -> Read<()> {
        let Some(TokenTree::Ident(ident)) = cursor.peek(0).cloned() else {
            return self.expected(cursor, "the rule's name");
        };
        let mut rule = RuleDecl {
            name: self.name(cursor, "the rule's name")?,
            docs: std::mem::take(&mut attributes.docs),
            entry: !visibility.is_empty(),
            inline: self.flag(&mut attributes, "inline"),
            span: self.flag(&mut attributes, "span"),
            display_name: self.text_argument(&mut attributes, "name").map(|name| name.text),
            allow_unused: attributes.allow_unused,
            ..RuleDecl::default()
        };
        self.subject = format!("the rule `{}`", rule.name.text);
        let lints = attributes.lints.clone();
        let method = rule.entry.then(|| self.method_name(ident)).flatten().map(|name| Method {
            attributes: TokenStream::from_iter([attributes.doc_tokens.clone(), lints.clone()]),
            visibility: visibility.into_iter().collect(),
            name,
        });
        self.refuse_rest(&mut attributes, "a rule");

        let body = self.rule_head(cursor, &mut rule);
        let Ok(mut body) = body else {
            self.definition.unreadable.push(rule.name.text);
            self.source.lost_methods.extend(method);
            return Err(Reported);
        };
        while !body.is_empty() {
            let mut alternative = Alternative { rank: self.next_rank, ..Alternative::default() };
            self.next_rank += 1;
            let span = body.span();
            if self.alternative(&mut body, &mut alternative, &lints).is_err() {
                body.skip_line();
                alternative.loc = self.loc(span, span);
                alternative.parts = vec![Part { form: Form::Unreadable, loc: alternative.loc }];
            }
            rule.alternatives.push(alternative);
        }
        self.definition.rules.push(rule);
        self.source.methods.push(method);
        Ok(())
    }

    fn method_name(&mut self, ident: Ident) -> Option<Ident> {
        let word = ident.to_string();
        // Reserved only from edition 2024 on, and a raw identifier suits every edition.
        if word == "gen" {
            return Some(Ident::new_raw(&word, ident.span()));
        }
        let escapable = needs_raw(&word);
        if !is_keyword(&word) {
            return Some(ident);
        }
        let message = format!("an entry point becomes a method, and `{word}` is a Rust keyword");
        self.report(ident.span(), message);
        self.help(if escapable {
            format!("rename it, or write `r#{word}`")
        } else {
            "rename it".into()
        });
        escapable.then(|| Ident::new_raw(&word, ident.span()))
    }

    /// Reads from the parameters to the opening brace.
    fn rule_head(&mut self, cursor: &mut Cursor, rule: &mut RuleDecl) -> Read<Cursor> {
        if cursor.eat('<') {
            while !cursor.eat('>') {
                let name = self.name(cursor, "the name of a parameter")?;
                let ty =
                    cursor.eat(':').then(|| self.name(cursor, "a name for its type, such as `T`"));
                rule.parameters.push(Parameter { name, ty: ty.transpose()? });
                if !cursor.at('>') {
                    self.punct(cursor, ',', "`,` or `>`")?;
                }
            }
        }
        rule.ty = self.maybe_type(cursor)?;
        let name = &rule.name.text;
        self.group(cursor, Delimiter::Brace, "`{`").inspect_err(|_| {
            self.help(format!("a rule looks like `rule {name}: Type {{ a b => action; c; }}`"))
        })
    }

    fn alternative(
        &mut self,
        cursor: &mut Cursor,
        alternative: &mut Alternative,
        lints: &TokenStream,
    ) -> Read<()> {
        let mut attributes = self.attributes(cursor)?;
        alternative.span = self.flag(&mut attributes, "span");
        alternative.allow_unused = attributes.allow_unused;
        alternative.prec = self.argument(&mut attributes, "prec", |reader, inside| {
            reader.mention(inside, "a token or the name of a level")
        });
        while attributes.others.iter().any(|attribute| attribute.name == "yield_to") {
            let tokens = self.argument(&mut attributes, "yield_to", Self::lookaheads);
            alternative.yield_to.extend(tokens.into_iter().flatten());
        }
        let lints = TokenStream::from_iter([lints.clone(), attributes.lints.clone()]);
        self.refuse_rest(&mut attributes, "an alternative");

        let first = cursor.span();
        alternative.parts = self.sequence(cursor, 0)?;
        alternative.loc = self.loc(first, cursor.previous_span());
        if cursor.at('|') {
            return self.fail(
                cursor.span(),
                "`|` stands only inside parentheses",
                "end each alternative with `;`, or write a group: `(a | b)`",
            );
        }
        // This may end the alternative or stand between its symbols, so its values are unknown.
        if cursor.at(',') && cursor.peek(1).is_some() {
            let help = "an alternative ends with `;`, and its symbols are separated by spaces";
            return self.fail(cursor.span(), "expected `;`, found `,`", help);
        }
        // Otherwise it belongs to the next alternative, and a `;` is missing.
        if cursor.at('#') && matches!(cursor.punct_at(2), Some('=' | ';')) {
            let message = "an attribute cannot follow the symbols";
            return self.fail(cursor.span(), message, "move it to the start of the alternative");
        }
        alternative.action = self.maybe_action(cursor, &lints)?;
        if cursor.is_empty() { Ok(()) } else { self.semicolon(cursor) }
    }

    fn lookaheads(&mut self, cursor: &mut Cursor) -> Read<Vec<Mention>> {
        let mut tokens = Vec::new();
        while !cursor.is_empty() {
            tokens.push(self.mention(cursor, "a token")?);
            if !cursor.is_empty() {
                self.punct(cursor, ',', "`,`")?;
            }
        }
        Ok(tokens)
    }
}
