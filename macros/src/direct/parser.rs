//! The parser as one function that never recurses.

use super::jumps::{Blocks, held, start_at};
use super::reads::Reads;
use crate::context::{Context, number, numbered};
use crate::{recipes, tokens};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use rightmost_generator::direct::{BlockId, BlockKind, Layout, ParserPlan};
use rightmost_generator::grammar::{ProductionId, Symbol, TokenId};
use rightmost_generator::lr::{Automaton, StateId};
use rightmost_generator::support::Id;
use rightmost_generator::tables::closer;

/// `TextGrammar::direct` or `TokenGrammar::direct_tokens`.
pub fn emit(
    cx: &Context<'_>,
    automaton: &Automaton,
    plan: &ParserPlan,
    reads: &Reads,
) -> TokenStream {
    let Context { arguments, error, .. } = cx;
    let parser = Parser {
        cx,
        automaton,
        plan,
        reads,
        spans: cx.uses_spans(),
        contextual: cx.definition.tokens.iter().any(|decl| decl.contextual),
        saves: plan
            .blocks
            .iter()
            .any(|block| matches!(block.kind, BlockKind::Open { has_lookahead: true, .. })),
    };
    let starts = plan.starts.iter().enumerate().rev().map(|(entry, &root)| {
        let (entry, start) = (number(StateId::new(entry)), start_at(root));
        if root == plan.starts[0] { quote!(_ => #start,) } else { quote!(#entry => #start,) }
    });
    let blocks = parser.arrange(&quote!(match __run.entry { #(#starts)* }));
    let bottom = parser.spans.then(|| quote!(__run.keep_span(0, 0, 0);));
    let (signature, lexeme) = match cx.definition.outside_tokens {
        false => (
            quote!(direct(&mut self, __values: &mut __Values #arguments, __run: &mut __rm::Run<__rm::Reader<'src>>, __text: &'src ::core::primitive::str)),
            quote!(),
        ),
        true => (
            quote!(direct_tokens(&mut self, __values: &mut __Values #arguments, __run: &mut __rm::Run<()>, mut __read: impl __rm::FnMut(&Self) -> (__rm::Token, __rm::Span, __Lexeme #arguments))),
            quote!(let mut __payload = __Payload::__Blank;),
        ),
    };
    quote! {
        #[inline]
        #[allow(unused, clippy::all)]
        fn #signature -> __rm::Result<(), __rm::Halt<#error>> {
            let (mut __token, mut __start, mut __end, mut __depth, mut __top) = (0, 0, 0, 0, 0);
            #lexeme
            #bottom
            'full: {
                'refused: { #blocks }
                __rm::rarely();
                return __rm::Err(__rm::Halt::Syntax(__rm::Token(__token), __rm::Span::new(__start, __end)));
            }
            __rm::rarely();
            __rm::Err(__rm::Halt::TooDeep(__rm::Span::new(__start, __end)))
        }
    }
}

struct Parser<'a> {
    cx: &'a Context<'a>,
    automaton: &'a Automaton,
    plan: &'a ParserPlan,
    reads: &'a Reads,
    spans: bool,
    contextual: bool,
    /// Whether an empty production is ever reduced on a lookahead.
    saves: bool,
}

impl Blocks for Parser<'_> {
    fn layout(&self) -> &Layout {
        &self.plan.layout
    }

    fn arity(&self, block: BlockId) -> usize {
        self.plan.blocks[block].held.len()
    }

    fn body(&self, within: BlockId, id: BlockId) -> TokenStream {
        let block = &self.plan.blocks[id];
        let mut values =
            Vec::from_iter(held(block.held.len()).iter().map(ToTokens::to_token_stream));
        let (statements, next) = match block.kind {
            BlockKind::Read(state, next) => (self.read(state), next),
            BlockKind::Dispatch { state, ref arms, otherwise } => {
                let go = |block: Option<BlockId>| {
                    block.map_or(quote!({ break 'refused }), |block| {
                        self.jump(within, block, &values)
                    })
                };
                let arms = arms.iter().map(|(tokens, block)| arm(tokens, go(*block)));
                let (state, otherwise) = (number(state), go(otherwise));
                return quote!(__top = #state; match __token { #(#arms)* _ => #otherwise });
            }
            BlockKind::Goto(ref arms) => {
                let arms = arms.iter().enumerate().map(|(index, (states, block))| {
                    let jump = self.jump(within, *block, &values);
                    if index + 1 == arms.len() { quote!(_ => #jump) } else { arm(states, jump) }
                });
                return quote!(match __run.state(__depth - 1) { #(#arms)* });
            }
            BlockKind::Accept => return quote!(return __rm::Ok(())),
            BlockKind::Spill(next) => {
                let spilt = values.drain(..block.held.len() - self.arity(next));
                let stacks = block.held.iter().map(|&symbol| self.cx.stack(symbol));
                (quote!(#(#stacks.push(#spilt);)*), next)
            }
            BlockKind::Shift(token, state, next) => (self.shift(token, state, &mut values), next),
            BlockKind::Open { state, has_lookahead, next } => {
                let (state, cover) = (number(state), self.cover());
                let save = has_lookahead.then(|| quote!(__run.save(__depth);));
                (quote!(__top = #state; #save #cover), next)
            }
            BlockKind::Reduce(production, next) => (self.reduce(production, &mut values), next),
        };
        let jump = self.jump(within, next, &values);
        quote!(#statements #jump)
    }
}

impl Parser<'_> {
    fn read(&self, state: StateId) -> TokenStream {
        let (arguments, number) = (&self.cx.arguments, number(state));
        let read = if self.cx.definition.outside_tokens {
            quote! {
                let (__found, __span, __lexeme) = __read(self);
                (__token, __start, __end, __payload) = (__found.0, __span.start, __span.end, __lexeme.0);
            }
        } else {
            let general = quote!(__run.read::<Self, __Values #arguments>(self, __text, __end));
            let read = self.reads.own.get(&state).unwrap_or(&general);
            quote! {
                let __found = #read;
                __token = __found.token.0;
                __start = __found.start;
                __end = __found.end;
            }
        };
        let forget = self.saves.then(|| quote!(__run.forget();));
        quote!(__run.reading(__depth, #number); #forget #read)
    }

    fn cover(&self) -> TokenStream {
        let touch = self.contextual.then(|| quote!(__run.touch(__depth);));
        quote!(#touch if !__run.cover(__depth, __top) { break 'full })
    }

    fn shift(&self, token: TokenId, state: StateId, values: &mut Vec<TokenStream>) -> TokenStream {
        let cx = self.cx;
        let opens = closer(cx.definition, cx.grammar, &self.automaton.states[state]).is_some();
        let span = (self.spans || opens).then(|| quote!(__run.keep_span(__depth, __start, __end);));
        let has_value = cx.values.of_token[token].is_some();
        let value = if cx.definition.outside_tokens {
            let variant = numbered("Value", token.index());
            has_value.then(|| quote! {
                let __Payload::#variant(__shifted) = ::core::mem::replace(&mut __payload, __Payload::__Blank) else {
                    __rm::out_of_step()
                };
            })
        } else {
            let failure = quote!(__rm::Halt::Action(__error, __rm::Span::new(__start, __end)));
            tokens::token_value(cx, token, &failure).map(|value| {
                quote! {
                    let __lexeme = &__text[__start..__end];
                    let __shifted = #value;
                }
            })
        };
        values.extend(has_value.then(|| quote!(__shifted)));
        let cover = self.cover();
        quote!(#cover __depth += 1; #span #value)
    }

    /// Leaves the rule's value in `values`, if it travels.
    fn reduce(&self, id: ProductionId, values: &mut Vec<TokenStream>) -> TokenStream {
        let (cx, production) = (self.cx, &self.cx.grammar.productions[id]);
        let travels = |symbol| ParserPlan::travels(cx.grammar, cx.values, symbol);
        let length = production.symbols.len();
        let from_top = (0..length).rev().filter(|&position| travels(production.symbols[position]));
        let in_locals = Vec::from_iter(from_top.take(values.len()));
        let (locals, received) =
            (in_locals.iter().map(|&position| recipes::local(position)), values.drain(..).rev());
        let bind = quote!(#(let #locals = #received;)*);
        let pops = recipes::pops(cx, id, &in_locals);

        let spans =
            cx.recipe_uses_spans(id).then(|| quote!(let __spans = __run.spans(__depth, #length);));
        let (statements, value) = recipes::cook(cx, id, &quote!(__rm::Halt::Action));
        let rule = Symbol::Rule(production.rule);
        let result = value.zip(cx.values.of(rule)).map(|(value, ty)| {
            let (ty, stack) = (cx.ty(ty), cx.stack(rule));
            values.extend(travels(rule).then(|| quote!(__made)));
            if travels(rule) {
                quote!(let __made: #ty = #value;)
            } else {
                quote!(#stack.push(#value);)
            }
        });
        let merge =
            (self.spans && length != 1).then(|| quote!(__run.merge_spans(__depth, #length);));
        quote!(#bind #pops #spans #statements #result #merge __depth = __depth + 1 - #length;)
    }
}

fn arm(ids: &[impl Id], jump: TokenStream) -> TokenStream {
    let numbers = ids.iter().map(|&id| number(id));
    quote!(#(#numbers)|* => #jump)
}
