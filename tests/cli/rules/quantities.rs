//! Stated quantities and their units.

use serde_json::{Value, json};

use crate::model::{CUBIC_METRES, Id, Ifc, METRES, MILLIMETRES, assert_close};

#[test]
fn every_name_loses_to_the_ones_before_it() {
    let volumes = ["NetVolume", "Volume", "GrossVolume", "Netto-Volumen", "Gross volume"];
    let areas = [
        "NetSideArea",
        "GrossSideArea",
        "TotalSurfaceArea",
        "GrossSurfaceArea",
        "OuterSurfaceArea",
        "CrossSectionArea",
        "NetFootprintArea",
        "GrossFootprintArea",
        "GrossArea",
        "Area",
        "NetArea",
        "NetSurfaceArea",
        "TotalArea",
        "Fläche",
    ];
    for (field, names) in [("volume_m3", volumes.as_slice()), ("area_m2", &areas)] {
        let mut model = Ifc::new();
        for (first, name) in names.iter().enumerate() {
            let wall = model.element("IFCWALL", name);
            let quantities: Vec<(&str, f64)> = names.iter().copied().zip((1..).map(f64::from)).skip(first).collect();
            model.quantities(wall, &quantities.into_iter().rev().collect::<Vec<_>>());
        }
        let report = model.convert(&[]);
        for (value, name) in (1..).zip(names) {
            assert_close(&report.element(name)[field], f64::from(value));
            assert_eq!(report.element(name)["sources"][field], format!("Base.{name}"));
        }
    }
}

#[test]
fn the_name_decides_first_then_the_kind_of_set_then_the_file() {
    let mut model = Ifc::new();
    let [by_name, by_kind, twice] = ["by name", "by kind", "twice"].map(|name| model.element("IFCWALL", name));
    model.quantities(by_name, &[("GrossVolume", 9.0)]).properties(
        by_name,
        "Own",
        &[("NetVolume", "IFCVOLUMEMEASURE(2.)")],
    );
    model
        .properties(by_kind, "Own", &[("NetVolume", "IFCVOLUMEMEASURE(9.)")])
        .quantities(by_kind, &[("NetVolume", 3.0)]);
    model.quantities(twice, &[("NetVolume", 4.0), ("NetVolume", 9.0)]).quantities(twice, &[("NetVolume", 9.0)]);
    let report = model.convert(&[]);
    assert_eq!(report.element("by name")["sources"]["volume_m3"], "Own.NetVolume");
    assert_close(report.last("volume_m3"), 2.0 + 3.0 + 4.0);
}

#[test]
fn an_element_comes_before_its_type() {
    let mut model = Ifc::new();
    let wall = model.element("IFCWALL", "wall");
    let set = model.set("Type", &[("Width", "IFCLENGTHMEASURE(9.)"), ("Height", "IFCLENGTHMEASURE(3.)")]);
    model.typed(wall, "Cavity", &[set]);
    model
        .quantities(wall, &[("Width", 0.3), ("Länge", 5.0), ("Depth", 0.1), ("AnyWeight", 70.0), ("OtherWeight", 9.0)]);
    let report = model.convert(&[]);
    let found = ["type_name", "width_m", "height_m", "length_m", "depth_m", "weight_kg"]
        .map(|field| &report.element("wall")[field]);
    assert_eq!(json!(found), json!(["Cavity", 0.3, 3.0, 5.0, 0.1, 70.0]));
}

#[test]
fn zero_is_a_value_a_negative_is_passed_over_and_missing_is_null() {
    let mut model = Ifc::new();
    let [opening, negative, _] = ["all opening", "negative", "silent"].map(|name| model.element("IFCWALL", name));
    model.quantities(opening, &[("NetVolume", 0.0), ("GrossVolume", 18.5)]);
    model.quantities(negative, &[("NetVolume", -1.0), ("GrossVolume", 2.0), ("NetWeight", -33.0)]);
    let report = model.convert(&[]);
    assert_eq!(report.element("all opening")["volume_m3"], 0.0);
    assert_eq!(
        (&report.element("negative")["volume_m3"], &report.element("negative")["weight_kg"]),
        (&json!(2.0), &Value::Null)
    );
    assert_eq!(report.element("silent")["volume_m3"], Value::Null);
    assert_eq!(report.codes(), ["negative_quantity"; 2]);
}

#[test]
fn prefixes_are_raised_to_the_power_of_their_unit() {
    let units = [
        "IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.)",
        "IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.)",
        "IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.)",
    ];
    let mut model = Ifc::with_units(&[&[MILLIMETRES], units.as_slice()].concat());
    let wall = model.element("IFCWALL", "wall");
    model.quantities(wall, &[("Volume", 1.0), ("Area", 20_000.0), ("Length", 3000.0), ("Weight", 4000.0)]);
    let report = model.convert(&[]);
    assert_eq!(
        json!(["volume_m3", "area_m2", "length_m", "weight_kg"].map(|field| &report.element("wall")[field])),
        json!([0.001, 2.0, 3.0, 4.0])
    );
}

