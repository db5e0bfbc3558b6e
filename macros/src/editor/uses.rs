//! A statement for each use of a name, which leads an editor to the name's declaration.

use super::{Names, Owner, ident};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use rightmost_generator::syntax::{Form, Mention, RuleDecl, Supply, Trigger};

impl Names<'_> {
    /// The uses in the alternatives of `rule` and in their attributes.
    pub(super) fn uses_in(&self, rule: &RuleDecl) -> TokenStream {
        let source = self.cx.source;
        let mut uses = TokenStream::new();
        rule.walk(&mut |part| match &part.form {
            Form::Name(name, _) => {
                uses.extend(self.use_of_symbol(rule, name, source.spans[part.loc].0));
            }
            Form::Unreadable => {
                let tokens = source.unreadable_alternatives.iter().find(|it| it.0 == part.loc);
                uses.extend(tokens.map(|(_, tokens)| self.uses_in_unreadable(rule, tokens)));
            }
            _ => {}
        });
        for alternative in &rule.alternatives {
            let forks = alternative.forks.iter().filter_map(|fork| fork.token.as_ref());
            for mention in alternative.prec.iter().chain(&alternative.yield_to).chain(forks) {
                uses.extend(self.use_of_mention(mention));
            }
        }
        uses
    }

    /// The uses in the `brackets` of `layout`, and in each `#[implied]`.
    pub(super) fn uses_for_supplied_tokens(&self) -> TokenStream {
        let definition = self.cx.definition;
        let mut uses = TokenStream::new();
        if let Some(layout) = &definition.layout {
            for (opener, closer) in &layout.brackets {
                uses.extend(self.use_of_mention(opener));
                uses.extend(self.use_of_mention(closer));
            }
        }
        for token in definition.tokens.iter() {
            let Some(Supply::Implied(triggers)) = &token.supply else { continue };
            for trigger in triggers {
                if let Trigger::Token(mention) = trigger {
                    uses.extend(self.use_of_mention(mention));
                }
            }
        }
        uses
    }

    /// Takes each word of a half-typed alternative for a symbol, up to the action. Only labels and
    /// the names of attributes are known to be none.
    fn uses_in_unreadable(&self, rule: &RuleDecl, tokens: &[TokenTree]) -> TokenStream {
        let is = |at: usize, wanted: char| matches!(tokens.get(at), Some(TokenTree::Punct(punct)) if punct.as_char() == wanted);
        let mut uses = TokenStream::new();
        for (at, token) in tokens.iter().enumerate() {
            match token {
                _ if is(at, '=') && is(at + 1, '>') => break,
                TokenTree::Ident(word) if !is(at + 1, ':') => {
                    uses.extend(self.use_of_symbol(rule, &name_of(word), word.span()));
                }
                TokenTree::Group(group) => {
                    let is_attribute = at > 0 && is(at - 1, '#');
                    let inside = group.stream().into_iter().skip(usize::from(is_attribute));
                    uses.extend(self.uses_in_unreadable(rule, &Vec::from_iter(inside)));
                }
                _ => {}
            }
        }
        uses
    }

    pub(super) fn use_of_mention(&self, mention: &Mention) -> Option<TokenStream> {
        let Mention { name, literal: false } = mention else { return None };
        self.use_of_item(&name.text, self.cx.source.spans[name.loc].0)
    }

    fn use_of_symbol(&self, rule: &RuleDecl, name: &str, span: Span) -> Option<TokenStream> {
        match rule.parameter(name) {
            Some(_) => ident(name, span).map(|parameter| quote!(_ = #parameter;)),
            None => self.use_of_item(name, span),
        }
    }

    /// None for a name that is not declared, which has the grammar's own error.
    fn use_of_item(&self, name: &str, span: Span) -> Option<TokenStream> {
        let item = ident(name, span)?;
        let host = &self.cx.host;
        Some(match self.owners.get(name)? {
            Owner::Trait => quote!(_ = Self::#item;),
            Owner::Struct => quote!(_ = <#host>::#item;),
        })
    }
}

/// The identifier without `r#`.
pub(super) fn name_of(word: &Ident) -> String {
    word.to_string().trim_start_matches("r#").to_string()
}
