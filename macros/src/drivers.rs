//! Chooses the driver, and implements `TextGrammar` or `TokenGrammar` by it.
//!
//! By default the profile of the user's crate decides, which a macro cannot see. So `grammar!`
//! emits the table driver under `cfg(debug_assertions)`, and otherwise a call of a second macro,
//! which reads the grammar again and emits the direct driver. A debug build never pays for that.

use crate::context::Context;
use crate::direct;
use proc_macro2::TokenStream;
use quote::quote;
use rightmost_generator::Built;
use rightmost_generator::diagnostic::{Diagnostic, LimitKind};
use rightmost_generator::lr::Automaton;
use rightmost_generator::rust::{Driver, RustSource};
use rightmost_generator::syntax::Definition;

/// The most states that are directly coded unasked, and the most that ever are.
const USUAL_STATES: usize = 1_000;
const MAX_STATES: usize = 2_000;
/// The most arms that their dispatches have, unless a grammar asks for all of its states.
const USUAL_ARMS: usize = 3_000;

/// The driver of a grammar whose `input` has no error.
pub fn emit(cx: &Context<'_>, input: &TokenStream) -> TokenStream {
    let runtime = &cx.runtime;
    match cx.source.driver {
        Some(Driver::Tables) => tables(cx),
        Some(Driver::Direct) => {
            let fits = cx.built.automaton.as_ref().is_some_and(|it| it.states.len() <= MAX_STATES);
            direct::emit(cx, MAX_STATES, if fits { usize::MAX } else { USUAL_ARMS })
        }
        None => {
            let tables = tables(cx);
            quote! {
                #[cfg(debug_assertions)]
                #tables
                #[cfg(not(debug_assertions))]
                #runtime::__private::direct_driver! { #input }
            }
        }
    }
}

/// What the second macro gives.
pub fn for_optimised_build(cx: &Context<'_>) -> TokenStream {
    direct::emit(cx, USUAL_STATES, USUAL_ARMS)
}

/// The warning for a grammar that asks for more direct code than it can have.
pub fn warning(definition: &Definition, source: &RustSource, built: &Built) -> Option<Diagnostic> {
    let states = built.automaton.as_ref()?.states.len();
    let kind = LimitKind::DirectDriver { states, limit: MAX_STATES };
    (source.driver == Some(Driver::Direct) && states > MAX_STATES)
        .then(|| Diagnostic::new(definition.name.loc, kind))
}

/// The table driver.
pub fn tables(cx: &Context<'_>) -> TokenStream {
    let read = read_by_tables(cx);
    let signature = signature(cx);
    let body = resume(
        cx,
        |this| quote!(__rm::run_tables(#this, __values, __stack, __input, |__grammar, __stack, __input, __cursor| #read, |_| false)),
    );
    implementation(cx, quote!(fn resume #signature { #body }))
}

/// The body of `resume`, given the call of the drivers on a grammar. Those halt at each fork.
pub fn resume(cx: &Context<'_>, call: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
    if !cx.built.automaton.as_ref().is_some_and(Automaton::has_forks) {
        return call(quote!(self));
    }
    let call = call(quote!(__grammar));
    quote!(__rm::through_forks(self, __values, __stack, __input, |__grammar, __values, __stack, __input| #call))
}

/// The expression that reads a lookahead for `__grammar` without a directly coded lexer.
pub fn read_by_tables(cx: &Context<'_>) -> TokenStream {
    match cx.definition.outside_tokens {
        true => quote!(__input.read(__grammar, __stack, __cursor)),
        false => quote!(__input.read(&__TABLES, __grammar, __stack, __cursor)),
    }
}

/// The type of what a driver reads from.
pub fn input_type(cx: &Context<'_>) -> TokenStream {
    let arguments = &cx.arguments;
    match cx.definition.outside_tokens {
        true => quote!(__rm::Tokens<'_, 'src, Self, __Values #arguments>),
        false => quote!(__rm::Text<'src>),
    }
}

/// The parameters and the result of a driver.
pub fn signature(cx: &Context<'_>) -> TokenStream {
    let Context { arguments, error, .. } = cx;
    let input = input_type(cx);
    quote! {
        (&mut self, __values: &mut __Values #arguments, __stack: &mut __rm::Stack, __input: &mut #input) -> __rm::Halt<#error>
    }
}

/// The implementation of the trait for the grammar's kind of input.
pub fn implementation(cx: &Context<'_>, methods: TokenStream) -> TokenStream {
    let name =
        if cx.definition.outside_tokens { quote!(TokenGrammar) } else { quote!(TextGrammar) };
    cx.trait_impl(name, methods)
}

#[cfg(test)]
mod tests {
    use crate::expand::{expand, expand_direct_driver};
    use rightmost_generator::direct::ParserPlan;
    use rightmost_generator::{build, rust};

    #[test]
    fn the_profile_of_the_users_crate_chooses_the_driver() {
        let input = || r#"struct G; pub rule s { "a"+; }"#.parse().unwrap();
        let first = expand(input(), None).to_string().replace(' ', "");
        assert!(first.contains("#[cfg(debug_assertions)]impl"));
        assert!(
            first.contains("#[cfg(not(debug_assertions))]::rightmost::__private::direct_driver!")
        );
        assert!(!first.contains("__direct"));
        assert!(expand_direct_driver(input()).to_string().contains("fn __direct"));
    }

    #[test]
    fn a_grammar_with_too_many_arms_leaves_some_states_to_the_tables() {
        let words = Vec::from_iter((0..100).map(|number| format!(r#""w{number}";"#))).concat();
        let statements = (0..40)
            .map(|number| format!(r#""s{number}" word "e{number}" | "s{number}" "x{number}""#));
        let statements = Vec::from_iter(statements).join(" | ");
        let input = format!("struct G; pub rule s {{ ({statements}); }} rule word {{ {words} }}");
        let (definition, _, _) = rust::read(input.parse().unwrap());
        let built = build(&definition);
        let automaton = built.automaton.as_ref().unwrap();
        let plan = |arms| {
            ParserPlan::within(&definition, &built.lowered, automaton, super::USUAL_STATES, arms)
        };
        assert!(plan(usize::MAX).is_whole && plan(usize::MAX).arms() > super::USUAL_ARMS);
        assert!((1..=super::USUAL_ARMS).contains(&plan(super::USUAL_ARMS).arms()));
    }

    #[test]
    fn asking_for_more_direct_states_than_there_can_be_warns() {
        // A rule of n tokens has n + 2 states.
        for (driver, tokens, warns) in
            [("direct", 1998, false), ("direct", 1999, true), ("tables", 1999, false)]
        {
            let body = r#""a" "#.repeat(tokens);
            let input = format!("#[grammar(driver = {driver})] struct G; pub rule s {{ {body}; }}");
            let (definition, source, _) = rust::read(input.parse().unwrap());
            let warning = super::warning(&definition, &source, &build(&definition));
            assert_eq!(
                warning.is_some_and(|it| !it.is_error()),
                warns,
                "{driver}, {tokens} tokens"
            );
        }
    }
}
