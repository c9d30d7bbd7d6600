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

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn most_of_a_second_model_of_the_same_windows_is_lost() {
    let names = ["nl-schep-kozijnen-archicad18.ifczip", "nl-schep-kozijnen-tekla20.ifczip"];
    let [a, b] = names.map(|name| test_data("corpus").join(name).display().to_string());
    for (first, second) in [(&a, &b), (&b, &a)] {
        let report = Report(Scratch::new().run(&["convert", first, second]).json());
        let second = &report.0["overlaps"]["models"][1];
        let [lost, counted] = ["lost", "counted"].map(|part| second[part]["mass_kg"].as_f64().unwrap());
        assert!(lost > 2.0 * counted, "{second}");
    }
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn the_sample_of_a_model_is_near_what_is_taken_off_it() {
    let model = test_data("buildings").join("at-bpi-building-autocad2012.ifc").display().to_string();
    let [sampled, all] =
        ["models", "all"].map(|mode| Report(Scratch::new().run(&["convert", &model, "--overlaps", mode]).json()));
    let mass = |report: &Report| report.last("expected")["mass_kg"].as_f64().unwrap();
    assert_within(&sampled.0["overlaps"]["within"][0]["mass_kg"], mass(&sampled) - mass(&all), 0.1);
    assert!(sampled.codes().contains(&"overlap_within_model"));
}
