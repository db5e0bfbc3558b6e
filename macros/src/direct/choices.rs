//! The branches of a written-out parser: on the lookahead, and on the state under a reduction.
//!
//! After a wrong guess the processor waits for each load that the next branch depends on, so the
//! tables here are laid out for few loads rather than few bytes.

use crate::context::number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rightmost_generator::direct::{BlockId, BlockKind, ParserPlan, Row};
use rightmost_generator::lr::StateId;
use rightmost_generator::support::{Id, IdVec};
use std::collections::BTreeMap;

/// Writes the jump to a block, or for none to the report of a syntax error.
pub type Jump<'a> = &'a dyn Fn(Option<BlockId>) -> TokenStream;

/// Marks the cells of the commonest shift, which a plain branch tells from all else.
const COMMON: usize = 1 << 31;

pub struct Choices {
    /// The length of a row: all the tokens, the invalid one too.
    width: usize,
    /// For each state whose family looks its action up, where its row starts. While it is on top,
    /// `__row` says the same.
    row_starts: IdVec<StateId, Option<usize>>,
}

impl Choices {
    pub fn new(plan: &ParserPlan, states: usize, tokens: usize) -> Self {
        let width = tokens + 1;
        let mut row_starts = IdVec::filled(states, None);
        for block in plan.blocks.iter() {
            if let BlockKind::Dispatch(family, rows) = &block.kind
                && rows.len() > 1
            {
                let states = plan.families[*family].iter().enumerate();
                states.for_each(|(row, &state)| row_starts[state] = Some(row * width));
            }
        }
        Self { width, row_starts }
    }

    /// Makes a state that follows a rule the top one.
    pub fn enter(&self, state: StateId) -> TokenStream {
        let row = self.row_starts[state].into_iter();
        let state = number(state);
        quote!(__top = #state; #(__row = #row;)*)
    }

    /// Acts on `__token`. A shift finds its state in `__target`.
    pub fn dispatch(&self, states: &[StateId], rows: &[Row], jump: Jump<'_>) -> TokenStream {
        let [row] = rows else { return self.look_up(states, rows, jump) };
        let arms = row.moves().into_iter().filter(|to| *to != row.otherwise).map(|to| {
            let tokens =
                row.listed.iter().filter(|listed| listed.1 == to).map(|listed| number(listed.0));
            let target = to.target.map(number).into_iter();
            let jump = jump(to.block);
            quote!(#(#tokens)|* => { #(__target = #target;)* #jump })
        });
        let arms = Vec::from_iter(arms);
        let otherwise = jump(row.otherwise.block);
        quote!(match __token { #(#arms)* _ => #otherwise })
    }

    /// A cell holds the number of an arm, and under it the target of a shift; or 0 for the default.
    fn look_up(&self, states: &[StateId], rows: &[Row], jump: Jump<'_>) -> TokenStream {
        let mut shifts = BTreeMap::new();
        for (_, to) in rows.iter().flat_map(|row| &row.listed) {
            *shifts.entry(to.block).or_insert(0) += usize::from(to.target.is_some());
        }
        let common = shifts.iter().max_by_key(|(_, count)| **count).and_then(|(block, _)| *block);
        let others = Vec::from_iter(shifts.into_keys().filter(|block| *block != common));
        let mut cells = vec![0; rows.len() * self.width];
        let mut defaults = BTreeMap::<_, Vec<_>>::new();
        for ((&state, row), cells) in states.iter().zip(rows).zip(cells.chunks_mut(self.width)) {
            defaults.entry(row.otherwise.block).or_default().push(number(state));
            for (token, to) in &row.listed {
                let arm = others.binary_search(&to.block).map_or(COMMON, |arm| (arm + 1) << 16);
                cells[token.index()] = arm | to.target.map_or(0, Id::index);
            }
        }
        let arms = others.iter().enumerate().map(|(arm, &block)| {
            let arm = Literal::usize_unsuffixed(arm + 1);
            let jump = jump(block);
            quote!(#arm => #jump)
        });
        let defaults = defaults.iter().map(|(&block, states)| {
            let jump = jump(block);
            quote!(#(#states)|* => #jump)
        });
        let cells = table(&cells);
        let common = jump(common);
        // The state alone says what its default is, so that branch need not wait for the lexer.
        quote! {
            let __cell = __rm::cell(#cells, __row + __token as ::core::primitive::usize);
            __target = __cell as _;
            if __cell & #COMMON != 0 #common
            if __cell == 0 { match __top { #(#defaults)* _ => __rm::out_of_step() } }
            match __cell >> 16 { #(#arms)* _ => __rm::out_of_step() }
        }
    }

    /// Enters the state that the one under the top leads to, and goes to its code.
    pub fn goto(&self, arms: &[(BlockId, Vec<(StateId, StateId)>)], jump: Jump<'_>) -> TokenStream {
        let shared = arms.iter().any(|(_, states)| states.iter().any(|pair| pair.1 != states[0].1));
        let written = arms.iter().enumerate().map(|(index, (block, states))| {
            let numbers = states.iter().map(|pair| number(pair.0));
            let pattern = if index + 1 == arms.len() { quote!(_) } else { quote!(#(#numbers)|*) };
            let enter = (!shared).then(|| self.enter(states[0].1));
            let jump = jump(Some(*block));
            quote!(#pattern => { #enter #jump })
        });
        let look_up = shared.then(|| {
            let mut tops = vec![0; self.row_starts.len()];
            let mut rows = vec![0; self.row_starts.len()];
            for &(below, target) in arms.iter().flat_map(|arm| &arm.1) {
                tops[below.index()] = target.index();
                rows[below.index()] = self.row_starts[target].unwrap_or(0);
            }
            let rows = rows.iter().any(|&start| start != 0).then(|| table(&rows));
            let rows = rows.map_or(quote!(0), |rows| quote!(__rm::cell(#rows, __below as _)));
            let tops = table(&tops);
            quote!(__top = __rm::cell(#tops, __below as _) as _; __row = #rows;)
        });
        quote!(let __below = __run.state(__depth - 1); #look_up match __below { #(#written)* })
    }
}

/// Numbers of 32 bits in the form that `cell` reads.
pub fn table(numbers: &[usize]) -> Literal {
    Literal::byte_string(&Vec::from_iter(
        numbers.iter().flat_map(|&number| (number as u32).to_le_bytes()),
    ))
}
