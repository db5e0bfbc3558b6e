//! Spans are tight, and an empty one sits at the end of the token before it.

use rightmost::{Span, grammar};

grammar! {
    struct Spans;
    skip " ";

    pub rule braces: Span { "{" edged "}"; }
    #[span] rule edged: Span { before "k" after => |span| span; }
    rule before { (); "@"; }
    rule after { (); "?"; }

    pub rule empties: (Span, Span, Span) { nothing "k" @(before after) nothing; }
    rule nothing: Span { #[span] () => |span| span; }

    pub rule inlined: (Span, (Span, Span), Span) { blank "(" inner blank ")"; }
    #[inline] #[span] rule inner: (Span, Span) { before @("a"?) "b"? after => |all, a| (all, a); }
    #[inline] #[span] rule blank: Span { () => |span| span; }

    pub rule list: Span { "[" @("k"* %% ",") "]"; }

    #[span]
    pub rule sum: Vec<Span> {
        "k" => |span| vec![span];
        sum "+" "k" => |span, mut spans| { spans.push(span); spans };
    }

    #[span]
    pub rule run: (Span, Vec<Option<Span>>, Span) {
        @"a"? @"b"? @"c"? @"d"? @"e"? nothing_inline @"f"? @"g"? @"h"? @"i"? @"j"?
            => |all, a, b, c, d, e, middle, f, g, h, i, j| (all, vec![a, b, c, d, e, f, g, h, i, j], middle);
    }
    #[inline] rule nothing_inline: Span { blank; }
}

fn shown<T: std::fmt::Debug>(result: Result<T, rightmost::Error>) -> String {
    format!("{:?}", result.unwrap())
}

#[test]
fn empty_parts_at_the_edges_do_not_widen_a_span() {
    assert_eq!(shown(Spans.braces().parse("{  k  }")), "3..4");
    assert_eq!(shown(Spans.braces().parse("{ @ k }")), "2..5");
    assert_eq!(shown(Spans.braces().parse("{ k ? }")), "2..5");
}

#[test]
fn an_empty_span_is_at_the_end_of_the_token_before_or_at_zero() {
    assert_eq!(shown(Spans.empties().parse("  k  ")), "(0..0, 3..3, 3..3)");
    assert_eq!(shown(Spans.empties().parse("  k ? ")), "(0..0, 4..5, 5..5)");
    assert_eq!(shown(Spans.empties().parse("\u{feff}k")), "(0..0, 4..4, 4..4)");
}

#[test]
fn an_inline_rule_has_the_span_of_its_own_part() {
    assert_eq!(shown(Spans.inlined().parse(" ( a b ) ")), "(0..0, (3..6, 3..4), 6..6)");
    assert_eq!(shown(Spans.inlined().parse(" (  b ) ")), "(0..0, (4..5, 2..2), 5..5)");
    assert_eq!(shown(Spans.inlined().parse(" ( @ ? ) ")), "(0..0, (3..6, 4..4), 6..6)");
    assert_eq!(shown(Spans.inlined().parse(" (  ) ")), "(0..0, (2..2, 2..2), 2..2)");
}

#[test]
fn a_list_spans_its_last_separator() {
    assert_eq!(shown(Spans.list().parse("[ k , k , ]")), "2..9");
    assert_eq!(shown(Spans.list().parse("[  ]")), "1..1");
}

#[test]
fn span_on_a_rule_reaches_each_alternative() {
    assert_eq!(shown(Spans.sum().parse(" k + k +k ")), "[1..2, 1..6, 1..9]");
}

#[test]
fn every_choice_from_a_long_run_of_optional_parts_has_its_values_and_spans() {
    for choice in 0..1 << 10 {
        let mut text = String::from(" ");
        let mut parts = Vec::new();
        for (bit, letter) in ('a'..='j').enumerate() {
            let present = choice & 1 << bit != 0;
            parts.push(present.then(|| Span::new(text.len(), text.len() + 1)));
            text.extend([if present { letter } else { ' ' }, ' ']);
        }
        let all = parts.iter().flatten().copied().reduce(Span::join).unwrap_or_default();
        let middle = parts[..5].iter().flatten().last().map_or(0, |span| span.end);
        assert_eq!(
            Spans.run().parse(&text).unwrap(),
            (all, parts, Span::new(middle, middle)),
            "{text:?}"
        );
    }
}

#[test]
fn a_token_that_starts_at_the_greatest_offset_is_in_no_span() {
    rightmost::grammar! {
        struct Indented;
        type Token = char;
        token INDENT = '>';
        token NAME = 'n';
        #[span]
        pub rule line: rightmost::Span { INDENT NAME => |span| span; }
    }
    let tokens = [('>', usize::MAX..usize::MAX), ('n', 4..5)];
    assert_eq!(Indented.line().parse_tokens(tokens).unwrap(), rightmost::Span::new(4, 5));
}
