//! The summary's tables.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::layout::{PARTIAL, table};
use crate::passport::life_cycle::Stage;
use crate::passport::{Grouping, Lack};
use crate::report::language::Words;
use crate::report::wording::life_cycle::{self, Cycles};
use crate::report::wording::sum::Sum;
use crate::report::wording::telling::{Amount, Telling, group_title};
use crate::report::wording::{basis, doubts};

const GROUPINGS: [(Grouping, &str); 7] = [
    (Grouping::Phase, "table.phase"),
    (Grouping::LikelyFamily, "column.family"),
    (Grouping::Product, "table.product"),
    (Grouping::ShearingLayer, "column.layer"),
    (Grouping::Classification, "basis.classification"),
    (Grouping::Storey, "table.storey"),
    (Grouping::BuildingNumber, "column.building_number"),
];

pub fn write(telling: &Telling<'_>, out: &mut dyn Write) -> io::Result<()> {
    quality(telling, out)?;
    for (grouping, title) in GROUPINGS {
        groups(telling, grouping, telling.words.get(title), out)?;
    }
    modules(telling, out)?;
    assumptions(telling, out)?;
    overlaps(telling, out)?;
    unmatched(telling, out)?;
    warnings(telling, out)
}

/// A figure, with its mark if it leaves something out.
pub fn figure(words: Words, amount: Option<f64>, is_partial: bool) -> String {
    words.known(amount).chars().chain(amount.filter(|_| is_partial).map(|_| PARTIAL)).collect()
}

fn or_dash(words: Words, amount: Option<f64>) -> String {
    amount.map_or_else(|| "-".to_owned(), |amount| words.number(amount))
}

/// The known part, and then the estimated part if the passport has estimates.
fn parts(telling: &Telling<'_>, kg: Sum) -> Vec<String> {
    let words = telling.words;
    let known = if kg.estimated.is_some() && kg.known.is_none() {
        "-".chars().chain(kg.is_partial.then_some(PARTIAL)).collect()
    } else {
        figure(words, kg.known, kg.is_partial)
    };
    std::iter::once(known).chain(telling.has_estimates().then(|| or_dash(words, kg.estimated))).collect()
}

