//! What the modeller needs to mend the model. Codes, flags and ids stand here and nowhere before.

use super::content::{Block, Column, Listing, Rank, Row, Value};
use super::names::{file_name, without_folders};
use super::telling::{Amount, Telling, product_name};
use super::{basis, doubts, inventory, unit_of};
use crate::assessment::Assessed;
use crate::inventory::overlaps::Party;
use crate::inventory::{Entry, Owner};
use crate::passport::Grouping;

/// Longer lists end in a count of the rest. The workbook or the JSON has them whole.
const MOST_ROWS: usize = 12;
const MOST_WARNINGS: usize = 60;

pub fn blocks(telling: &Telling<'_>) -> Vec<Block> {
    let (passport, words) = (telling.passport, telling.words);
    let mut blocks = Vec::new();
    if passport.figures.whole.all.lines > 0 {
        blocks.extend([quality(telling), origins(telling)].map(Block::Listing));
    }
    for listing in [overlaps(telling), corrections(telling), unmatched(telling), excluded(telling)] {
        blocks.extend(listing.first(MOST_ROWS, words));
    }
    blocks.extend(rules(telling).first(doubts::MOST_ASSUMPTIONS, words));
    blocks.extend(warnings(telling).first(MOST_WARNINGS, words));
    if passport.figures.by(Grouping::Classification).iter().any(|group| group.key.is_some()) {
        blocks.extend(
            inventory::table(telling, Grouping::Classification, "appendix.classes", "table.code").map(Block::Listing),
        );
    }
    blocks
}

