//! Pipes, ducts, fixtures and furniture.

use std::f64::consts::PI;

use crate::model::{Ifc, assert_close, assert_within};

fn round(diameter: f64) -> String {
    format!("IFCCIRCLEPROFILEDEF(.AREA.,$,$,{:?})", diameter / 2.0)
}

#[test]
fn a_pipe_goes_by_the_diameter_and_wall_in_its_name_or_its_properties() {
    let mut model = Ifc::new();
    let drawn = model.bar("IFCPIPESEGMENT", "drawn", &round(0.022), 10.0);
    model.made_of(drawn, "Copper 22x1 mm");
    let stated = model.element("IFCPIPESEGMENT", "stated");
    let diameters = [("OuterDiameter", "IFCLENGTHMEASURE(0.022)"), ("InnerDiameter", "IFCLENGTHMEASURE(0.02)")];
    model.made_of(stated, "Copper").quantities(stated, &[("Length", 10.0)]).properties(stated, "Pipe", &diameters);
    let report = model.convert(&[]);
    for name in ["drawn", "stated"] {
        assert_within(&report.estimate(name)["mass_kg"], PI * 0.021 * 0.001 * 10.0 * 8940.0, 0.005);
    }
}

#[test]
fn a_pipes_insulation_is_apart() {
    let mut model = Ifc::new();
    let pipe = model.bar("IFCPIPESEGMENT", "it", &round(0.062), 10.0);
    model.layered(pipe, &[("Copper 22x1 mm", 0.001), ("Mineral wool", 0.02)]);
    let report = model.convert(&[]);
    assert_within(&report.estimate("it")["mass_kg"], PI * 0.021 * 0.001 * 10.0 * 8940.0, 0.005);
    assert_within(&report.line("it", 1)["estimate"]["mass_kg"], PI * 0.042 * 0.02 * 10.0 * 46.25, 0.15);
}

#[test]
fn ducts_trays_and_cables_go_by_their_size() {
    let mut model = Ifc::new();
    model.bar("IFCDUCTSEGMENT", "spiral", &round(0.125), 10.0);
    model.bar("IFCDUCTSEGMENT", "stub", &round(0.25), 0.1);
    model.boxed("IFCDUCTSEGMENT", "400x50", [0.4, 0.05, 10.0]);
    model.boxed("IFCCABLECARRIERSEGMENT", "a", [0.2, 0.06, 10.0]);
    model.bar("IFCCABLESEGMENT", "b", &round(0.01), 10.0);
    let report = model.convert(&[]);
    report.assert_weighs("spiral", 15.0, 20.0);
    report.assert_weighs("stub", 0.3, 0.45);
    report.assert_weighs("400x50", 9.0 * 4.0, 9.0 * 7.0);
    report.assert_weighs("a", 15.0, 30.0);
    report.assert_weighs("b", 1.0, 2.0);
}

#[test]
fn fixtures_and_furniture_go_by_the_piece_or_by_their_box() {
    let mut model = Ifc::new();
    model.add("IFCSANITARYTERMINAL('a',$,'a',$,$,$,$,$,.TOILETPAN.)");
    model.boxed("IFCFLOWTERMINAL", "Waschbecken", [0.6, 0.45, 0.2]);
    model.boxed_of("IFCFURNITURE", "Base cabinet", "Oak", [0.6, 0.6, 0.8]);
    model.boxed("IFCSPACEHEATER", "b", [1.0, 0.1, 0.6]);
    let report = model.convert(&[]);
    assert_close(&report.estimate("a")["mass_kg"], 29.0);
    report.assert_weighs("Waschbecken", 8.0, 20.0);
    report.assert_weighs("Base cabinet", 25.0, 35.0);
    report.assert_weighs("b", 20.0, 40.0);
}
