//! The branches of a written-out parser: on the lookahead, and on the state under a reduction.

use crate::context::number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rightmost_generator::direct::{BlockId, Move, Row};
use rightmost_generator::lr::StateId;
use rightmost_generator::support::Id;
use std::collections::BTreeMap;

/// Writes the jump to a block, or for none to the report of a syntax error.
pub type Jump<'a> = &'a dyn Fn(Option<BlockId>) -> TokenStream;

/// The sizes of the tables that some choices are looked up in.
pub struct Choices {
    pub states: usize,
    /// The invalid token included.
    pub tokens: usize,
}

impl Choices {
    /// Acts on `__token`. A shift finds its state in `__target`.
    pub fn dispatch(&self, states: &[StateId], rows: &[Row], jump: Jump<'_>) -> TokenStream {
        let [row] = rows else { return self.look_up(states, rows, jump) };
        let arms = row.moves().into_iter().filter(|to| *to != row.otherwise).map(|to| {
            let tokens =
                row.listed.iter().filter(|listed| listed.1 == to).map(|listed| number(listed.0));
            let (target, jump) = (to.target.map(number).into_iter(), jump(to.block));
            quote!(#(#tokens)|* => { #(__target = #target;)* #jump })
        });
        let (arms, otherwise) = (Vec::from_iter(arms), jump(row.otherwise.block));
        quote!(match __token { #(#arms)* _ => #otherwise })
    }

    fn look_up(&self, states: &[StateId], rows: &[Row], jump: Jump<'_>) -> TokenStream {
        let mut arm_of =
            BTreeMap::from_iter(rows.iter().flat_map(Row::moves).map(|to| (to.block, 0)));
        arm_of.values_mut().enumerate().for_each(|(arm, slot)| *slot = arm);
        let cell = |to: Move| arm_of[&to.block] << 16 | to.target.map_or(0, Id::index);
        let (mut row_starts, mut cells) = (vec![0; self.states], Vec::new());
        for (state, row) in states.iter().zip(rows) {
            let start = cells.len();
            row_starts[state.index()] = start;
            cells.resize(start + self.tokens, cell(row.otherwise));
            row.listed.iter().for_each(|&(token, to)| cells[start + token.index()] = cell(to));
        }
        let arms = arm_of.iter().rev().map(|(&block, &arm)| {
            let (jump, number) = (jump(block), Literal::usize_unsuffixed(arm));
            if arm == 0 { quote!(_ => #jump) } else { quote!(#number => #jump) }
        });
        let [row_starts, cells] = [row_starts, cells].map(|numbers| table(&numbers));
        quote! {
            let __cell = __rm::cell(#cells, __rm::cell(#row_starts, __top as _) + __token as ::core::primitive::usize);
            __target = __cell as _;
            match __cell >> 16 { #(#arms)* }
        }
    }

    /// Sets `__top` by the state under it, and goes to its code.
    pub fn goto(&self, arms: &[(BlockId, Vec<(StateId, StateId)>)], jump: Jump<'_>) -> TokenStream {
        let below = quote!(__run.state(__depth - 1));
        let shared = arms.iter().any(|(_, states)| states.iter().any(|pair| pair.1 != states[0].1));
        let written = arms.iter().enumerate().map(|(index, (block, states))| {
            let numbers = states.iter().map(|pair| number(pair.0));
            let pattern = if index + 1 == arms.len() { quote!(_) } else { quote!(#(#numbers)|*) };
            let (top, jump) =
                ((!shared).then(|| number(states[0].1)).into_iter(), jump(Some(*block)));
            quote!(#pattern => { #(__top = #top;)* #jump })
        });
        let look_up = shared.then(|| {
            let mut targets = vec![0; self.states];
            arms.iter()
                .flat_map(|arm| &arm.1)
                .for_each(|(below, target)| targets[below.index()] = target.index());
            let targets = table(&targets);
            quote!(__top = __rm::cell(#targets, __below as _) as _;)
        });
        quote!(let __below = #below; #look_up match __below { #(#written)* })
    }
}

/// Numbers of 32 bits in the form that `cell` reads.
pub fn table(numbers: &[usize]) -> Literal {
    Literal::byte_string(&Vec::from_iter(
        numbers.iter().flat_map(|&number| (number as u32).to_le_bytes()),
    ))
}
