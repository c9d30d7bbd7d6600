//! Phases, and the current and the final building.

use serde_json::json;

use crate::model::Ifc;

#[test]
fn every_listed_value_has_its_phase_in_any_letter_case() {
    let table = [
        ("demolition", "Demolition|To be demolished|SLOOP|Demolish|RÜCKBAU|Riving"),
        (
            "new",
            "New|Nieuw|Nieuwe materialen|Neue Materialien|Virgin materials|Jomfruelige materialer|Nye|ny|Einbau|Neu",
        ),
        ("casco", "Casco|Existing|Bestaand|Leeg|Rohbau|Råbygg|Zwischenstand|Mellomstatus|Verbleibend"),
    ];
    let values = || table.iter().flat_map(|(phase, values)| values.split('|').map(move |value| (*phase, value)));
    let mut model = Ifc::new();
    for (_, value) in values() {
        let wall = model.element("IFCWALL", value);
        model.labels(wall, "Any", &[("Phase", value)]);
    }
    let report = model.convert(&[]);
    values().for_each(|(phase, value)| assert_eq!(report.element(value)["phase"], phase, "{value}"));
    assert_eq!(report.codes(), [""; 0]);
}

#[test]
fn the_names_have_an_order_and_are_case_sensitive() {
    let mut model = Ifc::new();
    let [all, two, lower] = ["all", "two", "lower"].map(|name| model.element("IFCWALL", name));
    model.labels(all, "A", &[("Phase", "Casco"), ("Renovation Status", "Sloop"), ("Phase Created", "New")]);
    model.labels(two, "A", &[("Phase", "New"), ("Renovation Status", "Sloop")]).labels(
        lower,
        "A",
        &[("phase created", "New")],
    );
    let report = model.convert(&[]);
    assert_eq!(
        json!(["all", "two", "lower"].map(|name| &report.element(name)["phase"])),
        json!(["new", "demolition", "casco"])
    );
}

#[test]
fn an_unknown_value_gets_one_warning_with_its_cure() {
    let mut model = Ifc::new();
    for name in ["a", "b"] {
        let wall = model.element("IFCWALL", name);
        model.labels(wall, "Phasing", &[("Phase Created", "New Construction")]);
    }
    model.element("IFCWALL", "silent");
    let phases = |flags: &[&str]| {
        let report = model.convert(flags);
        (json!(["a", "silent"].map(|name| &report.element(name)["phase"])), report.codes().len())
    };
    assert!(model.convert(&[]).warning("unknown_phase").contains("--phase 'New Construction=new'"));
    assert_eq!(phases(&[]), (json!(["casco", "casco"]), 1));
    assert_eq!(phases(&["--phase", "New Construction=new"]), (json!(["new", "casco"]), 0));
    assert_eq!(phases(&["--default-phase", "demolition"]), (json!(["demolition", "demolition"]), 1));
}

#[test]
fn current_is_demolition_and_casco_and_final_is_casco_and_new() {
    let mut model = Ifc::new();
    for (phase, volume) in [("Sloop", 1.0), ("Casco", 2.0), ("Nieuw", 4.0)] {
        let wall = model.wall(phase, "Stuff", volume);
        model.labels(wall, "A", &[("Phase", phase)]);
    }
    let report = model.convert_with(&[json!([{"id": "s", "name": "Stuff", "density_kg_m3": 10}])], &[]);
    assert_eq!(
        json!(["current", "final", "all"].map(|state| &report.0["totals"][state]["mass_kg"])),
        json!([30.0, 60.0, 70.0])
    );
}
