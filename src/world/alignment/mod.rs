//! Bringing the models of one building into one frame, and noticing those that are misaligned or lie apart.
//!
//! An [`Alignment`] starts from what is [`stated`] in the models, and adds the moves of the user's [`request`]. The
//! [`search`] then compares the models by their [`faces`]: [`votes`] proposes places, [`fit`] scores them, and
//! [`verdict`] decides. What it finds is applied only on request.

mod faces;
mod figure;
mod fit;
mod footing;
mod north;
mod request;
mod room;
mod search;
mod sites;
mod stated;
mod verdict;
mod votes;

use glam::DAffine3;

pub use footing::{Footing, Placing, Stand};
pub use request::{Align, Move, check_moves};

use crate::finding::{Cause, Finding, Misalignment, ModelFinding};
use crate::geometry::world::Bounds;
use north::Bearing;
use request::Moves;
use search::Misfit;
use verdict::Mend;

/// How the models of a run stand to each other.
pub struct Alignment {
    /// One per model. Takes it to the coordinates of the first one that has a place on the map, or else of the first
    /// one, as those are before any move. The moves that were made are in it.
    pub transforms: Vec<DAffine3>,
    /// One per model: the first model that a chain of neighbours joins it to.
    pub sites: Vec<usize>,
    /// The moves that were made, and those that should be, in the order of the models.
    pub moves: Vec<ModelMove>,
}

pub struct ModelMove {
    pub model: usize,
    /// From where the model says that it stands.
    pub by: Move,
    pub status: MoveStatus,
    /// The flag that makes it by hand.
    pub flag: String,
}

named_enum! {
    /// Who made a move, or how sure one is that was not made.
    pub enum MoveStatus: "status of a move" {
        /// The user gave it.
        ByHand = "by_hand",
        /// It was found and made.
        Automatic = "automatic",
        /// It was found, and not made.
        Suggested = "suggested",
        /// It is the likeliest of several, and was not made.
        Uncertain = "uncertain",
    }
}

impl MoveStatus {
    pub fn is_made(self) -> bool {
        matches!(self, Self::ByHand | Self::Automatic)
    }
}

impl Alignment {
    /// `models` is empty if their bodies were not placed. They are then on one site, and only moved by hand.
    pub fn of(names: &[&str], models: &[Stand<'_>], requests: &[Align], findings: &mut Vec<ModelFinding>) -> Self {
        let Moves { of_models: by_hand, refused } = Moves::of(requests, names);
        let unused = refused.into_iter().map(|error| Cause::UnusedMove { request: error.file().into() });
        findings.extend(unused.map(|cause| Finding::from(cause).in_model(None)));
        let is_auto = requests.contains(&Align::Auto);
        let transforms = by_hand.iter().map(|by| by.unwrap_or_default().transform()).collect();
        let mut alignment = Self { transforms, sites: vec![0; names.len()], moves: Vec::new() };
        for (model, by) in by_hand.iter().enumerate() {
            alignment.moves.extend(by.map(|by| ModelMove::new(model, by, MoveStatus::ByHand, names)));
        }
        if names.len() > 1 && models.len() == names.len() {
            alignment.bring_together(names, models, is_auto, findings);
        } else if names.len() > 1 && is_auto {
            findings.push(Finding::from(Cause::NothingToAlignBy).in_model(None));
        }
        alignment
    }

    /// Whether a model was found to belong elsewhere, and was left where it stands.
    fn is_misaligned(&self, model: usize) -> bool {
        self.moves.iter().any(|own| own.model == model && !own.status.is_made())
    }

    fn bring_together(
        &mut self,
        names: &[&str],
        models: &[Stand<'_>],
        is_auto: bool,
        findings: &mut Vec<ModelFinding>,
    ) {
        let stated = stated::frames(models, &self.transforms, findings);
        self.transforms.iter_mut().zip(&stated).for_each(|(own, stated)| *own = *stated * *own);
        let mut cores: Vec<Option<Bounds>> =
            models.iter().zip(&self.transforms).map(|(model, transform)| model.core(transform)).collect();
        let is_by_hand: Vec<bool> = (0..models.len()).map(|at| self.moves.iter().any(|own| own.model == at)).collect();
        // The others follow a model that the user placed. Where nothing may follow, it is that move which is in doubt.
        let hold_by_hand = if is_auto { 2.0 * models.len() as f64 } else { 0.5 };
        let holds: Vec<f64> = is_by_hand.iter().map(|own| if *own { hold_by_hand } else { 1.0 }).collect();
        for Misfit { model, against, mend } in self.misfits(models, &cores, &holds) {
            let middle = cores[model].map(|core| core.min.midpoint(core.max)).unwrap_or_default();
            // A model that follows others which are moved may itself be in place already.
            let turn = mend.pose.matrix3.x_axis.truncate().to_angle();
            if mend.pose.transform_point3(middle).distance(middle) < verdict::SAME_PLACE
                && turn.abs() < verdict::SAME_TURN
            {
                continue;
            }
            let near = self.transforms[model].inverse().transform_point3(middle);
            let by = Move::like(&(stated[model].inverse() * mend.pose * self.transforms[model]), near);
            let status = match (mend.is_sure, is_auto && !is_by_hand[model]) {
                (true, true) => MoveStatus::Automatic,
                (true, false) => MoveStatus::Suggested,
                (false, _) => MoveStatus::Uncertain,
            };
            if status.is_made() {
                self.transforms[model] = stated[model] * by.transform();
                cores[model] = models[model].core(&self.transforms[model]);
            }
            let found = ModelMove::new(model, by, status, names);
            let how = Box::new(Misalignment { against: names[against].into(), flag: found.flag.as_str().into() });
            let cause = match status {
                MoveStatus::Automatic => Cause::ModelMoved { how },
                _ => Cause::ModelMisaligned { how, is_sure: mend.is_sure },
            };
            findings.push(Finding::from(cause).in_model(Some(model)));
            self.moves.push(found);
        }
        self.moves.sort_by_key(|own| own.model);
        self.sites = sites::find(&cores, names, findings);
        tracing::debug!("aligned {} models", models.len());
    }

    /// In the order of the models.
    fn misfits(&self, models: &[Stand<'_>], cores: &[Option<Bounds>], holds: &[f64]) -> Vec<Misfit> {
        let search::Survey { mut misfits, is_alone } = search::survey(models, &self.transforms, cores, holds);
        let is_settled = |model: &usize| cores[*model].is_some() && misfits.iter().all(|own| own.model != *model);
        let anchor = (0..models.len()).filter(is_settled).min_by_key(|model| is_alone[*model]);
        if let Some(against) = anchor {
            let bearing_of = |model: usize| Bearing::of(models[model], &self.transforms[model]);
            let bearing = bearing_of(against);
            for model in (0..models.len()).filter(|model| is_alone[*model] && *model != against) {
                let meets = |mend: &Mend| {
                    let turned = models[model].core(&(mend.pose * self.transforms[model]));
                    turned.zip(cores[against]).is_some_and(|(own, other)| own.overlaps(other, 0.0))
                };
                let mend = bearing_of(model).turn_to(&bearing).filter(meets);
                misfits.extend(mend.map(|mend| Misfit { model, against, mend }));
            }
        }
        misfits.sort_by_key(|misfit| misfit.model);
        misfits
    }
}

impl ModelMove {
    fn new(model: usize, by: Move, status: MoveStatus, names: &[&str]) -> Self {
        Self { model, by, status, flag: request::flag(model, by, names) }
    }
}
