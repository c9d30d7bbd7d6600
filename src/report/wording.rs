//! The titles, notes and number formats that the reports for people share.

use crate::Passport;
use crate::passport::{Group, Grouping, Measure, Share, Total};
use crate::takeoff::Element;

/// A headline figure.
pub struct Indicator {
    pub title: &'static str,
    pub unit: &'static str,
    pub measure: Measure,
    pub value: fn(&Total) -> Option<f64>,
}

pub const INDICATORS: [Indicator; 5] = [
    Indicator { title: "Mass", unit: "kg", measure: Measure::Mass, value: |total| total.mass_kg },
    Indicator { title: "Embodied carbon", unit: "kg CO₂e", measure: Measure::Gwp, value: |total| total.gwp_kg_co2e },
    Indicator { title: "Volume", unit: "m³", measure: Measure::Volume, value: |total| total.volume_m3 },
    Indicator { title: "Circularity", unit: "", measure: Measure::Circularity, value: |total| total.circularity },
    Indicator { title: "Detachability", unit: "", measure: Measure::Detachability, value: |total| total.detachability },
];

pub const UNKNOWN: &str = "unknown";

/// What a reader must know to use the figures.
pub fn notes(passport: &Passport) -> Vec<&'static str> {
    let (figures, all) = (&passport.figures, &passport.figures.whole.all);
    let notes = [
        (
            figures.is_generic,
            "Figures from the built-in database are generic estimates, not product declarations. \
             Their embodied carbon covers modules A1-A3, with no credit for biogenic carbon.",
        ),
        (
            all[Measure::Mass].by_count.is_some_and(|share| share < 1.0),
            "Totals cover only what is known. What is unknown is left out, not counted as 0.",
        ),
        (
            figures.volumes.envelope.elements > 0,
            "Services and furniture are drawn solid, so their volume is an envelope. \
             It is totalled apart, and gives no mass by density.",
        ),
        (
            all.circularity.or(all.detachability).is_some(),
            "Circularity and detachability are means weighted by mass. They are not Madaster's or DGBC's scores.",
        ),
    ];
    notes.into_iter().filter_map(|(applies, note)| applies.then_some(note)).collect()
}

/// What the passport was made from.
pub fn basis(passport: &Passport) -> Vec<(&'static str, String)> {
    let basis = &passport.basis;
    let mut systems: Vec<&str> = basis
        .models
        .iter()
        .map(|model| model.classification_system.map_or("none found", |system| system.name()))
        .collect();
    systems.sort_unstable();
    systems.dedup();
    let mut rows: Vec<_> =
        basis.models.iter().map(|model| ("Model", format!("{} ({})", model.name, model.schema))).collect();
    rows.extend(passport.building.clone().map(|building| ("Building", building)));
    rows.extend([
        ("Databases", basis.databases.join(", ")),
        ("Geometry", basis.geometry.to_string()),
        ("Classification", systems.join(", ")),
    ]);
    rows.extend(
        passport.floor_area.as_ref().map(|area| ("Floor area", format!("{} m² ({})", number(area.value), area.source))),
    );
    rows.extend(basis.material_filter.clone().map(|filter| ("Only material", filter)));
    let excluded = passport.excluded().count();
    rows.extend(
        (excluded > 0).then(|| ("Excluded", format!("{}, by {}", elements(excluded), basis.exclusions.join(", ")))),
    );
    rows
}

pub fn quality(passport: &Passport) -> impl Iterator<Item = (&'static str, Share)> {
    let titles = ["With a material", "With a volume", "With a classification", "With a product", "With a mass"];
    titles.into_iter().zip(Measure::QUALITY).map(|(title, measure)| {
        let share = passport.figures.whole.all[measure];
        // All known volume has a volume, so that share says nothing.
        (title, Share { by_volume: share.by_volume.filter(|_| measure != Measure::Volume), ..share })
    })
}

/// Each origin's title, volume and number of elements.
pub fn volume_origins(passport: &Passport) -> impl Iterator<Item = (&'static str, f64, usize)> {
    let volumes = &passport.figures.volumes;
    let portions = volumes.of_material.into_iter().chain([volumes.envelope]);
    ["Stated", "Measured", "Corrected", "Envelopes, apart"]
        .into_iter()
        .zip(portions)
        .map(|(title, own)| (title, own.volume_m3, own.elements))
}

pub fn group_title(grouping: Grouping, group: &Group) -> String {
    match (grouping, &group.key, &group.name) {
        (Grouping::Classification, Some(code), Some(title)) => format!("{code} {title}"),
        (_, _, Some(name)) => name.clone(),
        (Grouping::Storey | Grouping::BuildingNumber, Some(key), _) => key.clone(),
        (_, Some(key), _) => capitalised(key),
        (Grouping::Classification, None, _) => "Unclassified".to_owned(),
        (Grouping::Storey, None, _) => "No storey".to_owned(),
        (Grouping::BuildingNumber, None, _) => "Unassigned".to_owned(),
        (_, None, _) => "Unmatched".to_owned(),
    }
}

/// `space_plan` as `Space plan`.
pub fn capitalised(name: &str) -> String {
    let mut title = name.replace('_', " ");
    title.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    title
}

/// In the form that they are read in: `A02 (70%), A03 (30%)`.
pub fn building_numbers(element: &Element) -> String {
    let shares = element.situation.building_shares.iter().map(|own| match own.share {
        1.0 => own.number.to_string(),
        share => format!("{} ({}%)", own.number, crate::warning::brief(share * 100.0)),
    });
    shares.collect::<Vec<_>>().join(", ")
}

/// At least three significant digits, with commas between the thousands.
pub fn number(number: f64) -> String {
    let decimals = if number == 0.0 { 0.0 } else { (2.0 - number.abs().log10().floor()).clamp(0.0, 6.0) };
    let text = format!("{:.*}", decimals as usize, number.abs());
    let (whole, fraction) = text.split_at(text.find('.').unwrap_or(text.len()));
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{}{}{fraction}", if number < 0.0 { "-" } else { "" }, groups.join(","))
}

pub fn known(amount: Option<f64>) -> String {
    amount.map_or_else(|| UNKNOWN.to_owned(), number)
}

/// Only all is 100%, and only nothing is 0%.
pub fn percent(share: Option<f64>) -> String {
    match share {
        None => "-".to_owned(),
        Some(share) if share > 0.0 && share < 0.005 => "<1%".to_owned(),
        Some(share) if (0.995..1.0 - 1e-9).contains(&share) => ">99%".to_owned(),
        Some(share) => format!("{:.0}%", share * 100.0),
    }
}

pub fn elements(count: usize) -> String {
    if count == 1 { "1 element".to_owned() } else { format!("{} elements", self::count(count)) }
}

pub fn count(count: usize) -> String {
    if count < 1000 { count.to_string() } else { number(count as f64) }
}

/// What a total covers.
pub fn coverage(measure: Measure, share: Share) -> String {
    match (share.by_count, share.by_volume.filter(|_| measure != Measure::Volume)) {
        (None, _) => "no elements".to_owned(),
        (by_count, None) => format!("{} of elements", percent(by_count)),
        (by_count, by_volume) => format!("{} of elements, {} of volume", percent(by_count), percent(by_volume)),
    }
}
