//! The passport as one self-contained page. The template escapes every value that it is given.

mod charts;
mod elements;

use std::io::{self, Write};

use askama::Template;

use super::wording::{self, count, known, number, percent};
use crate::Passport;
use crate::passport::{Group, Grouping, Lack, Measure};
use crate::takeoff::Field;
use charts::{Chart, Flow, Segment};

/// Longer lists end in a count of the rest. The other formats have them whole.
const MOST_ROWS: usize = 15;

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

/// A table. Its columns from `first_number` on hold numbers.
struct Listing {
    title: &'static str,
    remark: &'static str,
    columns: &'static [&'static str],
    first_number: usize,
    rows: Vec<Vec<String>>,
    left_out: usize,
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

fn amounts(group: &Group) -> [String; 4] {
    let last = &group.totals.last;
    let volume = if last.volume_m3.is_none_or(|volume| volume == 0.0) && last.envelope_volume_m3 > 0.0 {
        "envelope".to_owned()
    } else {
        known(last.volume_m3)
    };
    [count(last.elements), volume, known(last.mass_kg), known(last.gwp_kg_co2e)]
}

fn in_final(passport: &Passport, grouping: Grouping) -> impl Iterator<Item = &Group> {
    passport.figures.by(grouping).iter().filter(|group| group.totals.last.lines > 0)
}

fn materials(passport: &Passport) -> Listing {
    let rows = in_final(passport, Grouping::Material).map(|group| {
        let family = group.listed.as_ref().map(|listed| wording::capitalised(listed.product.family().name()));
        let circularity = group.totals.last.circularity.map_or("-".to_owned(), |score| format!("{score:.2}"));
        [wording::group_title(Grouping::Material, group), family.unwrap_or_default()]
            .into_iter()
            .chain(amounts(group))
            .chain([circularity])
            .collect()
    });
    let columns = &["Material", "Family", "Elements", "Volume, m³", "Mass, kg", "Carbon, kg CO₂e", "Circularity"];
    Listing { title: "Materials", remark: "", columns, first_number: 2, rows: rows.collect(), left_out: 0 }
}

fn breakdowns(passport: &Passport) -> Vec<Listing> {
    let tables = [
        (Grouping::Storey, "By storey"),
        (Grouping::Classification, "By classification"),
        (Grouping::BuildingNumber, "By building number"),
    ];
    let listed = tables.into_iter().filter(|(by, _)| in_final(passport, *by).any(|group| group.key.is_some())).map(
        |(by, title)| {
            let rows = in_final(passport, by)
                .map(|group| std::iter::once(wording::group_title(by, group)).chain(amounts(group)).collect());
            let columns = &["", "Elements", "Volume, m³", "Mass, kg", "Carbon, kg CO₂e"];
            Listing { title, remark: "", columns, first_number: 1, rows: rows.collect(), left_out: 0 }
        },
    );
    listed.collect()
}

fn findings(passport: &Passport) -> [Listing; 4] {
    let listing = |title, remark, columns, first_number, mut rows: Vec<Vec<String>>| {
        let left_out = rows.drain(rows.len().min(MOST_ROWS)..).count();
        Listing { title, remark, columns, first_number, rows, left_out }
    };
    let label = |element: &crate::takeoff::Element| element.name.as_deref().unwrap_or(&element.class).to_owned();
    let mut corrections: Vec<_> = passport.corrections().collect();
    corrections.sort_by(|(_, a), (_, b)| a.field.cmp(&b.field).then(b.size().total_cmp(&a.size())));
    let corrections = corrections.into_iter().map(|(entry, own)| {
        let with_unit = |value| format!("{} {}", number(value), if own.field == Field::Volume { "m³" } else { "m²" });
        vec![
            label(&entry.element),
            entry.element.global_id.to_string(),
            own.stated.source.to_string(),
            with_unit(own.stated.value),
            with_unit(own.counted),
        ]
    });
    let unmatched = passport.figures.unmatched.iter().map(|own| {
        let kind = match own.kind {
            Lack::Material => "Material",
            Lack::TypeName if own.materials.is_empty() => "Type without a material",
            Lack::TypeName => "Type with several materials",
            Lack::Nameless => "Without a name",
        };
        let volume = if own.volume_m3.is_none() && own.envelope_volume_m3 > 0.0 {
            "envelope".to_owned()
        } else {
            known(own.volume_m3)
        };
        vec![own.name.clone(), kind.to_owned(), count(own.elements), volume]
    });
    let excluded = passport
        .excluded()
        .map(|(entry, rule)| vec![label(&entry.element), entry.element.global_id.to_string(), rule.to_owned()]);
    let warnings = passport.warnings.iter().map(|own| vec![own.code.to_string(), own.to_string()]);
    [
        listing(
            "Corrections",
            "Stated values that cannot be true of the modelled body, largest difference first.",
            &["Element", "GlobalId", "Stated in", "Stated", "Counted"],
            3,
            corrections.collect(),
        ),
        listing(
            "Unmatched",
            "Names for which no product was found, largest first. They add no carbon to the totals.",
            &["Name", "Kind", "Elements", "Volume, m³"],
            2,
            unmatched.collect(),
        ),
        listing(
            "Excluded",
            "Elements that were left out on request.",
            &["Element", "GlobalId", "Rule"],
            3,
            excluded.collect(),
        ),
        Listing {
            title: "Warnings",
            remark: "",
            columns: &["Code", "Cause"],
            first_number: 2,
            rows: warnings.collect(),
            left_out: 0,
        },
    ]
}
