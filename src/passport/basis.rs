//! What a passport was made from, and how.

use crate::takeoff::{GeometryMode, ModelDetails};

pub struct Basis {
    pub models: Vec<ModelDetails>,
    pub databases: Vec<String>,
    pub geometry: GeometryMode,
    pub exclusions: Vec<String>,
    pub material_filter: Option<String>,
    pub match_order: String,
    pub languages: Vec<String>,
}
