//! Which instances are elements, and which of a tree's elements are counted.

use serde_json::{Value, json};

use crate::model::{Ifc, Report, assert_close};

fn counted(report: &Report) -> Vec<&str> {
    report.lines().map(|(element, _)| element["name"].as_str().unwrap()).collect()
}

fn frame() -> Value {
    json!([{"id": "frame", "name": "F", "density_kg_m3": 10, "gwp_kg_co2e_per_kg": 1, "criteria": [{"text": "frame", "on": "type_name"}]}])
}

#[test]
fn openings_spaces_and_virtual_elements_are_no_elements() {
    let mut model = Ifc::new();
    let others = [
        "IFCOPENINGELEMENT",
        "IFCVOIDINGFEATURE",
        "IFCVIRTUALELEMENT",
        "IFCSPACE",
        "IFCGRID",
        "IFCANNOTATION",
        "IFCBUILDINGSTOREY",
    ];
    let elements = ["IFCWALLSTANDARDCASE", "IFCPROJECTIONELEMENT", "IFCELECTRICDISTRIBUTIONPOINT", "IFCKERB"];
    for class in others.iter().chain(&elements) {
        model.element(class, class);
    }
    model.add("IFCSLAB('x',$,'typed',$,'Floor:50',$,$,$,$)");
    let report = model.convert(&[]);
    assert_eq!(counted(&report), [elements.as_slice(), &["typed"]].concat());
    assert_eq!(
        json!([report.element("typed")["type_name"], report.element("typed")["ifc_class"]]),
        json!(["Floor:50", "IfcSlab"])
    );
}

#[test]
fn an_unknown_class_is_an_element_if_it_has_a_body_in_the_building() {
    let mut model = Ifc::new();
    let (storey, body) = (model.element("IFCBUILDINGSTOREY", "Level 1"), model.cuboid([0.0; 3], [1.0; 3]));
    for placed in [model.shaped("IFCGABION", "gabion", &[body]), model.element("IFCGUIDELINE", "guide")] {
        model.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", placed, storey);
    }
    let report = model.convert(&[]);
    assert_eq!((counted(&report), report.codes()), (vec!["gabion"], vec!["unknown_class"]));
}

#[test]
fn children_take_what_they_lack_from_any_ancestor() {
    let mut model = Ifc::new();
    let [part, middle, top] = ["part", "middle", "top"].map(|name| model.element("IFCELEMENTASSEMBLY", name));
    let (storey, space) = (model.element("IFCBUILDINGSTOREY", "Level 1"), model.element("IFCSPACE", "Hall"));
    model.aggregate(middle, &[part]).aggregate(top, &[middle]).aggregate(storey, &[space]).relate(
        "IFCRELCONTAINEDINSPATIALSTRUCTURE",
        top,
        space,
    );
    model.made_of(top, "Steel").classified(top, "", "28.11").labels(
        top,
        "Pset_Madaster",
        &[("Phase", "New"), ("BuildingNumbers", "A02")],
    );
    let report = model.convert(&[]);
    let found = ["/materials/0", "/classification/code", "/phase", "/building_numbers/0/number", "/storey", "/parent"]
        .map(|field| report.element("part").pointer(field));
    assert_eq!(json!(found), json!(["Steel", "28.11", "new", "A02", "Level 1", middle.0]));
    assert_eq!(counted(&report), ["part"]);
}

#[test]
fn a_wall_and_its_parts_are_not_both_counted() {
    let mut model = Ifc::new();
    let (wall, parts) =
        (model.wall("wall", "Brick", 3.0), [model.wall("a", "Brick", 1.0), model.wall("b", "Brick", 2.0)]);
    let report = model.aggregate(wall, &parts).convert(&[]);
    assert_eq!(counted(&report), ["a", "b"]);
    assert_close(report.last("volume_m3"), 3.0);
}

#[test]
fn a_matched_parent_is_one_line_with_its_own_quantity_or_its_childrens_sum() {
    let mut model = Ifc::new();
    let (own, summed) = (model.wall("frame own", "Steel", 7.0), model.element("IFCELEMENTASSEMBLY", "frame summed"));
    let (inner, layered) = (model.element("IFCELEMENTASSEMBLY", "inner"), model.element("IFCWALL", "layered"));
    let parts = [model.wall("a", "Steel", 1.0), model.wall("b", "Steel", 2.0)];
    model.layered(layered, &[("Oak", 0.1), ("Wool", 0.3)]).quantities(layered, &[("Area", 10.0)]);
    model.aggregate(own, &parts[..1]).aggregate(summed, &[inner, layered]).aggregate(inner, &parts[1..]);
    let report = model.convert_with(&[frame()], &[]);
    assert_eq!(counted(&report), ["frame own", "frame summed"]);
    assert_eq!(
        (report.of_lines("frame own", "/mass_kg"), report.of_lines("frame summed", "/mass_kg")),
        (json!([70.0]), json!([60.0]))
    );
    assert_eq!(report.codes(), [""; 0]);
    let silent = model.element("IFCPLATE", "silent");
    assert_eq!(model.aggregate(summed, &[silent]).convert_with(&[frame()], &[]).codes(), ["partial_sum"]);
}

