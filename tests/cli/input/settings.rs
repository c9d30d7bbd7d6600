//! Settings files as editors and word processors leave them.

use super::walls;
use crate::harness::{Run, Scratch};

fn run(settings: &str) -> Run {
    let scratch = Scratch::new();
    scratch.write("model.ifc", walls(&["a"])).write("office.toml", format!("# Ours\n{settings}\n"));
    scratch.run(&["convert", "model.ifc", "--config", "office.toml"])
}

#[test]
fn a_slip_is_named_with_its_line() {
    for (settings, cause) in [
        ("geometry\u{A0}= \"off\"", "no-break space"),
        ("geometry = \"off\"\u{202F}", "no-break space"),
        ("\u{200B}geometry = \"off\"", "invisible character (U+200B)"),
        ("geometry = “off”", "typographic quotation mark"),
        (r#"db = "C:\Users\me\own.csv""#, "Windows path"),
        (r#"db = ["C:\new\table.csv"]"#, "Windows path"),
        (r#"out-dir = "D:\""#, "Windows path"),
        (r"db = C:\own.csv", "Windows path"),
        ("geometry: off", "not with a colon"),
        ("// geometry", "a comment starts with #"),
    ] {
        run(settings).assert_refused(&["office.toml, line 2", cause]);
    }
}

#[test]
fn the_same_characters_are_text_inside_a_value() {
    let report = run("exclude = 'name=“a”\u{A0}b\\c' # “why”").stdout;
    assert!(report.contains("“a”\u{A0}b\\\\c"), "{report}");
}

#[test]
fn a_guessed_code_page_gets_a_warning() {
    let scratch = Scratch::new();
    scratch.write("model.ifc", walls(&["a"])).write("office.toml", b"title = 'H\xE4user'\n");
    let run = scratch.run(&["convert", "model.ifc", "--config", "office.toml", "--format", "summary"]);
    assert!(run.stdout.contains("Häuser") && run.stderr.contains("Windows-1252"), "{run:?}");
}
