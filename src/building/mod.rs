//! The building that the models make together: its storeys, its plans and areas, and the part that each element is.
//!
//! A [`Survey`] is made of each model while it is open. [`read`] puts the counted elements of all models in one frame,
//! finds the levels that they stand on, and draws the plan of each. The areas and the parts follow from those plans.

mod areas;
mod bulk;
mod floor_area;
mod groups;
mod levels;
mod nature;
mod plan;
mod region;
mod site;
mod standing;
mod stated;
mod storeys;
mod survey;

pub use areas::{Areas, Floor, Found};
pub use storeys::Storey;
pub use survey::Survey;

use crate::finding::ModelFinding;
use crate::inventory::Entry;
use crate::takeoff::building::FloorArea;
use crate::world::World;
use site::Site;

pub struct Building {
    /// Lowest first.
    pub storeys: Vec<Storey>,
    /// `None` if the bodies make no building.
    pub areas: Option<Areas>,
    /// What the figures per m² are divided by.
    pub floor_area: Option<FloorArea>,
}

/// Also gives each entry its part, and the name that its storey has in the building. There is one survey per model.
pub fn read(
    surveys: &[Survey],
    world: World<'_>,
    given_m2: Option<f64>,
    entries: &mut [Entry],
    findings: &mut Vec<ModelFinding>,
) -> Building {
    let storeys = storeys::merge(surveys, &world.alignment.transforms, entries);
    let sightings = survey::of_entries(surveys, entries);
    let sites = Site::all(surveys, world.alignment, entries, &sightings);
    let areas = Areas::of(&sites, &storeys);
    let floor_area = FloorArea::given(given_m2).or_else(|| floor_area::choose(&sites, areas.as_ref(), world, findings));
    groups::assign(&sites, &sightings, entries);
    tracing::debug!("read the building");
    Building { storeys, areas, floor_area }
}
