//! The part as a workbook, as CSV and as JSON.

use std::collections::BTreeMap;
use std::io::Read;

use calamine::{Data, Range, Reader, Xlsx};
use serde_json::json;

use super::{HOUSE, extract, scratch_with};
use crate::harness::{Scratch, step_file};

const RECORDS: &str = r"#1=IFCWALL('a',$,'=1+1','B\S\dr, \X\1B',$,$,$,$,.SHEAR.);
    #2=IFCPROPERTYSINGLEVALUE('Level',$,IFCLENGTHMEASURE(-1.5),$);#3=IFCPROPERTYSINGLEVALUE('Bearing',$,IFCBOOLEAN(.T.),$);
    #4=IFCPROPERTYSET('s',$,'S',$,(#2,#3));#5=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#4);#6=VENDORTHING((1,'x'));#7=VENDORTHING();";

/// A sheet's cells, and its hyperlinks from cell to place.
struct Sheet {
    cells: Range<Data>,
    links: Vec<(String, String)>,
}

fn workbook(scratch: &Scratch, selection: &[&str]) -> BTreeMap<String, Sheet> {
    assert_eq!(extract(scratch, selection, "part.xlsx").code, 0);
    let mut book: Xlsx<_> = calamine::open_workbook(scratch.path("part.xlsx")).unwrap();
    let mut archive = zip::ZipArchive::new(std::fs::File::open(scratch.path("part.xlsx")).unwrap()).unwrap();
    let sheets = (1..).zip(book.sheet_names()).map(|(number, name)| {
        assert!(book.worksheet_formula(&name).unwrap().is_empty());
        let mut text = String::new();
        archive.by_name(&format!("xl/worksheets/sheet{number}.xml")).unwrap().read_to_string(&mut text).unwrap();
        let xml = roxmltree::Document::parse(&text).unwrap();
        let links = xml.descendants().filter(|node| node.tag_name().name() == "hyperlink");
        let links = links.map(|link| ["ref", "location"].map(|name| link.attribute(name).unwrap().to_owned()).into());
        (name.clone(), Sheet { cells: book.worksheet_range(&name).unwrap(), links: links.collect() })
    });
    sheets.collect()
}

impl Sheet {
    /// The text of a cell such as `C2`.
    fn at(&self, cell: &str) -> String {
        let (row, column) = (cell[1..].parse::<u32>().unwrap() - 1, u32::from(cell.as_bytes()[0] - b'A'));
        self.cells.get_value((row, column)).map(Data::to_string).unwrap_or_default()
    }
}

/// Asserts that every `#12` leads to a row of instance 12, and counts them.
fn follow_links(book: &BTreeMap<String, Sheet>) -> usize {
    let sheets = book.iter().filter(|(name, _)| *name != "Index").map(|(_, sheet)| sheet);
    let followed =
        sheets.flat_map(|sheet| sheet.links.iter().map(move |link| (sheet, link))).inspect(|(sheet, (cell, place))| {
            let (name, target) = place.split_once('!').unwrap();
            assert_eq!(sheet.at(cell), format!("#{}", book[name.trim_matches('\'')].at(target)));
        });
    followed.count()
}

#[test]
fn json_holds_each_instance_with_its_attributes_by_name() {
    let graph = extract(&scratch_with(step_file("IFC4", RECORDS)), &["--id", "a", "--format", "JSON"], "-").json();
    let instances = graph["instances"].as_array().unwrap();
    assert_eq!(
        instances.iter().map(|one| one["selected"] == true).collect::<Vec<_>>(),
        [true, false, false, false, false]
    );
    assert_eq!(instances[0]["attributes"]["Description"], "Bär, \u{1b}");
    assert_eq!(instances[0]["attributes"]["PredefinedType"], "SHEAR");
    assert_eq!(instances[2]["attributes"]["NominalValue"], json!({"type": "IFCBOOLEAN", "value": true}));
    let set = json!({"GlobalId": "s", "OwnerHistory": null, "Name": "S", "Description": null, "HasProperties": [{"ref": 2}, {"ref": 3}]});
    assert_eq!(
        instances[3],
        json!({"step_id": 4, "ifc_class": "IfcPropertySet", "selected": false, "attributes": set})
    );
}

