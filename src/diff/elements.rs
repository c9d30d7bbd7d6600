//! How an element differs from its counterpart.

use super::amounts::{Balance, differ};
use super::version::Element;

named_enum! {
    /// Something in which an element can change.
    pub enum Aspect: "aspect" {
        Quantity = "quantity",
        Material = "material",
        Product = "product",
        Phase = "phase",
        Class = "class",
        Type = "type",
        Name = "name",
        Storey = "storey",
        Classification = "classification",
    }
}

/// An element that was added, removed or changed.
pub struct ElementChange<'v> {
    /// As it is in the new version, if it is there.
    pub element: &'v Element,
    /// Empty unless it is in both versions.
    pub aspects: Vec<Aspect>,
    pub balance: Balance,
}

impl ElementChange<'_> {
    pub fn is_by_model(&self) -> bool {
        self.aspects.iter().any(|aspect| *aspect != Aspect::Product)
    }

    pub fn is_by_product(&self) -> bool {
        self.aspects.contains(&Aspect::Product)
    }
}

/// What differs in the two elements themselves, apart from their lines.
pub fn own_aspects(old: &Element, new: &Element) -> Vec<Aspect> {
    let sizes = |element: &Element| [element.volume_m3, element.area_m2, element.length_m, element.weight_kg];
    let differs = |aspect: &Aspect| match aspect {
        Aspect::Quantity => sizes(old).into_iter().zip(sizes(new)).any(|(old, new)| differ(old, new)),
        Aspect::Material => old.materials != new.materials,
        Aspect::Product => false,
        Aspect::Phase => old.phase != new.phase,
        Aspect::Class => old.ifc_class != new.ifc_class,
        Aspect::Type => old.type_name != new.type_name,
        Aspect::Name => old.name != new.name,
        Aspect::Storey => old.storey != new.storey,
        Aspect::Classification => old.classification != new.classification,
    };
    Aspect::ALL.iter().copied().filter(differs).collect()
}
