//! The parser as one method, `__direct`, that never recurses.
//!
//! The states and the spans of the symbols are on `__stack`, whose depth, top state and lookahead
//! are in the local `__cursor`. The newest values are in the locals `__held0`, `__held1`, ..., and
//! the older ones on `__values`. Each kind of block has a method here that shows what it emits.

use super::choices::Choices;
use super::jumps::{Blocks, held, loop_target};
use super::readers::Readers;
use crate::context::{Context, number};
use crate::reductions::{self, Reduction};
use crate::{drivers, outside_tokens, recipes, tokens, value_stack};
use indexmap::IndexSet;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use rightmost_generator::direct::{BlockId, BlockKind, Goto, HaltKind, Layout, ParserPlan};
use rightmost_generator::grammar::{ProductionId, Symbol, TokenId};
use rightmost_generator::lr::{Automaton, StateId};
use rightmost_generator::support::{Id, IdVec};

pub fn emit(
    cx: &Context<'_>,
    automaton: &Automaton,
    plan: &ParserPlan,
    readers: &Readers,
) -> TokenStream {
    let choices = Choices::new(plan, automaton.states.len(), cx.grammar.tokens.len());
    let parser = Parser { cx, choices, plan, readers, first_alike: reductions::first_alike(cx) };
    let reductions = parser.own_reductions();
    let blocks = parser.arrange(&parser.entry());
    let generics = &cx.method_generics;
    let signature = drivers::signature(cx);
    let text = (!cx.definition.outside_tokens).then(|| quote!(let __text = __input.as_str();));
    quote! {
        #[inline(never)]
        fn __direct #generics #signature {
            #text
            let mut __cursor = __stack.cursor;
            let mut __target = 0;
            let mut __below = __cursor.state();
            let mut __row: ::core::primitive::usize = 0;
            let __halt = 'halt: {
                'full: { #blocks }
                __rm::rarely();
                __rm::Halt::TooDeep
            };
            __stack.cursor = __cursor;
            __halt
        }

        #reductions
    }
}

struct Parser<'a> {
    cx: &'a Context<'a>,
    choices: Choices,
    plan: &'a ParserPlan,
    readers: &'a Readers,
    first_alike: IdVec<ProductionId, ProductionId>,
}

/// The expressions for the values that are in locals, oldest first.
type Held = Vec<TokenStream>;

