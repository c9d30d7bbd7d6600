//! The Material, Entity, Attribute, Classification and PartOf facets.

use super::{applicable, entity, facet, failing, outcome, pattern, specification};

/// Wall 1 has a material, 2 layers, 3 constituents, 4 profiles, 5 a list, 6 only its type's, 7 its
/// own over its type's, 8 two associations and 9 none.
const MATERIALS: &str = "
    #1=IFCWALL('1');#2=IFCWALL('2');#3=IFCWALL('3');#4=IFCWALL('4');#5=IFCWALL('5');
    #6=IFCWALL('6');#7=IFCWALL('7');#8=IFCWALL('8');#9=IFCWALL('9');
    #10=IFCWALLTYPE('t');#11=IFCRELDEFINESBYTYPE('r',$,$,$,(#6,#7),#10);
    #20=IFCMATERIAL('CON25',$,'concrete');#21=IFCMATERIAL('Oak',$,'wood');#22=IFCMATERIAL('S235',$,$);
    #30=IFCMATERIALLAYER(#20,0.2,$,'Core',$,'LoadBearing',$);#31=IFCMATERIALLAYER($,0.05,$,'Cavity',$,$,$);
    #32=IFCMATERIALLAYERSET((#30,#31),'Cavity wall',$);#33=IFCMATERIALLAYERSETUSAGE(#32,.AXIS2.,.POSITIVE.,0.,$);
    #40=IFCMATERIALCONSTITUENT('Frame',$,#21,$,'Lining');#41=IFCMATERIALCONSTITUENTSET($,$,(#40));
    #50=IFCMATERIALPROFILE('HEA 200',$,#22,$,$,'Section');#51=IFCMATERIALPROFILESET($,$,(#50),$);
    #52=IFCMATERIALPROFILESETUSAGE(#51,$,$);#60=IFCMATERIALLIST((#21,#22));
    #70=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#1,#10,#8),#20);#71=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#2),#33);
    #72=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#3),#41);#73=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#4),#52);
    #74=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#5),#60);#75=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#7,#8),#21);";

#[test]
fn a_material_is_met_by_any_name_or_category_in_the_association() {
    for (value, walls) in [
        ("CON25", &[1, 2, 6, 8][..]),
        ("con25", &[]),
        (&pattern("CON[0-9]{2}"), &[1, 2, 6, 8]),
        (&pattern("CON"), &[]),
        ("wood", &[3, 5, 7, 8]),
        ("Cavity", &[2]),
        ("LoadBearing", &[2]),
        ("Cavity wall", &[2]),
        ("Frame", &[3]),
        ("Lining", &[3]),
        ("HEA 200", &[4]),
        ("Section", &[4]),
        ("<xs:enumeration value='S235'/><xs:enumeration value='Core'/>", &[2, 4, 5]),
    ] {
        let facets = entity("IFCWALL") + &facet("material", &[("value", value)]);
        assert_eq!(applicable("IFC4", MATERIALS, &facets), walls, "{value}");
    }
}

#[test]
fn a_material_is_required_optional_or_prohibited() {
    let oak = [("value", "Oak")];
    assert_eq!(failing(MATERIALS, "IFCWALL", "<material/>"), [9]);
    assert_eq!(failing(MATERIALS, "IFCWALL", &facet("material", &oak)), [1, 2, 4, 6, 9]);
    assert_eq!(failing(MATERIALS, "IFCWALL", &facet("material cardinality='optional'", &oak)), [1, 2, 4, 6]);
    assert_eq!(failing(MATERIALS, "IFCWALL", &facet("material cardinality='prohibited'", &oak)), [3, 5, 7, 8]);
}

#[test]
fn a_material_alone_applies_to_types_too() {
    assert_eq!(applicable("IFC4", MATERIALS, &facet("material", &[("value", "concrete")])), [1, 2, 6, 8, 10]);
}

#[test]
fn an_entity_is_its_exact_class() {
    let records = "#1=IFCWALL('1');#2=IFCWALLSTANDARDCASE('2');#3=ifcslab('3');";
    assert_eq!(applicable("IFC4", records, &entity("IFCWALL")), [1]);
    assert_eq!(applicable("IFC4", records, &entity(&pattern("IFC(WALLS|SLAB).*"))), [2, 3]);
    assert_eq!(failing(records, &pattern("IFCWALL.*"), &entity("IFCWALL")), [2]);
}

