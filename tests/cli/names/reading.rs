//! The criteria `term`, `combination` and `yields_to`, in the built-in database and in a user's.

use serde_json::{Value, json};

use crate::model::{Ifc, Report};

fn walls<'n>(names: impl Iterator<Item = &'n str>) -> Ifc {
    let mut model = Ifc::new();
    for name in names {
        model.wall("wall", &name.replace('\'', "''"), 1.0);
    }
    model
}

/// Asserts each name's product, where `-` is none.
#[track_caller]
fn assert_products(cases: &[(&str, &str)], convert: impl Fn(&Ifc) -> Report) {
    let report = convert(&walls(cases.iter().map(|(name, _)| *name)));
    let found: Vec<&str> = report.lines().map(|(_, line)| line["product"]["id"].as_str().unwrap_or("-")).collect();
    let wrong: Vec<_> = cases.iter().zip(&found).filter(|((_, expected), found)| expected != *found).collect();
    assert!(found.len() == cases.len() && wrong.is_empty(), "{wrong:?}");
}

#[track_caller]
fn assert_built_in(cases: &[(&str, &str)]) {
    assert_products(cases, |model| model.convert(&[]));
}

#[test]
fn what_a_name_denies_is_not_matched() {
    assert_built_in(&[
        ("Reinforced concrete", "concrete-reinforced"),
        ("Non-reinforced concrete", "concrete"),
        ("Concrete, not reinforced", "concrete"),
        ("Unreinforced concrete", "concrete"),
        ("Beton unbewehrt", "concrete"),
        ("Béton non armé", "concrete"),
        ("Calcestruzzo non armato", "concrete"),
        ("Concreto não armado", "concrete"),
        ("Beton niezbrojony", "concrete"),
        ("Бетон без армирования", "concrete"),
        ("Donatısız beton", "concrete"),
        ("無筋コンクリート", "concrete"),
        ("Non-galvanised steel", "steel"),
        ("No insulation", "-"),
        ("Oak effect", "-"),
    ]);
}

#[test]
fn what_a_thing_is_for_with_or_over_is_not_what_it_is() {
    assert_built_in(&[
        ("Substructure for concrete tiles", "-"),
        ("Timber posts with steel brackets", "wood"),
        ("Screed over insulation", "screed"),
        ("Подсистема под бетонную плитку", "-"),
        ("Beton karo için alt konstrüksiyon", "-"),
        ("コンクリート用下塗り", "-"),
        ("Insulation for roofs - EPS", "eps"),
        ("Concrete for footings C25/30", "concrete-c25-30"),
        ("Aluminium faced PIR", "pir"),
        ("EXT_MET_Steel", "steel"),
    ]);
}

#[test]
fn a_grade_is_a_whole_number() {
    assert_built_in(&[
        ("C24", "softwood"),
        ("C245", "steel"),
        ("С255-4", "steel"),
        ("C2450", "-"),
        ("C30", "concrete-c30-37"),
        ("TIMBER/C30", "wood"),
        ("C30混凝土", "concrete-c30-37"),
        ("beton_C30_37", "concrete-c30-37"),
        ("S355J2+N", "steel"),
        ("S3550", "-"),
        ("7c24e1", "-"),
        ("1.4571", "steel-stainless"),
        ("Wall 14571", "-"),
    ]);
}

#[test]
fn words_combine_in_any_order_inflection_and_script() {
    assert_built_in(&[
        ("Płyta z wełny skalnej", "stone-wool"),
        ("Плиты из каменной ваты", "stone-wool"),
        ("Akmens vata", "stone-wool"),
        ("Blocchi di calcestruzzo", "block-concrete"),
        ("Betoniharkko", "block-concrete"),
        ("混凝土砌块", "block-concrete"),
        ("ｺﾝｸﾘｰﾄﾌﾞﾛｯｸ", "block-concrete"),
        ("ALÇI SIVA", "gypsum-plaster"),
        ("Gipsputz", "gypsum-plaster"),
        ("Tile", "ceramic-tile"),
        ("Tile - Marble", "marble"),
        ("Stahlfaserbeton", "concrete"),
        ("Welna mineralna", "mineral-wool"),
        ("Tra", "wood"),
        ("Giunto tra pareti", "-"),
    ]);
}

#[test]
fn a_choice_of_languages_leaves_out_their_words_and_keeps_their_grammar() {
    let cases = [
        ("Cegła", "brick"),
        ("Płytki", "ceramic-tile"),
        ("Mattone", "-"),
        ("Piastrelle", "-"),
        ("Rete per beton", "-"),
    ];
    assert_products(&cases, |model| model.convert(&["--language", "pl"]));
}

fn own_database(more: &[Value]) -> Value {
    let criterion = |kind, text| json!({"type": kind, "text": text});
    let mut products = vec![
        json!({"id": "wall", "name": "W", "family": "block", "criteria": [criterion("combination", "hemp + unit/board")]}),
        json!({"id": "hemp", "name": "H", "family": "insulation", "criteria": [criterion("term", "konop*"), criterion("yields_to", "mortar")]}),
        json!({"id": "mix", "name": "M", "family": "mortar", "criteria": [criterion("term", "*mix"), criterion("unless", "demo")]}),
    ];
    products.extend_from_slice(more);
    json!({"ignore": ["sample"], "products": products})
}

#[test]
fn a_users_database_can_read_names_by_terms() {
    let cases = [
        ("Konopie", "hemp"),
        ("Bloczek konopny", "wall"),
        ("Konopna Premix", "mix"),
        ("Konopna Premix demo", "hemp"),
        ("Konopie sample", "-"),
        ("Rama dla konopi", "-"),
        ("Mixer", "-"),
    ];
    assert_products(&cases, |model| model.convert_with(&[own_database(&[])], &[]));
}

#[test]
fn the_other_criteria_come_first_and_know_no_grammar() {
    let plain = json!({"id": "plain", "name": "P", "criteria": [{"type": "ends_with", "text": "konopi"}]});
    let database = own_database(&[plain]);
    let cases = [("Rama dla konopi", "plain"), ("Bloczek z konopi", "plain"), ("Bez konopi", "plain")];
    assert_products(&cases, |model| model.convert_with(std::slice::from_ref(&database), &[]));
}

#[test]
fn explain_says_how_each_material_in_a_name_fared() {
    let model = walls(["Metal - steel brackets for Glass"].into_iter());
    let id = model.convert(&[]).0["elements"][0]["global_id"].as_str().unwrap().to_owned();
    let explanation = model.scratch().run(&["explain", "model.ifc", &id]).stdout;
    for line in
        ["of steel in builtin wins", "of metal in builtin loses: it gives way to 'steel'", "is set aside by 'for'"]
    {
        assert!(explanation.contains(line), "no {line:?} in {explanation}");
    }
}

#[test]
fn a_name_of_any_length_is_read_by_its_start() {
    assert_built_in(&[(&"Brick and steel ".repeat(20_000), "brick")]);
}