#[test]
fn csv_has_a_row_per_attribute_and_no_formula() {
    let scratch = scratch_with(step_file("IFC4", RECORDS));
    extract(&scratch, &[], "part.csv");
    let text = scratch.read("part.csv");
    for row in [
        "step_id,ifc_class,selected,attribute,type,value",
        "1,IfcWall,false,Name,,'=1+1",
        "2,IfcPropertySingleValue,false,NominalValue,IFCLENGTHMEASURE,-1.5",
        "4,IfcPropertySet,false,HasProperties,,\"(#2, #3)\"",
        "6,VENDORTHING,false,Attribute1,,\"(1, \"\"x\"\")\"",
        "7,VENDORTHING,false,,,",
    ] {
        assert!(text.lines().any(|line| line == row), "no {row} in {text}");
    }
}

#[test]
fn no_table_passes_on_a_control_character_or_a_padded_formula() {
    let scratch = scratch_with(step_file("IFC4", r"#1=IFCWALL('a',$,' =5+5','a\X\00b\X\1B[2J',$,$,$,$,$);"));
    for name in ["part.csv", "part.json", "part.ifc"] {
        extract(&scratch, &[], name);
        assert!(!scratch.read(name).contains(['\0', '\u{1b}']), "{name}");
    }
    assert!(scratch.read("part.csv").contains(",' =5+5\n1,IfcWall,false,Description,,a\\u{0}b\\u{1b}[2J\n"));
}

#[test]
fn a_workbook_has_a_sheet_per_class_with_typed_cells() {
    let book = workbook(&scratch_with(step_file("IFC4", RECORDS)), &[]);
    assert_eq!(["A2", "B2", "E1", "E2"].map(|cell| book["IfcWall"].at(cell)), ["1", "IfcWall", "Name", "=1+1"]);
    let properties = &book["IfcPropertySingleValue"];
    assert_eq!([1, 2].map(|row| &properties.cells[(row, 4)]), [&Data::Float(-1.5), &Data::Bool(true)]);
    assert_eq!(properties.at("G2"), "NominalValue: IFCLENGTHMEASURE");
    assert_eq!(["A2", "G2", "A3", "G3"].map(|cell| book["IfcPropertySet"].at(cell)), ["4", "#2", "4", "#3"]);
    assert_eq!(book["Other classes"].at("B3"), "VENDORTHING");
    assert_eq!(follow_links(&book), 4);
}

#[test]
fn a_workbook_links_its_selection_and_is_the_same_on_every_run() {
    let scratch = scratch_with(step_file("IFC4", HOUSE));
    let book = workbook(&scratch, &["--id", "wall"]);
    assert_eq!(["C2", "D2", "E2"].map(|cell| book["Selection"].at(cell)), ["#10", "wall", "South"]);
    // The selection, the project's units, their member, and two in each of five relationships.
    assert_eq!(follow_links(&book), 13);
    std::thread::sleep(std::time::Duration::from_millis(1100));
    extract(&scratch, &["--id", "wall"], "again.xlsx");
    assert!(std::fs::read(scratch.path("part.xlsx")).unwrap() == std::fs::read(scratch.path("again.xlsx")).unwrap());
}

#[test]
fn links_past_excels_limit_go_on_in_another_sheet() {
    let records = format!("#1=IFCPOLYLINE(({}#2));#2=IFCPOLYLINE((#1));", "#1,".repeat(70_000));
    let book = workbook(&scratch_with(step_file("IFC4", &records)), &[]);
    assert_eq!([&book["IfcPolyline"], &book["IfcPolyline (2)"]].map(|sheet| sheet.links.len()), [65_530, 4_472]);
    assert_eq!(follow_links(&book), 70_002);
}

#[test]
fn text_past_excels_limit_goes_on_in_the_cells_below() {
    let text = "🧱abc".repeat(20_000);
    let book = workbook(&scratch_with(step_file("IFC4", &format!("#1=IFCMATERIAL('{text}');"))), &[]);
    let cells: Vec<String> = book["IfcMaterial"].cells.rows().skip(1).map(|row| row[2].to_string()).collect();
    assert!(cells.iter().all(|cell| cell.encode_utf16().count() <= 32_767) && cells.concat() == text);
}
