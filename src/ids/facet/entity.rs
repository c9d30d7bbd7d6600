//! The Entity facet.

use std::borrow::Cow;
use std::fmt;

use super::{Facet, Judge, Scope, Verdict};
use crate::ids::constraint::Constraint;
use crate::ids::datum::{Quoted, listed};
use crate::ifc::{Class, Layout, Model, Schema};
use crate::step::{Entity, Value};

/// The attributes in which an object or a type spells out a user-defined type.
const USER_TYPES: [&str; 4] = ["ObjectType", "ElementType", "ProcessType", "ResourceType"];

#[derive(Debug)]
pub struct EntityFacet {
    /// The class itself, in upper case. Subclasses do not count.
    pub name: Constraint,
    pub predefined_type: Option<Constraint>,
}

impl EntityFacet {
    fn names(&self, class: &Class) -> bool {
        self.name.accepts_text(&class.name().to_ascii_uppercase())
    }

    /// IFC2X3 has no `IfcPump`, only a flow device of an `IfcPumpType`. IDS calls that an `IFCPUMP` too.
    fn names_occurrences_of(&self, model: &Model<'_>, type_class: &Class) -> bool {
        let is_later_class = |name: &&str| Layout::of(name, Schema::Ifc2x3).is_some_and(|found| found.is_borrowed());
        let stem = type_class.name().strip_suffix("Type").filter(|_| model.schema() == Schema::Ifc2x3);
        stem.filter(is_later_class).is_some_and(|name| self.name.accepts_text(&name.to_ascii_uppercase()))
    }
}

impl Facet for EntityFacet {
    fn concerns(&self, model: &Model<'_>, class: &Class) -> bool {
        let names_by_type = || model.classes().iter().any(|other| self.names_occurrences_of(model, other));
        self.names(class) || (class.is_a("IfcElement") && names_by_type())
    }

    fn judge<'m>(&'m self, scope: &'m Scope<'m>) -> Judge<'m> {
        let model = scope.model;
        let named: Vec<bool> = model.classes().iter().map(|class| self.names(class)).collect();
        let by_type: Vec<bool> = model.classes().iter().map(|class| self.names_occurrences_of(model, class)).collect();
        Box::new(move |instance| {
            let is_named = named[instance.class()] || model.type_of(instance).is_some_and(|of| by_type[of.class()]);
            let is_typed = |wanted: &Constraint| {
                predefined_types(model, instance).iter().any(|predefined| wanted.accepts_text(predefined))
            };
            Verdict::of(is_named && self.predefined_type.as_ref().is_none_or(is_typed))
        })
    }

    fn found<'m>(&self, scope: &'m Scope<'m>, instance: Entity<'m>) -> String {
        let class = scope.model.class(instance).name().to_ascii_uppercase();
        if self.predefined_type.is_none() {
            return class;
        }
        format!("{class} of {}", listed(predefined_types(scope.model, instance).iter().map(Quoted), "no type"))
    }
}

impl fmt::Display for EntityFacet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "class {}", self.name)?;
        self.predefined_type.iter().try_for_each(|predefined| write!(f, " with predefined type {predefined}"))
    }
}

/// What the instance's predefined type may be called. Its type object decides, unless that leaves it open.
fn predefined_types<'m>(model: &'m Model<'m>, instance: Entity<'m>) -> Vec<Cow<'m, str>> {
    let of_type = model.type_of(instance).map(|of_type| stated_types(model, of_type)).unwrap_or_default();
    if of_type.last().is_some_and(|name| !matches!(name.as_ref(), "NOTDEFINED" | "USERDEFINED")) {
        return of_type;
    }
    Some(stated_types(model, instance)).filter(|own| !own.is_empty()).unwrap_or(of_type)
}

/// The enumeration, followed by the user's own word where the enumeration leaves room for one.
fn stated_types<'m>(model: &Model<'_>, holder: Entity<'m>) -> Vec<Cow<'m, str>> {
    let mut stated = match model.value_named(holder, "PredefinedType") {
        Value::Enumeration(name) => vec![Cow::Owned(name.to_ascii_uppercase())],
        _ => Vec::new(),
    };
    if stated.first().is_none_or(|name| name == "USERDEFINED") {
        stated.extend(USER_TYPES.iter().find_map(|name| model.text_named(holder, name)));
    }
    stated
}
