//! `ifcpass db`

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ifcpass::epd::{Choices, Import};
use ifcpass::{Database, Date, Format, printable};

use super::options::{self, Flags, one_of};
use super::reports::{self, CsvFlags};
use super::{Outcome, models, output, passports, terminal};

const FORMATS: &[Format] = &[Format::Json, Format::Csv, Format::Xlsx];
const EXAMPLES: &str = "\
Examples:
  ifcpass db draft model.ifc -o own.xlsx     Fill in same_as, or a family and a density
  ifcpass db check own.xlsx
  ifcpass convert model.ifc --db own.xlsx --db builtin
  ifcpass db import epd.zip --for 'Concrete C30/37' -o own.xlsx
  ifcpass db export -o builtin.csv";
/// How many imported products are described on the terminal.
const MOST_DESCRIBED: usize = 30;

/// Draft, import, check and export databases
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
        /// Another database whose products it refers to; may be repeated
        #[arg(long = "db", id = "other_db", value_name = "FILE")]
        others: Vec<PathBuf>,
        /// Also finds the declarations that have expired by this day, such as 2028-01-01
        #[arg(long = "valid-on", id = "check_valid_on", value_name = "DATE")]
        valid_on: Option<Date>,
    },
    /// Write the built-in database
    Export(Destination),
    /// List what lacks a product or carbon, and the largest estimates, as rows to fill in; an existing file keeps all it has
    #[command(after_help = EXAMPLES)]
    Draft(Box<Draft>),
    /// Make products of EPDs: ILCD+EPD (zip, XML, JSON), openEPD or the Ökobaudat CSV; an existing file keeps all it has
    #[command(after_help = EXAMPLES)]
    Import(Declarations),
}

#[derive(clap::Args)]
struct Declarations {
    /// A declaration, a zip or a folder
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Uses the declaration for the material of this name, in place of what the file has for it; may be repeated
    #[arg(long = "for", value_name = "MATERIAL")]
    materials: Vec<String>,
    /// Takes this scenario where a declaration has it; may be repeated [default: its default, else its first]
    #[arg(long, value_name = "NAME")]
    scenario: Vec<String>,
    /// Warns of declarations that have expired by this day, such as 2028-01-01 [default: today]
    #[arg(long, value_name = "DATE")]
    valid_on: Option<Date>,
    #[command(flatten)]
    destination: Destination,
}

#[derive(clap::Args)]
struct Draft {
    /// An .ifc or .ifczip file, a folder, or - for standard input
    #[arg(value_name = "MODEL", required = true)]
    models: Vec<PathBuf>,
    /// Lists all names whose product gives them no mass, and not only the largest estimates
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
    /// The format [default: by the extension of -o, else json]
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

    fn file(&self) -> Option<&Path> {
        // These stand for a stream, even where the shell has sent it to a file.
        output::file_path(self.output.as_deref())
            .filter(|path| !path.starts_with("/dev") || path.starts_with("/dev/shm"))
    }

    /// To be held from before the file is read until it is written.
    fn lock(&self) -> Option<output::Lock> {
        output::Lock::of(self.file()?)
    }

    /// The file that is there already, unless it is empty.
    fn existing_file(&self) -> Option<&Path> {
        self.file().filter(|path| path.metadata().is_ok_and(|found| found.is_file() && found.len() > 0))
    }

    /// The database that is to be added to. One that cannot be read is left alone, since it is someone's work.
    fn existing(&self) -> Result<Option<Database>> {
        let read = self.existing_file().map(Database::open).transpose();
        read.context("the output exists and cannot be added to, so it is left as it is")
    }

    fn write(&self, database: &Database, format: Format) -> Result<()> {
        output::write(self.output.as_deref(), |out| database.write(format, self.csv.style(), out))
    }

