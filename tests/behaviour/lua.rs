//! The Lua example on real files.

use rightmost_lua::Lua;
use support::corpus;

#[test]
#[ignore = "needs the corpus that RIGHTMOST_CORPUS names"]
fn the_corpus_parses() {
    for (path, text) in corpus::files("lua", "lua") {
        if let Err(error) = Lua.block().parse(&text) {
            panic!("{}", error.render(path.display(), &text));
        }
    }
}
