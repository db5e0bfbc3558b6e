//! How each state of a directly coded parser reads its lookahead.
//!
//! In a large grammar, all call the whole lexer, `__read`. In a small one, each group of states gets
//! a *reader* of its own for the first bytes of the tokens that it expects. After a JSON key:
//!
//! ```text
//! let (__token, __end) = match __first {
//!     b':' => (Token(7), __start + 1),
//!     _ => (Token::UNDECIDED, __start),    // call `__read`
//! };
//! ```
//!
//! Once that is inlined, the optimiser joins the two choices, of token and of action, into one.

use super::lexer::{Caller, Lexer};
use crate::context::{Context, numbered};
use crate::drivers;
use indexmap::IndexSet;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use rightmost_generator::direct::{BlockKind, GroupId, ParserPlan, ScannerId};
use rightmost_generator::grammar::TokenSet;
use rightmost_generator::lexer::ModeId;
use rightmost_generator::lr::Automaton;
use rightmost_generator::support::Id;
use std::collections::BTreeMap;

/// How many blocks of the lexer may be copied into the parser. In a larger grammar the copies cost
/// more in the caches than they save.
const BUDGET: usize = 500;

#[derive(Default)]
pub struct Readers {
    /// The reader of each group: of all or of none.
    names: BTreeMap<GroupId, Ident>,
    pub methods: TokenStream,
}

/// What tells one reader from another.
#[derive(PartialEq, Eq, Hash)]
struct Reader {
    scanners: Vec<ScannerId>,
    caller: Caller,
    /// Whether `recover` must check its token before the state acts on it.
    is_checked: bool,
}

impl Readers {
    pub fn new(
        cx: &Context<'_>,
        automaton: &Automaton,
        plan: &ParserPlan,
        lexer: Option<&Lexer<'_>>,
    ) -> Self {
        let Some(lexer) =
            lexer.filter(|it| it.plan.modes.len() == 1 && cx.grammar.implications.is_empty())
        else {
            return Self::default();
        };
        let scanners = &lexer.plan.modes[ModeId::new(0)].scanners;
        let mut wanted = Vec::new();
        for block in plan.blocks.iter() {
            let BlockKind::Read { group, refused, next } = block.kind else { continue };
            let expected = expected_tokens(cx, automaton, plan, group);
            let is_expected =
                |rule| lexer.lexer.rules[rule].token.is_some_and(|it| expected.contains(it));
            let needed = scanners
                .entries()
                .filter(|(_, it)| !it.first.others && it.finds.iter().any(is_expected));
            let caller = match &plan.blocks[next].kind {
                BlockKind::Dispatch(_, rows) if rows.len() > 1 => Caller::ReaderForTable,
                _ => Caller::Reader,
            };
            let scanners = needed.map(|(id, _)| id).collect();
            wanted.push((group, Reader { scanners, caller, is_checked: refused.is_some() }));
        }
        let cost = |reader: &Reader| {
            2 + reader.scanners.iter().map(|&id| scanners[id].blocks.len()).sum::<usize>()
        };
        if wanted.iter().map(|(_, reader)| cost(reader)).sum::<usize>() > BUDGET {
            return Self::default();
        }

        let mut distinct = IndexSet::new();
        let name = |number| numbered("reader", number);
        let names = wanted
            .into_iter()
            .map(|(group, it)| (group, name(distinct.insert_full(it).0)))
            .collect();
        let methods =
            distinct.iter().enumerate().map(|(number, it)| reader(lexer, &name(number), it));
        Self { names, methods: methods.collect() }
    }

    /// The method by which the states of `group` read.
    pub fn name(&self, group: GroupId) -> Ident {
        self.names.get(&group).cloned().unwrap_or_else(|| format_ident!("__read"))
    }
}

/// A method that reads a lookahead. `head` ends with its name.
pub fn method(cx: &Context<'_>, head: &TokenStream, body: &TokenStream) -> TokenStream {
    let generics = &cx.method_generics;
    let input = drivers::input_type(cx);
    quote! {
        #head #generics(&self, __stack: &mut __rm::Stack, __input: &mut #input, __cursor: __rm::Cursor) -> __rm::Token {
            #body
        }
    }
}

fn expected_tokens(
    cx: &Context<'_>,
    automaton: &Automaton,
    plan: &ParserPlan,
    group: GroupId,
) -> TokenSet {
    let mut expected = cx.grammar.no_tokens();
    for state in plan.state_groups[group].iter().map(|&state| &automaton.states[state]) {
        for &(token, _) in &state.shifts {
            expected.insert(token);
        }
        for reduction in &state.reductions {
            expected.union(&reduction.lookahead);
        }
    }
    expected
}

fn reader(lexer: &Lexer<'_>, name: &Ident, reader: &Reader) -> TokenStream {
    let mode = ModeId::new(0);
    let blanks = lexer.blanks(mode);
    let found = lexer.first_byte(mode, &reader.scanners, reader.caller);
    let end_read = match reader.is_checked {
        true => quote!(__stack.end_read(__token, __span)),
        false => quote!(__stack.end_read_to_shift(__token, __span)),
    };
    // A skip that starts like an expected token must not be matched again: it may have changed the mode.
    let scanners = &lexer.plan.modes[mode].scanners;
    let mut rules = reader.scanners.iter().flat_map(|&scanner| scanners[scanner].finds.iter());
    let has_layout = lexer.cx.grammar.layout.is_some();
    let after_skip = (has_layout || rules.any(|rule| lexer.lexer.rules[rule].token.is_none()))
        .then(|| {
            let read_on = lexer.end_read();
            quote!(if __token.0 == __rm::Token::SKIPPED.0 { return #read_on; })
        });
    // The margin has been passed, and must not be lexed as though it were inside the line.
    let after_margin = has_layout.then(|| quote!(__stack.read_from(__start);));
    let begin_read = lexer.begin_read();
    let body = quote! {
        #begin_read
        #blanks
        let (__token, __end) = #found;
        if __token.is_real() {
            let __span = __rm::Span::new(__start, __end);
            return #end_read;
        }
        #after_skip
        __rm::rarely();
        #after_margin
        self.__read(__stack, __input, __cursor)
    };
    method(lexer.cx, &quote!(#[inline(always)] fn #name), &body)
}
