//! The flags that change a passport, which every subcommand that makes one shares.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use ifcpass::ids::MaterialFilter;
use ifcpass::{
    Align, BuildingProperty, ClassificationList, ClassificationSystem, Converter, Database, Date, Exclusion,
    GeometryMode, MatchOrder, Options, OverlapMode, Phase, PhaseAlias, TextEncoding,
};

use super::terminal;

/// The `--db` or `--ids` value that names the built-in one.
pub const BUILTIN: &str = "builtin";

#[derive(clap::Args)]
#[command(next_help_heading = "Reading the model")]
pub struct Flags {
    /// A TOML file of flags, such as geometry = "off". Flags on the command line win
    #[arg(long, value_name = "FILE", help_heading = None)]
    config: Option<PathBuf>,
    /// Whether bodies are measured: never, where a quantity is missing, or also to test stated volumes
    #[arg(long, value_name = "MODE", default_value = "check")]
    #[arg(ignore_case = true, value_parser = one_of(GeometryMode::ALL))]
    geometry: GeometryMode,
    /// The classification system [default: the one that explains most elements]
    #[arg(long, value_name = "SYSTEM", visible_alias = "classification-system")]
    #[arg(ignore_case = true, value_parser = one_of(ClassificationSystem::ALL))]
    classification: Option<ClassificationSystem>,
    /// A full list of codes and titles: CSV, XLSX or Revit's assembly code text
    #[arg(long, value_name = "FILE")]
    classification_file: Option<PathBuf>,
    /// Reads a phase value as demolition, casco, new, temporary or waste, such as 'Phase 2=new'
    #[arg(long, value_name = "VALUE=PHASE")]
    phase: Vec<PhaseAlias>,
    /// A property to try first for the phase
    #[arg(long, value_name = "[SET.]NAME")]
    phase_property: Vec<String>,
    /// The phase of elements that state none, or an unknown one
    #[arg(long, value_name = "PHASE", default_value = "casco", ignore_case = true, value_parser = one_of(Phase::ALL))]
    default_phase: Phase,
    /// The property that holds building numbers
    #[arg(long, value_name = "SET.NAME")]
    building_property: Option<BuildingProperty>,
    /// A property to try first for the volume
    #[arg(long, value_name = "[SET.]NAME")]
    volume_property: Vec<String>,
    /// A property to try first for the area
    #[arg(long, value_name = "[SET.]NAME")]
    area_property: Vec<String>,
    /// Lists elements without counting them: class=IfcFurniture, name=*origin*, type=… or material=…
    ///
    /// The value must match whole, in any letter case, and * stands for any text.
    /// Without a prefix, any of the four may match.
    #[arg(long, value_name = "RULE")]
    exclude: Vec<Exclusion>,
    /// Keeps only the elements with a material, layer, profile or constituent of this name or category
    #[arg(long, value_name = "VALUE")]
    material: Vec<String>,
    /// The same, for an XML Schema pattern that must match whole, such as 'CON[0-9]{2}'
    #[arg(long, value_name = "REGEX")]
    material_pattern: Vec<String>,
    /// The code page of the model's text, for exporters that ignore the standard's, such as shift_jis
    #[arg(long, value_name = "LABEL")]
    encoding: Option<TextEncoding>,
    /// Counts space that several elements fill once: between models, also within a model, or never
    #[arg(long, value_name = "MODE", default_value = "models")]
    #[arg(ignore_case = true, value_parser = one_of(OverlapMode::ALL))]
    overlaps: OverlapMode,
    /// Moves a model to the others, such as structure.ifc=8.4,10.55,0, or with 'auto' those that are clearly misaligned
    ///
    /// MODEL is a path as given, or a file's name. The model is turned anticlockwise about its origin,
    /// and then shifted along its axes, in metres.
    #[arg(long, value_name = "auto|MODEL=X,Y,Z[,DEGREES]")]
    align: Vec<Align>,
    /// The gross floor area, for figures per m² [default: what the model states, else from its spaces or floors]
    #[arg(long, value_name = "M2", value_parser = positive)]
    pub floor_area: Option<f64>,

