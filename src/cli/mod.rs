//! The command line: one file per subcommand, each with its `Arguments` and a `run`.
//!
//! A subcommand returns an [`Outcome`], or an error that is printed and becomes exit code 2.
//! Results go through [`output`], and everything else through [`terminal`].

mod check;
mod config;
mod convert;
mod db;
mod diff;
mod enrich;
mod explain;
mod extract;
mod generate;
mod models;
mod options;
mod output;
mod passports;
mod reports;
mod terminal;

use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  ifcpass convert model.ifc                       A summary, with the built-in database
  ifcpass convert model.ifc -o passport.html      A passport to hand over
  ifcpass db draft model.ifc -o own.csv           The gaps and the largest estimates, to fill in
  ifcpass convert model.ifc --db own.csv --db builtin -o passport.xlsx
  ifcpass check model.ifc --ids builtin           Is the model ready for a passport?

Exit codes: 0 done, 1 a gate or a requirement failed, 2 a usage error or unreadable input.";

/// Turns IFC building models into material passports
#[derive(Parser)]
#[command(name = "ifcpass", version, after_help = EXAMPLES, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Log each stage, with its time
    #[arg(short, long, global = true, display_order = 900)]
    verbose: bool,
}

#[derive(Subcommand)]
enum Command {
    Convert(Box<convert::Arguments>),
    Explain(Box<explain::Arguments>),
    Db(Box<db::Arguments>),
    Check(check::Arguments),
    Extract(extract::Arguments),
    Enrich(Box<enrich::Arguments>),
    Diff(Box<diff::Arguments>),
    Completions(generate::Completions),
    /// Write the man page
    Man,
    Schema(generate::Schema),
}

/// How a command ended, as its exit code.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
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
    terminal::hold_back_panics();
    terminal::guard(|| dispatch(config::parse()?)).unwrap_or_else(|error| {
        terminal::error(&error);
        Outcome::Failed
    })
}

fn dispatch(cli: Cli) -> Result<Outcome> {
    /// The geometry kernel recurses through chains of cuts. Stack that is not used costs nothing.
    const STACK_BYTES: usize = 16 << 20;
    terminal::start_logging(cli.verbose);
    rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build_global()?;
    match cli.command {
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Db(arguments) => db::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Extract(arguments) => extract::run(&arguments),
        Command::Enrich(arguments) => enrich::run(&arguments),
        Command::Diff(arguments) => diff::run(&arguments),
        Command::Completions(arguments) => generate::completions(&arguments),
        Command::Man => generate::man(),
        Command::Schema(arguments) => generate::schema(&arguments),
    }
}
