//! The head of a passport: its title, its logo, and the notice on one that is partial.

use super::{assert_holds, convert, read, renovation, section, with_products};
use crate::harness::fixture;
use crate::model::Ifc;

fn named(project: &str, building: &str, street: &str) -> Ifc {
    let mut model = Ifc::new();
    model.wall("wall", "Brick", 1.0);
    let address = model.add(format!("IFCPOSTALADDRESS($,$,$,$,('{street}'),$,'Delft',$,'2611 AA',$)"));
    model.add(format!("IFCBUILDING('b',$,'{building}',$,$,$,$,$,$,$,$,{address})"));
    model.records.iter_mut().for_each(|record| *record = record.replace("'Project'", &format!("'{project}'")));
    model
}

fn head(model: &Ifc, flags: &[&str]) -> String {
    let page = convert(&model.scratch(), "html", flags);
    read(page.split_once("<header>").unwrap().1.split_once("</header>").unwrap().0)
}

#[test]
fn the_title_is_the_building_then_the_project_then_the_file_and_never_a_placeholder() {
    let cases = [
        (named("Canal quarter", "The Mill", "Quay 4"), "The Mill Canal quarter · Quay 4, 2611 AA Delft"),
        (named("Canal quarter", "Building B", "Enter address here"), "Canal quarter Building B"),
        (named(r"C:\\Jobs\\Secret\\Mill.rvt", "Default Building", "Tutaj wpisz adres"), "Mill"),
        (named("Project Number", "", "Enter address here"), "model"),
    ];
    for (model, expected) in cases {
        assert_eq!(head(&model, &[]), format!("Material passport {expected}"));
    }
}

#[test]
fn flags_replace_what_the_model_says_in_the_page_and_the_summary() {
    let model = named("Canal quarter", "The Mill", "Quay 4");
    let flags = ["--title", "Mill & yard", "--address", "Lock 1", "--client", "Cl", "--author", "Au", "--date", "May"];
    assert_eq!(head(&model, &flags), "Material passport Mill &#38; yard Lock 1");
    for format in ["html", "summary"] {
        assert_holds(&read(&convert(&model.scratch(), format, &flags)), &["Client Cl Prepared by Au Date May"]);
    }
}

#[test]
fn no_folder_is_named_for_the_client() {
    let mut model = Ifc::new();
    model.wall("wall", "Plaster", 1.0);
    let scratch = with_products(&model);
    scratch.write("secret job/a.ifc", model.text()).write("secret job/b.ifc", model.text());
    scratch.write("secret job/own.csv", scratch.read("db.csv"));
    for format in ["html", "summary"] {
        let run = scratch.run(&["convert", "secret job", "--db", "secret job/own.csv", "--format", format]);
        assert_holds(&run.stdout, &["a.ifc", "b.ifc", "own.csv", "carbon_unknown", "shared_element"]);
        assert!(!run.stdout.contains("secret"), "{}", read(&run.stdout));
    }
}

#[test]
fn a_filtered_or_partial_passport_says_so_before_any_figure() {
    let (scratch, example) = (renovation(), fixture("building.ifc"));
    let cover = |flags: &[&str]| {
        section(
            &scratch.run(&[&["convert", &example, "--format", "html", "--no-view"], flags].concat()).stdout,
            "cover",
        )
    };
    assert!(!cover(&[]).contains("partial passport") && cover(&[]).contains("The final building"));
    let filters = [
        (["--material", "Facing brick"], "only the elements with the material &#34;Facing brick&#34;."),
        (["--building", "A02"], "only the share of building number A02"),
        (["--exclude", "class=IfcWindow"], "2 elements were excluded on request"),
    ];
    for (flags, reason) in filters {
        let cover = cover(&flags);
        assert_holds(cover.split_once("The selection in figures").unwrap().0, &["partial passport", reason]);
        assert!(!cover.contains("final building"), "{cover}");
    }
    let summary = convert(&scratch, "summary", &["--material", "Brick"]);
    assert!(summary.contains("partial passport") && !summary.contains("Final building"), "{summary}");
    assert_holds(&section(&convert(&scratch, "html", &[]), "cover"), &["The model holds only structure."]);
}

#[test]
fn a_logo_is_embedded_as_an_image_and_any_other_file_is_refused() {
    let scratch = renovation();
    scratch
        .write("logo.png", "<?xml version='1.0'?><!-- ours --><svg onload='alert(1)'><script>alert(2)</script></svg>");
    let page = convert(&scratch, "html", &["--logo", "logo.png"]);
    // `<?xml ` in Base64.
    assert!(page.contains("<img class=\"logo\" src=\"data:image/svg+xml;base64,PD94bWwg") && !page.contains("alert("));

    scratch
        .write("page.svg", "<html><svg></svg></html>")
        .write("empty.png", "")
        .write("large.gif", "GIF8".repeat(2 << 20));
    for (file, cause) in
        [("page.svg", "PNG"), ("empty.png", "PNG"), ("large.gif", "5 MiB"), ("absent.png", "cannot be read")]
    {
        scratch.run(&["convert", "model.ifc", "-o", "out.html", "--logo", file]).assert_refused(&[file, cause]);
    }
}

#[test]
fn control_characters_and_markup_stay_text() {
    let mut model = Ifc::new();
    let name = r"a\X\00b\X\1Bc\X\9Bd\X2\202E\X0\e";
    model.wall(name, name, 1.0);
    let page = convert(&model.scratch(), "html", &["--title", "\u{1B}\"}</style><b>", "--client", "x\u{7}\ny"]);
    assert!(!page.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202E}'));
    assert!(!page.contains("</style><b>"));
    assert_holds(&read(&page), &[r"a\u{0}b\u{1b}c\u{9b}d\u{202e}e", r"x\u{7} y"]);
}
