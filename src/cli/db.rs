//! `ifcpass db`

use std::path::{Path, PathBuf};

use anyhow::Result;
use ifcpass::{Database, Format, printable};

use super::options::{self, Flags, one_of};
use super::reports::{self, CsvFlags};
use super::{Outcome, models, output, terminal};

const FORMATS: &[Format] = &[Format::Json, Format::Csv, Format::Xlsx];
const EXAMPLES: &str = "\
Examples:
  ifcpass db draft model.ifc -o own.xlsx     Fill in same_as, or a family and a density
  ifcpass db check own.xlsx
  ifcpass convert model.ifc --db own.xlsx --db builtin
  ifcpass db export -o builtin.csv";

/// Draft, check and export databases
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Find duplicate ids, bad GTINs, implausible figures and criteria that can never win (exit code 1)
    Check {
        /// A JSON, CSV or XLSX database, or 'builtin'
        file: PathBuf,
    },
    /// Write the built-in database
    Export(Destination),
    /// Write the unmatched names, largest first and with suggestions, as a database to fill in
    #[command(after_help = EXAMPLES)]
    Draft(Box<Draft>),
}

#[derive(clap::Args)]
struct Draft {
    /// An .ifc or .ifczip file, a folder, or - for standard input
    #[arg(value_name = "MODEL", required = true)]
    models: Vec<PathBuf>,
    /// Also lists the names whose product gives them no mass, such as pipes and stud layers
    #[arg(long)]
    massless: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    flags: Flags,
}

#[derive(clap::Args)]
struct Destination {
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// [default: by the extension of -o, else json]
    #[arg(id = "database_format", long = "format", value_name = "FORMAT")]
    #[arg(ignore_case = true, value_parser = one_of(FORMATS))]
    format: Option<Format>,
    #[command(flatten)]
    csv: CsvFlags,
}

impl Destination {
    fn format(&self) -> Result<Format> {
        Ok(reports::format(self.format, self.output.as_deref(), FORMATS)?.unwrap_or(Format::Json))
    }

    fn write(&self, database: &Database, format: Format) -> Result<Outcome> {
        output::write(self.output.as_deref(), |out| database.write(format, self.csv.style(), out))
            .map(|()| Outcome::Done)
    }
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    match &arguments.command {
        Command::Check { file } => check(file),
        Command::Export(destination) => destination.write(&Database::builtin(), destination.format()?),
        Command::Draft(arguments) => draft(arguments),
    }
}

fn check(file: &Path) -> Result<Outcome> {
    let database = options::database(file)?;
    let findings = database.check();
    let verdict = match findings.len() {
        0 => "no problems".to_owned(),
        1 => "1 problem".to_owned(),
        count => format!("{count} problems"),
    };
    let last = format!("{}: {} products, {verdict}", file.display(), database.product_count());
    output::write(None, |out| {
        findings
            .iter()
            .map(ToString::to_string)
            .chain([last])
            .try_for_each(|line| writeln!(out, "{}", printable(&line)))
    })?;
    Ok(if findings.is_empty() { Outcome::Done } else { Outcome::FellShort })
}

fn draft(Draft { models, massless, destination, flags }: &Draft) -> Result<Outcome> {
    let (format, found) = (destination.format()?, models::find(models)?);
    output::spare_inputs(destination.output.as_deref(), found.iter().map(|model| &model.path).chain(flags.files()))?;
    let converter = flags.converter(None)?;
    let passport = options::passport(&converter, &found)?;
    let draft = if *massless { converter.draft_with_massless(&passport) } else { converter.draft(&passport) }?;
    destination.write(&draft, format)?;
    terminal::line(&match draft.product_count() {
        0 => "every name has a product, so the draft is empty".to_owned(),
        count => format!(
            "{count} to fill in: give same_as, or a family and figures; delete the other rows; \
             then pass the file to --db, before the other databases"
        ),
    });
    Ok(Outcome::Done)
}
