//! `ifcpass convert`: one passport here, and a report per model in [`batch`]. Both go by the same [`Arguments`].

mod arguments;
mod batch;
mod document;
mod ledger;
mod names;

use std::path::PathBuf;

use anyhow::{Result, bail};
use ifcpass::Format;

pub use arguments::Arguments;

use super::{Outcome, models, output, passports, reports, terminal};

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let path = arguments.output.as_deref();
    if arguments.skip_existing && arguments.out_dir.is_none() {
        bail!("--skip-existing needs --out-dir");
    }
    if arguments.split_buildings && arguments.out_dir.is_none() && output::file_path(path).is_none() {
        bail!("--split-buildings writes several files, so it needs -o FILE or --out-dir DIR");
    }
    if arguments.split_buildings && arguments.flags.floor_area.is_some() {
        bail!(
            "--floor-area is the area of one building, so it cannot go with --split-buildings; use --building NUMBER"
        );
    }
    let found = models::find(&arguments.models)?;
    if let Some(folder) = &arguments.out_dir {
        return batch::run(arguments, &found, folder, arguments.format.unwrap_or(Format::Json));
    }
    let usual = if reports::is_terminal(path) { Format::Summary } else { Format::Json };
    let format = reports::format(arguments.format, path, Format::ALL)?.unwrap_or(usual);
    let inputs: Vec<&PathBuf> = found.iter().map(|model| &model.path).chain(arguments.files()).collect();
    output::spare_inputs(path, inputs.iter().copied())?;

    let converter = arguments.converter(format)?;
    let passport = arguments.narrowed(passports::only(&converter, &found)?)?;
    if !arguments.quiet {
        terminal::warnings_of(&passport);
    }
    let written = arguments.write(&passport, format, path, &inputs)?;
    if arguments.split_buildings && !arguments.quiet {
        written.iter().for_each(|file| terminal::line(&format!("wrote {}", file.display())));
    }
    let shortfalls = arguments.gates().shortfalls(&passport);
    shortfalls.iter().for_each(|shortfall| terminal::line(&format!("gate failed: {shortfall}")));
    // The process is about to end, and freeing these piece by piece takes time.
    std::mem::forget((converter, passport));
    Ok(if shortfalls.is_empty() { Outcome::Done } else { Outcome::FellShort })
}
