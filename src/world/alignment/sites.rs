//! Noticing the models that lie apart.

use glam::DVec3;

use crate::finding::{Cause, Finding, ModelFinding, Number};
use crate::geometry::world::Bounds;

/// Models whose bodies are further from each other than this, in metres, lie apart.
pub const APART: f64 = 10.0;

/// For each model the first that a chain of neighbours joins it to. One without a core says nothing of where it is,
/// and is taken to be on the first site.
pub fn find(cores: &[Option<Bounds>], names: &[&str], findings: &mut Vec<ModelFinding>) -> Vec<usize> {
    let Some(first) = cores.iter().position(Option::is_some) else { return vec![0; cores.len()] };
    let mut sites: Vec<usize> = (0..cores.len()).collect();
    let gap_between = |a: usize, b: usize| Some(gap(cores[a].or(cores[first])?, cores[b].or(cores[first])?));
    for later in 1..cores.len() {
        for earlier in (0..later).filter(|earlier| gap_between(*earlier, later).is_some_and(|gap| gap <= APART)) {
            join(&mut sites, earlier, later);
        }
    }
    for model in (1..cores.len()).filter(|model| sites[*model] == *model) {
        let gap_m = Number(gap_between(first, model).unwrap_or_default());
        findings.push(Finding::from(Cause::ModelsApart { gap_m, model: names[first].into() }).in_model(Some(model)));
    }
    sites
}

/// Makes one set of those that two members are in. A set goes by its first member.
pub fn join(sets: &mut [usize], a: usize, b: usize) {
    let (kept, lost) = (sets[a].min(sets[b]), sets[a].max(sets[b]));
    if kept != lost {
        sets.iter_mut().filter(|set| **set == lost).for_each(|set| *set = kept);
    }
}

pub fn gap(a: Bounds, b: Bounds) -> f64 {
    let common = a.common(b);
    (common.min - common.max).max(DVec3::ZERO).length()
}
