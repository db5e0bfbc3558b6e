//! The whole lexer as a method, `__read`, which gives the next lookahead. For numbers, `+` and spaces:
//!
//! ```text
//! /* pass over spaces to `__start`, whose byte is `__first` */
//! let (__token, __end) = match __first {
//!     b'+' => (Token(3), __start + 1),
//!     b'0' | b'1' | .. => self.__scanner0_1(..),
//!     0xFF => (Token::END, __start),
//!     _ => (Token::UNDECIDED, __start),    // the tables will say what is wrong
//! };
//! __input.end_read(..)    // calls `__read` again if the match is skipped
//! ```

use super::{choices, lookaheads, readers, scanners};
use crate::context::{Context, number};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use rightmost_generator::direct::{Column, LexerPlan, Scanner, ScannerId};
use rightmost_generator::lexer::{self, LexRule, ModeId};
use rightmost_generator::support::Id;

/// The most blocks of a scanner that is inlined in `__read`.
const MAX_LIGHT_BLOCKS: usize = 6;

pub struct Lexer<'a> {
    pub cx: &'a Context<'a>,
    pub lexer: &'a lexer::Lexer,
    pub plan: &'a LexerPlan,
}

/// Who chooses a scanner by the first byte.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Caller {
    /// `__read`.
    WholeLexer,
    /// The reader of states that branch on the token.
    Reader,
    /// The reader of states that look their action up. They would gain nothing from a branch for
    /// each token of one byte, so a table tells those apart.
    ReaderForTable,
}

/// Whether a scanner needs so many registers that `__read` should not pay for saving them.
fn is_heavy(scanner: &Scanner) -> bool {
    let runs = scanner.blocks.iter().filter(|block| !block.run.is_empty()).count();
    runs > 1 || scanner.blocks.len() > MAX_LIGHT_BLOCKS || scanner.first.others
}

