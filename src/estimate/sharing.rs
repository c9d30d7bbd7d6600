//! Lines whose rules weigh the whole element share that one mass.

use super::evidence::Subject;
use super::judge::{Mass, Ruling};
use super::rules::Per;

/// Lines that share an element's mass with known ones get at least this share of it.
const LEAST_REST: f64 = 0.25;
/// No frame or fitting is denser than this, which is the density of aluminium.
const DENSEST_REST_KG_M3: f64 = 2700.0;

/// It is that by the rule of the largest, less what the element's other lines weigh. They share it by their volumes.
pub fn share_out(subjects: &[Subject<'_>], rulings: &mut [Ruling<'_>]) {
    let (mut others_kg, mut sharers) = (0.0, Vec::new());
    for (subject, ruling) in subjects.iter().zip(rulings) {
        match ruling {
            Ruling::Mass(mass) => match mass.weighing.per.is_of_element() {
                true => sharers.push(Sharer { volume_m3: subject.volume_m3.unwrap_or_default(), mass }),
                false => others_kg += mass.weighed.mass_kg.likely,
            },
            Ruling::Stands => others_kg += subject.line.mass_kg.unwrap_or_default(),
            Ruling::NotMaterial(_) => {}
        }
    }
    let Some(largest) = sharers.iter().max_by(|a, b| a.volume_m3.total_cmp(&b.volume_m3)) else { return };
    let (volume_m3, count) = (sharers.iter().map(|own| own.volume_m3).sum::<f64>(), sharers.len() as f64);
    let mut rest = largest.mass.weighed.mass_kg;
    // A pipe's insulation comes on top of the pipe.
    if others_kg > 0.0 && largest.mass.weighing.per != Per::Tube {
        let most_kg = if volume_m3 > 0.0 { volume_m3 * DENSEST_REST_KG_M3 } else { f64::INFINITY };
        rest = rest.map(|whole| (whole - others_kg).max(LEAST_REST * whole));
        if rest.likely > most_kg {
            rest = rest * (most_kg / rest.likely);
        }
    }
    let Mass { rule, weighing, approach, .. } = *largest.mass;
    let (working, product) = (largest.mass.weighed.working.clone(), largest.mass.weighed.product.clone());
    for Sharer { volume_m3: own_m3, mass } in sharers {
        (mass.rule, mass.weighing, mass.approach) = (rule, weighing, approach);
        mass.weighed.mass_kg = rest * if volume_m3 > 0.0 { own_m3 / volume_m3 } else { 1.0 / count };
        mass.weighed.working.clone_from(&working);
        mass.weighed.product.clone_from(&product);
    }
}

struct Sharer<'f, 'j> {
    volume_m3: f64,
    mass: &'f mut Mass<'j>,
}
