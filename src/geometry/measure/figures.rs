//! What a body measures.

/// What a closed body measures, with its openings cut.
#[derive(Debug, Clone, Default)]
pub struct Measure {
    pub volume_m3: f64,
    pub side_area_m2: Option<f64>,
    pub length_m: Option<f64>,
    /// The area of all its faces.
    pub surface_m2: Option<f64>,
    /// The share of its bounding box that the body fills.
    pub fill: f64,
    /// The position of each of the body's items, with its share of the volume.
    pub items: Vec<(u32, f64)>,
    /// How much the body's solids overlap where that could not be cut out, and so is counted twice.
    pub uncut_overlap_m3: Option<f64>,
}

impl Measure {
    pub(super) fn scaled(mut self, scale: f64) -> Self {
        self.volume_m3 *= scale.powi(3);
        self.uncut_overlap_m3 = self.uncut_overlap_m3.map(|volume| volume * scale.powi(3));
        self.side_area_m2 = self.side_area_m2.map(|area| area * scale.powi(2));
        self.surface_m2 = self.surface_m2.map(|area| area * scale.powi(2));
        self.length_m = self.length_m.map(|length| length * scale);
        self
    }
}
