//! The subcommands. Each is a struct of its arguments, with a method `run`.

mod check;
mod import;
mod parse;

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
}
