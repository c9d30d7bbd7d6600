//! Real discipline models, against what IfcOpenShell's meshes share by Manifold's exact cuts.

use crate::harness::{Scratch, test_data};
use crate::model::{Report, assert_within};

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn disciplines_share_what_exact_cuts_find() {
    // Manifold refuses the mesh of the architect's slab #1230, which is two solids on each other, and finds 465.5 m³
    // without it. That slab's plan of 211.94 m² lies within the engineer's #276, and both reach from 6.77 to 6.95 m.
    let with_refused_slab = 465.5 + 211.94 * 0.18;
    for (first, second, shared) in [
        ("nl-bimcollab-arc-archicad21.ifczip", "ch-ebkp-str-revit2015.ifc", with_refused_slab),
        ("nl-schep-kalkzandsteen-archicad18.ifczip", "nl-schep-xella-parts.ifc", 63.1),
    ] {
        let [first, second] = [first, second].map(|name| test_data("corpus").join(name).display().to_string());
        let report = Report(Scratch::new().run(&["convert", &first, &second]).json());
        let taken: f64 = report.elements().iter().filter_map(|element| element["overlap_m3"].as_f64()).sum();
        assert_within(&taken.into(), shared, 0.01);
        assert!(!report.codes().contains(&"models_apart"));
    }
}
