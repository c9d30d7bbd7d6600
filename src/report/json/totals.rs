//! The totals and the quality figures in the JSON report.

use serde::Serialize;

use super::{Number, Ordered};
use crate::Passport;
use crate::database::Family;
use crate::passport::{self, Grouping, Measure};
use crate::takeoff::Origin;

#[derive(Serialize)]
pub struct Totals<'p> {
    #[serde(flatten)]
    whole: States,
    per_m2: Option<PerSquareMetre<'p>>,
    #[serde(flatten)]
    groups: Ordered<String, Vec<Group<'p>>>,
}

impl<'p> Totals<'p> {
    pub fn of(passport: &'p Passport) -> Self {
        let figures = &passport.figures;
        let groups =
            Grouping::ALL.iter().map(|by| (format!("by_{by}"), figures.by(*by).iter().map(Group::from).collect()));
        let per_m2 = passport.floor_area.as_ref().map(|area| PerSquareMetre {
            floor_area_m2: Number(area.value),
            floor_area_source: area.source.as_str(),
            mass_kg: figures.mass_kg_per_m2.map(Number),
            gwp_kg_co2e: figures.gwp_kg_co2e_per_m2.map(Number),
        });
        Self { whole: States::from(&figures.whole), per_m2, groups: Ordered(groups.collect()) }
    }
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
            current: Total::from(&states.current),
            r#final: Total::from(&states.last),
            all: Total::from(&states.all),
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
}

impl From<&passport::Total> for Total {
    fn from(total: &passport::Total) -> Self {
        Self {
            mass_kg: total.mass_kg.map(Number),
            volume_m3: total.volume_m3.map(Number),
            envelope_volume_m3: Number(total.envelope_volume_m3),
            gwp_kg_co2e: total.gwp_kg_co2e.map(Number),
            circularity: total.circularity.map(Number),
            detachability: total.detachability.map(Number),
            elements: total.elements,
            lines: total.lines,
            coverage: shares(total, &Measure::TOTALLED),
        }
    }
}

#[derive(Serialize)]
struct Share {
    by_count: Option<Number>,
    by_volume: Option<Number>,
}

fn shares(total: &passport::Total, measures: &[Measure]) -> Ordered<Measure, Share> {
    let share =
        |own: passport::Share| Share { by_count: own.by_count.map(Number), by_volume: own.by_volume.map(Number) };
    Ordered(measures.iter().map(|measure| (*measure, share(total[*measure]))).collect())
}

#[derive(Serialize)]
struct PerSquareMetre<'p> {
    floor_area_m2: Number,
    floor_area_source: &'p str,
    mass_kg: Option<Number>,
    gwp_kg_co2e: Option<Number>,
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

#[derive(Serialize)]
pub struct Quality {
    elements: usize,
    counted_elements: usize,
    #[serde(flatten)]
    shares: Ordered<Measure, Share>,
    volume_origin: Ordered<&'static str, Volume>,
}

#[derive(Serialize)]
struct Volume {
    volume_m3: Option<Number>,
    elements: usize,
}

impl Quality {
    pub fn of(passport: &Passport) -> Self {
        let (all, volumes) = (&passport.figures.whole.all, &passport.figures.volumes);
        let known = Origin::ALL
            .iter()
            .map(|origin| origin.name())
            .zip(volumes.of_material)
            .chain([("envelope", volumes.envelope)]);
        let known =
            known.map(|(name, own)| (name, Volume { volume_m3: Some(Number(own.volume_m3)), elements: own.elements }));
        let unknown = ("unknown", Volume { volume_m3: None, elements: volumes.unknown_elements });
        Self {
            elements: passport.entries.len(),
            counted_elements: all.elements,
            shares: shares(all, &Measure::QUALITY),
            volume_origin: Ordered(known.chain([unknown]).collect()),
        }
    }
}
