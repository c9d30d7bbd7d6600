//! `ifcpass extract`.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::ValueEnum;
use ifcpass::TextEncoding;
use ifcpass::extract::{self, Extract, Selection};
use ifcpass::ids::MaterialFilter;

use super::{Outcome, models, output, reports, terminal};

const EXAMPLES: &str = "\
An instance must meet one value of each option that is given. With no option, the total model is written.

Examples:
  ifcpass extract house.ifc --class IfcWall -o walls.ifc
  ifcpass extract house.ifc --storey 'Level 1' --material Concrete -o part.ifc
  ifcpass extract house.ifc --id '2e5e42J4965PWDJTOMVQqC' -o slab.xlsx
  ifcpass extract house.ifczip -o house.json";

/// Take a part of a model, or all of it, as IFC or as tables
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// An .ifc or .ifczip file, or - for standard input
    model: PathBuf,

    /// Take this class and its subclasses, such as IfcWall
    #[arg(long = "class", value_name = "CLASS")]
    classes: Vec<String>,

    /// Take the instance with this GlobalId
    #[arg(long = "id", value_name = "GLOBAL_ID")]
    global_ids: Vec<String>,

    /// Take elements with this exact name or category of a material, layer, profile or constituent
    #[arg(long = "material", value_name = "VALUE")]
    materials: Vec<String>,

    /// Like --material, with an XML Schema pattern that the whole name must match, such as 'CON[0-9]{2}'
    #[arg(long = "material-pattern", value_name = "REGEX")]
    material_patterns: Vec<String>,

    /// Take what is in the storey with this name or GlobalId
    #[arg(long = "storey", value_name = "NAME", allow_hyphen_values = true)]
    storeys: Vec<String>,

    /// The code page of the model's text, for exporters that ignore the standard's, such as shift_jis
    #[arg(long, value_name = "LABEL")]
    encoding: Option<TextEncoding>,

    /// The file to write: .ifc, .xlsx, .csv or .json, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// The format [default: by the extension of -o, and ifc for standard output]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
}

/// Each is named as its extension is.
#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Ifc,
    Xlsx,
    Csv,
    Json,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let target = Some(arguments.output.as_path());
    let format = format(arguments.format, &arguments.output)?;
    let mut selection = Selection::default();
    selection.classes.clone_from(&arguments.classes);
    selection.global_ids.clone_from(&arguments.global_ids);
    selection.storeys.clone_from(&arguments.storeys);
    selection.material = MaterialFilter::new(&arguments.materials, &arguments.material_patterns)?;

    let file = models::only("extract", &arguments.model, target)?;
    let part = Extract::with_encoding(&file, &selection, arguments.encoding)?;
    part.warnings().iter().for_each(|warning| terminal::warning(warning));
    output::write(target, |out| part.write(format, out))?;
    if let Some(path) = output::file_path(target) {
        let scope =
            if selection.is_empty() { "the total model".to_owned() } else { format!("{} selected", part.selected()) };
        terminal::line(&format!("{}: {scope}, {} instances in all", path.display(), part.instances()));
    }
    Ok(Outcome::Done)
}

fn format(asked: Option<Format>, target: &Path) -> Result<extract::Format> {
    let by_extension = || Format::from_str(&output::extension(Some(target))?, false).ok();
    Ok(match asked.or_else(by_extension) {
        Some(Format::Ifc) => extract::Format::Ifc,
        Some(Format::Xlsx | Format::Csv) if reports::is_terminal(Some(target)) => {
            bail!("a workbook or CSV is not shown in a terminal; name a file with -o")
        }
        Some(Format::Xlsx) => extract::Format::Xlsx,
        Some(Format::Csv) => extract::Format::Csv,
        Some(Format::Json) => extract::Format::Json,
        None if output::file_path(Some(target)).is_none() => extract::Format::Ifc,
        None => bail!("{}: name the output .ifc, .xlsx, .csv or .json, or give --format", target.display()),
    })
}
