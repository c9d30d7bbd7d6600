//! Making one passport of the models that were found.

use std::path::Path;

use anyhow::Result;
use ifcpass::{Converter, ModelFile, Passport, Reading, printable};

use super::models::{self, Found};
use super::terminal;

/// The one passport of a command, so every move must be for one of its models.
pub fn only(converter: &Converter, found: &[Found]) -> Result<Passport> {
    let passport = of_found(converter, found)?;
    converter.check_moves(&[passport.model_names()])?;
    Ok(passport)
}

/// Each file is closed before the next is opened.
pub fn of_found(converter: &Converter, found: &[Found]) -> Result<Passport> {
    if let [only] = found {
        return of_path(converter, &only.path);
    }
    let progress = terminal::progress(found.len());
    let mut readings = Vec::new();
    for model in found {
        progress.set_message(printable(&model.path.to_string_lossy()).into_owned());
        readings.extend(read(converter, models::open(&model.path)?)?);
        progress.inc(1);
    }
    Ok(converter.combine(readings))
}

/// The passport of a model, or of all the models in an archive.
pub fn of_path(converter: &Converter, path: &Path) -> Result<Passport> {
    of_files(converter, models::open(path)?)
}

pub fn of_files(converter: &Converter, files: Vec<ModelFile>) -> Result<Passport> {
    // A model on its own is quicker to convert, as its bodies need no place in the world.
    if let [only] = files.as_slice() {
        return Ok(converter.convert(only)?);
    }
    Ok(converter.combine(read(converter, files)?))
}

fn read(converter: &Converter, files: Vec<ModelFile>) -> Result<Vec<Reading>> {
    files.into_iter().map(|file| Ok(converter.read(&file)?)).collect()
}
