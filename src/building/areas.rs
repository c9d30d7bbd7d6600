//! The sizes of the building, from its plans.

use std::sync::Arc;

use glam::DVec2;

use super::levels::{FLOORS, ONE_LEVEL};
use super::nature::Nature;
use super::plan::{Evidence, HEADROOM, NICHE, Plan, WELL_M2};
use super::region::Region;
use super::site::Site;
use super::storeys::Storey;

/// A level with less floor than this, in m², is a rounding error or a cupboard.
const LEAST_FLOOR_M2: f64 = 2.0;
/// Slabs alone make no building unless one level has this many m².
const LEAST_BARE_M2: f64 = 20.0;
/// Nor do they if the usual one is less than this share of a level: those are a supplier's planks or balconies.
const PLANK: f64 = 0.125;
/// Rooms that fill less than this share of the gross area are not all there.
pub const ROOMS_OF_GROSS: f64 = 0.6;
/// For a storey whose walls are not modelled, and that has none above it, in metres.
const ASSUMED_HEIGHT: f64 = 3.0;

pub struct Areas {
    /// Lowest first.
    pub floors: Vec<Floor>,
    pub gross_m2: Found,
    pub net_m2: Option<Found>,
    pub footprint_m2: Found,
    pub perimeter_m: Found,
    pub facade_m2: Found,
    pub roof_m2: Found,
    pub(super) evidence: Evidence,
}

/// A figure, and how it was found, in English.
#[derive(Clone)]
pub struct Found {
    pub value: f64,
    pub source: Arc<str>,
}

pub struct Floor {
    /// The nearest of the models' storeys, if one is near.
    pub storey: Option<Arc<str>>,
    pub elevation_m: f64,
    pub height_m: f64,
    pub gross_m2: f64,
    pub net_m2: Option<f64>,
    pub perimeter_m: f64,
    pub source: String,
}

impl Areas {
    pub fn of(sites: &[Site], storeys: &[Storey]) -> Option<Self> {
        let buildings: Vec<&Site> =
            sites.iter().filter(|site| is_building(site) && stray_floors(site).is_none()).collect();
        let mut floors: Vec<Floor> = buildings.iter().flat_map(|site| floors(site, storeys)).collect();
        floors.sort_by(|a, b| a.elevation_m.total_cmp(&b.elevation_m));
        let plans = || buildings.iter().flat_map(|site| with_floor(site));
        let evidence = plans().map(|plan| plan.evidence).reduce(|a, b| Evidence {
            floors: a.floors || b.floors,
            rooms: a.rooms || b.rooms,
            walls: a.walls || b.walls,
        })?;
        let footprints: Vec<Region> = buildings.iter().map(|site| footprint(site)).collect();
        let gross: f64 = floors.iter().map(|floor| floor.gross_m2).sum();
        let net: f64 = floors.iter().filter_map(|floor| floor.net_m2).sum();
        let roofs: Vec<_> = buildings.iter().zip(&footprints).map(|(site, footprint)| roof(site, footprint)).collect();
        let roof_source = match roofs.iter().any(|(_, is_modelled)| *is_modelled) {
            true => "the plan of the roofs, along their slope, and the rest of the footprint as flat",
            false => "the footprint, as a flat roof",
        };
        Some(Self {
            gross_m2: Found::new(gross, &format!("the plan of each storey, from {}", evidence.in_words())),
            net_m2: (net >= ROOMS_OF_GROSS * gross).then(|| Found::new(net, "the plan of each storey's indoor spaces")),
            footprint_m2: Found::new(
                footprints.iter().map(Region::area_m2).sum(),
                "the plans of all storeys, laid over each other",
            ),
            perimeter_m: Found::new(
                footprints.iter().map(Region::perimeter_m).sum(),
                "round the footprint and its courtyards",
            ),
            facade_m2: Found::new(
                buildings.iter().map(|site| facade_m2(site)).sum(),
                "the outline at each height, with windows and with what is below ground",
            ),
            roof_m2: Found::new(roofs.iter().map(|(area, _)| area).sum(), roof_source),
            floors,
            evidence,
        })
    }
}

impl Found {
    fn new(value: f64, source: &str) -> Self {
        Self { value: rounded(value), source: source.into() }
    }
}

impl Evidence {
    fn in_words(self) -> String {
        let all = [(self.rooms, "spaces"), (self.floors, "floors"), (self.walls, "walls")];
        let words: Vec<&str> = all.into_iter().filter(|(holds, _)| *holds).map(|(_, word)| word).collect();
        match words.split_last() {
            Some((last, rest)) if !rest.is_empty() => format!("its {} and {last}", rest.join(", ")),
            _ => format!("its {}", words.concat()),
        }
    }
}

