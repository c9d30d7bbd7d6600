//! How much of one body each of its rivals takes, in their order.
//!
//! Rays cross the box that two bodies share. Along each ray it is known exactly which bodies a stretch is in, so
//! faces that touch or coincide, on which solid cuts fail, need no care.

use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::layering::Layering;
use super::placed::Placed;
use super::shaft::{Framed, Shaft, TOUCHING};
use super::shape::envelope;
use super::steps::{Obstacle, Steps};
use super::stretches::Stretches;
use crate::geometry::mesh::Bounds;

/// Less than this, in m³, is rounding between faces that touch.
const NOTHING: f64 = 1e-6;
/// The most steps for one pair: about a tenth of a second.
const MOST_STEPS_PER_PAIR: usize = 10_000_000;
/// Rays run lengthwise, which is the more accurate, but not through a body of this many triangles that is this many
/// times as long as the box: in a slab they would pass a whole row of openings.
const LEAST_INTRICATE: usize = 4096;
const FAR_LARGER: f64 = 16.0;
/// This many rivals or more, whose boxes fill that of the body this many times over, are a crowd.
const LEAST_CROWD: usize = 4;
const LEAST_CROWD_DEPTH: f64 = 2.5;

/// A body with its layers.
#[derive(Clone, Copy)]
pub struct Occupant<'b> {
    pub placed: &'b Placed,
    pub layering: Option<&'b Layering>,
}

/// Measures parts of one body. Volumes are in m³, one per layer, or just one if it has no layering.
pub struct Probe<'b, F> {
    pub subject: Occupant<'b>,
    /// In order of priority.
    pub rivals: &'b [Occupant<'b>],
    /// Whether a rival, with one of its layers, takes from a layer of the subject.
    pub fills: F,
    pub rays: Rays,
}

/// How closely the rays follow the bodies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rays {
    Fine,
    /// For an estimate, at a fraction of the work.
    Rough,
}

/// What becomes of a body. Rivals go by their places.
#[derive(Default)]
pub struct Shares {
    /// It is there if anything is taken.
    pub whole: Option<Vec<f64>>,
    pub taken: Vec<(usize, Vec<f64>)>,
    pub unchecked: Vec<(usize, Obstacle)>,
}

/// A rival, and the box that it shares with the subject.
struct Meeting {
    rival: usize,
    shaft: Shaft,
}

impl Occupant<'_> {
    /// Its volumes, by the same rays as its parts, so that a copy of it covers all of it.
    pub fn whole(self, steps: &mut Steps) -> Result<Vec<f64>, Obstacle> {
        let shaft = Shaft::around(self.placed).lengthwise();
        let body = self.framed(&shaft, steps)?;
        Ok(Stretches::of(&body, &shaft.grid([&body], []), steps)?.volumes())
    }

    /// The same for a body that no rival is a copy of. Rays would only sample one with many openings.
    fn exactly(self, steps: &mut Steps) -> Result<Vec<f64>, Obstacle> {
        let Some(exact) = self.placed.shape.exact_volume() else { return self.whole(steps) };
        steps.spend(self.placed.shape.triangle_count())?;
        let layers = if self.layering.is_some() { self.whole(steps)? } else { vec![1.0] };
        let sum: f64 = layers.iter().sum();
        Ok(layers.iter().map(|layer| if sum > 0.0 { layer / sum * exact } else { 0.0 }).collect())
    }

    fn framed(self, shaft: &Shaft, steps: &mut Steps) -> Result<Framed, Obstacle> {
        shaft.framed(self.placed, self.layering, steps)
    }
}

