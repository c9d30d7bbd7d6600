//! The Attribute facet.

use std::fmt;

use super::property_values::{Reading, read_attribute};
use super::{Facet, Judge, Scope, Verdict};
use crate::ids::constraint::Constraint;
use crate::ids::datum::listed;
use crate::ifc::{Class, Layout, Model};
use crate::step::{Attribute, Entity};

#[derive(Debug)]
pub struct AttributeFacet {
    pub name: Constraint,
    pub value: Option<Constraint>,
}

/// An attribute that the facet names.
#[derive(Clone, Copy)]
struct Named {
    attribute: Attribute,
    name: &'static str,
}

impl Named {
    fn read<'m>(self, scope: &Scope<'m>, instance: Entity<'m>) -> Option<Reading<'m>> {
        read_attribute(scope, instance, self.attribute, self.name)
    }

    fn is_null_in(self, instance: Entity<'_>) -> bool {
        instance.value(self.attribute).is_absent()
    }
}

impl AttributeFacet {
    fn named_in(&self, layout: &Layout) -> Vec<Named> {
        let all =
            layout.names().iter().enumerate().map(|(position, name)| Named { attribute: Attribute(position), name });
        all.filter(|named| self.name.accepts_text(named.name)).collect()
    }

    fn named_by_class(&self, model: &Model<'_>) -> Vec<Vec<Named>> {
        model.layouts().iter().map(|layout| self.named_in(layout)).collect()
    }

    fn accepts(&self, reading: &Reading<'_>) -> bool {
        self.value.as_ref().is_none_or(|value| value.accepts(&reading.datum))
    }
}

impl Facet for AttributeFacet {
    fn concerns(&self, model: &Model<'_>, class: &Class) -> bool {
        Layout::of(class.name(), model.schema()).is_some_and(|layout| !self.named_in(&layout).is_empty())
    }

    /// Of the attributes that are named, one must be filled, and all that are filled must be right.
    fn judge<'m>(&'m self, scope: &'m Scope<'m>) -> Judge<'m> {
        let by_class = self.named_by_class(scope.model);
        Box::new(move |instance| {
            let named = &by_class[instance.class()];
            let filled: Vec<Reading<'_>> = named.iter().filter_map(|own| own.read(scope, instance)).collect();
            // Empty text is there, and so fails an optional requirement where null does not.
            if filled.is_empty() && named.iter().all(|own| own.is_null_in(instance)) {
                return Verdict::Absent;
            }
            Verdict::of(!filled.is_empty() && filled.iter().all(|reading| self.accepts(reading)))
        })
    }

    fn detector<'m>(&'m self, scope: &'m Scope<'m>) -> Judge<'m> {
        let by_class = self.named_by_class(scope.model);
        Box::new(move |instance| {
            let named = by_class[instance.class()].iter();
            let mut filled = named.filter_map(|own| own.read(scope, instance));
            Verdict::of(filled.any(|reading| self.accepts(&reading)))
        })
    }

    fn found<'m>(&self, scope: &'m Scope<'m>, instance: Entity<'m>) -> String {
        let describe = |own: Named| match own.read(scope, instance) {
            Some(reading) => format!("{} = {}", own.name, reading.datum),
            None if own.is_null_in(instance) => format!("no {}", own.name),
            None => format!("an empty {}", own.name),
        };
        let named = self.named_in(scope.model.layout(instance)).into_iter().map(describe);
        listed(named, &format!("no such attribute in {}", scope.model.class(instance).name()))
    }
}

impl fmt::Display for AttributeFacet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "attribute {}", self.name)?;
        self.value.iter().try_for_each(|value| write!(f, " with value {value}"))
    }
}
