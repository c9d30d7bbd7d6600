//! `ifcpass enrich`. A test enriches a small model, and reads the copy without geometry.

mod files;
mod real;

use serde_json::json;

use crate::harness::Scratch;
use crate::model::{CUBIC_METRES, Ifc, METRES, MILLIMETRES, Report, assert_close, assert_within, label};

/// A scratch folder with `model.ifc`, its copy `copy.ifc`, and the database `own.json`.
struct Enriched(Scratch);

impl Enriched {
    /// Also asserts what holds for every model: the input stays, and enriching again changes nothing.
    #[track_caller]
    fn new(model: &str, flags: &[&str]) -> Self {
        let product = |id: &str, name: &str, density: u32| json!({"id": id, "name": name, "density_kg_m3": density});
        let foil = json!({"id": "own-foil", "name": "Foil", "kg_per_m2": 0.2});
        let scratch = Scratch::new();
        scratch.write(
            "own.json",
            json!([product("own-clay", "Clay", 1800), product("own-cork", "Cork", 120), foil]).to_string(),
        );
        scratch.write("model.ifc", model);
        for [from, to] in [["model.ifc", "copy.ifc"], ["copy.ifc", "again.ifc"]] {
            let run = scratch.run(&[&["enrich", from, "-o", to], flags].concat());
            assert!(run.code == 0 && !run.stderr.contains("the copy differs"), "{run:?}");
        }
        assert_eq!(scratch.read("model.ifc"), model);
        assert_eq!(scratch.read("again.ifc"), scratch.read("copy.ifc"));
        Self(scratch)
    }

    fn text(&self) -> String {
        self.0.read("copy.ifc")
    }

    fn read(&self, flags: &[&str]) -> Report {
        Report(self.0.run(&[&["convert", "copy.ifc", "--geometry", "off"], flags].concat()).json())
    }

    /// The values that were written for a property, as they stand in the copy.
    fn written(&self, property: &str) -> Vec<String> {
        let start = format!("('{property}','ifcpass: ");
        let value = |line: &str| Some(line.split_once(&start)?.1.split_once("',")?.1.rsplit_once(',')?.0.to_owned());
        self.text().lines().filter_map(value).collect()
    }
}

const OWN: &[&str] = &["--db", "own.json"];

#[test]
fn measured_and_corrected_volumes_are_written_and_a_right_one_is_left() {
    let mut model = Ifc::new();
    // Each measures 5 m by 0.2 m by 3 m.
    let [_, wrong, right] = ["silent", "wrong", "right"].map(|name| model.plain_wall(name));
    model.quantities(wrong, &[("NetVolume", 3000.0)]).quantities(right, &[("NetVolume", 2.9)]);
    let copy = Enriched::new(&model.text(), &[]);
    assert_eq!(copy.written("Volume"), ["IFCVOLUMEMEASURE(3.)"; 2]);
    assert_close(copy.read(&[]).last("volume_m3"), 8.9);
    assert!(model.text().lines().all(|line| copy.text().lines().any(|kept| kept == line)));
}

#[test]
fn layers_keep_their_shares_their_air_and_their_membrane() {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    model.layered(wall, &[("Clay", 0.1), ("Vent gap", 0.04), ("Foil", 0.0), ("Cork", 0.06)]);
    let copy = Enriched::new(&model.text(), OWN);
    assert_eq!(copy.written("MaterialOrProductName"), [label("Clay;Vent gap;Foil;Cork")]);
    assert_eq!(copy.written("MaterialOrProductRatio"), [label("0.5;0.2;0;0.3")]);
    assert_eq!(copy.written("MaterialOrProductId"), [label("own-clay;;own-foil;own-cork")]);
    assert_close(copy.read(OWN).last("mass_kg"), 15.0 * (0.1 * 1800.0 + 0.2 + 0.06 * 120.0));
}

#[test]
fn only_the_users_own_products_get_their_id() {
    let mut model = Ifc::new();
    model.wall("own", "Clay", 2.0);
    model.wall("generic", "Concrete", 2.0);
    let copy = Enriched::new(&model.text(), &["--db", "own.json", "--db", "builtin"]);
    assert_eq!(copy.written("MaterialOrProductId"), [label("own-clay")]);
    assert_eq!(copy.read(OWN).of_lines("own", "/product/matched_by"), json!(["product_id"]));
}

#[test]
fn phases_are_written_in_the_documented_words_and_an_unknown_one_is_not() {
    let mut model = Ifc::new();
    for (name, phase) in [("goes", "Sloop"), ("comes", "Stage B"), ("odd", "Stage C")] {
        let wall = model.wall(name, "Clay", 1.0);
        model.labels(wall, "Phasing", &[("Phase Created", phase)]);
    }
    let copy = Enriched::new(&model.text(), &["--phase", "Stage B=new"]);
    assert_eq!(copy.written("Phase"), [label("Demolition"), label("New")]);
    assert_eq!(copy.read(&[]).element("comes")["phase"], "new");
}

