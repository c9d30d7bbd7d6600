//! More of a thing never weighs less.

use std::collections::BTreeMap;

use proptest::prelude::*;
use serde_json::Value;

use super::{Thing, expected_kg, seeded, thing};
use crate::model::Ifc;

/// Each step is this much longer, higher or thicker than the last, from a quarter of the usual size to eight times it.
const STEP: f64 = 1.15;
const STEPS: i32 = 26;
/// A mass by area stays the same as its body thickens, but for the accuracy of the measured thickness.
const MEASURED_WITHIN: f64 = 1e-3;

/// Where a body grows too thick to be solid metal, glass or board, as `rule before > rule after`. It is then another
/// thing, such as a tube or a glazing unit, which is lighter. No thing may step down as it grows in length.
const KNOWN_STEPS: &str = include_str!("steps_down.txt");

/// The rule that weighs an element's only line.
fn rule(element: &Value) -> &str {
    element["lines"][0]["estimate"]["rule"].as_str().unwrap_or("known")
}

fn grown(thing: Thing, axis: usize, step: i32) -> Thing {
    let mut size = thing.size;
    size[axis] *= 0.25 * STEP.powi(step);
    Thing { size, ..thing }
}

proptest! {
    #![proptest_config(seeded(1))]

    #[test]
    fn more_of_a_thing_weighs_no_less_but_for_the_listed_steps(things in prop::collection::vec((thing(), 0..3usize), 300)) {
        let series = things.iter().flat_map(|(thing, axis)| (0..STEPS).map(|step| grown(*thing, *axis, step)));
        let (series, mut model) = (series.collect::<Vec<_>>(), Ifc::new());
        series.iter().for_each(|thing| thing.add_to(&mut model));
        let report = model.convert(&[]);
        let weighed: Vec<_> = series.iter().zip(report.elements()).collect();
        assert!(report.elements().len() == series.len() && weighed.iter().any(|(_, element)| rule(element) != "known"));
        let mut steps = BTreeMap::new();
        for pair in weighed.chunks(STEPS as usize).flat_map(|one| one.windows(2)) {
            let [(thing, smaller), (Thing { size, .. }, larger)] = pair else { unreachable!() };
            let [from_kg, to_kg] = [smaller, larger].map(|element| expected_kg(element));
            if to_kg < (1.0 - MEASURED_WITHIN) * from_kg {
                let case = format!("{thing:.3?} weighs {from_kg:.1} kg, and at {size:.3?} {to_kg:.1}");
                let rules = format!("{} > {}", rule(smaller), rule(larger));
                let longest = |size: &[f64; 3]| size.iter().copied().fold(0.0, f64::max);
                if longest(size) > longest(&thing.size) || KNOWN_STEPS.lines().all(|known| known != rules) {
                    steps.insert(rules, case);
                }
            }
        }
        assert!(steps.is_empty(), "{steps:#?}");
    }
}
