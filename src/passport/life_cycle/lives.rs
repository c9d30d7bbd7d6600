//! How long a line lasts.

use std::sync::LazyLock;

use super::cycle::{LifeSource, ServiceLife};
use crate::database::{Family, Figure};
use crate::passport::line::Line;
use crate::takeoff::{BuildingPart, Element};
use crate::tsv;

static DEFAULTS: LazyLock<Vec<Row>> = LazyLock::new(|| tsv::rows(include_str!("lives.tsv")).map(Row::parse).collect());

/// An empty list fits everything.
struct Row {
    classes: Vec<&'static str>,
    parts: Vec<BuildingPart>,
    families: Vec<Family>,
    years: Option<f64>,
}

impl Row {
    fn parse([classes, parts, families, years]: [&'static str; 4]) -> Self {
        Self {
            classes: classes.split_terminator(',').collect(),
            parts: parts.split_terminator(',').map(|part| part.parse().expect("a building part")).collect(),
            families: families.split_terminator(',').map(|family| family.parse().expect("a family")).collect(),
            years: (!years.is_empty()).then(|| years.parse().expect("a number of years")),
        }
    }

    fn fits(&self, element: &Element, family: Family) -> bool {
        (self.parts.is_empty() || self.parts.contains(&element.situation.part))
            && (self.families.is_empty() || self.families.contains(&family))
            && (self.classes.is_empty() || element.identity.class.is_any(&self.classes))
    }
}

/// From `Pset_Madaster`, else the product, else the default for that kind of element.
pub fn of(element: &Element, line: &Line) -> ServiceLife {
    let product = line.likely_product().map(|listed| &listed.product);
    let declared = line.declared(element).into_iter().flatten().find_map(|declared| declared.service_life_years);
    if declared.is_some() {
        return ServiceLife { years: declared, source: LifeSource::Declared };
    }
    if let Some(years) = product.and_then(|product| product[Figure::ServiceLife]) {
        return ServiceLife { years: Some(years), source: LifeSource::Product };
    }
    let family = product.map_or(Family::Other, |product| product.family());
    let row = DEFAULTS.iter().find(|row| row.fits(element, family));
    ServiceLife { years: row.and_then(|row| row.years), source: LifeSource::Default }
}

/// ceil(period ÷ life) − 1
pub fn replacements(life: ServiceLife, study_period_years: f64) -> u32 {
    /// So that three lives of 16.666… years fill 50.
    const ROUNDING: f64 = 1e-9;
    let years = life.years.filter(|years| *years > 0.0);
    years.map_or(0, |years| ((study_period_years / years - ROUNDING).ceil() as u32).saturating_sub(1))
}
