//! Chains of booleans, as a model writes them.

use super::boolean::Operation;
use crate::geometry::failure::Failure;
use crate::geometry::read::required;
use crate::ifc::Model;
use crate::ifc::attributes::boolean_result;
use crate::step::Entity;

/// A chain longer than this is taken to be circular.
const MOST_STEPS: usize = 5_000;

/// An item that is no boolean, and what is done to it in turn.
pub struct Tree<'m> {
    pub base: Entity<'m>,
    pub steps: Vec<Step<'m>>,
}

pub struct Step<'m> {
    pub operation: Operation,
    pub operand: Entity<'m>,
}

pub fn read<'m>(model: &Model<'_>, item: Entity<'m>) -> Result<Tree<'m>, Failure> {
    let (mut base, mut steps) = (item, Vec::new());
    while model.class(base).is_a("IfcBooleanResult") {
        if steps.len() >= MOST_STEPS {
            return Err(Failure::Circular);
        }
        let operation = match base.enumeration(boolean_result::OPERATOR) {
            Some(name) if name.eq_ignore_ascii_case("DIFFERENCE") => Operation::Difference,
            Some(name) if name.eq_ignore_ascii_case("INTERSECTION") => Operation::Intersection,
            Some(name) if name.eq_ignore_ascii_case("UNION") => Operation::Union,
            _ => return Err(Failure::Unreadable),
        };
        steps.push(Step { operation, operand: required(base, boolean_result::SECOND_OPERAND)? });
        base = required(base, boolean_result::FIRST_OPERAND)?;
    }
    steps.reverse();
    Ok(Tree { base, steps })
}
