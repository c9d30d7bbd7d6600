//! Layers, constituents and parts weigh the same.

use proptest::prelude::*;

use super::{BuildUp, build_up, expected_kg, is_same, seeded};
use crate::model::{Id, Ifc};

/// How an authoring tool writes an element that is built up of layers.
#[derive(Debug, Clone, Copy)]
pub enum Export {
    Layers,
    /// Constituents, each with its share of one body.
    Fractions,
    /// Constituents, each with an item of the body.
    Items,
    Parts,
}

impl Export {
    pub const ALL: [Self; 4] = [Self::Layers, Self::Fractions, Self::Items, Self::Parts];
}

impl Ifc {
    /// An element of 5 × 3 m, which stands if it is a wall, and else lies.
    pub fn built_up(&mut self, class: &str, name: &str, layers: &[(&str, f64)], export: Export) -> Id {
        let sheet = |model: &mut Self, from: f64, thickness: f64| match class {
            "IFCWALL" => model.cuboid([0.0, from, 0.0], [5.0, thickness, 3.0]),
            _ => model.cuboid([0.0, 0.0, from], [5.0, 3.0, thickness]),
        };
        let depth = |count: usize| layers[..count].iter().map(|(_, thickness)| thickness).sum::<f64>();
        let whole = depth(layers.len());
        let items: Vec<Id> = match export {
            Export::Layers | Export::Fractions => vec![sheet(self, 0.0, whole)],
            _ => layers.iter().enumerate().map(|(place, layer)| sheet(self, depth(place), layer.1)).collect(),
        };
        let element = match export {
            Export::Parts => self.element(class, name),
            _ => self.shaped(class, name, &items),
        };
        let labels: Vec<String> = (0..layers.len()).map(|place| format!("Layer {place}")).collect();
        let constitute = |model: &mut Self, fractions: Vec<String>| {
            let each = |place: usize| (labels[place].as_str(), layers[place].0, fractions[place].as_str());
            model.constituted(element, &(0..layers.len()).map(each).collect::<Vec<_>>());
        };
        match export {
            Export::Layers => {
                self.layered(element, layers);
            }
            Export::Fractions => {
                constitute(self, layers.iter().map(|layer| format!("{:.15}", layer.1 / whole)).collect())
            }
            Export::Items => {
                for (label, item) in labels.iter().zip(&items) {
                    self.aspect(label, &[*item]);
                }
                constitute(self, vec!["$".to_owned(); layers.len()]);
            }
            Export::Parts => {
                let part = |(item, (material, _)): (&Id, &(&str, f64))| {
                    let part = self.shaped("IFCBUILDINGELEMENTPART", "", &[*item]);
                    self.made_of(part, material);
                    part
                };
                let parts: Vec<Id> = items.iter().zip(layers).map(part).collect();
                self.aggregate(element, &parts);
            }
        }
        element
    }

    /// Gives a name to some items of a body.
    pub fn aspect(&mut self, name: &str, items: &[Id]) -> &mut Self {
        let shape = self.body(items);
        self.add(format!("IFCSHAPEASPECT(({shape}),'{name}',$,.T.,$)"));
        self
    }
}

/// The mass of each, with that of its parts.
fn masses(build_ups: &[BuildUp], export: Export) -> Vec<f64> {
    let mut model = Ifc::new();
    let ids: Vec<Id> = build_ups.iter().map(|own| model.built_up(own.class, own.name, &own.layers, export)).collect();
    let report = model.convert(&[]);
    let mass = |Id(id)| {
        report.elements().iter().filter(|own| own["step_id"] == id || own["parent"] == id).map(expected_kg).sum()
    };
    ids.into_iter().map(mass).collect()
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn no_mass_changes_when_layers_become_constituents_or_parts(build_ups in prop::collection::vec(build_up(), 100)) {
        let (as_layers, mut changes) = (masses(&build_ups, Export::Layers), Vec::new());
        prop_assert!(as_layers.iter().sum::<f64>() > 0.0);
        for export in [Export::Fractions, Export::Items, Export::Parts] {
            for ((build_up, before), after) in build_ups.iter().zip(&as_layers).zip(masses(&build_ups, export)) {
                // Without thicknesses, nothing says that bodies of one material are layers and not panels side by side.
                let are_panels = !matches!(export, Export::Fractions)
                    && build_up.layers.iter().all(|(material, _)| *material == build_up.layers[0].0);
                if !is_same(*before, after) && !are_panels {
                    changes.push(format!("{build_up:?} weighs {before} kg, and as {export:?} {after}"));
                }
            }
        }
        assert!(changes.is_empty(), "{}", changes.join("\n"));
    }
}
