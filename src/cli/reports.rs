//! Which form a result takes.

use std::io::IsTerminal;
use std::path::Path;

use anyhow::{Result, bail};
use ifcpass::{CsvStyle, Format};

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
    let format = match (asked, path.and_then(extension).zip(path)) {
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

/// The extension as [`Format::extension`] spells it.
fn extension(path: &Path) -> Option<String> {
    if is_lcax(path) {
        return Some(Format::Lcax.extension().to_owned());
    }
    output::extension(Some(path)).map(|extension| if extension == "htm" { "html".to_owned() } else { extension })
}

/// An LCAx project has an extension of two parts, of which a path knows only the last.
pub fn is_lcax(path: &Path) -> bool {
    path.to_string_lossy().to_ascii_lowercase().ends_with(&format!(".{}", Format::Lcax.extension()))
}

pub fn is_terminal(path: Option<&Path>) -> bool {
    output::file_path(path).is_none() && std::io::stdout().is_terminal()
}
