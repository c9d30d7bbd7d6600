//! Building numbers and their shares.

use serde_json::json;

use crate::model::{Ifc, Report, assert_close};

const PROPERTY: [&str; 2] = ["--building-property", "Identity.Unit"];

fn model(numbers: &[&str]) -> Ifc {
    let mut model = Ifc::new();
    for text in numbers {
        let wall = model.wall(text, "Brick", 10.0);
        model.labels(wall, "Identity", &[("Unit", text)]).labels(wall, "Elsewhere", &[("Unit", "wrong")]);
    }
    model
}

#[test]
fn numbers_share_equally_unless_they_say_otherwise() {
    let cases = [
        ("A02, A03, A04, A05", json!([0.25, 0.25, 0.25, 0.25]), 0),
        ("A02 (70%), A03 (30%)", json!([0.7, 0.3]), 0),
        ("A02 (62,5 %); A03", json!([0.625, 0.375]), 0),
        ("A02 (50%), A03 (30%)", json!([0.5, 0.3]), 1),
        ("A02 (150%), A03 (50%)", json!([0.75, 0.25]), 1),
    ];
    for (text, expected, warnings) in cases {
        let report = model(&[text]).convert(&PROPERTY);
        let shares: Vec<_> =
            report.element(text)["building_numbers"].as_array().unwrap().iter().map(|own| &own["share"]).collect();
        assert_eq!(json!(shares), expected, "{text}");
        assert_eq!(report.codes(), vec!["building_shares"; warnings]);
    }
}

#[test]
fn what_has_no_number_is_unassigned() {
    let report = model(&["A02 (50%), A03 (30%)", "", "A02"]).convert(&PROPERTY);
    for (key, volume) in [(json!("A02"), 15.0), (json!("A03"), 3.0), (json!(null), 12.0)] {
        assert_close(&report.group("building_number", key)["volume_m3"], volume);
    }
}

#[test]
fn each_building_gets_a_passport_of_its_share() {
    let scratch = model(&["A02 (70%), ../up (30%)", "", "A02"]).scratch();
    let convert = |flags: &[&str]| scratch.run(&[&["convert", "model.ifc"], PROPERTY.as_slice(), flags].concat());
    let one = Report(convert(&["--building", "A02"]).json());
    assert_eq!(one.elements().len(), 2);
    assert_close(one.last("volume_m3"), 17.0);
    assert_close(&one.group("building_number", "A02")["volume_m3"], 17.0);
    assert_eq!(convert(&["--split-buildings", "-o", "house.json"]).code, 0);
    for (name, volume) in [("house.A02.json", 17.0), ("house.___up.json", 3.0), ("house.unassigned.json", 10.0)] {
        assert_close(Report(serde_json::from_str(&scratch.read(name)).unwrap()).last("volume_m3"), volume);
    }
    convert(&["--building", "B7"]).assert_refused(&["B7", "A02"]);
    convert(&["--split-buildings"]).assert_refused(&["-o FILE"]);
}

#[test]
fn a_property_that_the_model_lacks_is_said() {
    assert!(
        model(&["A02"])
            .convert(&["--building-property", "Identity.Nr"])
            .warning("unused_option")
            .contains("Identity.Nr")
    );
}
