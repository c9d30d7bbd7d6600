//! Reinforcing bars that are drawn over their ribs, and the weights of sets of them.

use std::f64::consts::FRAC_PI_4;

use crate::model::{Id, Ifc, assert_close, assert_within};

/// The mass of a bar of 3 + 1 m.
fn steel_kg(diameter: f64) -> f64 {
    FRAC_PI_4 * diameter * diameter * 4.0 * 7850.0
}

/// A set of bent bars of 3 + 1 m, which are drawn 14 mm thick.
fn bars(count: u32, nominal_diameter: &str) -> (Ifc, Id) {
    let mut model = Ifc::new();
    let items = (0..count).map(|bar| {
        let y = 0.15 * f64::from(bar);
        let path = model.polyline(&[[0.0, y, 0.0], [3.0, y, 0.0], [3.0, y, 1.0]]);
        model.add(format!("IFCSWEPTDISKSOLID({path},0.007,$,$,$)"))
    });
    let items: Vec<Id> = items.collect();
    let body = model.body(&items);
    let shape = model.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,({body}))"));
    let set = model.add(format!("IFCREINFORCINGBAR('g',$,'bars',$,$,$,{shape},$,$,{nominal_diameter},$,$,$,$)"));
    model.made_of(set, "B500B");
    (model, set)
}

#[test]
fn a_bar_that_is_drawn_over_its_ribs_has_the_steel_of_its_nominal_size() {
    for (attribute, name, value, diameter) in [
        ("0.014", "Size", "IFCLABEL('12')", 0.012),
        ("$", "Size", "IFCLABEL('H12')", 0.012),
        ("$", "Bar size", "IFCLABEL('#4')", 0.0127),
        ("$", "NominalDiameter", "IFCPOSITIVELENGTHMEASURE(0.012)", 0.012),
        ("0.012", "Mark", "IFCLABEL('7')", 0.012),
    ] {
        let (mut model, set) = bars(3, attribute);
        let report = model.properties(set, "Bars", &[(name, value)]).convert(&[]);
        assert_within(report.last("mass_kg"), 3.0 * steel_kg(diameter), 1e-6);
        assert!(report.warning("volume_corrected").contains("ribs"));
        assert_within(&report.element("bars")["measured_volume_m3"], 3.0 * steel_kg(0.014) / 7850.0, 1e-6);
    }
}

#[test]
fn a_size_that_is_the_drawn_one_or_far_from_it_changes_nothing() {
    for size in ["14", "16", "4", "large"] {
        let (mut model, set) = bars(1, "0.014");
        let report = model.labels(set, "Bars", &[("Size", size)]).convert(&[]);
        assert_within(report.last("mass_kg"), steel_kg(0.014), 1e-6);
        assert!(!report.codes().contains(&"volume_corrected"));
    }
}

#[test]
fn a_declared_volume_of_a_bar_stands() {
    let (mut model, set) = bars(1, "0.012");
    let report = model.properties(set, "Pset_Madaster", &[("Volume", "IFCVOLUMEMEASURE(0.00061)")]).convert(&[]);
    assert_close(report.last("mass_kg"), 0.00061 * 7850.0);
}

#[test]
fn a_set_of_bars_weighs_what_all_of_them_do() {
    let (one, all) = (("Weight", "IFCMASSMEASURE(3.55)"), ("Total Weight", "IFCMASSMEASURE(17.75)"));
    for weights in [&[one, all][..], &[all], &[one], &[("Weight", all.1)], &[("Weight", "IFCREAL(3.55)")]] {
        let (mut model, set) = bars(5, "$");
        assert_close(model.properties(set, "Bars", weights).convert(&[]).last("mass_kg"), 17.75);
    }
    let (mut model, set) = bars(5, "$");
    let report = model.quantities(set, &[("Weight", 3.55)]).convert(&[]);
    assert_close(report.last("mass_kg"), 17.75);
    assert!(report.warning("weight_corrected").contains("one bar"));
}

#[test]
fn without_a_volume_a_weight_per_piece_is_multiplied_by_the_count() {
    let mut model = Ifc::new();
    let set = model.element("IFCREINFORCINGBAR", "bars");
    model.properties(set, "Bars", &[("Weight per bar", "IFCMASSMEASURE(3.55)"), ("Number of bars", "IFCINTEGER(5)")]);
    assert_close(model.convert(&[]).last("mass_kg"), 17.75);
}
