//! Writes blocks and the jumps between them as a [`Layout`] has arranged.

use crate::context::numbered;
use proc_macro2::{Ident, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};
use rightmost_generator::direct::{BlockId, Layout};
use rightmost_generator::support::Id;
use std::collections::BTreeMap;

/// Code made of blocks.
pub trait Blocks {
    fn layout(&self) -> &Layout;

    /// The spelling of the type of each value that a block receives.
    fn receives(&self, _block: BlockId) -> Vec<&str> {
        Vec::new()
    }

    /// The statements of `block`, which lies in the labelled block `within`. They find its values
    /// in [`held`] and never fall through.
    fn body(&self, within: BlockId, block: BlockId) -> TokenStream;

    /// Goes on at `target`, handing it `values`.
    fn jump(&self, within: BlockId, target: BlockId, values: &[TokenStream]) -> TokenStream {
        let layout = self.layout();
        let names = held(values.len());
        let values = (!values.is_empty()).then(|| quote!((#(#values,)*))).into_iter();
        if !layout.has_label(target) {
            let values = values.map(|values| quote!(let (#(#names,)*) = #values;));
            let body = self.body(within, target);
            quote!({ #(#values)* #body })
        } else if layout.goes_round(within, target) {
            // Otherwise rustc would keep a drop flag for each hub, and set them all in every round.
            let hub = hub(target);
            quote!({ __next = #hub #((__rm::ManuallyDrop::new(#values)))*; continue 'hub })
        } else {
            let label = label(target);
            quote!({ break #label #(#values)* })
        }
    }

    /// All the blocks. `start` gives the [`hub`] at which to begin.
    fn arrange(&self, start: &TokenStream) -> TokenStream {
        let layout = self.layout();
        let mut types = BTreeMap::new();
        let mut variants = Vec::new();
        let mut nests = Vec::new();
        for nest in &layout.nests {
            let mut patterns = Vec::new();
            let mut arms = Vec::new();
            for &block in nest.iter().filter(|&&block| layout.hubs.contains(block)) {
                let name = numbered("At", block.index());
                let hub = hub(block);
                let label = label(block);
                let received = self.receives(block);
                let fresh = numbered("T", types.len());
                patterns.push(quote!(#hub { .. }));
                if received.is_empty() {
                    variants.push(quote!(#name));
                    arms.push(quote!(#hub => break #label));
                } else {
                    let ty = types.entry(received).or_insert(fresh);
                    variants.push(quote!(#name(#ty)));
                    arms.push(quote!(#hub(__carried) => break #label __rm::ManuallyDrop::into_inner(__carried)));
                }
            }
            arms.extend((layout.nests.len() > 1).then(|| quote!(_ => __rm::out_of_step())));
            let mut code = quote!(match __next { #(#arms,)* });
            for &block in nest {
                let names = held(self.receives(block).len());
                let label = label(block);
                let body = self.body(block, block);
                code = quote!(let (#(#names,)*) = #label: { #code }; #body);
            }
            nests.push(quote!(#(#patterns)|* => { #code }));
        }
        let types = types.values();
        quote! {
            enum __Hub<#(#types),*> { #(#variants),* }
            let mut __next = #start;
            'hub: loop { match __next { #(#nests)* } }
        }
    }
}

/// The locals in which a block finds its values.
pub fn held(count: usize) -> Vec<Ident> {
    (0..count).map(|index| numbered("held", index)).collect()
}

/// Tells the head of the loop to go to `block`.
pub fn hub(block: BlockId) -> TokenStream {
    let name = numbered("At", block.index());
    quote!(__Hub::#name)
}

fn label(block: BlockId) -> TokenStream {
    let tick = Punct::new('\'', Spacing::Joint);
    let name = format_ident!("b{}", block.index());
    quote!(#tick #name)
}
