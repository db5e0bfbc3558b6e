//! Shows the names of a grammar to rust-analyzer, which can follow only the names of Rust items.
//!
//! Each declaration becomes an item of a trait that nothing uses, and each use of a name becomes a
//! path to that item. Both keep the spans of the author's tokens, from which the editor gets
//! definitions, references, renaming and hover. For
//! `token NUM: u32 = ...; rule list<item: T>: Vec<T> { item+; } pub rule sum: u32 { list<NUM> ... }`:
//!
//! ```text
//! trait __Grammar<'src> {
//!     const NUM: u32;
//!     fn list<T>(item: T) -> Vec<T> { _ = item; loop {} }
//!     fn __entry1() -> u32 { _ = Self::list; _ = Self::NUM; loop {} }
//! }
//! ```
//!
//! An entry point has a method already. Its uses lead there, so that a new name reaches its callers
//! too. A label is a variable of its action, and needs nothing here.
//!
//! The trait is made from what the author wrote, so it is there whatever errors the grammar has.

mod uses;

use crate::context::{Context, numbered};
use crate::substitute::substitute;
use indexmap::IndexMap;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use rightmost_generator::rust::{is_keyword, needs_raw};
use rightmost_generator::support::Id;
use rightmost_generator::syntax::{Code, Name, RuleDeclId, WrittenType};

/// The trait, or nothing under rustc.
pub fn emit(cx: &Context<'_>) -> Option<TokenStream> {
    cx.is_in_editor.then(|| {
        let mut names = Names::new(cx);
        names.declare_tokens();
        names.declare_rules();
        names.declare_levels();
        names.declare_modes();
        names.into_trait()
    })
}

/// The declaration of `self` or `span` for an action that does not mention it, with the action's
/// hygiene. An editor must not find it at the action's first token: in `=> left + right`, it would
/// take `left` for that variable too.
pub fn implicit_variable(cx: &Context<'_>, name: &str, action: Code) -> Ident {
    let first = cx.source.spans[action.loc].0;
    Ident::new(name, if cx.is_in_editor { Span::call_site().resolved_at(first) } else { first })
}

/// The pattern `mut name`. rust-analyzer renames a variable only if its whole pattern has a place
/// in the source.
pub fn mutable(cx: &Context<'_>, name: &Ident) -> TokenStream {
    let span = if cx.is_in_editor { just_before(name.span()) } else { Span::call_site() };
    quote_spanned!(span=> mut #name)
}

/// The empty span at the start of `span`. A word that has it is in the right place, yet an editor
/// does not take the author's token for that word.
pub fn just_before(span: Span) -> Span {
    span.unwrap().start().into()
}

/// rust-analyzer runs macros in its program `rust-analyzer-proc-macro-srv`. Emitting the trait under
/// `#[cfg(rust_analyzer)]` would cost every build its tokens, and an `unexpected_cfgs` warning.
pub fn runs_in_rust_analyzer() -> bool {
    let Ok(program) = std::env::current_exe() else { return false };
    program.file_name().is_some_and(|name| name.to_string_lossy().contains("rust-analyzer"))
}

/// Where the item for a token, a rule or a precedence level is.
#[derive(Clone, Copy)]
enum Owner {
    Trait,
    /// The grammar's struct, for an entry point.
    Struct,
}

struct Names<'a> {
    cx: &'a Context<'a>,
    /// Of two declarations of one name, the first counts.
    owners: IndexMap<String, Owner>,
    /// The items of the trait, but for the rules, whose bodies must wait for all of `owners`.
    items: TokenStream,
    /// The uses of names outside the rules.
    other_uses: TokenStream,
}

impl<'a> Names<'a> {
    fn new(cx: &'a Context<'a>) -> Self {
        let owners = IndexMap::new();
        Self { cx, owners, items: TokenStream::new(), other_uses: TokenStream::new() }
    }

    fn declare_tokens(&mut self) {
        for token in self.cx.definition.tokens.iter() {
            if let Some(mention) = token.name.as_ref().filter(|mention| !mention.literal) {
                self.declare_constant(&mention.name, token.ty.as_ref(), &token.docs);
            }
        }
    }

    fn declare_rules(&mut self) {
        let source = self.cx.source;
        for (id, rule) in self.cx.definition.rules.entries() {
            let owner = if source.methods[id].is_some() { Owner::Struct } else { Owner::Trait };
            self.owners.entry(rule.name.text.clone()).or_insert(owner);
        }
        for method in &source.lost_methods {
            self.owners.entry(uses::name_of(&method.name)).or_insert(Owner::Struct);
        }
    }

