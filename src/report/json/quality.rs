//! The quality figures in the JSON report.

use serde::Serialize;

use super::number::{Number, Ordered};
use crate::passport::{self, Measure, Passport};
use crate::takeoff::Origin;

#[derive(Serialize)]
pub struct Share {
    by_count: Option<Number>,
    by_volume: Option<Number>,
}

pub fn shares(total: &passport::Total, measures: &[Measure]) -> Ordered<Measure, Share> {
    let share =
        |own: passport::Share| Share { by_count: own.by_count.map(Number), by_volume: own.by_volume.map(Number) };
    Ordered(measures.iter().map(|measure| (*measure, share(total[*measure]))).collect())
}

#[derive(Serialize)]
pub struct Quality {
    elements: usize,
    counted_elements: usize,
    #[serde(flatten)]
    shares: Ordered<Measure, Share>,
    volume_origin: Ordered<&'static str, Volume>,
    own_share_of_gwp: Option<Number>,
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
            elements: passport.entries().len(),
            counted_elements: all.elements,
            shares: shares(all, &Measure::QUALITY),
            volume_origin: Ordered(known.chain([unknown]).collect()),
            own_share_of_gwp: passport.figures.own_share_of_gwp.map(Number),
        }
    }
}
