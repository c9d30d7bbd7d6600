//! Deciding whether one figure stands where it belongs with another.

use glam::{DAffine3, DVec3};
use rayon::prelude::*;

use super::figure::Figure;
use super::fit::{Fit, Meeting, Overlay, TOLERANCE};
use super::room::{self, Lodging, Room};
use super::votes;

/// A model that coincides this share as well where it stands as anywhere else is in place.
pub const IN_PLACE: f64 = 0.9;
/// With this share it may be in place, and is not moved unseen. Chance does not fit that well.
const MAYBE_IN_PLACE: f64 = 0.4;
/// One that coincides less, but touches the other this share as well, complements it.
const COMPLEMENTS: f64 = 0.6;
/// With this score for touching, a figure adjoins another.
const ADJOINS: f64 = 0.02;
/// A move must put this many times as much of a figure's material into the other's.
const GAIN: f64 = 1.1;
/// A fit is evidence if a few bodies fit well, or many fit in part.
const EVIDENCE: [Fit; 2] = [Fit { score: 0.55, bodies: 2 }, Fit { score: 0.12, bodies: 10 }];
/// So is one that lays this share of the material on its twins, as where two disciplines share only the floors.
const TWINS: f64 = 0.25;
/// With this share it need not gain, as a wide floor that is shifted a little hardly can.
const MOSTLY_TWINS: f64 = 0.75;
/// Two scores within this share of each other are equal.
const EQUAL: f64 = 0.03;
/// What a rival must fall short by besides, as a share of what the best fit leaves unexplained.
const LEAD: f64 = 0.25;
/// Places that are nearer than this, in metres, are one. Disciplines differ that much by design.
pub const SAME_PLACE: f64 = 0.1;
/// Directions that differ by less than this, in radians, are one.
pub const SAME_TURN: f64 = 0.002;
/// With this share of its material in the other's, a figure runs through it.
const CLASH: f64 = 0.02;
/// A slight move is at most this share of the length that the middle half of a figure has.
const SLIGHT: f64 = 0.75;
/// Models that are this much alike, in their classes or their edges, are of one discipline.
const ALIKE: f64 = 0.8;

/// A move to where a figure belongs.
#[derive(Clone, Copy)]
pub struct Mend {
    /// In the common frame.
    pub pose: DAffine3,
    /// Whether no other place is nearly as likely.
    pub is_sure: bool,
}

/// A place that the subject is tried in.
struct Trial {
    pose: DAffine3,
    fit: Fit,
    /// How many of a turn, a shift and a lift it takes. A turn that the models' norths account for is none.
    steps: usize,
    /// How far it takes the subject's faces, on average.
    distance: f64,
    /// Where it takes their middle.
    middle: DVec3,
}

/// `None` if nothing speaks for moving the subject.
pub fn judge(subject: &Figure<'_>, reference: &Figure<'_>) -> Option<Mend> {
    let in_place = Overlay::of(subject, &DAffine3::IDENTITY, reference);
    let [coinciding, touching] = [Meeting::Coinciding, Meeting::Touching].map(|own| in_place.fit(0.0, own).score);
    let trials = trials(subject, reference);
    let top = trials.iter().map(|trial| trial.fit.score).fold(0.0, f64::max);
    let best = simplest(trials.iter().filter(|trial| trial.fit.score >= top * (1.0 - EQUAL)))?;
    let Fit { score, bodies } = best.fit;
    let may_be_in_place = coinciding >= MAYBE_IN_PLACE * score;
    let is_in_place = best.distance < SAME_PLACE
        || coinciding >= IN_PLACE * score
        || touching >= score * if may_be_in_place { 1.0 } else { COMPLEMENTS };
    let is_rival = |trial: &Trial| {
        trial.fit.score >= top * (1.0 - EQUAL - LEAD * (1.0 - top)) && trial.steps <= best.steps && !trial.is_at(best)
    };
    let is_sure = !may_be_in_place && !trials.iter().any(is_rival);
    let [is_good, is_broad] = EVIDENCE.map(|least| score >= least.score && bodies >= least.bodies);
    if is_in_place || bodies < EVIDENCE[0].bodies {
        return None;
    }
    let matter = Matter::of(subject, reference, best);
    let is_evident = is_good || (is_broad && is_sure) || matter.twin_share >= TWINS;
    // A model that is off by just a bay or a storey runs through nothing, as the rest of it coincides.
    let is_astray = matter.runs_through || matter.is_move_slight || may_be_in_place || best.steps == 0;
    // A good fit elsewhere is not enough, since the next block, wing or storey has that too.
    let is_other_part = touching >= ADJOINS || is_same_discipline(subject, reference, best);
    let is_misaligned =
        is_evident && (matter.gains || matter.twin_share >= MOSTLY_TWINS) && (is_astray || !is_other_part);
    is_misaligned.then(|| {
        let slack = Overlay::of(subject, &best.pose, reference).slack();
        Mend { pose: DAffine3::from_translation(slack.extend(0.0)) * best.pose, is_sure }
    })
}

