//! Bringing the models of one building into one frame, and noticing those that lie apart.

use glam::{DAffine3, DVec3};

use super::bodies::Bodies;
use crate::finding::{Cause, Finding, ModelFinding, Number};
use crate::geometry::world::Bounds;
use crate::takeoff::ModelDetails;

/// Models whose bodies are further from each other than this, in metres, lie apart.
const APART: f64 = 10.0;
/// A model that the map would put this far from the others, in metres, is not drawn in the map's coordinates.
const OFF_THE_MAP: f64 = 10_000.0;
/// One in this many bodies may lie beyond each side of a model's core. Origin markers do.
const STRAYS: usize = 10;

/// How the models of a run stand to each other. Each list has one member per model.
pub struct Alignment {
    /// Takes a model to the coordinates of the first one that has a map conversion.
    pub transforms: Vec<DAffine3>,
    /// The first model that a chain of neighbours joins it to.
    pub sites: Vec<usize>,
}

impl Alignment {
    /// Models without their bodies stay where they are, on one site.
    pub fn of(models: &[Bodies], details: &[ModelDetails], findings: &mut Vec<ModelFinding>) -> Self {
        let mut alignment = Self { transforms: vec![DAffine3::IDENTITY; details.len()], sites: vec![0; details.len()] };
        if models.len() > 1 {
            alignment.follow_maps(models, details, findings);
            alignment.find_sites(models, details, findings);
        }
        alignment
    }

    fn follow_maps(&mut self, models: &[Bodies], details: &[ModelDetails], findings: &mut Vec<ModelFinding>) {
        let Some(Anchor { model: anchor, from_map, core: anchor_core }) = Anchor::among(models) else { return };
        for (place, model) in models.iter().enumerate().filter(|(place, _)| *place != anchor) {
            let gap_under = |transform: &DAffine3| core(model, transform).map_or(0.0, |own| gap(own, anchor_core));
            match model.map_conversion {
                Some(own) => self.transforms[place] = from_map * own,
                None if gap_under(&from_map) > OFF_THE_MAP && gap_under(&DAffine3::IDENTITY) <= APART => {
                    let model = details[anchor].name.as_str().into();
                    findings.push(Finding::from(Cause::AlignmentAssumed { model }).in_model(Some(place)));
                }
                None => self.transforms[place] = from_map,
            }
        }
    }

    /// A model without bodies says nothing of where it is, and is taken to be on the first site.
    fn find_sites(&mut self, models: &[Bodies], details: &[ModelDetails], findings: &mut Vec<ModelFinding>) {
        let cores: Vec<Option<Bounds>> =
            models.iter().zip(&self.transforms).map(|(model, transform)| core(model, transform)).collect();
        let Some(first) = cores.iter().position(Option::is_some) else { return };
        self.sites = (0..models.len()).collect();
        let gap_between = |a: usize, b: usize| Some(gap(cores[a].or(cores[first])?, cores[b].or(cores[first])?));
        for later in 1..models.len() {
            for earlier in (0..later).filter(|earlier| gap_between(*earlier, later).is_some_and(|gap| gap <= APART)) {
                let (a, b) = (self.sites[earlier], self.sites[later]);
                for site in self.sites.iter_mut().filter(|site| **site == a.max(b)) {
                    *site = a.min(b);
                }
            }
        }
        for model in (1..models.len()).filter(|model| self.sites[*model] == *model) {
            let gap_m = Number(gap_between(first, model).unwrap_or_default());
            findings.push(
                Finding::from(Cause::ModelsApart { gap_m, model: details[first].name.as_str().into() })
                    .in_model(Some(model)),
            );
        }
    }
}

/// The first model that has bodies and a map conversion.
struct Anchor {
    model: usize,
    from_map: DAffine3,
    core: Bounds,
}

impl Anchor {
    fn among(models: &[Bodies]) -> Option<Self> {
        models.iter().enumerate().find_map(|(model, bodies)| {
            let from_map = bodies.map_conversion?.inverse();
            Some(Self { model, from_map, core: core(bodies, &DAffine3::IDENTITY)? })
        })
    }
}

fn gap(a: Bounds, b: Bounds) -> f64 {
    let common = a.common(b);
    (common.min - common.max).max(DVec3::ZERO).length()
}

/// The box around all but the outermost of a model's bodies, if it were moved. `None` if it has none.
fn core(model: &Bodies, transform: &DAffine3) -> Option<Bounds> {
    let boxes: Vec<Bounds> = model.placed().map(|placed| placed.bounds_under(transform)).collect();
    if boxes.is_empty() {
        return None;
    }
    let near_lowest = |side: &dyn Fn(&Bounds) -> f64| {
        let mut sides: Vec<f64> = boxes.iter().map(side).collect();
        *sides.select_nth_unstable_by(boxes.len() / STRAYS, f64::total_cmp).1
    };
    Some(Bounds {
        min: [0, 1, 2].map(|axis| near_lowest(&|own| own.min[axis])).into(),
        max: [0, 1, 2].map(|axis| -near_lowest(&|own| -own.max[axis])).into(),
    })
}
