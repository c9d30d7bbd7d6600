//! Real models. `--nocapture` shows the figures that docs/building.md gives.

use std::collections::HashMap;
use std::path::Path;

use crate::harness::{Scratch, test_data, test_files};
use crate::model::Report;

fn convert(path: &Path) -> Report {
    Report(Scratch::new().run(&["convert", path.to_str().unwrap()]).json())
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn the_labelled_floor_areas_hold() {
    let table = std::fs::read_to_string(test_data("buildings/areas.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(2).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 9);
    for row in rows {
        let area = convert(&test_data(&format!("buildings/{}.ifc", row[0]))).floor_area().as_f64();
        let range = row[2].parse().unwrap()..=row[3].parse().unwrap();
        assert!(area.map_or(row[4] == "yes", |area| range.contains(&area)), "{area:?} m² for {row:?}");
    }
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn with_is_external_hidden_walls_are_put_on_the_same_side() {
    let (mut same_m3, mut all_m3, mut shares) = (0.0, 0.0, Vec::new());
    let property = regex::bytes::Regex::new("'IsExternal'").unwrap();
    for path in ["corpus", "field", "buildings"].map(|folder| test_files(folder, &["ifc"])).concat() {
        // The codes are hidden too, by asking for a system that none of the models uses.
        let (scratch, text) = (Scratch::new(), std::fs::read(&path).unwrap());
        let hidden = property.replace_all(&text, &b"'IsHidden'"[..]);
        if hidden == text {
            continue;
        }
        scratch.write("stated.ifc", &text).write("hidden.ifc", &hidden).write("codes.csv", "code,title\nnone,None\n");
        let [stated, found] = ["stated.ifc", "hidden.ifc"].map(|name| {
            Report(
                scratch
                    .run(&["convert", name, "--classification-file", "codes.csv", "--classification", "custom"])
                    .json(),
            )
        });
        let found: HashMap<_, _> = found.elements().iter().map(|own| (own["step_id"].as_u64(), &own["part"])).collect();
        let walls = stated.elements().iter().filter(|own| own["ifc_class"].as_str().unwrap().starts_with("IfcWall"));
        let (mut same, mut all) = (0.0, 0.0);
        for wall in walls.filter(|wall| wall["part_source"] == "property") {
            let volume = wall["volume_m3"].as_f64().unwrap_or(0.0);
            all += volume;
            same += if *found[&wall["step_id"].as_u64()] == wall["part"] { volume } else { 0.0 };
        }
        if all > 0.0 {
            println!("sides: {} {:.2} of {all:.0} m³", path.file_stem().unwrap().display(), same / all);
            (same_m3, all_m3) = (same_m3 + same, all_m3 + all);
            shares.push(same / all);
        }
    }
    let mean = shares.iter().sum::<f64>() / shares.len() as f64;
    println!("sides: {:.3} of all the volume, and {mean:.3} on average over {} models", same_m3 / all_m3, shares.len());
    assert!(shares.len() >= 20 && same_m3 >= 0.85 * all_m3);
}
