//! Offsets and positions, against a reference that splits the whole text into lines.

use rightmost::Span;
use rightmost::lines::{Encoding, LineIndex, Position};
use support::random::Rng;

const ENCODINGS: [Encoding; 3] = [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32];

/// Texts of one long line, of ordinary lines, and of little but line breaks.
const ALPHABETS: [&[&str]; 3] = [
    &["a", "é", "語", "🦀", "\u{FEFF}", "\u{2028}"],
    &["let x", " = ", "é", "語", "🦀", "🦀🦀", "\n", "\r\n", "\r"],
    &["\r", "\n", "\r\n", "🦀"],
];

#[test]
fn places_that_do_not_exist_are_clamped() {
    let text = "a🦀\r\nb\rc\n";
    let index = LineIndex::new(text, Encoding::Utf16);
    let offset = |line, column| index.offset(text, Position::new(line, column));
    assert_eq!([0, 1, 2, 3, 4, usize::MAX].map(|column| offset(0, column)), [0, 1, 1, 5, 5, 5]);
    assert_eq!([1, 2, 3, 4, usize::MAX].map(|line| offset(line, 9)), [8, 10, 11, 11, 11]);

    let positions = [4, 5, 6, 7, 11, usize::MAX].map(|offset| index.position(text, offset));
    let expected = [(0, 1), (0, 3), (0, 3), (1, 0), (3, 0), (3, 0)];
    assert_eq!(positions.map(|it| (it.line, it.column)), expected);
}

#[test]
fn an_index_agrees_with_the_reference_after_every_edit() {
    let mut rng = Rng::new(0x11e5);
    for encoding in ENCODINGS {
        for alphabet in ALPHABETS {
            let mut text = random_text(&mut rng, alphabet, 700);
            let mut index = LineIndex::new(&text, encoding);
            for _ in 0..30 {
                check(&mut rng, &index, &text, encoding);
                let reach = *rng.pick(&[1, 4, 4, 700]);
                let start = boundary(&text, rng.below(text.len() + 1));
                let end = boundary(&text, start + rng.below(reach));
                let pieces = rng.below(reach);
                let alphabet = if rng.chance(90) { alphabet } else { ALPHABETS[2] };
                text.replace_range(start..end, &random_text(&mut rng, alphabet, pieces));
                index.edit(&text, Span::new(start, end));
            }
        }
    }
}

#[test]
fn an_edit_may_join_or_part_a_crlf_anywhere() {
    let edits =
        [("\r\r", 1, 1, "\n"), ("\n\n", 1, 1, "\r"), ("\rx\n", 1, 2, ""), ("\r\n", 1, 1, "x")];
    for padding in 240..530 {
        for (middle, start, end, replacement) in edits {
            let mut text = "a".repeat(padding) + middle + &"b".repeat(600);
            let mut index = LineIndex::new(&text, Encoding::Utf8);
            let span = Span::new(padding + start, padding + end);
            text.replace_range(span.start..span.end, replacement);
            index.edit(&text, span);
            let lines = lines(&text);
            for offset in (padding..padding + 4).chain([text.len()]) {
                let expected = position(&text, &lines, offset, Encoding::Utf8);
                assert_eq!(index.position(&text, offset), expected, "{middle:?} at {padding}");
            }
        }
    }
}

#[test]
fn typing_does_not_make_an_index_larger_than_a_new_one() {
    let mut text = "a".repeat(2000);
    let mut index = LineIndex::new(&text, Encoding::Utf16);
    for _ in 0..500 {
        text.insert(700, 'b');
        index.edit(&text, Span::new(700, 700));
    }
    let marks = |index: &LineIndex| format!("{index:?}").matches("Mark").count();
    assert!((4..=marks(&LineIndex::new(&text, Encoding::Utf16))).contains(&marks(&index)));
}

#[test]
fn a_wrong_text_or_span_causes_no_panic() {
    let mut rng = Rng::new(0x11e6);
    let mut index = LineIndex::new("", Encoding::Utf16);
    for _ in 0..300 {
        let alphabet = *rng.pick(&ALPHABETS);
        let pieces = rng.below(900);
        let text = random_text(&mut rng, alphabet, pieces);
        let numbers = [0, rng.below(300), rng.below(3000), usize::MAX];
        let mut number = || *rng.pick(&numbers);
        let _ = index.position(&text, number());
        let _ = index.offset(&text, Position::new(number(), number()));
        index.edit(&text, Span::new(number(), number()));
    }
    // A span that cannot be right has the whole text read.
    index.edit("a\nb", Span::new(1, 0));
    assert_eq!(index.position("a\nb", 3), Position::new(1, 1));
}

fn check(rng: &mut Rng, index: &LineIndex, text: &str, encoding: Encoding) {
    let lines = lines(text);
    for _ in 0..20 {
        let at = rng.below(text.len() + 3);
        let expected = position(text, &lines, at, encoding);
        assert_eq!(index.position(text, at), expected, "{at} in {text:?}");

        let near = Position::new(expected.line + rng.below(2), expected.column + rng.below(4));
        let expected = offset(text, &lines, near, encoding);
        assert_eq!(index.offset(text, near), expected, "{near:?} in {text:?}");
    }
}

/// The lines without their line breaks.
fn lines(text: &str) -> Vec<Span> {
    let mut lines = Vec::new();
    let mut start = 0;
    while let Some(length) = text[start..].find(['\r', '\n']) {
        lines.push(Span::new(start, start + length));
        start += length + if text[start + length..].starts_with("\r\n") { 2 } else { 1 };
    }
    lines.push(Span::new(start, text.len()));
    lines
}

fn position(text: &str, lines: &[Span], offset: usize, encoding: Encoding) -> Position {
    let line = lines.iter().rposition(|line| line.start <= offset).unwrap();
    let end = boundary(text, offset.min(lines[line].end));
    Position::new(line, units(&text[lines[line].start..end], encoding))
}

fn offset(text: &str, lines: &[Span], position: Position, encoding: Encoding) -> usize {
    let Some(&line) = lines.get(position.line) else { return text.len() };
    let ends = Vec::from_iter((line.start..=line.end).filter(|&end| text.is_char_boundary(end)));
    let fits = |&end: &usize| units(&text[line.start..end], encoding) <= position.column;
    ends[ends.partition_point(fits) - 1]
}

fn units(text: &str, encoding: Encoding) -> usize {
    match encoding {
        Encoding::Utf8 => text.len(),
        Encoding::Utf16 => text.encode_utf16().count(),
        Encoding::Utf32 => text.chars().count(),
    }
}

/// The last character boundary at or before `offset`.
fn boundary(text: &str, offset: usize) -> usize {
    (0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap()
}

fn random_text(rng: &mut Rng, alphabet: &[&str], pieces: usize) -> String {
    (0..pieces).map(|_| *rng.pick(alphabet)).collect()
}
