//! A parent gives way only to its parts, and what it carries is counted beside it.

use serde_json::json;

use crate::model::{Id, Ifc, Report, assert_close, list};

const MODES: [&str; 3] = ["off", "fill", "check"];

fn counted(report: &Report, name: &str) -> String {
    report.element(name)["counted"].as_str().unwrap().to_owned()
}

/// An element with a body of this volume, which it also states.
fn solid(model: &mut Ifc, class: &str, name: &str, volume: f64) -> Id {
    let body = model.cuboid([0.0; 3], [volume, 1.0, 1.0]);
    let element = model.shaped(class, name, &[body]);
    model.quantities(element, &[("NetVolume", volume)]);
    element
}

fn tie(model: &mut Ifc, relation: &str, host: Id, others: &str) {
    model.add(format!("{relation}('r',$,$,$,{host},{others})"));
}

#[test]
fn a_host_is_not_lost_to_what_is_under_it() {
    let pairs = [
        ("IFCWALL", "IFCREINFORCINGBAR", false),
        ("IFCELEMENTASSEMBLY", "IFCREINFORCINGMESH", false),
        ("IFCWALL", "IFCDOOR", false),
        ("IFCSLAB", "IFCCOVERING", false),
        ("IFCSTAIR", "IFCRAILING", false),
        ("IFCSTAIR", "IFCRAILING", true),
        ("IFCSTAIR", "IFCMEMBER", true),
        ("IFCCOLUMN", "IFCPLATE", true),
    ];
    for (class, under, has_body) in pairs {
        let mut model = Ifc::new();
        let host = if has_body { solid(&mut model, class, "host", 2.0) } else { model.element(class, "host") };
        let child = solid(&mut model, under, "child", 0.125);
        model.quantities(host, &[("NetVolume", 2.0)]).aggregate(host, &[child]);
        for mode in MODES {
            let report = model.convert(&["--geometry", mode]);
            assert_eq!(
                (report.last("volume_m3"), counted(&report, "host").as_str()),
                (&json!(2.125), "beside_children"),
                "{class} {under}"
            );
        }
    }
}

#[test]
fn a_whole_gives_way_to_children_that_make_it_up() {
    for (class, under, has_body) in
        [("IFCELEMENTASSEMBLY", "IFCREINFORCINGBAR", false), ("IFCSLAB", "IFCCOVERING", true)]
    {
        let mut model = Ifc::new();
        let whole = if has_body { solid(&mut model, class, "whole", 2.0) } else { model.element(class, "whole") };
        let parts = [0.5, 1.5].map(|volume| solid(&mut model, under, "part", volume));
        let report = model.quantities(whole, &[("NetVolume", 2.0)]).aggregate(whole, &parts).convert(&[]);
        assert_eq!((report.last("volume_m3"), counted(&report, "whole").as_str()), (&json!(2.0), "through_children"));
    }
}

#[test]
fn a_wall_stands_in_for_its_parts_and_beside_its_bars_which_are_not_of_its_concrete() {
    let mut model = Ifc::new();
    let (wall, part) = (model.wall("wall", "Concrete", 3.0), model.element("IFCBUILDINGELEMENTPART", "part"));
    let bars = solid(&mut model, "IFCREINFORCINGBAR", "bars", 0.25);
    let report = model.aggregate(wall, &[part, bars]).convert(&[]);
    assert_eq!(
        ["wall", "part", "bars"].map(|name| counted(&report, name)),
        ["beside_children", "through_parent", "itself"]
    );
    assert_eq!(report.element("bars")["materials"], json!([]));
    let mut model = Ifc::new();
    let (wall, bars) = (model.wall("wall", "Concrete", 3.0), model.element("IFCREINFORCINGBAR", "bars"));
    let report = model.aggregate(wall, &[bars]).convert(&["--exclude", "class=IfcReinforcingElement"]);
    assert_close(report.last("volume_m3"), 3.0);
}

