//! The workbook's sheets for people.

use calamine::{Data, Reader, Xlsx};

use super::renovation;
use crate::harness::Scratch;

const FOR_SCRIPTS: [&str; 6] = ["Summary", "Materials", "Lines", "Unmatched", "Warnings", "Totals"];

fn written(scratch: &Scratch, flags: &[&str]) -> Xlsx<std::io::Cursor<Vec<u8>>> {
    let run = scratch.run(&[&["convert", "model.ifc", "--db", "db.csv", "-o", "out.xlsx"], flags].concat());
    assert_eq!(run.code, 0, "{}", run.stderr);
    Xlsx::new(std::io::Cursor::new(std::fs::read(scratch.path("out.xlsx")).unwrap())).unwrap()
}

fn part(scratch: &Scratch, name: &str) -> Option<Vec<u8>> {
    let mut archive = zip::ZipArchive::new(std::fs::File::open(scratch.path("out.xlsx")).unwrap()).unwrap();
    let mut bytes = Vec::new();
    std::io::copy(&mut archive.by_name(name).ok()?, &mut bytes).unwrap();
    Some(bytes)
}

#[test]
fn the_sheets_for_scripts_come_first_and_are_the_same_in_every_language() {
    let scratch = renovation();
    let mut english = written(&scratch, &[]);
    for (language, overview) in [("en", "Overview"), ("nl", "Overzicht"), ("de", "Übersicht")] {
        let mut workbook = written(&scratch, &["--report-language", language]);
        assert_eq!(workbook.sheet_names()[..7], [&FOR_SCRIPTS[..], &[overview]].concat());
        for name in FOR_SCRIPTS {
            assert!(workbook.worksheet_range(name).unwrap().cells().eq(english.worksheet_range(name).unwrap().cells()));
        }
    }
}

#[test]
fn the_overview_opens_first_with_numbers_and_a_chart() {
    let scratch = renovation();
    let mut workbook = written(&scratch, &["--title", "=1+1"]);
    let mut row = |sheet: &str, title: &str| {
        let range = workbook.worksheet_range(sheet).unwrap();
        range.rows().find(|row| row[0] == title).unwrap_or_else(|| panic!("no {title}")).to_vec()
    };
    assert_eq!(row("Overview", "=1+1")[1], Data::Empty);
    assert_eq!(row("Overview", "Mass, t")[1..4], [Data::Float(1200.0), Data::Empty, Data::Float(1200.0)]);
    assert_eq!(row("Whole-life carbon", "C3 Waste processing")[1], Data::Float(24.0));
    assert_eq!(row("Bill of materials", "Inner walls")[1], Data::Float(1200.0));
    assert_eq!(row("Circularity and waste", "17 01 02 Bricks")[1], Data::Float(100.0));

    let text = |name| String::from_utf8(part(&scratch, name).unwrap()).unwrap();
    assert!(
        text("xl/workbook.xml").contains("activeTab=\"6\"") && text("xl/charts/chart1.xml").contains("Overview!$B$")
    );
    assert!(!text("xl/worksheets/sheet7.xml").contains("<f>"));
}

#[test]
fn a_logo_is_on_the_overview_if_a_workbook_can_hold_it() {
    let scratch = renovation();
    // One black pixel.
    let pixel = b"GIF89a\x01\0\x01\0\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;";
    scratch.write("logo.gif", pixel).write("logo.svg", "<svg/>");
    written(&scratch, &["--logo", "logo.gif"]);
    assert_eq!(part(&scratch, "xl/media/image1.gif").unwrap(), pixel);
    assert!(written(&scratch, &["--logo", "logo.svg"]).sheet_names().contains(&"Overview".to_owned()));
}

#[test]
fn a_logo_that_cannot_be_shown_gets_a_warning() {
    let scratch = renovation();
    let warns = |content: &[u8], output: &str| {
        let run = scratch.write("logo", content).run(&["convert", "model.ifc", "-o", output, "--logo", "logo"]);
        assert_eq!(run.code, 0, "{run:?}");
        run.stderr.contains("warning: logo: the logo is")
    };
    let whole: [&[u8]; 5] = [
        b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\0\0\0\0\x3A\x7E\x9B\x55\0\0\0\0IEND\xAE\x42\x60\x82",
        b"\xFF\xD8\xFF\xC0\0\x0B\x08\0\x01\0\x01\x01\x01\x11\0\xFF\xDA\0\x08\x01\x01\0\0\x3F\0\x7F\xFF\xD9",
        b"GIF89a\x01\0\x01\0\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;",
        b"RIFF\x0C\0\0\0WEBPVP8L\0\0\0\0",
        b"<svg><path d='M0 0'/></svg>",
    ];
    for (image, fits_workbook) in whole.into_iter().zip([true, true, true, false, false]) {
        assert_eq!([warns(image, "a.html"), warns(image, "a.xlsx")], [false, !fits_workbook], "{image:?}");
        assert_eq!(
            ["a.html", "a.xlsx", "a.json"].map(|name| warns(&image[..image.len() - 3], name)),
            [true, true, false]
        );
    }
    // A segment that claims to reach past the end.
    assert!(warns(b"\xFF\xD8\xFF\xE0\x7F\xFF\xFF\xDA\xFF\xD9", "a.xlsx"));
}