impl<F: Fn(usize, usize, usize) -> bool> Probe<'_, F> {
    pub fn shares(&self, steps: &mut Steps) -> Shares {
        let (own, mut shares, mut meetings) = (Shaft::around(self.subject.placed), Shares::default(), Vec::new());
        for (rival, other) in self.rivals.iter().enumerate() {
            let Some(shaft) = shared(&own, self.subject.placed, other.placed) else { continue };
            if self.subject.placed.shape.is_solid && other.placed.shape.is_solid {
                meetings.push(Meeting { rival, shaft });
            } else {
                shares.unchecked.push((rival, Obstacle::Open));
            }
        }
        if meetings.len() < LEAST_CROWD || volume_of(&meetings) < LEAST_CROWD_DEPTH * own.bounds.volume() {
            self.pair_by_pair(&own, &meetings, &mut shares, steps);
        } else if let Err(obstacle) = self.all_at_once(&own.lengthwise(), &meetings, &mut shares, steps) {
            shares.unchecked.push((meetings[meetings.len() - 1].rival, obstacle));
        }
        shares
    }

    /// Each pair gets rays of its own, which suits small bodies in a large one.
    fn pair_by_pair(&self, own: &Shaft, meetings: &[Meeting], shares: &mut Shares, steps: &mut Steps) {
        let mut winners: RTree<GeomWithData<Rectangle<[f64; 3]>, usize>> = RTree::new();
        let may_be_copied = self.rays == Rays::Fine && volume_of(meetings) >= 0.5 * own.bounds.volume();
        let mut lost = 0.0;
        for meeting in meetings {
            let Bounds { min, max } = self.rivals[meeting.rival].placed.bounds_under(&own.to_frame).common(own.bounds);
            let place = envelope(Bounds { min: min + TOUCHING / 2.0, max: max - TOUCHING / 2.0 });
            let mut before: Vec<usize> = winners.locate_in_envelope_intersecting(place).map(|own| own.data).collect();
            before.sort_unstable();
            let volumes = steps.at_most(MOST_STEPS_PER_PAIR, |steps| self.pair(meeting, &before, steps));
            let taken = volumes.and_then(|volumes| {
                if is_something(&volumes) && shares.whole.is_none() {
                    shares.whole =
                        Some(if may_be_copied { self.subject.whole(steps) } else { self.subject.exactly(steps) }?);
                }
                Ok(volumes)
            });
            match taken {
                Ok(volumes) if is_something(&volumes) => {
                    lost += volumes.iter().sum::<f64>();
                    winners.insert(GeomWithData::new(place.into(), meeting.rival));
                    shares.taken.push((meeting.rival, volumes));
                }
                Ok(_) => {}
                Err(obstacle) => shares.unchecked.push((meeting.rival, obstacle)),
            }
            let is_gone = shares.whole.as_ref().is_some_and(|whole| lost >= whole.iter().sum::<f64>() - NOTHING);
            if is_gone || steps.left() == 0 {
                break;
            }
        }
    }

    /// What one rival takes that none `before` it has taken.
    fn pair(&self, meeting: &Meeting, before: &[usize], steps: &mut Steps) -> Result<Vec<f64>, Obstacle> {
        steps.spend((1 + before.len()) * Steps::OF_NEIGHBOUR)?;
        // The box of a curved or hollow body holds much that its triangles do not reach.
        let other = self.rivals[meeting.rival].framed(&meeting.shaft, steps)?;
        let Some(shaft) = meeting.shaft.narrowed_to_framed(&other) else { return Ok(Vec::new()) };
        let subject = self.subject.framed(&shaft, steps)?;
        let Some(shaft) = &shaft.narrowed_to_framed(&subject) else { return Ok(Vec::new()) };
        let near = before.iter().copied().filter(|rival| shaft.narrowed_to(self.rivals[*rival].placed).is_some());
        let near: Vec<usize> = near.collect();
        let winners = near.iter().map(|rival| self.rivals[*rival].framed(shaft, steps));
        let winners: Vec<Framed> = winners.collect::<Result<_, _>>()?;
        let bodies = [&subject, &other].into_iter().chain(&winners);
        let grid = if self.rays == Rays::Fine { shaft.grid(bodies, []) } else { shaft.grid([], bodies) };
        let mut left = Stretches::of(&subject, &grid, steps)?;
        for (rival, body) in near.into_iter().zip(&winners) {
            self.take(&mut left, rival, body, steps)?;
        }
        self.take(&mut left, meeting.rival, &other, steps)
    }

    /// One set of rays serves a crowd, in which each pair would otherwise meet all winners before it.
    fn all_at_once(
        &self,
        shaft: &Shaft,
        meetings: &[Meeting],
        shares: &mut Shares,
        steps: &mut Steps,
    ) -> Result<(), Obstacle> {
        let subject = self.subject.framed(shaft, steps)?;
        let crowd = meetings.iter().map(|meeting| self.rivals[meeting.rival].framed(shaft, steps));
        let crowd: Vec<Framed> = crowd.collect::<Result<_, _>>()?;
        let grid = shaft.grid([&subject], &crowd);
        let mut left = Stretches::of(&subject, &grid, steps)?;
        shares.whole = Some(left.volumes());
        for (meeting, body) in meetings.iter().zip(&crowd) {
            let volumes = self.take(&mut left, meeting.rival, body, steps)?;
            shares.taken.extend(is_something(&volumes).then_some((meeting.rival, volumes)));
            if left.is_empty() {
                break;
            }
        }
        Ok(())
    }

    fn take(
        &self,
        left: &mut Stretches<'_>,
        rival: usize,
        body: &Framed,
        steps: &mut Steps,
    ) -> Result<Vec<f64>, Obstacle> {
        left.take(body, |layer, own_layer| (self.fills)(rival, layer, own_layer), steps)
    }
}

fn volume_of(meetings: &[Meeting]) -> f64 {
    meetings.iter().map(|meeting| meeting.shaft.bounds.volume()).sum()
}

fn is_something(volumes: &[f64]) -> bool {
    volumes.iter().sum::<f64>() > NOTHING
}

/// The box that two bodies share, in the axes of the first unless those of the second make it far smaller.
fn shared(around_first: &Shaft, first: &Placed, second: &Placed) -> Option<Shaft> {
    let (own, others) = (around_first.narrowed_to(second)?, Shaft::around(second).narrowed_to(first)?);
    let shaft = if others.bounds.volume() < 0.7 * own.bounds.volume() { others } else { own };
    let intricate = [first, second].into_iter().find(|body| body.shape.triangle_count() >= LEAST_INTRICATE);
    let is_far_larger = |body: &&Placed| body.shape.size.max_element() > FAR_LARGER * shaft.bounds.size().max_element();
    Some(intricate.filter(is_far_larger).map_or_else(|| shaft.lengthwise(), |body| shaft.across(body)))
}
