//! Finding and opening the models that the arguments name.

use std::collections::HashSet;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use glob::MatchOptions;
use ifcpass::ModelFile;
use walkdir::WalkDir;

use super::output;

pub const STANDARD_INPUT: &str = "-";

/// A model file, or standard input.
pub struct Found {
    pub path: PathBuf,
    /// The path below the folder that was named, or else the file's own name.
    pub relative: PathBuf,
}

/// Expands wildcards, and folders recursively and in order of name. A file that is named twice is found once.
pub fn find(arguments: &[PathBuf]) -> Result<Vec<Found>> {
    let mut found = Vec::new();
    let expanded: Vec<Vec<PathBuf>> = arguments.iter().map(|argument| expand(argument)).collect::<Result<_>>()?;
    for argument in expanded.iter().flatten() {
        if !argument.is_dir() {
            let name =
                if argument == Path::new(STANDARD_INPUT) { Some("stdin".as_ref()) } else { argument.file_name() };
            found.push(Found { path: argument.clone(), relative: name.unwrap_or_default().into() });
            continue;
        }
        let before = found.len();
        for entry in WalkDir::new(argument).sort_by_file_name() {
            let path = entry.with_context(|| format!("{}: cannot be searched", argument.display()))?.into_path();
            if has_model_name(&path) && !path.is_dir() {
                found.push(Found { relative: path.strip_prefix(argument).unwrap_or(&path).to_owned(), path });
            }
        }
        if found.len() == before {
            bail!("{}: the folder holds no .ifc or .ifczip file", argument.display());
        }
    }
    let mut seen = HashSet::new();
    found.retain(|model| seen.insert(model.path.canonicalize().unwrap_or_else(|_| model.path.clone())));
    Ok(found)
}

/// The paths that `*` and `?` stand for, since shells on Windows pass them on as they are. As there, letter case
/// does not count, and square brackets are part of a name.
fn expand(argument: &Path) -> Result<Vec<PathBuf>> {
    let Some(pattern) = argument.to_str().filter(|text| text.contains(['*', '?']) && !argument.exists()) else {
        return Ok(vec![argument.to_owned()]);
    };
    let options = MatchOptions { case_sensitive: false, require_literal_leading_dot: true, ..MatchOptions::new() };
    let paths = glob::glob_with(&pattern.replace('[', "[[]"), options)
        .with_context(|| format!("{pattern}: not a valid pattern"))?
        .collect::<Result<Vec<_>, _>>()
        .with_context(|| format!("{pattern}: cannot be searched"))?;
    if paths.is_empty() {
        bail!("{pattern}: no such file; nothing matches this pattern");
    }
    Ok(paths)
}

/// macOS leaves a `._name` twin beside each file on other file systems, which holds only metadata.
pub fn has_model_name(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    (name.ends_with(".ifc") || name.ends_with(".ifczip")) && !name.starts_with("._")
}

/// Opens a path or `-`. An archive may hold several models.
pub fn open(path: &Path) -> Result<Vec<ModelFile>> {
    if path != Path::new(STANDARD_INPUT) {
        return Ok(ModelFile::open(path)?);
    }
    if std::io::stdin().is_terminal() {
        bail!("standard input is a terminal; pipe a model in, or name a file");
    }
    Ok(ModelFile::read("standard input", std::io::stdin().lock())?)
}

/// Opens the one model that `command` takes, unless `target` would overwrite it.
pub fn only(command: &str, argument: &Path, target: Option<&Path>) -> Result<ModelFile> {
    let found = find(&[argument.to_owned()])?;
    output::spare_inputs(target, found.iter().map(|model| &model.path))?;
    let names: Vec<String> = match found.as_slice() {
        [only] => match <[ModelFile; 1]>::try_from(open(&only.path)?) {
            Ok([file]) => return Ok(file),
            Err(files) => files.iter().map(|file| file.name().to_owned()).collect(),
        },
        several => several.iter().map(|model| model.path.display().to_string()).collect(),
    };
    bail!("{}: {command} takes one model, and this holds {}: {}", argument.display(), names.len(), names.join(", "))
}
