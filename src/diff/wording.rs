//! The numbers and titles that the summary, the page and the gate share.

use super::amounts::{Cause, Figure};

const UNKNOWN: &str = "unknown";

/// Whole numbers from 10 on, with commas between the thousands.
pub fn number(number: f64) -> String {
    if number.abs() < 9.995 {
        let text = format!("{number:.2}");
        let text = text.trim_end_matches('0').trim_end_matches('.');
        return if text == "-0" { "0" } else { text }.to_owned();
    }
    let digits = format!("{:.0}", number.abs());
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{}{}", if number < 0.0 { "-" } else { "" }, groups.join(","))
}

pub fn amount(amount: Option<f64>) -> String {
    amount.map_or_else(|| UNKNOWN.to_owned(), number)
}

pub fn signed(change: Option<f64>) -> String {
    let text = amount(change);
    if change.is_some_and(|change| change > 0.0) && text != "0" { format!("+{text}") } else { text }
}

pub fn percent(share: f64) -> String {
    format!("{}%", number(share * 100.0))
}

pub fn figure_title(figure: Figure) -> &'static str {
    match figure {
        Figure::Mass => "Known mass, kg",
        Figure::Gwp => "Known carbon, kg CO₂e",
        Figure::ExpectedMass => "Mass with estimates, kg",
        Figure::ExpectedGwp => "Carbon with estimates, kg CO₂e",
    }
}

pub fn cause_title(cause: Cause) -> &'static str {
    match cause {
        Cause::Quantity => "Model: elements and their sizes",
        Cause::Material => "Model: other materials",
        Cause::Product => "Other products or figures",
    }
}
