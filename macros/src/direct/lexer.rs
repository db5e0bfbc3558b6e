//! The lexer as Rust: a dispatch on the first byte, and a method for what follows each.

use super::jumps::{Blocks, hub};
use crate::context::{Context, number};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use rightmost_generator::direct::{
    BlockId, ByteSet, Keywords, Layout, LexerPlan, ModePlan, Scanner, ScannerId, Step,
};
use rightmost_generator::lexer::{self, LexRule, LexRuleId, ModeId};
use rightmost_generator::support::Id;

pub struct Lexer<'a> {
    pub cx: &'a Context<'a>,
    pub lexer: &'a lexer::Lexer,
    pub plan: &'a LexerPlan,
}

impl Lexer<'_> {
    /// `TextGrammar::quick`, and the methods that it calls.
    pub fn emit(&self) -> (TokenStream, TokenStream) {
        let mut modes = Vec::new();
        let mut methods = TokenStream::new();
        let generics = &self.cx.method_generics;
        let text = quote!(&'src ::core::primitive::str);
        let offset = quote!(::core::primitive::usize);
        for (mode, plan) in self.plan.modes.entries() {
            for (index, scanner) in plan.scanners.entries() {
                if self.single_byte(plan, scanner).is_none() {
                    let blocks = ScannerBlocks { lexer: self, mode, plan, scanner };
                    let name = scanner_name(mode, index);
                    let body = blocks.arrange(&hub(BlockId::new(0)));
                    methods.extend(quote! {
                        #[inline(always)]
                        fn #name #generics(&self, __text: #text, __start: #offset) -> (__rm::Token, #offset) {
                            let mut __at = __start + 1;
                            #body
                        }
                    });
                }
            }
            for (index, table) in plan.keywords.values().enumerate() {
                methods.extend(self.keywords(keywords_name(mode, index), table));
            }
            let all = Vec::from_iter(plan.scanners.ids());
            let rest = quote!(0xFF => (__rm::Token::END, __start), _ => return __rm::Quick::undecided(__position));
            let found = self.first_byte(mode, &all, false, &quote!(__horizon), &rest);
            let mode = number(mode);
            let blanks = self.blanks(plan);
            modes.push(quote!(#mode => loop {
                #blanks
                let (__token, __end) = #found;
                if __token != __rm::Quick::SKIPPED {
                    return __rm::Quick { token: __token, start: __start, end: __end };
                }
                __position = __end;
            },));
        }
        let mode = if modes.len() == 1 { quote!(0) } else { quote!(__mode.0) };
        let quick = quote! {
            #[inline(always)]
            fn quick(&self, __text: #text, mut __position: #offset, __mode: __rm::Mode, __horizon: #offset) -> __rm::Quick {
                match #mode { #(#modes)* _ => __rm::Quick::undecided(__position) }
            }
        };
        (quick, methods)
    }

    /// Statements that pass over blanks from `__position` on, binding `__start` and its byte `__first`.
    pub fn blanks(&self, plan: &ModePlan) -> TokenStream {
        let blank = pattern(plan.blanks);
        let run = past_run(&quote!(__start + 1), plan.blanks);
        let is_blank = match u64::try_from(plan.blanks.ascii) {
            Ok(set) => quote!(__rm::among(__first, #set)),
            Err(_) => quote!(let #blank = __first),
        };
        // Most gaps are no wider than one byte, which two guessable branches settle soonest.
        let skip = (!plan.blanks.is_empty()).then(|| {
            quote! {
                if #is_blank {
                    __start += 1;
                    __first = __rm::byte(__text, __start);
                    if #is_blank {
                        __start = #run;
                        __first = __rm::byte(__text, __start);
                    }
                }
            }
        });
        quote! {
            let mut __start = __position;
            let mut __first = __rm::byte(__text, __start);
            #skip
        }
    }

    /// The token at `__start` and its end, by one of these scanners or else by the arms `rest`.
    ///
    /// Tokens of one byte are found `by_table` where a branch on each would only be made again.
    pub fn first_byte(
        &self,
        mode: ModeId,
        scanners: &[ScannerId],
        by_table: bool,
        horizon: &TokenStream,
        rest: &TokenStream,
    ) -> TokenStream {
        let plan = &self.plan.modes[mode];
        let mut arms = Vec::new();
        let mut singles = vec![0; 256];
        for &index in scanners {
            let scanner = &plan.scanners[index];
            match self.single_byte(plan, scanner).and_then(|rule| rule.token).filter(|_| by_table) {
                Some(token) => {
                    let bytes =
                        scanner.first.ranges().into_iter().flat_map(|(first, last)| first..=last);
                    bytes.for_each(|byte| singles[usize::from(byte)] = token.index());
                }
                None => {
                    let first = pattern(scanner.first);
                    let scan = self.scan(mode, index, horizon);
                    arms.push(quote!(#first => #scan,));
                }
            }
        }
        let by_branches = quote!(match __first { #(#arms)* #rest });
        if !by_table {
            return by_branches;
        }
        let singles = super::choices::table(&singles);
        quote!(match __rm::cell(#singles, __first as _) {
            0 => #by_branches,
            __single => (__rm::Token(__single as _), __start + 1),
        })
    }

    /// The token at `__start` and its end, where its first byte belongs to this scanner.
    fn scan(&self, mode: ModeId, index: ScannerId, horizon: &TokenStream) -> TokenStream {
        let plan = &self.plan.modes[mode];
        let name = scanner_name(mode, index);
        let scanner = &plan.scanners[index];
        match self.single_byte(plan, scanner).map(token) {
            Some(token) => quote!((#token, __start + 1)),
            None if scanner.may_overrun => quote! {
                if __start < #horizon { (__rm::Quick::UNDECIDED, __start) } else { self.#name(__text, __start) }
            },
            None => quote!(self.#name(__text, __start)),
        }
    }

    /// The token of a scanner that has nothing more to read or ask.
    fn single_byte(&self, plan: &ModePlan, scanner: &Scanner) -> Option<&LexRule> {
        let [block] = &*scanner.blocks else { return None };
        let [rule] = block.exit[..] else { return None };
        let rule = &self.lexer.rules[rule];
        let done = block.run.is_empty() && block.steps.is_empty() && !block.unsure;
        (done && is_plain(rule) && !plan.keywords.contains_key(&block.exit)).then_some(rule)
    }

    fn keywords(&self, name: Ident, table: &Keywords) -> TokenStream {
        let Keywords { ignore_case, multiplier, displacements, slots } = table;
        let keys = slots.iter().map(|slot| slot.map_or(0, |(key, _)| key));
        let tokens = slots.iter().map(|slot| match slot.map(|(_, rule)| &self.lexer.rules[rule]) {
            Some(rule) if is_plain(rule) => token(rule),
            _ => quote!(__rm::Quick::UNDECIDED),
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
    }
}

struct ScannerBlocks<'a> {
    lexer: &'a Lexer<'a>,
    mode: ModeId,
    plan: &'a ModePlan,
    scanner: &'a Scanner,
}

impl Blocks for ScannerBlocks<'_> {
    fn layout(&self) -> &Layout {
        &self.scanner.layout
    }

    fn body(&self, within: BlockId, id: BlockId) -> TokenStream {
        let block = &self.scanner.blocks[id];
        let run = (!block.run.is_empty()).then(|| past_run(&quote!(__at), block.run)).into_iter();
        let arms = block.steps.iter().map(|(step, target)| {
            let jump = self.jump(within, *target, &[]);
            match step {
                Step::Byte(bytes) => {
                    let bytes = pattern(*bytes);
                    quote!(#bytes => { __at += 1; #jump })
                }
                Step::Character => quote!(0x80..0xFF => { __at = __rm::past_character(__text, __at); #jump }),
                Step::Text(text) => {
                    let length = text.len();
                    let text = Literal::byte_string(text);
                    quote!(_ if __text.as_bytes()[__at..].starts_with(#text) => { __at += #length; #jump })
                }
            }
        });
        let unsure =
            block.unsure.then(|| quote!(0x80..0xFF => return (__rm::Quick::UNDECIDED, __at),));
        let exit = self.exit(&block.exit);
        quote! {
            #(__at = #run;)*
            match __rm::byte(__text, __at) { #(#arms)* #unsure _ => return #exit }
        }
    }
}

impl ScannerBlocks<'_> {
    /// The token and its end, where these rules have matched up to `__at`.
    fn exit(&self, rules: &[LexRuleId]) -> TokenStream {
        let all = &self.lexer.lexer.rules;
        let arguments = &self.lexer.cx.arguments;
        let undecided = quote!((__rm::Quick::UNDECIDED, __at));
        let plain = rules.iter().rev().fold(undecided.clone(), |otherwise, &id| {
            let rule = &all[id];
            let id = number(id);
            let token = token(rule);
            let found = match rule.scan {
                _ if rule.needs_tables() => undecided.clone(),
                true => quote!(__rm::scanned::<Self, __Values #arguments>(self, __rm::LexRule(#id), #token, __text, (__start, __at))),
                false => quote!((#token, __at)),
            };
            let holds = quote!(__rm::TextGrammar::<__Values #arguments>::when(self, __rm::LexRule(#id), &__text[__start..__at]));
            if rule.when && !rule.needs_tables() { quote!(if #holds { #found } else { #otherwise }) } else { found }
        });
        let Some(index) = self.plan.keywords.keys().position(|key| key == rules) else {
            return plain;
        };
        let table = keywords_name(self.mode, index);
        let find =
            |otherwise: TokenStream| quote!(Self::#table.find(__text, __start, __at, #otherwise));
        match rules {
            [only] if is_plain(&all[*only]) => {
                let found = find(token(&all[*only]));
                quote!((#found, __at))
            }
            _ => {
                let found = find(quote!(__rm::Token::END));
                quote!(match #found { __rm::Token::END => #plain, __keyword => (__keyword, __at) })
            }
        }
    }
}

fn is_plain(rule: &LexRule) -> bool {
    !(rule.when || rule.scan || rule.needs_tables())
}

fn token(rule: &LexRule) -> TokenStream {
    rule.token.map(number).map_or(quote!(__rm::Quick::SKIPPED), |token| quote!(__rm::Token(#token)))
}

/// The pattern of a set of ASCII bytes.
fn pattern(bytes: ByteSet) -> TokenStream {
    let ranges = bytes.ranges().into_iter().map(|(first, last)| quote!(#first..=#last));
    quote!(#(#ranges)|*)
}

fn past_run(from: &TokenStream, bytes: ByteSet) -> TokenStream {
    let inside = !bytes.others;
    let ranges = if inside { bytes } else { bytes.complement() }.ranges();
    let ranges = ranges.into_iter().map(|(first, last)| quote!((#first, #last)));
    quote!(__rm::past_run(__text, #from, &[#(#ranges),*], #inside))
}

fn scanner_name(mode: ModeId, scanner: ScannerId) -> Ident {
    format_ident!("__scanner{}_{}", mode.index(), scanner.index())
}

fn keywords_name(mode: ModeId, index: usize) -> Ident {
    format_ident!("__KEYWORDS{}_{index}", mode.index())
}
