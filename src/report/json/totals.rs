//! The totals in the JSON report.

use std::io;

use serde::Serialize;

use super::life_cycle::{self, Amounts};
use super::number::{Number, Ordered, Ranges};
use super::quality::{Share, shares};
use super::stream::Stream;
use crate::database::Family;
use crate::inventory::Scope;
use crate::passport::{self, CycleTotal, Flow, Grouping, Measure, Passport};
use crate::takeoff::building::{AreaOrigin, FloorArea};
use crate::takeoff::{BuildingPart, ElementGroup};

pub fn write(passport: &Passport, groupings: &[Grouping], totals: &mut Stream<'_>) -> io::Result<()> {
    let (figures, whole) = (&passport.figures, &passport.figures.whole);
    for (name, total) in
        [("current", &whole.current), ("final", &whole.last), ("all", &whole.all), ("demolished", &whole.demolished)]
    {
        totals.field(name, Total::from(&**total))?;
    }
    totals.field("per_m2", passport.floor_area.as_ref().map(|area| PerSquareMetre::of(area, figures)))?;
    totals.field("works", figures.works.as_ref().map(Works::from))?;
    let flows: Vec<(Flow, FlowTotal)> = figures.flows.iter().map(|own| (own.flow, own.into())).collect();
    totals.field("flows", Ordered(flows))?;
    let by_level = figures.bill.iter().map(|row| BillRow::of(BillPart::BuildingPart(row.part), row));
    totals.list("bill_of_materials", by_level)?;
    totals.list("bill_by_part", figures.bill_by_group.iter().map(|row| BillRow::of(BillPart::Part(row.part), row)))?;
    groupings.iter().try_for_each(|by| totals.list(&format!("by_{by}"), figures.by(*by).iter().map(Group::from)))
}

#[derive(Serialize)]
struct States {
    current: Total,
    r#final: Total,
    all: Total,
}

impl From<&passport::States> for States {
    fn from(states: &passport::States) -> Self {
        Self {
            current: Total::from(&*states.current),
            r#final: Total::from(&*states.last),
            all: Total::from(&*states.all),
        }
    }
}

#[derive(Serialize)]
struct Total {
    mass_kg: Option<Number>,
    volume_m3: Option<Number>,
    envelope_volume_m3: Number,
    gwp_kg_co2e: Option<Number>,
    circularity: Option<Number>,
    detachability: Option<Number>,
    elements: usize,
    lines: usize,
    coverage: Ordered<Measure, Share>,
    expected: Expected,
    life_cycle: life_cycle::Total,
}

#[derive(Serialize)]
struct Expected {
    #[serde(flatten)]
    ranges: Ranges,
    coverage: Ordered<Measure, Share>,
    life_cycle: Amounts,
}

impl From<&passport::Total> for Total {
    fn from(total: &passport::Total) -> Self {
        Self {
            mass_kg: total.known_mass_kg().map(Number),
            volume_m3: total.volume_m3.map(Number),
            envelope_volume_m3: Number(total.envelope_volume_m3),
            gwp_kg_co2e: total.known_gwp_kg_co2e().map(Number),
            circularity: total.circularity.map(Number),
            detachability: total.detachability.map(Number),
            elements: total.elements,
            lines: total.lines,
            coverage: shares(total, &Measure::TOTALLED),
            expected: Expected {
                ranges: Ranges::new(total.mass_kg.expected(), total.gwp_kg_co2e.expected()),
                coverage: shares(total, &[Measure::ExpectedMass, Measure::ExpectedGwp]),
                life_cycle: Amounts::of(&total.life_cycle, Scope::Expected, Some),
            },
            life_cycle: life_cycle::Total::of(&total.life_cycle, Scope::Known),
        }
    }
}

#[derive(Serialize)]
struct PerSquareMetre<'p> {
    floor_area_m2: Number,
    floor_area_source: &'p str,
    floor_area_origin: AreaOrigin,
    mass_kg: Option<Number>,
    gwp_kg_co2e: Option<Number>,
    expected: ExpectedAmounts,
    life_cycle: Amounts,
}

#[derive(Serialize)]
struct ExpectedAmounts {
    #[serde(flatten)]
    ranges: Ranges,
    life_cycle: Amounts,
}

impl<'p> PerSquareMetre<'p> {
    fn of(area: &'p FloorArea, figures: &passport::Figures) -> Self {
        let (last, per_m2) = (&figures.whole.last, |amount| figures.per_m2(amount));
        let [mass, gwp] =
            [last.mass_kg.expected(), last.gwp_kg_co2e.expected()].map(|range| figures.range_per_m2(range?));
        Self {
            floor_area_m2: Number(area.value),
            floor_area_source: &area.source,
            floor_area_origin: area.origin,
            mass_kg: figures.mass_kg_per_m2.map(Number),
            gwp_kg_co2e: figures.gwp_kg_co2e_per_m2.map(Number),
            expected: ExpectedAmounts {
                ranges: Ranges::new(mass, gwp),
                life_cycle: Amounts::of(&last.life_cycle, Scope::Expected, per_m2),
            },
            life_cycle: Amounts::of(&last.life_cycle, Scope::Known, per_m2),
        }
    }
}

#[derive(Serialize)]
struct Works {
    life_cycle: life_cycle::Total,
    expected_life_cycle: life_cycle::Total,
}

impl From<&CycleTotal> for Works {
    fn from(works: &CycleTotal) -> Self {
        let [life_cycle, expected_life_cycle] =
            [Scope::Known, Scope::Expected].map(|scope| life_cycle::Total::of(works, scope));
        Self { life_cycle, expected_life_cycle }
    }
}

#[derive(Serialize)]
struct FlowTotal {
    mass_kg: Option<Number>,
    expected_mass_kg: Option<Number>,
    coverage: Option<Number>,
}

impl From<&passport::FlowTotal> for FlowTotal {
    fn from(own: &passport::FlowTotal) -> Self {
        Self {
            mass_kg: own.mass_kg.known().map(Number),
            expected_mass_kg: own.mass_kg.expected().map(Number),
            coverage: own.coverage.map(Number),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum BillPart {
    BuildingPart(BuildingPart),
    Part(Option<ElementGroup>),
}

#[derive(Serialize)]
struct BillRow {
    #[serde(flatten)]
    part: BillPart,
    family: Option<Family>,
    mass_kg: Option<Number>,
    gwp_kg_co2e: Option<Number>,
    expected: Ranges,
}

impl BillRow {
    fn of<P>(part: BillPart, passport::BillRow { family, total, .. }: &passport::BillRow<P>) -> Self {
        Self {
            part,
            family: *family,
            mass_kg: total.known_mass_kg().map(Number),
            gwp_kg_co2e: total.known_gwp_kg_co2e().map(Number),
            expected: Ranges::new(total.mass_kg.expected(), total.gwp_kg_co2e.expected()),
        }
    }
}

#[derive(Serialize)]
struct Group<'p> {
    key: Option<&'p str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'p str>,
    #[serde(flatten)]
    product: Option<Product<'p>>,
    #[serde(flatten)]
    totals: States,
}

#[derive(Serialize)]
struct Product<'p> {
    family: Family,
    database: &'p str,
    source: Option<&'p str>,
}

impl<'p> From<&'p passport::Group> for Group<'p> {
    fn from(group: &'p passport::Group) -> Self {
        let product = (group.listed.as_deref()).map(|own| Product {
            family: own.product.family(),
            database: &own.database,
            source: own.product.source.as_deref(),
        });
        Self { key: group.key.as_deref(), name: group.name.as_deref(), product, totals: States::from(&group.totals) }
    }
}
