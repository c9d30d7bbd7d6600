//! The summary for a terminal.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::wording::{self, count, known, number, percent};
use crate::Passport;
use crate::input::printable;
use crate::passport::{Grouping, Lack};
use crate::warning::WarningCode;

/// Longer lists end in a count of the rest.
const MOST_ROWS: usize = 10;
const WIDEST_TITLE: usize = 44;
const TABLES: [(Grouping, &str); 7] = [
    (Grouping::Phase, "Phase"),
    (Grouping::Family, "Family"),
    (Grouping::Product, "Product"),
    (Grouping::ShearingLayer, "Shearing layer"),
    (Grouping::Classification, "Classification"),
    (Grouping::Storey, "Storey"),
    (Grouping::BuildingNumber, "Building number"),
];

pub fn write(passport: &Passport, out: &mut dyn Write) -> io::Result<()> {
    let figures = &passport.figures;
    writeln!(out, "Material passport")?;
    for (title, text) in wording::basis(passport) {
        writeln!(out, "  {title:<16}{}", printable(&text))?;
    }
    writeln!(
        out,
        "  {:<16}{}, of which {} counted",
        "Elements",
        count(passport.entries.len()),
        count(figures.whole.all.elements)
    )?;
    headline(passport, out)?;

    let origins = wording::volume_origins(passport)
        .map(|(title, volume, elements)| [title.to_owned(), number(volume), count(elements)]);
    let unknown = ["Unknown".to_owned(), "-".to_owned(), count(figures.volumes.unknown_elements)];
    table(out, ["Volume, all phases", "m³", "elements"], origins.chain([unknown]).collect())?;
    let quality = wording::quality(passport)
        .map(|(title, share)| [title.to_owned(), percent(share.by_count), percent(share.by_volume)]);
    table(out, ["Quality, all phases", "elements", "volume"], quality.collect())?;
    for (grouping, title) in TABLES {
        groups(passport, grouping, title, out)?;
    }
    let unmatched = figures.unmatched.iter().map(|own| {
        let kind = match own.kind {
            Lack::Material => "",
            Lack::TypeName => "type ",
            Lack::Nameless => "unnamed in ",
        };
        let volume = if own.volume_m3.is_none() && own.envelope_volume_m3 > 0.0 {
            "envelope".to_owned()
        } else {
            known(own.volume_m3)
        };
        [format!("{kind}{}", own.name), volume, count(own.elements)]
    });
    table(out, ["Unmatched", "m³", "elements"], unmatched.collect())?;
    let mut warnings: BTreeMap<&str, usize> = BTreeMap::new();
    passport.warnings.iter().for_each(|warning| *warnings.entry(warning.code.name()).or_default() += warning.count);
    table(
        out,
        ["Warnings", "times"],
        warnings.into_iter().map(|(code, times)| [code.to_owned(), count(times)]).collect(),
    )?;

    let hints = [
        (!figures.unmatched.is_empty(), "`ifcpass db draft` writes the unmatched names as a database to fill in."),
        (
            passport.warnings.iter().any(|warning| warning.code == WarningCode::MassUnknown),
            "`ifcpass db draft --massless` also writes those whose product gives no mass.",
        ),
    ];
    let hint = hints.into_iter().filter_map(|(applies, hint)| applies.then_some(hint));
    writeln!(out)?;
    wording::notes(passport)
        .into_iter()
        .chain(hint)
        .flat_map(|note| note.split_inclusive(". "))
        .try_for_each(|sentence| writeln!(out, "{}", sentence.trim_end()))
}

fn headline(passport: &Passport, out: &mut dyn Write) -> io::Result<()> {
    let (figures, last) = (&passport.figures, &passport.figures.whole.last);
    writeln!(out, "\nFinal building (casco + new)")?;
    let mut line = |title: &str, value: Option<f64>, unit: &str, remark: &str| {
        writeln!(
            out,
            "{}",
            format!("  {title:<18}{:>12} {:<11}{remark}", known(value), value.map_or("", |_| unit)).trim_end()
        )
    };
    for own in wording::INDICATORS {
        let value = (own.value)(last);
        let covers = value.map(|_| format!("covers {}", wording::coverage(own.measure, last[own.measure])));
        line(own.title, value, own.unit, &covers.unwrap_or_default())?;
    }
    if passport.floor_area.is_some() {
        line("Mass per m²", figures.mass_kg_per_m2, "kg", "")?;
        line("Carbon per m²", figures.gwp_kg_co2e_per_m2, "kg CO₂e", "")?;
    }
    writeln!(out, "Current building (demolition + casco)")?;
    let current = &figures.whole.current;
    writeln!(out, "  {:<18}{:>12} {}", "Mass", known(current.mass_kg), current.mass_kg.map_or("", |_| "kg"))
}

/// Phases are given whole; the other groupings are of the final building.
fn groups(passport: &Passport, grouping: Grouping, title: &str, out: &mut dyn Write) -> io::Result<()> {
    let groups = passport.figures.by(grouping);
    if groups.iter().all(|group| group.key.is_none()) {
        return Ok(());
    }
    let totals = groups
        .iter()
        .map(|group| (group, if grouping == Grouping::Phase { &group.totals.all } else { &group.totals.last }));
    let rows = totals.filter(|(_, total)| total.lines > 0).map(|(group, total)| {
        [wording::group_title(grouping, group), known(total.volume_m3), known(total.mass_kg), known(total.gwp_kg_co2e)]
    });
    table(out, [title, "m³", "kg", "kg CO₂e"], rows.collect())
}

fn table<const N: usize>(out: &mut dyn Write, header: [&str; N], rows: Vec<[String; N]>) -> io::Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    let figures = |cells: &mut dyn Iterator<Item = &str>| cells.map(|cell| format!(" {cell:>12}")).collect::<String>();
    writeln!(out, "\n{:<width$}{}", header[0], figures(&mut header[1..].iter().copied()), width = WIDEST_TITLE + 2)?;
    let shown = if rows.len() > MOST_ROWS + 2 { MOST_ROWS } else { rows.len() };
    for row in &rows[..shown] {
        let mut title = printable(&row[0]).into_owned();
        if title.chars().count() > WIDEST_TITLE {
            title = title.chars().take(WIDEST_TITLE - 1).chain(['…']).collect();
        }
        writeln!(out, "  {title:<WIDEST_TITLE$}{}", figures(&mut row[1..].iter().map(String::as_str)))?;
    }
    if shown < rows.len() {
        writeln!(out, "  and {} more", rows.len() - shown)?;
    }
    Ok(())
}
