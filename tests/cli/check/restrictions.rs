//! Simple values and restrictions.

use super::properties::{meets, single};
use super::{document, entity, facet, pattern, run, specification};

#[track_caller]
fn assert_divides(value: &str, accepted: &str, refused: &str) {
    assert!(meets(&single(accepted), "", value), "{value} should accept {accepted}");
    assert!(!meets(&single(refused), "", value), "{value} should refuse {refused}");
}

#[test]
fn the_models_value_decides_how_a_simple_value_is_read() {
    assert_divides("7", "IFCINTEGER(7)", "IFCLABEL('7.0')");
    assert_divides("7.0", "IFCREAL(7.)", "IFCINTEGER(7)");
    assert_divides("1.5e2", "IFCREAL(150.)", "IFCREAL(1.5)");
    assert_divides("true", "IFCBOOLEAN(.T.)", "IFCBOOLEAN(.F.)");
    assert_divides("TRUE", "IFCLABEL('TRUE')", "IFCBOOLEAN(.T.)");
    assert_divides("Bär &amp; co", r"IFCLABEL('B\S\dr & co')", "IFCLABEL('Bar & co')");
}

#[test]
fn reals_are_equal_within_a_millionth_plus_a_millionth_but_bounds_are_exact() {
    // 500 × 0.000001 + 0.000001 = 0.000501
    assert_divides("500", "IFCREAL(500.000501)", "IFCREAL(500.000502)");
    assert_divides("500", "IFCREAL(499.999499)", "IFCREAL(499.999498)");
    assert_divides(
        "<xs:enumeration value='0'/><xs:enumeration value='9'/>",
        "IFCREAL(-0.000001)",
        "IFCREAL(0.0000011)",
    );
    assert_divides("<xs:maxInclusive value='500'/>", "IFCREAL(500.)", "IFCREAL(500.0000001)");
}

#[test]
fn every_kind_of_limit_holds() {
    for (limit, edge, accepted, refused) in [
        ("minInclusive", "2", "IFCINTEGER(2)", "IFCINTEGER(1)"),
        ("minExclusive", "2", "IFCREAL(2.1)", "IFCREAL(2.)"),
        ("maxExclusive", "2", "IFCREAL(1.9)", "IFCLABEL('one')"),
        ("length", "2", "IFCLABEL('Øl')", "IFCLABEL('Ale')"),
        ("minLength", "2", "IFCLABEL('ab')", "IFCLABEL('a')"),
        ("maxLength", "2", "IFCLABEL('ab')", "IFCLABEL('abc')"),
        ("totalDigits", "3", "IFCREAL(-12.5)", "IFCREAL(12.25)"),
        ("fractionDigits", "1", "IFCREAL(100.5)", "IFCREAL(0.25)"),
    ] {
        assert_divides(&format!("<xs:{limit} value='{edge}'/>"), accepted, refused);
    }
}

#[test]
fn patterns_are_alternatives_for_text_only_and_other_parts_all_hold() {
    let either = pattern("[0-9]+") + &pattern("none");
    assert_divides(&either, "IFCLABEL('none')", "IFCINTEGER(12)");
    assert_divides(&(either + "<xs:maxLength value='2'/>"), "IFCLABEL('12')", "IFCLABEL('123')");
}

#[test]
fn dates_are_bounded_in_time() {
    let since = facet("attribute", &[("name", "EditionDate"), ("value", "<xs:minInclusive value='2020-06-01'/>")]);
    let ids = document(&specification(&entity("IFCCLASSIFICATION"), &since.replace("xs:string", "xs:date")));
    let code = |date| run("IFC4", &format!("#1=IFCCLASSIFICATION($,$,'{date}','S');"), &ids).code;
    assert_eq!(["2020-06-01", "2021-01-01", "2020-05-31", "last summer"].map(code), [0, 0, 1, 1]);
}
