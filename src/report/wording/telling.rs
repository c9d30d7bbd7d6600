//! A passport as it is told: in one language, and in one unit of mass.

use super::content::{Column, Highlight, Row, Value};
use super::sum::Sum;
use crate::database::builtin::names::translated;
use crate::database::{Family, Listed};
use crate::estimate::Range;
use crate::inventory::Certainty;
use crate::passport::{Group, Grouping, Measure, Passport, Share, Total};
use crate::report::language::Words;
use crate::takeoff::{Phase, ShearingLayer};
use crate::warning::WarningCode;

const KG_PER_TONNE: f64 = 1000.0;

#[derive(Clone, Copy)]
pub struct Telling<'p> {
    pub passport: &'p Passport,
    pub words: Words,
    /// Else in kilograms, as suits a model of a few light things.
    pub is_in_tonnes: bool,
}

/// The two things that every table sums.
#[derive(Clone, Copy, PartialEq)]
pub enum Amount {
    Mass,
    Carbon,
}

impl Amount {
    pub const BOTH: [Self; 2] = [Self::Mass, Self::Carbon];

    /// The elements that have it, known or estimated.
    pub fn coverage(self, total: &Total) -> Share {
        total[if self == Self::Mass { Measure::ExpectedMass } else { Measure::ExpectedGwp }]
    }

    pub fn in_kg(self, total: &Total) -> Sum {
        let split = if self == Self::Mass { total.mass_kg } else { total.gwp_kg_co2e };
        let expected = split.expected();
        Sum {
            likely: expected.map(|range| range.likely),
            parts: split.map(|range| range.likely),
            range: split.uncertain().and(expected),
            is_partial: expected.is_some() && self.coverage(total).lacking > 0,
        }
    }

    pub fn kg_unit(self) -> &'static str {
        if self == Self::Mass { "kg" } else { "kg CO₂e" }
    }
}

impl<'p> Telling<'p> {
    pub fn of(passport: &'p Passport) -> Self {
        let amounts = Amount::BOTH.map(|amount| amount.in_kg(&passport.figures.whole.all).likely);
        let is_in_tonnes = amounts.into_iter().flatten().any(|kg| kg.abs() >= KG_PER_TONNE);
        Self { passport, words: Words::new(passport.basis.document.language), is_in_tonnes }
    }

    /// The total of the final building.
    pub fn last(&self) -> &'p Total {
        &self.passport.figures.whole.last
    }

    /// In any phase.
    pub fn has_estimates(&self) -> bool {
        !self.passport.figures.assumptions.is_empty()
    }

    pub fn has_final_estimates(&self) -> bool {
        self.last().mass_kg.uncertain().or(self.last().gwp_kg_co2e.uncertain()).is_some()
    }

    pub fn is_warned(&self, code: WarningCode) -> bool {
        self.passport.warnings.iter().any(|warning| warning.code == code)
    }

    pub fn scaled(&self, kg: f64) -> f64 {
        if self.is_in_tonnes { kg / KG_PER_TONNE } else { kg }
    }

    pub fn unit(&self, amount: Amount) -> &'static str {
        match amount {
            Amount::Mass if self.is_in_tonnes => "t",
            Amount::Carbon if self.is_in_tonnes => "t CO₂e",
            _ => amount.kg_unit(),
        }
    }

    /// `12.5 t`.
    pub fn with_unit(&self, amount: Amount, kg: f64) -> String {
        format!("{} {}", self.words.number(self.scaled(kg)), self.unit(amount)).replace(' ', "\u{a0}")
    }

    /// `Mass, t`.
    pub fn axis(&self, amount: Amount) -> String {
        let title = self.words.get(if amount == Amount::Mass { "column.mass" } else { "column.carbon" });
        format!("{title}, {}", self.unit(amount))
    }

    pub fn sum(&self, amount: Amount, total: &Total) -> Sum {
        amount.in_kg(total).map(|kg| self.scaled(kg))
    }

    /// An estimate on its own, with its range.
    pub fn estimate(&self, kg: Option<Range>) -> Value {
        let Some(range) = kg else { return Value::Blank };
        let sum = Sum { likely: Some(range.likely), range: kg, ..Sum::default() };
        Value::Amount(sum.map(|kg| self.scaled(kg)))
    }

    /// The columns that [`Self::cells`] fills: known and estimated apart, if anything is estimated.
    pub fn columns(&self, amount: Amount) -> Vec<Column> {
        let axis = self.axis(amount);
        if !self.has_estimates() {
            return vec![Column::number(axis)];
        }
        let mut columns: Vec<Column> = Column::by_certainty(self.words).map(|column| column.under(&axis)).collect();
        columns[Certainty::Known as usize].is_minor = true;
        columns
    }

    pub fn cells(&self, kg: Sum) -> Vec<Value> {
        let sum = kg.map(|kg| self.scaled(kg));
        if self.has_estimates() { Value::by_certainty(sum).collect() } else { vec![Value::Amount(sum)] }
    }

    /// The column that [`Self::per_m2`] fills. Neither is there without a floor area.
    pub fn per_m2_column(&self, amount: Amount) -> Option<Column> {
        self.passport.floor_area.as_ref().map(|_| Column::number(format!("{}/m²", amount.kg_unit())))
    }

    pub fn per_m2(&self, kg: Sum) -> Option<Value> {
        let likely = kg.likely.and_then(|kg| self.passport.figures.per_m2(kg));
        self.passport.floor_area.as_ref().map(|_| Value::part(likely))
    }

    /// The groups that have something to weigh in one state of the building, which air and terrain have not.
    pub fn groups(&self, grouping: Grouping, state: fn(&Group) -> &Total) -> impl Iterator<Item = &'p Group> + use<'p> {
        self.passport.figures.by(grouping).iter().filter(move |group| {
            let is_air = match grouping {
                Grouping::Family | Grouping::LikelyFamily => group.key.as_deref() == Some(Family::Air.name()),
                _ => group.listed.as_ref().is_some_and(|listed| listed.product.family() == Family::Air),
            };
            !is_air && has_matter(state(group))
        })
    }

    /// A group's row, in its colour and tied to its elements.
    pub fn row<T>(&self, grouping: Grouping, group: &Group, cells: impl IntoIterator<Item = T>) -> Row<T> {
        let key = group.key.as_deref();
        let colour = match grouping {
            Grouping::LikelyFamily => Some(colour(key.and_then(|key| key.parse().ok()))),
            Grouping::LikelyMaterial => Some(colour(group.listed.as_ref().map(|listed| listed.product.family()))),
            Grouping::ShearingLayer => key.and_then(|key| key.parse().ok()).map(ShearingLayer::name),
            Grouping::Phase => key.and_then(|key| key.parse().ok()).map(Phase::name),
            _ => None,
        };
        let subject =
            Highlight::GROUPINGS.contains(&grouping).then(|| Highlight::Group(Highlight::group(grouping, key)));
        Row { colour, subject, ..Row::new(group_title(self.words, grouping, group), cells) }
    }
}

