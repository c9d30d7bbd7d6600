//! What the building is made of, and where that is.

use super::content::{Block, Chart, Column, Listing, Rank, Row, Section, Value};
use super::sum::Sum;
use super::telling::{Amount, Telling, colour, has_matter};
use crate::passport::{Group, Grouping, Total};
use crate::takeoff::Phase;

/// A chart is not split over pages, so one with more rows is given as a table.
const MOST_BARS: usize = 30;

fn last(group: &Group) -> &Total {
    &group.totals.last
}

pub fn section(telling: &Telling<'_>) -> Section {
    let words = telling.words;
    let mut blocks = Vec::new();
    blocks
        .extend(table(telling, Grouping::LikelyMaterial, "inventory.materials", "column.material").map(Block::Listing));
    blocks.extend(phases(telling));
    for (grouping, title) in [
        (Grouping::ShearingLayer, "inventory.layers"),
        (Grouping::Storey, "inventory.storeys"),
        (Grouping::BuildingNumber, "inventory.buildings"),
    ] {
        // One group says no more than the total does.
        let count = telling.groups(grouping, last).count();
        if count > 1 {
            let chart = chart(telling, grouping, title).filter(|_| count <= MOST_BARS).map(Block::Chart);
            blocks.extend(chart.or_else(|| table(telling, grouping, title, "column.name").map(Block::Listing)));
        }
    }
    Section {
        id: "materials",
        title: words.get("inventory.title"),
        lead: words.get("inventory.lead").to_owned(),
        blocks,
    }
}

/// `None` if nothing has a mass or carbon.
fn charted(telling: &Telling<'_>, title: &'static str, rows: Vec<Row<Sum>>) -> Option<Chart> {
    let has_figures = rows.iter().flat_map(|row| &row.cells).any(|sum| sum.likely.is_some_and(|likely| likely != 0.0));
    let axes = Amount::BOTH.map(|amount| telling.axis(amount)).into();
    has_figures.then(|| Chart { title: telling.words.get(title), axes, rows })
}

pub fn chart(telling: &Telling<'_>, grouping: Grouping, title: &'static str) -> Option<Chart> {
    let sums = |group| Amount::BOTH.map(|amount| telling.sum(amount, last(group)));
    charted(
        telling,
        title,
        telling.groups(grouping, last).map(|group| telling.row(grouping, group, sums(group))).collect(),
    )
}

fn columns(telling: &Telling<'_>) -> Vec<Column> {
    let words = telling.words;
    let sizes =
        [Column::number(words.get("column.elements")), Column::number(format!("{}, m³", words.get("measure.volume")))];
    // Without a mass, these two are all that there is to read.
    let has_mass = telling.passport.figures.whole.all.mass_kg.expected().is_some();
    let sizes = sizes.map(|column| if has_mass { column.minor() } else { column });
    sizes.into_iter().chain(Amount::BOTH.into_iter().flat_map(|amount| telling.columns(amount))).collect()
}

pub fn volume(telling: &Telling<'_>, volume_m3: Option<f64>, envelope_volume_m3: f64) -> Value {
    let is_envelope = volume_m3.is_none_or(|volume| volume == 0.0) && envelope_volume_m3 > 0.0;
    if is_envelope { Value::Instead(telling.words.get("table.envelope")) } else { Value::figure(volume_m3) }
}

fn cells(telling: &Telling<'_>, total: &Total) -> Vec<Value> {
    let sizes = [Value::Count(total.elements), volume(telling, total.volume_m3, total.envelope_volume_m3)];
    sizes.into_iter().chain(Amount::BOTH.into_iter().flat_map(|amount| telling.cells(amount.in_kg(total)))).collect()
}

/// The final building by one grouping, with its total. `None` if it holds nothing.
pub fn table(telling: &Telling<'_>, grouping: Grouping, title: &'static str, first: &'static str) -> Option<Listing> {
    let words = telling.words;
    let groups = telling.groups(grouping, last);
    let mut rows: Vec<_> = groups.map(|group| telling.row(grouping, group, cells(telling, last(group)))).collect();
    if rows.is_empty() {
        return None;
    }
    rows.push(Row::new(words.get("column.total"), cells(telling, telling.last())).ranked(Rank::Total));
    Some(Listing {
        title: words.get(title),
        remark: "",
        first_column: words.get(first),
        columns: columns(telling),
        rows,
    })
}

