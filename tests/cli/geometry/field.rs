//! Bodies in real models that are hard to measure.

use crate::harness::{Scratch, test_data};
use crate::model::assert_within;

struct Case {
    model: &'static str,
    global_id: &'static str,
    volume_m3: f64,
}

/// The first volume is worked out here, and the others come with the models.
const CASES: [Case; 4] = [
    // An opening trimmed from 0 to 180 with no unit of angle declared. It is the half disk that tops the wall, and
    // leaves the block below. IfcOpenShell reads 180 radians, against the trims' points, and leaves 0.304 m³.
    Case {
        model: "de-house-adt2003-arched-wall.ifc",
        global_id: "3y_DZRPXz9x84aM4EoxNiq",
        volume_m3: 2.72 * (1.0 - 0.713157) * 0.36,
    },
    // A haunch under four flush cuts and two half spaces.
    Case { model: "hu-steel-tekla-slow.ifc", global_id: "2c7I84nHbB6PkGXQLXtBxA", volume_m3: 0.00576 },
    // Nine extrusions of about 80 m that overlap.
    Case { model: "ru-apartments-revit2021-ifc4.ifc", global_id: "2evaK5g69AH82NkZQVRYvu", volume_m3: 26.45 },
    // A sleeper whose fixings are open.
    Case { model: "it-rail-acca-ifc4x3.ifczip", global_id: "17DrzTVJv2xh8B_15st4TJ", volume_m3: 0.093 },
];

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn hard_bodies_have_their_volume() {
    for case in CASES {
        let (scratch, path) = (Scratch::new(), test_data("field").join(case.model));
        scratch.run(&["extract", path.to_str().unwrap(), "--id", case.global_id, "-o", "part.ifc"]);
        let report = scratch.run(&["convert", "part.ifc"]).json();
        let elements = report["elements"].as_array().unwrap();
        let element = elements.iter().find(|element| element["global_id"] == case.global_id).unwrap();
        assert_within(&element["measured_volume_m3"], case.volume_m3, 0.01);
    }
}
