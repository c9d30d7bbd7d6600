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
pub struct Overlay<'f> {
    samples: &'f [Face],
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
}

impl<'f> Overlay<'f> {
    /// `pose` keeps the height.
    pub fn of(subject: &'f Figure<'_>, pose: &DAffine3, reference: &Figure<'_>) -> Self {
        let mut pairs = Vec::new();
        for (sample, face) in subject.samples.iter().enumerate() {
            let face = face.moved(pose);
            pairs.extend(reference.near(&face, TOLERANCE).filter_map(|other| Pair::of(sample, &face, other)));
        }
        Self { samples: &subject.samples, pairs }
    }

    /// The fit with the subject raised by `lift`.
    pub fn fit(&self, lift: f64, meeting: Meeting) -> Fit {
        let (mut of_ends, mut of_levels, mut bodies) = (0.0, 0.0, FxHashSet::default());
        for pairs in self.pairs.chunk_by(|a, b| a.sample == b.sample) {
            let face = &self.samples[pairs[0].sample];
            let own = face.levels.map(|level| level + lift);
            let (mut ends, mut levels) = ([false; 2], [false; 2]);
            for pair in pairs {
                let shared = own[1].min(pair.levels[1]) - own[0].max(pair.levels[0]);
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
            let met = |edges: [bool; 2]| face.weight * edges.iter().filter(|edge| **edge).count() as f64 / 2.0;
            (of_ends, of_levels) = (of_ends + met(ends), of_levels + met(levels));
            bodies.extend(ends.contains(&true).then_some(face.body));
        }
        let all: f64 = self.samples.iter().map(|face| face.weight).sum();
        Fit { score: (of_ends * of_levels).sqrt() / all.max(f64::MIN_POSITIVE), bodies: bodies.len() }
    }

    /// The lifts at which most bottoms and tops coincide, and none at all.
    pub fn lifts(&self) -> Vec<f64> {
        let over = self.pairs.iter().filter(|pair| pair.is_over && pair.same_ends.contains(&true));
        let votes = over.flat_map(|pair| {
            let face = &self.samples[pair.sample];
            [0, 1].map(|at| (pair.levels[at] - face.levels[at], face.weight))
        });
        let mut votes: Vec<(f64, f64)> = votes.collect();
        votes.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let tally = |votes: &[(f64, f64)]| (votes[votes.len() / 2].0, votes.iter().map(|vote| vote.1).sum::<f64>());
        let mut lifts: Vec<(f64, f64)> = votes.chunk_by(|a, b| b.0 - a.0 < TOLERANCE / 10.0).map(tally).collect();
        lifts.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.abs().total_cmp(&b.0.abs())));
        let lifts = lifts.into_iter().map(|(lift, _)| lift).filter(|lift| lift.abs() >= TOLERANCE);
        std::iter::once(0.0).chain(lifts.take(MOST_LIFTS)).collect()
    }
}

impl Pair {
    /// `None` unless two parallel faces lie in one plane, and meet in plan.
    fn of(sample: usize, own: &Face, other: &Face) -> Option<Self> {
        let along = |end: DVec2| own.normal.perp_dot(end - own.ends[0]);
        let ([a, b], length) = (other.ends.map(along), along(own.ends[1]));
        let (from, to) = (a.min(b).max(0.0), a.max(b).min(length));
        let middle = own.ends[0] + own.normal.perp() * from.midpoint(to);
        if to - from < -TOLERANCE || other.normal.dot(middle - other.ends[0]).abs() > TOLERANCE {
            return None;
        }
        let meets = |end: f64, other: f64| (end - other).abs() < TOLERANCE;
        Some(Self {
            sample,
            is_over: a < b && to - from > TOLERANCE,
            same_ends: [meets(0.0, a), meets(length, b)],
            any_ends: [0.0, length].map(|end| meets(end, a) || meets(end, b)),
            levels: other.levels,
        })
    }
}
