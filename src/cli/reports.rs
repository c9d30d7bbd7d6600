//! Which form a result takes, and which files a passport becomes.

use std::collections::HashSet;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use ifcpass::{CsvStyle, Format, Passport};

use super::output;

#[derive(clap::Args)]
#[command(next_help_heading = "CSV")]
pub struct CsvFlags {
    /// What stands between cells [default: comma, or semicolon with --decimal-comma]
    #[arg(long, value_name = "comma|semicolon|tab", value_parser = delimiter)]
    delimiter: Option<u8>,
    /// Writes 0,96 for 0.96
    #[arg(long)]
    decimal_comma: bool,
    /// Starts with a byte-order mark, which Excel needs to show accented letters
    #[arg(long)]
    bom: bool,
}

impl CsvFlags {
    pub fn style(&self) -> CsvStyle {
        let mut style = CsvStyle::default();
        style.delimiter = self.delimiter.unwrap_or(if self.decimal_comma { b';' } else { b',' });
        (style.decimal_comma, style.byte_order_mark) = (self.decimal_comma, self.bom);
        style
    }
}

fn delimiter(text: &str) -> Result<u8, String> {
    match text.to_ascii_lowercase().as_str() {
        "," | "comma" => Ok(b','),
        ";" | "semicolon" => Ok(b';'),
        "\t" | "tab" => Ok(b'\t'),
        _ => Err("expected comma, semicolon or tab".to_owned()),
    }
}

/// The format that was asked for, else the one of the output's extension, else `None`.
pub fn format(asked: Option<Format>, path: Option<&Path>, allowed: &[Format]) -> Result<Option<Format>> {
    let extension = extension(path).map(|extension| if extension == "htm" { "html".to_owned() } else { extension });
    let format = match (asked, extension.zip(path)) {
        (Some(format), _) => Some(format),
        (None, Some((extension, path))) => match allowed.iter().find(|format| format.extension() == extension) {
            Some(format) => Some(*format),
            None => {
                let known: Vec<String> = allowed.iter().map(|format| format!(".{}", format.extension())).collect();
                bail!("{}: the extension names no format; use {}, or pass --format", path.display(), known.join(", "))
            }
        },
        (None, None) => None,
    };
    if format == Some(Format::Xlsx) && is_terminal(path) {
        bail!("a workbook cannot be shown in a terminal; name a file with -o");
    }
    Ok(format)
}

/// In lower case. An LCAx project has an extension of two parts.
fn extension(path: Option<&Path>) -> Option<String> {
    let double = Format::Lcax.extension();
    let is_double =
        path.is_some_and(|path| path.to_string_lossy().to_ascii_lowercase().ends_with(&format!(".{double}")));
    if is_double { Some(double.to_owned()) } else { output::extension(path) }
}

pub fn is_terminal(path: Option<&Path>) -> bool {
    output::file_path(path).is_none() && std::io::stdout().is_terminal()
}

/// Each building number of a passport with its file: `house.json` becomes `house.A02.json`.
pub fn building_files<'p>(passport: &'p Passport, path: &Path) -> Vec<(Option<&'p str>, PathBuf)> {
    let mut taken = HashSet::new();
    let files = passport.building_numbers().map(|number| {
        // A number is the model's text, and must not lead out of the folder.
        let safe = number
            .unwrap_or("unassigned")
            .chars()
            .take(60)
            .map(|c| if c.is_alphanumeric() || c == '-' { c } else { '_' });
        let name = unique(&safe.collect::<String>(), &mut taken);
        if extension(Some(path)).is_some_and(|extension| extension == Format::Lcax.extension()) {
            return (number, path.with_extension("").with_extension(format!("{name}.{}", Format::Lcax.extension())));
        }
        let extension = path.extension().map(|extension| format!(".{}", extension.display())).unwrap_or_default();
        (number, path.with_extension(format!("{name}{extension}")))
    });
    files.collect()
}

/// `name`, or else `name-2` and so on. Names that differ only in case are one on some file systems.
pub fn unique(name: &str, taken: &mut HashSet<String>) -> String {
    let mut candidates = std::iter::once(name.to_owned()).chain((2..).map(|number| format!("{name}-{number}")));
    candidates.find(|candidate| taken.insert(candidate.to_lowercase())).unwrap_or_default()
}
