//! `ifcpass diff`.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use ifcpass::diff::{Diff, Format, Gate, Input, Version};
use ifcpass::{Converter, Passport};

use super::models::{self, STANDARD_INPUT};
use super::options::{Flags, one_of};
use super::{Outcome, output, passports, reports, terminal};

const EXAMPLES: &str = "\
Examples:
  ifcpass diff march.ifc april.ifc                             What changed, and its mass and carbon
  ifcpass diff march.json april.json -o changes.html           The same from stored reports, as a page
  ifcpass diff approved.json model.ifc --max-carbon-growth 2%  Guard a design in CI

The flags for reading and matching apply to models. A report stands as it was made.

Exit code: 0 done, 1 if carbon grew more than is allowed, 2 if a file cannot be read.";

/// Compare two models or two JSON reports: elements, mass and carbon
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A JSON report, an .ifc or .ifczip file, a folder of one building's models, or - for standard input
    old: PathBuf,
    /// The version to compare with it
    new: PathBuf,

    /// The format [default: by the extension of -o, else summary on a terminal and json in a pipe]
    #[arg(long, ignore_case = true, value_parser = one_of(Format::ALL))]
    format: Option<Format>,
    /// Write the comparison to this file: .txt, .json or .html
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Exits 1 if the known carbon grows by more than this: a share such as 2%, or an amount such as 500kg or 1.5t
    #[arg(long, value_name = "LIMIT", allow_hyphen_values = true)]
    max_carbon_growth: Option<Gate>,
    /// Applies that limit to known plus estimated carbon
    #[arg(long)]
    gate_estimates: bool,

    #[command(flatten)]
    flags: Flags,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let target = arguments.output.as_deref();
    let format = format(arguments.format, target)?;
    if arguments.old == arguments.new && arguments.old == Path::new(STANDARD_INPUT) {
        bail!("standard input can be only one of the two versions");
    }
    if arguments.gate_estimates && arguments.max_carbon_growth.is_none() {
        bail!("--gate-estimates needs a limit; give --max-carbon-growth");
    }
    let versions = [&arguments.old, &arguments.new];
    let folders: Vec<PathBuf> = versions.into_iter().filter(|path| path.is_dir()).cloned().collect();
    let in_folders = models::find(&folders)?;
    let inputs = versions.into_iter().chain(in_folders.iter().map(|model| &model.path));
    output::spare_inputs(target, inputs.chain(arguments.flags.files()))?;
    let converter = arguments.flags.converter(None)?;
    let mut runs = Vec::new();
    let (old, new) = (version(&arguments.old, &converter, &mut runs)?, version(&arguments.new, &converter, &mut runs)?);
    if !runs.is_empty() {
        converter.check_moves(&runs)?;
    }
    let diff = Diff::new(&old, &new);
    // The summary holds the warnings itself, and a terminal would show them twice.
    if format != Format::Summary || !reports::is_terminal(target) {
        diff.warnings().for_each(|warning| terminal::line(&warning));
    }
    output::write(target, |out| diff.write(format, out))?;
    Ok(arguments.max_carbon_growth.map_or(Outcome::Done, |gate| judge(&diff, gate, arguments.gate_estimates)))
}

fn judge(diff: &Diff<'_>, gate: Gate, counts_estimates: bool) -> Outcome {
    let with_estimates = gate.with_estimates().shortfall(diff);
    let shortfall = if counts_estimates { with_estimates.clone() } else { gate.shortfall(diff) };
    if let Some(shortfall) = shortfall {
        terminal::line(&format!("gate failed: {shortfall}"));
        return Outcome::FellShort;
    }
    if let Some(shortfall) = with_estimates {
        terminal::warning(&format!("the gate passes on known carbon, but {shortfall}; see --gate-estimates"));
    }
    Outcome::Done
}

/// Adds the names of the models that it converts to `runs`.
fn version(path: &Path, converter: &Converter, runs: &mut Vec<Vec<String>>) -> Result<Version> {
    let mut converted = |name: &str, passport: Passport| {
        runs.push(passport.model_names());
        of_passport(name, &passport)
    };
    if path.is_dir() {
        let passport = passports::of_found(converter, &models::find(&[path.to_owned()])?)?;
        return converted(&path.display().to_string(), passport);
    }
    let (name, input) = if path == Path::new(STANDARD_INPUT) {
        if std::io::stdin().is_terminal() {
            bail!("standard input is a terminal; pipe a report or a model in, or name a file");
        }
        ("standard input".to_owned(), Input::read("standard input", std::io::stdin().lock())?)
    } else {
        (path.display().to_string(), Input::open(path)?)
    };
    match input {
        Input::Report(version) => Ok(version),
        Input::Models(files) => converted(&name, passports::of_files(converter, files)?),
    }
}

fn of_passport(name: &str, passport: &Passport) -> Result<Version> {
    if let Some(codes) = terminal::warning_codes(passport) {
        terminal::warning(&format!("{name}: {codes}; `ifcpass convert` shows these in full"));
    }
    Ok(Version::of(name, passport)?)
}

fn format(asked: Option<Format>, target: Option<&Path>) -> Result<Format> {
    Ok(match (asked, output::extension(target).as_deref()) {
        (Some(format), _) => format,
        (None, Some("txt")) => Format::Summary,
        (None, Some("json")) => Format::Json,
        (None, Some("html" | "htm")) => Format::Html,
        (None, Some(other)) => {
            bail!("no format has the extension .{other}; use .txt, .json or .html, or give --format")
        }
        (None, None) if reports::is_terminal(target) => Format::Summary,
        (None, None) => Format::Json,
    })
}
