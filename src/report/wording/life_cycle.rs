//! Carbon per module, of the final building and of the works.

use super::content::{Block, Chart, Column, Listing, Rank, Row, Section, Value};
use super::sum::Sum;
use super::telling::{Amount, Telling};
use crate::database::Biogenic;
use crate::passport::life_cycle::Stage;
use crate::passport::{CycleTotal, StageTotal};

/// A life cycle of the known lines, and the same with the estimated ones.
#[derive(Clone, Copy)]
pub struct Cycles<'p> {
    pub known: &'p CycleTotal,
    pub expected: &'p CycleTotal,
}

impl<'p> Cycles<'p> {
    pub fn of_final(telling: &Telling<'p>) -> Self {
        Self { known: &telling.last().life_cycle, expected: &telling.last().expected_life_cycle }
    }

    pub fn of_works(telling: &Telling<'p>) -> Option<Self> {
        let works = telling.passport.figures.works.as_ref()?;
        Some(Self { known: &works.life_cycle, expected: &works.expected_life_cycle })
    }

    pub fn stage_kg(self, stage: Stage) -> Sum {
        sum(self.known[stage], self.expected[stage])
    }

    pub fn whole_kg(self) -> Sum {
        sum(self.known.whole(), self.expected.whole())
    }
}

fn sum(known: StageTotal, expected: StageTotal) -> Sum {
    // Works that only demolish have nothing in A and B, which is not the same as unknown.
    let of_nothing = (expected.by_count == Some(1.0) && expected.by_mass.is_none()).then_some(0.0);
    Sum {
        likely: expected.kg_co2e.or(of_nothing),
        known: known.kg_co2e,
        estimated: Some(expected.from_estimates).filter(|kg| *kg != 0.0),
        range: None,
        is_partial: expected.kg_co2e.is_some() && expected.by_count.is_some_and(|share| share < 1.0),
    }
}

pub fn years(telling: &Telling<'_>) -> String {
    let years = telling.passport.basis.assessment.study_period_years;
    if years.fract() == 0.0 { telling.words.fixed(years, 0) } else { telling.words.number(years) }
}

/// `None` if it would only repeat A1-A3.
pub fn whole_life_kg(telling: &Telling<'_>) -> Option<Sum> {
    let cycles = Cycles::of_final(telling);
    let is_declared = |stage: &Stage| cycles.expected[*stage].kg_co2e.is_some_and(|kg| kg != 0.0);
    Stage::ONCE.iter().filter(|stage| **stage != Stage::A1A3).any(is_declared).then(|| cycles.whole_kg())
}

pub fn section(telling: &Telling<'_>) -> Section {
    let (words, last) = (telling.words, Cycles::of_final(telling));
    let mut blocks = Vec::new();
    if telling.last().lines > 0 && last.whole_kg().likely.is_some() {
        blocks.extend([Block::Chart(chart(telling, last)), Block::Listing(table(telling, last, "cycle.table", ""))]);
    }
    if let Some(works) = Cycles::of_works(telling).filter(|works| works.whole_kg().likely.is_some()) {
        blocks.push(Block::Listing(table(telling, works, "cycle.works", words.get("cycle.works_remark"))));
    }
    if !blocks.is_empty() {
        let area = telling.passport.floor_area.as_ref().map(|_| words.get("cycle.area").to_owned());
        blocks.push(Block::Notes(notes(telling).into_iter().chain(area).collect()));
    }
    let lead = words.fill("cycle.lead", &[("years", &years(telling))]);
    Section { id: "carbon", title: words.get("cycle.title"), lead, blocks }
}

/// A module to which a default contributes is marked with a dagger.
pub fn stage_title(telling: &Telling<'_>, cycles: Cycles<'_>, stage: Stage) -> String {
    let mark = if cycles.expected[stage].from_defaults == 0.0 { "" } else { "\u{a0}†" };
    format!("{}{mark}", telling.words.of("stage", stage.name()))
}

fn chart(telling: &Telling<'_>, cycles: Cycles<'_>) -> Chart {
    let rows = Stage::ALL.iter().map(|stage| {
        let colour = match stage {
            Stage::D => "concrete",
            Stage::B4 => "stuff",
            _ if stage.is_end_of_life() => "services",
            _ => "known",
        };
        let sum = cycles.stage_kg(*stage).map(|kg| telling.scaled(kg));
        Row { colour: Some(colour), ..Row::new(stage_title(telling, cycles, *stage), [sum]) }
    });
    Chart { title: telling.words.get("cycle.chart"), axes: vec![telling.axis(Amount::Carbon)], rows: rows.collect() }
}

fn table(telling: &Telling<'_>, cycles: Cycles<'_>, title: &'static str, remark: &'static str) -> Listing {
    let words = telling.words;
    let row = |title: &str, kg: Sum, own: StageTotal| {
        let from_defaults = Value::part(Some(telling.scaled(own.from_defaults)).filter(|amount| *amount != 0.0));
        let cells = telling.cells(kg).into_iter().chain(telling.per_m2(kg));
        Row::new(title, cells.chain([from_defaults, Value::share(own.by_count), Value::share(own.by_mass)]))
    };
    let of_stage =
        |stage: Stage| row(&stage_title(telling, cycles, stage), cycles.stage_kg(stage), cycles.expected[stage]);
    let mut rows: Vec<_> = Stage::ALL.iter().copied().filter(|stage| *stage != Stage::D).map(of_stage).collect();
    // Each module gives its own coverage, and the sum has none.
    let whole = StageTotal { by_count: None, by_mass: None, ..cycles.expected.whole() };
    rows.push(row(words.get("cycle.whole"), cycles.whole_kg(), whole).ranked(Rank::Total));
    rows.push(of_stage(Stage::D).noted(words.get("cycle.apart")));
    let stored = Sum::with_estimates(cycles.known.stored_co2_kg, cycles.expected.stored_co2_kg);
    rows.push(row(words.get("cycle.stored"), stored, StageTotal::default()).noted(words.get("cycle.apart")));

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
    let (words, all) = (telling.words, &telling.passport.figures.whole.all.expected_life_cycle);
    let has_defaults = Stage::ALL.iter().any(|stage| all[*stage].from_defaults != 0.0);
    let biogenic = all.biogenic.map(|way| match way {
        Biogenic::Included => "cycle.credit",
        Biogenic::Excluded => "cycle.no_credit",
        Biogenic::Mixed => "cycle.mixed",
    });
    let notes = [has_defaults.then_some("cycle.dagger"), biogenic];
    notes.into_iter().flatten().map(|key| words.get(key).to_owned()).collect()
}
