//! The summary for a terminal: the main figures, and then the [`tables`], in the plain text of [`layout`].

mod layout;
mod tables;

use std::io::{self, Write};

use super::wording::basis::{self, Files};
use super::wording::content::Fact;
use super::wording::cover::Cover;
use super::wording::telling::{Amount, Telling, coverage};
use super::wording::{INDICATORS, life_cycle};
use crate::estimate::Range;
use crate::input::printable;
use crate::passport::{Measure, Passport};
use crate::warning::WarningCode;
use layout::{Cell, PARTIAL, paragraph};

pub fn write(passport: &Passport, out: &mut dyn Write) -> io::Result<()> {
    let telling = Telling::of(passport);
    let cover = Cover::of(&telling);
    head(&telling, &cover, out)?;
    known(&telling, &cover, out)?;
    expected(&telling, out)?;
    tables::write(&telling, out)?;
    foot(&telling, out)
}

fn head(telling: &Telling<'_>, cover: &Cover, out: &mut dyn Write) -> io::Result<()> {
    let (passport, words) = (telling.passport, telling.words);
    writeln!(out, "{}", words.get("page.title"))?;
    let [all, counted] =
        [passport.entries().len(), passport.figures.whole.all.elements].map(|count| words.count(count));
    let counted = words.fill("summary.counted", &[("all", &all), ("counted", &counted)]);
    let basis = basis::facts(telling, Files::WithoutFolders);
    let title = [cover.title.as_str(), &cover.subtitle].join(" · ").trim_end_matches([' ', '·']).to_owned();
    let title = Fact { name: words.get("summary.title"), text: title };
    let elements = Fact { name: words.get("column.elements"), text: counted };
    let facts: Vec<&Fact> = std::iter::once(&title).chain(&cover.parties).chain(&basis).chain([&elements]).collect();
    let width = facts.iter().map(|fact| fact.name.chars().count() + 2).max().unwrap_or(0);
    for Fact { name, text } in facts {
        writeln!(out, "  {name:<width$}{}", printable(text))?;
    }
    if !cover.notice.is_empty() {
        writeln!(out)?;
    }
    paragraph(out, "", &cover.notice)
}

/// One main figure. Without a value it has no unit.
fn line(out: &mut dyn Write, title: &str, figure: Cell, unit: Option<&str>, remark: &str) -> io::Result<()> {
    let unit = unit.unwrap_or_default();
    writeln!(out, "{}", format!("  {title:<18}{}{unit:<11}{remark}", figure.at_right(12)).trim_end())
}

fn known(telling: &Telling<'_>, cover: &Cover, out: &mut dyn Write) -> io::Result<()> {
    let (words, figures, last) = (telling.words, &telling.passport.figures, telling.last());
    let (title, covers) = if cover.is_selection {
        ("summary.selection", "summary.covers_selection")
    } else {
        ("summary.final", "summary.covers")
    };
    let known_only = if telling.has_estimates() { words.get("summary.known_only") } else { "" };
    writeln!(out, "\n{}{known_only}", words.get(title))?;
    for own in INDICATORS {
        let value = (own.value)(last);
        let remark =
            value.map(|_| words.fill(covers, &[("coverage", &coverage(words, own.measure, last[own.measure]))]));
        let title = words.of("measure", own.measure.name());
        line(out, title, words.known(value).into(), value.and(Some(own.unit)), &remark.unwrap_or_default())?;
    }
    if telling.passport.floor_area.is_some() {
        for (amount, kg) in Amount::BOTH.into_iter().zip([figures.mass_kg_per_m2, figures.gwp_kg_co2e_per_m2]) {
            line(out, per_m2_title(telling, amount), words.known(kg).into(), kg.and(Some(amount.kg_unit())), "")?;
        }
    }
    writeln!(out, "{}{known_only}", words.get("summary.current"))?;
    let mass = figures.whole.current.known_mass_kg();
    line(out, words.get("measure.mass"), words.known(mass).into(), mass.and(Some("kg")), "")
}

fn per_m2_title(telling: &Telling<'_>, amount: Amount) -> &'static str {
    telling.words.get(if amount == Amount::Mass { "summary.mass_per_m2" } else { "summary.carbon_per_m2" })
}

fn expected(telling: &Telling<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (words, figures, last) = (telling.words, &telling.passport.figures, telling.last());
    if !telling.has_final_estimates() {
        return Ok(());
    }
    writeln!(out, "\n{}", words.get("summary.expected"))?;
    let mut give = |title: &str, amount: Amount, range: Option<Range>| {
        let likely =
            Cell { text: words.known(range.map(|range| range.likely)), is_partial: amount.in_kg(last).is_partial };
        let between = range.map(|range| words.between(&words.number(range.low), &words.number(range.high)));
        line(out, title, likely, range.and(Some(amount.kg_unit())), &between.unwrap_or_default())
    };
    let ranges = [last.mass_kg.expected(), last.gwp_kg_co2e.expected()];
    give(words.get("measure.mass"), Amount::Mass, ranges[0])?;
    give(words.get("measure.gwp"), Amount::Carbon, ranges[1])?;
    for (amount, range) in Amount::BOTH.into_iter().zip(ranges) {
        if let Some(per_m2) = range.and_then(|range| figures.range_per_m2(range)) {
            give(per_m2_title(telling, amount), amount, Some(per_m2))?;
        }
    }
    Ok(())
}

fn foot(telling: &Telling<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (passport, words) = (telling.passport, telling.words);
    writeln!(out)?;
    let has_cycle = life_cycle::whole_life_kg(telling).is_some();
    let all = &passport.figures.whole.all;
    if has_cycle || all[Measure::ExpectedMass].lacking + all[Measure::ExpectedGwp].lacking > 0 {
        writeln!(out, "{PARTIAL} {}", words.get("note.partial"))?;
    }
    if has_cycle {
        life_cycle::notes(telling).iter().try_for_each(|note| paragraph(out, "", note))?;
    }
    let hints = [
        (!passport.figures.unmatched.is_empty() || telling.has_estimates(), "summary.draft"),
        (telling.is_warned(WarningCode::MassUnknown), "summary.massless"),
    ];
    let hints = hints.into_iter().filter(|(applies, _)| *applies).map(|(_, key)| words.get(key));
    basis::notes(telling).into_iter().chain(hints).try_for_each(|note| paragraph(out, "", note))
}
