//! The fixing loop: `explain`, `db draft`, `db check`, settings and gates.

mod again;
mod rows;
mod workbooks;

use serde_json::json;

use crate::harness::Scratch;
use crate::model::{Ifc, Report, assert_close};

fn unmatched_model() -> Ifc {
    let mut model = Ifc::new();
    for (name, volume) in [("=1+1", 1.0), ("Conkrete", 5.0), ("Brick", 4.0)] {
        model.wall(name, name, volume);
    }
    let window = model.element("IFCWINDOW", "window");
    model.listed(window, &["Oak", "Glass"]).typed(window, "Fixed 900", &[]);
    model
}

#[test]
fn explain_shows_sources_losers_and_the_reason() {
    let mut model = Ifc::new();
    let wall = model.wall("wall", "Glass wool", 2.0);
    model.quantities(wall, &[("GrossVolume", 2.5)]);
    let database = json!([{"id": "glass", "name": "G", "criteria": ["glass"]}, {"id": "wool", "name": "W", "density_kg_m3": 20, "criteria": ["glass wool"]}]);
    let scratch = model.scratch();
    let run = scratch.write("db.json", database.to_string()).run(&["explain", "model.ifc", "wall", "--db", "db.json"]);
    for part in [
        "from Base.NetVolume",
        "volume_m3 2.5 from Base.GrossVolume: comes later",
        "contains 'glass wool' of wool in db.json wins",
        "contains 'glass' of glass in db.json loses: it is shorter",
        "40 kg = 2 m³ × 20 kg/m³",
    ] {
        assert!(run.stdout.contains(part), "no {part:?} in {}", run.stdout);
    }
    assert_eq!(scratch.run(&["explain", "model.ifc", &wall.to_string(), "--db", "db.json"]).stdout, run.stdout);
    scratch.run(&["explain", "model.ifc", "nobody"]).assert_refused(&["model.ifc", "nobody"]);
}

#[test]
fn a_draft_lists_the_largest_first_with_suggestions() {
    let scratch = unmatched_model().scratch();
    let draft = scratch.run(&["db", "draft", "model.ifc"]).json();
    let rows: Vec<_> = draft["products"]
        .as_array()
        .unwrap()
        .iter()
        .map(|own| json!([own["criteria"][0]["text"], own["note_suggestion"]]))
        .collect();
    assert_eq!(json!(rows), json!([["Conkrete", "concrete"], ["=1+1", null], ["Fixed 900", null]]));
}

#[test]
fn a_filled_in_draft_passes_the_gate() {
    let scratch = unmatched_model().scratch();
    let gated =
        |databases: &[&str]| scratch.run(&[&["convert", "model.ifc", "--min-known-mass", "100%"], databases].concat());
    assert_eq!(gated(&[]).code, 1);
    scratch.run(&["db", "draft", "model.ifc", "-o", "own.csv"]);
    let filled = scratch
        .read("own.csv")
        .replace("Conkrete,,,", "Conkrete,,concrete,")
        .replace("'=1+1,,,", "'=1+1,wood,,500")
        .replace("(type),,,,,,", "(type),glass,,,,,30");
    let report = Report({
        scratch.write("own.csv", filled);
        gated(&["--db", "own.csv", "--db", "builtin"]).json()
    });
    assert_eq!(
        json!(["Conkrete", "=1+1", "window"].map(|name| report.of_lines(name, "/mass_kg"))),
        json!([[5.0 * 2400.0], [500.0], [30.0]])
    );
    assert_eq!(report.of_lines("Conkrete", "/product/family"), json!(["concrete"]));
}

#[test]
fn a_draft_can_also_hold_the_names_that_get_no_mass() {
    let mut model = Ifc::new();
    let body = model.cuboid([0.0; 3], [0.1, 0.1, 4.0]);
    let pipe = model.shaped("IFCPIPESEGMENT", "pipe", &[body]);
    model.made_of(pipe, "Copper 22").wall("wall", "Brick", 1.0);
    let scratch = model.scratch();
    assert_eq!(scratch.run(&["db", "draft", "model.ifc", "--no-estimates"]).json()["products"], json!([]));
    let mut draft = scratch.run(&["db", "draft", "model.ifc", "--no-estimates", "--massless"]).json();
    assert_eq!(draft["products"].as_array().unwrap().len(), 1);
    (draft["products"][0]["same_as"], draft["products"][0]["kg_per_m"]) =
        (draft["products"][0]["note_suggestion"].clone(), json!(0.5));
    let report = model.convert_with(&[draft], &[]);
    assert_eq!(
        (report.of_lines("pipe", "/mass_kg"), report.of_lines("pipe", "/product/family")),
        (json!([2.0]), json!(["metal"]))
    );
}

