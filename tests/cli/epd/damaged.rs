//! Files that cannot be read, and seeded damage to those that can.

use ifcpass::epd::{Choices, Import};
use ifcpass::{CsvStyle, Database, Format, TextFile};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use super::{FILES, FLOW, PROCESS, example, import, with_examples};
use crate::harness::{Scratch, zipped};

#[test]
fn an_unreadable_file_is_named_with_its_cause_and_the_others_are_imported() {
    let text = |text: &str| text.as_bytes().to_vec();
    let half = |name: &str| example(name).as_bytes()[..490].to_vec();
    let whole_zip = zipped(&[("a.xml", example(PROCESS).as_bytes())]);
    let cases = [
        ("cut.json", half("timber.json"), "truncated"),
        ("cut.xml", half(PROCESS), "cut.xml, line"),
        ("cut.csv", half("datasets.csv"), "truncated"),
        ("cut.zip", whole_zip[..200].to_vec(), "truncated"),
        ("nested.zip", zipped(&[("inner.zip", &whole_zip)]), "archive within an archive"),
        ("pictures.zip", zipped(&[("a.png", b"x")]), "holds no declaration"),
        ("empty.json", Vec::new(), "empty"),
        ("epd.pdf", text("%PDF-1.7"), "a PDF cannot be read"),
        ("login.xml", text("<!DOCTYPE html><html></html>"), "HTML page"),
        ("doctype.xml", text("<!DOCTYPE a [<!ENTITY b \"c\">]><processDataSet>&b;</processDataSet>"), "DOCTYPE"),
        ("deep.xml", text(&"<a>".repeat(1000)), "nested deeper"),
        ("deep.json", text(&"[".repeat(1000)), "recursion limit"),
        ("other.json", text("{\"products\": []}"), "no declaration"),
        ("plain.json", text(&example("timber.json").replace("flowProperties", "x")), "extended view"),
        ("nothing.json", text(&example("board.json").replace("1000", "0")), "declared amount is 0"),
        ("energy.json", text(&example("board.json").replace("ft2", "kWh")), "per kWh"),
    ];
    for (name, content, cause) in cases {
        let scratch = with_examples(Scratch::new());
        import(scratch.write(name, content), &[name, "board.json", "-o", "own.csv"]).assert_refused(&[name, cause]);
        assert!(scratch.read("own.csv").contains("Example board"), "{name}");
    }
    let scratch = Scratch::new();
    import(&scratch, &["absent.zip", "-o", "own.csv"]).assert_refused(&["absent.zip", "no such file"]);
    assert!(!scratch.path("own.csv").exists());
}

const TOKENS: [&str; 14] = ["", "-", "0", "e308", "e-320", "\"", ";", "\n", "<", "[", "é", "\u{0}", "null", " "];

proptest! {
    #![proptest_config(Config { cases: 1500, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..Config::default() })]

    #[test]
    fn whatever_a_damaged_file_gives_is_a_database_that_reads_back(
        name in select(&FILES[..]),
        edits in prop::collection::vec((any::<Index>(), 0..4_usize, select(&TOKENS[..])), 1..4),
    ) {
        let mut bytes = example(name).into_bytes();
        for (place, length, token) in edits {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + length), token.bytes());
        }
        let mut import = Import::default();
        import.add_bytes(name, &bytes);
        for partner in [PROCESS, FLOW].into_iter().filter(|other| *other != name && name.ends_with(".xml")) {
            import.add_bytes(partner, example(partner).as_bytes());
        }
        let imported = import.finish(&Choices::default(), None).unwrap();
        let count = imported.database.product_count();
        prop_assert!(count + imported.failures.len() + imported.warnings.len() > 0);
        for format in [Format::Json, Format::Csv] {
            let mut written = Vec::new();
            imported.database.write(format, CsvStyle::default(), &mut written).unwrap();
            let again = Database::parse(&TextFile::decode("written", &written).unwrap());
            prop_assert_eq!(again.map(|again| again.product_count()), Ok(count));
        }
    }
}
