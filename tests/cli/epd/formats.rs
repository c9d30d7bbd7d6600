//! Each format, with its traps.

use serde_json::json;

use super::{BLOCK, FLOW, PROCESS, TIMBER, assert_fields, example, import, product, with_examples};
use crate::harness::{Scratch, zipped};

#[test]
fn ilcd_xml_is_read_with_its_flow_from_a_folder_a_zip_or_two_files() {
    let scratch = with_examples(Scratch::new());
    let (process, flow) = (example(PROCESS), example(FLOW));
    let members = [
        ("ILCD/processes/a.xml", process.as_bytes()),
        ("ILCD/flows/named-otherwise.xml", flow.as_bytes()),
        ("ILCD/external_docs/b.pdf", b"%PDF"),
        ("ILCD/ILCDLocations.xml", b"<ILCDLocations/>"),
        ("__MACOSX/ILCD/._a.xml", b"\0\x05"),
    ];
    scratch.write("block.zip", zipped(&members));
    for files in [&["block"][..], &["block.zip"], &[PROCESS, FLOW]] {
        // All figures are for 2 m³, and the flow's 12 is its calorific value, not its mass.
        let expected = json!({
            "name": "Example block", "family": "block", "gwp_unit": "m3", "density_kg_m3": 1800,
            "gwp_a1_a3": (300 + 20 + 80) / 2, "gwp_a4": 5, "gwp_a5": null, "gwp_c1": null, "gwp_c2": 0,
            "gwp_c3": 4, "gwp_c4": null, "gwp_d": -3, "gwp_scenario": "S2|Near", "service_life_years": 80,
            "gwp_standard": "EN 15804+A2", "gwp_biogenic": "included", "valid_until": "2030-12-31",
        });
        assert_fields(product(&import(&scratch, files).json(), BLOCK), expected);
    }
    import(&scratch, &[PROCESS]).assert_refused(&["block.xml", "no declared unit", "flow"]);
    import(&scratch, &[FLOW]).assert_refused(&["block.xml", "no declaration"]);
}

#[test]
fn a_tonne_is_read_from_the_exchange_or_from_the_flow() {
    let by_mass = example(FLOW).replace("93a60a56-a3c8-22da-a746-0800200c9a66", "93a60a56-a3c8-11da-a746-0800200b9a66");
    for (count, kg) in [("1000", "1"), ("1", "1000")] {
        let scratch = Scratch::new();
        scratch.write(PROCESS, example(PROCESS).replace("<meanAmount>2<", &format!("<meanAmount>{count}<")));
        scratch.write(FLOW, by_mass.replace("<meanValue>1<", &format!("<meanValue>{kg}<")));
        let expected = json!({"gwp_unit": "kg", "gwp_a1_a3": 0.4, "density_kg_m3": 1800});
        assert_fields(product(&import(&scratch, &["block"]).json(), BLOCK), expected);
    }
}

#[test]
fn a_scenario_can_be_chosen_by_name_or_description_and_is_never_mixed_with_another() {
    let scratch = with_examples(Scratch::new());
    let run = import(&scratch, &["block", "timber.json", "--scenario", "landfill", "--scenario", "Far"]);
    let expected = json!({"gwp_a4": 15, "gwp_c3": null, "gwp_c4": 25, "gwp_d": -0.5, "gwp_scenario": "S1|Far"});
    assert_fields(product(&run.json(), BLOCK), expected);
    assert!(run.stderr.contains("scenario S1|Far") && run.stderr.contains("so burnt is taken"), "{}", run.stderr);
    import(&scratch, &["block", "--scenario", "S3"]).assert_refused(&["'S3'", "'S1'", "'Near'"]);
}