/// A stage of a renovation.
struct Step<'p> {
    key: &'static str,
    /// `None` for the whole building, before or after.
    phase: Option<Phase>,
    total: &'p Total,
}

/// What stays, goes and comes. `None` unless it is a renovation.
fn steps<'p>(telling: &Telling<'p>) -> Option<[Step<'p>; 5]> {
    let figures = &telling.passport.figures;
    let of_phase = |key, phase: Phase| Step { key, phase: Some(phase), total: &phase_group(telling, phase).totals.all };
    figures.works.as_ref().map(|_| {
        [
            Step { key: "phases.current", phase: None, total: &figures.whole.current },
            of_phase("phases.demolished", Phase::Demolition),
            of_phase("phases.kept", Phase::Casco),
            of_phase("phases.new", Phase::New),
            Step { key: "phases.final", phase: None, total: &figures.whole.last },
        ]
    })
}

fn phase_group<'p>(telling: &Telling<'p>, phase: Phase) -> &'p Group {
    &telling.passport.figures.by(Grouping::Phase)[phase as usize]
}

pub fn phase_table(telling: &Telling<'_>) -> Option<Listing> {
    let words = telling.words;
    Some(Listing {
        title: words.get("phases.title"),
        remark: "",
        first_column: words.get("table.phase"),
        columns: columns(telling),
        rows: steps(telling)?.map(|step| Row::new(words.get(step.key), cells(telling, step.total))).into(),
    })
}

fn phases(telling: &Telling<'_>) -> Option<Block> {
    let words = telling.words;
    let bars = steps(telling)?.map(|Step { key, phase, total }| {
        let sums = Amount::BOTH.map(|amount| telling.sum(amount, total));
        let Some(phase) = phase else {
            return Row { colour: Some("structure"), ..Row::new(words.get(key), sums).ranked(Rank::Total) };
        };
        Row { title: words.get(key).to_owned(), ..telling.row(Grouping::Phase, phase_group(telling, phase), sums) }
    });
    charted(telling, "phases.title", bars.into()).map(Block::Chart).or_else(|| phase_table(telling).map(Block::Listing))
}

/// The bill of materials: each part of the building, with its families under it.
pub fn bill(telling: &Telling<'_>) -> Section {
    let (figures, words) = (&telling.passport.figures, telling.words);
    let cells = |total: &Total, rank: Rank| {
        // A range under every figure would double the table's length.
        let sums = Amount::BOTH.map(|amount| amount.in_kg(total));
        let [mass, carbon] = sums.map(|kg| Sum { range: kg.range.filter(|_| rank != Rank::Part), ..kg });
        telling.cells(mass).into_iter().chain(telling.per_m2(mass)).chain(telling.cells(carbon))
    };
    let mut rows = Vec::new();
    for group in telling.groups(Grouping::Part, last) {
        rows.push(telling.row(Grouping::Part, group, cells(last(group), Rank::Heading)).ranked(Rank::Heading));
        let in_part =
            figures.bill_by_group.iter().filter(|row| group.key.as_deref() == row.part.map(|part| part.name()));
        let mut families: Vec<_> = in_part.filter(|row| has_matter(&row.total)).collect();
        let mass = |total: &Total| total.mass_kg.expected().map_or(f64::MIN, |mass| mass.likely);
        families.sort_by(|a, b| mass(&b.total).total_cmp(&mass(&a.total)));
        rows.extend(families.into_iter().map(|row| {
            let title = row.family.map_or(words.get("none.product"), |family| words.of("family", family.name()));
            Row {
                colour: Some(colour(row.family)),
                ..Row::new(title, cells(&row.total, Rank::Part)).ranked(Rank::Part)
            }
        }));
    }
    rows.push(Row::new(words.get("column.total"), cells(telling.last(), Rank::Total)).ranked(Rank::Total));
    let columns = telling.columns(Amount::Mass).into_iter();
    let columns =
        columns.chain(telling.per_m2_column(Amount::Mass).map(Column::minor)).chain(telling.columns(Amount::Carbon));
    let listing = Listing {
        title: words.get("bill.table"),
        remark: "",
        first_column: words.get("bill.part"),
        columns: columns.collect(),
        rows,
    };
    let has_mass = telling.last().mass_kg.expected().is_some_and(|mass| mass.likely > 0.0);
    let blocks = if has_mass { vec![Block::Listing(listing)] } else { Vec::new() };
    Section { id: "bill", title: words.get("bill.title"), lead: words.get("bill.lead").to_owned(), blocks }
}