/// The polygons are on a grid, so further digits say nothing.
fn rounded(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

pub fn with_floor(site: &Site) -> impl Iterator<Item = &Plan> + Clone {
    site.plans.iter().filter(|plan| plan.gross.area_m2() >= LEAST_FLOOR_M2)
}

fn footprint(site: &Site) -> Region {
    Region::union(with_floor(site).map(|plan| &plan.gross)).closed(NICHE, WELL_M2)
}

pub fn is_building(site: &Site) -> bool {
    let Some(largest) = with_floor(site).map(|plan| plan.gross.area_m2()).reduce(f64::max) else { return false };
    if !site.rooms.is_empty() || !site.supports.is_empty() || with_floor(site).any(|plan| plan.evidence.walls) {
        return true;
    }
    let planks = site.pieces(FLOORS).filter(|slab| slab.area_m2 < PLANK * largest).count();
    largest >= LEAST_BARE_M2 && 2 * planks <= site.pieces(FLOORS).count()
}

/// The area of its floors and that of the ground which its supports span, if the floors are too few to be all there is.
pub fn stray_floors(site: &Site) -> Option<[f64; 2]> {
    /// An assumption, which leaves room for a building in the shape of a thin U.
    const LEAST_SHARE: f64 = 0.25;
    let has_outline =
        with_floor(site).any(|plan| plan.evidence.rooms) || site.pieces(&[Nature::Opening]).next().is_some();
    let gross: f64 = with_floor(site).map(|plan| plan.gross.area_m2()).sum();
    let spanned = spanned_m2(&site.supports);
    (!has_outline && gross > 0.0 && gross < LEAST_SHARE * spanned).then_some([gross, spanned])
}

/// The smallest rectangle round the points, of those in 18 directions, but for the outermost twentieth on each side.
fn spanned_m2(points: &[DVec2]) -> f64 {
    let span = |direction: DVec2| {
        let mut along: Vec<f64> = points.iter().map(|point| point.dot(direction)).collect();
        let strays = along.len() / 20;
        let least = *along.select_nth_unstable_by(strays, f64::total_cmp).1;
        *along.select_nth_unstable_by(strays, |a, b| b.total_cmp(a)).1 - least
    };
    let directions =
        (0..18).filter(|_| !points.is_empty()).map(|step| DVec2::from_angle(f64::from(5 * step).to_radians()));
    directions.map(|direction| span(direction) * span(direction.perp())).reduce(f64::min).unwrap_or(0.0)
}

fn floors<'s>(site: &'s Site, storeys: &'s [Storey]) -> impl Iterator<Item = Floor> {
    with_floor(site).map(move |plan| {
        let gap = |storey: &&Storey| (storey.elevation_m - plan.height).abs();
        let storey = storeys.iter().filter(|own| gap(own) <= ONE_LEVEL).min_by(|a, b| gap(a).total_cmp(&gap(b)));
        let (gross_m2, net_m2) = (plan.gross.area_m2(), plan.net.area_m2());
        Floor {
            storey: storey.map(|storey| Arc::clone(&storey.name)),
            elevation_m: rounded(plan.height),
            height_m: rounded(top(site, plan) - plan.height),
            gross_m2: rounded(gross_m2),
            net_m2: (net_m2 > 0.0).then_some(rounded(net_m2)),
            perimeter_m: rounded(plan.outline.perimeter_m()),
            source: plan.evidence.in_words(),
        }
    })
}

/// The height of the floor over a plan, else of the tops of its walls.
fn top(site: &Site, plan: &Plan) -> f64 {
    let is_over = |other: &&Plan| other.height > plan.height + HEADROOM && plan.gross.share_in(&other.gross) >= 0.5;
    with_floor(site).find(is_over).map(|other| other.height).or(plan.wall_top).unwrap_or(plan.height + ASSUMED_HEIGHT)
}

/// Floors that stand side by side at one height, as on split levels, have one outline there.
fn facade_m2(site: &Site) -> f64 {
    let spans: Vec<(&Plan, f64)> = with_floor(site).map(|plan| (plan, top(site, plan))).collect();
    let mut heights: Vec<f64> = spans.iter().flat_map(|(plan, top)| [plan.height, *top]).collect();
    heights.sort_by(f64::total_cmp);
    heights.dedup();
    let band = |pair: &[f64]| {
        let there = spans.iter().filter(|(plan, top)| (plan.height..*top).contains(&pair[0]));
        Region::union(there.map(|(plan, _)| &plan.outline)).filled(WELL_M2).perimeter_m() * (pair[1] - pair[0])
    };
    heights.windows(2).map(band).sum()
}

/// With whether a roof is modelled.
fn roof(site: &Site, footprint: &Region) -> (f64, bool) {
    let roofs = site.pieces(&[Nature::Roof]);
    let plan = Region::union(roofs.clone().map(|own| &own.shadow));
    let (sloped, flat) = roofs
        .fold((0.0, 0.0), |(sloped, flat), own| (sloped + own.area_m2 * own.bulk.slope_factor(), flat + own.area_m2));
    let along_slope = if flat > 0.0 { plan.area_m2() * sloped / flat } else { 0.0 };
    (along_slope + footprint.minus(&plan).area_m2(), flat > 0.0)
}
