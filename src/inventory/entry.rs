//! An element in the inventory.

use super::line::Line;
use crate::takeoff::Element;

/// An element with what is counted for it.
#[derive(Debug, Clone)]
pub struct Entry {
    /// Its place among the passport's models.
    pub model: usize,
    pub element: Element,
    /// The instance number of its parent.
    pub parent: Option<u64>,
    pub counted: Counted,
    pub lines: Vec<Line>,
    /// The share of the element that the lines hold. It is below 1 only in the passport of one building.
    pub building_share: f64,
    /// What was taken off its lines because another element fills that space. `None` if nothing was.
    pub overlap_m3: Option<f64>,
}

named_enum! {
    /// How an element comes into the totals.
    pub enum Counted: "way of counting" {
        Itself = "itself",
        InPlaceOfChildren = "in_place_of_children",
        BesideChildren = "beside_children",
        ThroughChildren = "through_children",
        ThroughParent = "through_parent",
        Excluded = "excluded",
    }
}

impl Counted {
    /// Whether nothing under the element is to be counted.
    pub fn covers_children(self) -> bool {
        !matches!(self, Self::ThroughChildren | Self::BesideChildren)
    }
}

impl Entry {
    /// The share of its lines in each building, and last what that leaves unassigned.
    pub fn shares_of_lines(&self) -> impl Iterator<Item = (Option<&str>, f64)> {
        /// Less than this is rounding, not a share.
        const NOTHING: f64 = 1e-9;
        let buildings = self.element.situation.building_shares.iter();
        let assigned = buildings.map(|building| (Some(&*building.number), building.share / self.building_share));
        let rest = 1.0 - assigned.clone().map(|(_, share)| share).sum::<f64>();
        assigned.chain([(None, rest)]).filter(|(_, share)| *share > NOTHING)
    }

    pub(super) fn share_in(&self, number: Option<&str>) -> Option<f64> {
        self.shares_of_lines().find(|(own, _)| *own == number).map(|(_, share)| share)
    }

    /// What one building number holds of it.
    pub(super) fn part_in(&self, number: Option<&str>) -> Option<Self> {
        let share = self.share_in(number)?;
        let mut part = self.clone();
        part.lines.iter_mut().for_each(|line| line.share *= share);
        part.building_share *= share;
        part.overlap_m3 = part.overlap_m3.map(|volume| volume * share);
        part.element.situation.building_shares.retain(|building| Some(&*building.number) == number);
        Some(part)
    }
}