impl Trial {
    /// A symmetrical model that is turned onto itself is in the same place too, and gives the same passport.
    fn is_at(&self, other: &Self) -> bool {
        self.middle.distance(other.middle) < SAME_PLACE
    }
}

/// Of places that fit equally, the one with the fewest steps and the shortest way, at its best.
fn simplest<'t>(equals: impl Iterator<Item = &'t Trial> + Clone) -> Option<&'t Trial> {
    let nearest = equals.clone().min_by(|a, b| a.steps.cmp(&b.steps).then(a.distance.total_cmp(&b.distance)))?;
    let is_alike = |own: &&Trial| own.steps == nearest.steps && own.distance - nearest.distance < SAME_PLACE;
    let alike = equals.filter(is_alike).filter(|own| own.is_at(nearest));
    alike.max_by(|a, b| a.fit.score.total_cmp(&b.fit.score).then(b.distance.total_cmp(&a.distance)))
}

fn trials(subject: &Figure<'_>, reference: &Figure<'_>) -> Vec<Trial> {
    let at_heights = |in_plan: DAffine3| {
        let overlay = Overlay::of(subject, &in_plan, reference);
        overlay.lifts().into_iter().map(move |lift| {
            let pose = DAffine3::from_translation(DVec3::Z * lift) * in_plan;
            let travel =
                subject.samples.iter().map(|face| face.middle().distance(pose.transform_point3(face.middle())));
            Trial {
                pose,
                fit: overlay.fit(lift, Meeting::Coinciding),
                steps: steps(&pose, subject, reference),
                distance: travel.sum::<f64>() / subject.samples.len() as f64,
                middle: pose.transform_point3(subject.middle),
            }
        })
    };
    votes::poses(subject, reference).into_par_iter().flat_map_iter(at_heights).collect()
}

fn steps(pose: &DAffine3, subject: &Figure<'_>, reference: &Figure<'_>) -> usize {
    let (own, turn) = (&subject.members[0], pose.matrix3.x_axis.truncate());
    let meets_north = reference.members.iter().any(|other| turn.rotate(own.north).distance(other.north) < SAME_TURN);
    let is_turned = turn.to_angle().abs() > SAME_TURN && !meets_north;
    let shift = pose.transform_point3(own.origin) - own.origin;
    usize::from(is_turned) + usize::from(shift.truncate().length() > TOLERANCE) + usize::from(shift.z.abs() > TOLERANCE)
}

/// What a move does to the material of the subject.
#[derive(Default)]
struct Matter {
    /// The share of it that the move puts in bodies which the reference draws too.
    twin_share: f64,
    /// Whether more of it is in the reference's after the move.
    gains: bool,
    /// Whether it is in the reference's now, and not only at the rim.
    runs_through: bool,
    is_move_slight: bool,
}

impl Matter {
    fn of(subject: &Figure<'_>, reference: &Figure<'_>, trial: &Trial) -> Self {
        let specks = room::specks_of(subject);
        let [now, then] = [DAffine3::IDENTITY, trial.pose].map(|pose| room::lodgings(&specks, &pose, reference));
        // Neighbours may both draw a basement, a party wall or an origin marker, which says nothing of the rest.
        let rest: Vec<usize> = (0..specks.len()).filter(|at| now[*at] != Lodging::InTwin).collect();
        if rest.is_empty() {
            return Self::default();
        }
        let share = |is: &dyn Fn(usize) -> bool| rest.iter().filter(|at| is(**at)).count() as f64 / rest.len() as f64;
        let room = Room::of(reference);
        Self {
            twin_share: share(&|at| then[at] == Lodging::InTwin),
            gains: share(&|at| then[at] != Lodging::Clear) > GAIN * share(&|at| now[at] != Lodging::Clear),
            runs_through: share(&|at| now[at] != Lodging::Clear && room.holds(specks[at].point)) >= CLASH,
            is_move_slight: is_slight(&Vec::from_iter(rest.iter().map(|at| specks[*at].point)), &trial.pose),
        }
    }
}

/// Whether a move is short beside the spread of the points along it, so that it cannot lead to another building.
fn is_slight(points: &[DVec3], pose: &DAffine3) -> bool {
    let way = points.iter().map(|point| pose.transform_point3(*point) - *point).sum::<DVec3>() / points.len() as f64;
    let mut along: Vec<f64> = points.iter().map(|point| point.dot(way.normalize_or(DVec3::X))).collect();
    along.sort_unstable_by(f64::total_cmp);
    way.length() <= SLIGHT * (along[along.len() * 3 / 4] - along[along.len() / 4])
}

/// One building has each discipline once, so a second model like the first is of another.
fn is_same_discipline(subject: &Figure<'_>, reference: &Figure<'_>, best: &Trial) -> bool {
    let is_copy = best.fit.score >= ALIKE;
    subject.members.iter().any(|own| {
        reference.members.iter().any(|other| own.likeness(other) >= ALIKE && (is_copy || own.tool == other.tool))
    })
}
