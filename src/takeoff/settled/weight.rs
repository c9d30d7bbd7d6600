//! Which stated weight is that of the material that is there.

use super::case::{Case, is_near};
use super::pieces;
use super::sizes::WeightStanding;
use crate::finding::{Disproof, Fault};
use crate::takeoff::quantity::{Field, Quantity, Source};
use crate::takeoff::rules::GeometryMode;
use crate::takeoff::stated::Sense;

/// Weights within this share of each other are the same but for rounding.
const SAME: f64 = 0.005;

/// `disproof` is what was wrong with the documented volume.
pub fn settle(case: &mut Case<'_>, disproof: Option<Disproof>) {
    let Some(documented) = case.stated.documented(Field::Weight).cloned() else { return };
    // Exporters write a weight of 0 where they know no density.
    let first = |sense| case.stated.of(Field::Weight).find(|value| value.sense == sense && value.quantity.value > 0.0);
    let best = [Sense::Chosen, Sense::Net].into_iter().find_map(first).unwrap_or(&documented).clone();
    let differs = !is_near(documented.quantity.value, best.quantity.value, SAME);
    let standing = match best.sense {
        Sense::Chosen => WeightStanding::Declared,
        Sense::Gross => WeightStanding::Rough,
        _ => WeightStanding::Net,
    };
    let of_set = pieces::weight_of_all(case, &best).filter(|_| best.sense != Sense::Chosen);
    if case.mode == GeometryMode::Off || best.sense == Sense::Chosen {
        case.sizes.weight_standing = if differs || of_set.is_some() { WeightStanding::Misleading } else { standing };
        return;
    }
    if let Some(counted) = of_set {
        case.sizes.weight_standing = standing;
        return case.correct(Field::Weight, Fault::Disproved(Disproof::OfOneBar), counted);
    }
    let stated_m3 = case.stated.documented(Field::Volume).map(|value| value.quantity.value);
    // The volume that the weight is of, if that is more than is counted.
    let weighed_m3 = match (disproof, case.sense(Field::Volume)) {
        (Some(Disproof::OfWhole | Disproof::WithProjections), Some(_)) => stated_m3,
        (Some(Disproof::WithOpenings), Some(Sense::Net)) => stated_m3,
        _ if best.sense == Sense::Gross => gross_volume(case),
        _ => None,
    };
    let share = weighed_m3.zip(case.value(Field::Volume)).map(|(weighed, counted)| counted / weighed);
    if let Some(share) = share.filter(|share| *share < 1.0 - SAME && best.quantity.value > 0.0) {
        let source = Source::Derived(format!("the counted volume's share of {}", best.quantity.source).into());
        let counted = Quantity { value: best.quantity.value * share, source };
        case.correct(Field::Weight, Fault::OfLargerVolume, counted);
    } else if differs {
        case.correct(Field::Weight, Fault::NotNet, best.quantity);
    }
    let is_volume_wrong = disproof.is_some_and(|disproof| disproof != Disproof::WithOpenings);
    case.sizes.weight_standing = if is_volume_wrong { WeightStanding::Rough } else { standing };
}

fn gross_volume(case: &Case<'_>) -> Option<f64> {
    let uncut = case.measure().filter(|own| own.uncut_volume_m3 > own.volume_m3).map(|own| own.uncut_volume_m3);
    let stated = case.stated.first(Field::Volume, Sense::Gross).map(|value| value.quantity.value);
    // A stated volume that the body has shown to be in a wrong unit says nothing of the weight.
    uncut.or(stated.filter(|_| !case.is_corrected(Field::Volume)))
}
