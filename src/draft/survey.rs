//! Which row reaches a line: one for its gap, or one for every line of its type or material.

use rustc_hash::FxHashSet;

use crate::database::{DraftKey, Figure};
use crate::inventory::gap::{Gap, Name};
use crate::inventory::overlaps::room::is_estimated_hollow;
use crate::inventory::{Entry, Line};
use crate::matching::Key;
use crate::takeoff::Element;

/// Whether a line's product and volume give a mass, and an estimate has taken its place.
fn is_withdrawn(line: &Line) -> bool {
    let has_density = line.listed().is_some_and(|listed| listed.product[Figure::Density].is_some());
    line.is_withdrawn() && has_density && line.material_volume_m3().is_some()
}

/// Which names need a row for every line, since filling their gaps would not do.
#[derive(Default)]
pub struct Survey {
    /// Types whose products are known, and whose volume gives no mass, such as doors and pipes. And materials
    /// whose drawn mass is withdrawn, such as a layer of studs.
    wanting: FxHashSet<DraftKey>,
    /// A row for every line of these would change a known mass.
    weighed: FxHashSet<DraftKey>,
}

impl Survey {
    pub fn of(entries: &[Entry]) -> Self {
        let mut survey = Self::default();
        for Entry { element, lines, .. } in entries {
            for line in lines.iter().filter(|line| !line.is_air()) {
                let (of_type, of_material) = (Name::of_type(element), Name::of_material(element, line));
                // A row for every line cannot beat an id or a code.
                let is_matched_by_name = line.product.as_ref().is_some_and(|found| found.key >= Key::TypeName);
                // The frame of a door has no mass per m² or per piece of its own.
                let is_part_of_a_piece = line.product.is_none()
                    && line.number.is_some()
                    && line.thickness_m.is_none()
                    && is_estimated_hollow(line);
                if line.mass_kg().is_some() {
                    survey.weighed.extend(of_material.into_iter().chain([of_type]).map(|name| name.draft_key()));
                } else if is_matched_by_name && is_withdrawn(line) {
                    survey.wanting.extend(of_material.into_iter().chain([of_type]).map(|name| name.draft_key()));
                } else if (is_matched_by_name && line.material_volume_m3().is_none()) || is_part_of_a_piece {
                    survey.wanting.insert(of_type.draft_key());
                }
            }
        }
        survey
    }

    pub fn is_for_every(&self, key: &DraftKey) -> bool {
        self.wanting.contains(key) && !self.weighed.contains(key)
    }

    /// The rows that would reach a line. Within a type that has one, an unmatched material's own row comes second.
    pub fn names<'p>(&self, element: &'p Element, line: &'p Line, gap: Gap) -> Vec<Name<'p>> {
        let is_for_every = |name: &Name<'_>| self.is_for_every(&name.draft_key());
        let (of_type, of_material) = (Name::of_type(element), Name::of_material(element, line));
        if is_for_every(&of_type) {
            std::iter::once(of_type).chain(of_material.filter(|_| gap == Gap::Product)).collect()
        } else if is_withdrawn(line) {
            of_material.filter(is_for_every).into_iter().collect()
        } else {
            Name::of_gap(element, line).into_iter().collect()
        }
    }
}
