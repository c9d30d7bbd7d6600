//! The figures that the page shows, against arithmetic.

use super::{assert_holds, convert, read, renovation, section, with_products};
use crate::model::Ifc;

#[test]
fn each_module_is_given_in_total_and_per_m2_with_d_outside_and_the_works_apart() {
    let page = convert(&renovation(), "html", &["--db", "db.csv", "--floor-area", "1000"]);
    let carbon = section(&page, "carbon");
    let (building, works) = carbon.split_once("The carbon of the works").unwrap();
    // 1,200 t at 0.25, 0.01, 0.02 and -0.03 per kg.
    let rows = ["Production 300.0 300.0", "site 12.0 12.0", "processing 24.0 24.0", "A5 Installation unknown"];
    assert_holds(building, &rows);
    assert_holds(building, &["A to C 336.0 * 336.0", "outside the total -36.0 -36.0"]);
    // The 100 t that are demolished add their end of life, and nothing else.
    assert_holds(works, &["Production 300.0", "processing 26.0", "A to C 338.0", "outside the total -39.0"]);
    assert_holds(&carbon, &["laid out after Level(s)", "Operational energy is not included"]);
    assert!(!page.to_lowercase().contains("complian") && !carbon.contains('†'));
}

#[test]
fn a_module_that_a_default_fills_is_marked() {
    let page = convert(&renovation(), "html", &["--db", "db.csv", "--db", "builtin"]);
    assert_holds(&section(&page, "carbon"), &["A5 Installation †", "A4 Transport to site 12.0", "† Where a product"]);
}

#[test]
fn the_bill_the_circular_tonnes_and_the_waste_follow_from_the_mass() {
    let page = convert(&renovation(), "html", &["--db", "db.csv"]);
    assert_holds(&section(&page, "bill"), &["Inner walls 1,200 300.0 Brick 1,200 300.0"]);
    let circularity = section(&page, "circularity");
    assert_holds(&circularity, &["recycled material 120.0 100%", "Recyclable at the end of its life 600.0"]);
    let (demolished, last) = circularity.split_once("The final building").unwrap();
    assert_holds(demolished, &["17 01 02 Bricks 100.0"]);
    assert_holds(last, &["17 01 02 Bricks 1,200"]);
}

#[test]
fn a_sum_that_lacks_some_elements_is_marked_in_the_charts_and_the_summary() {
    let mut model = Ifc::new();
    for (storey, elevation, materials) in [("Attic", 3.0, ["Brick", "Plaster"]), ("Basement", -3.0, ["Brick", "Brick"])]
    {
        let level = model.add(format!("IFCBUILDINGSTOREY('{storey}',$,'{storey}',$,$,$,$,$,$,{elevation:?})"));
        for material in materials {
            let wall = model.wall(&format!("{storey} {}", model.next()), material, 10.0);
            model.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", wall, level);
        }
    }
    let scratch = with_products(&model);
    let page = convert(&scratch, "html", &["--db", "db.csv"]);
    // The lower storey comes first.
    assert_holds(&section(&page, "materials"), &["Basement 40.0 10.0 Attic 30.0 5.0 * * A partial sum"]);
    assert_holds(
        &section(&page, "cover"),
        &["Mass 70.0 t", "15.0 * t CO₂e", "Gypsum 10.0 unknown", "1 of 4 elements lacks"],
    );
    let summary = read(&convert(&scratch, "summary", &["--db", "db.csv"]));
    assert_holds(&summary, &["Basement 2 20.0 40.0 10.0 Attic 2 20.0 30.0 5.0*"]);
}

#[test]
fn known_and_estimated_stand_apart_as_in_the_json() {
    let mut model = Ifc::new();
    model.wall("wall", "Brick", 60.0);
    let footing = model.element("IFCFOOTING", "Strip footing");
    model.quantities(footing, &[("NetVolume", 100.0)]);
    let (scratch, flags) = (with_products(&model), ["--db", "db.csv", "--db", "builtin"]);
    let report = model.convert(&[]);
    let estimate =
        |field: &str| report.element("Strip footing")["lines"][0]["estimate"][field].as_f64().unwrap() / 1000.0;
    let [likely, low, high] = ["mass_kg", "mass_low_kg", "mass_high_kg"].map(estimate);

    let page = convert(&scratch, "html", &flags);
    let phrases = [
        format!("Mass {:.0} t Range {:.0} to {:.0} t", 120.0 + likely, 120.0 + low, 120.0 + high),
        format!("120 t known, {likely:.0} t estimated"),
        "may be higher or lower".to_owned(),
    ];
    assert_holds(&section(&page, "cover"), &phrases.each_ref().map(String::as_str));
    assert_holds(&section(&page, "assumptions"), &["Strip footing", &format!("{likely:.1} {low:.1} to {high:.1}")]);
    assert_holds(&convert(&scratch, "summary", &flags), &["With estimates", "The largest assumptions"]);

    let cover = section(&convert(&scratch, "html", &[&flags[..], &["--no-estimates"]].concat()), "cover");
    assert!(cover.contains("Mass 120 * t") && cover.contains("incomplete") && !cover.contains("Range"), "{cover}");
}

#[test]
fn what_is_no_building_material_is_listed_with_the_reason() {
    let mut model = Ifc::new();
    model.wall("wall", "Brick", 1.0);
    model.add("IFCBUILDINGELEMENTPROXY('v',$,'Duct opening',$,$,$,$,$,.PROVISIONFORVOID.)");
    let page = convert(&model.scratch(), "html", &[]);
    assert_holds(&section(&page, "assumptions"), &["Provisions for voids or for space Duct opening 1"]);
    assert!(!section(&page, "cover").contains("on request"));
}

#[test]
fn the_summary_names_the_study_period_and_the_rule_of_each_assumption() {
    let mut model = Ifc::new();
    let footing = model.element("IFCFOOTING", "Strip footing");
    let run = model.quantities(footing, &[("NetVolume", 100.0)]).run(&["--format", "summary", "--study-period", "75"]);
    assert_holds(
        &run.stdout,
        &["Whole life, 75 years", "footing · Strip footing: material inferred", "Volume, all phases"],
    );
}
