//! Property sets and quantity sets.

use std::borrow::Cow;

use super::attributes::{
    complex_property, complex_quantity, element_quantity, material_properties, material_properties_2x3, named_unit,
    property, property_set, root, simple_quantity, single_value,
};
use super::links::{Link, Links};
use super::{Class, Dimension, Model};
use crate::step::{Attribute, Entity, Value};

/// A set of properties or quantities, of an object, a type or a material.
pub struct PropertySet<'m> {
    pub name: Cow<'m, str>,
    pub properties: Vec<Property<'m>>,
}

/// A property or a quantity. Nothing of it is decoded until asked for.
#[derive(Clone, Copy)]
pub struct Property<'m> {
    model: &'m Model<'m>,
    pub entity: Entity<'m>,
}

/// Where a class of set has its name and its members.
#[derive(Clone, Copy)]
pub(super) struct SetLayout {
    pub name: Attribute,
    pub members: Attribute,
    pub holds_quantities: bool,
}

impl SetLayout {
    /// `None` for the predefined sets, such as door linings, which have attributes and no properties.
    pub fn of(class: &Class) -> Option<Self> {
        let (name, members) = match class.name() {
            "IfcPropertySet" => (root::NAME, property_set::PROPERTIES),
            "IfcElementQuantity" => (root::NAME, element_quantity::QUANTITIES),
            "IfcMaterialProperties" => (material_properties::NAME, material_properties::PROPERTIES),
            "IfcExtendedMaterialProperties" => (material_properties_2x3::NAME, material_properties_2x3::PROPERTIES),
            _ => return None,
        };
        Some(Self { name, members, holds_quantities: class.name() == "IfcElementQuantity" })
    }
}

impl<'m> PropertySet<'m> {
    /// `None` for a set without properties, such as a door lining.
    pub fn read(model: &'m Model<'m>, set: Entity<'m>) -> Option<Self> {
        let SetLayout { name, members, .. } = SetLayout::of(model.class(set))?;
        let (name, properties) = (set.label(name).unwrap_or_default(), Property::all(model, set, members));
        Some(Self { name, properties })
    }
}

impl<'m> Property<'m> {
    pub fn new(model: &'m Model<'m>, entity: Entity<'m>) -> Self {
        Self { model, entity }
    }

    fn all(model: &'m Model<'m>, holder: Entity<'m>, attribute: Attribute) -> Vec<Self> {
        holder.follow_all(attribute).into_iter().map(|entity| Self { model, entity }).collect()
    }

    fn class_name(self) -> &'m str {
        self.model.class(self.entity).name()
    }

    pub fn name(self) -> Option<Cow<'m, str>> {
        self.entity.label(property::NAME)
    }

    /// What a simple quantity measures.
    pub fn quantity_dimension(self) -> Option<Dimension> {
        match self.class_name() {
            "IfcQuantityLength" => Some(Dimension::Length),
            "IfcQuantityArea" => Some(Dimension::Area),
            "IfcQuantityVolume" => Some(Dimension::Volume),
            "IfcQuantityWeight" => Some(Dimension::Mass),
            _ => None,
        }
    }

    /// What it says that it measures, by its class or by the type of its `value`.
    pub fn dimension(self, value: &Value<'_>) -> Option<Dimension> {
        const MEASURES: [(&str, Dimension); 6] = [
            ("IfcLengthMeasure", Dimension::Length),
            ("IfcPositiveLengthMeasure", Dimension::Length),
            ("IfcNonNegativeLengthMeasure", Dimension::Length),
            ("IfcAreaMeasure", Dimension::Area),
            ("IfcVolumeMeasure", Dimension::Volume),
            ("IfcMassMeasure", Dimension::Mass),
        ];
        let Value::Typed(keyword, _) = value else { return self.quantity_dimension() };
        MEASURES.iter().find(|(name, _)| name.eq_ignore_ascii_case(keyword)).map(|(_, dimension)| *dimension)
    }

    /// Whether its `value` is a number that does not say what it measures.
    pub fn is_bare_number(self, value: &Value<'_>) -> bool {
        const BARE: [&str; 3] = ["IfcReal", "IfcInteger", "IfcNumericMeasure"];
        match value {
            Value::Typed(keyword, _) => BARE.iter().any(|name| name.eq_ignore_ascii_case(keyword)),
            _ => self.class_name() == "IfcQuantityNumber",
        }
    }

    pub fn is_complex_quantity(self) -> bool {
        self.class_name() == "IfcPhysicalComplexQuantity"
    }

    /// Where its value and its unit stand, if it has one value or a list of them.
    fn slots(self) -> Option<(Attribute, Option<Attribute>)> {
        match self.class_name() {
            "IfcPropertySingleValue" | "IfcPropertyListValue" => Some((single_value::VALUE, Some(single_value::UNIT))),
            "IfcPropertyEnumeratedValue" => Some((single_value::VALUE, None)),
            name if name.starts_with("IfcQuantity") => Some((simple_quantity::VALUE, Some(simple_quantity::UNIT))),
            _ => None,
        }
    }

    /// Its value as written: a list for an enumerated or a list property.
    pub fn value(self) -> Value<'m> {
        self.slots().map_or(Value::Null, |(value, _)| self.entity.value(value))
    }

    /// Notes on the file that its value cannot be used.
    pub fn note_unreadable(self) {
        if let Some((value, _)) = self.slots() {
            self.entity.note_unreadable(value);
        }
    }

    /// Where its own unit stands, if it has one.
    pub fn unit(self) -> Option<Attribute> {
        self.slots().and_then(|(_, unit)| unit).filter(|unit| !self.entity.value(*unit).is_absent())
    }

    /// Whether it has a unit of its own, and that is one of `dimension`.
    pub fn has_unit_of(self, dimension: Dimension) -> bool {
        let unit = self.unit().and_then(|unit| self.entity.follow(unit));
        let unit_type = unit.and_then(|unit| unit.enumeration(named_unit::UNIT_TYPE));
        unit_type.is_some_and(|own| own.eq_ignore_ascii_case(dimension.unit_type()))
    }

    /// The factor from its own unit to SI, or `fallback` if it has none. `None` if its unit is broken.
    pub fn factor_or(self, fallback: Option<f64>) -> Option<f64> {
        match self.unit() {
            Some(unit) => self.model.unit_factor(self.entity.follow(unit)?),
            None => fallback,
        }
    }

    /// The members of a complex property or a complex quantity.
    pub fn members(self) -> Vec<Self> {
        match self.class_name() {
            "IfcComplexProperty" => Self::all(self.model, self.entity, complex_property::PROPERTIES),
            "IfcPhysicalComplexQuantity" => Self::all(self.model, self.entity, complex_quantity::QUANTITIES),
            _ => Vec::new(),
        }
    }
}

impl Model<'_> {
    /// The property sets of a material, a layer or a set of them.
    pub fn material_property_sets_of<'m>(&'m self, material: Entity<'_>) -> impl Iterator<Item = Entity<'m>> + use<'m> {
        let links = self.relations.material_properties.get_or_init(|| {
            let pairs = self.instances_of("IfcMaterialProperties").into_iter().filter_map(|set| {
                let owner = match self.class(set).name() {
                    "IfcMaterialProperties" => material_properties::MATERIAL,
                    _ => material_properties_2x3::MATERIAL,
                };
                Some(Link::new(set.follow(owner)?, set))
            });
            Links::new(pairs.collect())
        });
        links.from(self, material)
    }
}
