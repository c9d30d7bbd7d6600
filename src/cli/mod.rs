//! The command line: one file per subcommand, each with its `Arguments` and a `run`.
//!
//! A subcommand returns an [`Outcome`], or an error that is printed and becomes exit code 2.
//! Results go through [`output`], and everything else through [`terminal`].

mod check;
mod extract;
mod models;
mod output;
mod terminal;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Turns IFC building models into material passports.
#[derive(Parser)]
#[command(name = "ifcpass", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Arguments),
    Extract(extract::Arguments),
}

/// How a command ended, from best to worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Done = 0,
    /// A gate or a requirement was not met.
    FellShort = 1,
    /// The arguments were wrong, or an input could not be read.
    Failed = 2,
}

impl From<Outcome> for ExitCode {
    fn from(outcome: Outcome) -> Self {
        Self::from(outcome as u8)
    }
}

pub fn run() -> Outcome {
    let result = match Cli::parse().command {
        Command::Check(arguments) => check::run(&arguments),
        Command::Extract(arguments) => extract::run(&arguments),
    };
    result.unwrap_or_else(|error| {
        terminal::error(&error);
        Outcome::Failed
    })
}
