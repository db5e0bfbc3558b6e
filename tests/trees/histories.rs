//! Long histories of edits in the grammars of [`crate::rich`].

use crate::OnFailure;
use crate::rich::{Braced, Indented};
use crate::typing::Typist;
use rightmost::__private::tree_with_stretches;
use support::random::Rng;

const WORDS: &[&str] = &[
    "a", "é", "1", "1.", "123", " ", "\n", "\n", "\r\n", "\n  ", "\n\t", "(", ")", "{", "}", ",",
    ":", ";", "=", ".", "#", "!", "/*", "*/", "'''", "\\", "`", "<<A", "A", "if", "else", "match",
];

const INDENTED: &str = "\
if a:  # é
  match (b)(
    c)
  match (d):
    e = `f {g(1.)} h`

  <<A i A
else:
  j = '''k\\''' ''' /* l */
! m
";

const BRACED: &str = "\
! é
a(b)
  .c; (d, e) = (f)
if (g) { else
  12 } /* h
*/ <<A i A # j
";

macro_rules! history_test {
    ($name:ident, $grammar:ident, $sample:ident) => {
        #[test]
        fn $name() {
            let mut rng = Rng::new(180);
            for stretch in [1, 4, 12] {
                let mut text = $sample.repeat(2);
                let mut tree = tree_with_stretches($grammar.file(), &text, stretch);
                let mut typist = Typist::new(WORDS);
                for _ in 0..60 {
                    let (span, replacement) = typist.edit(&mut rng, &text);
                    let before = text.clone();
                    let _edit =
                        OnFailure(|| format!("{before:?} {span:?} {replacement:?} {stretch}"));
                    text.replace_range(span.start..span.end, &replacement);
                    $grammar.file().edit(&mut tree, span, &replacement).unwrap();
                    let fresh = $grammar.file().tree(&text);
                    assert!(tree == fresh, "edited:\n{tree:?}fresh:\n{fresh:?}");
                }
                support::trees::check(&tree);
            }
        }
    };
}

history_test!(with_layout_an_edited_tree_equals_a_fresh_one, Indented, INDENTED);
history_test!(with_implied_tokens_an_edited_tree_equals_a_fresh_one, Braced, BRACED);

#[test]
fn an_inserted_token_does_not_let_a_second_one_be_implied() {
    let errors = Braced.file().recover("d\n¥({").errors;
    assert!(errors.len() <= 2, "{errors:?}");
}