impl Blocks for Parser<'_> {
    fn layout(&self) -> &Layout {
        &self.plan.layout
    }

    fn receives(&self, block: BlockId) -> Vec<&str> {
        let types = self.plan.blocks[block].held.iter().flat_map(|&it| self.cx.values.of(it));
        types.map(|ty| &*ty.key).collect()
    }

    fn body(&self, within: BlockId, id: BlockId) -> TokenStream {
        let block = &self.plan.blocks[id];
        let mut values =
            Held::from_iter(held(block.held.len()).iter().map(ToTokens::to_token_stream));
        let jump = |target| self.jump(within, target, &values);
        let (statements, next) = match block.kind {
            BlockKind::Read { group, refused, next } => {
                let read = self.readers.name(group);
                let arguments = &self.cx.arguments;
                let refuse = refused.map(jump).into_iter();
                let skips = tokens::acts_on_skips(self.cx).then(|| {
                    quote!(__rm::act_on_skips_if_taken::<Self, __Values #arguments, _>(self, __stack, __input, __cursor.lookahead());)
                });
                let statements = quote! {
                    __cursor.set_lookahead(self.#read(__stack, __input, __cursor));
                    #skips
                    #(if __cursor.lookahead().0 == __rm::Token::REFUSED.0 { __rm::rarely(); #refuse })*
                };
                (statements, next)
            }
            BlockKind::Dispatch(group, ref rows) => {
                return self.choices.dispatch(&self.plan.state_groups[group], rows, &jump);
            }
            BlockKind::Spill(next) => {
                let count = block.held.len() - self.plan.blocks[next].held.len();
                let spilled = Held::from_iter(values.drain(..count));
                (self.spill(&block.held, &spilled), next)
            }
            BlockKind::Shift { token, next } => (self.shift(token, &block.held, &mut values), next),
            BlockKind::PushEmpty(next) => (
                quote!(if !__stack.push_empty(&mut __cursor) {
                    break 'full;
                }),
                next,
            ),
            BlockKind::Reduce { production, goto, next } => {
                let reduce = self.reduce(production, &mut values);
                let goto = match goto {
                    Goto::Static(state) => self.choices.enter(state),
                    Goto::FromShift => quote!(),
                    Goto::FromStack => quote!(__below = __stack.below(__cursor);),
                };
                (quote!(#reduce #goto), next)
            }
            BlockKind::Goto(ref arms) => return self.choices.goto(arms, &jump),
            BlockKind::Halt(kind) => return halt(kind),
        };
        let jump = self.jump(within, next, &values);
        quote!(#statements #jump)
    }
}

impl Parser<'_> {
    /// Chooses the first block by the top state. Where the driver takes over from the tables, it
    /// pops the values that this block holds in locals.
    fn entry(&self) -> TokenStream {
        let starts =
            self.plan.starts.iter().enumerate().map(|(at, &block)| (StateId::new(at), block));
        let arms = starts.chain(self.plan.resumable.iter().copied()).map(|(state, block)| {
            let symbols = &self.plan.blocks[block].held;
            let names = held(symbols.len());
            let pops = symbols.iter().zip(&names).rev().map(|(&symbol, name)| {
                let pop = value_stack::pop(self.cx, symbol);
                quote!(let #name = #pop;)
            });
            let set_row = self.choices.set_row(state);
            let target =
                loop_target(block, &Held::from_iter(names.iter().map(ToTokens::to_token_stream)));
            let state = number(state);
            quote!(#state => { #(#pops)* #set_row #target })
        });
        quote!(match __cursor.state().0 { #(#arms)* _ => __rm::out_of_step() })
    }

    /// Pushes `values`, which are those of the first of `symbols`.
    fn spill(&self, symbols: &[Symbol], values: &[TokenStream]) -> TokenStream {
        symbols
            .iter()
            .zip(values)
            .map(|(&symbol, value)| value_stack::push(self.cx, symbol, value))
            .collect()
    }

    /// Shifts the lookahead, and adds its value to `values`, which are those of `symbols`.
    ///
    /// ```text
    /// __below = __cursor.state();
    /// if !__stack.shift(&mut __cursor, State(__target)) { break 'full }
    /// let __lexeme = lexeme(__text, __stack.latest());
    /// let __shifted = self.__token0(__lexeme);
    /// ```
    fn shift(&self, token: Option<TokenId>, symbols: &[Symbol], values: &mut Held) -> TokenStream {
        let cx = self.cx;
        let is_supplied = token.is_some_and(|token| cx.grammar.tokens[token].is_supplied);
        let method = if is_supplied { quote!(shift_supplied) } else { quote!(shift) };
        let shift = quote! {
            __below = __cursor.state();
            if !__stack.#method(&mut __cursor, __rm::State(__target)) { break 'full }
        };
        let Some(token) = token.filter(|_| !is_supplied) else { return shift };
        let spill = self.spill(symbols, values);
        let fail = fail(quote!(__stack.latest()), quote!(__rm::None));
        let failure = quote!(#spill #fail);
        values.extend(cx.values.of_token[token].is_some().then(|| quote!(__shifted)));
        if cx.definition.outside_tokens {
            let value = outside_tokens::shift_payload(cx, token, &failure);
            return quote!(#shift #value);
        }
        let value = tokens::token_value(cx, token, &failure);
        let has_span =
            cx.grammar.tokens[token].decl.is_some_and(|it| cx.definition.tokens[it].span);
        let span = has_span.then(|| quote!(let __span = __stack.latest();));
        quote!(#shift #span let __lexeme = __rm::lexeme(__text, __stack.latest()); let __shifted = #value;)
    }

    /// Runs a production's actions, and makes one symbol of its symbols on the stack. The rule's
    /// value replaces `values` if it is kept in a local, and is pushed if not. For
    /// `sum "+" product`, with the product in a local:
    ///
    /// ```text
    /// let __reduced = self.__reduce1_given2_returning(__values, __held0);
    /// __stack.reduce_solid(&mut __cursor, 3);
    /// ```
    fn reduce(&self, id: ProductionId, values: &mut Held) -> TokenStream {
        let cx = self.cx;
        let production = &cx.grammar.productions[id];
        let symbols = &production.symbols;
        // An empty production has had its one symbol pushed.
        let count = Literal::usize_unsuffixed(symbols.len().max(1));
        let shrink = match symbols[..] {
            [] | [_] => None,
            [first, ..] if cx.is_solid(first) => {
                Some(quote!(__stack.reduce_solid(&mut __cursor, #count);))
            }
            _ => Some(quote!(__stack.reduce(&mut __cursor, #count);)),
        };
        let Some(method) = self.reduction(id, values.len()) else { return quote!(#shrink) };
        let name = method.name();
        let spans = recipes::uses_spans(cx, id).then(|| quote!(__stack.spans(__cursor, #count),));
        let given = values.drain(..);
        let mut call = quote!(self.#name(__values, #spans #(#given),*));
        if recipes::may_fail(cx, id) {
            let number = number(id);
            let fail = fail(quote!(__span), quote!(__rm::Some(__rm::Production(#number))));
            call = quote!(match #call { __rm::Ok(__value) => __value, __rm::Err((__error, __span)) => { #fail } });
        }
        if !method.returns_value {
            return quote!(#call; #shrink);
        }
        values.push(quote!(__reduced));
        quote!(let __reduced = #call; #shrink)
    }

    /// The method that reduces `id` where so many values are held. None if there is nothing to do.
    fn reduction(&self, id: ProductionId, held: usize) -> Option<Reduction> {
        let production = &self.cx.grammar.productions[id];
        // Of the symbols whose values may be in locals, the last `held` are.
        let is_kept = |symbol| self.plan.is_kept_in_locals(symbol);
        let kept = (0..production.symbols.len()).filter(|&at| is_kept(production.symbols[at]));
        let mut kept = Vec::from_iter(kept);
        let method = Reduction {
            production: self.first_alike[id],
            given: kept.split_off(kept.len() - held),
            returns_value: is_kept(Symbol::Rule(production.rule)),
        };
        (!(method.is_on_stack() && recipes::is_idle(self.cx, id))).then_some(method)
    }

    /// The methods that reduce, but for those that the table driver has too.
    fn own_reductions(&self) -> TokenStream {
        let methods = self.plan.blocks.iter().filter_map(|block| match block.kind {
            BlockKind::Reduce { production, .. } => self.reduction(production, block.held.len()),
            _ => None,
        });
        let methods = IndexSet::<_>::from_iter(methods.filter(|method| !method.is_on_stack()));
        methods.iter().map(|method| method.emit(self.cx)).collect()
    }
}

fn halt(kind: HaltKind) -> TokenStream {
    match kind {
        HaltKind::Accepted => quote!(break 'halt __rm::Halt::Accepted),
        HaltKind::Refused => quote!(__rm::rarely(); break 'halt __rm::Halt::Refused),
        HaltKind::Handover => quote!(break 'halt __rm::Halt::Handover),
    }
}

/// Halts with the action's error in `__error`.
fn fail(span: TokenStream, production: TokenStream) -> TokenStream {
    quote! {
        __rm::rarely();
        break 'halt __rm::Halt::Failed(__rm::Failure { error: __error, span: #span, production: #production })
    }
}
