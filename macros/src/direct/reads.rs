//! How each state of a written-out parser reads its lookahead.
//!
//! In a small grammar, each gets a lexer of its own for the first bytes of the tokens it expects.
//! Once that is inlined, the optimiser joins the two choices, of token and of action, into one.
//! Any other byte goes to the whole lexer, so the tokens are the same either way.

use super::lexer::Lexer;
use crate::context::{Context, numbered};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use rightmost_generator::direct::{BlockKind, FamilyId, ParserPlan, ScannerId};
use rightmost_generator::grammar::TokenSet;
use rightmost_generator::lexer::ModeId;
use rightmost_generator::lr::Automaton;
use rightmost_generator::support::Id;
use std::collections::BTreeMap;

/// How many blocks of the lexer may be copied into the parser. In a larger grammar the copies
/// cost more in the caches than they save, and all its states call the whole lexer.
const BUDGET: usize = 500;

pub struct Reads {
    /// The method that stands in for `Run::read` in each family of states; for all or for none.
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
        let wishes = Vec::from_iter(reading.map(|(id, next)| {
            let mut expected = TokenSet::new(cx.grammar.tokens.len());
            for state in plan.families[id].iter().map(|&state| &automaton.states[state]) {
                state.shifts.iter().for_each(|shift| _ = expected.insert(shift.0));
                state
                    .reductions
                    .iter()
                    .for_each(|reduction| _ = expected.union(&reduction.lookahead));
            }
            let wanted =
                |rule| lexer.lexer.rules[rule].token.is_some_and(|token| expected.contains(token));
            let needed = scanners.ids().filter(|&index| scanners[index].finds.iter().any(wanted));
            let by_table =
                matches!(&plan.blocks[next].kind, BlockKind::Dispatch(_, rows) if rows.len() > 1);
            (id, Vec::from_iter(needed), by_table)
        }));
        let cost = |needed: &[ScannerId]| {
            2 + needed.iter().map(|&index| scanners[index].blocks.len()).sum::<usize>()
        };
        if wishes.iter().map(|(_, needed, _)| cost(needed)).sum::<usize>() > BUDGET {
            return reads;
        }

        let mut known = BTreeMap::new();
        for (family, needed, by_table) in wishes {
            let name = numbered("read", known.len());
            let name = known.entry((needed, by_table)).or_insert_with_key(|(needed, _)| {
                reads.methods.extend(method(cx, lexer, &name, needed, by_table));
                name
            });
            reads.own.insert(family, name.clone());
        }
        reads
    }
}

fn method(
    cx: &Context<'_>,
    lexer: &Lexer<'_>,
    name: &Ident,
    needed: &[ScannerId],
    by_table: bool,
) -> TokenStream {
    let Context { method_generics, arguments, .. } = cx;
    let mode = ModeId::new(0);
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
            __position: ::core::primitive::usize,
            __depth: ::core::primitive::usize,
            __top: ::core::primitive::u16,
        ) -> (::core::primitive::u16, __rm::Span) {
            #blanks
            let (__token, __end) = #found;
            if __token.0 < __rm::Quick::SKIPPED.0 {
                __run.reading(__depth, __top);
                return (__token.0, __rm::Span::new(__start, __end));
            }
            __rm::rarely();
            __run.span.end = __position;
            (__run.read::<Self, __Values #arguments>(self, __depth, __top), __run.span)
        }
    }
}
