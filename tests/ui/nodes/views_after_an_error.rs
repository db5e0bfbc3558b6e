rightmost::grammar! {
    #[grammar(nodes = syntax)]
    struct Grammar;

    pub rule item { #[node(A)] "a" inner:item; #[node(B)] "b"; unknown; }
}

fn main() {
    let tree = Grammar.item().tree("ab");
    let _: Option<syntax::Item<'_>> = syntax::A::cast(tree.root()).and_then(syntax::A::inner);
}