#[test]
fn in_ifc2x3_a_type_stands_for_the_class_that_ifc4_added() {
    let records = "#1=IFCFLOWMOVINGDEVICE('1');#2=IFCFLOWMOVINGDEVICE('2');#3=IFCPUMPTYPE('3');
        #4=IFCRELDEFINESBYTYPE('r',$,$,$,(#1),#3);
        #5=IFCMEMBER('5');#6=IFCBEAMTYPE('6');#7=IFCRELDEFINESBYTYPE('r',$,$,$,(#5),#6);";
    assert_eq!(applicable("IFC2X3", records, &entity("IFCPUMP")), [1]);
    assert_eq!(applicable("IFC2X3", records, &entity("IFCBEAM")), [0; 0]);
    assert_eq!(applicable("IFC4", records, &entity("IFCPUMP")), [0; 0]);
}

#[test]
fn a_predefined_type_is_the_types_else_the_objects_own() {
    let records = "#1=IFCSLAB('1',$,$,$,$,$,$,$,.ROOF.);#2=IFCSLAB('2',$,$,$,'Deck',$,$,$,.USERDEFINED.);
        #3=IFCSLAB('3');#4=IFCSLAB('4',$,$,$,$,$,$,$,.ROOF.);#5=IFCSLAB('5',$,$,$,'Deck',$,$,$,.FLOOR.);
        #10=IFCSLABTYPE('t',$,$,$,$,$,$,$,'Deck',.USERDEFINED.);#11=IFCRELDEFINESBYTYPE('r',$,$,$,(#3),#10);
        #12=IFCSLABTYPE('u',$,$,$,$,$,$,$,$,.NOTDEFINED.);#13=IFCRELDEFINESBYTYPE('r',$,$,$,(#4),#12);";
    for (predefined, slabs) in [("ROOF", [1, 4]), ("Deck", [2, 3]), ("USERDEFINED", [2, 3])] {
        let slab = facet("entity", &[("name", "IFCSLAB"), ("predefinedType", predefined)]);
        assert_eq!(applicable("IFC4", records, &slab), slabs, "{predefined}");
    }
}

#[test]
fn an_attribute_must_be_filled_and_only_null_is_absent() {
    let records = "#1=IFCWALL('1',$,'A');#2=IFCWALL('2',$,'');#3=IFCWALL('3',$,$,'A');#4=IFCWALL('4',$,'A ');";
    let named_a = [("name", "Name"), ("value", "A")];
    assert_eq!(failing(records, "IFCWALL", &facet("attribute", &named_a[..1])), [2, 3]);
    assert_eq!(failing(records, "IFCWALL", &facet("attribute", &named_a)), [2, 3, 4]);
    assert_eq!(failing(records, "IFCWALL", &facet("attribute cardinality='optional'", &named_a)), [2, 4]);
    assert_eq!(failing(records, "IFCWALL", &facet("attribute cardinality='prohibited'", &named_a)), [1]);
    assert_eq!(
        applicable("IFC4", records, &facet("attribute", &[("name", &pattern("Name|Desc.*")), ("value", "A")])),
        [1, 3]
    );
}

#[test]
fn an_attribute_that_is_a_length_is_compared_in_metres() {
    let records = "#1=IFCDOOR('1',$,$,$,$,$,$,$,2100.,900.);#2=IFCDOOR('2',$,$,$,$,$,$,$,2100.,700.);
        #3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#4=IFCUNITASSIGNMENT((#3));#5=IFCPROJECT('p',$,$,$,$,$,$,$,#4);";
    let wide = facet("attribute", &[("name", "OverallWidth"), ("value", "<xs:minInclusive value='0.85'/>")]);
    assert_eq!(failing(records, "IFCDOOR", &wide), [2]);
}

/// Wall 1 has SfB 21.1 under 21. Wall 2 has its type's SfB 22 and Din 331, and 3 overrides the first with 21.1.
const CLASSIFIED: &str = "
    #1=IFCWALL('1');#2=IFCWALL('2');#3=IFCWALL('3');#4=IFCWALL('4');#5=IFCMATERIAL('Oak');
    #10=IFCWALLTYPE('t');#11=IFCRELDEFINESBYTYPE('r',$,$,$,(#2,#3),#10);
    #20=IFCCLASSIFICATION($,$,$,'SfB');#21=IFCCLASSIFICATIONREFERENCE($,'21',$,#20);
    #22=IFCCLASSIFICATIONREFERENCE($,'21.1',$,#21);#23=IFCCLASSIFICATIONREFERENCE($,'22',$,#20);
    #24=IFCCLASSIFICATION($,$,$,'Din');#25=IFCCLASSIFICATIONREFERENCE($,'331',$,#24);
    #30=IFCRELASSOCIATESCLASSIFICATION('r',$,$,$,(#1,#3),#22);#31=IFCRELASSOCIATESCLASSIFICATION('r',$,$,$,(#10),#23);
    #32=IFCRELASSOCIATESCLASSIFICATION('r',$,$,$,(#10),#25);#33=IFCEXTERNALREFERENCERELATIONSHIP($,$,#25,(#5));";

