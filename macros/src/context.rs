//! What every part of the emitted code shares: names, generics and types.
//!
//! All of it lies in one anonymous `const`, which sees the caller's scope and adds nothing to it.
//! Library items are named through `__rm`, so that a user's own `Vec` or `Some` does no harm.

use crate::editor;
use crate::substitute::substitute;
use indexmap::IndexMap;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use rightmost_generator::Built;
use rightmost_generator::grammar::values::{Bindings, Shape, Type, Values};
use rightmost_generator::grammar::{Grammar, RuleId, Symbol, may_lack_text};
use rightmost_generator::rust::{Header, RustSource, unknown_type};
use rightmost_generator::support::{BitSet, Id};
use rightmost_generator::syntax::{Code, Definition, Loc};

pub struct Context<'a> {
    pub definition: &'a Definition,
    pub source: &'a RustSource,
    pub header: &'a Header,
    pub built: &'a Built,
    pub grammar: &'a Grammar,
    pub values: &'a Values,
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    /// The struct with its generic arguments.
    pub host: TokenStream,
    /// The struct's generic parameters and its `where` clause, with the struct for `Self`.
    declarations: TokenStream,
    where_clause: TokenStream,
    /// The struct's generic parameters, with `'src` among them.
    parameters: TokenStream,
    /// The generic arguments of the macro's own structs: those parameters, then a tuple of the
    /// grammar's `type`s. An `impl` whose header names a private `type Error` counts as private
    /// itself, and only then may it say `type Error = Private`.
    pub arguments: TokenStream,
    /// `<'src>` for a method, unless the struct declares it.
    pub method_generics: TokenStream,
    /// The type of the error of fallible actions.
    pub error: TokenStream,
    /// The types of the symbols' values, by their keys.
    pub value_types: IndexMap<&'a str, &'a Type>,
    /// Whether rust-analyzer is expanding the macro, and not rustc.
    pub is_in_editor: bool,
    may_lack_text: BitSet<RuleId>,
}

