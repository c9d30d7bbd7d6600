//! Real models in all three schemas. `tools/validate_enrich.py` also has IfcOpenShell validate the copies.

use crate::harness::{Scratch, test_data};
use crate::model::{Report, assert_within};

const MODELS: [&str; 10] = [
    "corpus/us-duplex-revit2011.ifc",
    "corpus/nl-madaster-small-revit2019.ifc",
    "corpus/us-aalseth-feet-revit2019.ifc",
    "corpus/house-parts-vectorworks2024.ifc",
    "field/it-house-revit2022.ifc",
    "corpus/de-fzk-haus-archicad20.ifc",
    "corpus/uk-house-bonsai.ifc",
    "field/de-house-densities-blenderbim-ifc4.ifc",
    "corpus/pcert-house-sketchup.ifc",
    "corpus/road-kit-ifc4x3-rc2.ifc",
];

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn the_copy_without_geometry_gives_the_checked_totals_and_is_final() {
    let scratch = Scratch::new();
    for name in MODELS {
        let model = test_data(name).to_str().unwrap().to_owned();
        assert_eq!(scratch.run(&["enrich", &model, "-o", "copy.ifc"]).code, 0, "{name}");
        assert_eq!(scratch.run(&["enrich", "copy.ifc", "-o", "again.ifc"]).code, 0, "{name}");
        let [copy, again] = ["copy.ifc", "again.ifc"].map(|file| std::fs::read(scratch.path(file)).unwrap());
        assert!(copy == again, "{name}");
        let checked = Report(scratch.run(&["convert", &model]).json());
        let plain = Report(scratch.run(&["convert", "copy.ifc", "--geometry", "off"]).json());
        for figure in ["volume_m3", "mass_kg"] {
            println!("{name} {figure}");
            match checked.last(figure).as_f64() {
                Some(expected) => assert_within(plain.last(figure), expected, 0.005),
                None => assert!(plain.last(figure).is_null()),
            }
        }
    }
}
