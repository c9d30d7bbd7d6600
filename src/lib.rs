//! Turns IFC building models into material passports.
//!
//! A [`Converter`] holds the [`Database`]s and the [`Options`]. It makes a [`Passport`] of a
//! [`ModelFile`], and the passport writes itself in any [`Format`] or gives its [`elements`](Passport::elements).
//! [`ids`] checks a model against a
//! specification, [`extract`] takes a part of one, and [`enrich`] writes the results back into one.
//! [`diff`] compares two passports, and [`epd`] makes a database of product declarations. The library
//! never prints and never exits.
//!
//! ```
//! use ifcpass::{Converter, CsvStyle, Database, Format, ModelFile, Options};
//!
//! let converter = Converter::new(vec![Database::open("fixtures/materials.json")?], Options::default())?;
//! let passport = converter.convert(&ModelFile::open("fixtures/building.ifc")?[0])?;
//! assert!(passport.mass_kg().is_some_and(|kg| kg > 0.0));
//! passport.write(Format::Json, CsvStyle::default(), &mut std::io::sink())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

#[macro_use]
mod named;

mod assessment;
mod building;
mod database;
pub mod diff;
mod draft;
pub mod enrich;
mod error;
mod estimate;
pub mod extract;
mod finding;
mod geometry;
pub mod ids;
mod ifc;
mod input;
mod inventory;
mod limits;
mod matching;
mod memo;
mod passport;
mod report;
mod step;
mod takeoff;
mod tsv;
mod warning;
mod world;

pub use database::{Database, Date, epd};
pub use error::Error;
pub use estimate::Range;
/// Serves the command line only, and is no part of the API.
#[doc(hidden)]
pub use input::closest;
pub use input::{ModelFile, TextEncoding, TextFile, printable};
pub use inventory::{Certainty, Rated};
pub use matching::{MatchOrder, Matching};
pub use passport::{
    Converter, Document, GateBasis, Gates, Logo, Options, Passport, PassportElement, PassportLine, Reading,
    ReportLanguage, Warning,
};
pub use report::{CsvStyle, Format, Portfolio, Status};
pub use takeoff::{
    BuildingProperty, ClassificationList, ClassificationSystem, Exclusion, GeometryMode, Phase, PhaseAlias, Rules,
};
pub use warning::WarningCode;
pub use world::{Align, Move, OverlapMode};
