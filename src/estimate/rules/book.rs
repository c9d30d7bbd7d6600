//! The rules in the order in which they are tried: the user's new ones, and then the built-in ones.

use std::sync::Arc;

use super::criteria::Criteria;
use super::products::Products;
use super::read::{Field, Written};
use super::rule::Rule;
use crate::database::{Database, RawRule};
use crate::error::Error;
use crate::estimate::evidence::{Kinds, Vocabulary};
use crate::input::closest;
use crate::memo::Memo;
use crate::tsv;

/// Fields that are for the reader. Any other unknown one is refused, since a misspelt criterion would widen its rule.
const REMARKS: &[&str] = &["note", "notes", "remark", "remarks", "comment", "comments"];

pub struct RuleBook {
    rules: Vec<Rule>,
    /// The places of the rules that admit a set of kinds. That is a few dozen.
    admitting: Memo<Kinds, Arc<[usize]>>,
}

/// What one of the user's rules does to the book.
enum Change {
    Add(Rule),
    /// Takes the place of a built-in rule, or with `None` removes it.
    Replace {
        place: usize,
        rule: Option<Rule>,
    },
    /// An earlier database has a rule of this id, or it is turned off.
    Nothing,
}

impl RuleBook {
    /// The built-in rules are there if the built-in products are. The errors are those of all the user's rules.
    pub fn read(databases: &[Database], vocabulary: &Vocabulary, products: &Products) -> Result<Self, Vec<Error>> {
        let mut builtin: Vec<Written<'_>> = builtin().filter(|_| products.has_builtin()).collect();
        restore(&mut builtin, databases);
        let read = |written: &Written<'_>| {
            let rule = written.read(vocabulary, products);
            Some(rule.unwrap_or_else(|cause| panic!("a test reads the built-in rules: {cause}")))
        };
        let mut kept: Vec<Option<Rule>> = builtin.iter().map(read).collect();
        let (mut rules, mut errors, mut earlier) = (Vec::new(), Vec::new(), Vec::new());
        for database in databases {
            let from_other_databases = earlier.len();
            for raw in &database.estimate_rules {
                let change = written(raw).and_then(|own| {
                    let id = own.get(Field::Rule);
                    let first = earlier.iter().position(|other| *other == id);
                    earlier.push(id);
                    let change = match first {
                        Some(first) if first >= from_other_databases => Err("it is there twice".to_owned()),
                        Some(_) => Ok(Change::Nothing),
                        None => change(own, &builtin, vocabulary, products),
                    };
                    change.map_err(|cause| format!("estimate rule '{id}': {cause}"))
                });
                match change {
                    Ok(Change::Add(rule)) => rules.push(rule),
                    Ok(Change::Replace { place, rule }) => kept[place] = rule,
                    Ok(Change::Nothing) => {}
                    Err(cause) => errors.push(Error::at(&database.file, raw.line, cause)),
                }
            }
        }
        rules.extend(kept.into_iter().flatten());
        if errors.is_empty() { Ok(Self { rules, admitting: Memo::default() }) } else { Err(errors) }
    }

    /// The rules that a line of these kinds may fit, in order.
    pub fn admitting(&self, kinds: Kinds) -> impl Iterator<Item = &Rule> {
        let find = || (0..self.rules.len()).filter(|place| self.rules[*place].criteria.admit(kinds)).collect();
        let places = self.admitting.get(&kinds, find);
        (0..places.len()).map(move |at| &self.rules[places[at]])
    }
}

/// The table's columns are the first of [`Field::ALL`], in that order.
fn builtin<'t>() -> impl Iterator<Item = Written<'t>> {
    let rows = tsv::rows(include_str!("../tables/rules.tsv")).skip(1);
    rows.map(|fields| Written { fields, decimal_mark: Some('.'), is_own: false })
}

/// Puts back each retired rule that a database names, at its place among the others.
fn restore(builtin: &mut Vec<Written<'_>>, databases: &[Database]) {
    let raw = databases.iter().flat_map(|database| &database.estimate_rules);
    let named: Vec<&str> = raw.filter_map(|raw| Some(written(raw).ok()?.get(Field::Rule))).collect();
    for [before, fields @ ..] in tsv::rows::<{ Field::ALL.len() + 1 }>(include_str!("../tables/retired.tsv")) {
        let retired = Written { fields, decimal_mark: Some('.'), is_own: false };
        let place = builtin.iter().position(|rule| rule.get(Field::Rule) == before);
        if let Some(place) = place.filter(|_| named.contains(&retired.get(Field::Rule))) {
            builtin.insert(place, retired);
        }
    }
}

fn written(raw: &RawRule) -> Result<Written<'_>, String> {
    let mut written = Written { fields: [""; Field::ALL.len()], decimal_mark: raw.decimal_mark, is_own: true };
    let is_remark = |name: &str| REMARKS.iter().any(|remark| remark.eq_ignore_ascii_case(name));
    for field in raw.fields.iter().filter(|field| !is_remark(&field.name)) {
        let known: Field = field.name.parse().map_err(|cause| format!("an estimate rule has an {cause}"))?;
        written.fields[known as usize] = &field.cell.text;
        // A number that is stored as one is written with a point.
        if field.cell.number.is_some() && field.cell.text.contains('.') {
            written.decimal_mark = Some('.');
        }
    }
    if written.get(Field::Rule).is_empty() {
        return Err("an estimate rule has no name in 'rule'".to_owned());
    }
    Ok(written)
}

fn change<'t>(
    own: Written<'t>,
    builtin: &[Written<'t>],
    vocabulary: &Vocabulary,
    products: &Products,
) -> Result<Change, String> {
    let (id, is_off) = (own.get(Field::Rule), own.flag(Field::Off)?);
    if let Some(place) = builtin.iter().position(|other| other.get(Field::Rule) == id) {
        let rule = if is_off { None } else { Some(own.over(&builtin[place]).read(vocabulary, products)?) };
        return Ok(Change::Replace { place, rule });
    }
    if own.criteria(vocabulary, products)? == Criteria::default() {
        let guess = closest(id, builtin.iter().map(|other| other.get(Field::Rule)));
        let hint = match guess {
            Some(guess) => format!(" (did you mean '{guess}'?)"),
            None if builtin.is_empty() => " (add --db builtin for those)".to_owned(),
            None => String::new(),
        };
        return Err(format!("it has no criterion, and is no built-in rule{hint}"));
    }
    if is_off { Ok(Change::Nothing) } else { own.read(vocabulary, products).map(Change::Add) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_has_the_columns_in_order() {
        let header: [&str; Field::Excess as usize + 1] = tsv::rows(include_str!("../tables/rules.tsv")).next().unwrap();
        assert!(header.iter().zip(Field::ALL).all(|(column, field)| *column == field.name()), "{header:?}");
    }

    #[test]
    fn each_built_in_rule_has_its_own_id_and_each_figure_a_source() {
        let mut ids = std::collections::BTreeSet::new();
        for rule in builtin() {
            let id = rule.get(Field::Rule);
            assert!(ids.insert(id), "{id} is there twice");
            assert_eq!(rule.get(Field::Value).is_empty(), rule.get(Field::Source).is_empty(), "{id}");
        }
    }
}
