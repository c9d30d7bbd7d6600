//! `ifcpass explain`

use std::path::PathBuf;

use anyhow::{Result, bail};

use super::options::Flags;
use super::{Outcome, models, output, passports};

const EXAMPLES: &str = "\
Examples:
  ifcpass explain model.ifc '2e5e42J4965PWDJTOMVQqC' --db materials.json
  ifcpass explain model.ifc '#412'
  ifcpass explain arch.ifc structure.ifc 'North wall'

Put a GlobalId in single quotes: a shell takes $ for the start of a variable.";

/// Show where one element's values came from, and why its product won
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// An .ifc or .ifczip file, a folder, or - for standard input. Several are the disciplines of one building
    #[arg(value_name = "MODEL", required = true)]
    models: Vec<PathBuf>,
    /// The element's GlobalId or name, the id of one of its lines, or its instance number such as #412
    #[arg(value_name = "ELEMENT")]
    element: String,
    #[command(flatten)]
    flags: Flags,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    const GLOBAL_ID_LENGTH: usize = 22;
    let given = arguments.element.trim();
    let id = given
        .split_once('-')
        .filter(|(id, line)| id.len() == GLOBAL_ID_LENGTH && line.parse::<u32>().is_ok())
        .map_or(given, |(id, _)| id);
    let converter = arguments.flags.converter(Some(id))?;
    let passport = passports::only(&converter, &models::find(&arguments.models)?)?;
    let mut text = Vec::new();
    if converter.explain(&passport, &mut text)? == 0 {
        let hint = if id.len() < GLOBAL_ID_LENGTH && !id.starts_with('#') {
            "; a GlobalId has 22 characters, and needs single quotes if it has a $"
        } else {
            ""
        };
        let models: Vec<_> = arguments.models.iter().map(|model| model.to_string_lossy()).collect();
        let similar = passport.closest_name(id).map(|name| format!("; did you mean '{name}'?"));
        bail!(
            "{}: no physical element has the id or name '{id}'{}",
            models.join(", "),
            similar.as_deref().unwrap_or(hint)
        );
    }
    output::write(None, |out| out.write_all(&text))?;
    Ok(Outcome::Done)
}
