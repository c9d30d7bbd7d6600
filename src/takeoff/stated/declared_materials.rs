//! The materials in `Pset_Madaster`, which replace the element's material association.

use std::sync::Arc;

use super::facts::Facts;
use super::madaster_pset::{NAME, RATIO, text};
use super::materials::{Makeup, Materials, Part};
use super::quantities::plain_number;
use super::vocabulary::Topic;
use crate::takeoff::notes::Notes;
use crate::warning::{Notice, WarningCode};

pub fn read(facts: &Facts<'_>, notes: &mut Notes) -> Option<Arc<Materials>> {
    let (fact, text_of_names) = facts.filled(Topic::Madaster, &[NAME]).next()?;
    let names = text_of_names.split(';').map(str::trim).filter(|name| !name.is_empty());
    let mut parts: Vec<Part> = names.map(|name| Part { material: Some(name.into()), ..Part::default() }).collect();
    let mut makeup = Makeup::List;
    if let Some(ratios) = text(facts, RATIO) {
        let numbers = ratios
            .split(';')
            .filter(|ratio| !ratio.trim().is_empty())
            .map(|ratio| plain_number(ratio).filter(|ratio| *ratio >= 0.0));
        match numbers.collect::<Option<Vec<f64>>>().filter(|numbers| numbers.len() == parts.len()) {
            Some(numbers) => {
                let whole = if (numbers.iter().sum::<f64>() - 100.0).abs() < 1.0 { 100.0 } else { 1.0 };
                parts.iter_mut().zip(numbers).for_each(|(part, ratio)| part.share = Some(ratio / whole));
                makeup = Makeup::Shares;
            }
            None => {
                let cause = format!("{RATIO}: '{ratios}' is not one number for each name in '{text_of_names}'");
                notes.warn(Notice::new(WarningCode::InvalidMadasterValue, cause));
            }
        }
    }
    Materials::new(makeup, parts, fact.source()).map(Arc::new)
}