impl Lexer<'_> {
    /// `__read`, and the scanners, lookaheads and keyword tables that it uses.
    pub fn emit(&self) -> TokenStream {
        let mut items = lookaheads::methods(self);
        let mut modes = Vec::new();
        for (mode, plan) in self.plan.modes.entries() {
            let longer =
                plan.scanners.entries().filter(|(_, it)| self.single_byte(mode, it).is_none());
            for (id, scanner) in longer {
                items.extend(scanners::method(self, mode, id));
                items.extend(is_heavy(scanner).then(|| self.read_by_scanner(mode, id)));
            }
            items.extend(scanners::keyword_tables(self, mode));
            let blanks = self.blanks(mode);
            let all = Vec::from_iter(plan.scanners.ids());
            let found = self.first_byte(mode, &all, Caller::WholeLexer);
            modes.push(quote!({ #blanks (__start, #found) }));
        }
        let found = match &modes[..] {
            [only] => only.clone(),
            _ => {
                let numbers = self.plan.modes.ids().map(number);
                quote!(match __input.mode().0 { #(#numbers => #modes)* _ => __rm::out_of_step() })
            }
        };
        let end_read = self.end_read();
        let begin_read = self.begin_read();
        let body = quote! {
            #begin_read
            let (__start, (__token, __end)) = #found;
            #end_read
        };
        let name = self.read_of_text();
        let read = readers::method(self.cx, &quote!(#[inline(never)] fn #name), &body);
        if !self.cx.grammar.implications.is_empty() {
            let body = quote!(__input.read_or_imply(&__TABLES, self, __stack, __cursor, |__stack, __input| self.#name(__stack, __input, __cursor)));
            items.extend(readers::method(self.cx, &quote!(#[inline(never)] fn __read), &body));
        }
        quote!(#read #items)
    }

    /// The method that reads the next token of the text. With implied tokens, `__read` wraps it.
    fn read_of_text(&self) -> TokenStream {
        if self.cx.grammar.implications.is_empty() { quote!(__read) } else { quote!(__read_text) }
    }

    /// Statements that bind `__text`, and the `__position` from which the next token is read.
    pub fn begin_read(&self) -> TokenStream {
        let margin = self.cx.grammar.layout.is_some().then(|| {
            quote! {
                let __rm::Some(__position) = __input.past_usual_margin(&__TABLES, __position) else {
                    return __input.read_at_margin(self, __stack, __position);
                };
            }
        });
        quote! {
            let __text = __input.as_str();
            let __position = __stack.begin_read(__cursor);
            #margin
        }
    }

    /// Statements that pass over blanks from `__position` on, binding `__start` and its byte `__first`.
    pub fn blanks(&self, mode: ModeId) -> TokenStream {
        let blanks = self.plan.modes[mode].blanks;
        let is_blank = match u64::try_from(blanks.ascii) {
            Ok(set) => quote!(__rm::among(__first, #set)),
            Err(_) => {
                let pattern = scanners::pattern(blanks);
                quote!(let #pattern = __first)
            }
        };
        let run = scanners::past_run(&quote!(__start + 1), blanks);
        // Most gaps are no wider than one byte, which two guessable branches settle soonest.
        let skip = (!blanks.is_empty()).then(|| {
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

    /// The token at `__start` and its end, by one of these scanners.
    pub fn first_byte(&self, mode: ModeId, scanners: &[ScannerId], caller: Caller) -> TokenStream {
        let mut arms = Vec::new();
        let mut tokens_by_byte = vec![0; 256];
        for &id in scanners {
            let scanner = &self.plan.modes[mode].scanners[id];
            match self.single_byte(mode, scanner).and_then(|rule| rule.token) {
                Some(token)
                    if caller == Caller::ReaderForTable && scanner.column == Column::Any =>
                {
                    for byte in (0..=u8::MAX).filter(|&byte| scanner.first.contains(byte)) {
                        tokens_by_byte[usize::from(byte)] = token.index() as u32;
                    }
                }
                _ if caller == Caller::WholeLexer && is_heavy(scanner) => {
                    let first = arm_head(scanner);
                    let name = read_name(mode, id);
                    arms.push(quote!(#first => return self.#name(__stack, __input, __start),));
                }
                _ => {
                    let first = arm_head(scanner);
                    let scan = self.scan(mode, id);
                    arms.push(quote!(#first => #scan,));
                }
            }
        }
        let has_layout = self.cx.grammar.layout.is_some();
        if has_layout && mode == ModeId::default() {
            arms.push(quote!(b'\n' | b'\r' => __input.line_break(&__TABLES, __start),));
        }
        // Under `layout`, the end of the text may first end a line.
        let end = (caller == Caller::WholeLexer && !has_layout)
            .then(|| quote!(0xFF => (__rm::Token::END, __start),));
        let by_branch =
            quote!(match __first { #(#arms)* #end _ => (__rm::Token::UNDECIDED, __start) });
        if caller != Caller::ReaderForTable {
            return by_branch;
        }
        let table = choices::table(&tokens_by_byte);
        quote!(match __rm::cell(#table, __first as _) {
            0 => #by_branch,
            __single => (__rm::Token(__single as _), __start + 1),
        })
    }

    /// Gives the lookahead, once `__token` has been matched from `__start` to `__end`.
    pub fn end_read(&self) -> TokenStream {
        let mut scanners = self.plan.modes.iter().flat_map(|mode| mode.scanners.iter());
        let is_plain = self.plan.modes.len() == 1
            && self.cx.grammar.layout.is_none()
            && self.lexer.rules.iter().all(LexRule::is_plain)
            && !scanners.any(|scanner| scanner.may_overrun);
        let span = quote!(__rm::Span::new(__start, __end));
        let read = self.read_of_text();
        quote!(__input.end_read::<#is_plain, _>(self, __stack, __token, #span, Self::#read))
    }

    /// The rest of `__read` for one scanner, as a method of its own.
    fn read_by_scanner(&self, mode: ModeId, id: ScannerId) -> TokenStream {
        let name = read_name(mode, id);
        let generics = &self.cx.method_generics;
        let scan = self.scan(mode, id);
        let end_read = self.end_read();
        quote! {
            #[inline(never)]
            fn #name #generics(
                &self,
                __stack: &mut __rm::Stack,
                __input: &mut __rm::Text<'src>,
                __start: ::core::primitive::usize,
            ) -> __rm::Token {
                let __text = __input.as_str();
                let (__token, __end) = #scan;
                #end_read
            }
        }
    }

    /// The token at `__start` and its end, where its first byte belongs to this scanner.
    fn scan(&self, mode: ModeId, id: ScannerId) -> TokenStream {
        let scanner = &self.plan.modes[mode].scanners[id];
        if let Some(token) = self.single_byte(mode, scanner).map(scanners::token) {
            return quote!((#token, __start + 1));
        }
        let name = scanners::name(mode, id);
        let call = quote!(self.#name(__stack, __input, __text, __start));
        if !scanner.may_overrun {
            return call;
        }
        quote!(if __start < __input.dead_end_limit() { (__rm::Token::UNDECIDED, __start) } else { #call })
    }

    /// The rule of a scanner that has nothing more to read, ask or do.
    fn single_byte(&self, mode: ModeId, scanner: &Scanner) -> Option<&LexRule> {
        let [block] = &*scanner.blocks else { return None };
        let [rule] = block.candidates[..] else { return None };
        let rule = &self.lexer.rules[rule];
        let has_keywords = self.plan.modes[mode].keywords.contains_key(&block.candidates);
        let is_done = block.run.is_empty() && block.edges.is_empty() && !has_keywords;
        (is_done && rule.is_plain_in_code()).then_some(rule)
    }
}

/// The pattern and the guard by which `scanner` is chosen.
fn arm_head(scanner: &Scanner) -> TokenStream {
    let first = scanners::pattern_by_bytes(scanner.first);
    match scanner.column {
        Column::Any => first,
        Column::First => quote!(#first if __rm::is_line_start(__text, __start)),
        Column::Later => quote!(#first if !__rm::is_line_start(__text, __start)),
    }
}

fn read_name(mode: ModeId, scanner: ScannerId) -> Ident {
    format_ident!("__read{}_{}", mode.index(), scanner.index())
}