impl<'a> Context<'a> {
    pub fn new(
        definition: &'a Definition,
        source: &'a RustSource,
        header: &'a Header,
        built: &'a Built,
    ) -> Self {
        let runtime = source.crate_path.clone().unwrap_or_else(|| quote!(::rightmost));
        let names = Vec::from_iter(header.generics.iter().map(|parameter| &parameter.name));
        let name = &header.name;
        let host = quote!(#name<#(#names),*>);
        let with_host = |tokens: &TokenStream| substitute(tokens, &|_| host.clone());
        let declarations = header.generics.iter().map(|parameter| &parameter.declaration);
        let declarations = with_host(&quote!(#(#declarations,)*));
        let is_src = |name: &&TokenStream| name.to_string().replace(' ', "") == "'src";
        let src = (!names.iter().any(is_src)).then(|| quote!('src,));
        let values = &built.lowered.values;
        let mut value_types = IndexMap::new();
        for ty in values.of_token.iter().chain(values.of_rule.iter()).flatten() {
            value_types.entry(&*ty.key).or_insert(ty);
        }
        let declared = [&source.error_type, &source.token_type, &source.lex_error_type]
            .into_iter()
            .flatten()
            .map(with_host);
        Self {
            definition,
            source,
            header,
            built,
            grammar: &built.lowered.grammar,
            values,
            runtime,
            where_clause: with_host(&header.where_clause),
            parameters: quote!(#src #declarations),
            arguments: quote!(<#src #(#names,)* (#(#declared,)*)>),
            method_generics: src.map(|src| quote!(<#src>)).unwrap_or_default(),
            error: source.error_type.as_ref().map_or_else(|| quote!(__rm::BoxedError), with_host),
            value_types,
            is_in_editor: editor::runs_in_rust_analyzer(),
            may_lack_text: may_lack_text(&built.lowered.grammar),
            declarations,
            host,
        }
    }

    /// `impl<...> Struct<...> where ... { items }`
    pub fn inherent_impl(&self, items: TokenStream) -> TokenStream {
        let Self { declarations, host, where_clause, .. } = self;
        quote!(impl<#declarations> #host #where_clause { #items })
    }

    /// The implementation of one of the runtime's traits that take the input's lifetime and `__Values`.
    pub fn trait_impl(&self, name: TokenStream, items: TokenStream) -> TokenStream {
        let arguments = &self.arguments;
        self.impl_of(quote!(#name<'src, __Values #arguments>), items)
    }

    /// The implementation of one of the runtime's traits, given with its arguments.
    pub fn impl_of(&self, name: TokenStream, items: TokenStream) -> TokenStream {
        let Self { parameters, host, where_clause, .. } = self;
        quote!(impl<#parameters> __rm::#name for #host #where_clause { #items })
    }

    /// One of the macro's own structs, which takes [`Self::arguments`] and ends in a `PhantomData`.
    pub fn own_struct(&self, head: TokenStream, fields: TokenStream) -> TokenStream {
        let Self { parameters, host, where_clause, .. } = self;
        quote!(#head<#parameters __Types>(#fields __rm::PhantomData<fn() -> (&'src (), #host, __Types)>) #where_clause;)
    }

    /// A trait of the macro's own, whose items may use `'src` and the struct's generic parameters.
    pub fn own_trait(&self, name: TokenStream, items: TokenStream) -> TokenStream {
        let Self { parameters, where_clause, .. } = self;
        quote!(trait #name<#parameters> #where_clause { #items })
    }

    /// Whether `symbol` always has text, so that a span can start with it. Another lexer may give a
    /// token the start `usize::MAX`, which counts as none.
    pub fn is_solid(&self, symbol: Symbol) -> bool {
        !self.definition.outside_tokens
            && match symbol {
                Symbol::Token(token) => !self.grammar.tokens[token].is_supplied,
                Symbol::Rule(rule) => !self.may_lack_text.contains(rule),
            }
    }

    pub fn ty(&self, ty: &Type) -> TokenStream {
        let inner = |inner| self.ty(inner);
        match &*ty.shape {
            Shape::Written(written, bindings) => self.code(written.code, bindings),
            Shape::Span => quote!(__rm::Span),
            Shape::Text => quote!(&'src ::core::primitive::str),
            Shape::Optional(item) => wrap(quote!(__rm::Option), inner(item)),
            Shape::List(item) => wrap(quote!(__rm::Vec), inner(item)),
            Shape::Tuple(fields) => {
                let fields = fields.iter().map(inner);
                quote!((#(#fields,)*))
            }
        }
    }

    /// The type of a value, or `()` for none.
    pub fn ty_or_unit(&self, ty: Option<&Type>) -> TokenStream {
        ty.map_or_else(|| quote!(()), |ty| self.ty(ty))
    }

    /// A piece of the user's Rust, with types substituted for its rule's type parameters.
    pub fn code(&self, code: Code, bindings: &Bindings) -> TokenStream {
        let code = &self.source.code[code.id];
        if !code.may_have_placeholders {
            return code.tokens.clone();
        }
        substitute(&code.tokens, &|used| match bindings.iter().find(|(name, _)| name == used) {
            Some((_, ty)) => self.ty(ty),
            None if used == "Self" => self.host.clone(),
            // The parameter has no argument, which has been reported.
            None => unknown_type(),
        })
    }

    /// One of the grammar's `type`s, with the struct substituted for `Self`.
    pub fn with_host(&self, ty: &TokenStream) -> TokenStream {
        substitute(ty, &|_| self.host.clone())
    }

    /// The place of `loc` with the macro's hygiene: errors land there, and lints pass it by.
    pub fn span(&self, loc: Loc) -> Span {
        Span::call_site().located_at(self.source.spans[loc].0)
    }
}

fn wrap(outer: TokenStream, inner: TokenStream) -> TokenStream {
    quote!(#outer<#inner>)
}

/// An id as a literal.
pub fn number(id: impl Id) -> Literal {
    Literal::usize_unsuffixed(id.index())
}

/// A private name such as `__action3`.
pub fn numbered(prefix: &str, number: usize) -> Ident {
    format_ident!("__{prefix}{number}")
}
