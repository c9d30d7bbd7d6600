//! `--for` over what a file has for the material already.

use serde_json::{Value, json};

use super::{import, open_epd};
use crate::harness::Scratch;
use crate::model::{Ifc, Report};

/// Two walls of 2 m³, and declarations of 300, 200 and 100 kg CO₂e per m³.
fn scratch() -> Scratch {
    let mut model = Ifc::new();
    for name in ["Xq 1", "Xq 10"] {
        model.wall(name, name, 2.0);
    }
    let scratch = model.scratch();
    for (file, id, version, kg) in
        [("v1.json", "mix", 1, 300), ("v2.json", "mix", 2, 200), ("other.json", "low", 1, 100)]
    {
        let mut epd = open_epd(json!({"EF 3.1": {"gwp": {"A1A2A3": {"mean": kg}}}}));
        (epd["id"], epd["product_name"], epd["version"]) = (id.into(), id.into(), version.into());
        scratch.write(file, epd.to_string());
    }
    scratch
}

fn of_line(scratch: &Scratch, database: &str, wall: &str, field: &str) -> Option<f64> {
    Report(scratch.run(&["convert", "model.ifc", "--db", database]).json()).of_lines(wall, field)[0].as_f64()
}

#[test]
fn the_last_import_for_a_material_wins_and_says_what_it_replaced() {
    let scratch = scratch();
    let turns = [
        ("v2.json", 200.0, "mix"),
        ("other.json", 100.0, "mix-2"),
        ("v1.json", 300.0, "low"),
        ("v2.json", 200.0, "mix-xq-1"),
        ("v1.json", 300.0, "mix-2-xq-1"),
    ];
    for name in ["own.csv", "own.json", "own.xlsx"] {
        let first = import(&scratch, &["v1.json", "--for", "Xq 1", "--for", "Xq 10", "-o", name]);
        assert!(first.code == 0 && !first.stderr.contains("replaces"), "{first:?}");
        for (file, kg, replaced) in turns {
            let run = import(&scratch, &[file, "--for", "xq 1", "-o", name]);
            assert!(run.code == 0 && run.stderr.contains(&format!("replaces '{replaced}'")), "{run:?}");
            let carbon = ["Xq 1", "Xq 10"].map(|wall| of_line(&scratch, name, wall, "/gwp_kg_co2e"));
            assert_eq!(carbon, [Some(2.0 * kg), Some(2.0 * 300.0)], "{name} after {file}");
        }
        let checked = scratch.run(&["db", "check", name]);
        assert!(checked.stdout.contains("6 products, no problems"), "{checked:?}");
        let before = std::fs::read(scratch.path(name)).unwrap();
        import(&scratch, &["v1.json", "--for", "Xq 1", "-o", name]);
        assert_eq!(std::fs::read(scratch.path(name)).unwrap(), before, "{name}");
    }
    let schema: Value = scratch.run(&["schema", "database"]).json();
    assert!(jsonschema::is_valid(&schema, &serde_json::from_str(&scratch.read("own.json")).unwrap()));
}

#[test]
fn it_wins_over_whatever_the_user_wrote_and_that_stays() {
    let header = "id,name,density_kg_m3,gwp_kg_co2e_per_kg,product_code,criterion,type,drafted_for";
    for (row, said) in [
        ("own,Xq 1,500,1,,,,", "'own'"),
        ("own,Ours,500,1,,Xq 1,equals,", "'own'"),
        ("own,Ours,500,1,,Xq,contains,", "'own'"),
        ("own,Ours,500,1,Xq 1,,,", "'own'"),
        ("(ignore),,,,,Xq,contains,", "ignore list"),
        ("own,Xq 1,,1,,Xq 1,equals,every IfcWall", "'own'"),
    ] {
        let scratch = scratch();
        let run = import(
            scratch.write("own.csv", format!("{header}\n{row}\n")),
            &["other.json", "--for", "Xq 1", "-o", "own.csv"],
        );
        assert!(run.stderr.contains("replaces") && run.stderr.contains(said), "{run:?}");
        let figures = ["/mass_kg", "/gwp_kg_co2e"].map(|field| of_line(&scratch, "own.csv", "Xq 1", field));
        assert_eq!(figures, [Some(2.0 * 2000.0), Some(2.0 * 100.0)], "{row}");
        assert!(scratch.read("own.csv").lines().nth(1).unwrap().starts_with(row));
    }
}

#[test]
fn a_drafted_row_keeps_its_mass() {
    let scratch = scratch();
    let table =
        "id,name,density_kg_m³,gwp_kg_co2e_per_kg,criterion,type,drafted_for\nown,Xq 1,900,1,Xq 1,equals,every IfcWall";
    assert_eq!(import(scratch.write("own.csv", table), &["other.json", "--for", "Xq 1", "-o", "own.csv"]).code, 0);
    let figures = ["/mass_kg", "/gwp_kg_co2e"].map(|field| of_line(&scratch, "own.csv", "Xq 1", field));
    assert_eq!(figures, [Some(2.0 * 900.0), Some(2.0 * 100.0)]);
}

#[test]
fn a_later_row_that_loses_to_precedence_is_found_and_a_column_of_notes_stays_readable() {
    let scratch = scratch();
    scratch.write(
        "own.csv",
        "id,name,criterion,type,precedence\na,A,Xq 1,equals,1\nb,B,Xq 1,equals,\nc,C,Xq 2,equals,high\n",
    );
    let run = scratch.run(&["db", "check", "own.csv"]);
    assert!(run.code == 1 && run.stdout.contains("line 3: product 'b'") && run.stdout.contains("'high'"), "{run:?}");
}

#[test]
fn runs_that_write_one_file_take_turns() {
    let scratch = scratch();
    let ids: Vec<String> = (0..6).map(|number| format!("epd-{number}")).collect();
    for id in &ids {
        scratch.write(&format!("{id}.json"), scratch.read("v1.json").replace("mix", id));
    }
    for name in ["out/own.csv", "out/own.json", "out/own.xlsx"] {
        std::fs::create_dir_all(scratch.path("out")).unwrap();
        let imports = ids.iter().map(|id| scratch.command(&["db", "import", &format!("{id}.json"), "-o", name]));
        let commands = imports.chain([scratch.command(&["db", "draft", "model.ifc", "-o", name])]);
        let runs: Vec<_> = commands.map(|mut command| command.spawn().unwrap()).collect();
        runs.into_iter().for_each(|run| assert!(run.wait_with_output().unwrap().status.success()));
        // The draft adds the two materials.
        assert!(scratch.run(&["db", "check", name]).stdout.contains("8 products"), "{name}");
    }
    assert_eq!(std::fs::read_dir(scratch.path("out")).unwrap().count(), 3);
}