/// `keys` are those of its title, its remark and its first column.
fn listing(
    telling: &Telling<'_>,
    keys: [&'static str; 3],
    columns: Vec<Column>,
    rows: impl Iterator<Item = Row<Value>>,
) -> Listing {
    let [title, remark, first_column] = keys.map(|key| telling.words.get(key));
    Listing { title, remark, first_column, columns, rows: rows.collect() }
}

/// An element's name, with what finds it in its model.
fn element_row(telling: &Telling<'_>, entry: &Entry, cells: impl IntoIterator<Item = Value>) -> Row<Value> {
    let identity = &entry.element.identity;
    let name = identity.name.as_deref().unwrap_or(identity.class.name());
    Row::new(name, cells).noted(whereabouts(telling, entry.model, &identity.global_id))
}

fn whereabouts(telling: &Telling<'_>, model: usize, global_id: &str) -> String {
    match telling.passport.basis.models.as_slice() {
        [_] => global_id.to_owned(),
        models => format!("{global_id} · {}", file_name(&models[model].name)),
    }
}

fn volume_column(telling: &Telling<'_>) -> Column {
    Column::number(format!("{}, m³", telling.words.get("measure.volume")))
}

pub fn quality(telling: &Telling<'_>) -> Listing {
    let rows = basis::quality(telling)
        .map(|own| Row::new(own.title, [own.share.by_count, own.share.by_volume].map(Value::share)));
    let columns = ["appendix.of_elements", "appendix.of_volume"].map(|key| Column::number(telling.words.get(key)));
    listing(
        telling,
        ["appendix.quality", "appendix.quality_remark", "column.elements"],
        columns.into(),
        rows.into_iter(),
    )
}

pub fn origins(telling: &Telling<'_>) -> Listing {
    let (words, unknown) = (telling.words, telling.passport.figures.volumes.unknown_elements);
    let origins = basis::volume_origins(telling).into_iter();
    let rows = origins.map(|own| Row::new(own.title, [Value::Count(own.elements), Value::figure(Some(own.volume_m3))]));
    let rows = rows.chain([Row::new(words.get("certainty.unknown"), [Value::Count(unknown), Value::Blank])]);
    let columns = vec![Column::number(words.get("column.elements")), volume_column(telling)];
    listing(telling, ["appendix.origins", "appendix.origins_remark", "measure.volume"], columns, rows)
}

pub fn overlaps(telling: &Telling<'_>) -> Listing {
    let (passport, words) = (telling.passport, telling.words);
    let name = |party: &Party| party.name.as_deref().unwrap_or(&party.class).to_owned();
    let found = |party: &Party| whereabouts(telling, party.model, &party.global_id);
    let place = |party: &Party| {
        passport
            .entries()
            .iter()
            .position(|entry| entry.model == party.model && entry.element.identity.step_id == party.step_id)
    };
    let overlaps = &passport.basis.overlaps;
    // One row is kept for the total.
    let rows = overlaps.pairs.iter().take(MOST_ROWS - 1).map(|pair| {
        let cells =
            [Value::Noted { text: name(&pair.winner), note: found(&pair.winner) }, Value::figure(Some(pair.volume_m3))];
        let both = [&pair.loser, &pair.winner].into_iter().filter_map(place).collect();
        Row::new(name(&pair.loser), cells).noted(found(&pair.loser)).showing(both)
    });
    let total = Row::new(words.get("appendix.all_overlaps"), [Value::Blank, Value::figure(Some(overlaps.volume_m3))]);
    let rows = rows.chain((!overlaps.pairs.is_empty()).then(|| total.ranked(Rank::Total)));
    let columns = vec![Column::text(words.get("appendix.winner")), volume_column(telling)];
    listing(telling, ["appendix.overlaps", "appendix.overlaps_remark", "appendix.loser"], columns, rows)
}

fn corrections(telling: &Telling<'_>) -> Listing {
    let words = telling.words;
    let entries = telling.passport.entries().iter().enumerate();
    let all =
        entries.flat_map(|(place, entry)| entry.element.sizes.corrections.iter().map(move |own| (place, entry, own)));
    let mut all: Vec<_> = all.collect();
    all.sort_by(|(.., a), (.., b)| a.field.cmp(&b.field).then(b.size().total_cmp(&a.size())));
    let rows = all.into_iter().map(|(place, entry, own)| {
        let unit = unit_of(own.field);
        let [stated, counted] =
            [own.stated.value, own.counted].map(|value| Value::Text(format!("{} {unit}", words.number(value))));
        element_row(telling, entry, [Value::Text(own.stated.source.to_string()), stated, counted]).showing(vec![place])
    });
    let columns = vec![
        Column::text(words.get("appendix.stated_in")),
        Column::number(words.get("origin.stated")),
        Column::number(words.get("appendix.counted")),
    ];
    listing(telling, ["appendix.corrections", "appendix.corrections_remark", "table.element"], columns, rows)
}

pub fn unmatched(telling: &Telling<'_>) -> Listing {
    let words = telling.words;
    let rows = telling.passport.figures.unmatched.iter().map(|own| {
        let kind = Value::Text(words.of("lack", own.kind.name()).to_owned());
        let volume = inventory::volume(telling, own.volume_m3, own.envelope_volume_m3);
        Row::new(&own.name, [kind, Value::Count(own.elements), volume])
    });
    let columns = vec![
        Column::text(words.get("appendix.kind")).minor(),
        Column::number(words.get("column.elements")),
        volume_column(telling),
    ];
    listing(telling, ["appendix.unmatched", "appendix.unmatched_remark", "column.name"], columns, rows)
}

fn excluded(telling: &Telling<'_>) -> Listing {
    let rows = telling.passport.excluded().map(|(entry, rule)| {
        // The English names the other element of a duplicate.
        let reason = doubts::omission(entry).filter(|_| !telling.words.is_english());
        element_row(telling, entry, [Value::Text(reason.map_or(rule, |key| telling.words.get(key).to_owned()))])
    });
    let columns = vec![Column::text(telling.words.get("appendix.rule"))];
    listing(telling, ["basis.excluded", "appendix.excluded_remark", "table.element"], columns, rows)
}

fn rules(telling: &Telling<'_>) -> Listing {
    let (passport, words) = (telling.passport, telling.words);
    let rows = passport.figures.assumptions.iter().map(|own| {
        let rule = Value::Noted { text: own.rule.to_string(), note: own.evidence.to_string() };
        let row = element_row(telling, &passport.entries()[own.example], [rule, Value::Count(own.elements)]);
        Row { subject: doubts::shown(own), ..row }
    });
    let columns = vec![Column::text(words.get("appendix.rule")), Column::number(words.get("column.elements"))];
    listing(telling, ["appendix.rules", "appendix.rules_remark", "column.example"], columns, rows)
}

fn warnings(telling: &Telling<'_>) -> Listing {
    let (passport, words) = (telling.passport, telling.words);
    let rows = passport.warnings.iter().map(|own| {
        let message = Value::Text(without_folders(&own.to_string(), &passport.basis));
        Row::new(words.of("warning", own.code.name()), [message]).noted(own.code.name())
    });
    let columns = vec![Column::text(words.get("appendix.message"))];
    listing(telling, ["appendix.warnings", "appendix.warnings_remark", "appendix.warning"], columns, rows)
}

/// What a print has in place of the searchable table.
pub fn largest_lines(telling: &Telling<'_>) -> Vec<Block> {
    let words = telling.words;
    let size = |own: &Assessed<'_>| own.impact.expected_gwp_kg_co2e().map_or(0.0, |gwp| gwp.likely.abs());
    let mut lines: Vec<_> = telling.passport.rows().filter(|own| size(own) > 0.0).collect();
    lines.sort_by(|a, b| size(b).total_cmp(&size(a)));
    let rows = lines.into_iter().take(MOST_ROWS).map(|Assessed { row, impact }| {
        let Owner { entry, line, .. } = row.owner;
        let product = line.likely_product().map_or("", |listed| product_name(words, listed)).to_owned();
        let note = line.estimate().map_or("", |_| words.get("table.estimated")).to_owned();
        let amounts = [line.expected_mass_kg(), impact.expected_gwp_kg_co2e()].map(|kg| telling.estimate(kg));
        element_row(telling, entry, std::iter::once(Value::Noted { text: product, note }).chain(amounts))
    });
    let amounts = Amount::BOTH.map(|amount| Column::number(telling.axis(amount)));
    let columns = std::iter::once(Column::text(words.get("table.product"))).chain(amounts).collect();
    listing(telling, ["appendix.lines", "appendix.lines_remark", "table.element"], columns, rows)
        .first(MOST_ROWS, words)
}
