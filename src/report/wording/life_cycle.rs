//! Carbon per module, of the final building and of the works.

use super::content::{Block, Chart, Column, Listing, Rank, Row, Section, Value};
use super::sum::Sum;
use super::telling::{Amount, Telling};
use crate::assessment::Stage;
use crate::database::Biogenic;
use crate::inventory::{Certainty, Scope};
use crate::passport::{CycleTotal, StageTotal};

fn sum(total: StageTotal) -> Sum {
    let (coverage, expected) = (total.coverage(Scope::Expected), total.kg_co2e.expected());
    // Works that only demolish have nothing in A and B, which is not the same as unknown.
    let of_nothing = (coverage.by_count == Some(1.0) && coverage.by_mass.is_none()).then_some(0.0);
    Sum {
        likely: expected.or(of_nothing),
        parts: total.kg_co2e.filter(|part| part.certainty == Certainty::Known || part.value != 0.0),
        range: None,
        is_partial: expected.is_some() && coverage.by_count.is_some_and(|share| share < 1.0),
    }
}

pub fn years(telling: &Telling<'_>) -> String {
    let years = telling.passport.basis.method.study_period_years;
    if years.fract() == 0.0 { telling.words.fixed(years, 0) } else { telling.words.number(years) }
}

/// `None` if it would only repeat A1-A3.
pub fn whole_life_kg(telling: &Telling<'_>) -> Option<Sum> {
    let cycle = &telling.last().life_cycle;
    let is_declared =
        |stage: Stage| stage != Stage::A1A3 && cycle[stage].kg_co2e.expected().is_some_and(|kg| kg != 0.0);
    telling.passport.basis.method.stages(|rule| rule.is_in_replacement).any(is_declared).then(|| sum(cycle.whole()))
}

/// The modules of the final building. `None` if it has no carbon.
pub fn of_final(telling: &Telling<'_>) -> Option<Listing> {
    let cycle = &telling.last().life_cycle;
    (telling.last().lines > 0 && sum(cycle.whole()).likely.is_some()).then(|| table(telling, cycle, "cycle.table", ""))
}

pub fn of_works(telling: &Telling<'_>) -> Option<Listing> {
    let works = telling.passport.figures.works.as_ref().filter(|works| sum(works.whole()).likely.is_some())?;
    Some(table(telling, works, "cycle.works", telling.words.get("cycle.works_remark")))
}

pub fn section(telling: &Telling<'_>) -> Section {
    let (words, mut blocks) = (telling.words, Vec::new());
    if let Some(listing) = of_final(telling) {
        blocks.extend([Block::Chart(chart(telling, &telling.last().life_cycle)), Block::Listing(listing)]);
    }
    blocks.extend(of_works(telling).map(Block::Listing));
    if !blocks.is_empty() {
        let area = telling.passport.floor_area.as_ref().map(|_| words.get("cycle.area").to_owned());
        blocks.push(Block::Notes(notes(telling).into_iter().chain(area).collect()));
    }
    let lead = words.fill("cycle.lead", &[("years", &years(telling))]);
    Section { id: "carbon", title: words.get("cycle.title"), lead, blocks }
}

/// A module to which a default contributes is marked with a dagger.
fn stage_title(telling: &Telling<'_>, cycle: &CycleTotal, stage: Stage) -> String {
    let mark = if cycle[stage].has_defaults() { "\u{a0}†" } else { "" };
    format!("{}{mark}", telling.words.of("stage", stage.name()))
}

fn chart(telling: &Telling<'_>, cycle: &CycleTotal) -> Chart {
    let rows = Stage::ALL.iter().map(|stage| {
        let rule = telling.passport.basis.method.modules[*stage];
        let colour = match stage {
            _ if !rule.is_in_total => "concrete",
            Stage::B4 => "stuff",
            _ if rule.is_end_of_life => "services",
            _ => "known",
        };
        let sum = sum(cycle[*stage]).map(|kg| telling.scaled(kg));
        Row { colour: Some(colour), ..Row::new(stage_title(telling, cycle, *stage), [sum]) }
    });
    Chart { title: telling.words.get("cycle.chart"), axes: vec![telling.axis(Amount::Carbon)], rows: rows.collect() }
}

fn table(telling: &Telling<'_>, cycle: &CycleTotal, title: &'static str, remark: &'static str) -> Listing {
    let (words, method) = (telling.words, &telling.passport.basis.method);
    let row = |title: &str, kg: Sum, from_defaults: Option<f64>, shares: [Option<f64>; 2]| {
        let from_defaults = Value::part(from_defaults.filter(|kg| *kg != 0.0).map(|kg| telling.scaled(kg)));
        let cells = telling.cells(kg).into_iter().chain(telling.per_m2(kg));
        Row::new(title, cells.chain([from_defaults]).chain(shares.map(Value::share)))
    };
    let of_stage = |stage: Stage| {
        let (own, coverage) = (cycle[stage], cycle[stage].coverage(Scope::Expected));
        let shares = [coverage.by_count, coverage.by_mass];
        row(&stage_title(telling, cycle, stage), sum(own), own.from_defaults.expected(), shares)
    };
    let (whole, apart) = (cycle.whole(), words.get("cycle.apart"));
    let mut rows: Vec<_> = method.stages(|rule| rule.is_in_total).map(of_stage).collect();
    // Each module gives its own coverage, and the sum has none.
    rows.push(row(words.get("cycle.whole"), sum(whole), whole.from_defaults.expected(), [None; 2]).ranked(Rank::Total));
    rows.extend(method.stages(|rule| !rule.is_in_total).map(|stage| of_stage(stage).noted(apart)));
    rows.push(row(words.get("cycle.stored"), Sum::of(cycle.stored_co2_kg), None, [None; 2]).noted(apart));

    let defaults = Column::number(format!(
        "{}, {}",
        words.get("cycle.defaults"),
        telling.unit(Amount::Carbon).replace(' ', "\u{a0}")
    ));
    let columns = telling.columns(Amount::Carbon).into_iter().chain(telling.per_m2_column(Amount::Carbon));
    let [elements, mass] =
        ["column.elements", "column.mass"].map(|key| Column::number(words.get(key)).under(words.get("cycle.covers")));
    let columns = columns.chain([defaults.minor(), elements, mass.minor()]).collect();
    Listing { title: words.get(title), remark, first_column: words.get("cycle.module"), columns, rows }.without_blanks()
}

pub fn notes(telling: &Telling<'_>) -> Vec<String> {
    let (words, all) = (telling.words, &telling.passport.figures.whole.all.life_cycle);
    let has_defaults = Stage::ALL.iter().any(|stage| all[*stage].has_defaults());
    let biogenic = all.biogenic.map(|way| match way {
        Biogenic::Included => "cycle.credit",
        Biogenic::Excluded => "cycle.no_credit",
        Biogenic::Mixed => "cycle.mixed",
    });
    let notes = [has_defaults.then_some("cycle.dagger"), biogenic];
    notes.into_iter().flatten().map(|key| words.get(key).to_owned()).collect()
}
