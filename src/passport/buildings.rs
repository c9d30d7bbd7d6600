//! A passport per building number.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Passport;
use super::totals::Grouping;
use crate::takeoff::building::FloorArea;

impl Passport {
    /// The building numbers that have lines, in order, and last `None` if some lines are unassigned.
    pub fn building_numbers(&self) -> impl Iterator<Item = Option<&str>> {
        self.figures.by(Grouping::BuildingNumber).iter().map(|group| group.key.as_deref())
    }

    /// The passport of one building number, or with `None` of what is unassigned. Its lines hold the
    /// building's share. The whole's floor area does not apply, so one may be given.
    pub fn for_building(&self, number: Option<&str>, floor_area_m2: Option<f64>) -> Self {
        let (mut entries, mut others) = (Vec::new(), FxHashSet::default());
        for entry in &self.entries {
            let Some((_, share)) = entry.shares_of_lines().find(|(own, _)| *own == number) else {
                others.insert((Some(entry.model), Some(entry.element.identity.step_id)));
                continue;
            };
            let mut part = entry.clone();
            part.lines.iter_mut().for_each(|line| line.scale(share));
            part.building_share *= share;
            part.overlap_m3 = part.overlap_m3.map(|volume| volume * share);
            part.element.situation.building_shares.retain(|building| Some(&*building.number) == number);
            entries.push(part);
        }
        let notices =
            self.notices.iter().filter(|own| !others.contains(&(own.model, own.notice.instance))).cloned().collect();
        Self::new(
            Arc::clone(&self.basis),
            Some(number.unwrap_or("unassigned").to_owned()),
            FloorArea::given(floor_area_m2),
            entries,
            notices,
        )
    }
}
