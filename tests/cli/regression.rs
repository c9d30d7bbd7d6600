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
fn wall_with_body(depth: &str, scale: &str) -> Ifc {
    let mut model = Ifc::new();
    let origin = model.add("IFCCARTESIANPOINT((0.,0.,0.))");
    let frame = model.add(format!("IFCAXIS2PLACEMENT3D({origin},$,$)"));
    let up = model.add("IFCDIRECTION((0.,0.,1.))");
    let profile = model.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,1.)");
    let solid = model.add(format!("IFCEXTRUDEDAREASOLID({profile},{frame},{up},{depth})"));
    let shape = model.add(format!("IFCSHAPEREPRESENTATION($,'Body','SweptSolid',({solid}))"));
    let map = model.add(format!("IFCREPRESENTATIONMAP({frame},{shape})"));
    let operator = model.add(format!("IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{origin},{scale},$)"));
    let item = model.add(format!("IFCMAPPEDITEM({map},{operator})"));
    let body = model.add(format!("IFCSHAPEREPRESENTATION($,'Body','MappedRepresentation',({item}))"));
    let shapes = model.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,({body}))"));
    let wall = model.add(format!("IFCWALL('wall',$,'wall',$,$,$,{shapes},$,$)"));
    model.made_of(wall, "Concrete").quantities(wall, &[("NetVolume", 2.0)]);
    model
}

#[test]
fn a_body_larger_than_any_map_does_not_overrule_the_stated_volume() {
    assert_close(wall_with_body("2000.", "1.").convert(&[]).last("volume_m3"), 2000.0);
    for (depth, scale) in [("1.E306", "1."), ("1.E10", "1."), ("2.", "1.E100")] {
        let report = wall_with_body(depth, scale).convert(&[]);
        assert_close(report.last("volume_m3"), 2.0);
        assert!(report.warning("unmeasurable_body").contains("past the limits"), "{depth} × {scale}");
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
