//! Writes blocks, and the jumps between them, as a [`Layout`] has arranged.
//!
//! A jump hands over the values that its target holds in locals. It takes one of three forms:
//!
//! ```text
//! { let (__held0,) = (__shifted,); /* the block */ }     to a block without a label
//! break 'b7 (__shifted,)                                 forward
//! { __next = __Jump::__To7(..(__shifted,)); continue 'jump }     backward
//! ```

use crate::context::numbered;
use indexmap::IndexSet;
use proc_macro2::{Ident, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};
use rightmost_generator::direct::{BlockId, Layout};
use rightmost_generator::support::Id;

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
        if !layout.has_label(target) {
            let body = self.body(within, target);
            let names = held(values.len());
            let bind = (!values.is_empty()).then(|| quote!(let (#(#names,)*) = (#(#values,)*);));
            quote!({ #bind #body })
        } else if layout.needs_loop_jump(within, target) {
            let next = loop_target(target, values);
            quote!({ __next = #next; continue 'jump })
        } else {
            let label = label(target);
            let values = (!values.is_empty()).then(|| quote!((#(#values,)*)));
            quote!({ break #label #values })
        }
    }

    /// All the blocks. `start` gives the [`loop_target`] at which to begin.
    fn arrange(&self, start: &TokenStream) -> TokenStream {
        let layout = self.layout();
        // The enum is generic in what its variants carry, so that it need not name the user's types.
        let mut carried_types = IndexSet::new();
        let mut variants = Vec::new();
        let mut groups = Vec::new();
        for group in &layout.label_groups {
            let mut patterns = Vec::new();
            let mut arms = Vec::new();
            for &block in group.iter().filter(|&&block| layout.loop_targets.contains(block)) {
                let name = variant(block);
                let label = label(block);
                let received = self.receives(block);
                patterns.push(quote!(__Jump::#name { .. }));
                if received.is_empty() {
                    variants.push(quote!(#name));
                    arms.push(quote!(__Jump::#name => break #label));
                } else {
                    let ty = numbered("T", carried_types.insert_full(received).0);
                    variants.push(quote!(#name(#ty)));
                    arms.push(quote!(__Jump::#name(__carried) => break #label __rm::ManuallyDrop::into_inner(__carried)));
                }
            }
            arms.extend((layout.label_groups.len() > 1).then(|| quote!(_ => __rm::out_of_step())));
            let mut code = quote!(match __next { #(#arms,)* });
            for &block in group {
                let names = held(self.receives(block).len());
                let bind = (!names.is_empty()).then(|| quote!(let (#(#names,)*) =));
                let label = label(block);
                let body = self.body(block, block);
                code = quote!(#bind #label: { #code }; #body);
            }
            groups.push(match layout.label_groups.len() {
                1 => code,
                _ => quote!(#(#patterns)|* => { #code }),
            });
        }
        let types = (0..carried_types.len()).map(|index| numbered("T", index));
        let round = match &groups[..] {
            [only] => only.clone(),
            _ => quote!(match __next { #(#groups)* }),
        };
        quote! {
            enum __Jump<#(#types),*> { #(#variants),* }
            let mut __next = #start;
            'jump: loop { #round }
        }
    }
}

/// The locals in which a block finds its values.
pub fn held(count: usize) -> Vec<Ident> {
    (0..count).map(|index| numbered("held", index)).collect()
}

/// The value of `__next` that sends the head of the loop to `block` with `values`.
pub fn loop_target(block: BlockId, values: &[TokenStream]) -> TokenStream {
    let name = variant(block);
    // Without `ManuallyDrop`, rustc would keep a drop flag for each variant, and set them all in
    // every round.
    let carried = (!values.is_empty()).then(|| quote!((__rm::ManuallyDrop::new((#(#values,)*)))));
    quote!(__Jump::#name #carried)
}

fn variant(block: BlockId) -> Ident {
    numbered("To", block.index())
}

fn label(block: BlockId) -> TokenStream {
    let tick = Punct::new('\'', Spacing::Joint);
    let name = format_ident!("b{}", block.index());
    quote!(#tick #name)
}
