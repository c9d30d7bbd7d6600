//! What people read: the HTML passport, the workbook's sheets for people, and the summary.

mod figures;
mod languages;
mod layout;
mod titles;
mod workbook;

use regex::Regex;

use crate::harness::Scratch;
use crate::model::Ifc;

/// Brick has every module that a test needs, and plaster has a mass but no carbon.
const PRODUCTS: &str = "\
id,name,family,density_kg_m3,gwp_unit,gwp_a1_a3,gwp_a4,gwp_c3,gwp_d,recycled_input,recycled_output
b,Brick,brick,2000,kg,0.25,0.01,0.02,-0.03,0.1,0.5
p,Plaster,gypsum,1000,,,,,,,
";

/// 600 m³ of brick that is new, and 50 m³ that is demolished: 1,200 t and 100 t. The database is `db.csv`.
fn renovation() -> Scratch {
    let mut model = Ifc::new();
    let new = model.wall("New wall", "Brick", 600.0);
    model.labels(new, "Pset_Madaster", &[("Phase", "New")]).properties(
        new,
        "Pset_WallCommon",
        &[("LoadBearing", "IFCBOOLEAN(.T.)")],
    );
    let old = model.wall("Old wall", "Brick", 50.0);
    model.labels(old, "Pset_Madaster", &[("Phase", "Demolition")]);
    with_products(&model)
}

fn with_products(model: &Ifc) -> Scratch {
    let scratch = model.scratch();
    scratch.write("db.csv", PRODUCTS);
    scratch
}

#[track_caller]
fn convert(scratch: &Scratch, format: &str, flags: &[&str]) -> String {
    let run = scratch.run(&[&["convert", "model.ifc", "--format", format], flags].concat());
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.stdout
}

/// What a reader sees of some markup, with one space wherever there are tags or spaces.
fn read(markup: &str) -> String {
    let tags = Regex::new(r"(?s)<style.*?</style>|<script.*?</script>|<[^>]*>").unwrap();
    tags.replace_all(markup, " ").split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The text of the page's section with this id.
#[track_caller]
fn section(page: &str, id: &str) -> String {
    let start = page.find(&format!("<section id=\"{id}\"")).unwrap_or_else(|| panic!("no section {id}"));
    read(page[start..].split("</section>").next().unwrap())
}

#[track_caller]
fn assert_holds(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "no {phrase:?} in {text}");
    }
}
