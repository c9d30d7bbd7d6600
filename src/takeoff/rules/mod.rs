//! The choices that change how a model is read.
//!
//! [`Rules`] holds them all. Those that are parsed from the user's text have types of their own: an [`Exclusion`],
//! a [`PhaseAlias`] with its [`Fate`] and a [`BuildingProperty`].

mod exclusion;
mod phase;
mod property;

pub use exclusion::{Exclusion, Names};
pub use phase::{Fate, Phase, PhaseAlias};
pub use property::BuildingProperty;

use super::codes::{ClassificationList, ClassificationSystem};
use crate::ids::MaterialFilter;
use crate::input::TextEncoding;

named_enum! {
    /// How far the bodies are measured.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum GeometryMode: "geometry mode" {
        /// Stated quantities only.
        Off = "off",
        /// Also measure a body where a quantity is missing.
        Fill = "fill",
        /// Also measure every body, and test the stated volume against it.
        #[default]
        Check = "check",
    }
}

/// How a model is read. Start from [`Rules::default`] and set what differs.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Rules {
    /// How far the bodies are measured.
    pub geometry: GeometryMode,
    /// The classification system. `None` chooses the one that explains most elements.
    pub classification: Option<ClassificationSystem>,
    /// The user's own list of codes and titles.
    pub classification_list: Option<ClassificationList>,
    /// Phase values to recognise before the built-in ones.
    pub phases: Vec<PhaseAlias>,
    /// Names, or `SET.NAME`s, to try for the phase before the built-in ones.
    pub phase_properties: Vec<String>,
    /// The phase of elements that state none, or an unknown one.
    pub default_phase: Phase,
    /// The property that holds building numbers.
    pub building_property: Option<BuildingProperty>,
    /// Names, or `SET.NAME`s, to try for the volume before the built-in ones.
    pub volume_properties: Vec<String>,
    /// Names, or `SET.NAME`s, to try for the area before the built-in ones.
    pub area_properties: Vec<String>,
    /// Elements that are listed but not counted.
    pub exclusions: Vec<Exclusion>,
    /// Keeps only the elements of certain materials.
    pub material_filter: MaterialFilter,
    /// The code page of the bytes in strings, for exporters that ignore the standard's.
    pub encoding: Option<TextEncoding>,
    /// The GlobalId, the `#12` or the name of the elements for which to record what was passed over.
    pub explained: Option<String>,
}