#[test]
fn a_mass_from_the_length_of_only_some_children_gets_a_warning() {
    let mut model = Ifc::new();
    let whole = model.element("IFCELEMENTASSEMBLY", "frame");
    let parts = [model.element("IFCBEAM", "a"), model.element("IFCBEAM", "b")];
    model.aggregate(whole, &parts).quantities(parts[0], &[("Length", 3.0)]);
    let mut per_metre = frame();
    per_metre[0]["kg_per_m"] = json!(2);
    let report = model.convert_with(&[per_metre.clone()], &[]);
    assert_eq!(report.of_lines("frame", "/mass_kg"), json!([6.0]));
    assert!(report.warning("partial_sum").contains("length"));
    assert_eq!(model.convert_with(&[frame()], &[]).codes(), [""; 0]);
    assert_eq!(model.quantities(parts[1], &[("Length", 1.0)]).convert_with(&[per_metre], &[]).codes(), [""; 0]);
}

#[test]
fn a_stated_weight_of_zero_is_no_mass() {
    let mut model = Ifc::new();
    for (name, weight) in [("weighed", 40.0), ("weightless", 0.0)] {
        let wall = model.wall(name, "Unheard of", 1.0);
        model.quantities(wall, &[("Weight", weight)]);
    }
    let report = model.convert(&[]);
    assert_eq!(["weighed", "weightless"].map(|name| report.of_lines(name, "/mass_kg")), [json!([40.0]), json!([null])]);
}

#[test]
fn a_parent_stands_in_for_children_without_a_volume() {
    let mut model = Ifc::new();
    let (stair, flight) = (model.wall("stair", "Concrete", 2.0), model.element("IFCSTAIRFLIGHT", "flight"));
    let report = model.aggregate(stair, &[flight]).convert(&[]);
    assert_eq!(counted(&report), ["stair"]);
    assert_eq!(report.of_lines("stair", "/product/family"), json!(["concrete"]));
}

#[test]
fn a_parent_with_a_body_is_counted_beside_its_reinforcement() {
    let mut model = Ifc::new();
    let body = model.cuboid([0.0; 3], [2.0, 1.0, 1.0]);
    let beam = model.shaped("IFCBEAM", "beam", &[body]);
    let parts =
        ["IFCREINFORCINGBAR", "IFCMECHANICALFASTENER", "IFCDISCRETEACCESSORY"].map(|class| model.element(class, class));
    model.made_of(beam, "Reinforced concrete").quantities(beam, &[("NetVolume", 2.0)]).aggregate(beam, &parts);
    model.made_of(parts[0], "B500").quantities(parts[0], &[("NetVolume", 0.01)]);
    let report = model.convert(&["--geometry", "off"]);
    assert_eq!(counted(&report).len(), 4);
    assert_close(report.last("volume_m3"), 2.01);
    assert!(report.codes().contains(&"reinforcement_twice"));
}

#[test]
fn cycles_second_parents_and_repeated_global_ids_lose_nothing() {
    let mut model = Ifc::new();
    let [a, b, own, shared] = ["a", "b", "own", "shared"].map(|name| model.wall(name, "Brick", 1.0));
    let [first, second] = ["first", "second"].map(|name| model.element("IFCELEMENTASSEMBLY", name));
    model
        .aggregate(a, &[b])
        .aggregate(b, &[a])
        .aggregate(own, &[own])
        .aggregate(first, &[shared])
        .aggregate(second, &[shared]);
    model.wall("a", "Brick", 1.0);
    let report = model.convert(&[]);
    assert_close(report.last("volume_m3"), 5.0);
    assert_eq!(report.codes(), ["duplicate_global_id", "aggregation_cycle", "several_parents"]);
}

#[test]
fn excluded_elements_are_listed_and_not_counted() {
    let mut model = Ifc::new();
    let (marker, typed) =
        (model.element("IFCBUILDINGELEMENTPROXY", "Origin marker"), model.wall("typed", "Brick", 1.0));
    let (part, pipe) = (model.wall("part", "Brick", 2.0), model.element("IFCPIPESEGMENT", "pipe"));
    model.aggregate(marker, &[part]).made_of(pipe, "Copper").typed(typed, "Dummy", &[]);
    model.wall("void", "Void", 4.0);
    model.wall("kept", "Brick", 8.0);
    let rules = ["name=*ORIGIN*", "type=Dummy", "class=IfcDistributionElement", "material:void", "Nothing"];
    let report = model.convert(&rules.iter().flat_map(|rule| ["--exclude", rule]).collect::<Vec<_>>());
    assert_eq!(counted(&report), ["kept"]);
    let excluded: Vec<_> = report.0["excluded"].as_array().unwrap().iter().map(|own| &own["name"]).collect();
    assert_eq!(json!(excluded), json!(["Origin marker", "typed", "part", "pipe", "void"]));
    assert!(report.warning("unused_option").contains("'Nothing'"));
}

#[test]
fn the_material_filter_keeps_the_elements_of_a_material() {
    let mut model = Ifc::new();
    let (whole, part) = (model.wall("whole", "CON12", 9.0), model.element("IFCBUILDINGELEMENTPART", "part"));
    model.aggregate(whole, &[part]).quantities(part, &[("NetVolume", 1.0)]);
    model.wall("brick", "Brick", 2.0);
    model.wall("long", "CON123", 4.0);
    assert_eq!(counted(&model.convert(&["--material-pattern", "CON[0-9]{2}"])), ["part"]);
    assert_eq!(counted(&model.convert(&["--material", "Brick", "--material", "CON123"])), ["brick", "long"]);
    assert_eq!(model.convert(&["--material", "Straw"]).codes(), ["no_elements"]);
}