/// Whether it weighs something, or may.
pub fn has_matter(total: &Total) -> bool {
    let has_amount = Amount::BOTH.iter().any(|amount| amount.in_kg(total).likely.is_some_and(|kg| kg != 0.0));
    has_amount || total[Measure::ExpectedMass].lacking > 0
}

pub fn colour(family: Option<Family>) -> &'static str {
    family.map_or("unmatched", Family::name)
}

/// A built-in product has a name in each language. A user's own keeps the one that it was given.
pub fn product_name(words: Words, listed: &Listed) -> &str {
    let of_builtin = translated(&listed.product.id, words.locale()).filter(|_| &*listed.database == "builtin");
    of_builtin.unwrap_or(&listed.product.name)
}

pub fn group_title(words: Words, grouping: Grouping, group: &Group) -> String {
    let Some(key) = group.key.as_deref() else {
        return words.find(&format!("none.{grouping}")).unwrap_or(words.get("none.product")).to_owned();
    };
    let title = match grouping {
        Grouping::Product | Grouping::Material | Grouping::LikelyMaterial => {
            group.listed.as_ref().map_or(key, |listed| product_name(words, listed))
        }
        Grouping::Family | Grouping::LikelyFamily => words.of("family", key),
        Grouping::Phase => words.of("phase", key),
        Grouping::ShearingLayer => words.of("layer", key),
        Grouping::BuildingPart => words.of("part", key),
        Grouping::Part => words.of("group", key),
        Grouping::Storey | Grouping::BuildingNumber => key,
        Grouping::Classification => {
            return format!("{key} {}", words.class_title(group.name.as_deref().unwrap_or_default()));
        }
        Grouping::WasteCode => {
            let title = words.find(&format!("waste.{}", key.replace(' ', "")));
            return title.map_or_else(|| key.to_owned(), |title| format!("{key} {title}"));
        }
    };
    title.to_owned()
}

/// What a total covers: `95% of elements, 99% of volume`.
pub fn coverage(words: Words, measure: Measure, share: Share) -> String {
    let (elements, volume) = (words.percent(share.by_count), words.percent(share.by_volume));
    match (share.by_count, share.by_volume.filter(|_| measure != Measure::Volume)) {
        (None, _) => words.get("coverage.nothing").to_owned(),
        (_, None) => words.fill("coverage.elements", &[("elements", &elements)]),
        _ => words.fill("coverage.both", &[("elements", &elements), ("volume", &volume)]),
    }
}
