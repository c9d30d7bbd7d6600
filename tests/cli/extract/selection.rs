//! What a selection names, and what the command refuses.

use super::{HOUSE, Part, extract, scratch_with};
use crate::harness::step_file;

#[test]
fn values_of_one_option_add_up_and_different_options_narrow_down() {
    for (selection, elements) in [
        (&["--class", "ifcwall"][..], &[10, 11, 14][..]),
        (&["--class", "IfcDoor", "--class", "IfcFurniture"], &[12, 13]),
        (&["--id", "upper", "--id", "chair"], &[13, 14]),
        (&["--storey", "ground"], &[10, 11, 12, 13]),
        (&["--storey", "s4"], &[14, 15, 16, 17]),
        (&["--material", "wood"], &[12, 15, 16]),
        (&["--material-pattern", "CON[0-9]{2}"], &[10, 11, 14]),
        (&["--class", "IfcWall", "--storey", "Upstairs"], &[14]),
        (&["--material", "Oak", "--material-pattern", "C.*", "--storey", "Ground"], &[10, 11, 12]),
    ] {
        assert_eq!(Part::of(HOUSE, selection).ids(10..20), elements, "{selection:?}");
    }
}

#[test]
fn a_part_that_is_contained_in_another_storey_belongs_to_that_one() {
    let records = format!("{HOUSE}#40=IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(#17),#3);");
    assert_eq!(Part::of(&records, &["--class", "IfcBeam", "--storey", "Upstairs"]).ids(16..18), [16]);
    assert_eq!(Part::of(&records, &["--class", "IfcBeam", "--storey", "Ground"]).ids(16..18), [17]);
}

#[test]
fn no_selection_takes_every_instance_used_or_not() {
    let records = format!("{HOUSE}#90=IFCCARTESIANPOINT((1.50,2.E-3));");
    let part = Part::of(&records, &[]);
    let expected: Vec<&str> = records.split(';').map(str::trim).filter(|record| !record.is_empty()).collect();
    assert_eq!(part.0.iter().map(|(id, record)| format!("#{id}={record}")).collect::<Vec<_>>(), expected);
}

#[test]
fn a_selection_that_matches_nothing_lists_what_the_model_has() {
    let scratch = scratch_with(step_file("IFC4", HOUSE));
    for (selection, words) in [
        (&["--class", "IfcBaem"][..], &["did you mean IfcBeam?", "IfcBeam (2)", "IfcDoor (1)"][..]),
        (&["--id", "nobody"], &["\"nobody\"", "7 elements", "wall (IfcWall)"]),
        (&["--storey", "-1"], &["\"Ground\", \"Upstairs\""]),
        (&["--material", "Brick"], &["\"CON25\", \"Oak\", \"wood\""]),
        (&["--class", "IfcDoor", "--storey", "Upstairs"], &["1 with class \"IfcDoor\"", "with storey \"Upstairs\""]),
        (&["--material-pattern", "CON[0-9"], &["CON[0-9", "never closed"]),
    ] {
        extract(&scratch, selection, "part.ifc").assert_refused(words);
        assert!(!scratch.path("part.ifc").exists());
    }
}

#[test]
fn one_value_that_matches_nothing_is_a_warning() {
    let run = extract(&scratch_with(step_file("IFC4", HOUSE)), &["--id", "door", "--id", "dor"], "part.ifc");
    assert_eq!(run.code, 0);
    assert!(run.stderr.contains("warning: model.ifc: nothing has GlobalId \"dor\""), "{run:?}");
}

#[test]
fn the_input_is_never_overwritten() {
    let model = step_file("IFC4", HOUSE);
    let scratch = scratch_with(&model);
    extract(&scratch, &["--class", "IfcDoor"], "./model.ifc").assert_refused(&["overwrite"]);
    scratch.run(&["extract", ".", "-o", "model.ifc"]).assert_refused(&["overwrite"]);
    assert_eq!(scratch.read("model.ifc"), model);
}

#[test]
fn it_takes_one_model_and_a_known_format() {
    let scratch = scratch_with(step_file("IFC4", HOUSE));
    extract(&scratch, &[], "part.dwg").assert_refused(&["part.dwg", ".xlsx"]);
    scratch.write("other.ifc", step_file("IFC4", HOUSE));
    scratch.run(&["extract", ".", "-o", "part.json"]).assert_refused(&["one model", "other.ifc"]);
}
