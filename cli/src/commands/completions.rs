//! `rightmost completions`

use crate::outcome::{Outcome, print};
use clap::CommandFactory;
use clap_complete::Shell;

/// Print a script that teaches a shell to complete this command
#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(rightmost completions bash)")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Outcome {
        // The generator panics if it cannot write, so it does not get standard output itself.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::Cli::command(), "rightmost", &mut script);
        print(String::from_utf8_lossy(&script))
    }
}