#[test]
fn a_classification_needs_its_code_and_its_system_in_one_reference() {
    for (code, system, instances) in
        [("21", "SfB", &[1, 3][..]), ("22", "SfB", &[2, 10]), ("331", "Din", &[2, 3, 5, 10]), ("331", "SfB", &[])]
    {
        let classified = facet("classification", &[("value", code), ("system", system)]);
        assert_eq!(applicable("IFC4", CLASSIFIED, &classified), instances, "{code} in {system}");
    }
    assert_eq!(failing(CLASSIFIED, "IFCWALL", &facet("classification", &[("system", "Din")])), [1, 4]);
    assert_eq!(
        failing(CLASSIFIED, "IFCWALL", &facet("classification cardinality='optional'", &[("system", "Din")])),
        [1]
    );
}

/// The storey holds wall 3, a space with chair 5, and an assembly whose beam 7 nests bolt 8. Door 10
/// fills opening 9 in the wall. The beam is in a system.
const BUILDING: &str = "
    #1=IFCBUILDING('1');#2=IFCBUILDINGSTOREY('2');#3=IFCWALL('3');#4=IFCSPACE('4');#5=IFCFURNITURE('5');
    #6=IFCELEMENTASSEMBLY('6');#7=IFCBEAM('7');#8=IFCMECHANICALFASTENER('8');#9=IFCOPENINGELEMENT('9');
    #10=IFCDOOR('10');#11=IFCSYSTEM('11');
    #20=IFCRELAGGREGATES('r',$,$,$,#1,(#2));#21=IFCRELAGGREGATES('r',$,$,$,#2,(#4));
    #22=IFCRELAGGREGATES('r',$,$,$,#6,(#7));#23=IFCRELNESTS('r',$,$,$,#7,(#8));
    #24=IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(#3,#6),#2);#25=IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(#5),#4);
    #26=IFCRELVOIDSELEMENT('r',$,$,$,#3,#9);#27=IFCRELFILLSELEMENT('r',$,$,$,#9,#10);
    #28=IFCRELASSIGNSTOGROUP('r',$,$,$,(#7),$,#11);";

fn part_of(attributes: &str, whole: &str) -> String {
    format!("<partOf {attributes}>{}</partOf>", entity(whole))
}

#[test]
fn part_of_follows_only_its_relation_to_any_depth() {
    for (relation, whole, parts) in [
        ("relation='IFCRELAGGREGATES'", "IFCBUILDING", &[2, 4][..]),
        ("relation='IFCRELNESTS'", "IFCBEAM", &[8]),
        ("relation='IFCRELASSIGNSTOGROUP'", "IFCSYSTEM", &[7]),
        ("relation='IFCRELCONTAINEDINSPATIALSTRUCTURE'", "IFCBUILDINGSTOREY", &[3, 6, 7, 8, 9, 10]),
        ("relation='IFCRELVOIDSELEMENT IFCRELFILLSELEMENT'", "IFCWALL", &[9, 10]),
        ("", "IFCBUILDING", &[2, 3, 4, 5, 6, 7, 8, 9, 10]),
    ] {
        assert_eq!(applicable("IFC4", BUILDING, &part_of(relation, whole)), parts, "{relation}");
    }
    assert_eq!(failing(BUILDING, "IFCBEAM", &part_of("cardinality='prohibited'", "IFCSYSTEM")), [7]);
}

#[test]
fn part_of_says_what_the_instance_is_part_of_instead() {
    let contained = part_of("relation='IFCRELCONTAINEDINSPATIALSTRUCTURE'", "IFCBUILDINGSTOREY");
    let outcome = outcome("IFC4", BUILDING, &specification(&entity("IFCFURNITURE"), &contained));
    assert_eq!(outcome["requirements"][0]["failures"][0]["found"], "contained in IFCSPACE #4");
}

#[test]
fn part_of_survives_a_long_cycle() {
    const LENGTH: u64 = 30_000;
    let link = |id: u64| {
        format!("#{id}=IFCBEAM('b');#{}=IFCRELAGGREGATES('r',$,$,$,#{id},(#{}));\n", id + LENGTH, id % LENGTH + 1)
    };
    let records: String = (1..=LENGTH).map(link).collect();
    assert_eq!(failing(&records, "IFCBEAM", &part_of("", "IFCBEAM")), [0; 0]);
    assert_eq!(failing(&records, "IFCBEAM", &part_of("", "IFCSITE")).len(), LENGTH as usize);
}
