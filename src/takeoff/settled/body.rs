//! What geometry shows of one element.

use crate::geometry::{Measurement, Outline};

#[derive(Default)]
pub struct Body {
    /// `None` if it is not closed. Of a parent without a body, only the volume of its parts.
    pub measure: Option<Measurement>,
    pub outline: Option<Outline>,
    /// Whether it is only the space that the element takes up.
    pub is_envelope: bool,
    pub projections_m3: f64,
    /// Whether an element of its class with a body of another size states the very same volume.
    pub repeats_volume: bool,
}

impl Body {
    pub fn volume_m3(&self) -> Option<f64> {
        self.measure.as_ref().map(|measure| measure.volume_m3)
    }
}
