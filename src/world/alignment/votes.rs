//! Finding the moves in plan that are worth trying.
//!
//! Laying the end of one face on the end of another fixes a turn and a shift. Many such pairs are tried, and the
//! right move is among those that most pairs agree on.

use std::f64::consts::{PI, TAU};

use glam::{DAffine3, DQuat, DVec2};
use rustc_hash::FxHashSet;

use super::faces::Face;
use super::figure::{Figure, scattered};

/// How many ends on either hand of a face are tried, and on how many ends of faces of about their size.
const MOST_ENDS: usize = 128;
const MOST_PARTNERS: usize = 512;
/// Votes that differ by less than this agree: in radians, and in metres.
const TURN_STEP: f64 = 0.1 * PI / 180.0;
const SHIFT_STEP: f64 = 0.04;
/// How many moves are tried, and which share of the votes of the first they need.
const MOST_POSES: usize = 24;
const CONTENDS: f32 = 0.25;

struct End {
    /// From the middle of its figure.
    at: DVec2,
    normal: DVec2,
    heading: f64,
    weight: f64,
}

struct Vote {
    key: [i32; 3],
    weight: f32,
    turn: f64,
    /// Where the subject's middle goes, from the middle of the reference.
    shift: DVec2,
}

/// The likeliest moves of `subject` onto `reference`. They keep its height.
pub fn poses(subject: &Figure<'_>, reference: &Figure<'_>) -> Vec<DAffine3> {
    let mut votes = Vec::new();
    for hand in 0..2 {
        let partners = ends(reference, hand);
        for own in ends(subject, hand).iter().take(MOST_ENDS) {
            let as_large = partners.partition_point(|other| other.weight > own.weight);
            let first = as_large.saturating_sub(MOST_PARTNERS / 2).min(partners.len().saturating_sub(MOST_PARTNERS));
            votes.extend(partners[first..].iter().take(MOST_PARTNERS).map(|other| Vote::of(own, other)));
        }
    }
    votes.sort_unstable_by_key(|vote| vote.key);
    let weight = |votes: &[Vote]| votes.iter().map(|vote| vote.weight).sum::<f32>();
    let agreeing = votes.chunk_by(|a, b| a.key == b.key).filter(|votes| votes.len() > 1);
    let mut agreeing: Vec<(f32, &[Vote])> = agreeing.map(|votes| (weight(votes), votes)).collect();
    let most = agreeing.iter().map(|own| own.0).fold(0.0, f32::max);
    agreeing.retain(|own| own.0 >= CONTENDS * most);
    agreeing.sort_by(|a, b| b.0.total_cmp(&a.0));
    let pose_of = |(_, votes): (f32, &[Vote])| {
        let median = |of: fn(&Vote) -> f64| {
            *Vec::from_iter(votes.iter().map(of)).select_nth_unstable_by(votes.len() / 2, f64::total_cmp).1
        };
        let to = reference.middle.truncate() + DVec2::new(median(|own| own.shift.x), median(|own| own.shift.y));
        let turn = DQuat::from_rotation_z(median(|own| own.turn));
        DAffine3::from_rotation_translation(turn, to.extend(0.0) - turn * subject.middle.with_z(0.0))
    };
    agreeing.into_iter().take(MOST_POSES).map(pose_of).collect()
}

impl Vote {
    fn of(own: &End, other: &End) -> Self {
        // The seam of the circle is put between two steps, and away from the half turn.
        let turn = (other.heading - own.heading + TURN_STEP / 2.0).rem_euclid(TAU) - TURN_STEP / 2.0;
        let rotation = DVec2::new(own.normal.dot(other.normal), own.normal.perp_dot(other.normal));
        let shift = other.at - rotation.rotate(own.at);
        let key = [turn / TURN_STEP, shift.x / SHIFT_STEP, shift.y / SHIFT_STEP].map(|steps| steps.round() as i32);
        Self { key, weight: own.weight.min(other.weight) as f32, turn, shift }
    }
}

/// The ends on one hand, largest face first. Those above each other are one, and equals are shuffled, so that
/// any run of them is spread over the building.
fn ends(figure: &Figure<'_>, hand: usize) -> Vec<End> {
    let end_of = |(place, face): (usize, &Face)| End {
        at: face.ends[hand] - figure.middle.truncate(),
        normal: face.normal,
        heading: face.normal.to_angle(),
        weight: face.weight * (1.0 + 1e-3 * scattered(place)),
    };
    let mut ends: Vec<End> = figure.faces.iter().enumerate().map(end_of).collect();
    ends.sort_unstable_by(|a, b| b.weight.total_cmp(&a.weight));
    let mut seen = FxHashSet::default();
    ends.retain(|end| seen.insert([end.at, end.normal].map(|own| (own * 100.0).round().as_i64vec2().to_array())));
    ends
}
