//! The model's own densities and weights, and the masses that need more than a volume.

use serde_json::{Value, json};

use crate::model::{CUBIC_METRES, Id, Ifc, METRES, Report, assert_close, assert_within, list};

/// A wall of 2 m³, of a material with a density.
fn wall_of(name: &str, density: f64) -> (Ifc, Id) {
    let mut model = Ifc::new();
    let (wall, material) = (model.element("IFCWALL", "wall"), model.material(name));
    let properties = model.single_values(&[("MassDensity", &format!("IFCMASSDENSITYMEASURE({density:?})"))]);
    model.add(format!("IFCMATERIALPROPERTIES('Pset_MaterialCommon',$,{properties},{material})"));
    model.associate(wall, material).quantities(wall, &[("NetVolume", 2.0)]);
    (model, wall)
}

fn weighed(report: &Report) -> Value {
    json!([report.last("mass_kg"), report.lines().next().unwrap().1["mass_source"]])
}

#[test]
fn a_plausible_density_beats_a_builtin_one_and_serves_an_unmatched_name() {
    for name in ["Concrete", "Mix 7"] {
        assert_eq!(weighed(&wall_of(name, 1500.0).0.convert(&[])), json!([3000.0, "model_density"]));
    }
    let own = json!([{"id": "c", "name": "Concrete", "density_kg_m3": 2000}]);
    assert_eq!(weighed(&wall_of("Concrete", 1500.0).0.convert_with(&[own], &[])), json!([4000.0, "density_kg_m3"]));
}

#[test]
fn an_implausible_density_is_passed_over_with_a_warning() {
    for (name, density, mass) in
        [("Concrete", 240_000.0, json!(4800.0)), ("Concrete", 2.4, json!(4800.0)), ("Mix 7", 90_000.0, Value::Null)]
    {
        let report = wall_of(name, density).0.convert(&[]);
        assert_eq!(report.last("mass_kg"), &mass);
        assert!(report.warning("implausible_weight").contains(name));
    }
    assert!(!wall_of("Concrete", 0.0).0.convert(&[]).codes().contains(&"implausible_weight"));
}

#[test]
fn each_layer_has_its_own_density_in_its_own_unit_and_in_ifc2x3_too() {
    let mut model = Ifc::new();
    let (wall, [a, b]) = (model.element("IFCWALL", "wall"), ["Mix 1", "Mix 2"].map(|name| model.material(name)));
    let units = [("IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.)", 1), ("IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.)", -3)];
    let units = units.map(|(unit, power)| {
        let unit = model.add(unit);
        model.add(format!("IFCDERIVEDUNITELEMENT({unit},{power})"))
    });
    let unit = model.add(format!("IFCDERIVEDUNIT({},.MASSDENSITYUNIT.,$)", list(units)));
    let density = model.add(format!("IFCPROPERTYSINGLEVALUE('MassDensity',$,IFCMASSDENSITYMEASURE(1.5),{unit})"));
    model.add(format!("IFCMATERIALPROPERTIES('Pset_MaterialCommon',$,({density}),{a})"));
    model.add(format!("IFCGENERALMATERIALPROPERTIES({b},$,$,40.)"));
    let layers = [a, b].map(|material| model.add(format!("IFCMATERIALLAYER({material},0.1,$)")));
    let set = model.add(format!("IFCMATERIALLAYERSET({},$)", list(layers)));
    let report = model.associate(wall, set).quantities(wall, &[("NetVolume", 2.0)]).convert(&[]);
    assert_eq!(report.of_lines("wall", "/mass_kg"), json!([1500.0, 40.0]));
}

#[test]
fn a_plausible_net_weight_beats_a_builtin_figure_but_not_the_users_product() {
    let cases = [("NetWeight", 3600.0, 3600.0), ("NetWeight", 3.6, 4800.0), ("GrossWeight", 3600.0, 4800.0)];
    for (name, weight, mass) in cases {
        let mut model = Ifc::new();
        let wall = model.wall("wall", "Concrete", 2.0);
        let report = model.quantities(wall, &[(name, weight)]).convert(&[]);
        assert_close(report.last("mass_kg"), mass);
        assert_eq!(report.codes().contains(&"implausible_weight"), weight < 10.0);
        let own = json!([{"id": "c", "name": "Concrete", "density_kg_m3": 2000}]);
        assert_close(model.convert_with(&[own], &[]).last("mass_kg"), 4000.0);
    }
}

#[test]
fn the_net_weight_counts_although_the_gross_one_stands_first() {
    for weights in [&[("GrossWeight", 3000.0), ("NetWeight", 2600.0)][..], &[("GrossWeight", 3000.0)]] {
        let mut model = Ifc::new();
        let (wall, cutter) = (model.plain_wall("wall"), model.cuboid([1.0, -1.0, 0.5], [1.0, 3.0, 2.0]));
        model.open(wall, cutter, "$").made_of(wall, "Mix 7").quantities(wall, weights);
        let checked = model.convert(&[]);
        assert_close(checked.last("mass_kg"), 2600.0);
        assert!(checked.codes().contains(&"weight_corrected"));
        let documented = model.convert(&["--geometry", "off"]);
        assert_close(documented.last("mass_kg"), 3000.0);
        assert_eq!(documented.codes().contains(&"misleading_quantity"), weights.len() == 2);
    }
}

