//! The choices that change how a model is read.
//!
//! [`Rules`] holds them all. Those that are parsed from the user's text have types of their own: an [`Exclusion`],
//! a [`PhaseAlias`] with its [`Fate`], a [`BuildingProperty`] and a [`TextEncoding`].

mod exclusion;
mod phase;
mod property;

use std::str::FromStr;

use encoding_rs::Encoding;

pub use exclusion::{Exclusion, Names};
pub use phase::{Fate, Phase, PhaseAlias};
pub use property::BuildingProperty;

use super::codes::{ClassificationList, ClassificationSystem};
use crate::ids::MaterialFilter;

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

/// A code page, parsed from its usual label such as `shift_jis`.
#[derive(Debug, Clone, Copy)]
pub struct TextEncoding(pub(crate) &'static Encoding);

impl FromStr for TextEncoding {
    type Err = String;

    fn from_str(label: &str) -> Result<Self, String> {
        let encoding = Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible());
        encoding
            .map(Self)
            .ok_or_else(|| format!("unknown code page '{label}'; try shift_jis, gbk, windows-1251 or utf-8"))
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
