//! How much there is of an element together with everything under it.

use crate::finding::{Cause, Finding, Size};
use crate::inventory::line::MassBasis;
use crate::takeoff::{Element, Field, Origin, Quantity, Source, WeightStanding};

/// How much of an element an earlier model has counted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Twin {
    OfItself,
    /// Everything under it too.
    OfAll,
}

/// An element's own quantities, with the sum of its children's where it has none.
#[derive(Clone, Default)]
pub struct Sums {
    pub volume: Option<Quantity>,
    pub area_m2: Option<f64>,
    pub face_m2: Option<f64>,
    pub length_m: Option<f64>,
    pub weight_kg: Option<f64>,
    pub weight_standing: WeightStanding,
    pub is_envelope: bool,
    /// The quantities that are sums which lack some children.
    partial: Vec<Field>,
    /// Whether something under the element is counted in an earlier model.
    pub holds_twin: bool,
}

impl Sums {
    /// Layers are the last level of the tree, so they are summed as children are.
    pub fn own(element: &Element) -> Self {
        let of_layers = || sum(element.portions.iter().filter_map(|portion| portion.volume.as_ref()));
        let volume = element.sizes.quantities[Field::Volume].clone().or_else(of_layers);
        let [area_m2, length_m, weight_kg] =
            [Field::Area, Field::Length, Field::Weight].map(|field| element.value(field));
        // Exporters write a weight of 0 where they know no density.
        let weight_kg = weight_kg.filter(|weight| *weight > 0.0);
        let (face_m2, weight_standing) = (element.sizes.face_m2, element.sizes.weight_standing);
        let is_envelope = element.sizes.is_envelope;
        Self { volume, area_m2, face_m2, length_m, weight_kg, weight_standing, is_envelope, ..Self::default() }
    }

    pub fn volume_m3(&self) -> Option<f64> {
        self.volume.as_ref().map(|volume| volume.value)
    }

    fn lacks(&self, field: Field) -> bool {
        self.partial.contains(&field)
            || match field {
                Field::Area => self.face_m2.is_none(),
                Field::Length => self.length_m.is_none(),
                _ => self.volume.is_none(),
            }
    }

    /// A partial area or length matters only where the mass rests on it.
    pub fn partial_sums(&self, basis: Option<MassBasis>) -> impl Iterator<Item = Finding> {
        let sizes = self.partial.iter().filter_map(move |field| match (field, basis) {
            (Field::Volume, _) => Some(Size::Volume),
            (Field::Area, Some(MassBasis::PerSquareMetre)) => Some(Size::Area),
            (Field::Length, Some(MassBasis::PerMetre)) => Some(Size::Length),
            _ => None,
        });
        sizes.map(|size| Cause::PartialSum { size }.into())
    }
}

fn sum<'q>(volumes: impl Iterator<Item = &'q Quantity>) -> Option<Quantity> {
    let summed =
        volumes.map(|volume| (volume.value, volume.source.origin())).reduce(|a, b| (a.0 + b.0, Origin::max(a.1, b.1)));
    summed.map(|(value, origin)| Quantity { value, source: Source::Children(origin) })
}

/// One per element.
pub fn of_all(elements: &[Element], top_down: &[usize], twins: &[Option<Twin>]) -> Vec<Sums> {
    let mut amounts = vec![Sums::default(); elements.len()];
    for &place in top_down.iter().rev() {
        let element = &elements[place];
        let mut own = Sums::own(element);
        let belonging = || {
            element.situation.children.iter().copied().filter(|child| elements[*child].situation.role.is_in_product())
        };
        if belonging().next().is_none() {
            amounts[place] = own;
            continue;
        }
        let children =
            || belonging().filter(|child| !elements[*child].situation.is_excluded()).map(|child| &amounts[child]);
        let total = |value: fn(&Sums) -> Option<f64>| children().filter_map(value).reduce(|a, b| a + b);
        own.holds_twin = belonging().any(|child| twins[child].is_some() || amounts[child].holds_twin);
        let is_partial = |field: &Field| own.lacks(*field) && children().any(|child| child.lacks(*field));
        let wanting: Vec<Field> = [Field::Volume, Field::Area, Field::Length].into_iter().filter(is_partial).collect();
        own.area_m2 = own.area_m2.or_else(|| total(|child| child.area_m2));
        own.face_m2 = own.face_m2.or_else(|| total(|child| child.face_m2));
        own.length_m = own.length_m.or_else(|| total(|child| child.length_m));
        if own.weight_kg.is_none() && children().next().is_some() {
            own.weight_kg = children().map(|child| child.weight_kg).sum();
            let is_net = children().all(|child| child.weight_standing.is_net());
            own.weight_standing = if is_net { WeightStanding::Net } else { WeightStanding::Rough };
        }
        if own.volume.is_none() {
            own.volume = sum(children().filter_map(|child| child.volume.as_ref()));
            own.is_envelope = children().any(|child| child.is_envelope);
        }
        own.partial = wanting.into_iter().filter(|field| !own.lacks(*field)).collect();
        amounts[place] = own;
    }
    amounts
}