#[test]
fn a_declared_bare_weight_is_in_kilograms_and_a_measure_in_the_projects_unit() {
    for value in ["IFCREAL(80.)", "IFCLABEL('80')", "IFCMASSMEASURE(80000.)"] {
        let mut model = Ifc::with_units(&[METRES, CUBIC_METRES, "IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.)"]);
        let thing = model.element("IFCBUILDINGELEMENTPROXY", "thing");
        assert_close(model.properties(thing, "Pset_Madaster", &[("Weight", value)]).convert(&[]).last("mass_kg"), 80.0);
    }
}

#[test]
fn a_set_of_bars_is_as_long_as_all_of_them() {
    let database = json!([{"id": "b", "name": "Bar", "kg_per_m": 2}]);
    for (has_body, quantities) in
        [(true, &[("Length", 3.0)][..]), (true, &[]), (true, &[("Length", 12.0)]), (false, &[("Length", 3.0)])]
    {
        let mut model = Ifc::new();
        let bars = [0.0, 0.1, 0.2, 0.3].map(|y| {
            let path = model.polyline(&[[0.0, y, 0.0], [3.0, y, 0.0]]);
            model.add(format!("IFCSWEPTDISKSOLID({path},0.006,$,$,$)"))
        });
        let set = match has_body {
            true => model.shaped("IFCREINFORCINGBAR", "set", &bars),
            false => model.add("IFCREINFORCINGBAR('g',$,'set',$,$,$,$,$,$,0.012,$,3.,$,$)"),
        };
        let count = model.add("IFCQUANTITYCOUNT('Count',$,$,4.,$)");
        model.made_of(set, "Bar").quantities(set, quantities).quantity_set(set, &[count]);
        assert_within(model.convert_with(std::slice::from_ref(&database), &[]).last("mass_kg"), 24.0, 1e-6);
        if !has_body {
            let documented = model.convert_with(std::slice::from_ref(&database), &["--geometry", "off"]);
            assert_close(documented.last("mass_kg"), 6.0);
            assert!(documented.codes().contains(&"misleading_quantity"));
        }
    }
}

#[test]
fn the_voids_of_a_hollow_core_slab_are_taken_off_once() {
    // The plank is 1.2 × 0.2 × 5 m, and five cores of 0.18 × 0.12 m leave 0.66 m³ of its 1.2 m³.
    for (cores, stated, mass) in [(5, None, 0.66 * 2400.0), (0, Some(0.66), 0.66 * 2400.0), (0, None, 1.2 * 1350.0)] {
        let mut model = Ifc::new();
        let mut rectangle = |x: f64, y: f64, width: f64, height: f64| {
            model.polyline(&[[x, y], [x + width, y], [x + width, y + height], [x, y + height], [x, y]])
        };
        let outline = rectangle(0.0, 0.0, 1.2, 0.2);
        let voids: Vec<Id> =
            (0..cores).map(|core| rectangle(0.05 + 0.23 * f64::from(core), 0.04, 0.18, 0.12)).collect();
        let profile = match cores {
            0 => format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outline})"),
            _ => format!("IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{outline},{})", list(voids)),
        };
        let frame = model.frame([0.0; 3], [0.0, -1.0, 0.0], [1.0, 0.0, 0.0]);
        let body = model.extrude(&profile, frame, 5.0);
        let slab = model.shaped("IFCSLAB", "slab", &[body]);
        model
            .made_of(slab, "Hollow core concrete")
            .quantities(slab, &Vec::from_iter(stated.map(|own| ("NetVolume", own))));
        assert_within(model.convert(&[]).last("mass_kg"), mass, 1e-6);
    }
}

#[test]
fn a_pipe_that_is_drawn_hollow_has_a_known_mass() {
    let mut model = Ifc::new();
    let frame = model.upright([0.0; 3]);
    let body = model.extrude("IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,0.3,0.2,0.01,$,$)", frame, 2.0);
    let duct = model.shaped("IFCDUCTSEGMENT", "duct", &[body]);
    let report =
        model.made_of(duct, "Steel").convert_with(&[json!([{"id": "s", "name": "Steel", "density_kg_m3": 1000}])], &[]);
    assert_within(report.last("mass_kg"), (0.3 * 0.2 - 0.28 * 0.18) * 2000.0, 1e-6);
}

#[test]
fn a_tube_that_holds_its_insulation_stays_an_envelope() {
    for (material, wall) in [("Copper", 0.03), ("Copper pipe with insulation", 0.01)] {
        let mut model = Ifc::new();
        let frame = model.upright([0.0; 3]);
        let body = model.extrude(&format!("IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,0.05,{wall})"), frame, 2.0);
        let pipe = model.shaped("IFCPIPESEGMENT", "pipe", &[body]);
        assert_eq!(model.made_of(pipe, material).convert(&[]).of_lines("pipe", "/envelope"), json!([true]));
    }
}

#[test]
fn a_weight_that_is_that_of_air_is_none_unless_it_is_declared() {
    let mut model = Ifc::new();
    let [stated, declared] = ["stated", "declared"].map(|name| model.wall(name, "Mix 7", 2.0));
    model.quantities(stated, &[("NetWeight", 2.0)]).labels(declared, "Pset_Madaster", &[("Weight", "2")]);
    let report = model.convert(&[]);
    assert_eq!(["stated", "declared"].map(|name| report.of_lines(name, "/mass_kg")), [json!([null]), json!([2.0])]);
}
