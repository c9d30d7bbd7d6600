//! What a passport was made from, and how.

use super::document::Document;
use crate::assessment::Method;
use crate::building::Building;
use crate::ids::MaterialFilter;
use crate::inventory::overlaps::Overlaps;
use crate::takeoff::{GeometryMode, ModelDetails};
use crate::world::{Alignment, Bodies, OverlapMode};

pub struct Basis {
    pub models: Vec<ModelDetails>,
    pub databases: Vec<String>,
    pub geometry: GeometryMode,
    pub exclusions: Vec<String>,
    pub material_filter: Option<MaterialFilter>,
    pub match_order: String,
    pub languages: Vec<String>,
    pub has_estimates: bool,
    pub method: Method,
    pub overlap_mode: OverlapMode,
    pub overlaps: Overlaps,
    pub alignment: Alignment,
    pub building: Building,
    /// One per model if a view was wanted, else none.
    pub bodies: Vec<Bodies>,
    pub document: Document,
}
