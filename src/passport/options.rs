//! What the user may change in a passport.

use super::document::Document;
use crate::database::Date;
use crate::matching::Matching;
use crate::takeoff::Rules;
use crate::world::{Align, OverlapMode};

/// Everything that changes a passport but the databases. Start from [`Options::default`] and set what differs.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// How a model is read.
    pub rules: Rules,
    /// How criteria are applied.
    pub matching: Matching,
    /// The gross floor area, in place of what the models give.
    pub floor_area_m2: Option<f64>,
    /// Whether lines get estimates of what they lack, where the databases bring rules for that.
    pub estimates: bool,
    /// The years over which replacements are counted.
    pub study_period_years: f64,
    /// The day against which declarations are tested for expiry. With `None` they are not.
    pub valid_on: Option<Date>,
    /// Which elements' shared space is counted once.
    pub overlaps: OverlapMode,
    /// How the models of a building are moved to each other. Without any, each stays where it says that it stands.
    pub align: Vec<Align>,
    /// Whether the bodies are kept for the 3D view of the HTML. That takes time and memory, so it is off by default.
    pub view: bool,
    /// What heads the formats for people.
    pub document: Document,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            rules: Rules::default(),
            matching: Matching::default(),
            floor_area_m2: None,
            estimates: true,
            study_period_years: 50.0,
            valid_on: None,
            overlaps: OverlapMode::default(),
            align: Vec::new(),
            view: false,
            document: Document::default(),
        }
    }
}
