//! Where the volumes came from, and which names found no product.

use rustc_hash::FxHashMap;

use super::totals::sums::Distinct;
use crate::inventory::{Entry, Line};
use crate::takeoff::Origin;

/// The counted volume by origin, over all phases.
#[derive(Debug, Default)]
pub struct Volumes {
    /// By [`Origin`].
    pub of_material: [Portion; Origin::ALL.len()],
    pub envelope: Portion,
    /// The elements with a line that has no volume.
    pub unknown_elements: usize,
}

#[derive(Debug, Default, Clone, Copy)]
pub struct Portion {
    pub volume_m3: f64,
    pub elements: usize,
}

impl Volumes {
    pub fn of(entries: &[Entry]) -> Self {
        let mut volumes = Self::default();
        for entry in entries {
            let is_unknown = |line: &Line| line.volume_m3().is_none() && !line.is_membrane() && !line.is_air();
            volumes.unknown_elements += usize::from(entry.lines.iter().any(is_unknown));
            // The lines of one element share one volume, and so its origin.
            let Some((line, source)) = entry.lines.iter().find_map(|line| Some((line, line.volume_source()?))) else {
                continue;
            };
            let portion = if line.is_envelope {
                &mut volumes.envelope
            } else {
                &mut volumes.of_material[source.origin() as usize]
            };
            portion.volume_m3 += entry.lines.iter().filter_map(Line::volume_m3).sum::<f64>();
            portion.elements += 1;
        }
        volumes
    }
}

named_enum! {
    /// What an unmatched name is the name of, and so what could match it.
    pub enum Lack: "kind of name" {
        /// A material, which a criterion can match.
        Material = "material",
        /// The type of an element with no material or with several, which a criterion on `type_name` can match.
        TypeName = "type_name",
        /// The class of an element or a layer that has no name to go by. Only the model can mend that.
        Nameless = "nameless",
    }
}

#[derive(Debug, Clone)]
pub struct Unmatched {
    pub name: String,
    pub kind: Lack,
    pub elements: usize,
    pub volume_m3: Option<f64>,
    pub envelope_volume_m3: f64,
}

/// The names of the lines that pass a test, largest first.
pub fn names(entries: &[Entry], is_wanted: fn(&Line) -> bool) -> Vec<Unmatched> {
    let mut found: FxHashMap<(Lack, &str), (Unmatched, Distinct)> = FxHashMap::default();
    for (place, Entry { element, lines, .. }) in entries.iter().enumerate() {
        for line in lines.iter().filter(|line| is_wanted(line)) {
            let type_name =
                element.identity.type_name.as_deref().or(element.identity.name.as_deref()).filter(|_| !line.is_layer());
            let (kind, name) = match (line.material.as_deref(), type_name) {
                (Some(material), _) => (Lack::Material, material),
                (None, Some(type_name)) => (Lack::TypeName, type_name),
                (None, None) => (Lack::Nameless, element.identity.class.name()),
            };
            let (unmatched, elements) = found.entry((kind, name)).or_insert_with(|| {
                (
                    Unmatched { name: name.to_owned(), kind, elements: 0, volume_m3: None, envelope_volume_m3: 0.0 },
                    Distinct::default(),
                )
            });
            elements.add(place);
            match line.volume_m3() {
                Some(volume) if line.is_envelope => unmatched.envelope_volume_m3 += volume,
                Some(volume) => *unmatched.volume_m3.get_or_insert(0.0) += volume,
                None => {}
            }
        }
    }
    let mut found: Vec<Unmatched> =
        found.into_values().map(|(unmatched, elements)| Unmatched { elements: elements.count, ..unmatched }).collect();
    let size = |unmatched: &Unmatched| (unmatched.volume_m3, unmatched.envelope_volume_m3, unmatched.elements);
    found.sort_by(|a, b| {
        size(b)
            .partial_cmp(&size(a))
            .unwrap_or(std::cmp::Ordering::Equal)
            .then((&a.name, a.kind).cmp(&(&b.name, b.kind)))
    });
    found
}
