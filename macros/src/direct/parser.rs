//! The parser as one function that never recurses.

use super::choices::Choices;
use super::jumps::{Blocks, held, hub};
use super::reads::Reads;
use crate::context::{Context, number};
use crate::{recipes, reductions, tokens};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use rightmost_generator::direct::{BlockId, BlockKind, FamilyId, Layout, ParserPlan};
use rightmost_generator::grammar::{ProductionId, Symbol, TokenId};
use rightmost_generator::lr::{Automaton, StateId};
use rightmost_generator::support::Id;

/// `TextGrammar::direct` or `TokenGrammar::direct_tokens`.
pub fn emit(
    cx: &Context<'_>,
    automaton: &Automaton,
    plan: &ParserPlan,
    reads: &Reads,
) -> TokenStream {
    let Context { arguments, error, .. } = cx;
    let local = !reads.own.is_empty();
    let span = if local { quote!(__span) } else { quote!(__run.span) };
    let parser = Parser {
        span: span.clone(),
        cx,
        choices: Choices::new(plan, automaton.states.len(), cx.grammar.tokens.len()),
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
        let state = number(StateId::new(entry));
        let start = hub(root);
        if entry == 0 { quote!(_ => #start,) } else { quote!(#state => #start,) }
    });
    let blocks = parser.arrange(&quote!(match __run.entry { #(#starts)* }));
    let declare = local.then(|| quote!(let mut __span = __run.span;));
    let bottom = parser.spans.then(|| quote!(__run.keep_span(0, #span);));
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
        #[inline(always)]
        fn #signature -> __rm::Result<(), __rm::Halt<#error>> {
            let mut __token = 0;
            let mut __depth = 0;
            let mut __top = __run.entry;
            let mut __target = 0;
            let mut __row: ::core::primitive::usize = 0;
            #declare
            #lexeme
            #bottom
            'full: {
                'refused: { #blocks }
                __rm::rarely();
                return __rm::Err(__rm::Halt::Syntax(__rm::Token(__token), #span));
            }
            __rm::rarely();
            __rm::Err(__rm::Halt::TooDeep(#span))
        }
    }
}

struct Parser<'a> {
    cx: &'a Context<'a>,
    /// Where the lookahead's span is: in a local if the lexer is inlined, and else in memory.
    span: TokenStream,
    choices: Choices,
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

    fn receives(&self, block: BlockId) -> Vec<&str> {
        let types =
            self.plan.blocks[block].held.iter().flat_map(|&symbol| self.cx.values.of(symbol));
        types.map(|ty| &*ty.key).collect()
    }

    fn body(&self, within: BlockId, id: BlockId) -> TokenStream {
        let block = &self.plan.blocks[id];
        let mut values =
            Vec::from_iter(held(block.held.len()).iter().map(ToTokens::to_token_stream));
        let jump = |block: Option<BlockId>| match block {
            Some(block) => self.jump(within, block, &values),
            None => quote!({ break 'refused }),
        };
        let (statements, next) = match block.kind {
            BlockKind::Read(family, next) => (self.read(family), next),
            BlockKind::Dispatch(family, ref rows) => {
                return self.choices.dispatch(&self.plan.families[family], rows, &jump);
            }
            BlockKind::Goto(ref arms) => return self.choices.goto(arms, &jump),
            BlockKind::Accept => return quote!(return __rm::Ok(())),
            BlockKind::Spill(next) => {
                let spilt = values.drain(..block.held.len() - self.plan.blocks[next].held.len());
                let stacks = block.held.iter().map(|&symbol| self.cx.stack(symbol));
                (quote!(#(#stacks.push(#spilt);)*), next)
            }
            BlockKind::Shift { token, opens, next } => {
                (self.shift(token, opens, &mut values), next)
            }
            BlockKind::Open { has_lookahead, next } => {
                let save = has_lookahead.then(|| quote!(__run.save(__depth);));
                let cover = self.cover();
                (quote!(#save #cover), next)
            }
            BlockKind::Reduce(production, landing, next) => {
                let reduce = self.reduce(production, &mut values);
                let landing = landing.map(|state| self.choices.enter(state));
                (quote!(#reduce #landing), next)
            }
        };
        let jump = self.jump(within, next, &values);
        quote!(#statements #jump)
    }
}

impl Parser<'_> {
    fn read(&self, family: FamilyId) -> TokenStream {
        let arguments = &self.cx.arguments;
        let read = match self.reads.own.get(&family) {
            _ if self.cx.definition.outside_tokens => quote! {
                __run.reading(__depth, __top);
                let (__found, __span, __lexeme) = __read(self);
                (__token, __run.span, __payload) = (__found.0, __span, __lexeme.0);
            },
            Some(own) => {
                quote!((__token, __span) = self.#own(__run, __text, __span.end, __depth, __top);)
            }
            None => {
                quote!(__token = __run.read::<Self, __Values #arguments>(self, __depth, __top);)
            }
        };
        let forget = self.saves.then(|| quote!(__run.forget();));
        quote!(#forget #read)
    }

    fn cover(&self) -> TokenStream {
        let touch = self.contextual.then(|| quote!(__run.touch(__depth);));
        quote!(#touch if !__run.cover(__depth, __top) { break 'full })
    }

    fn shift(
        &self,
        token: Option<TokenId>,
        opens: bool,
        values: &mut Vec<TokenStream>,
    ) -> TokenStream {
        let cx = self.cx;
        let cover = self.cover();
        let at = &self.span;
        let span = (self.spans || opens).then(|| quote!(__run.keep_span(__depth, #at);));
        let value = token.map(|token| {
            values.extend(cx.values.of_token[token].is_some().then(|| quote!(__shifted)));
            if cx.definition.outside_tokens {
                let failure = quote!(__rm::Halt::Action(__error, #at));
                return crate::outside_tokens::shift_payload(cx, token, &failure);
            }
            let value = tokens::token_value(cx, token, &quote!(__rm::Halt::Action(__error, #at)));
            quote!(let __lexeme = __rm::lexeme(__text, #at); let __shifted = #value;)
        });
        quote!(#cover __top = __target; __depth += 1; #span #value)
    }

    /// Leaves the rule's value in `values`, if it travels.
    fn reduce(&self, id: ProductionId, values: &mut Vec<TokenStream>) -> TokenStream {
        let cx = self.cx;
        let production = &self.cx.grammar.productions[id];
        let travels = |symbol| self.plan.travels(symbol);
        let length = production.symbols.len();
        let merge =
            (self.spans && length != 1).then(|| quote!(__run.merge_spans(__depth, #length);));
        let shrink = quote!(#merge __depth = __depth + 1 - #length;);
        if values.is_empty()
            && !travels(Symbol::Rule(production.rule))
            && reductions::is_idle(cx, id)
        {
            return shrink;
        }
        let from_top = (0..length).rev().filter(|&position| travels(production.symbols[position]));
        let in_locals = Vec::from_iter(from_top.take(values.len()));
        let locals = in_locals.iter().map(|&position| recipes::local(position));
        let received = values.drain(..).rev();
        let bind = quote!(#(let #locals = #received;)*);
        let pops = recipes::pops(cx, id, &in_locals);

        let spans =
            cx.recipe_uses_spans(id).then(|| quote!(let __spans = __run.spans(__depth, #length);));
        let (statements, value) = recipes::cook(cx, id, &quote!(__rm::Halt::Action));
        let rule = Symbol::Rule(production.rule);
        let result = value.zip(cx.values.of(rule)).map(|(value, ty)| {
            let ty = cx.ty(ty);
            let stack = cx.stack(rule);
            values.extend(travels(rule).then(|| quote!(__made)));
            if travels(rule) {
                quote!(let __made: #ty = #value;)
            } else {
                quote!(#stack.push(#value);)
            }
        });
        quote!(#bind #pops #spans #statements #result #shrink)
    }
}
