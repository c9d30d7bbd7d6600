//! Real discipline models, as they are and moved.

use super::*;
use crate::harness::{test_data, test_files};
use crate::model::assert_within;

const ENGINEERS: &str = "nl-schep-constructie-revit2014.ifc";

fn convert(models: &[String], flags: &[&str]) -> Report {
    let models = Vec::from_iter(models.iter().map(String::as_str));
    Report(Scratch::new().run(&[&["convert"], &models[..], flags].concat()).json())
}

fn of_corpus<const N: usize>(names: [&str; N]) -> [String; N] {
    names.map(|name| test_data("corpus").join(name).display().to_string())
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn only_the_engineers_model_of_schependomlaan_is_moved_in_either_order() {
    let files = ["corpus", "buildings"].into_iter().flat_map(|folder| test_files(folder, &["ifc", "ifczip"]));
    let mut models =
        Vec::from_iter(files.map(|path| path.display().to_string()).filter(|own| own.contains("nl-schep")));
    for _ in 0..2 {
        assert_eq!(moves(&convert(&models, AUTO)), [format!("automatic --align {ENGINEERS}=8.436,10.476,0")]);
        models.reverse();
    }
}

/// The volumes are what IfcOpenShell's meshes share by Manifold's exact cuts.
#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn the_moved_engineers_model_shares_the_walls_of_the_supplier() {
    let models = of_corpus(["nl-schep-kalkzandsteen-archicad18.ifczip", ENGINEERS]);
    for (request, shared) in [(format!("{ENGINEERS}=8.4,10.55,0"), 135.6), ("auto".to_owned(), 174.5)] {
        assert_within(&convert(&models, &["--align", &request]).0["overlaps"]["volume_m3"], shared, 0.05);
    }
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn aligned_models_are_left_alone_and_one_that_is_moved_away_is_traced_back() {
    let models = of_corpus([
        "nl-bimcollab-arc-archicad21.ifczip",
        "nl-bimcollab-mep-ddscad9.ifczip",
        "ch-ebkp-str-revit2015.ifc",
    ]);
    assert_eq!(moves(&convert(&models, AUTO)), [""; 0]);
    let report = convert(&models, &["--align", "ch-ebkp-str-revit2015.ifc=7.3,-2.1,0.6,33.3"]);
    assert_eq!(moves(&report)[1..], ["suggested --align ch-ebkp-str-revit2015.ifc=0,0,0"]);
}
