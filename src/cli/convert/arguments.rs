//! The arguments of `ifcpass convert`, and what they mean for a passport.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use ifcpass::{Converter, Format, GateBasis, Gates, Options, Passport, WarningCode};

use super::document::DocumentFlags;
use super::names::{self, Names};
use crate::cli::options::{Flags, one_of};
use crate::cli::reports::CsvFlags;
use crate::cli::{output, terminal};

const EXAMPLES: &str = "\
Examples:
  ifcpass convert model.ifc --db materials.json -o passport.json
  ifcpass convert arch.ifc structure.ifc -o passport.html     One passport of two disciplines
  ifcpass convert models/ --out-dir passports --format xlsx   A report per model, and portfolio.csv
  ifcpass convert model.ifc --building-property Identity.Unit --split-buildings -o unit.html
  ifcpass convert model.ifc --min-matched 90% --deny volume_corrected -o passport.json";

/// Turn models into a material passport
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// An .ifc or .ifczip file, a folder, or - for standard input. Several give one passport, unless --out-dir is given
    #[arg(value_name = "MODEL", required = true)]
    pub models: Vec<PathBuf>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE", conflicts_with = "out_dir")]
    pub output: Option<PathBuf>,
    /// Writes a report per model into this folder, and portfolio.csv
    #[arg(long, value_name = "DIR")]
    pub out_dir: Option<PathBuf>,
    /// The format [default: by the extension of -o, else summary on a terminal, and json in a pipe or --out-dir]
    #[arg(long, ignore_case = true, value_parser = one_of(Format::ALL))]
    pub format: Option<Format>,
    /// With --out-dir, leaves the reports that are there already
    #[arg(long)]
    pub skip_existing: bool,
    /// Gives the passport of one building number, or of 'unassigned'
    #[arg(long, value_name = "NUMBER", conflicts_with = "split_buildings")]
    building: Option<String>,
    /// Writes a passport per building number, named as in passport.A02.json
    #[arg(long)]
    pub split_buildings: bool,
    /// Shows no warnings; the report still has them
    #[arg(short, long)]
    pub quiet: bool,
    #[command(flatten)]
    pub flags: Flags,
    #[command(flatten)]
    gates: GateFlags,
    #[command(flatten)]
    document: DocumentFlags,
    #[command(flatten)]
    pub csv: CsvFlags,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Gates (the report is still written, and the exit code is 1)")]
struct GateFlags {
    /// The least share with a product, as 0.9 or 90%
    #[arg(long, value_name = "SHARE", value_parser = share)]
    min_matched: Option<f64>,
    /// The least share with a classification
    #[arg(long, value_name = "SHARE", value_parser = share)]
    min_classified: Option<f64>,
    /// The least share with a mass
    #[arg(long, value_name = "SHARE", value_parser = share)]
    min_known_mass: Option<f64>,
    /// The least share with known embodied carbon
    #[arg(long, value_name = "SHARE", value_parser = share)]
    min_known_carbon: Option<f64>,
    /// Whether the shares are of the elements, of the volume, or must hold for both
    #[arg(long, value_name = "BASIS", default_value = "both")]
    #[arg(ignore_case = true, value_parser = one_of(GateBasis::ALL))]
    gate_basis: GateBasis,
    /// Fails if this warning occurs, such as volume_corrected
    #[arg(long, value_name = "WARNING_CODE", value_delimiter = ',')]
    deny: Vec<WarningCode>,
}

impl Arguments {
    pub fn converter(&self, format: Format) -> Result<Converter> {
        let mut options = Options::default();
        options.view = format == Format::Html && !self.document.no_view;
        options.document = self.document.document()?;
        if let Some(doubt) = options.document.logo.as_ref().and_then(|logo| logo.doubt(format)) {
            terminal::warning(&doubt.to_string());
        }
        self.flags.converter_from(options)
    }

    /// The files that the flags name, which no output may replace.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.flags.files().chain(&self.document.logo)
    }

    pub fn gates(&self) -> Gates {
        let mut gates = Gates::default();
        gates.min_matched = self.gates.min_matched;
        gates.min_classified = self.gates.min_classified;
        gates.min_known_mass = self.gates.min_known_mass;
        gates.min_known_carbon = self.gates.min_known_carbon;
        gates.basis = self.gates.gate_basis;
        gates.denied.clone_from(&self.gates.deny);
        gates
    }

    /// The passport of the building that `--building` names, if it names one.
    pub fn narrowed(&self, passport: Passport) -> Result<Passport> {
        let Some(wanted) = self.building.as_deref().map(str::trim) else { return Ok(passport) };
        let numbers = || passport.building_numbers();
        let found = numbers()
            .find(|number| names::of_building(*number) == wanted)
            .or_else(|| numbers().find(|number| names::of_building(*number).eq_ignore_ascii_case(wanted)));
        match found {
            Some(number) => Ok(passport.for_building(number, self.flags.floor_area)),
            None if numbers().all(|number| number.is_none()) => {
                bail!(
                    "--building {wanted}: no element has a building number; \
                     name their property with --building-property SET.NAME"
                )
            }
            None => {
                let known: Vec<&str> = numbers().map(names::of_building).collect();
                bail!("--building {wanted}: there is no such building number; there are {}", known.join(", "))
            }
        }
    }

    /// Writes the passport, or one per building, and returns the files.
    pub fn write(
        &self,
        passport: &Passport,
        format: Format,
        path: Option<&Path>,
        inputs: &[&PathBuf],
    ) -> Result<Vec<PathBuf>> {
        let write = |passport: &Passport, path: Option<&Path>| {
            output::spare_inputs(path, inputs.iter().copied())?;
            if self.skip_existing && path.is_some_and(Path::exists) {
                return Ok(());
            }
            output::write(path, |out| passport.write(format, self.csv.style(), out))
        };
        let Some(path) = path.filter(|_| self.split_buildings) else {
            write(passport, path)?;
            return Ok(path.map(Path::to_owned).into_iter().collect());
        };
        let (mut names, mut files) = (Names::default(), Vec::new());
        for number in passport.building_numbers() {
            let file = names.building_file(path, number);
            write(&passport.for_building(number, None), Some(&file))?;
            files.push(file);
        }
        Ok(files)
    }
}

/// Reads `0.9` and `90%`, and `90` too, since no share is above 1.
fn share(text: &str) -> Result<f64, String> {
    let number: Option<f64> = text.trim_end_matches('%').trim().replace(',', ".").parse().ok();
    let share = number.map(|number| if text.ends_with('%') || number > 1.0 { number / 100.0 } else { number });
    share.filter(|share| (0.0..=1.0).contains(share)).ok_or_else(|| "expected a share such as 0.9 or 90%".to_owned())
}
