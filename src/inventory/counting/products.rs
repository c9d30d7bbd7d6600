//! Finding the product of an element or a portion. Each distinct name is matched once.

use std::sync::Arc;

use super::Line;
use super::drafted::DraftedRows;
use crate::database::{Family, Listed, Target};
use crate::finding::{Cause, Finding};
use crate::matching::{Key, Match, Matcher};
use crate::memo::Memo;
use crate::takeoff::{Element, Identifiers, Makeup, NameHint, Portion};

/// A ventilated layer of an unknown material is taken for a cavity up to this thickness.
const WIDEST_GAP_M: f64 = 0.06;
const NEVER_AIR: &[&str] = &["IfcDistributionElement", "IfcFurnishingElement", "IfcTransportElement"];

pub struct Products<'m> {
    matcher: &'m Matcher,
    by_code: Memo<Arc<str>, Option<Match>>,
    by_material: Memo<Arc<str>, Option<Match>>,
    by_type: Memo<Vec<String>, Option<Match>>,
    drafted: DraftedRows<'m>,
    air: Arc<Listed>,
}

impl<'m> Products<'m> {
    pub fn new(matcher: &'m Matcher) -> Self {
        let (by_code, by_material, by_type) = Default::default();
        Self {
            matcher,
            by_code,
            by_material,
            by_type,
            drafted: DraftedRows::new(matcher),
            air: Arc::new(Listed::air()),
        }
    }

    /// The product of a whole element: by its ids, a product code in its material's name, or its type's name.
    pub fn of_element(&self, element: &Element, findings: &mut Vec<Finding>) -> Option<Match> {
        let substance = &element.substance;
        self.by_identity(substance.identifiers.as_deref(), substance.only_name(), findings)
            .or_else(|| self.drafted.whole(element))
            .or_else(|| self.by_type_names(element))
    }

    fn by_type_names(&self, element: &Element) -> Option<Match> {
        let matcher = self.matcher;
        if !matcher.has_criteria(Target::TypeName) {
            return None;
        }
        let names = element.type_names();
        let find = || matcher.by_criteria(Target::TypeName, &names.iter().map(String::as_str).collect::<Vec<_>>());
        self.by_type.get(&names, find)
    }

    /// By an id, a GTIN or an article number, else by a product code in the material's name.
    fn by_identity(
        &self,
        identifiers: Option<&Identifiers>,
        material: Option<&Arc<str>>,
        findings: &mut Vec<Finding>,
    ) -> Option<Match> {
        let matcher = self.matcher;
        let by_code = || material.and_then(|name| self.by_code.get(name, || matcher.by_code(name)));
        identifiers.and_then(|identifiers| matcher.by_identifiers(identifiers, findings)).or_else(by_code)
    }

    pub fn of_portion(&self, portion: &Portion, findings: &mut Vec<Finding>) -> Option<Match> {
        let material = portion.material.as_ref();
        let found =
            self.by_identity(portion.identifiers.as_deref(), material, findings).or_else(|| self.by_name(material));
        if !portion.is_ventilated {
            return found;
        }
        let is_gap = portion.thickness_m.is_some_and(|thickness| thickness <= WIDEST_GAP_M);
        self.of_ventilated(material, found, is_gap, findings)
    }

    /// The product of an element that is not split. [`Self::of_element`] has found none.
    pub fn of_only_material(&self, element: &Element, findings: &mut Vec<Finding>) -> Option<Match> {
        let (material, materials) = (element.substance.only_name(), element.substance.materials.as_ref());
        // Exporters give a duct the material of its system, which is the air that it carries.
        let can_be_air = !element.identity.class.is_any(NEVER_AIR);
        let found = self.by_name(material).filter(|found| can_be_air || found.listed.product.family() != Family::Air);
        let is_single = materials.is_some_and(|materials| materials.makeup == Makeup::Single);
        if is_single && materials.is_some_and(|materials| materials.parts.iter().all(|part| part.is_ventilated)) {
            return self.of_ventilated(material, found, false, findings);
        }
        found
    }

    fn by_name(&self, material: Option<&Arc<str>>) -> Option<Match> {
        let name = material?;
        self.by_material.get(name, || self.matcher.by_criteria(Target::Material, &[name]))
    }

    /// Some exporters mark every layer as ventilated, so a layer is air only if nothing says that it is solid.
    fn of_ventilated(
        &self,
        material: Option<&Arc<str>>,
        found: Option<Match>,
        is_gap: bool,
        findings: &mut Vec<Finding>,
    ) -> Option<Match> {
        match (&found, material) {
            (Some(own), _) if own.listed.product.family() == Family::Air => found,
            (_, Some(name)) if found.is_some() || !(is_gap || NameHint::Air.is_in(name)) => {
                findings.push(Cause::VentilatedSolid { material: Arc::clone(name) }.into());
                found
            }
            _ => Some(Match { listed: Arc::clone(&self.air), key: Key::Ventilated, criterion: None }),
        }
    }

    /// Gives each line the product of the row that was drafted for what it lacks, and says whether any changed.
    pub fn apply_drafted_rows(&self, element: &Element, lines: &mut [Line]) -> bool {
        if self.drafted.is_empty() {
            return false;
        }
        let mut has_changed = false;
        for line in lines {
            if let Some(found) = self.drafted.product_for(element, line) {
                (line.product, has_changed) = (Some(found), true);
            }
        }
        has_changed
    }
}
