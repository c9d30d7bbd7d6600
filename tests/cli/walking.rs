//! A program walks a passport's elements and lines.

use ifcpass::{Certainty, Converter, Database, ModelFile, Options, Passport, PassportLine, Phase};
use serde_json::json;

use crate::model::Ifc;

fn passport() -> Passport {
    let mut ifc = Ifc::new();
    let wall = ifc.element("IFCWALL", "wall");
    ifc.layered(wall, &[("Zorbix", 0.2), ("Quonk", 0.1)])
        .quantities(wall, &[("NetSideArea", 10.0), ("NetVolume", 3.0)]);
    ifc.wall("plinth", "Blivet", 2.0);
    let criteria = |name: &str| json!([{"text": name, "type": "equals"}]);
    let database = json!({
        "products": [
            {"id": "z", "name": "Z", "density_kg_m3": 1000, "gwp_kg_co2e_per_kg": 0.5, "criteria": criteria("Zorbix")},
            {"id": "q", "name": "Q", "criteria": criteria("Quonk")},
        ],
        "estimates": [{"rule": "plinths", "type": "plinth", "per": "m3", "low": 100, "value": 200, "high": 400, "product": "z"}],
    });
    let scratch = ifc.scratch();
    scratch.write("db.json", database.to_string());
    let converter = Converter::new(vec![Database::open(scratch.path("db.json")).unwrap()], Options::default()).unwrap();
    converter.convert(&ModelFile::open(scratch.path("model.ifc")).unwrap()[0]).unwrap()
}

/// The mass and the carbon, each as its certainty and its range.
fn figures(line: &PassportLine<'_>) -> [Option<(Certainty, [f64; 3])>; 2] {
    [line.mass_kg(), line.gwp_kg_co2e()].map(|figure| {
        figure.map(|own| (own.certainty, [own.value.low, own.value.likely, own.value.high].map(f64::round)))
    })
}

#[test]
fn elements_come_in_file_order_with_a_line_per_material() {
    let passport = passport();
    let names: Vec<_> = passport.elements().map(|own| (own.global_id(), own.ifc_class(), own.phase())).collect();
    assert_eq!(names, [("wall", "IfcWall", Phase::Casco), ("plinth", "IfcWall", Phase::Casco)]);
    let wall = passport.elements().next().unwrap();
    let lines: Vec<_> =
        wall.lines().map(|line| (line.id(), line.material(), line.product_id(), line.area_m2())).collect();
    let line = |id: &str, material, product| (id.to_owned(), Some(material), Some(product), Some(10.0));
    assert_eq!(lines, [line("wall-1", "Zorbix", "z"), line("wall-2", "Quonk", "q")]);
}

#[test]
fn a_figure_is_known_estimated_or_missing() {
    let passport = passport();
    let lines: Vec<_> = passport.elements().flat_map(|element| element.lines()).collect();
    let (known, estimated) = (|kg| Some((Certainty::Known, [kg; 3])), |range| Some((Certainty::Estimated, range)));
    assert_eq!(figures(&lines[0]), [known(2000.0), known(1000.0)]);
    assert_eq!(figures(&lines[1]), [None, None]);
    assert_eq!(figures(&lines[2]), [estimated([200.0, 400.0, 800.0]), estimated([100.0, 200.0, 400.0])]);
    assert_eq!([lines[0].estimate_rule(), lines[2].estimate_rule()], [None, Some("plinths")]);
}
