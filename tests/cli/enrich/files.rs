//! The copy as a file.

use super::Enriched;
use crate::harness::fixture;
use crate::model::{Ifc, Report, assert_close, assert_within};

fn wall() -> Ifc {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    model.labels(wall, "Pset_Madaster", &[("Note", "a;b")]).plain_wall("other");
    model
}

#[test]
fn any_layout_of_lines_is_kept() {
    let text = wall().text();
    let one_line = text.replace('\n', "");
    let wrapped = String::from_utf8(one_line.as_bytes().chunks(11).collect::<Vec<_>>().join(&b'\n')).unwrap();
    for layout in [text.replace('\n', "\r\n"), text.replace('\n', "\r"), one_line, wrapped] {
        let copy = Enriched::new(&layout, &[]);
        assert!(copy.text().starts_with(&layout[..300]) && copy.text().ends_with(&layout[layout.len() - 20..]));
        assert_eq!(copy.text().replace("\r\n", "").contains('\n'), !layout.contains('\r'));
        assert_close(copy.read(&[]).last("volume_m3"), 6.0);
    }
}

#[test]
fn a_model_that_lacks_nothing_is_copied_as_it_is() {
    let mut model = Ifc::new();
    model.wall("wall", "Concrete", 2.0);
    assert_eq!(Enriched::new(&model.text(), &[]).text(), model.text());
}

#[test]
fn a_dangling_reference_does_not_come_to_lead_to_a_new_record() {
    let mut model = wall();
    let missing = model.next().0 + 1;
    model.add(format!("IFCRELASSOCIATESMATERIAL('r',$,$,$,(#1),#{missing})"));
    assert!(!Enriched::new(&model.text(), &[]).text().contains(&format!("#{missing}=")));
}

#[test]
fn ifc2x3_gets_the_owner_history_that_it_demands() {
    let copy = Enriched::new(&wall().text().replace("'IFC4'", "'IFC2X3'"), &[]).text();
    let history = copy.lines().find_map(|line| Some(line.split_once("=IFCOWNERHISTORY")?.0)).unwrap();
    assert!(copy.contains(&format!("',{history},'Pset_Madaster'")));
}

#[test]
fn a_bad_output_is_refused() {
    let scratch = wall().scratch();
    scratch.run(&["enrich", "model.ifc", "-o", "./model.ifc"]).assert_refused(&["overwrite"]);
    scratch.run(&["enrich", "model.ifc", "-o", "copy.ifczip"]).assert_refused(&["copy.ifczip", "name it .ifc"]);
    scratch.write("second.ifc", wall().text()).run(&["enrich", ".", "-o", "copy.ifc"]).assert_refused(&["one model"]);
}

#[test]
fn the_example_building_reads_the_same_although_it_shares_sets_of_both_names() {
    let building = fixture("building.ifc");
    let copy = Enriched::new(&std::fs::read_to_string(&building).unwrap(), &[]);
    let checked = Report(copy.0.run(&["convert", &building]).json());
    assert_within(copy.read(&[]).last("mass_kg"), checked.last("mass_kg").as_f64().unwrap(), 0.001);
}