#[test]
fn nested_parts_are_counted_once_and_take_storey_and_phase() {
    let mut model = Ifc::new();
    let (wall, storey) = (model.wall("wall", "Concrete", 3.0), model.element("IFCBUILDINGSTOREY", "Level 2"));
    let panels = [solid(&mut model, "IFCWALL", "a", 1.0), solid(&mut model, "IFCWALL", "b", 2.0)];
    tie(&mut model, "IFCRELNESTS", wall, &list(panels));
    model.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", wall, storey).labels(wall, "A", &[("Phase", "New")]);
    for mode in MODES {
        let report = model.convert(&["--geometry", mode]);
        assert_close(report.last("volume_m3"), 3.0);
        assert_eq!(json!([report.element("a")["storey"], report.element("a")["phase"]]), json!(["Level 2", "new"]));
    }
}

#[test]
fn what_a_product_only_holds_is_counted_beside_it() {
    let mut model = Ifc::new();
    let (slab, marking) =
        (solid(&mut model, "IFCSLAB", "deck", 4.0), solid(&mut model, "IFCSURFACEFEATURE", "line", 0.5));
    let door = solid(&mut model, "IFCDOOR", "hatch", 0.25);
    tie(&mut model, "IFCRELADHERESTOELEMENT", slab, &list([marking]));
    tie(&mut model, "IFCRELNESTS", slab, &list([door]));
    model.made_of(slab, "Concrete").labels(slab, "A", &[("Phase", "New")]);
    let database = json!([{"id": "d", "name": "D", "criteria": [{"text": "deck", "on": "type_name"}]}]);
    let report = model.convert_with(&[database], &[]);
    assert_close(report.last("volume_m3"), 4.75);
    let line = report.element("line");
    assert_eq!(json!([line["parent"], line["phase"], line["materials"]]), json!([slab.0, "new", []]));
}

#[test]
fn a_projection_is_counted_once_whether_or_not_its_host_states_it() {
    for (name, stated) in [("NetVolume", 3.25), ("NetVolume", 3.0), ("GrossVolume", 3.0)] {
        let mut model = Ifc::new();
        let (wall, pier) = (model.plain_wall("wall"), solid(&mut model, "IFCPROJECTIONELEMENT", "pier", 0.25));
        tie(&mut model, "IFCRELPROJECTSELEMENT", wall, &pier.to_string());
        let report = model.made_of(wall, "Concrete").quantities(wall, &[(name, stated)]).convert(&[]);
        assert_close(report.last("mass_kg"), 3.25 * 2400.0);
        // Only the body shows that a net volume leaves the projection out, against the standard.
        let documented = if name == "NetVolume" { stated } else { 3.25 };
        assert_close(model.convert(&["--geometry", "off"]).last("volume_m3"), documented);
    }
}

#[test]
fn a_membrane_is_counted_once_when_its_wall_is_counted_through_parts() {
    let database = json!([{"id": "f", "name": "Foil", "kg_per_m2": 2}]);
    for materials in [&["Concrete", "EPS"][..], &[], &["Concrete", "EPS", "Foil"]] {
        let mut model = Ifc::new();
        let wall = model.element("IFCWALL", "wall");
        model.layered(wall, &[("Concrete", 0.2), ("Foil", 0.0), ("EPS", 0.1)]);
        let count = materials.len().max(2);
        let parts: Vec<Id> = (0..count).map(|_| model.element("IFCBUILDINGELEMENTPART", "part")).collect();
        for (place, part) in parts.iter().enumerate() {
            model.quantities(*part, &[("NetVolume", [2.0, 1.0, 0.0][place]), ("NetSideArea", 10.0)]);
            model.made_of(*part, materials.get(place).unwrap_or(&""));
        }
        model.aggregate(wall, &parts);
        for mode in MODES {
            assert_close(
                model.convert_with(std::slice::from_ref(&database), &["--geometry", mode]).last("mass_kg"),
                20.0,
            );
        }
    }
}
