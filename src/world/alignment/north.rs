//! A turn that shows in a model which shares no edges with the others, such as one of services.
//!
//! Many exporters leave `TrueNorth` at its default, so two norths that differ prove nothing. They do if the bodies
//! of the two models run askew by just that angle.

use std::f64::consts::FRAC_PI_2;

use glam::{DAffine3, DQuat, DVec2, DVec3};

use super::footing::Stand;
use super::verdict::{Mend, SAME_TURN};

/// The main direction is sought in this many steps of a right angle.
const STEPS: usize = 180;
/// How far apart, in radians, two main directions may be and still be one.
const PARALLEL: f64 = 2.0 * FRAC_PI_2 / STEPS as f64;

/// How a model is turned in the common frame.
pub struct Bearing {
    origin: DVec3,
    north: DVec2,
    /// The direction that most of its bodies run along or across, in radians.
    grain: Option<f64>,
}

impl Bearing {
    pub fn of(model: Stand<'_>, to_common: &DAffine3) -> Self {
        let mut counts = [0_usize; STEPS];
        for body in model.bodies.placed() {
            let axes = to_common.matrix3 * body.transform.matrix3;
            let Some(level) = [axes.x_axis, axes.y_axis].into_iter().find(|axis| axis.z.abs() < SAME_TURN) else {
                continue;
            };
            let step = level.truncate().to_angle().rem_euclid(FRAC_PI_2) / FRAC_PI_2 * STEPS as f64;
            counts[step.round() as usize % STEPS] += 1;
        }
        let most = (0..STEPS).find(|step| 2 * counts[*step] > counts.iter().sum());
        let grain = most.map(|step| step as f64 * FRAC_PI_2 / STEPS as f64);
        Self { origin: to_common.translation, north: model.north(to_common), grain }
    }

    /// The turn about its origin that gives it the north of another, if that also makes their bodies parallel.
    pub fn turn_to(&self, other: &Self) -> Option<Mend> {
        let (turn, askew) = (self.north.angle_to(other.north), other.grain? - self.grain?);
        let is_square = |angle: f64| (angle + PARALLEL).rem_euclid(FRAC_PI_2) < 2.0 * PARALLEL;
        let rotation = DQuat::from_rotation_z(turn);
        let pose = DAffine3::from_rotation_translation(rotation, self.origin - rotation * self.origin);
        (!is_square(askew) && is_square(askew - turn)).then_some(Mend { pose, is_sure: false })
    }
}
