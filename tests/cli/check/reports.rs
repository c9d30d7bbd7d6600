//! What the JUnit and the HTML report make of many failures.

use super::{document, entity, facet, specification};
use crate::harness::{Scratch, step_file};

fn report(records: &str, specifications: &str, format: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("model.ifc", step_file("IFC4", records)).write("test.ids", document(specifications));
    scratch.run(&["check", "model.ifc", "--ids", "test.ids", "--format", format]).stdout
}

fn walls_need_a_material() -> String {
    specification(&entity("IFCWALL"), "<material/>")
}

#[test]
fn junit_gives_every_case_a_name_of_its_own() {
    let named = ["S", "S (2)", "S", "S "].map(|name| walls_need_a_material().replace("'S'", &format!("'{name}'")));
    let junit = report("#1=IFCWALL('1');", &named.concat(), "junit");
    let xml = roxmltree::Document::parse(&junit).unwrap();
    let cases = xml.descendants().filter(|node| node.has_tag_name("testcase"));
    assert_eq!(cases.map(|case| case.attribute("name").unwrap()).collect::<Vec<_>>(), ["S", "S (2)", "S (3)", "S (4)"]);
}

#[test]
fn junit_bounds_its_text_and_counts_what_it_leaves_out() {
    let name = "long ".repeat(300);
    let walls: String = (1..=1200).map(|id| format!("#{id}=IFCWALL('{id}',$,'{name}');\n")).collect();
    let junit = report(&walls, &walls_need_a_material(), "junit");
    assert!(junit.contains("1200 of 1200 fail") && junit.contains("and 700 more"));
    assert!(junit.len() < 500 * 600);
}

#[test]
fn the_page_groups_failures_by_type_with_the_largest_group_first() {
    let records = "#1=IFCWALL('w1',$,'Lone',$,'Partition');#2=IFCWALL('w2',$,'North',$,'Shell');
        #3=IFCWALL('w3',$,'South',$,'Shell');#4=IFCBUILDINGSTOREY('s',$,'Attic');
        #5=IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(#3),#4);";
    let named = specification(&entity("IFCWALL"), &facet("attribute", &[("name", "Name"), ("value", "Lone")]));
    let page = report(records, &(walls_need_a_material() + &named), "html");
    let mut rest = page.as_str();
    for text in [
        "3 things to mend",
        "2 × IfcWall</b> <span>Shell</span> <small>found no material",
        "<td>w3<td>South<td>Attic<td>#3</tr>",
        "1 × IfcWall</b> <span>Partition",
        "2 of 3 fail",
        "<td>w2<td>North<td><td>#2<td>Name = ",
    ] {
        rest = rest.split_once(text).unwrap_or_else(|| panic!("no {text} in {rest}")).1;
    }
}
