//! The module of typed views, which `#[grammar(nodes = ...)]` asks for.
//!
//! The author names its types, so `Option` or `Node` may be among them. All else is therefore
//! named by its full path, or through the private module `__rm`.

use crate::context::Context;
use crate::editor;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use rightmost_generator::rust::needs_raw;
use rightmost_generator::syntax::Name;
use rightmost_generator::tree::{Accessor, Choice, Marked, NodeKindId, View, Views, kind_number};

pub fn emit(cx: &Context<'_>, views: &Views) -> TokenStream {
    let mut items = TokenStream::new();
    for (kind, view) in views.structs.entries() {
        items.extend(view.as_ref().map(|view| view_struct(cx, views, kind, view)));
    }
    for choice in views.choices.iter() {
        items.extend(choice_enum(cx, views, choice));
    }
    let attributes = &cx.header.shared_attributes;
    let visibility = &cx.header.visibility;
    let module = ident(cx, &views.module);
    let docs = format!("Typed views of the syntax trees of `{}`.", cx.definition.name.text);
    let imports = imports(cx);
    quote! {
        #[doc = #docs]
        #attributes
        #visibility mod #module {
            // The links in the grammar's doc comments start from the module around the grammar.
            #[cfg(doc)]
            use super::*;

            mod __rm { #imports }

            #items
        }
    }
}

/// The contents of `__rm`, which lies two modules below the one where `crate = ...` is written.
fn imports(cx: &Context<'_>) -> TokenStream {
    let runtime = &cx.runtime;
    let spelling = runtime.to_string();
    let (outer_names, path) = match spelling.split(':').next().unwrap_or_default().trim() {
        "" | "crate" | "$crate" => (None, runtime.clone()),
        "super" => (None, quote!(super::super::#runtime)),
        _ => (
            Some(quote!(
                use super::super::*;
            )),
            runtime.clone(),
        ),
    };
    quote! {
        #outer_names
        use #path as __runtime;
        pub(super) use self::__runtime::{__private::kind as __kind, tree as __tree};
    }
}

fn view_struct(cx: &Context<'_>, views: &Views, kind: NodeKindId, view: &View) -> TokenStream {
    let name = ident(cx, &view.name);
    let kind_name = &view.kind_name;
    let docs = match view.docs.is_empty() {
        true => format!("A node of the kind `{kind_name}`."),
        false => view.docs.join("\n\n"),
    };
    // A larger number has been reported: the tables cannot hold it.
    let index = Literal::u16_unsuffixed(kind_number(cx.grammar, kind).try_into().unwrap_or(0));
    let derives = derives();
    let accessors = view.accessors.iter().map(|it| accessor(cx, views, it));
    quote! {
        #[doc = #docs]
        #derives
        pub struct #name<'t> { node: __rm::__tree::Node<'t> }

        impl<'t> #name<'t> {
            /// The kind of the nodes that this is a view of.
            pub const KIND: __rm::__tree::Kind = __rm::__kind(#index, #kind_name);

            /// The view of `node`, if it is of this kind.
            #[inline]
            #[must_use]
            pub fn cast(node: __rm::__tree::Node<'t>) -> ::core::option::Option<Self> {
                (node.kind() == Self::KIND).then_some(Self { node })
            }

            /// The node itself.
            #[inline]
            #[must_use]
            pub const fn node(self) -> __rm::__tree::Node<'t> { self.node }

            #(#accessors)*
        }
    }
}

fn accessor(cx: &Context<'_>, views: &Views, accessor: &Accessor) -> TokenStream {
    let name = ident(cx, &accessor.name);
    let label = &accessor.name.text;
    let ty = match accessor.marked {
        Marked::View(kind) => views.structs[kind].as_ref().map(|view| ident(cx, &view.name)),
        Marked::Choice(choice) => Some(ident(cx, &views.choices[choice].name)),
        Marked::Node => None,
    };
    let mut item = quote!(__rm::__tree::Node<'t>);
    let mut children = quote!(self.node.labelled(#label));
    if let Some(ty) = ty {
        item = quote!(#ty<'t>);
        children = quote!(::core::iter::Iterator::filter_map(#children, #ty::cast));
    }
    if accessor.marks_several {
        let docs = format!("The children with the label `{label}`.");
        return quote! {
            #[doc = #docs]
            #[inline]
            pub fn #name(self) -> impl ::core::iter::Iterator<Item = #item> + ::core::clone::Clone + use<'t> {
                #children
            }
        };
    }
    let docs = format!("The child with the label `{label}`, if there is one.");
    quote! {
        #[doc = #docs]
        #[inline]
        #[must_use]
        pub fn #name(self) -> ::core::option::Option<#item> {
            ::core::iter::Iterator::next(&mut #children)
        }
    }
}

fn choice_enum(cx: &Context<'_>, views: &Views, choice: &Choice) -> TokenStream {
    let name = ident(cx, &choice.name);
    let rule = &cx.definition.rules[choice.rule];
    let docs = match rule.docs.is_empty() {
        true => format!("A node that the rule `{}` makes.", rule.name.text),
        false => rule.docs.clone(),
    };
    let mut variants = Vec::new();
    let mut variant_docs = Vec::new();
    for kind in choice.kinds.iter() {
        let Some(view) = &views.structs[kind] else { continue };
        variants.push(ident(cx, &view.name));
        variant_docs.push(format!("A node of the kind `{}`.", view.kind_name));
    }
    let derives = derives();
    quote! {
        #[doc = #docs]
        #derives
        pub enum #name<'t> {
            #(#[doc = #variant_docs] #variants(#variants<'t>),)*
        }

        impl<'t> #name<'t> {
            /// The view of `node`, if it is of one of these kinds.
            #[inline]
            #[must_use]
            pub fn cast(node: __rm::__tree::Node<'t>) -> ::core::option::Option<Self> {
                match node.kind() {
                    #(#variants::KIND => ::core::option::Option::Some(Self::#variants(#variants { node })),)*
                    _ => ::core::option::Option::None,
                }
            }

            /// The node itself.
            #[inline]
            #[must_use]
            pub const fn node(self) -> __rm::__tree::Node<'t> {
                match self {
                    #(Self::#variants(view) => view.node,)*
                }
            }
        }
    }
}

fn derives() -> TokenStream {
    quote! {
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
    }
}

/// An editor finds the name at its place in the grammar, but no lint calls it unused.
fn ident(cx: &Context<'_>, name: &Name) -> Ident {
    let mut span = cx.span(name.loc);
    // Renaming the rule `stmt` must not give its new spelling to the enum `Stmt`.
    if cx.is_in_editor && cx.definition.rules.iter().any(|rule| rule.name.loc == name.loc) {
        span = editor::just_before(span);
    }
    // An editor renames a label's method only if its name has the label's hygiene too.
    if cx.is_in_editor && is_label(cx, name) {
        span = cx.source.spans[name.loc].0;
    }
    match needs_raw(&name.text) {
        true => Ident::new_raw(&name.text, span),
        false => Ident::new(&name.text, span),
    }
}

fn is_label(cx: &Context<'_>, name: &Name) -> bool {
    let mut alternatives = cx.definition.rules.iter().flat_map(|rule| &rule.alternatives);
    alternatives.any(|alternative| alternative.labels().any(|label| label.name.loc == name.loc))
}
