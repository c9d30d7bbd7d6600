//! The frame that the models themselves state: their contexts' systems and their map conversions.

use glam::DAffine3;

use super::footing::Stand;
use super::sites::gap;
use crate::finding::{Cause, Finding, ModelFinding};

/// A model that the map would put this far from the others, in metres, is not drawn in the map's coordinates.
const OFF_THE_MAP: f64 = 10_000.0;

/// Takes each model to the coordinates of the first that has bodies and a place on the map, or else of the first.
/// `moves` are those by hand, which bear on whether a model can be on the map, and are not in the result.
pub fn frames(models: &[Stand<'_>], moves: &[DAffine3], findings: &mut Vec<ModelFinding>) -> Vec<DAffine3> {
    let anchor = models
        .iter()
        .enumerate()
        .find_map(|(place, model)| Some((place, to_map(*model)?.inverse(), model.core(&moves[place])?)));
    let Some((anchor, from_map, anchor_core)) = anchor else {
        let from_system = system(models[0]).inverse();
        return models.iter().map(|model| from_system * system(*model)).collect();
    };
    let frame_of = |(place, model): (usize, &Stand<'_>)| {
        let gap_under = |frame: DAffine3| model.core(&(frame * moves[place])).map_or(0.0, |own| gap(own, anchor_core));
        let (on_map, beside) = (from_map * system(*model), system(models[anchor]).inverse() * system(*model));
        match to_map(*model) {
            _ if place == anchor => DAffine3::IDENTITY,
            Some(own) => from_map * own,
            None if gap_under(on_map) > OFF_THE_MAP && gap_under(beside) < OFF_THE_MAP => {
                let model = models[anchor].name().into();
                findings.push(Finding::from(Cause::AlignmentAssumed { model }).in_model(Some(place)));
                beside
            }
            None => on_map,
        }
    };
    models.iter().enumerate().map(frame_of).collect()
}

/// The context's system, unless that is so far out that it is the model's place on the map.
fn system(model: Stand<'_>) -> DAffine3 {
    if far_system(model).is_some() { DAffine3::IDENTITY } else { model.footing.context.system }
}

fn far_system(model: Stand<'_>) -> Option<DAffine3> {
    Some(model.footing.context.system).filter(|system| system.translation.length() > OFF_THE_MAP)
}

fn to_map(model: Stand<'_>) -> Option<DAffine3> {
    match (model.bodies.map_conversion, far_system(model)) {
        (None, far) => far,
        // Some exporters state the way to the map in both. It counts once.
        (Some(map), Some(far)) if far.translation.distance(map.translation) < OFF_THE_MAP => Some(map),
        (Some(map), _) => Some(map * model.footing.context.system),
    }
}
