//! A limit on the growth in carbon.

use std::str::FromStr;

use super::amounts::{Figure, differ};
use super::comparison::Diff;
use super::wording::{number, percent};

/// How much the final building's carbon (A1-A3) may grow, parsed from `2%`, `0.02`, `500kg` or `1.5t`.
#[derive(Debug, Clone, Copy)]
pub struct Gate {
    allowance: Allowance,
    figure: Figure,
}

#[derive(Debug, Clone, Copy)]
enum Allowance {
    Share(f64),
    Kg(f64),
}

impl Gate {
    /// The same limit, on known plus estimated carbon instead of on known carbon.
    #[must_use]
    pub fn with_estimates(self) -> Self {
        Self { figure: Figure::ExpectedGwp, ..self }
    }

    /// How the new version exceeds the limit, in a sentence. `None` if it passes.
    pub fn shortfall(self, diff: &Diff<'_>) -> Option<String> {
        let what = if self.figure == Figure::Gwp { "known carbon" } else { "known and estimated carbon" };
        let (old, new) = (diff.whole.old.amounts()[self.figure], diff.whole.new.amounts()[self.figure]);
        let (Some(old), Some(new)) = (old, new) else {
            let version = if new.is_none() { &diff.new.name } else { &diff.old.name };
            return Some(format!("{version} has no {what}, so its growth cannot be checked"));
        };
        let (allowed_kg, allowed) = match self.allowance {
            // Biogenic credits can make a total negative, and a share of it must still allow growth.
            Allowance::Share(share) => (share * old.abs(), percent(share)),
            Allowance::Kg(kg) => (kg, format!("{} kg CO₂e", number(kg))),
        };
        let is_exceeded = new > old + allowed_kg && differ(Some(new), Some(old + allowed_kg));
        is_exceeded.then(|| {
            let share = if old == 0.0 { String::new() } else { format!(" ({})", percent((new - old) / old.abs())) };
            format!("{what} grew by {} kg CO₂e{share}, and {allowed} is allowed", number(new - old))
        })
    }
}

impl FromStr for Gate {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim().to_lowercase();
        let digits = text.trim_end_matches(|c: char| c.is_alphabetic() || c == '%');
        // "1,000kg" is a tonne to some and a kilogram to others.
        if digits.trim().split_once(',').is_some_and(|(_, decimals)| decimals.len() == 3) {
            return Err("the comma may mark thousands or decimals; leave it out, or use a full stop".to_owned());
        }
        let amount = digits.trim().replace(',', ".").parse::<f64>().ok().filter(|amount| amount.is_finite());
        let allowance = match (amount, &text[digits.len()..]) {
            (Some(amount), "%") => Allowance::Share(amount / 100.0),
            // As for the gates of `convert`, a bare number above 1 is a percentage.
            (Some(amount), "") => Allowance::Share(if amount.abs() > 1.0 { amount / 100.0 } else { amount }),
            (Some(amount), "kg") => Allowance::Kg(amount),
            (Some(amount), "t") => Allowance::Kg(amount * 1000.0),
            _ => return Err("expected a share such as 2% or 0.02, or an amount such as 500kg or 1.5t".to_owned()),
        };
        Ok(Self { allowance, figure: Figure::Gwp })
    }
}
