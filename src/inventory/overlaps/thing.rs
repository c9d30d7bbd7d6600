//! What an entry is, as far as that tells whether another is a second drawing of it.

use super::room::family_of;
use crate::database::Family;
use crate::geometry::world::Face;
use crate::inventory::entry::Entry;
use crate::inventory::line::Line;
use crate::world::{Filling, Thing, VAGUE};

/// Classes that exporters use for more than their names say: planks are beams, and the sashes of a window are plates.
const MEMBERS: &[&str] = &["IfcBeam", "IfcColumn", "IfcMember", "IfcPlate"];
/// The most that a piece of a window or a door is thick, in metres.
const THICKEST_PIECE_M: f64 = 0.15;
/// A plank or a panel is at least this wide, in metres, and this many times as wide as it is thick.
const NARROWEST_PANEL_M: f64 = 0.5;
const LEAST_FLATNESS: f64 = 2.0;
/// The cosine of the steepest slope, 30°, of what lies. What stands leans by no more than that.
const LYING: f64 = 0.866;
const STANDING: f64 = 0.5;

pub fn thing_of(entry: &Entry, face: &Face, filling: Filling) -> Thing {
    let (identity, upwards) = (&entry.element.identity, face.normal().z.abs());
    let (class, predefined) = (&identity.class, identity.predefined_type.as_deref());
    let is_all = |is_so: fn(Option<Family>) -> bool| entry.lines.iter().map(family_of).all(is_so);
    let is_taken_for = |words: &[&str]| entry.lines.iter().any(|line| has_rule_for(line, words));
    let is_plain_covering = || {
        class.is_a("IfcCovering")
            && matches!(predefined, None | Some("NOTDEFINED" | "USERDEFINED"))
            && !is_all(|family| family == Some(Family::Insulation))
    };
    let is_panel = face.width_m() >= NARROWEST_PANEL_M.max(LEAST_FLATNESS * face.thickness_m());
    let is_framed_panel = is_panel && filling == Filling::Porous && class.is_any(VAGUE);
    if class.is_any(&["IfcDoor", "IfcWindow"])
        || (is_panel || class.is_a("IfcPlate")) && is_taken_for(&["window", "door"])
    {
        Thing::Joinery
    } else if predefined == Some("CEILING") || upwards >= LYING && (is_plain_covering() || is_taken_for(&["ceiling"])) {
        Thing::Ceiling
    } else if class.is_a("IfcWall") {
        Thing::Wall
    } else if class.is_any(&["IfcSlab", "IfcRoof"]) {
        Thing::Floor
    } else if !class.is_any(MEMBERS) && !class.is_any(VAGUE) {
        Thing::Other
    } else if !is_framed_panel && face.thickness_m() <= THICKEST_PIECE_M && is_all(is_of_joinery) {
        Thing::Piece
    } else if !is_panel || !is_framed_panel && is_all(|family| family.is_some_and(Family::is_metal)) {
        Thing::Other
    } else if upwards >= LYING {
        Thing::Floor
    } else if upwards <= STANDING && class.is_any(VAGUE) {
        Thing::Wall
    } else {
        Thing::Other
    }
}

/// Whether the name of the rule that estimates a line has one of these words. The built-in rules keep their names.
fn has_rule_for(line: &Line, words: &[&str]) -> bool {
    line.estimate().is_some_and(|estimate| estimate.rule.split('-').any(|word| words.contains(&word)))
}

/// Steel is not among them, since a steel post may well stand in a window.
fn is_of_joinery(family: Option<Family>) -> bool {
    use Family::{Aluminium, Glass, Other, Plastic, Wood};
    matches!(family, None | Some(Wood | Aluminium | Plastic | Glass | Other))
}
