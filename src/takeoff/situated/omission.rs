//! What is listed but not counted, whatever the user's rules.

use std::fmt;

use crate::step::InstanceId;
use crate::takeoff::rules::Fate;
use crate::takeoff::stated::Statement;
use crate::takeoff::words;

/// Why an element is no material of either building. It displays as a clause that gives the reason.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Omission {
    Temporary,
    Waste,
    Provision,
    Ground,
    /// It repeats the element with this instance number.
    DuplicateOf(InstanceId),
}

/// Folded. IFC2X3 has no such predefined types, and puts the word in `ObjectType`.
const PROVISIONS: [&str; 2] = ["provisionforvoid", "provisionforspace"];
/// The last three are those of IFC4X3's release candidates.
const GROUND: &[&str] = &["IfcGeotechnicalElement", "IfcSolidStratum", "IfcVoidStratum", "IfcWaterStratum"];

impl Omission {
    pub(super) fn of(statement: &Statement, object_type: impl FnOnce() -> Option<String>) -> Option<Self> {
        let (class, predefined) = (&statement.identity.class, statement.identity.predefined_type.as_deref());
        let is_provision = |word: &str| PROVISIONS.contains(&words::fold(word).as_str());
        let is_terrain = matches!(predefined, Some("TERRAIN" | "SOIL_BORING_POINT"));
        match statement.phase.as_ref().map(|stated| stated.fate) {
            Some(Fate::Temporary) => Some(Self::Temporary),
            Some(Fate::Waste) => Some(Self::Waste),
            _ if is_terrain || class.is_any(GROUND) => Some(Self::Ground),
            _ if !class.is_a("IfcBuildingElementProxy") => None,
            _ => (statement.hints.is_provision
                || predefined.is_some_and(is_provision)
                || object_type().is_some_and(|word| is_provision(&word)))
            .then_some(Self::Provision),
        }
    }
}

impl fmt::Display for Omission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Temporary => f.write_str("it is temporary: built and removed within the project"),
            Self::Waste => f.write_str("it is construction waste"),
            Self::Provision => f.write_str("it is a provision for a void or for space"),
            Self::Ground => f.write_str("it is the ground"),
            Self::DuplicateOf(first) => write!(f, "it has the same body in the same place as #{first}"),
        }
    }
}
