//! The 3D view of the HTML passport.

mod drawing;

use serde_json::Value;

use crate::harness::{Scratch, test_data};
use crate::model::Ifc;

fn page_of(model: &Ifc, flags: &[&str]) -> String {
    let run = model.run(&[&["--format", "html"], flags].concat());
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.stdout
}

fn data_in(page: &str) -> Option<Value> {
    let (_, rest) = page.split_once(r#"<script id="view-data" type="application/json">"#)?;
    Some(serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap())
}

/// The number of values in one of the view's columns.
fn length_of(data: &Value, column: &str) -> u64 {
    data["columns"].as_array().unwrap().iter().find(|own| own["name"] == column).unwrap()["length"].as_u64().unwrap()
}

#[test]
fn there_is_a_view_only_if_it_is_wanted_and_there_are_bodies() {
    let (mut model, mut bodiless) = (Ifc::new(), Ifc::new());
    model.plain_wall("wall");
    bodiless.wall("wall", "Brick", 1.0);
    assert!(data_in(&page_of(&model, &[])).is_some());
    for page in [page_of(&model, &["--no-view"]), page_of(&model, &["--geometry", "off"]), page_of(&bodiless, &[])] {
        assert!(!page.contains("view-data") && !page.contains("webgl"));
    }
}

#[test]
fn copies_that_the_model_writes_out_in_full_are_stored_once() {
    let mut model = Ifc::new();
    for number in 0..40 {
        let at = [155_000.0 + 1.2345 * f64::from(number), 463_000.0, 0.0];
        model.block("IFCCOLUMN", &format!("column {number}"), "Concrete", at, [0.3, 0.4, 2.7005]);
    }
    let data = data_in(&page_of(&model, &[])).unwrap();
    assert_eq!(["entry", "meshPoints", "points", "corners"].map(|name| length_of(&data, name)), [40, 1, 8 * 3, 12 * 3]);
    assert_eq!(data["remarks"], serde_json::json!([]));
}

#[test]
fn the_page_says_how_many_bodies_it_could_not_draw() {
    let mut model = Ifc::new();
    model.plain_wall("wall");
    let broken = model.add("IFCEXTRUDEDAREASOLID($,$,$,$)");
    model.shaped("IFCWALL", "broken", &[broken]);
    let data = data_in(&page_of(&model, &[])).unwrap();
    assert_eq!(data["remarks"][0], "Elements whose body could not be drawn: 1.");
}

#[test]
fn past_the_budget_the_smallest_things_go_and_the_page_says_so() {
    let mut model = Ifc::new();
    model.plain_wall("wall");
    // A mat of 1,000 studs of 3 mm, 300 times over, is 3.6 million triangles.
    let studs: Vec<_> = (0..1000).map(|at| model.cuboid([0.01 * f64::from(at), 0.0, 0.0], [0.003; 3])).collect();
    let mat = model.body(&studs);
    for number in 0..300 {
        let shown = model.mapped(mat, "IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,@,$,$)");
        let frame = model.upright([0.0, f64::from(number), 0.0]);
        let placement = model.add(format!("IFCLOCALPLACEMENT($,{frame})")).to_string();
        model.placed("IFCDISCRETEACCESSORY", &format!("mat {number}"), &[shown], &placement);
    }
    let data = data_in(&page_of(&model, &[])).unwrap();
    assert_eq!(length_of(&data, "entry"), 1);
    let remark = data["remarks"][0].as_str().unwrap();
    assert!(remark.contains("under 5 mm") && remark.ends_with("300."), "{remark}");
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn a_detailed_office_fits_in_three_megabytes_with_nothing_simplified() {
    let model = test_data("corpus/nl-bimcollab-arc-archicad21.ifczip").display().to_string();
    let page = Scratch::new().run(&["convert", &model, "--format", "html"]).stdout;
    assert!(page.len() < 3_000_000, "{}", page.len());
    assert_eq!(data_in(&page).unwrap()["remarks"], serde_json::json!([]));
}