#[test]
fn neither_an_envelope_nor_an_estimate_becomes_a_known_mass() {
    let mut model = Ifc::new();
    let block = model.cuboid([0.0; 3], [2.0, 1.0, 0.5]);
    let boiler = model.shaped("IFCBOILER", "boiler", &[block]);
    model.made_of(boiler, "Steel").plain_wall("bare");
    let slab = model.cuboid([0.0, 5.0, 0.0], [1.0, 0.1, 2.0]);
    let door = model.shaped("IFCDOOR", "door", &[slab]);
    model.made_of(door, "Steel");
    let copy = Enriched::new(&model.text(), &[]);
    assert!(copy.written("EnvelopeVolume").contains(&"IFCVOLUMEMEASURE(1.)".to_owned()));
    assert_eq!(copy.written("Volume"), ["IFCVOLUMEMEASURE(3.)"]);
    assert_eq!(copy.written("MaterialOrProductName"), [""; 0]);
    assert!(copy.read(&[]).last("mass_kg").is_null());
}

#[test]
fn a_withdrawn_layer_stays_an_estimate_beside_the_known_ones() {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    model.layered(wall, &[("Concrete", 0.1), ("Metal Stud Layer", 0.05), ("Steel", 0.05)]);
    let (checked, copy) = (model.convert(&[]), Enriched::new(&model.text(), &[]).read(&[]));
    assert!(
        copy.of_lines("wall", "/mass_kg")[2].is_null() && copy.of_lines("wall", "/estimate/mass_kg")[2].is_number()
    );
    assert_close(copy.last("volume_m3"), 3.0);
    assert_close(copy.last("mass_kg"), checked.last("mass_kg").as_f64().unwrap());
}

#[test]
fn the_net_weight_is_written_where_a_gross_one_comes_first() {
    let mut model = Ifc::with_units(&[METRES, CUBIC_METRES, "IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.)"]);
    let wall = model.plain_wall("wall");
    model.made_of(wall, "Mix 12").quantities(wall, &[("GrossWeight", 7e6), ("NetWeight", 6e6)]);
    let copy = Enriched::new(&model.text(), &[]);
    assert_eq!(copy.written("Weight"), ["IFCMASSMEASURE(6000000.)"]);
    assert_close(copy.read(&[]).last("mass_kg"), 6000.0);
}

#[test]
fn a_duplicate_is_given_no_size() {
    let mut model = Ifc::new();
    let (body, origin) = (model.cuboid([0.0; 3], [5.0, 0.2, 3.0]), model.upright([0.0; 3]));
    let placement = model.add(format!("IFCLOCALPLACEMENT($,{origin})")).to_string();
    for name in ["first", "again"] {
        let wall = model.placed("IFCWALL", name, &[body], &placement);
        model.made_of(wall, "Clay").quantities(wall, &[("NetVolume", 3.0)]);
    }
    let text = model.text().replace("$,'again'", "$,'first'");
    assert_within(Enriched::new(&text, OWN).read(OWN).last("mass_kg"), 3.0 * 1800.0, 1e-6);
}

#[test]
fn a_declared_value_stands_and_a_blank_one_is_filled_in_the_same_set() {
    let mut model = Ifc::new();
    let [declared, blank, typed] = ["declared", "blank", "typed"].map(|name| model.plain_wall(name));
    model.properties(declared, "Pset_Madaster", &[("Volume", "IFCVOLUMEMEASURE(7.)")]);
    model.properties(blank, "Pset_Madaster", &[("Volume", "IFCVOLUMEMEASURE(0.)"), ("Reuse", "IFCREAL(1.)")]);
    let of_type = model.set("Pset_Madaster", &[("Volume", "IFCVOLUMEMEASURE(2.5)")]);
    model.typed(typed, "Type", &[of_type]);
    let copy = Enriched::new(&model.text(), &[]);
    let report = copy.read(&[]);
    assert_eq!(["declared", "blank", "typed"].map(|name| report.element(name)["volume_m3"].clone()), [7.0, 3.0, 2.5]);
    assert_eq!(report.element("blank")["madaster"]["reuse"], 1.0);
    // Only the typed wall has no set of its own.
    assert_eq!(copy.text().matches("IFCPROPERTYSET(").count(), 4);
}

#[test]
fn a_set_that_elements_share_is_left_alone() {
    let mut model = Ifc::new();
    let (first, low) = (model.plain_wall("first"), model.cuboid([0.0, 5.0, 0.0], [5.0, 0.2, 1.0]));
    let second = model.shaped("IFCWALL", "second", &[low]);
    let shared = model.set("Pset_Madaster", &[("Reuse", "IFCREAL(1.)")]);
    model.relate("IFCRELDEFINESBYPROPERTIES", first, shared).relate("IFCRELDEFINESBYPROPERTIES", second, shared);
    let copy = Enriched::new(&model.text(), &[]);
    assert_eq!(copy.text().matches("'CPset_Madaster'").count(), 2);
    assert_close(copy.read(&[]).last("volume_m3"), 4.0);
}

#[test]
fn values_are_in_the_projects_units_or_bring_their_own() {
    let mut model = Ifc::with_units(&[MILLIMETRES, CUBIC_METRES.replace('$', ".DECI.").as_str()]);
    let solid = model.cuboid([0.0; 3], [5000.0, 200.0, 3000.0]);
    model.shaped("IFCWALL", "wall", &[solid]);
    let copy = Enriched::new(&model.text(), &[]);
    assert_eq!(copy.written("Volume"), ["IFCVOLUMEMEASURE(3000.)"]);
    assert!(copy.text().contains("IFCAREAMEASURE(15.),#") && copy.text().contains(".AREAUNIT.,$,.SQUARE_METRE."));
    assert_close(&copy.read(&[]).element("wall")["area_m2"], 15.0);
}
