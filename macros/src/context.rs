//! What every part of the emitted code shares: names, generics and the value stacks.
//!
//! All of it lies in one anonymous `const`, which sees the caller's scope and adds nothing to it.
//! Library items are named through `__rm`, so that a user's own `Vec` or `Some` does no harm.

use proc_macro2::{Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use rightmost_generator::Built;
use rightmost_generator::grammar::values::{Bindings, Instruction, Shape, Type, Values};
use rightmost_generator::grammar::{Grammar, ProductionId, Symbol};
use rightmost_generator::rust::{Header, RustSource};
use rightmost_generator::support::Id;
use rightmost_generator::syntax::{Code, Definition, Loc};
use std::collections::BTreeMap;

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
    /// The struct's generic parameters, with `'src` among them.
    parameters: TokenStream,
    /// The generic arguments of our own structs: those parameters, then the grammar's `type`s.
    /// Naming these makes an `impl` as private as they are, so that it may expose them.
    pub arguments: TokenStream,
    /// `<'src>` for a method, unless the struct declares it.
    pub method_generics: TokenStream,
    /// The type of the error of fallible actions.
    pub error: TokenStream,
    /// The type of each value stack.
    pub stacks: Vec<&'a Type>,
    stack_of: BTreeMap<&'a str, usize>,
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
        let declarations = header.generics.iter().map(|parameter| &parameter.declaration);
        let is_src = |name: &&TokenStream| name.to_string().replace(' ', "") == "'src";
        let src = (!names.iter().any(is_src)).then(|| quote!('src,));
        let name = &header.name;
        let values = &built.lowered.values;
        let mut stacks = Vec::new();
        let mut stack_of = BTreeMap::new();
        for ty in values.of_token.iter().chain(values.of_rule.iter()).flatten() {
            stack_of.entry(&*ty.key).or_insert_with(|| {
                stacks.push(ty);
                stacks.len() - 1
            });
        }
        let declared =
            [&source.error_type, &source.token_type, &source.lex_error_type].into_iter().flatten();
        Self {
            definition,
            source,
            header,
            built,
            grammar: &built.lowered.grammar,
            values,
            runtime,
            host: quote!(#name<#(#names),*>),
            parameters: quote!(#src #(#declarations,)*),
            arguments: quote!(<#src #(#names,)* (#(#declared,)*)>),
            method_generics: src.map(|src| quote!(<#src>)).unwrap_or_default(),
            error: source.error_type.clone().unwrap_or_else(|| quote!(__rm::BoxedError)),
            stacks,
            stack_of,
        }
    }

    /// `impl<...> Struct<...> where ... { items }`
    pub fn inherent_impl(&self, items: TokenStream) -> TokenStream {
        let declarations = self.header.generics.iter().map(|parameter| &parameter.declaration);
        let host = &self.host;
        let where_clause = &self.header.where_clause;
        quote!(impl<#(#declarations),*> #host #where_clause { #items })
    }

    /// The implementation of one of the runtime's traits.
    pub fn trait_impl(&self, name: TokenStream, items: TokenStream) -> TokenStream {
        let Self { parameters, arguments, host, .. } = self;
        let where_clause = &self.header.where_clause;
        quote!(impl<#parameters> __rm::#name<'src, __Values #arguments> for #host #where_clause { #items })
    }

    /// One of our own structs, which takes [`Self::arguments`] and ends in a `PhantomData`.
    pub fn own_struct(&self, head: TokenStream, fields: TokenStream) -> TokenStream {
        let Self { parameters, host, .. } = self;
        let where_clause = &self.header.where_clause;
        quote!(#head<#parameters __Types>(#fields __rm::PhantomData<fn() -> (&'src (), #host, __Types)>) #where_clause;)
    }

    /// The field of `__Values` that holds values of this type.
    pub fn stack_of_type(&self, ty: &Type) -> Literal {
        Literal::usize_unsuffixed(self.stack_of[&*ty.key])
    }

    /// The stack of a symbol's values, if it has any.
    pub fn stack(&self, symbol: Symbol) -> Option<TokenStream> {
        let field = self.stack_of_type(self.values.of(symbol)?);
        Some(quote!(__values.#field))
    }

    /// Whether any reduction needs to know where its symbols are.
    pub fn uses_spans(&self) -> bool {
        self.grammar.productions.ids().any(|production| self.recipe_uses_spans(production))
    }

    pub fn recipe_uses_spans(&self, production: ProductionId) -> bool {
        let asks = self.values.recipes[production]
            .iter()
            .any(|instruction| matches!(instruction, Instruction::Span(_)));
        asks || self.recipe_may_fail(production)
    }

    pub fn recipe_may_fail(&self, production: ProductionId) -> bool {
        self.values.recipes[production].iter().any(|instruction| match instruction {
            Instruction::Call(action, _) => {
                self.values.actions[*action].written.is_some_and(|written| written.fallible)
            }
            _ => false,
        })
    }

    pub fn ty(&self, ty: &Type) -> TokenStream {
        let inner = |inner| self.ty(inner);
        match &*ty.shape {
            Shape::Written(written, bindings) => {
                let code = self.code(written.code, bindings);
                // In the fields of `__Values`, `Self` would mean that struct.
                match written.words.iter().any(|word| word == "Self") {
                    true => substitute(code, &|ident| (ident == "Self").then(|| self.host.clone())),
                    false => code,
                }
            }
            Shape::Span => quote!(__rm::Span),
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

    /// A piece of the user's Rust, with the type parameters of its rule replaced.
    pub fn code(&self, code: Code, bindings: &Bindings) -> TokenStream {
        let tokens = crate::fragments::parenthesize(self.source.code[code.id].tokens.clone());
        let bound = |ident: &Ident| {
            bindings.iter().find(|(name, _)| ident == name).map(|(_, ty)| self.ty(ty))
        };
        if bindings.is_empty() { tokens } else { substitute(tokens, &bound) }
    }

    /// The place of `loc` with the macro's hygiene: errors land there, and lints pass it by.
    pub fn span(&self, loc: Loc) -> Span {
        Span::call_site().located_at(self.source.spans[loc].0)
    }
}

/// Replaces each name for which `meaning` has a type.
fn substitute(tokens: TokenStream, meaning: &dyn Fn(&Ident) -> Option<TokenStream>) -> TokenStream {
    let tokens = Vec::from_iter(tokens);
    let is_path_separator = |at: usize| match tokens.get(at..at + 2) {
        Some([TokenTree::Punct(a), TokenTree::Punct(b)]) => {
            a.as_char() == ':' && b.as_char() == ':'
        }
        _ => false,
    };
    let replaced = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(group) => {
            let mut replaced = Group::new(group.delimiter(), substitute(group.stream(), meaning));
            replaced.set_span(group.span());
            replaced.into_token_stream()
        }
        TokenTree::Ident(ident) if !(at >= 2 && is_path_separator(at - 2)) => {
            match meaning(ident) {
                Some(ty) if is_path_separator(at + 1) => quote!(<#ty>),
                Some(ty) => ty,
                None => token.to_token_stream(),
            }
        }
        _ => token.to_token_stream(),
    });
    replaced.collect()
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
