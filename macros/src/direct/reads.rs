//! How each state of a written-out parser reads its lookahead.
//!
//! A state that expects few kinds of token gets a lexer of its own for just their first bytes.
//! Once that is inlined, the optimiser joins the two choices, of token and of action, into one.
//! Any other byte goes to the whole lexer, so the tokens are the same either way.

use super::lexer::Lexer;
use crate::context::{Context, numbered};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use rightmost_generator::direct::{BlockKind, FamilyId, ParserPlan};
use rightmost_generator::grammar::TokenSet;
use rightmost_generator::lexer::ModeId;
use rightmost_generator::lr::Automaton;
use rightmost_generator::support::Id;
use std::collections::BTreeMap;

/// How many blocks of the lexer may be copied into the parser, so that it still fits the caches.
const BUDGET: usize = 500;

pub struct Reads {
    /// The method of each state that has a lexer of its own. It stands in for `Run::read`.
    pub own: BTreeMap<FamilyId, Ident>,
    pub methods: TokenStream,
}

impl Reads {
    pub fn new(
        cx: &Context<'_>,
        automaton: &Automaton,
        plan: &ParserPlan,
        lexer: Option<&Lexer<'_>>,
    ) -> Self {
        let mut reads = Self { own: BTreeMap::new(), methods: TokenStream::new() };
        let Some(lexer) = lexer.filter(|lexer| lexer.plan.modes.len() == 1) else { return reads };
        let scanners = &lexer.plan.modes[ModeId::new(0)].scanners;
        let reading = plan.blocks.iter().filter_map(|block| match block.kind {
            BlockKind::Read(family, next) => Some((family, next)),
            _ => None,
        });
        let mut wishes = Vec::from_iter(reading.map(|(id, next)| {
            let mut expected = TokenSet::new(cx.grammar.tokens.len());
            for state in plan.families[id].iter().map(|&state| &automaton.states[state]) {
                state.shifts.iter().for_each(|shift| _ = expected.insert(shift.0));
                state
                    .reductions
                    .iter()
                    .for_each(|reduction| _ = expected.union(&reduction.lookahead));
            }
            let by_table =
                matches!(&plan.blocks[next].kind, BlockKind::Dispatch(_, rows) if rows.len() > 1);
            let wanted =
                |rule| lexer.lexer.rules[rule].token.is_some_and(|token| expected.contains(token));
            let needed = Vec::from_iter(
                (0..scanners.len()).filter(|&index| scanners[index].finds.iter().any(wanted)),
            );
            (
                2 + needed.iter().map(|&index| scanners[index].blocks.len()).sum::<usize>(),
                (needed, by_table),
                id,
            )
        }));
        wishes.sort();
        if wishes.iter().map(|wish| wish.0).sum::<usize>() > BUDGET {
            return reads;
        }

        let (mut spent, mut known) = (0, BTreeMap::new());
        for (cost, needed, state) in wishes {
            spent += cost;
            if spent > BUDGET {
                break;
            }
            let name = numbered("read", known.len());
            let name = known.entry(needed).or_insert_with_key(|needed| {
                reads.methods.extend(method(cx, lexer, &name, &needed.0, needed.1));
                name
            });
            reads.own.insert(state, name.clone());
        }
        reads
    }
}

fn method(
    cx: &Context<'_>,
    lexer: &Lexer<'_>,
    name: &Ident,
    needed: &[usize],
    by_table: bool,
) -> TokenStream {
    let (Context { method_generics, arguments, .. }, mode) = (cx, ModeId::new(0));
    let plan = &lexer.plan.modes[mode];
    let found = lexer.first_byte(
        mode,
        needed,
        by_table,
        &quote!(__run.horizon()),
        &quote!(_ => (__rm::Quick::UNDECIDED, __start)),
    );
    let blanks = lexer.blanks(plan);
    quote! {
        #[inline(always)]
        fn #name #method_generics(
            &self,
            __run: &mut __rm::Run<__rm::Reader<'src>>,
            __text: &'src ::core::primitive::str,
            __depth: ::core::primitive::usize,
            __top: ::core::primitive::u16,
        ) -> ::core::primitive::u16 {
            let __position = __run.span.end;
            #blanks
            let (__token, __end) = #found;
            if __token.0 < __rm::Quick::SKIPPED.0 {
                __run.reading(__depth, __top);
                return __run.found(__rm::Quick { token: __token, start: __start, end: __end });
            }
            __rm::rarely();
            __run.read::<Self, __Values #arguments>(self, __depth, __top)
        }
    }
}
