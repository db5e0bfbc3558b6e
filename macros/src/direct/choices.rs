//! The two branches of a directly coded parser: on the lookahead, and on the state under a rule.
//!
//! After a wrong guess the processor waits for each load that the next branch depends on, so the
//! tables here are laid out for few loads rather than few bytes.

use crate::context::number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rightmost_generator::direct::{BlockId, BlockKind, GotoArm, ParserPlan, Row};
use rightmost_generator::lr::StateId;
use rightmost_generator::support::{Id, IdVec};
use std::collections::BTreeMap;

/// Writes the jump to a block.
pub type Jump<'a> = &'a dyn Fn(BlockId) -> TokenStream;

/// Marks the cells of the commonest shift, which a plain branch tells from all else.
const COMMON: u32 = 1 << 31;

pub struct Choices {
    /// The length of a row: all the tokens, the invalid one too.
    width: usize,
    /// For each state whose group looks its action up, where its row starts. While the state is on
    /// top, the local `__row` says the same.
    row_starts: IdVec<StateId, Option<usize>>,
}

impl Choices {
    pub fn new(plan: &ParserPlan, states: usize, tokens: usize) -> Self {
        let width = tokens + 1;
        let mut row_starts = IdVec::filled(states, None);
        for block in plan.blocks.iter() {
            if let BlockKind::Dispatch(group, rows) = &block.kind
                && rows.len() > 1
            {
                let states = plan.state_groups[*group].iter().enumerate();
                states.for_each(|(row, &state)| row_starts[state] = Some(row * width));
            }
        }
        Self { width, row_starts }
    }

    /// Sets `__row` for `state`, if it has a row.
    pub fn set_row(&self, state: StateId) -> Option<TokenStream> {
        self.row_starts[state].map(|start| quote!(__row = #start;))
    }

    /// Ends a reduction by making `state` the top one.
    pub fn enter(&self, state: StateId) -> TokenStream {
        let set_row = self.set_row(state);
        let state = number(state);
        quote!(__cursor.goto(__rm::State(#state)); #set_row)
    }

    /// Acts on the lookahead. A shift finds the state to enter in `__target`.
    ///
    /// ```text
    /// match __cursor.lookahead().0 {
    ///     3 => { __target = 5; /* shift */ }
    ///     _ => { /* the default reduction, or the error */ }
    /// }
    /// ```
    pub fn dispatch(&self, states: &[StateId], rows: &[Row], jump: Jump<'_>) -> TokenStream {
        let [row] = rows else { return self.look_up(states, rows, jump) };
        let mut tokens_by_move = BTreeMap::<_, Vec<_>>::new();
        row.listed
            .iter()
            .for_each(|&(token, to)| tokens_by_move.entry(to).or_default().push(number(token)));
        let arms = tokens_by_move.into_iter().map(|(to, tokens)| {
            let target = to.target.map(number).into_iter();
            let jump = jump(to.block);
            quote!(#(#tokens)|* => { #(__target = #target;)* #jump })
        });
        let arms = Vec::from_iter(arms);
        let otherwise = jump(row.otherwise);
        quote!(match __cursor.lookahead().0 { #(#arms)* _ => #otherwise })
    }

    /// The dispatch of a group of operand states, by a table with a row for each. A cell is 0 for
    /// the state's default. Otherwise its low half is the target of a shift, and its high half is
    /// [`COMMON`] or the number of an arm.
    ///
    /// ```text
    /// let __cell = cell(TABLE, __row + lookahead);
    /// __target = __cell as u16;
    /// if __cell & COMMON != 0 { /* shift a binary operator */ }
    /// if __cell == 0 { match state { /* the default reduction of each */ } }
    /// match __cell >> 16 { 1 => { /* shift `)` */ } .. }
    /// ```
    fn look_up(&self, states: &[StateId], rows: &[Row], jump: Jump<'_>) -> TokenStream {
        let mut shift_counts = BTreeMap::new();
        for (_, to) in rows.iter().flat_map(|row| &row.listed) {
            *shift_counts.entry(to.block).or_insert(0) += usize::from(to.target.is_some());
        }
        let common = shift_counts.iter().max_by_key(|(_, count)| **count).map(|(block, _)| *block);
        let others =
            Vec::from_iter(shift_counts.into_keys().filter(|&block| Some(block) != common));
        let mut cells = vec![0; rows.len() * self.width];
        let mut defaults = BTreeMap::<_, Vec<_>>::new();
        for ((&state, row), cells) in states.iter().zip(rows).zip(cells.chunks_mut(self.width)) {
            defaults.entry(row.otherwise).or_default().push(number(state));
            for (token, to) in &row.listed {
                let arm =
                    others.binary_search(&to.block).map_or(COMMON, |arm| (arm as u32 + 1) << 16);
                cells[token.index()] = arm | to.target.map_or(0, |target| target.index() as u32);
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
        let common = common.map(jump).map(|jump| quote!(if __cell & #COMMON != 0 #jump));
        // The state alone says what its default is, so that branch need not wait for the lexer.
        quote! {
            let __cell = __rm::cell(#cells, __row + __cursor.lookahead().0 as ::core::primitive::usize);
            __target = __cell as _;
            #common
            if __cell == 0 { match __cursor.state().0 { #(#defaults)* _ => __rm::out_of_step() } }
            match __cell >> 16 { #(#arms)* _ => __rm::out_of_step() }
        }
    }

    /// The goto after a reduction: enters the state that `__below` leads to, and goes to its
    /// code. Where an arm serves several states of a group, tables say which is entered.
    ///
    /// ```text
    /// match __below.0 {
    ///     4 => { __cursor.goto(State(7)); /* the code of state 7 */ }
    ///     _ => { __cursor.goto(State(2)); /* the code of state 2 */ }
    /// }
    /// ```
    pub fn goto(&self, arms: &[GotoArm], jump: Jump<'_>) -> TokenStream {
        let by_table = arms.iter().any(|arm| arm.gotos.iter().any(|goto| goto.1 != arm.gotos[0].1));
        let branches = arms.iter().enumerate().map(|(index, GotoArm { block, gotos })| {
            let belows = gotos.iter().map(|goto| number(goto.0));
            let pattern = if index + 1 == arms.len() { quote!(_) } else { quote!(#(#belows)|*) };
            let enter = (!by_table).then(|| self.enter(gotos[0].1));
            let jump = jump(*block);
            quote!(#pattern => { #enter #jump })
        });
        let enter = by_table.then(|| self.enter_by_table(arms));
        quote!(#enter match __below.0 { #(#branches)* })
    }

    fn enter_by_table(&self, arms: &[GotoArm]) -> TokenStream {
        let gotos = || arms.iter().flat_map(|arm| &arm.gotos);
        let length = gotos().map(|(below, _)| below.index() + 1).max().unwrap_or(0);
        let mut targets = vec![0; length];
        let mut rows = vec![0; length];
        for &(below, target) in gotos() {
            targets[below.index()] = target.index() as u32;
            rows[below.index()] = self.row_starts[target].unwrap_or(0) as u32;
        }
        let rows = rows.iter().any(|&start| start != 0).then(|| table(&rows));
        let row = rows.map_or(quote!(0), |rows| quote!(__rm::cell(#rows, __below.0 as _) as _));
        let targets = table(&targets);
        quote!(__cursor.goto(__rm::State(__rm::cell(#targets, __below.0 as _) as _)); __row = #row;)
    }
}

/// Numbers in the form that `cell` reads.
pub fn table(numbers: &[u32]) -> Literal {
    Literal::byte_string(&Vec::from_iter(numbers.iter().flat_map(|number| number.to_le_bytes())))
}
