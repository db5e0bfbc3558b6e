//! The methods that lex the rest of a token. For `[a-z]+`, with some keywords:
//!
//! ```text
//! let mut __at = __start + 1;
//! __at = past_run(__text, __at, &[(b'a', b'z')], true);
//! return (Self::__KEYWORDS0_0.find(__text, __start, __at, NAME), __at)
//! ```

use super::jumps::{Blocks, loop_target};
use super::lexer::Lexer;
use super::lookaheads;
use crate::context::number;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use rightmost_generator::direct::{BlockId, Edge, Keywords, Layout, Scanner, ScannerId};
use rightmost_generator::lexer::{
    Bracket, ByteSet, LexRule, LexRuleId, ModeId, Region, RegionKind,
};
use rightmost_generator::support::Id;

/// More than so many of the 128 ASCII bytes.
const NEARLY_ALL: u32 = 90;

/// The method of a scanner, which gives the token at `__start` and its end.
pub fn method(lexer: &Lexer<'_>, mode: ModeId, id: ScannerId) -> TokenStream {
    let scanner = &lexer.plan.modes[mode].scanners[id];
    let blocks = ScannerBlocks { lexer, mode, scanner };
    let first = BlockId::new(0);
    let body = match &*scanner.blocks {
        [only] if only.edges.is_empty() => blocks.body(first, first),
        _ => blocks.arrange(&loop_target(first, &[])),
    };
    let name = name(mode, id);
    let generics = &lexer.cx.method_generics;
    let offset = quote!(::core::primitive::usize);
    let at = if scanner.first.others { quote!(__start) } else { quote!(__start + 1) };
    quote! {
        #[inline(always)]
        fn #name #generics(
            &self,
            __stack: &mut __rm::Stack,
            __input: &mut __rm::Text<'src>,
            __text: &'src ::core::primitive::str,
            __start: #offset,
        ) -> (__rm::Token, #offset) {
            let mut __at = #at;
            #body
        }
    }
}

