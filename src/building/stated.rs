//! One floor area from the quantities of several models: disciplines share theirs, and separate buildings add up.

use crate::finding::{Cause, ModelFinding, Number};
use crate::takeoff::ModelDetails;
use crate::takeoff::building::{AreaOrigin, FloorArea};

/// Disciplines of one building may differ by this share in the area that they state.
const ALIKE: f64 = 0.1;

/// A model that gives an area.
struct ModelArea<'m> {
    model: &'m ModelDetails,
    area: &'m FloorArea,
    /// The first model on the same site, if that was looked at.
    site: Option<usize>,
}

impl ModelArea<'_> {
    fn lies_apart_from(&self, other: &Self) -> bool {
        self.site != other.site
    }

    fn is_alike(&self, other: &Self) -> bool {
        (self.area.value - other.area.value).abs() <= ALIKE * self.area.value.max(other.area.value)
    }

    fn is_named_otherwise(&self, other: &Self) -> bool {
        let (own, others) = (&self.model.building_names, &other.model.building_names);
        let is_shared = |name: &String| others.iter().any(|other| other.to_lowercase() == name.to_lowercase());
        !own.is_empty() && !others.is_empty() && !own.iter().any(is_shared)
    }

    /// Derived areas differ between disciplines, and so do the names of their buildings, so only stated ones tell.
    fn states_otherwise(&self, other: &Self) -> bool {
        self.area.origin == AreaOrigin::Stated && other.area.origin == AreaOrigin::Stated && !self.is_alike(other)
    }

    fn is_other_building(&self, other: &Self) -> bool {
        self.lies_apart_from(other) || (self.states_otherwise(other) && self.is_named_otherwise(other))
    }

    /// Whether the evidence on the two points both ways.
    fn is_in_doubt_with(&self, other: &Self) -> bool {
        if self.lies_apart_from(other) {
            return self.is_alike(other) && !self.is_named_otherwise(other);
        }
        let are_stated = self.area.origin == AreaOrigin::Stated && other.area.origin == AreaOrigin::Stated;
        self.states_otherwise(other) || (are_stated && self.is_named_otherwise(other))
    }
}

/// `sites` has for each model the first one on the same site, or is empty. The order of the models does not matter.
pub fn of_models(models: &[ModelDetails], sites: &[usize], findings: &mut Vec<ModelFinding>) -> Option<FloorArea> {
    let given = models.iter().enumerate().filter_map(|(place, model)| {
        Some(ModelArea { model, area: model.floor_area.as_ref()?, site: sites.get(place).copied() })
    });
    let mut given: Vec<ModelArea<'_>> = given.collect();
    given.sort_by(|a, b| a.area.origin.cmp(&b.area.origin).then(b.area.value.total_cmp(&a.area.value)));
    // The surest area of each building stands for it.
    let (mut buildings, mut is_in_doubt) = (Vec::<&ModelArea<'_>>::new(), false);
    for own in &given {
        is_in_doubt |= buildings.iter().any(|building| own.is_in_doubt_with(building));
        if buildings.iter().all(|building| own.is_other_building(building)) {
            buildings.push(own);
        }
    }
    let area = match buildings.as_slice() {
        [] => return None,
        [only] => only.area.clone(),
        [.., least_sure] => FloorArea {
            value: buildings.iter().map(|building| building.area.value).sum(),
            origin: least_sure.area.origin,
            source: format!("the sum over {} separate buildings", buildings.len()).into(),
        },
    };
    if is_in_doubt {
        let areas = given.iter().map(|own| (own.model.name.as_str().into(), Number(own.area.value))).collect();
        let cause =
            Cause::FloorAreaInDoubt { areas, is_one_building: buildings.len() == 1, counted_m2: Number(area.value) };
        findings.push(ModelFinding { model: None, finding: cause.into() });
    }
    Some(area)
}
