//! The value stack of a grammar, and the expressions that push on it and pop from it.
//!
//! The runtime's `ValueStack` takes the types as a balanced tree, and names one by its path:
//!
//! ```text
//! struct __Values(ValueStack<(Leaf<u32>, Leaf<Vec<u32>>)>);
//! type __Type0 = First<Here>;
//! type __Type1 = Second<Here>;
//!
//! __values.0.push::<__Type0>(7)
//! ```
//!
//! In a grammar that has a `&`, `__values.1` gives the text that symbols cover.

use crate::context::{Context, numbered};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};
use rightmost_generator::grammar::{Symbol, covered_alone};
use rightmost_generator::support::Id;
use std::ops::Range;

/// The struct `__Values` and the path of each type.
pub fn emit(cx: &Context<'_>, visibility: &TokenStream) -> TokenStream {
    let all = 0..cx.value_types.len();
    let tree = tree(cx, all.clone());
    let text = cx.values.use_text().then(|| quote!(__rm::CoveredText<'src>,));
    let fields = quote!(__rm::ValueStack<#tree>, #text);
    let values = cx.own_struct(quote!(#visibility struct __Values), fields);
    let paths = all.clone().map(|index| {
        let name = numbered("Type", index);
        let path = path(index, all.clone());
        quote!(type #name = #path;)
    });
    quote!(#values #(#paths)*)
}

/// `Grammar::values`, and `Grammar::covered_text` if the grammar has a `&`.
pub fn grammar_items(cx: &Context<'_>) -> TokenStream {
    let arguments = &cx.arguments;
    let uses_text = cx.values.use_text();
    let text = uses_text.then(|| {
        let mut bits = vec![0; cx.grammar.tokens.len().div_ceil(8)];
        for token in covered_alone(cx.grammar, cx.values).iter() {
            bits[token.index() / 8] |= 1 << (token.index() % 8);
        }
        let bits = Literal::byte_string(&bits);
        quote!(__rm::CoveredText::new(#bits),)
    });
    let covered_text = uses_text.then(|| quote! {
        #[inline]
        fn covered_text<'__values>(&self, __values: &'__values mut __Values #arguments) -> __rm::Option<&'__values mut __rm::CoveredText<'src>> {
            __rm::Some(&mut __values.1)
        }
    });
    quote! {
        fn values(&self) -> __Values #arguments { __Values(__rm::Default::default(), #text __rm::PhantomData) }
        #covered_text
    }
}

/// The statement that pushes `value` for `symbol`, or only evaluates it if the symbol has no type.
pub fn push(cx: &Context<'_>, symbol: Symbol, value: &dyn ToTokens) -> TokenStream {
    match path_name(cx, symbol) {
        Some(path) => quote!(__values.0.push::<#path>(#value);),
        None => quote!(#value;),
    }
}

/// The expression that pops the value of `symbol`, if it has one.
pub fn pop(cx: &Context<'_>, symbol: Symbol) -> Option<TokenStream> {
    path_name(cx, symbol).map(|path| quote!(__values.0.pop::<#path>()))
}

/// The statement that adds `item` to the value of `list`, which is on top.
pub fn append(cx: &Context<'_>, list: Symbol, item: &TokenStream) -> TokenStream {
    let path = path_name(cx, list);
    quote!(__values.0.append::<#path, _>(#item);)
}

fn path_name(cx: &Context<'_>, symbol: Symbol) -> Option<Ident> {
    let index = cx.value_types.get_index_of(&*cx.values.of(symbol)?.key)?;
    Some(numbered("Type", index))
}

fn tree(cx: &Context<'_>, types: Range<usize>) -> TokenStream {
    match types.len() {
        0 => quote!(__rm::Leaf<()>),
        1 => {
            let ty = cx.ty(cx.value_types[types.start]);
            quote!(__rm::Leaf<#ty>)
        }
        _ => {
            let [first, second] = halves(types).map(|half| tree(cx, half));
            quote!((#first, #second))
        }
    }
}

fn path(index: usize, types: Range<usize>) -> TokenStream {
    if types.len() == 1 {
        return quote!(__rm::Here);
    }
    let [first, second] = halves(types);
    let (step, half) =
        if first.contains(&index) { (quote!(First), first) } else { (quote!(Second), second) };
    let rest = path(index, half);
    quote!(__rm::#step<#rest>)
}

fn halves(types: Range<usize>) -> [Range<usize>; 2] {
    let middle = types.start.midpoint(types.end);
    [types.start..middle, middle..types.end]
}
