//! Valid grammars with a few tokens changed give errors or tables, and never a panic.

use crate::errors;
use proc_macro2::{Group, TokenStream, TokenTree};
use support::random::Rng;

const GRAMMARS: [&str; 3] = [
    r#"
    /// Sums.
    #[grammar(algorithm = lalr, shift_reduce = 1, ignore_case)]
    pub struct Sums<'src, T: Clone = u8, const N: usize = 1> where T: Copy { seen: Vec<&'src T> }
    type Error = String;
    pattern digit = r"[0-9]" | "_";
    skip r" +";
    #[name("a number")] #[example("1")] token NUM: f64 = r"(?&digit)+" =>? str::parse;
    precedence { left "+" "-"; nonassoc "<"; level NEG; }
    #[span] pub(crate) rule expr: f64 {
        expr ("+" | "-") expr => |_, a, b| a + b;
        expr "<" @expr => min;
        #[prec(NEG)] "-" expr => |_, x| -x;
        #[yield_to("else")] "if" expr "then" NUM ("else" NUM)? => choose;
        enclosed<"(", expr* %% ",", ")"> => sum;
        error => |_| 0.0;
        atom;
        "let" name:&(NUM | "pi") "=" r#in:@NUM word:"end" => Let { span, name, r#in };
    }
    #[inline] rule atom: f64 { NUM; "pi" => PI; }
    rule enclosed<open, item: T, close>: T { open item close; }
    "#,
    r#"
    struct Strings(u32);
    #[nested("*/")] skip "/*";
    #[push(string)] token "'";
    #[when(|text| text.len() > 1)] #[contextual] token TYPE = r"[a-z]+";
    #[scan(long)] token WORD: &'src str = r"[a-z]+";
    mode string, other { #[pop] token "'"; token TEXT = r"[^'{]+" => |_| self.0 += 1; }
    mode string { #[push(main)] #[ignore_case] token OPEN = "{"; }
    #[cfg(all(unix, feature = "a"))] token WORD: u8 = r"[0-9]" => |_| 0;
    #[cfg(not(true))] mode absent { token ABSENT = "?"; }
    #[cfg(test)] rule quoted<x>: u8 { x; }
    pub rule file { #[cfg(any(a, b))] ABSENT; #[cfg_attr(test, cfg(a))] "!" WORD; item+ % ";"; (); }
    pub rule item: Option<&'src str> { TYPE WORD?; quoted => None; }
    rule quoted { "'" (TEXT | OPEN item "}")* "'"; }
    #[allow(unused)] rule flags { "a"? "b"? "c"? TYPE? "d"? "e"? "f"? file; }
    "#,
    r#"
    #[derive(Default)] #[grammar(driver = tables, crate = ::parsing)] struct Outside;
    type Token = Tok<'src>;
    type LexError = ();
    skip Tok::Space;
    token "," = Tok::Comma;
    token NUM: i64 = Tok::Num(value) if value > 0;
    #[cfg_attr(test, allow(unused))] token SIZE: [u8; 2] = Tok::Size { a, b } if a > 0 =>? Ok([a, b]);
    rule keep<x: X>: Box<dyn Of<X = X>> { x => |X: X| { fn f<X>(x: X) {} X::new(<X>::of(X as X)) }; }
    pub rule pairs: Vec<(i64, i64)> { list<pair<NUM, NUM>>; }
    rule list<x: X>: Vec<X> { () => Vec::new(); list<x> x "," => push; }
    #[inline] rule pair<a: A, b: B>: (A, B) { a b; }
    "#,
];

/// Tokens that the grammars lack.
const STRANGERS: &str = r##"'c' b"b" 1.5 "" r"" r"(" r#"\"# "a"b r#rule self _ ! $ [] {} ()"##;

#[test]
fn no_mutation_panics() {
    let grammars = GRAMMARS.map(|source| source.parse::<TokenStream>().unwrap());
    let mut pool = Vec::from_iter(STRANGERS.parse::<TokenStream>().unwrap());
    for grammar in &grammars {
        assert_eq!(errors(grammar.clone()), [""; 0]);
        gather(grammar.clone(), &mut pool);
    }
    let mut rng = Rng::new(1);
    let mut sound = 0;
    for _ in 0..1_500 {
        let mut mutant = rng.pick(&grammars).clone();
        for _ in 0..*rng.pick(&[1, 1, 2, 6]) {
            let mut tokens = Vec::new();
            gather(mutant.clone(), &mut tokens);
            mutant = mutate(mutant, &mut Some(rng.below(tokens.len().max(1))), &pool, &mut rng);
        }
        let found =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| errors(mutant.clone())));
        sound += usize::from(found.unwrap_or_else(|_| panic!("on {mutant}")).is_empty());
    }
    assert!((50..1_000).contains(&sound), "{sound} mutants got as far as tables");
}

/// Every token at any depth, each group before its contents.
fn gather(stream: TokenStream, all: &mut Vec<TokenTree>) {
    for token in stream {
        all.push(token.clone());
        if let TokenTree::Group(group) = token {
            gather(group.stream(), all);
        }
    }
}

/// Changes the token that is `countdown` places on in the order of [`gather`].
fn mutate(
    stream: TokenStream,
    countdown: &mut Option<usize>,
    pool: &[TokenTree],
    rng: &mut Rng,
) -> TokenStream {
    let mut tokens = stream.into_iter();
    let mut changed = Vec::new();
    while let Some(token) = tokens.next() {
        let is_target = *countdown == Some(0);
        *countdown = countdown.and_then(|left| left.checked_sub(1));
        match token {
            token if is_target => {
                let kind = std::mem::discriminant(&token);
                let alike =
                    Vec::from_iter(pool.iter().filter(|t| std::mem::discriminant(*t) == kind));
                match rng.below(10) {
                    0 | 1 => {}
                    2 => changed.extend([token.clone(), token]),
                    3 | 4 => changed.extend([rng.pick(pool).clone(), token]),
                    5 => changed.extend(tokens.next().into_iter().chain([token])),
                    6 if !changed.is_empty() => break,
                    _ => changed.push((*rng.pick(&alike)).clone()),
                }
            }
            TokenTree::Group(group) if countdown.is_some() => {
                let inside = mutate(group.stream(), countdown, pool, rng);
                changed.push(Group::new(group.delimiter(), inside).into());
            }
            token => changed.push(token),
        }
    }
    changed.into_iter().collect()
}
