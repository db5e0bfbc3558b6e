//! Typed views, with kinds and labels named after what the emitted code uses.

#![forbid(non_camel_case_types, non_snake_case, unused_imports, dead_code)]

use rightmost as renamed;

grammar! {
    /// Has public views.
    #[derive(Debug)]
    #[grammar(nodes = syntax, crate = renamed)]
    pub struct Viewed;

    #[node(str)]
    skip " ";

    /// All the items.
    pub rule items { next:item* clone:"."?; }

    /// One item.
    rule item {
        /// The same as `b`.
        #[node(Option)] "a" into_iter:item;
        #[node(Node)] "b" r#type:"!"+;
        #[node(Some)] "c" Upper:"!";
        #[node(None)] "d";
        #[node(Iterator)] "e";
        #[node(core)] "f";
        #[node(r#fn)] "g";
    }
}

grammar! {
    /// Has views that nothing uses.
    #[derive(Debug)]
    #[grammar(nodes = unused, crate = self::renamed)]
    pub struct Unviewed;

    pub rule one { #[node(A)] a:"a"; #[node(B)] "b"; }
}
