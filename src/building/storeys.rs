//! One set of storeys over all models, by height.

use std::sync::Arc;

use glam::{DAffine3, DVec3};
use rustc_hash::FxHashMap;

use super::survey::Survey;
use crate::inventory::Entry;

/// An engineer's storey lies under the architect's by the depth of the floor finish, or of the floor.
const OF_ONE_FLOOR_M: f64 = 0.45;
/// Storeys of one name are one from further apart.
const OF_ONE_NAME_M: f64 = 1.2;
/// Within a model, storeys are one only at the very same height.
const SAME_M: f64 = 0.02;

pub struct Storey {
    /// As the first model that has it calls it.
    pub name: Arc<str>,
    pub elevation_m: f64,
    /// All that the models call it.
    pub names: Vec<Arc<str>>,
    /// The last model that has it.
    model: usize,
}

/// Lowest first. Each entry gets the name that its storey has there.
pub fn merge(surveys: &[Survey], transforms: &[DAffine3], entries: &mut [Entry]) -> Vec<Storey> {
    let mut storeys: Vec<Storey> = Vec::new();
    let mut places: FxHashMap<(usize, &str), usize> = FxHashMap::default();
    for (model, (survey, transform)) in surveys.iter().zip(transforms).enumerate() {
        let have_heights = survey.storeys.len() < 2 || survey.storeys.windows(2).any(|pair| pair[0].1 != pair[1].1);
        for (name, height) in &survey.storeys {
            if places.contains_key(&(model, &**name)) {
                continue;
            }
            let elevation_m = transform.transform_point3(DVec3::Z * *height).z;
            let gap = |own: &Storey| (own.elevation_m - elevation_m).abs();
            let is_same = |own: &Storey| match (have_heights, own.names.contains(name)) {
                (false, is_named) => is_named,
                (true, true) => gap(own) <= OF_ONE_NAME_M,
                (true, false) => gap(own) <= if own.model == model { SAME_M } else { OF_ONE_FLOOR_M },
            };
            let same = storeys.iter().enumerate().filter(|(_, own)| is_same(own));
            let place = same.min_by(|a, b| gap(a.1).total_cmp(&gap(b.1))).map_or(storeys.len(), |(place, _)| place);
            if place == storeys.len() {
                let is_taken = storeys.iter().any(|own| own.name == *name);
                let name = if is_taken { format!("{name} ({elevation_m:+.2} m)").into() } else { Arc::clone(name) };
                storeys.push(Storey { name, elevation_m, names: Vec::new(), model });
            }
            let storey = &mut storeys[place];
            storey.model = model;
            if !storey.names.contains(name) {
                storey.names.push(Arc::clone(name));
            }
            places.insert((model, name), place);
        }
    }
    if places.iter().any(|((_, name), place)| *name != &*storeys[*place].name) {
        for entry in entries {
            let own = &mut entry.element.situation.storey;
            if let Some(&place) = own.as_deref().and_then(|name| places.get(&(entry.model, name))) {
                *own = Some(Arc::clone(&storeys[place].name));
            }
        }
    }
    storeys.sort_by(|a, b| a.elevation_m.total_cmp(&b.elevation_m));
    storeys
}
