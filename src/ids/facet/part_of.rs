//! The PartOf facet.

use std::fmt;

use rustc_hash::FxHashSet;

use super::{EntityFacet, Facet, Judge, Scope, Verdict};
use crate::ids::datum::listed;
use crate::ifc::{Class, Model, Tie};
use crate::step::Entity;

/// How many wholes above an instance a report names.
const MOST_WHOLES: usize = 8;

#[derive(Debug)]
pub struct PartOfFacet {
    pub whole: EntityFacet,
    pub relation: Relation,
}

/// Which relationships lead to the whole, in any number of steps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Any,
    Aggregated,
    Nested,
    Grouped,
    /// The nearest container only. IFC contains an assembly's parts through the assembly.
    Contained,
    InOpening,
}

impl Relation {
    fn ties(self) -> &'static [Tie] {
        match self {
            Self::Any => &Tie::ALL,
            Self::Aggregated => &[Tie::Aggregates],
            Self::Nested => &[Tie::Nests],
            Self::Grouped => &[Tie::Groups],
            Self::Contained => &[Tie::Contains, Tie::Aggregates, Tie::Nests, Tie::Voids, Tie::Fills],
            Self::InOpening => &[Tie::Voids, Tie::Fills],
        }
    }

    fn wording(self) -> &'static str {
        match self {
            Self::Any => "part of",
            Self::Aggregated => "aggregated in",
            Self::Nested => "nested in",
            Self::Grouped => "grouped in",
            Self::Contained => "contained in",
            Self::InOpening => "in an opening of",
        }
    }
}

impl PartOfFacet {
    /// Everything that is part of a fitting whole. Going down visits each tie once, at any depth.
    fn parts<'m>(&'m self, scope: &'m Scope<'m>) -> FxHashSet<u32> {
        let (model, hierarchy, judge) = (scope.model, &scope.hierarchy, self.whole.judge(scope));
        let mut open = model.instances_where(|class| class.is_a("IfcRoot") && self.whole.concerns(model, class));
        open.retain(|whole| judge(*whole) == Verdict::Met);
        let is_containment = self.relation == Relation::Contained;
        let mut parts = FxHashSet::default();
        if is_containment {
            open =
                open.into_iter().flat_map(|whole| hierarchy.parts(Tie::Contains, whole).collect::<Vec<_>>()).collect();
            parts.extend(open.iter().map(|part| part.position()));
        }
        while let Some(whole) = open.pop() {
            for part in self.relation.ties().iter().flat_map(|tie| hierarchy.parts(*tie, whole)) {
                let has_own_container = is_containment && hierarchy.wholes(Tie::Contains, part).next().is_some();
                if !has_own_container && parts.insert(part.position()) {
                    open.push(part);
                }
            }
        }
        parts
    }

    /// The nearest wholes above an instance.
    fn wholes<'m>(&self, scope: &'m Scope<'m>, instance: Entity<'m>) -> Vec<Entity<'m>> {
        let mut line = vec![instance];
        for place in 0..MOST_WHOLES {
            let Some(&part) = line.get(place) else { break };
            let container = scope.hierarchy.wholes(Tie::Contains, part).next();
            if self.relation == Relation::Contained && container.is_some() {
                return Vec::from_iter(container);
            }
            for whole in self.relation.ties().iter().flat_map(|tie| scope.hierarchy.wholes(*tie, part)) {
                if line.len() <= MOST_WHOLES && !line.contains(&whole) {
                    line.push(whole);
                }
            }
        }
        if self.relation == Relation::Contained { Vec::new() } else { line.split_off(1) }
    }
}

impl Facet for PartOfFacet {
    fn concerns(&self, _: &Model<'_>, class: &Class) -> bool {
        class.is_a("IfcObjectDefinition")
    }

    fn judge<'m>(&'m self, scope: &'m Scope<'m>) -> Judge<'m> {
        let parts = self.parts(scope);
        Box::new(move |instance| Verdict::of(parts.contains(&instance.position())))
    }

    fn found<'m>(&self, scope: &'m Scope<'m>, instance: Entity<'m>) -> String {
        let wholes = self.wholes(scope, instance).into_iter();
        let described = wholes.map(|whole| format!("{} #{}", self.whole.found(scope, whole), whole.id()));
        format!("{} {}", self.relation.wording(), listed(described, "nothing"))
    }
}

impl fmt::Display for PartOfFacet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.relation.wording(), self.whole)
    }
}