#[test]
fn conversion_units_are_followed_and_an_own_unit_beats_the_projects() {
    let mut model = Ifc::default();
    let [metre, cubic_metre] = [METRES, CUBIC_METRES].map(|unit| model.add(unit));
    let mut converted = |kind: &str, factor: &str, base| {
        let measure = model.add(format!("IFCMEASUREWITHUNIT(IFCRATIOMEASURE({factor}),{base})"));
        model.add(format!("IFCCONVERSIONBASEDUNIT(*,.{kind}.,'imperial',{measure})"))
    };
    let inch = converted("LENGTHUNIT", "0.0254", metre);
    let units = [converted("LENGTHUNIT", "12.", inch), converted("VOLUMEUNIT", "0.028316846592", cubic_metre)];
    model.project(&units);
    let wall = model.element("IFCWALL", "wall");
    let own = model.add(format!("IFCQUANTITYLENGTH('Height',$,{metre},2.5,$)"));
    model.quantities(wall, &[("Length", 10.0), ("Volume", 100.0)]).quantity_set(wall, &[own]);
    let report = model.convert(&[]);
    assert_close(&report.element("wall")["length_m"], 3.048);
    assert_close(&report.element("wall")["volume_m3"], 100.0 * 0.3048_f64.powi(3));
    assert_close(&report.element("wall")["height_m"], 2.5);
}

#[test]
fn each_project_of_a_merged_file_has_its_own_units() {
    let mut model = Ifc::default();
    for (name, unit, per_metre) in [("in mm", MILLIMETRES, 1000.0), ("in m", METRES, 1.0)] {
        let unit = model.add(unit);
        model.project(&[unit]);
        let (project, storey) = (Id(model.next().0 - 1), model.element("IFCBUILDINGSTOREY", "storey"));
        let body = model.cuboid([0.0; 3], [5.0, 0.2, 3.0].map(|metres| metres * per_metre));
        let wall = model.shaped("IFCWALL", name, &[body]);
        model.aggregate(project, &[storey]).relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", wall, storey);
        model.layered(wall, &[("Brick", 0.05 * per_metre), ("EPS", 0.15 * per_metre)]);
        model.quantities(wall, &[("Length", 5.0 * per_metre)]);
    }
    let report = model.convert(&[]);
    for name in ["in mm", "in m"] {
        assert_eq!(report.of_lines(name, "/thickness_m"), json!([0.05, 0.15]));
        assert_close(&report.element(name)["length_m"], 5.0);
        assert_close(&report.element(name)["volume_m3"], 3.0);
    }
}

#[test]
fn a_circular_unit_makes_its_values_unknown_and_loses_no_element() {
    let mut model = Ifc::default();
    model.add("IFCMEASUREWITHUNIT(IFCRATIOMEASURE(2.),#2)");
    let unit = model.add("IFCCONVERSIONBASEDUNIT(*,.VOLUMEUNIT.,'round',#1)");
    model.project(&[unit]);
    model.wall("wall", "Brick", 2.0);
    let report = model.convert(&[]);
    assert_eq!(report.element("wall")["volume_m3"], Value::Null);
    assert!(report.warning("unreadable_unit").contains("VOLUMEUNIT"));
}

#[test]
fn a_volume_in_an_undeclared_unit_shows_against_the_dimensions() {
    let mut model = Ifc::with_units(&[MILLIMETRES]);
    let wall = model.element("IFCWALL", "wall");
    model.quantities(
        wall,
        &[("NetVolume", 2.7e9), ("NetSideArea", 13.5e6), ("Length", 5000.0), ("Width", 200.0), ("Height", 3000.0)],
    );
    let checked = model.convert(&[]);
    assert_close(checked.last("volume_m3"), 2.7);
    assert_close(&checked.element("wall")["area_m2"], 13.5);
    assert!(checked.warning("volume_corrected").contains("no declared unit"));
    let documented = model.convert(&["--geometry", "off"]);
    assert_close(documented.last("volume_m3"), 2.7e9);
    assert!(documented.codes().contains(&"missing_unit") && documented.codes().contains(&"implausible_volume"));
}

#[test]
fn a_side_area_times_the_thickness_is_the_last_resort() {
    let mut model = Ifc::new();
    let [plate, beam] = ["plate", "beam"].map(|name| model.element("IFCPLATE", name));
    model
        .quantities(plate, &[("Area", 4.0), ("Thickness", 0.02)])
        .quantities(beam, &[("OuterSurfaceArea", 4.0), ("Thickness", 0.02)]);
    let report = model.convert(&[]);
    assert_close(&report.element("plate")["volume_m3"], 0.08);
    assert_eq!(report.element("beam")["volume_m3"], Value::Null);
}

#[test]
fn the_users_names_come_first() {
    let mut model = Ifc::new();
    let wall = model.wall("wall", "Brick", 9.0);
    model.properties(wall, "Other", &[("Kubiek", "IFCREAL(8.)")]);
    model
        .properties(wall, "Office", &[("Kubiek", "IFCREAL(2.)"), ("Vlak", "IFCREAL(7.)")])
        .quantities(wall, &[("NetSideArea", 9.0)]);
    let report = model.convert(&["--volume-property", "Office.Kubiek", "--area-property", "Vlak"]);
    assert_eq!((&report.element("wall")["volume_m3"], &report.element("wall")["area_m2"]), (&json!(2.0), &json!(7.0)));
}