#[test]
fn check_lists_every_problem_with_its_line() {
    let database = "id,name,family,density_kg_m3,gtin,criterion,type,language\n\
                    a,A,steel,7.85,2000000000016,steel,contains,\n\
                    a,Another,,,,,,\n\
                    b,B,,,,Steel,contains,\n\
                    b,,,,,steel beam,starts_with,\n\
                    b,,,,,steel plate,contains,\n\
                    c,C,,,,tegel,contains,nl\n\
                    d,D,,,,tegel,contains,sv\n";
    let run = Scratch::new().write("db.csv", database).run(&["db", "check", "db.csv"]);
    let expected =
        [(2, "check digit"), (2, "implausible"), (3, "duplicate id"), (4, "can never win"), (5, "can never win")];
    assert_eq!((run.code, run.stdout.lines().count()), (1, expected.len() + 1), "{}", run.stdout);
    for (found, (line, cause)) in run.stdout.lines().zip(expected) {
        assert!(found.starts_with(&format!("db.csv, line {line}:")) && found.contains(cause), "{found}");
    }
}

#[test]
fn settings_hold_flags_and_the_command_line_wins() {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    let scratch = model.made_of(wall, "Stuff").labels(wall, "P", &[("Phase", "Stage 2")]).scratch();
    scratch.write("office/own.csv", "id,name,density_kg_m3\ns,Stuff,10\n");
    let settings = "\u{FEFF}db = ['own.csv']\r\nGeometry = 'OFF'\r\nfloor_area = 20\r\nformat = 'json'\r\nquiet = true\r\n[phase]\r\n'Stage 2' = 'new'\r\n";
    let run = |arguments: &[&str]| {
        scratch.write("office/ifcpass.toml", settings).run(&[arguments, &["--config", "office/ifcpass.toml"]].concat())
    };
    let report = Report(run(&["convert", "model.ifc"]).json());
    assert_eq!(
        json!([report.element("wall")["phase"], report.last("mass_kg"), report.of_lines("wall", "/product/id")]),
        json!(["new", null, ["s"]])
    );
    assert_close(&run(&["convert", "model.ifc", "--geometry", "fill"]).json()["totals"]["per_m2"]["mass_kg"], 1.5);
    assert!(run(&["explain", "model.ifc", "wall"]).stdout.contains("own.csv"));
    assert_eq!(run(&["db", "draft", "model.ifc"]).json()["products"], json!([]));
    for (settings, cause) in [
        ("\ngeometri = 'off'", "line 2: unknown setting 'geometri'; did you mean 'geometry'?"),
        ("geometry = 'of'", "line 1: invalid value 'of'"),
        ("\n\ndb = [", "line 3: not valid TOML"),
    ] {
        scratch
            .write("bad.toml", settings)
            .run(&["convert", "model.ifc", "--config", "bad.toml"])
            .assert_refused(&["bad.toml", cause]);
    }
}

#[test]
fn a_failed_gate_writes_the_report_says_what_fell_short_and_exits_1() {
    // One of four elements is matched, with 4 of 10 m³.
    let scratch = unmatched_model().scratch();
    let gated = |flags: &[&str]| scratch.run(&[&["convert", "model.ifc", "-o", "out.json"], flags].concat());
    let run = gated(&["--min-matched", "0.3", "--min-classified", "1%"]);
    assert_eq!(run.code, 1);
    assert!(
        run.stderr.contains("matched: 25.0% of the elements, below the minimum of 30%")
            && run.stderr.contains("classified: 0.0%"),
        "{}",
        run.stderr
    );
    assert!(scratch.read("out.json").contains("Conkrete"));
    assert_eq!(
        [&["--min-matched", "25"][..], &["--min-matched", "0.4", "--gate-basis", "volume"], &["--deny", "open_body"]]
            .map(|flags| gated(flags).code),
        [0; 3]
    );
    assert_eq!(gated(&["--exclude", "nothing", "--deny", "unused_option"]).code, 1);
    gated(&["--deny", "unused_opton"]).assert_refused(&["did you mean 'unused_option'"]);
    gated(&["--min-matched", "101"]).assert_refused(&["share"]);
}
