//! The subcommands. Each is a struct of its arguments, with a method `run`.

mod analyze;
mod check;
mod completions;
mod descent;
mod generate;
mod import;
mod parse;
mod report;
mod transform;

use crate::outcome::Outcome;

macro_rules! subcommands {
    ($($module:ident::$name:ident,)*) => {
        #[derive(clap::Subcommand)]
        pub enum Command {
            $($name($module::$name),)*
        }

        impl Command {
            pub fn run(self) -> Outcome {
                match self {
                    $(Self::$name(command) => command.run(),)*
                }
            }
        }
    };
}

// In the order of `--help`.
subcommands! {
    check::Check,
    parse::Parse,
    import::Import,
    report::Report,
    analyze::Analyze,
    transform::Transform,
    descent::Descent,
    generate::Generate,
    completions::Completions,
}
