//! How well one figure fits another in a given place.
//!
//! Faces that merely lie in one plane say little, since a wall that is shifted along itself still does. So their
//! edges are compared: the ends, which fix the plan, and the bottoms and tops, which fix the height.

use glam::{DAffine3, DVec2};
use rustc_hash::FxHashSet;

use super::faces::Face;
use super::figure::Figure;

/// Edges that are nearer than this, in metres, coincide.
pub const TOLERANCE: f64 = 0.02;
/// Lengths that differ by less than this, in metres, are the same.
const EXACT: f64 = 5e-4;
/// How many heights are tried for one place in plan.
const MOST_LIFTS: usize = 5;

/// Which edges count.
#[derive(Clone, Copy, PartialEq)]
pub enum Meeting {
    /// Those of two drawings of one face.
    Coinciding,
    /// Also those of faces that lie against each other or carry each other on.
    Touching,
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Fit {
    /// From 0 to 1: the geometric mean of the share of the ends that are met, and that of the bottoms and tops.
    pub score: f64,
    /// How many bodies have an end that is met.
    pub bodies: usize,
}

/// The faces of a reference that lie in the planes of a subject's samples, at any height.
pub struct Overlay {
    /// In the place that is tried.
    samples: Vec<Face>,
    /// In the order of the samples.
    pairs: Vec<Pair>,
}

struct Pair {
    sample: usize,
    /// Whether they face the same way, and share a stretch in plan.
    is_over: bool,
    /// For each end of the sample, whether it is the same end of the other face, and whether it is either.
    same_ends: [bool; 2],
    any_ends: [bool; 2],
    /// Those of the other face.
    levels: [f64; 2],
    normal: DVec2,
    /// How far the other face lies before the sample.
    offset: f64,
}

/// Which edges of a sample are met.
struct Met<'f> {
    face: &'f Face,
    ends: [bool; 2],
    levels: [bool; 2],
}

impl Overlay {
    pub fn of(subject: &Figure<'_>, pose: &DAffine3, reference: &Figure<'_>) -> Self {
        let samples: Vec<Face> = subject.samples.iter().map(|face| face.moved(pose)).collect();
        let mut pairs = Vec::new();
        for (sample, face) in samples.iter().enumerate() {
            pairs.extend(reference.near(face, TOLERANCE).filter_map(|other| Pair::of(sample, face, other)));
        }
        Self { samples, pairs }
    }

    /// The fit with the subject raised by `lift`.
    pub fn fit(&self, lift: f64, meeting: Meeting) -> Fit {
        let (mut of_ends, mut of_levels, mut bodies) = (0.0, 0.0, FxHashSet::default());
        for Met { face, ends, levels } in self.met(lift, meeting) {
            let weight = |edges: [bool; 2]| face.weight * edges.iter().filter(|edge| **edge).count() as f64 / 2.0;
            (of_ends, of_levels) = (of_ends + weight(ends), of_levels + weight(levels));
            bodies.extend(ends.contains(&true).then_some(face.body));
        }
        let all: f64 = self.samples.iter().map(|face| face.weight).sum();
        Fit { score: (of_ends * of_levels).sqrt() / all.max(f64::MIN_POSITIVE), bodies: bodies.len() }
    }

    fn met(&self, lift: f64, meeting: Meeting) -> impl Iterator<Item = Met<'_>> {
        self.pairs.chunk_by(|a, b| a.sample == b.sample).map(move |pairs| {
            let face = &self.samples[pairs[0].sample];
            let own = face.levels.map(|level| level + lift);
            let (mut ends, mut levels) = ([false; 2], [false; 2]);
            for pair in pairs {
                let shared = pair.height_shared_with(own);
                for at in 0..2 {
                    let meets = |other: usize| (own[at] - pair.levels[other]).abs() < TOLERANCE;
                    if meeting == Meeting::Touching {
                        ends[at] |= pair.any_ends[at] && shared > -TOLERANCE;
                        levels[at] |= meets(0) || meets(1);
                    } else if pair.is_over {
                        ends[at] |= pair.same_ends[at] && shared > TOLERANCE;
                        levels[at] |= meets(at);
                    }
                }
            }
            Met { face, ends, levels }
        })
    }

    /// The lifts at which most bottoms and tops coincide, and none at all.
    pub fn lifts(&self) -> Vec<f64> {
        let over = self.pairs.iter().filter(|pair| pair.is_over && pair.same_ends.contains(&true));
        let votes = over.flat_map(|pair| {
            let face = &self.samples[pair.sample];
            [0, 1].map(|at| (pair.levels[at] - face.levels[at], face.weight))
        });
        let lifts = commonest(votes.collect()).filter(|lift| lift.abs() >= TOLERANCE);
        std::iter::once(0.0).chain(lifts.take(MOST_LIFTS)).collect()
    }

    /// The shift in plan, within the tolerance, that lays most faces exactly on each other.
    pub fn slack(&self) -> DVec2 {
        let face_of = |pair: &Pair| &self.samples[pair.sample];
        let over = || self.pairs.iter().filter(|own| own.is_over && own.height_shared_with(face_of(own).levels) > 0.0);
        let Some(largest) = over().max_by(|a, b| face_of(a).weight.total_cmp(&face_of(b).weight)) else {
            return DVec2::ZERO;
        };
        let along = |axis: DVec2| {
            let across = over().filter(|pair| pair.normal.perp_dot(axis).abs() < TOLERANCE);
            let votes = across.map(|pair| (pair.offset * pair.normal.dot(axis), face_of(pair).weight));
            axis * commonest(votes.collect()).next().unwrap_or(0.0)
        };
        along(largest.normal) + along(largest.normal.perp())
    }
}

/// The lengths that the votes are for, by the sum of their weights.
fn commonest(mut votes: Vec<(f64, f64)>) -> impl Iterator<Item = f64> {
    votes.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let tally = |votes: &[(f64, f64)]| (votes[votes.len() / 2].0, votes.iter().map(|vote| vote.1).sum::<f64>());
    let mut lengths: Vec<(f64, f64)> = votes.chunk_by(|a, b| b.0 - a.0 < EXACT).map(tally).collect();
    lengths.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.abs().total_cmp(&b.0.abs())));
    lengths.into_iter().map(|(length, _)| length)
}

impl Pair {
    /// `None` unless two parallel faces lie in one plane, and meet in plan.
    fn of(sample: usize, own: &Face, other: &Face) -> Option<Self> {
        let along = |end: DVec2| own.normal.perp_dot(end - own.ends[0]);
        let ([a, b], length) = (other.ends.map(along), along(own.ends[1]));
        let (from, to) = (a.min(b).max(0.0), a.max(b).min(length));
        let middle = own.ends[0] + own.normal.perp() * from.midpoint(to);
        let offset = other.normal.dot(other.ends[0] - middle);
        if to - from < -TOLERANCE || offset.abs() > TOLERANCE {
            return None;
        }
        let meets = |end: f64, other: f64| (end - other).abs() < TOLERANCE;
        Some(Self {
            sample,
            is_over: a < b && to - from > TOLERANCE,
            same_ends: [meets(0.0, a), meets(length, b)],
            any_ends: [0.0, length].map(|end| meets(end, a) || meets(end, b)),
            levels: other.levels,
            normal: other.normal,
            offset,
        })
    }

    fn height_shared_with(&self, levels: [f64; 2]) -> f64 {
        levels[1].min(self.levels[1]) - levels[0].max(self.levels[0])
    }
}