    /// A name in the precedence table is a use of a token, or else declares a name for `#[prec]`.
    fn declare_levels(&mut self) {
        let members = self.cx.definition.levels.iter().flat_map(|level| &level.members);
        for member in members.filter(|member| !member.literal) {
            match self.owners.contains_key(&member.name.text) {
                true => self.other_uses.extend(self.use_of_mention(member)),
                false => self.declare_constant(&member.name, None, "A level of precedence."),
            }
        }
    }

    /// Modes have names of their own, so they are types. The first block of a mode declares it.
    fn declare_modes(&mut self) {
        let tokens = &self.cx.definition.tokens;
        let blocks = tokens.iter().flat_map(|token| &token.modes);
        let pushes = tokens.iter().filter_map(|token| token.push.as_ref());
        let mut declared = IndexMap::new();
        // `main` needs no declaration, and cannot be renamed.
        for mode in blocks.filter(|mode| mode.text != "main") {
            let name = self.ident(mode);
            if !declared.contains_key(&mode.text) {
                declared.insert(&mode.text, mode.loc);
                self.items.extend(name.map(|name| quote!(#[doc = "A lexer mode."] type #name;)));
            } else if declared[&mode.text] != mode.loc {
                self.other_uses.extend(name.map(|name| quote!(let _: Self::#name;)));
            }
        }
        for mode in pushes.filter(|mode| declared.contains_key(&mode.text)) {
            self.other_uses.extend(self.ident(mode).map(|name| quote!(let _: Self::#name;)));
        }
    }

    fn declare_constant(&mut self, name: &Name, ty: Option<&WrittenType>, docs: &str) {
        let Some(ident) = self.ident(name) else { return };
        let ty = ty.map_or_else(|| quote!(()), |ty| self.ty(ty));
        self.owners.entry(name.text.clone()).or_insert(Owner::Trait);
        self.items.extend(quote!(#[doc = #docs] const #ident: #ty;));
    }

    fn into_trait(self) -> TokenStream {
        let Self { cx, items, other_uses, .. } = &self;
        let rules = cx.definition.rules.ids().map(|id| self.rule(id));
        let supplied = self.uses_for_supplied_tokens();
        let body = quote!(#items #(#rules)* fn __others() { #other_uses #supplied });
        let item = cx.own_trait(quote!(__Grammar), body);
        quote!(#[allow(unused, nonstandard_style)] #item)
    }

    /// A function with the rule's parameters and type, which uses each name that the rule uses.
    fn rule(&self, id: RuleDeclId) -> TokenStream {
        let rule = &self.cx.definition.rules[id];
        let is_entry = self.cx.source.methods[id].is_some();
        let name = self.ident(&rule.name).filter(|_| !is_entry);
        let name = name.unwrap_or_else(|| numbered("entry", id.index()));
        let mut generics = TokenStream::new();
        let mut parameters = TokenStream::new();
        for parameter in &rule.parameters {
            let generic = parameter.ty.as_ref().and_then(|ty| type_parameter(&ty.text));
            generics.extend(generic.as_ref().map(|generic| quote!(#generic,)));
            let ty = generic.map_or_else(|| quote!(()), |generic| quote!(#generic));
            parameters.extend(self.ident(&parameter.name).map(|name| quote!(#name: #ty,)));
        }
        let output = rule.ty.as_ref().map(|ty| self.ty(ty)).map(|ty| quote!(-> #ty));
        let docs = &rule.docs;
        let uses = self.uses_in(rule);
        quote!(#[doc = #docs] fn #name<#generics>(#parameters) #output { #uses loop {} })
    }

    fn ty(&self, ty: &WrittenType) -> TokenStream {
        substitute(&self.cx.source.code[ty.code.id].tokens, &|name| {
            type_parameter(name).map_or_else(|| self.cx.host.clone(), |generic| quote!(#generic))
        })
    }

    fn ident(&self, name: &Name) -> Option<Ident> {
        ident(&name.text, self.cx.source.spans[name.loc].0)
    }
}

/// The `T` of `item: T`. It has no place in the source, so that an editor does not offer to rename
/// it: in the actions it has been substituted, and would keep its old name.
fn type_parameter(name: &str) -> Option<Ident> {
    ident(name, Span::call_site())
}

/// None for the few words, such as `self`, that cannot name a Rust item even when raw.
fn ident(text: &str, span: Span) -> Option<Ident> {
    match is_keyword(text) {
        true => needs_raw(text).then(|| Ident::new_raw(text, span)),
        false => Some(Ident::new(text, span)),
    }
}
