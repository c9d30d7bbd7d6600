//! The built-in IDS.

use serde_json::{Value, json};

use crate::harness::{Run, Scratch, step_file};

fn check(schema: &str, records: &str, flags: &[&str]) -> Run {
    Scratch::new()
        .run_with_input(&[&["check", "-", "--ids", "builtin"], flags].concat(), step_file(schema, records).as_bytes())
}

/// The identifiers of the specifications that fail.
fn gaps_in(run: &Run) -> Vec<String> {
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let failed = report["models"][0]["specifications"].as_array().unwrap().iter().filter(|one| one["passed"] == false);
    failed.map(|one| one["identifier"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn the_builtin_ids_names_each_gap_in_a_model() {
    let ready = "#1=IFCWALL('1');#2=IFCBUILDINGSTOREY('2');#3=IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(#1),#2);
        #4=IFCMATERIAL('Brick');#5=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#1),#4);
        #6=IFCQUANTITYVOLUME('NetVolume',$,$,2.);#7=IFCELEMENTQUANTITY('q',$,'Qto_WallBaseQuantities',$,$,(#6));
        #8=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#7);#9=IFCCLASSIFICATION($,$,$,'NL/SfB');
        #10=IFCCLASSIFICATIONREFERENCE($,'21.11',$,#9);#11=IFCRELASSOCIATESCLASSIFICATION('r',$,$,$,(#1),#10);
        #12=IFCPROPERTYSINGLEVALUE('GTIN',$,IFCLABEL('8712345678906'),$);#13=IFCPROPERTYSET('s',$,'Pset_Madaster',$,(#12));
        #14=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#13);";
    for (from, to, gaps) in [
        ("Brick", "Oak", &[][..]),
        ("IFCWALL", "IFCANNOTATION", &["elements"]),
        ("Brick", " <Unnamed>", &["material"]),
        ("Brick", "  ", &["material"]),
        ("$,2.)", "$,-2.)", &["volume"]),
        ("21.11", "", &["classification"]),
        ("IFCBUILDINGSTOREY", "IFCSITE", &["storey"]),
        ("8712345678906", "8.71E+12", &["gtin"]),
    ] {
        let run = check("IFC4", &ready.replace(from, to), &[]);
        assert_eq!(gaps_in(&run), gaps, "{to}");
        assert_eq!(run.stderr, "");
    }
}

#[test]
fn services_furniture_and_civil_works_are_asked_too() {
    for (schema, class, gaps) in [
        ("IFC2X3", "IFCFLOWSEGMENT", &["material", "classification", "storey", "length"][..]),
        ("IFC2X3", "IFCFLOWTERMINAL", &["material", "classification", "storey"]),
        ("IFC2X3", "IFCFURNISHINGELEMENT", &["material", "classification", "storey"]),
        ("IFC4", "IFCBOILER", &["material", "classification", "storey"]),
        ("IFC4", "IFCMECHANICALFASTENER", &["material", "storey"]),
        ("IFC4X3_ADD2", "IFCKERB", &["material", "volume", "classification", "storey"]),
        ("IFC4X3_ADD2", "IFCEARTHWORKSFILL", &["material", "volume", "classification"]),
    ] {
        assert_eq!(gaps_in(&check(schema, &format!("#1={class}('1');"), &[])), gaps, "{class}");
    }
}

#[test]
fn what_applied_to_nothing_is_said_in_every_format() {
    let report = |format| check("IFC4", "#1=IFCBOILER('1');", &["--format", format]).stdout;
    let json: Value = serde_json::from_str(&report("json")).unwrap();
    let idle = json!(["Solid elements state their volume", "Pipes, ducts and cables state their length"]);
    assert_eq!(json["models"][0]["applied_to_nothing"], idle);
    assert!(report("summary").contains("none  Solid elements state their volume: applies to nothing"));
    assert!(report("html").contains("4 of 7 specifications pass, 2 of them by applying to nothing"));
    assert_eq!(report("junit").matches("<skipped ").count(), 2);
}
