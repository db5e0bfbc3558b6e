//! A closure as the value of an alternative that has no values of its own.
//!
//! In `rule op: Op { "+" => |a, b| a + b; }`, the closure is the value if `Op` is a function
//! pointer. Otherwise its author has taken `"+"` for a value. Only rustc knows what `Op` is, so
//! this trait has rustc give the explanation.

/// `()` implements this if an `F` can be called like a `Signature` of up to eight parameters.
/// rustc points its error at the `()`, which the macro puts at the closure.
#[diagnostic::on_unimplemented(
    message = "this closure has parameters, but its alternative has no value",
    label = "nor can it be the value: `{F}` is not a function with these parameters",
    note = "literals, and tokens and rules without a type, have no value"
)]
pub trait Callable<F, Signature> {
    /// `F`. If the trait is not implemented, rustc then has no second mismatch to report.
    type Checked;
}

macro_rules! implement {
    () => {};
    ($first:ident $($rest:ident)*) => {
        #[diagnostic::do_not_recommend]
        impl<Callee, Output, $first, $($rest),*> Callable<Callee, fn($first, $($rest),*) -> Output> for ()
        where
            Callee: FnOnce($first, $($rest),*) -> Output,
        {
            type Checked = Callee;
        }
        implement!($($rest)*);
    };
}
implement!(A B C D E F G H);