    /// A database (JSON, CSV or XLSX), or 'builtin'. Several are tried in order [default: builtin]
    #[arg(long, value_name = "FILE", help_heading = "Matching")]
    db: Vec<PathBuf>,
    /// Uses only the criteria in these languages, such as nl,en [default: all]
    #[arg(long, value_name = "CODES", value_delimiter = ',', help_heading = "Matching")]
    language: Vec<String>,
    /// The order of the criteria's steps, such as equals,starts_with,contains,ends_with, or 'longest'
    #[arg(long, value_name = "STEPS", help_heading = "Matching")]
    match_order: Option<MatchOrder>,

    /// Estimates nothing, and takes no known mass away for being drawn solid
    #[arg(long, help_heading = "Estimates and life cycle")]
    no_estimates: bool,
    /// The years over which replacements are counted
    #[arg(long, value_name = "YEARS", default_value = "50", value_parser = years)]
    #[arg(help_heading = "Estimates and life cycle")]
    study_period: f64,
    /// Warns of declarations that have expired by this day, such as 2027-03-31
    #[arg(long, value_name = "DATE", help_heading = "Estimates and life cycle")]
    valid_on: Option<Date>,
}

impl Flags {
    /// `explained` names the element for which passed-over values are recorded.
    pub fn converter(&self, explained: Option<&str>) -> Result<Converter> {
        let mut options = Options::default();
        options.rules.explained = explained.map(str::to_owned);
        self.converter_from(options)
    }

    /// Lays the flags over `options`.
    pub fn converter_from(&self, options: Options) -> Result<Converter> {
        Ok(Converter::new(self.databases()?, self.over(options)?)?)
    }

    /// With `first` ahead of the databases that the flags name.
    pub fn converter_after(&self, first: Database) -> Result<Converter> {
        let databases = std::iter::once(first).chain(self.databases()?).collect();
        Ok(Converter::new(databases, self.over(Options::default())?)?)
    }

    fn databases(&self) -> Result<Vec<Database>> {
        if self.db.is_empty() {
            return Ok(vec![Database::builtin()]);
        }
        self.db.iter().map(|path| database(path)).collect()
    }

    fn over(&self, mut options: Options) -> Result<Options> {
        let rules = &mut options.rules;
        rules.geometry = self.geometry;
        rules.classification = self.classification;
        rules.classification_list = self.classification_file.as_ref().map(ClassificationList::open).transpose()?;
        if let Some(doubt) = rules.classification_list.as_ref().and_then(ClassificationList::doubt) {
            terminal::warning(&doubt.to_string());
        }
        rules.phases.clone_from(&self.phase);
        rules.phase_properties.clone_from(&self.phase_property);
        rules.default_phase = self.default_phase;
        rules.building_property.clone_from(&self.building_property);
        rules.volume_properties.clone_from(&self.volume_property);
        rules.area_properties.clone_from(&self.area_property);
        rules.exclusions.clone_from(&self.exclude);
        rules.material_filter = MaterialFilter::new(&self.material, &self.material_pattern)?;
        rules.encoding = self.encoding;
        options.matching.languages.clone_from(&self.language);
        options.matching.order = self.match_order.clone().unwrap_or_default();
        options.floor_area_m2 = self.floor_area;
        options.estimates = !self.no_estimates;
        options.study_period_years = self.study_period;
        options.valid_on = self.valid_on;
        options.overlaps = self.overlaps;
        options.align.clone_from(&self.align);
        Ok(options)
    }

    /// The files that the flags name, which no output may replace.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.db.iter().chain(&self.classification_file).chain(&self.config)
    }
}

pub fn database(path: &Path) -> Result<Database> {
    let database = if path == Path::new(BUILTIN) { Database::builtin() } else { Database::open(path)? };
    if let Some(doubt) = database.doubt() {
        terminal::warning(&doubt.to_string());
    }
    Ok(database)
}

/// A parser for an enum's names, which also lists them in the help and in completions.
pub fn one_of<T>(all: &[T]) -> impl TypedValueParser<Value = T>
where
    T: ToString + FromStr<Err = String> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().map(T::to_string)).try_map(|name| name.parse::<T>())
}

fn positive(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|number: &f64| number.is_normal() && *number > 0.0)
        .ok_or_else(|| "expected a number above 0, such as 1250.5".to_owned())
}

fn years(text: &str) -> Result<f64, String> {
    let years = text.parse().ok().filter(|years| (1.0..=1000.0).contains(years));
    years.ok_or_else(|| "expected a number of years from 1 to 1000".to_owned())
}