    fn add(&self, database: &Database, format: Format) -> Result<()> {
        match self.existing_file() {
            None => self.write(database, format),
            Some(_) if database.product_count() == 0 => Ok(()),
            Some(path) => {
                let (content, line) = database.appended_with_line(path, self.csv.style())?;
                output::write(Some(path), |out| out.write_all(&content))?;
                line.inspect(|line| terminal::line(&format!("{}: what is new starts on line {line}", path.display())));
                Ok(())
            }
        }
    }
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    match &arguments.command {
        Command::Check { file, others, valid_on } => check(file, others, *valid_on),
        Command::Export(destination) => {
            let _lock = destination.lock();
            destination.write(&Database::builtin(), destination.format()?).map(|()| Outcome::Done)
        }
        Command::Draft(arguments) => draft(arguments),
        Command::Import(arguments) => import(arguments),
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn check(file: &Path, others: &[PathBuf], valid_on: Option<Date>) -> Result<Outcome> {
    let database = options::database(file)?;
    let others: Vec<Database> = others.iter().map(|other| options::database(other)).collect::<Result<_>>()?;
    let findings = database.check_beside(&others, valid_on);
    let verdict = if findings.is_empty() { "no problems".to_owned() } else { counted(findings.len(), "problem") };
    let unfilled = match database.unfilled_count() {
        0 => String::new(),
        count => format!("{} to fill in, ", counted(count, "unfilled row")),
    };
    let last = format!("{}: {}, {unfilled}{verdict}", file.display(), counted(database.product_count(), "product"));
    let mut lines = findings.iter().map(ToString::to_string).chain([last]);
    output::write(None, |out| lines.try_for_each(|line| writeln!(out, "{}", printable(&line))))?;
    Ok(if findings.is_empty() { Outcome::Done } else { Outcome::FellShort })
}

fn draft(Draft { models, massless, destination, flags }: &Draft) -> Result<Outcome> {
    let (format, found) = (destination.format()?, models::find(models)?);
    output::spare_inputs(destination.output.as_deref(), found.iter().map(|model| &model.path))?;
    let _lock = destination.lock();
    let existing = destination.existing()?;
    // What the file has settled is not drafted again. If it refers to databases that are not named here, its rows
    // are still kept and not repeated.
    let converter = match existing.clone().map(|own| flags.converter_after(own)) {
        Some(Ok(converter)) => converter,
        _ => flags.converter(None)?,
    };
    let passport = passports::only(&converter, &found)?;
    let mut draft = if *massless { converter.draft_with_massless(&passport) } else { converter.draft(&passport) }?;
    if let Some(existing) = &existing {
        draft.keep_apart_from(existing);
    }
    destination.add(&draft, format)?;
    let advice = "give same_as, or what note_needs says; then pass the file to --db, before the other databases";
    terminal::line(&match (draft.product_count(), existing) {
        (0, None) => "every name has a product, so the draft is empty".to_owned(),
        (count, None) => format!("{count} to fill in, largest first: {advice}"),
        (count, Some(kept)) => format!(
            "kept {}, of which {} still to fill in, and added {count}: {advice}",
            counted(kept.product_count(), "product"),
            kept.unfilled_count()
        ),
    });
    Ok(Outcome::Done)
}

fn import(Declarations { files, materials, scenario, valid_on, destination }: &Declarations) -> Result<Outcome> {
    let format = destination.format()?;
    output::spare_inputs(destination.output.as_deref(), files)?;
    let _lock = destination.lock();
    let existing = destination.existing()?;
    let mut import = Import::default();
    files.iter().for_each(|file| import.add_path(file, destination.existing_file()));
    let mut choices = Choices::default();
    (choices.scenarios, choices.valid_on) = (scenario.clone(), Some(valid_on.unwrap_or_else(Date::today)));
    choices.materials.clone_from(materials);
    let imported = import.finish(&choices, existing.as_ref())?;
    let count = imported.descriptions.len();
    if count <= MOST_DESCRIBED {
        imported.descriptions.iter().for_each(|line| terminal::line(line));
    }
    imported.warnings.iter().for_each(|warning| terminal::warning(warning));
    let outcome = if imported.failures.is_empty() { Outcome::Done } else { Outcome::Failed };
    imported.failures.into_iter().for_each(|failure| terminal::error(&failure.into()));
    if count > 0 || outcome == Outcome::Done {
        destination.add(&imported.database, format)?;
        imported.replacements.iter().for_each(|line| terminal::line(line));
        let kept = existing.map(|kept| format!(", beside the {} that the file had", kept.product_count()));
        terminal::line(&format!("imported {}{}", counted(count, "declaration"), kept.unwrap_or_default()));
    }
    Ok(outcome)
}