#[test]
fn ilcd_json_gives_the_stated_sum_the_first_scenario_and_the_stored_carbon() {
    let scratch = with_examples(Scratch::new());
    let expected = json!({
        "family": "wood", "gwp_unit": "m3", "density_kg_m3": 500, "gwp_a1_a3": -650, "gwp_a4": null, "gwp_c3": 780,
        "gwp_d": -300, "gwp_scenario": "burnt", "biogenic_stored_kg_co2": 210 * 44 / 12,
        "gwp_standard": "EN 15804+A1", "gwp_biogenic": "included",
    });
    assert_fields(product(&import(&scratch, &["timber.json"]).json(), TIMBER), expected);
    // A1 alone is not A1-A3, and a conversion factor alone is no mass.
    let bare = example("timber.json").replace("\"A1-A3\"", "\"B1\"").replace("0800200b9a66", "0800200c9a66");
    let run = import(scratch.write("timber.json", bare), &["timber.json"]);
    assert_fields(product(&run.json(), TIMBER), json!({"gwp_a1_a3": null, "density_kg_m3": null}));
    assert!(run.stderr.contains("whole of A1-A3") && run.stderr.contains("conversion factor"), "{}", run.stderr);
}

#[test]
fn open_epd_is_converted_from_its_units() {
    // 1000 ft² are 92.90304 m².
    let expected = json!({
        "gwp_unit": "m2", "kg_per_m2": 10, "gwp_a1_a3": 3, "gwp_a4": null, "gwp_c3": 0.1, "gwp_c4": null, "gwp_d": -0.5,
        "gwp_scenario": "Recycling", "service_life_years": 40, "valid_until": "2029-06-30", "gwp_standard": "EN 15804+A2",
    });
    let board = example("board.json");
    for form in
        [board.replacen("Recycling\", \"D", "RECYCLING\", \"D", 1), format!("{{\"payload\": [{board}]}}"), board]
    {
        let database = import(Scratch::new().write("board.json", form), &["board.json"]).json();
        assert_fields(product(&database, "example-board"), expected.clone());
    }
}

#[test]
fn the_oekobaudat_table_is_read_in_each_unit_however_it_was_saved() {
    let clean = example("datasets.csv");
    let with_commas = clean.replace('.', ",").replace("pcs,", "pcs.").replace('\n', "\r\n");
    let forms = [
        clean.clone().into_bytes(),
        encoding_rs::WINDOWS_1252.encode(&with_commas).0.into_owned(),
        zipped(&[("export.csv", clean.as_bytes())]),
    ];
    for form in forms {
        let run = import(Scratch::new().write("export", form), &["export"]);
        let database = run.json();
        for expected in [
            json!({"id": "example-steel", "gwp_unit": "kg", "gwp_a1_a3": 1.125, "gwp_d": -0.4, "density_kg_m3": 7850, "gwp_standard": "EN 15804+A2"}),
            json!({"id": "example-felt", "name": "Beispielfilz für Böden", "gwp_unit": "m2", "gwp_a1_a3": 1.125, "kg_per_m2": 200.0 * 0.01, "gwp_standard": "EN 15804+A1"}),
            json!({"id": "example-pipe", "gwp_unit": "m", "kg_per_m": 0.5}),
            json!({"id": "example-tap", "gwp_unit": "piece", "kg_per_piece": 1.2}),
            json!({"id": "example-drive", "gwp_unit": "piece", "gwp_a1_a3": 60, "kg_per_piece": null}),
        ] {
            assert_fields(product(&database, expected["id"].as_str().unwrap()), expected.clone());
        }
        assert!(
            !run.stdout.contains("power") && run.stderr.contains("line 8: 'Example power': it is left out"),
            "{run:?}"
        );
    }
}

#[test]
fn expiry_is_judged_against_the_given_day_and_changes_no_byte() {
    let scratch = with_examples(Scratch::new());
    let [last, after] =
        ["2024-12-31", "2025-01-01"].map(|day| scratch.run(&["db", "import", "timber.json", "--valid-on", day]));
    assert!(!last.stderr.contains("expired") && after.stderr.contains("expired on 2024-12-31"), "{}", after.stderr);
    assert_eq!((after.code, &after.stdout), (0, &last.stdout));
    scratch.write("own.json", after.stdout);
    let checked =
        ["2024-12-31", "2025-01-01"].map(|day| scratch.run(&["db", "check", "own.json", "--valid-on", day]).code);
    assert_eq!(checked, [0, 1]);
}
