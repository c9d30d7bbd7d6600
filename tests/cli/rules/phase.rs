//! Phases, and the current and the final building.

use serde_json::json;

use crate::model::Ifc;

#[test]
fn every_listed_value_has_its_phase_in_any_letter_case() {
    let table = [
        (
            "demolition",
            "Demolition|To be demolished|SLOOP|Demolish|RÜCKBAU|Riving|Abbruch|Te slopen|À démolir|Da demolire",
        ),
        (
            "new",
            "New|Nieuw|Nieuwe materialen|Neue Materialien|Virgin materials|Jomfruelige materialer|Nye|ny|Einbau|Neu|New materials|New Construction|Neubau|Stato di Progetto|新构造",
        ),
        (
            "casco",
            "Casco|Existing|Bestaand|Leeg|Rohbau|Råbygg|Zwischenstand|Mellomstatus|Verbleibend|Preserved|Bestand|Existant",
        ),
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
        model.labels(wall, "Phasing", &[("Phase Created", "Phase 2")]);
    }
    model.element("IFCWALL", "silent");
    let phases = |flags: &[&str]| {
        let report = model.convert(flags);
        (json!(["a", "silent"].map(|name| &report.element(name)["phase"])), report.codes().len())
    };
    assert!(model.convert(&[]).warning("unknown_phase").contains("--phase 'Phase 2=PHASE'"));
    assert_eq!(phases(&[]), (json!(["casco", "casco"]), 1));
    assert_eq!(phases(&["--phase", "Phase 2=new"]), (json!(["new", "casco"]), 0));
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

/// The phase of a wall with these properties in one set, or why it is excluded.
fn fate(set: &str, properties: &[(&str, &str)], flags: &[&str]) -> String {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "wall");
    let report = model.labels(wall, set, properties).convert(flags);
    assert_eq!(report.codes(), [""; 0], "{properties:?}");
    let reason = report.0["excluded"][0]["rule"].as_str();
    reason.or(report.element("wall")["phase"].as_str()).unwrap().to_owned()
}

#[test]
fn the_status_of_a_common_set_gives_the_phase() {
    for (status, expected) in
        [("DEMOLISH", "demolition"), ("NEW", "new"), ("UNSET", "casco"), ("TEMPORARY", "temporary")]
    {
        assert!(fate("Pset_WallCommon", &[("Status", status)], &[]).contains(expected), "{status}");
    }
    assert_eq!(fate("Approval", &[("Status", "NEW")], &[]), "casco");
    assert_eq!(fate("Pset_SlabCommon", &[("Phase", "1"), ("Status", "NEW")], &[]), "new");
    assert_eq!(fate("Pset_SlabCommon", &[("Phase Created", "Existing"), ("Status", "DEMOLISH")], &[]), "demolition");
}

#[test]
fn what_revit_demolishes_goes_and_what_it_also_built_is_in_neither_building() {
    let cases = [
        ([("Phase Created", "Existing"), ("Phase Demolished", "New Construction")], "demolition"),
        ([("Phase Created", "Existing"), ("Phase Demolished", "None")], "casco"),
        ([("Phase Created", "New Construction"), ("Phase Demolished", "Phase 3")], "temporary"),
        ([("Phase Created", "Phase 2"), ("Phase Demolished", "Phase 2")], "temporary"),
        ([("Fase di creazione", "Stato di Fatto"), ("Fase di demolizione", "Stato di Progetto")], "demolition"),
        ([("Phase erstellt", "Neue Konstruktion"), ("Phase abgebrochen", "Keine")], "new"),
        ([("Umbau-Status", "Abbruch"), ("Any", "")], "demolition"),
    ];
    for (properties, expected) in cases {
        assert!(fate("Phasing", &properties, &[]).contains(expected), "{properties:?}");
    }
}

#[test]
fn construction_waste_is_in_neither_building() {
    for value in ["Construction Waste", "Bauabfälle"] {
        assert!(fate("CPset_Madaster", &[("Phase", value)], &[]).contains("waste"));
    }
}

#[test]
fn the_user_may_name_the_property_and_call_a_value_temporary() {
    let properties = [("Phase Created", "Existing"), ("Fate", "Sloop"), ("Stage", "Props")];
    assert_eq!(fate("Office", &properties, &["--phase-property", "Office.Fate"]), "demolition");
    assert!(
        fate("Office", &properties, &["--phase-property", "Stage", "--phase", "props=temporary"]).contains("temporary")
    );
    assert!(Ifc::new().convert(&["--phase-property", "Fate"]).warning("unused_option").contains("Fate"));
}
