//! `--report-language`.

use super::{assert_holds, convert, read, renovation};
use crate::harness::{Scratch, fixture};

#[test]
fn the_page_and_the_summary_have_each_language_with_its_numbers() {
    let scratch = renovation();
    let languages = [
        ("en", "Material passport", "Mass 1,200 t", "1,200,000 kg", "Brick"),
        ("nl", "Materialenpaspoort", "Massa 1.200 t", "1.200.000 kg", "Baksteen"),
        ("de", "Materialpass", "Masse 1.200 t", "1.200.000 kg", "Ziegel"),
    ];
    for (language, title, tonnes, kilograms, family) in languages {
        let flags = ["--db", "db.csv", "--report-language", language];
        let page = convert(&scratch, "html", &flags);
        assert!(page.contains(&format!("<html lang=\"{language}\">")));
        assert_holds(&read(&page), &[title, tonnes, family]);
        assert_holds(&convert(&scratch, "summary", &flags), &[title, kilograms, family]);
    }
}

#[test]
fn built_in_products_are_translated_and_a_users_own_are_not() {
    let (scratch, flags) = (Scratch::new(), ["--format", "summary", "--report-language", "de"]);
    let summary = |database: &str| {
        scratch.run(&[&["convert", &fixture("building.ifc"), "--db", database], &flags[..]].concat()).stdout
    };
    assert!(summary("builtin").contains("Kalksandstein") && !summary("builtin").contains("Calcium"));
    assert!(summary(&fixture("materials.json")).contains("Calcium silicate masonry"));
}

#[test]
fn json_and_csv_do_not_change() {
    let (scratch, model) = (Scratch::new(), fixture("building.ifc"));
    for format in ["json", "csv"] {
        let report = |flags: &[&str]| scratch.run(&[&["convert", &model, "--format", format], flags].concat()).stdout;
        assert!(report(&[]).contains("IfcWall") && report(&[]) == report(&["--report-language", "nl"]), "{format}");
    }
}
