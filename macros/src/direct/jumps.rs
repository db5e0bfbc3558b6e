//! Writes blocks and the jumps between them as a [`Layout`] has arranged.

use crate::context::numbered;
use proc_macro2::{Ident, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};
use rightmost_generator::direct::{BlockId, Layout};
use rightmost_generator::support::Id;

/// Code made of blocks.
pub trait Blocks {
    fn layout(&self) -> &Layout;

    /// How many values a block receives.
    fn arity(&self, _block: BlockId) -> usize {
        0
    }

    /// The statements of `block`, which lies in the labelled block `within`. They find its values
    /// in [`held`] and never fall through.
    fn body(&self, within: BlockId, block: BlockId) -> TokenStream;

    /// Goes on at `target`, handing it `values`.
    fn jump(&self, within: BlockId, target: BlockId, values: &[TokenStream]) -> TokenStream {
        let (layout, values) = (self.layout(), quote!((#(#values,)*)));
        if !layout.has_label(target) {
            let (names, body) = (held(self.arity(target)), self.body(within, target));
            let bind = (!names.is_empty()).then(|| quote!(let (#(#names,)*) = #values;));
            quote!({ #bind #body })
        } else if layout.is_backward(within, target) {
            let hub = hub(target);
            quote!({ __next = __Hub::#hub(__rm::ManuallyDrop::new(#values)); continue 'hub })
        } else {
            let label = label(target);
            quote!({ break #label #values })
        }
    }

    /// All the blocks. `start` says at which of the roots to begin, by way of [`start_at`].
    fn arrange(&self, start: &TokenStream) -> TokenStream {
        let layout = self.layout();
        let (hubs, labels): (Vec<_>, Vec<_>) =
            layout.hubs.iter().map(|&block| (hub(block), label(block))).unzip();
        let mut code = quote!(match __next { #(__Hub::#hubs(__carried) => break #labels __rm::ManuallyDrop::into_inner(__carried),)* });
        for &block in &layout.labelled {
            let (names, label, body) =
                (held(self.arity(block)), label(block), self.body(block, block));
            code = quote!(let (#(#names,)*) = #label: { #code }; #body);
        }
        quote! {
            enum __Hub<#(#hubs),*> { #(#hubs(#hubs)),* }
            let mut __next = #start;
            'hub: loop { #code }
        }
    }
}

/// The locals in which a block finds its values.
pub fn held(count: usize) -> Vec<Ident> {
    (0..count).map(|index| numbered("held", index)).collect()
}

/// Names a root to begin at.
pub fn start_at(root: BlockId) -> TokenStream {
    let hub = hub(root);
    quote!(__Hub::#hub(__rm::ManuallyDrop::new(())))
}

fn hub(block: BlockId) -> Ident {
    numbered("At", block.index())
}

fn label(block: BlockId) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("b{}", block.index()));
    quote!(#tick #name)
}