/// The keyword tables of a mode, as associated constants.
pub fn keyword_tables(lexer: &Lexer<'_>, mode: ModeId) -> TokenStream {
    let tables = lexer.plan.modes[mode].keywords.values().enumerate().map(|(index, table)| {
        let Keywords { ignore_case, multiplier, displacements, slots } = table;
        let name = keywords_name(mode, index);
        let keys = slots.iter().map(|slot| slot.map_or(0, |(key, _)| key.0));
        let tokens = slots.iter().map(|slot| match *slot {
            Some((_, rule)) => token(&lexer.lexer.rules[rule]),
            None => quote!(__rm::Token::UNDECIDED),
        });
        quote! {
            const #name: __rm::Keywords = __rm::Keywords {
                ignore_case: #ignore_case,
                multiplier: #multiplier,
                displacements: &[#(#displacements),*],
                keys: &[#(#keys),*],
                tokens: &[#(#tokens.0),*],
            };
        }
    });
    tables.collect()
}

struct ScannerBlocks<'a> {
    lexer: &'a Lexer<'a>,
    mode: ModeId,
    scanner: &'a Scanner,
}

impl Blocks for ScannerBlocks<'_> {
    fn layout(&self) -> &Layout {
        &self.scanner.layout
    }

    fn body(&self, within: BlockId, id: BlockId) -> TokenStream {
        let block = &self.scanner.blocks[id];
        let run = (!block.run.is_empty()).then(|| past_run(&quote!(__at), block.run)).into_iter();
        let mut arms = Vec::new();
        let mut class_arms = Vec::new();
        let mut widest = None;
        for (edge, target) in &block.edges {
            let jump = self.jump(within, *target, &[]);
            match edge {
                Edge::Byte(bytes) if bytes.ascii.count_ones() > NEARLY_ALL => {
                    widest = Some((bytes.complement(), jump));
                }
                Edge::Byte(bytes) => {
                    let bytes = pattern(*bytes);
                    arms.push(quote!(#bytes => { __at += 1; #jump }));
                }
                Edge::Character => {
                    arms.push(
                        quote!(0x80..0xFF => { __at = __rm::past_character(__text, __at); #jump }),
                    );
                }
                Edge::Classes(classes) => {
                    let classes = classes.iter().map(|&class| number(class));
                    class_arms.push(quote!((#(#classes)|*, __after) => { __at = __after; #jump }));
                }
                Edge::Text(text) => {
                    let length = text.len();
                    let text = Literal::byte_string(text);
                    let follows = quote!(__text.as_bytes()[__at..].starts_with(#text));
                    arms.push(quote!(_ if #follows => { __at += #length; #jump }));
                }
            }
        }
        arms.extend((!class_arms.is_empty()).then(|| {
            quote!(0x80..0xFF => match __TABLES.class_at(__text, __at) { #(#class_arms)* _ => {} },)
        }));
        // An edge for nearly every byte is the default arm, since the others are quicker to test.
        let otherwise = match &widest {
            Some((others, jump)) => {
                let others = pattern_by_bytes(*others);
                quote!(#others | 0xFF => {} _ => { __at += 1; #jump })
            }
            None => quote!(_ => {}),
        };
        let edges = (!arms.is_empty() || widest.is_some())
            .then(|| quote!(match __rm::byte(__text, __at) { #(#arms)* #otherwise }));
        let mut otherwise = undecided();
        if !block.shorter.is_empty() {
            let shorter = self.found(&block.shorter, otherwise);
            otherwise = quote!(__at -= 1; #shorter);
        }
        let found = self.found(&block.candidates, otherwise);
        quote!(#(__at = #run;)* #edges return #found)
    }
}

impl ScannerBlocks<'_> {
    /// The token and its end, where these candidates have matched up to `__at`. If all are turned
    /// down, the statements `otherwise` give it.
    fn found(&self, candidates: &[LexRuleId], otherwise: TokenStream) -> TokenStream {
        let rules = &self.lexer.lexer.rules;
        let best = self.first_allowed(candidates, otherwise);
        let keywords = &self.lexer.plan.modes[self.mode].keywords;
        let Some(index) = keywords.keys().position(|key| key == candidates) else { return best };
        let table = keywords_name(self.mode, index);
        let find =
            |otherwise: TokenStream| quote!(Self::#table.find(__text, __start, __at, #otherwise));
        match candidates {
            [only] if rules[*only].is_plain_in_code() => {
                let found = find(token(&rules[*only]));
                quote!((#found, __at))
            }
            _ => {
                let found = find(quote!(__rm::Token::END));
                quote!(match #found { __rm::Token::END => #best, __keyword => (__keyword, __at) })
            }
        }
    }

    /// The first candidate whose conditions hold, or else `otherwise`.
    fn first_allowed(&self, candidates: &[LexRuleId], otherwise: TokenStream) -> TokenStream {
        let Some((&id, others)) = candidates.split_first() else { return otherwise };
        let rule = &self.lexer.lexer.rules[id];
        let matched = matched(rule, id);
        if !rule.is_conditional() {
            return matched;
        }
        let id = number(id);
        let token = token(rule);
        let when = quote!(__rm::Hooks::when(self, __rm::LexRule(#id), &__text[__start..__at]));
        let fits = quote!(__stack.can_take(&__TABLES, #token));
        let mut conditions = Vec::from_iter(rule.lookaheads.iter().copied().map(lookaheads::holds));
        conditions.extend(rule.when.then_some(when));
        conditions.extend(rule.contextual.then_some(fits));
        let otherwise = self.first_allowed(others, otherwise);
        quote!(if #(#conditions)&&* { #matched } else { #otherwise })
    }
}

/// The token of `rule` and its end, once it has been extended and has changed the mode. If there
/// is no room for the mode, the tables say so.
fn matched(rule: &LexRule, id: LexRuleId) -> TokenStream {
    let token = token(rule);
    let undecided = undecided();
    let id = number(id);
    let matched = quote!(__rm::Span::new(__start, __at));
    let mut found = quote!((#token, __at));
    if let Some(bracket) = rule.bracket {
        let opens = bracket == Bracket::Opens;
        found = quote!({ __input.count_bracket(#opens); #found });
    }
    if rule.has_skip_action {
        found = quote!({ __input.note_skip(__rm::LexRule(#id), #matched); #found });
    }
    if rule.pop || rule.push.is_some() {
        let pop = rule.pop;
        let push = rule
            .push
            .map(number)
            .map_or(quote!(__rm::None), |it| quote!(__rm::Some(__rm::Mode(#it))));
        let change =
            quote!(__input.change_mode(__start, __rm::ModeChange { pop: #pop, push: #push }));
        found = quote!(if #change { #found } else { #undecided });
    }
    let (end, invalid) = match &rule.region {
        _ if rule.scan => (
            quote!(__rm::scanned_end(self, __rm::LexRule(#id), __text, #matched)),
            quote!(__input.refused_by_scan(#matched)),
        ),
        Some(region @ Region { kind, close, any_case }) => {
            let find_end = match kind {
                RegionKind::Nested { .. } => quote!(nested_end),
                RegionKind::Until { .. } => quote!(until_end),
            };
            let other = region.other_literal();
            (
                quote!(__rm::#find_end(__text, __at, #other, #close, #any_case)),
                quote!(__input.unclosed_region(#matched)),
            )
        }
        None => return found,
    };
    quote!(match #end { __rm::Some(__at) => #found, __rm::None => #invalid })
}

fn undecided() -> TokenStream {
    quote!((__rm::Token::UNDECIDED, __at))
}

/// The token that `rule` makes.
pub fn token(rule: &LexRule) -> TokenStream {
    rule.token.map(number).map_or(quote!(__rm::Token::SKIPPED), |token| quote!(__rm::Token(#token)))
}

/// The pattern of a set of bytes. `0xFF` stands for the end of the text, and is never in it.
pub fn pattern(bytes: ByteSet) -> TokenStream {
    let ranges = bytes.ranges().into_iter().map(|(first, last)| {
        let [from, to] = [first, last.min(0xFE)].map(Literal::byte_character);
        if first == last { quote!(#from) } else { quote!(#from..=#to) }
    });
    quote!(#(#ranges)|*)
}

/// The same with each ASCII byte by itself. rustc tests ranges one after another, but makes one
/// jump table of single bytes.
pub fn pattern_by_bytes(bytes: ByteSet) -> TokenStream {
    let ascii = (0..0x80).filter(|&byte| bytes.contains(byte));
    let ascii = ascii.map(|byte| Literal::byte_character(byte).into_token_stream());
    let patterns = ascii.chain(bytes.others.then(|| quote!(0x80..0xFF)));
    quote!(#(#patterns)|*)
}

/// The end of the run of `bytes` from the offset `from` on.
pub fn past_run(from: &TokenStream, bytes: ByteSet) -> TokenStream {
    let inside = !bytes.others;
    let ascii = if inside { bytes } else { bytes.complement() };
    let ranges = ascii.ranges().into_iter().map(|(first, last)| {
        let [first, last] = [first, last].map(Literal::byte_character);
        quote!((#first, #last))
    });
    quote!(__rm::past_run(__text, #from, &[#(#ranges),*], #inside))
}

/// The name of a scanner's method.
pub fn name(mode: ModeId, scanner: ScannerId) -> Ident {
    format_ident!("__scanner{}_{}", mode.index(), scanner.index())
}

fn keywords_name(mode: ModeId, index: usize) -> Ident {
    format_ident!("__KEYWORDS{}_{index}", mode.index())
}
