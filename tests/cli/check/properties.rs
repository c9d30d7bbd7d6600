//! The Property facet, and units.

use super::{applicable, facet, failing, pattern};

/// Millimetres, grams, degrees, degrees Celsius and grams per litre. Unit 110 is the foot.
const UNITS: &str = "
    #100=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#101=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);
    #102=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);#103=IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.);
    #104=IFCDERIVEDUNITELEMENT(#101,1);#105=IFCDERIVEDUNITELEMENT(#103,-1);#106=IFCDERIVEDUNIT((#104,#105),.MASSDENSITYUNIT.,$);
    #107=IFCUNITASSIGNMENT((#100,#101,#102,#103,#106));#108=IFCPROJECT('p',$,$,$,$,$,$,$,#107);
    #109=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(304.8),#100);#110=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'foot',#109);
    #111=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(2.),#112);#112=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'loop',#111);";

/// Whether a wall whose set `S` holds one property `P` meets a facet with these attributes and this value.
#[track_caller]
pub fn meets(property: &str, attributes: &str, value: &str) -> bool {
    let set = if property.starts_with("IFCQUANTITY") {
        "IFCELEMENTQUANTITY('s',$,'S',$,$,"
    } else {
        "IFCPROPERTYSET('s',$,'S',$,"
    };
    let records =
        format!("{UNITS}#1=IFCWALL('1');#2={property};#3={set}(#2));#4=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#3);");
    let parameters = [("propertySet", "S"), ("baseName", "P"), ("value", value)];
    let parameters = &parameters[..if value.is_empty() { 2 } else { 3 }];
    failing(&records, "IFCWALL", &facet(&format!("property {attributes}"), parameters)).is_empty()
}

pub fn single(value: &str) -> String {
    format!("IFCPROPERTYSINGLEVALUE('P',$,{value},$)")
}

#[test]
fn measures_are_compared_in_si_units() {
    for (property, si, unconverted) in [
        (single("IFCPOSITIVELENGTHMEASURE(250.)"), "0.25", "250"),
        (single("IFCLENGTHMEASURE(250)"), "0.25", "250"),
        (single("IFCMASSMEASURE(1500.)"), "1.5", "1500"),
        (single("IFCTHERMODYNAMICTEMPERATUREMEASURE(20.)"), "293.15", "20"),
        (single("IFCMASSDENSITYMEASURE(2400.)"), "2400", "2.4"),
        ("IFCPROPERTYSINGLEVALUE('P',$,IFCLENGTHMEASURE(10.),#110)".to_owned(), "3.048", "0.01"),
        ("IFCQUANTITYVOLUME('P',$,$,500.)".to_owned(), "0.5", "500"),
    ] {
        assert!(meets(&property, "", si), "{property}");
        assert!(!meets(&property, "", unconverted), "{property}");
    }
}

#[test]
fn conversion_does_not_push_a_value_over_a_bound() {
    assert!(meets(&single("IFCLENGTHMEASURE(700.)"), "", "<xs:maxInclusive value='0.7'/>"));
    assert!(!meets(&single("IFCLENGTHMEASURE(700.)"), "", "<xs:minExclusive value='0.7'/>"));
}

#[test]
fn a_value_in_a_circular_unit_is_present_but_equals_nothing() {
    let property = "IFCPROPERTYSINGLEVALUE('P',$,IFCLENGTHMEASURE(1.),#112)";
    assert!(meets(property, "", ""));
    assert!(!meets(property, "", "<xs:minInclusive value='0'/>"));
}

#[test]
fn the_data_type_must_be_the_very_one() {
    assert!(meets(&single("IFCLABEL('x')"), "dataType='IFCLABEL'", ""));
    assert!(!meets(&single("IFCLABEL('x')"), "dataType='IFCTEXT'", ""));
    assert!(meets("IFCQUANTITYWEIGHT('P',$,$,1.)", "dataType='IFCMASSMEASURE'", ""));
    assert!(!meets("IFCQUANTITYAREA('P',$,$,1.)", "dataType='IFCMASSMEASURE'", ""));
}

#[test]
fn what_says_nothing_is_absent() {
    for property in
        [single("$"), single("IFCLABEL('')"), single("IFCLOGICAL(.U.)"), "IFCCOMPLEXPROPERTY('P',$,'u',())".to_owned()]
    {
        assert!(!meets(&property, "", ""), "{property}");
        assert!(meets(&property, "cardinality='optional'", "x"), "{property}");
        assert!(meets(&property, "cardinality='prohibited'", ""), "{property}");
    }
    assert!(meets(&single("IFCBOOLEAN(.F.)"), "", ""));
    assert!(!meets(&single("IFCLABEL('y')"), "cardinality='optional'", "x"));
}

#[test]
fn of_several_values_one_must_be_equal_but_all_within_a_range() {
    let (one_to_three, up_to_two) =
        ("<xs:minInclusive value='1'/><xs:maxInclusive value='3'/>", "<xs:maxInclusive value='2'/>");
    for property in [
        "IFCPROPERTYLISTVALUE('P',$,(IFCREAL(1.),IFCREAL(3.)),$)",
        "IFCPROPERTYENUMERATEDVALUE('P',$,(IFCREAL(1.),IFCREAL(3.)),$)",
        "IFCPROPERTYBOUNDEDVALUE('P',$,IFCLENGTHMEASURE(3000.),IFCLENGTHMEASURE(1000.),$,$)",
        "IFCPROPERTYTABLEVALUE('P',$,(IFCREAL(1.)),(IFCLENGTHMEASURE(3000.)),$,$,$,$)",
    ] {
        assert_eq!(
            ["3", "2", one_to_three, up_to_two].map(|value| meets(property, "", value)),
            [true, false, true, false],
            "{property}"
        );
    }
    let open_below = "IFCPROPERTYBOUNDEDVALUE('P',$,IFCREAL(2.),$,$,$)";
    assert_eq!([up_to_two, one_to_three].map(|value| meets(open_below, "", value)), [true, false]);
}

