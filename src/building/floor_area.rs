//! Which area the figures per m² are divided by, and whether the evidence on it agrees.

use std::ops::RangeInclusive;

use super::areas::{self, Areas};
use super::levels::FLOORS;
use super::site::Site;
use super::stated;
use crate::finding::{Cause, Finding, ModelFinding, Number};
use crate::takeoff::building::{AreaOrigin, FloorArea};
use crate::world::World;

/// What a model states may be net or gross, and with or without its balconies. Beyond this it is another area.
const AGREES: RangeInclusive<f64> = 0.7..=1.3;
/// So much covered floor outside the walls, as a share of the gross area, is worth a look.
const MUCH_OUTDOORS: f64 = 0.3;

/// What the models state, else the plans. Other quantities count only for models whose floors and rooms have no bodies.
pub fn choose(
    sites: &[Site],
    areas: Option<&Areas>,
    world: World<'_>,
    findings: &mut Vec<ModelFinding>,
) -> Option<FloorArea> {
    let mut doubts = Vec::new();
    let of_quantities = stated::of_models(world.models, &world.alignment.sites, &mut doubts);
    let is_drawn =
        sites.iter().any(|site| site.is_civil || !site.rooms.is_empty() || site.pieces(FLOORS).next().is_some());
    let mut warn = |cause: Cause| findings.push(Finding::from(cause).in_model(None));
    match (of_quantities, areas) {
        (Some(own), _) if own.origin == AreaOrigin::Stated || (areas.is_none() && !is_drawn) => {
            if let Some(drawn) =
                areas.map(|areas| areas.gross_m2.value).filter(|drawn| !AGREES.contains(&(own.value / drawn)))
            {
                warn(Cause::StatedAreaDiffers { stated_m2: Number(own.value), drawn_m2: Number(drawn) });
            }
            findings.append(&mut doubts);
            Some(own)
        }
        (of_quantities, Some(areas)) => {
            let gross = areas.gross_m2.value;
            let outdoors: f64 = sites.iter().flat_map(|site| &site.plans).map(|plan| plan.outdoors_m2).sum();
            if outdoors > MUCH_OUTDOORS * gross {
                warn(Cause::FloorOutdoors { outdoors_m2: Number(outdoors), counted_m2: Number(gross) });
            }
            let of_rooms = of_quantities.filter(|own| own.origin == AreaOrigin::Spaces && !areas.evidence.rooms);
            if let Some(rooms) = of_rooms.filter(|own| own.value > AGREES.end() * gross) {
                warn(Cause::RoomsExceedPlans { rooms_m2: Number(rooms.value), counted_m2: Number(gross) });
            }
            let origin = match (areas.net_m2.is_some(), areas.evidence.floors, areas.evidence.rooms) {
                (true, ..) | (_, false, true) => AreaOrigin::Spaces,
                (_, true, _) => AreaOrigin::Floors,
                _ => AreaOrigin::Walls,
            };
            Some(FloorArea { value: gross, origin, source: format!("derived: {}", areas.gross_m2.source).into() })
        }
        (_, None) => {
            if let Some([floors, spanned]) =
                sites.iter().filter(|site| areas::is_building(site)).find_map(areas::stray_floors)
            {
                warn(Cause::FewFloors { floors_m2: Number(floors), spanned_m2: Number(spanned) });
            }
            None
        }
    }
}
