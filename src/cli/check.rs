//! `ifcpass check`.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use ifcpass::ids::{self, Ids, Report};
use ifcpass::{TextEncoding, TextFile};

use super::options::BUILTIN;
use super::{Outcome, models, output, reports, terminal};

const EXAMPLES: &str = "\
Examples:
  ifcpass check house.ifc --ids builtin               Is the model ready for a passport?
  ifcpass check house.ifc --ids client.ids            Does it hold what the client asks?
  ifcpass check house.ifc --ids builtin -o todo.html  A list for the modeller to work through
  ifcpass check models/ --ids client.ids -o ids.xml   Check a folder, and write JUnit XML

Exit code: 0 if every specification passes, 1 if one fails, 2 if the IDS or a model cannot be read.";

/// Check models against an IDS (buildingSMART Information Delivery Specification 1.0)
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// .ifc or .ifczip files, folders, or - for standard input
    #[arg(required = true, value_name = "MODEL")]
    models: Vec<PathBuf>,

    /// The IDS, or 'builtin' to ask whether the models are ready for a passport
    #[arg(long, value_name = "FILE")]
    ids: PathBuf,

    /// The code page of the model's text, for exporters that ignore the standard's, such as shift_jis
    #[arg(long, value_name = "LABEL")]
    encoding: Option<TextEncoding>,

    /// The report's format [default: by the extension of -o, else summary on a terminal and json in a pipe]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,

    /// Write the report to this file: .txt, .html, .json or .xml
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Summary,
    Json,
    Junit,
    Html,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let target = arguments.output.as_deref();
    let format = format(arguments.format, target)?;
    let ids =
        if arguments.ids == Path::new(BUILTIN) { Ids::builtin() } else { Ids::read(&TextFile::open(&arguments.ids)?)? };
    ids.warnings().iter().for_each(|warning| terminal::warning(warning));
    let found = models::find(&arguments.models)?;
    output::spare_inputs(target, found.iter().map(|model| &model.path).chain([&arguments.ids]))?;

    let mut report = Report::with_encoding(&ids, arguments.encoding);
    let (mut checked, mut unreadable) = (0, Vec::new());
    for model in &found {
        let files = models::open(&model.path).unwrap_or_else(|error| {
            unreadable.push((model.path.display().to_string(), error));
            Vec::new()
        });
        for file in files {
            match report.check(&file) {
                Ok(()) => checked += 1,
                Err(error) => unreadable.push((file.name().to_owned(), error.into())),
            }
        }
    }
    report.warnings().for_each(terminal::warning);
    for (model, error) in &unreadable {
        terminal::error(error);
        report.add_unreadable(model, format_args!("{error:#}"));
    }
    if checked > 0 {
        output::write(target, |out| report.write(format, out))?;
    }
    Ok(match (unreadable.is_empty(), report.passed()) {
        (false, _) => Outcome::Failed,
        (true, false) => Outcome::FellShort,
        (true, true) => Outcome::Done,
    })
}

fn format(asked: Option<Format>, target: Option<&Path>) -> Result<ids::Format> {
    Ok(match (asked, output::extension(target).as_deref()) {
        (Some(Format::Summary), _) | (None, Some("txt")) => ids::Format::Summary,
        (Some(Format::Json), _) | (None, Some("json")) => ids::Format::Json,
        (Some(Format::Junit), _) | (None, Some("xml")) => ids::Format::Junit,
        (Some(Format::Html), _) | (None, Some("html" | "htm")) => ids::Format::Html,
        (None, Some(other)) => {
            bail!("no format has the extension .{other}; use .txt, .html, .json or .xml, or give --format")
        }
        (None, None) if reports::is_terminal(target) => ids::Format::Summary,
        (None, None) => ids::Format::Json,
    })
}
