//! The page's tables, as text.

use crate::Passport;
use crate::passport::{Group, Grouping, Lack};
use crate::report::wording::{self, count, known, number};
use crate::takeoff::Field;

/// Longer lists end in a count of the rest. The other formats have them whole.
const MOST_ROWS: usize = 15;

/// A table. Its columns from `first_number` on hold numbers.
pub struct Listing {
    pub title: &'static str,
    pub remark: &'static str,
    pub columns: &'static [&'static str],
    pub first_number: usize,
    pub rows: Vec<Vec<String>>,
    pub left_out: usize,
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

pub fn materials(passport: &Passport) -> Listing {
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

pub fn breakdowns(passport: &Passport) -> Vec<Listing> {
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

pub fn findings(passport: &Passport) -> [Listing; 4] {
    let listing = |title, remark, columns, first_number, mut rows: Vec<Vec<String>>| {
        let left_out = rows.drain(rows.len().min(MOST_ROWS)..).count();
        Listing { title, remark, columns, first_number, rows, left_out }
    };
    let label = |element: &crate::takeoff::Element| {
        element.identity.name.as_deref().unwrap_or(element.identity.class.name()).to_owned()
    };
    let mut corrections: Vec<_> = passport.corrections().collect();
    corrections.sort_by(|(_, a), (_, b)| a.field.cmp(&b.field).then(b.size().total_cmp(&a.size())));
    let corrections = corrections.into_iter().map(|(entry, own)| {
        let with_unit = |value| format!("{} {}", number(value), if own.field == Field::Volume { "m³" } else { "m²" });
        vec![
            label(&entry.element),
            entry.element.identity.global_id.to_string(),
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
    let excluded = passport.excluded().map(|(entry, rule)| {
        vec![label(&entry.element), entry.element.identity.global_id.to_string(), rule.to_owned()]
    });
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
