//! The passport as one self-contained page. The template escapes every value that it is given.

mod charts;
mod elements;
mod listings;

use std::io::{self, Write};

use askama::Template;

use super::wording::{self, number, percent};
use crate::Passport;
use crate::passport::{Grouping, Measure};
use charts::{Chart, Flow, Segment};
use listings::{Listing, breakdowns, findings, materials};

#[derive(Template)]
#[template(path = "passport.html")]
struct Page {
    title: String,
    subtitle: String,
    basis: Vec<(&'static str, String)>,
    caution: Option<String>,
    headline: Vec<Headline>,
    charts: Vec<Chart>,
    flow: Flow,
    materials: Listing,
    breakdowns: Vec<Listing>,
    quality: Vec<Quality>,
    origins: Vec<Segment>,
    origin_remark: String,
    findings: Vec<Listing>,
    notes: Vec<&'static str>,
    elements: elements::Data,
    version: &'static str,
}

struct Headline {
    title: &'static str,
    /// `None` if it is unknown.
    value: Option<String>,
    unit: String,
    /// A second figure, under the first.
    detail: Option<String>,
    coverage: String,
}

struct Quality {
    title: &'static str,
    /// By count and by volume: the share in percent, and as text.
    shares: [(f64, String); 2],
}

pub fn write(passport: &Passport, out: &mut dyn Write) -> io::Result<()> {
    let (figures, models) = (&passport.figures, &passport.basis.models);
    let file_names: Vec<&str> =
        models.iter().map(|model| model.name.rsplit(['/', '\\']).next().unwrap_or_default()).collect();
    let project = models.iter().find_map(|model| model.project.clone().filter(|name| is_telling(name)));
    let stem = || file_names.first().map(|name| name.rsplit_once('.').map_or(*name, |(stem, _)| stem).to_owned());
    let building = passport.building.as_ref().map(|building| format!(" · {building}")).unwrap_or_default();
    let page = Page {
        title: project.or_else(stem).unwrap_or_default() + &building,
        subtitle: format!("{} · {}", file_names.join(", "), wording::elements(passport.entries.len())),
        basis: wording::basis(passport),
        caution: caution(passport),
        headline: headline(passport),
        charts: [(Grouping::Family, "By family"), (Grouping::ShearingLayer, "By shearing layer")]
            .into_iter()
            .filter(|_| figures.whole.last.mass_kg.is_some())
            .map(|(grouping, title)| Chart::of(passport, grouping, title))
            .collect(),
        flow: Flow::of(passport),
        materials: materials(passport),
        breakdowns: breakdowns(passport),
        quality: (wording::quality(passport))
            .map(|(title, own)| Quality {
                title,
                shares: [own.by_count, own.by_volume].map(|share| (share.unwrap_or(0.0) * 100.0, percent(share))),
            })
            .collect(),
        origins: charts::origins(passport),
        origin_remark: match figures.volumes.unknown_elements {
            0 => "Every counted element has a volume.".to_owned(),
            unknown => format!("Volume unknown: {}.", wording::elements(unknown)),
        },
        findings: findings(passport).into_iter().filter(|listing| !listing.rows.is_empty()).collect(),
        notes: wording::notes(passport),
        elements: elements::Data::of(passport),
        version: env!("CARGO_PKG_VERSION"),
    };
    page.write_into(out)
}

/// Authoring tools leave a number or a placeholder as the project's name.
fn is_telling(name: &str) -> bool {
    let lower = name.to_lowercase();
    let is_placeholder = ["proje", "proyect", "prosjekt", "default", "undefined", "unnamed", "my project", "ifc"]
        .iter()
        .any(|start| lower.starts_with(start));
    name.chars().filter(|c| c.is_alphabetic()).count() >= 3 && !(is_placeholder && name.split_whitespace().count() <= 2)
}

/// A reader must not take the headline for the whole building when much of that has no mass.
fn caution(passport: &Passport) -> Option<String> {
    const ENOUGH: f64 = 0.9;
    let share = passport.figures.whole.last[Measure::Mass];
    if passport.figures.whole.last.mass_kg.is_none() {
        return Some(
            "No element has a known mass, so this is an inventory only. Data quality shows what is missing.".to_owned(),
        );
    }
    let is_low = share.by_volume.is_none_or(|share| share < ENOUGH) || share.by_count.is_some_and(|share| share < 0.5);
    let covered = wording::coverage(Measure::Mass, share);
    (is_low && share.by_count.is_some_and(|share| share < 1.0)).then(|| {
        format!(
            "Mass is known for {covered}. The building's real mass and carbon are higher than shown; see Data quality."
        )
    })
}

fn headline(passport: &Passport) -> Vec<Headline> {
    let (figures, last) = (&passport.figures, &passport.figures.whole.last);
    let cards = wording::INDICATORS.iter().map(|own| {
        let value = (own.value)(last);
        let (value, unit) = match own.unit.strip_prefix("kg") {
            Some(rest) if value.is_some_and(|kg| kg.abs() >= 1000.0) => {
                (value.map(|kg| number(kg / 1000.0)), format!("t{rest}"))
            }
            _ if own.unit.is_empty() => (value.map(|score| format!("{score:.2}")), "of 1".to_owned()),
            _ => (value.map(number), own.unit.to_owned()),
        };
        let per_m2 = |amount: Option<f64>| amount.map(|amount| format!("{} {} per m²", number(amount), own.unit));
        let detail = match own.measure {
            Measure::Mass => per_m2(figures.mass_kg_per_m2),
            Measure::Gwp => per_m2(figures.gwp_kg_co2e_per_m2),
            Measure::Volume if last.envelope_volume_m3 > 0.0 => {
                Some(format!("Envelopes: {} m³", number(last.envelope_volume_m3)))
            }
            _ => None,
        };
        let coverage = if value.is_some() {
            format!("Covers {}", wording::coverage(own.measure, last[own.measure]))
        } else {
            "Not known for any element".to_owned()
        };
        Headline { title: own.title, value, unit, detail, coverage }
    });
    cards.collect()
}