/// The type says A = x and B = x. Wall 2 overrides A, and wall 3 has a second set without it.
const INHERITED: &str = "
    #1=IFCWALL('1');#2=IFCWALL('2');#3=IFCWALL('3');
    #10=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('x'),$);#11=IFCPROPERTYSINGLEVALUE('B',$,IFCLABEL('x'),$);
    #12=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('y'),$);
    #20=IFCPROPERTYSET('s',$,'Set1',$,(#10,#11));#21=IFCWALLTYPE('t',$,$,$,$,(#20));
    #22=IFCRELDEFINESBYTYPE('r',$,$,$,(#1,#2,#3),#21);
    #23=IFCPROPERTYSET('s',$,'Set1',$,(#12));#24=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#2),#23);
    #25=IFCPROPERTYSET('s',$,'Set2',$,(#11));#26=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#3),#25);";

#[test]
fn an_own_property_hides_the_types_and_all_that_match_must_be_right() {
    for (set, name, walls) in
        [("Set1", "A", &[2][..]), ("Set1", "B", &[]), ("Set1", &pattern("A|B"), &[2]), (&pattern("Set."), "A", &[2, 3])]
    {
        let property = facet("property", &[("propertySet", set), ("baseName", name), ("value", "x")]);
        assert_eq!(failing(INHERITED, "IFCWALL", &property), walls, "{set}.{name}");
    }
}

#[test]
fn materials_profiles_and_predefined_sets_have_properties() {
    let records = "#1=IFCMATERIAL('Oak');#2=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);#3=IFCDOOR('3');
        #10=IFCPROPERTYSINGLEVALUE('PanelOperation',$,IFCLABEL('SLIDING'),$);
        #11=IFCMATERIALPROPERTIES('S',$,(#10),#1);#12=IFCPROFILEPROPERTIES('S',$,(#10),#2);
        #13=IFCDOORPANELPROPERTIES('s',$,'S',$,$,.SLIDING.,$,.LEFT.,$);#14=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#3),#13);";
    let sliding = facet("property", &[("propertySet", "S"), ("baseName", "PanelOperation"), ("value", "SLIDING")]);
    assert_eq!(applicable("IFC4", records, &sliding), [1, 2, 3]);
}

/// Wall 1 has `Asbestos` in one of its two sets, and wall 2 has only the other set.
const TWO_SETS: &str = "#1=IFCWALL('1',$,'Old','Sound');#2=IFCWALL('2',$,'New','Sound');
    #3=IFCPROPERTYSINGLEVALUE('Asbestos',$,IFCLABEL('yes'),$);#4=IFCPROPERTYSET('a',$,'Survey',$,(#3));
    #5=IFCPROPERTYSINGLEVALUE('Colour',$,IFCLABEL('red'),$);#6=IFCPROPERTYSET('b',$,'Finish',$,(#5));
    #7=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#4);#8=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1,#2),#6);";

#[test]
fn one_hit_of_a_pattern_is_enough_to_apply_and_to_break_a_prohibition() {
    let any = pattern(".*");
    let in_any_set = [("propertySet", any.as_str()), ("baseName", "Asbestos")];
    let under_any_name = [("propertySet", any.as_str()), ("baseName", &any), ("value", "yes")];
    let in_any_attribute = [("name", any.as_str()), ("value", "Old")];
    for (kind, parameters) in
        [("property", &in_any_set[..]), ("property", &under_any_name), ("attribute", &in_any_attribute)]
    {
        assert_eq!(failing(TWO_SETS, "IFCWALL", &facet(&format!("{kind} cardinality='prohibited'"), parameters)), [1]);
        assert_eq!(applicable("IFC4", TWO_SETS, &facet(kind, parameters)), [1]);
        assert_eq!(failing(TWO_SETS, "IFCWALL", &facet(kind, parameters)), [1, 2]);
    }
}

#[test]
fn attributes_are_converted_by_their_type_in_the_schema() {
    for (record, class, attribute, si) in [
        ("IFCTENDON('1',$,$,$,$,$,$,$,$,$,$,$,$,$,$,4.,$)", "IFCTENDON", "AnchorageSlip", "0.004"),
        ("IFCTENDON('1',$,$,$,$,$,$,$,$,$,$,$,$,$,0.2,$,$)", "IFCTENDON", "FrictionCoefficient", "0.2"),
        ("IFCTSHAPEPROFILEDEF(.AREA.,$,$,80.,$,$,$,$,$,$,$,$)", "IFCTSHAPEPROFILEDEF", "Depth", "0.08"),
        ("IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,300.,200.,100.,50.)", "IFCTRAPEZIUMPROFILEDEF", "TopXOffset", "0.05"),
    ] {
        let requirement = facet("attribute", &[("name", attribute), ("value", si)]);
        assert!(failing(&format!("{UNITS}#1={record};"), class, &requirement).is_empty(), "{attribute}");
    }
}
