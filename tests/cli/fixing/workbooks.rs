//! Adding to a workbook that someone has laid out.

use calamine::{Reader, Xlsx, open_workbook};
use rust_xlsxwriter::{DataValidation, Format, Formula, Table, TableColumn, Workbook, Worksheet, XlsxError};

use super::again::part;
use crate::harness::{Run, Scratch};
use crate::model::Ifc;

const SHEET: &str = "xl/worksheets/sheet1.xml";

/// Drafts two names into a workbook that has the header `id`, `name`, `note` and one product.
fn drafted(lay_out: impl FnOnce(&mut Worksheet) -> Result<&mut Worksheet, XlsxError>) -> (Scratch, Run) {
    let (mut workbook, mut model) = (Workbook::new(), Ifc::new());
    lay_out(workbook.add_worksheet().write_row_matrix(0, 0, [["id", "name", "note"], ["a", "A", ""]]).unwrap())
        .unwrap();
    model.wall("large", "Xq 1", 2.0);
    model.wall("small", "Xq 2", 1.0);
    let scratch = model.scratch();
    let run = scratch.write("own.xlsx", workbook.save_to_buffer().unwrap()).run(&[
        "db",
        "draft",
        "model.ifc",
        "-o",
        "own.xlsx",
    ]);
    (scratch, run)
}

#[track_caller]
fn assert_added_at(row: u32, (scratch, run): &(Scratch, Run)) {
    assert!(run.code == 0 && run.stderr.contains(&format!("starts on line {row}\n")), "{run:?}");
    let xml = part(scratch, "own.xlsx", SHEET);
    let sheet = roxmltree::Document::parse(&xml).unwrap();
    let rows = sheet.descendants().filter(|node| node.has_tag_name("row"));
    assert!(rows.map(|row| row.attribute("r").unwrap().parse::<u32>().unwrap()).is_sorted_by(|a, b| a < b));
    for (row, name) in [(row, "Xq 1"), (row + 1, "Xq 2")] {
        let cell = sheet.descendants().find(|node| node.attribute("r") == Some(&format!("B{row}"))).unwrap();
        assert_eq!(cell.descendants().find(|node| node.is_text()).unwrap().text(), Some(name));
    }
}

fn attribute(xml: &str, element: &str, place: Option<&str>, name: &str) -> String {
    let document = roxmltree::Document::parse(xml).unwrap();
    let found = document.descendants().find(|node| node.has_tag_name(element) && node.attribute("r") == place);
    found.unwrap().attribute(name).unwrap_or_default().to_owned()
}

#[test]
fn prepared_rows_keep_their_height_and_styles() {
    let (open, bold) = (Format::new().set_unlocked().set_background_color("FFFF00"), Format::new().set_bold());
    let added = drafted(|sheet| {
        sheet.write_blank(2, 1, &open)?.write_blank(2, 2, &open)?.set_row_height(2, 30)?.set_row_hidden(3)?;
        Ok(sheet.set_column_format(0, &bold)?.protect())
    });
    assert_added_at(3, &added);
    let xml = part(&added.0, "own.xlsx", SHEET);
    let style = |cell| attribute(&xml, "c", Some(cell), "s");
    assert!(!style("C3").is_empty() && style("B3") == style("C3"), "{xml}");
    assert!(!style("A2").is_empty() && style("A4") == style("A2"), "{xml}");
    assert_eq!([attribute(&xml, "row", Some("3"), "ht"), attribute(&xml, "row", Some("4"), "hidden")], ["30", ""]);
}

#[test]
fn a_table_a_filter_and_a_list_take_in_the_new_rows_and_columns() {
    let columns = ["id", "name", "note"].map(|name| TableColumn::new().set_header(name));
    let (scratch, _) = drafted(|sheet| sheet.add_table(0, 0, 1, 2, &Table::new().set_columns(&columns)));
    let mut workbook: Xlsx<_> = open_workbook(scratch.path("own.xlsx")).unwrap();
    let header: Vec<String> = workbook.worksheet_range("Sheet1").unwrap().headers().unwrap();
    workbook.load_tables().unwrap();
    let table = workbook.table_by_name("Table1").unwrap();
    assert_eq!((table.columns(), table.data().get_size()), (header.as_slice(), (3, header.len())));
    let xml = part(&scratch, "own.xlsx", "xl/tables/table1.xml");
    let whole = attribute(&xml, "table", None, "ref");
    assert_eq!(attribute(&xml, "autoFilter", None, "ref"), whole);
    assert_eq!(attribute(&xml, "tableColumns", None, "count"), header.len().to_string());

    let list = DataValidation::new().allow_list_strings(&["ours"]).unwrap();
    let (scratch, _) = drafted(|sheet| sheet.autofilter(0, 0, 1, 2)?.add_data_validation(1, 2, 1, 2, &list));
    let xml = part(&scratch, "own.xlsx", SHEET);
    assert_eq!(
        [attribute(&xml, "autoFilter", None, "ref"), attribute(&xml, "dataValidation", None, "sqref")],
        [&whole, "C2:C4"]
    );
    let last_column = whole.trim_start_matches("A1:").trim_end_matches('4');
    assert!(part(&scratch, "own.xlsx", "xl/workbook.xml").contains(&format!("Sheet1!$A$1:${last_column}$4<")));
}

#[test]
fn new_rows_go_below_merged_cells() {
    assert_added_at(6, &drafted(|sheet| sheet.merge_range(3, 0, 4, 1, "", &Format::new())));
    assert_added_at(3, &drafted(|sheet| sheet.merge_range(4, 0, 5, 1, "", &Format::new())));
}

#[test]
fn new_rows_go_beside_a_filled_down_formula_and_never_over_one() {
    for (column, first) in [(2, 3), (1, 21)] {
        let added = drafted(|sheet| {
            for row in 2..20 {
                sheet.write(row, column, Formula::new("=\" \"").set_result(" "))?;
            }
            Ok(sheet)
        });
        assert_added_at(first, &added);
        assert_eq!(part(&added.0, "own.xlsx", SHEET).matches("<f>").count(), 18);
    }
}

#[test]
fn the_last_row_of_a_sheet_is_in_the_way_only_if_it_shows_something() {
    assert_added_at(3, &drafted(|sheet| sheet.write(1_048_575, 0, " ")));
    drafted(|sheet| sheet.write_row(1_048_575, 0, ["z", "Z"])).1.assert_refused(&["own.xlsx", "C1048576", "no room"]);
}
