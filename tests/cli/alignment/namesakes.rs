//! Elements of several models that have one GlobalId.

use super::*;

/// An engineer who works on the architect's elements.
const SHARING: Drawing = Drawing { prefix: ARCHITECT.prefix, ..ENGINEER };

#[test]
fn a_block_that_was_saved_from_another_is_counted_with_its_own_disciplines() {
    for site in [[0.0, 40.0, 0.0, 0.0], [24.4, 0.0, 0.0, 0.0]] {
        let report = combine(&[&ARCHITECT.at(HOME), &ARCHITECT.at(site), &SHARING.at(site)], &["--overlaps", "off"]);
        assert_volume(&report, 2.0 * BUILDING_M3);
        assert!(report.warning("duplicate_global_id").contains("stands elsewhere"));
        assert!(report.warning("shared_element").contains("also in 1.ifc"));
    }
}

#[test]
fn the_elements_of_a_misaligned_discipline_are_counted_once_moved_or_not() {
    for site in [[4.0, 3.0, 0.0, 0.0], [100.0, 0.0, 0.0, 20.0]] {
        for flags in [&[][..], AUTO] {
            assert_volume(&combine(&[&ARCHITECT.at(HOME), &SHARING.at(site)], flags), BUILDING_M3);
        }
    }
}

#[test]
fn a_revised_element_is_the_same_and_another_thing_is_not() {
    let wall = |size: [f64; 3], y: f64| of_boxes("a", &[("IFCWALL", [0.0; 3], size)], [0.0, y, 0.0, 0.0]);
    let first = wall([5.0, 0.2, 3.0], 0.0);
    assert_volume(&combine(&[&first, &wall([5.5, 0.25, 3.0], 0.6)], &[]), 3.0);
    assert_volume(&combine(&[&first, &wall([5.0, 0.2, 3.0], 8.0)], &[]), 6.0);
    assert_volume(&combine(&[&first, &wall([0.5, 0.2, 0.5], 0.6)], &[]), 3.05);
}

#[test]
fn services_are_told_apart_by_their_origins() {
    let ducts = [1.0, 3.0, 5.0].map(|y| ("IFCDUCTSEGMENT", [1.0, y, 2.0], [20.0, 0.3, 0.3]));
    for (y, elements) in [(0.0, 3), (0.8, 3), (12.0, 6)] {
        let report = combine(&[&of_boxes("s", &ducts, HOME), &of_boxes("s", &ducts, [0.0, y, 0.0, 0.0])], &[]);
        assert_eq!(report.elements().len(), elements);
    }
}