fn part_titles(telling: &Telling<'_>, amount: Amount) -> impl Iterator<Item = &'static str> {
    std::iter::once(amount.kg_unit()).chain(telling.has_estimates().then(|| telling.words.get("summary.estimated")))
}

fn quality(telling: &Telling<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (words, unknown) = (telling.words, telling.passport.figures.volumes.unknown_elements);
    let elements = words.get("summary.elements");
    let origins = basis::volume_origins(telling).into_iter();
    let mut rows: Vec<_> =
        origins.map(|own| vec![own.title.to_owned(), words.number(own.volume_m3), words.count(own.elements)]).collect();
    rows.push(vec![words.get("certainty.unknown").to_owned(), "-".to_owned(), words.count(unknown)]);
    table(out, words, &[words.get("summary.origins"), "m³", elements], &rows)?;
    let rows = basis::quality(telling)
        .map(|own| vec![own.title.to_owned(), words.percent(own.share.by_count), words.percent(own.share.by_volume)]);
    table(out, words, &[words.get("summary.quality"), elements, words.get("summary.volume")], &rows)
}

/// Phases are given whole; the other groupings are of the final building.
fn groups(telling: &Telling<'_>, grouping: Grouping, title: &str, out: &mut dyn Write) -> io::Result<()> {
    let (words, groups) = (telling.words, telling.passport.figures.by(grouping));
    if groups.iter().all(|group| group.key.is_none()) {
        return Ok(());
    }
    let totals = groups
        .iter()
        .map(|group| (group, if grouping == Grouping::Phase { &group.totals.all } else { &group.totals.last }));
    let rows = totals.filter(|(_, total)| total.lines > 0).map(|(group, total)| {
        let amounts = Amount::BOTH.into_iter().flat_map(|amount| parts(telling, amount.in_kg(total)));
        [group_title(words, grouping, group), words.known(total.volume_m3)].into_iter().chain(amounts).collect()
    });
    let header = [title, "m³"]
        .into_iter()
        .chain(Amount::BOTH.into_iter().flat_map(|amount| part_titles(telling, amount)).map(|own| own as &str));
    table(out, words, &header.collect::<Vec<_>>(), &rows.collect::<Vec<_>>())
}

fn modules(telling: &Telling<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (words, cycles) = (telling.words, Cycles::of_final(telling));
    if life_cycle::whole_life_kg(telling).is_none() {
        return Ok(());
    }
    let row = |title: String, kg: Sum, coverage: Option<f64>| {
        [vec![title], parts(telling, kg), vec![words.percent(coverage)]].concat()
    };
    let of_stage = |stage: Stage| {
        row(life_cycle::stage_title(telling, cycles, stage), cycles.stage_kg(stage), cycles.expected[stage].by_count)
    };
    let mut rows: Vec<_> = Stage::ALL.iter().copied().filter(|stage| *stage != Stage::D).map(of_stage).collect();
    rows.extend([row(words.get("cycle.whole").to_owned(), cycles.whole_kg(), None), of_stage(Stage::D)]);
    rows.extend(
        Cycles::of_works(telling).map(|works| row(words.get("summary.works").to_owned(), works.whole_kg(), None)),
    );
    let title = words.fill("card.whole_life", &[("years", &life_cycle::years(telling))]);
    let header =
        [vec![title.as_str()], part_titles(telling, Amount::Carbon).collect(), vec![words.get("summary.elements")]]
            .concat();
    table(out, words, &header, &rows)
}

fn assumptions(telling: &Telling<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (words, figures) = (telling.words, &telling.passport.figures);
    let rows = figures.assumptions.iter().map(|own| {
        let amounts = [own.mass_kg, own.gwp_kg_co2e].map(|range| or_dash(words, range.map(|range| range.likely)));
        let title = format!("{} ({})", doubts::subject(telling, own), own.rule);
        std::iter::once(title).chain([words.count(own.elements)]).chain(amounts).collect()
    });
    let elements = words.get("summary.elements");
    table(out, words, &[words.get("doubts.assumptions"), elements, "kg", "kg CO₂e"], &rows.collect::<Vec<_>>())?;
    let rows = doubts::reasons(telling).into_iter().map(|own| vec![own.title.to_owned(), words.count(own.elements)]);
    table(out, words, &[words.get("doubts.left_out"), elements], &rows.collect::<Vec<_>>())
}

fn overlaps(telling: &Telling<'_>, out: &mut dyn Write) -> io::Result<()> {
    const MOST_PAIRS: usize = 5;
    let (words, overlaps) = (telling.words, &telling.passport.basis.overlaps);
    let pairs = overlaps.pairs.iter().take(MOST_PAIRS);
    let rows = pairs.map(|pair| {
        vec![format!("{} / {}", pair.loser.global_id, pair.winner.global_id), words.number(pair.volume_m3)]
    });
    let all = vec![words.get("appendix.all_overlaps").to_owned(), words.number(overlaps.volume_m3)];
    let rows: Vec<_> = rows.chain((!overlaps.pairs.is_empty()).then_some(all)).collect();
    table(out, words, &[words.get("appendix.overlaps"), "m³"], &rows)
}

fn unmatched(telling: &Telling<'_>, out: &mut dyn Write) -> io::Result<()> {
    let words = telling.words;
    let rows = telling.passport.figures.unmatched.iter().map(|own| {
        let title = match own.kind {
            Lack::Material => own.name.clone(),
            Lack::TypeName => words.fill("summary.type", &[("name", &own.name)]),
            Lack::Nameless => words.fill("summary.nameless", &[("name", &own.name)]),
        };
        let is_envelope = own.volume_m3.is_none() && own.envelope_volume_m3 > 0.0;
        let volume = if is_envelope { words.get("table.envelope").to_owned() } else { words.known(own.volume_m3) };
        vec![title, volume, words.count(own.elements)]
    });
    table(out, words, &[words.get("none.product"), "m³", words.get("summary.elements")], &rows.collect::<Vec<_>>())
}

fn warnings(telling: &Telling<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (words, mut times) = (telling.words, BTreeMap::<&str, usize>::new());
    for warning in &telling.passport.warnings {
        *times.entry(warning.code.name()).or_default() += warning.count;
    }
    let rows: Vec<_> = times.into_iter().map(|(code, times)| vec![code.to_owned(), words.count(times)]).collect();
    table(out, words, &[words.get("appendix.warnings"), words.get("summary.times")], &rows)
}
