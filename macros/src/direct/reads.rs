//! How each state of a written-out parser reads its lookahead.
//!
//! A state that expects few kinds of token gets a lexer of its own for just their first bytes.
//! Once that is inlined, the optimiser joins the two choices, of token and of action, into one.
//! Any other byte goes to the whole lexer, so the tokens are the same either way.

use super::lexer::{Lexer, pattern};
use crate::context::{Context, numbered};
use proc_macro2::TokenStream;
use quote::quote;
use rightmost_generator::direct::{BlockKind, ParserPlan};
use rightmost_generator::grammar::TokenSet;
use rightmost_generator::lexer::ModeId;
use rightmost_generator::lr::{Automaton, StateId};
use rightmost_generator::support::Id;
use std::collections::BTreeMap;

/// How many blocks of the lexer may be copied into the parser, so that it still fits the caches.
const BUDGET: usize = 500;

pub struct Reads {
    /// The expression that gives a `Quick` from `__end` on, for the states with a lexer of their own.
    pub own: BTreeMap<StateId, TokenStream>,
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
            BlockKind::Read(state, _) => Some(state),
            _ => None,
        });
        let mut wishes = Vec::from_iter(reading.map(|id| {
            let state = &automaton.states[id];
            let mut expected =
                TokenSet::of(cx.grammar.tokens.len(), state.shifts.iter().map(|shift| shift.0));
            state.reductions.iter().for_each(|reduction| _ = expected.union(&reduction.lookahead));
            let wanted =
                |rule| lexer.lexer.rules[rule].token.is_some_and(|token| expected.contains(token));
            let needed = Vec::from_iter(
                (0..scanners.len()).filter(|&index| scanners[index].finds.iter().any(wanted)),
            );
            (
                2 + needed.iter().map(|&index| scanners[index].blocks.len()).sum::<usize>(),
                needed,
                id,
            )
        }));
        wishes.sort();

        let (mut spent, mut known) = (0, BTreeMap::new());
        for (cost, needed, state) in wishes {
            spent += cost;
            if spent > BUDGET {
                break;
            }
            let name = numbered("read", known.len());
            let name = known.entry(needed).or_insert_with_key(|needed| {
                reads.methods.extend(method(cx, lexer, &name, needed));
                name
            });
            reads.own.insert(state, quote!(self.#name(__run, __text, __end)));
        }
        reads
    }
}

fn method(
    cx: &Context<'_>,
    lexer: &Lexer<'_>,
    name: &proc_macro2::Ident,
    needed: &[usize],
) -> TokenStream {
    let (Context { method_generics, arguments, .. }, mode) = (cx, ModeId::new(0));
    let plan = &lexer.plan.modes[mode];
    let arms = needed.iter().map(|&index| {
        let (first, scan) = (
            pattern(plan.scanners[index].first),
            lexer.scan(mode, index, &quote!(__run.horizon())),
        );
        quote!(#first => #scan,)
    });
    let blanks = lexer.blanks(plan);
    quote! {
        #[inline(always)]
        #[allow(unused)]
        fn #name #method_generics(
            &self,
            __run: &mut __rm::Run<__rm::Reader<'src>>,
            __text: &'src ::core::primitive::str,
            __position: ::core::primitive::usize,
        ) -> __rm::Quick {
            #blanks
            let (__token, __end) = match __first { #(#arms)* _ => (__rm::Quick::UNDECIDED, __start) };
            if __token.0 < __rm::Quick::SKIPPED.0 {
                return __rm::Quick { token: __token, start: __start, end: __end };
            }
            __rm::rarely();
            __run.read::<Self, __Values #arguments>(self, __text, __position)
        }
    }
}
