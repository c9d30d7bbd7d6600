//! Which buildings an element belongs to, and for what share.

use std::sync::Arc;

use super::catalogue::Catalogue;
use super::facts::Facts;
use super::madaster_names::Declaration;
use super::meaning::Topic;
use super::quantities::plain_number;
use crate::finding::{Cause, Finding, Number};
use crate::takeoff::notes::Notes;
use crate::takeoff::rules::Rules;

/// Shares such as three of 33.3% are taken to mean the whole.
const ROUNDING: f64 = 0.0015;

#[derive(Debug, Clone, PartialEq)]
pub struct BuildingShare {
    pub number: Arc<str>,
    pub share: f64,
}

/// The shares add up to at most 1. What they leave is unassigned.
pub fn read(facts: &Facts<'_>, notes: &mut Notes) -> Vec<BuildingShare> {
    let mut texts =
        facts.declared_then(Declaration::BuildingNumbers, Topic::BuildingNumbers).filter_map(|fact| fact.text());
    let Some(text) = texts.next() else { return Vec::new() };
    let Parsed { shares, sum } = parse(&text);
    if (sum - 1.0).abs() > ROUNDING && !shares.is_empty() {
        notes.warn(Cause::BuildingShares { text: text.as_str().into(), sum: Number(sum) });
    }
    shares
}

struct Parsed {
    shares: Vec<BuildingShare>,
    /// What the shares added up to as written.
    sum: f64,
}

/// One entry of the list.
struct Written<'t> {
    number: &'t str,
    share: Option<f64>,
}

/// Numbers without a share divide what the others leave.
fn parse(text: &str) -> Parsed {
    let mut is_in_brackets = false;
    let entries = text.split(|character| {
        is_in_brackets = character == '(' || (is_in_brackets && character != ')');
        matches!(character, ',' | ';') && !is_in_brackets
    });
    let entries: Vec<Written<'_>> = entries.map(entry).filter(|own| !own.number.is_empty()).collect();
    let given: f64 = entries.iter().filter_map(|own| own.share).sum();
    let without_share = entries.iter().filter(|own| own.share.is_none()).count();
    let mut shares: Vec<BuildingShare> = Vec::new();
    for Written { number, share } in entries {
        let share = share.unwrap_or_else(|| (1.0 - given).max(0.0) / without_share as f64);
        match shares.iter_mut().find(|other| *other.number == *number) {
            Some(other) => other.share += share,
            None => shares.push(BuildingShare { number: number.into(), share }),
        }
    }
    let sum: f64 = shares.iter().map(|building| building.share).sum();
    if sum > 1.0 - ROUNDING {
        shares.iter_mut().for_each(|building| building.share /= sum);
    }
    Parsed { shares, sum }
}

/// Splits `A02 (70%)`. Brackets that hold no percentage are part of the number.
fn entry(text: &str) -> Written<'_> {
    let split = text.trim().strip_suffix(')').and_then(|text| text.trim_end().strip_suffix('%')?.rsplit_once('('));
    let with_share = split.and_then(|(number, percent)| {
        let percent = plain_number(percent).filter(|percent| *percent >= 0.0)?;
        Some(Written { number: number.trim(), share: Some(percent / 100.0) })
    });
    with_share.unwrap_or(Written { number: text.trim(), share: None })
}

pub fn check_used(rules: &Rules, catalogue: &Catalogue<'_>) -> Option<Finding> {
    let property = rules.building_property.as_ref()?.name().into();
    (!catalogue.has_given(Topic::BuildingNumbers)).then(|| Cause::UnusedBuildingProperty { property }.into())
}
