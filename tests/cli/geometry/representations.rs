//! Which of an element's representations are its body, and bodies that are nearly closed.

use serde_json::Value;

use super::shapes::{CUBE, corners, measure, reals};
use crate::model::{Id, Ifc, assert_close, assert_within, list};

fn volume_of(build: impl FnOnce(&mut Ifc) -> Vec<Id>) -> Value {
    let mut model = Ifc::new();
    let bodies = list(build(&mut model));
    let shape = model.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,{bodies})"));
    model.add(format!("IFCWALL('it',$,'it',$,$,$,{shape},$,$)"));
    model.convert(&[]).element("it")["volume_m3"].clone()
}

fn block(model: &mut Ifc, at: [f64; 3], size: [f64; 3]) -> Id {
    let item = model.cuboid(at, size);
    model.body(&[item])
}

#[test]
fn bodies_in_different_places_add_up_and_what_they_share_counts_once() {
    for (start, expected) in [(2.0, 7.0), (5.0, 7.0), (1.5, 6.5)] {
        let found = volume_of(|model| {
            vec![block(model, [0.0; 3], [2.0, 1.0, 1.0]), block(model, [start, 0.0, 0.0], [5.0, 1.0, 1.0])]
        });
        assert_close(&found, expected);
    }
}

#[test]
fn of_bodies_that_show_the_same_thing_the_first_closed_one_counts() {
    let detailed_then_boxed =
        volume_of(|model| vec![block(model, [0.1; 3], [1.0; 3]), block(model, [0.0; 3], [2.0; 3])]);
    assert_close(&detailed_then_boxed, 1.0);
    let open_then_closed = volume_of(|model| {
        let open = model.brep(corners([0.0; 3], [2.0; 3]), &CUBE[1..]);
        vec![model.body(&[open]), block(model, [0.0; 3], [2.0; 3])]
    });
    assert_close(&open_then_closed, 8.0);
}

#[test]
fn an_open_body_beside_a_closed_one_leaves_no_volume() {
    let found = volume_of(|model| {
        let open = model.brep(corners([5.0; 3], [2.0; 3]), &CUBE[1..]);
        vec![block(model, [0.0; 3], [2.0; 3]), model.body(&[open])]
    });
    assert_eq!(found, Value::Null);
}

#[test]
fn a_body_for_drawings_gives_way_to_that_of_the_model() {
    for view in ["'Plan',*,*,*,*,$,$,.USERDEFINED.", "'Model',*,*,*,*,$,$,.ELEVATION_VIEW."] {
        let found = volume_of(|model| {
            let context = model.add(format!("IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body',{view},$)"));
            let symbol = model.cuboid([9.0; 3], [1.0; 3]);
            let drawing = model.add(format!("IFCSHAPEREPRESENTATION({context},'Body','SweptSolid',({symbol}))"));
            vec![drawing, block(model, [0.0; 3], [2.0; 3])]
        });
        assert_close(&found, 8.0);
    }
    let after_mapped_lines = volume_of(|model| {
        let line = model.polyline(&[[0.0, 0.0], [1.0, 0.0]]);
        let flat = model.add(format!("IFCSHAPEREPRESENTATION($,'Body','Curve2D',({line}))"));
        let mapped = model.mapped(flat, "IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,@,$,$)");
        vec![model.body(&[mapped]), block(model, [0.0; 3], [2.0; 3])]
    });
    assert_close(&after_mapped_lines, 8.0);
}

/// A cube of 1 m with a square hole in its top.
fn pierced(model: &mut Ifc, side: f64) -> Id {
    let points = [corners([0.0; 3], [1.0; 3]), corners([0.2, 0.2, 1.0], [side, side, 0.0])].concat();
    let points = model.add(format!("IFCCARTESIANPOINTLIST3D({})", list(points.iter().map(|point| reals(point)))));
    let faces = CUBE.map(|face| {
        let outline = list(face.map(|corner| corner + 1));
        if face == CUBE[1] {
            model.add(format!("IFCINDEXEDPOLYGONALFACEWITHVOIDS({outline},((9,11,12,10)))"))
        } else {
            model.add(format!("IFCINDEXEDPOLYGONALFACE({outline})"))
        }
    });
    model.add(format!("IFCPOLYGONALFACESET({points},$,{},$)", list(faces)))
}

#[test]
fn a_hole_is_closed_while_it_cannot_change_the_volume_by_one_percent() {
    assert_close(&measure("IFCFOOTING", |model| vec![pierced(model, 0.05)]).element("it")["volume_m3"], 1.0);
    let report = measure("IFCFOOTING", |model| vec![pierced(model, 0.11)]);
    assert_eq!(report.element("it")["volume_m3"], Value::Null);
    assert!(report.codes().contains(&"open_body"));
}

#[test]
fn a_small_open_fixing_does_not_cost_the_body_but_a_pane_of_one_face_does() {
    let with_open_item = |size: [f64; 3], faces: &[[usize; 4]]| {
        let report = measure("IFCFOOTING", |model| {
            vec![model.cuboid([0.0; 3], [2.0, 0.3, 0.2]), model.brep(corners([0.1, 0.1, 0.2], size), faces)]
        });
        report.element("it")["volume_m3"].clone()
    };
    assert_within(&with_open_item([0.05; 3], &CUBE[1..]), 0.12 + 0.05_f64.powi(3), 1e-9);
    assert_eq!(with_open_item([1.0; 3], &CUBE[2..3]), Value::Null);
}
