//! What the view draws, and what it colours each thing by.

use crate::database::Family;
use crate::estimate::NotMaterial;
use crate::geometry::world::Placed;
use crate::inventory::overlaps::room::{Layers, family_of, takes_room};
use crate::inventory::{Entry, Line};
use crate::passport::Passport;
use crate::takeoff::ShearingLayer;

/// One body, which stands for the lines of an entry. An entry that is counted in place of its parts has several.
pub struct Part<'p> {
    /// The entry's place in the passport.
    pub place: usize,
    pub entry: &'p Entry,
    pub placed: Placed,
    /// The places of its see-through pieces, in order.
    pub panes: &'p [usize],
    pub layers: Option<Layers<'p, 'p>>,
    /// Known and estimated, over the entry's lines that have either.
    pub carbon_kg: Option<f64>,
}

pub struct Parts<'p> {
    pub drawn: Vec<Part<'p>>,
    /// The number of entries with a body that could not be drawn.
    pub missing: usize,
}

named_enum! {
    /// How well an element's mass is known. The worst of its lines decides.
    pub enum Sureness: "certainty" {
        Known = "known",
        Corrected = "corrected",
        Estimated = "estimated",
        Unknown = "unknown",
    }
}

/// In the order of `ROLES` in `script/scene.js`.
#[derive(Clone, Copy)]
pub enum Role {
    Built,
    /// It is drawn, but the view does not open on it.
    Site,
    /// It would hide what is real, and is drawn only when it is asked for.
    Void,
}

impl<'p> Parts<'p> {
    pub fn of(passport: &'p Passport) -> Self {
        let basis = &passport.basis;
        let mut parts = Self { drawn: Vec::new(), missing: 0 };
        if basis.bodies.is_empty() {
            return parts;
        }
        let transforms = &basis.alignment.transforms;
        for (place, entry) in passport.entries().iter().enumerate().filter(|(_, entry)| takes_room(entry)) {
            let nodes = basis.bodies[entry.model].making_up(entry.element.identity.step_id);
            parts.missing += usize::from(nodes.iter().any(|node| node.failure().is_some()));
            let matter = passport.rows_of(place).filter(|own| !own.row.owner.line.is_air());
            let carbon_kg =
                matter.filter_map(|own| Some(own.impact.expected_gwp_kg_co2e()?.likely)).reduce(|a, b| a + b);
            parts.drawn.extend(nodes.iter().filter_map(|node| node.drawn()).map(|body| Part {
                place,
                entry,
                placed: body.placed.moved(&transforms[entry.model]),
                panes: &body.panes,
                layers: Layers::of(entry, body),
                carbon_kg,
            }));
        }
        parts
    }
}

impl Part<'_> {
    /// That of its heaviest line, else of its largest. Panes that are drawn as such leave the frame to decide.
    pub fn family(&self) -> Option<Family> {
        let weight = |line: &Line| {
            let is_shown = !line.is_air() && (self.panes.is_empty() || family_of(line) != Some(Family::Glass));
            let mass = line.expected_mass_kg().map_or(0.0, |mass| mass.likely);
            [f64::from(u8::from(is_shown)), mass, line.volume_m3().unwrap_or(0.0)]
        };
        let by_weight = |a: &&Line, b: &&Line| weight(a).partial_cmp(&weight(b)).unwrap_or(std::cmp::Ordering::Equal);
        self.entry.lines.iter().max_by(by_weight).and_then(family_of)
    }

    pub fn sureness(&self) -> Sureness {
        let is_corrected = !self.entry.element.sizes.corrections.is_empty();
        let of_line = |line: &Line| match line.mass_kg() {
            Some(_) if is_corrected => Sureness::Corrected,
            Some(_) => Sureness::Known,
            None if line.expected_mass_kg().is_some() => Sureness::Estimated,
            None => Sureness::Unknown,
        };
        let lines = self.entry.lines.iter().filter(|line| !line.is_membrane());
        lines.map(of_line).max().unwrap_or(Sureness::Unknown)
    }

    pub fn role(&self) -> Role {
        use NotMaterial::{Massing, Void, Zone};
        let Entry { lines, overlap_m3, element, .. } = self.entry;
        let is_empty = |line: &Line| {
            (line.is_air() && line.number.is_none()) || matches!(line.not_material(), Some(Massing | Void | Zone))
        };
        let is_displaced =
            overlap_m3.is_some() && lines.iter().filter_map(Line::volume_m3).reduce(f64::max) == Some(0.0);
        if is_displaced || lines.iter().all(is_empty) {
            Role::Void
        } else if element.situation.shearing_layer == ShearingLayer::Surroundings
            || lines.iter().all(|line| line.not_material().is_some())
        {
            Role::Site
        } else {
            Role::Built
        }
    }
}
