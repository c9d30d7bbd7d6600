//! What the fuzzers found.

use crate::harness::{Scratch, step_file};
use crate::model::{Ifc, assert_close};

#[test]
fn a_malformed_record_does_not_swallow_the_next_when_it_is_extracted() {
    for malformed in ["#1=IFCMATERIAL(/ *,$);", "#1=IFCMATERIAL()'open);", "#1=IFCMATERIAL('open,$);"] {
        let scratch = Scratch::new();
        scratch.write("model.ifc", step_file("IFC4", &format!("{malformed}\n#2=IFCWALL('a',$,'after',$,$,$,$,$,$);")));
        assert_eq!(scratch.run(&["extract", "model.ifc", "-o", "whole.ifc"]).code, 0);
        assert_eq!(scratch.run(&["convert", "whole.ifc"]).json()["elements"][0]["name"], "after", "{malformed}");
    }
}

/// A concrete wall that states 2 m³. Its body is 1 × 1 × `depth` m, shown `scale` times as large.
fn wall_with_body(depth: f64, scale: f64) -> Ifc {
    let mut model = Ifc::new();
    let solid = model.cuboid([0.0; 3], [1.0, 1.0, depth]);
    let shape = model.body(&[solid]);
    let item = model.mapped(shape, &format!("IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,@,{scale:?},$)"));
    let wall = model.shaped("IFCWALL", "wall", &[item]);
    model.made_of(wall, "Concrete").quantities(wall, &[("NetVolume", 2.0)]);
    model
}

#[test]
fn a_body_larger_than_any_map_does_not_overrule_the_stated_volume() {
    assert_close(wall_with_body(2000.0, 1.0).convert(&[]).last("volume_m3"), 2000.0);
    for (depth, scale) in [(1e306, 1.0), (1e10, 1.0), (2.0, 1e100)] {
        let report = wall_with_body(depth, scale).convert(&[]);
        assert_close(report.last("volume_m3"), 2.0);
        assert!(report.warning("unmeasurable_body").contains("past the limits"), "{depth:?} × {scale:?}");
    }
}

#[test]
fn a_layer_thicker_than_any_map_is_unreadable() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "wall");
    model.layered(wall, &[("Concrete", 1e306)]).quantities(wall, &[("NetSideArea", 10.0)]);
    let report = model.convert(&[]);
    assert!(report.of_lines("wall", "/volume_m3")[0].is_null());
    assert!(report.codes().contains(&"unreadable_value"));
}
