//! A part gives the passport lines that its elements have in the whole.

use std::collections::BTreeMap;

use serde_json::Value;

use super::{Part, extract, scratch_with};
use crate::harness::{Scratch, step_file, test_files};

fn elements(scratch: &Scratch, model: &str, geometry: &str) -> BTreeMap<u64, Value> {
    let passport = scratch.run(&["convert", model, "--format", "json", "--geometry", geometry]).json();
    let elements = passport["elements"].as_array().unwrap().iter();
    elements.map(|element| (element["step_id"].as_u64().unwrap(), element.clone())).collect()
}

/// Each element's counted volumes, and the record that the part has for it.
fn part_of(records: &str, id: &str) -> (BTreeMap<u64, Value>, Part) {
    let scratch = scratch_with(step_file("IFC4", records));
    assert_eq!(extract(&scratch, &["--id", id], "part.ifc").code, 0);
    let (whole, part) = (elements(&scratch, "model.ifc", "check"), elements(&scratch, "part.ifc", "check"));
    for (step_id, element) in &part {
        for field in ["lines", "phase", "storey", "materials"] {
            assert_eq!(element[field], whole[step_id][field], "{field} of #{step_id}");
        }
    }
    (part, Part::read(&scratch.read("part.ifc")))
}

/// A box from the origin, whose shape is instance `id`.
fn block(id: u64, x: f64, y: f64, z: f64) -> String {
    let [shape, solid, profile, up] = [1, 2, 3, 4].map(|step| id + step);
    format!(
        "#{id}=IFCPRODUCTDEFINITIONSHAPE($,$,(#{shape}));#{shape}=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#{solid}));
        #{solid}=IFCEXTRUDEDAREASOLID(#{profile},$,#{up},{z:?});#{profile}=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{x:?},{y:?});
        #{up}=IFCDIRECTION((0.,0.,1.));"
    )
}

/// Element 1 is new, of oak and on a storey, and aggregates 2 and 3.
const FAMILY: &str = "
    #10=IFCRELAGGREGATES('r',$,$,$,#1,(#2,#3));#11=IFCMATERIAL('Oak');#12=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#1),#11);
    #13=IFCPROPERTYSINGLEVALUE('Phase',$,IFCLABEL('New'),$);#14=IFCPROPERTYSINGLEVALUE('Volume',$,IFCVOLUMEMEASURE(6.),$);
    #15=IFCPROPERTYSET('s',$,'S',$,(#13,#14));#16=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#15);
    #17=IFCBUILDINGSTOREY('s',$,'Ground');#18=IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(#1),#17);
    #19=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#20=IFCSIUNIT(*,.VOLUMEUNIT.,$,.CUBIC_METRE.);#21=IFCUNITASSIGNMENT((#19,#20));
    #22=IFCPROJECT('p',$,$,$,$,$,$,$,#21);";

#[test]
fn a_part_inherits_from_its_parent_and_is_cut_by_its_openings() {
    let records = format!(
        "#1=IFCWALL('wall');#2=IFCBUILDINGELEMENTPART('leaf',$,$,$,$,$,#100);#3=IFCBUILDINGELEMENTPART('other',$,$,$,$,$,#110);
        #4=IFCOPENINGELEMENT('opening',$,$,$,$,$,#120);#5=IFCRELVOIDSELEMENT('r',$,$,$,#1,#4);{FAMILY}{}{}{}",
        block(100, 4.0, 0.5, 2.0),
        block(110, 4.0, 0.25, 2.0),
        block(120, 1.0, 2.0, 1.0)
    );
    let (elements, _) = part_of(&records, "leaf");
    assert_eq!(elements.keys().collect::<Vec<_>>(), [&1, &2]);
    let leaf = &elements[&2];
    assert_eq!([&leaf["phase"], &leaf["storey"], &leaf["lines"][0]["material"]], ["new", "Ground", "Oak"]);
    // 4 × 0.5 × 2, less 1 × 0.5 × 1.
    assert!((leaf["lines"][0]["volume_m3"].as_f64().unwrap() - 3.5).abs() < 1e-6);
}

#[test]
fn a_parent_is_not_counted_in_place_of_the_children_that_are_left_out() {
    let beam =
        format!("#3=IFCBEAM('beam',$,$,$,$,$,#110);{FAMILY}{}{}", block(100, 3.0, 1.0, 2.0), block(110, 3.0, 1.0, 2.0));
    for child in [
        "IFCMEMBER('child')".to_owned(),
        format!("IFCMECHANICALFASTENER('child',$,$,$,$,$,#120);{}#9=IFCDIRECTION((1.))", block(120, 0.1, 0.1, 0.1)),
    ] {
        let (elements, part) =
            part_of(&format!("#1=IFCELEMENTASSEMBLY('truss',$,$,$,$,$,#100);#2={child};{beam}"), "child");
        assert_eq!(elements[&1]["lines"], Value::Array(Vec::new()));
        assert_eq!((&elements[&2]["phase"], part.ids(100..120)), (&Value::from("new"), Vec::new()));
        assert_eq!(part.record(15), "IFCPROPERTYSET('s',$,'S',$,(#13))");
    }
}

#[test]
fn a_parent_that_is_counted_in_the_whole_keeps_its_body() {
    let records = format!(
        "#1=IFCBEAM('beam',$,$,$,$,$,#100);#2=IFCREINFORCINGBAR('bar',$,$,$,$,$,#110);#3=IFCREINFORCINGBAR('other',$,$,$,$,$,#110);{FAMILY}{}{}",
        block(100, 3.0, 1.0, 2.0),
        block(110, 3.0, 0.01, 0.01)
    );
    assert_eq!(part_of(&records, "bar").0[&1]["lines"][0]["volume_m3"], 6.0);
}

#[test]
#[ignore = "needs IFCPASS_TEST_DATA"]
fn real_models_give_the_same_lines_in_total_and_in_part() {
    let scratch = Scratch::new();
    for path in test_files("corpus", &["ifc", "ifczip"]) {
        let model = path.to_str().unwrap();
        let whole = elements(&scratch, model, "off");
        let last_part = whole.values().rfind(|element| !element["parent"].is_null());
        let class = last_part.or(whole.values().next()).map(|element| element["ifc_class"].as_str().unwrap());
        for class in [None, class] {
            let selection = class.map(|class| ["--class", class]).into_iter().flatten();
            let run =
                scratch.run(&["extract", model, "-o", "part.ifc"].into_iter().chain(selection).collect::<Vec<_>>());
            assert_eq!(run.code, 0, "{}", run.stderr);
            Part::read(&scratch.read("part.ifc"));
            let part = elements(&scratch, "part.ifc", "off");
            for (step_id, element) in
                whole.iter().filter(|(_, one)| class.is_none_or(|class| one["ifc_class"] == class))
            {
                assert_eq!(part[step_id]["lines"], element["lines"], "#{step_id} of {model}");
            }
        }
    }
}
