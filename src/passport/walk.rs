//! A passport's elements and lines, for a program to walk.

use super::Passport;
use crate::assessment::Assessed;
use crate::estimate::Range;
use crate::inventory::{Entry, Line, Rated};
use crate::takeoff::Phase;

impl Passport {
    /// Every element, model by model and in file order. One that is counted through another has no lines.
    ///
    /// ```
    /// # use ifcpass::{Certainty, Converter, Database, ModelFile, Options};
    /// # let converter = Converter::new(vec![Database::builtin()], Options::default())?;
    /// let passport = converter.convert(&ModelFile::open("fixtures/building.ifc")?[0])?;
    /// for element in passport.elements() {
    ///     for mass in element.lines().filter_map(|line| line.mass_kg()) {
    ///         let mark = if mass.certainty == Certainty::Known { "" } else { "about " };
    ///         println!("{}: {mark}{} kg", element.global_id(), mass.value.likely);
    ///     }
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn elements(&self) -> impl ExactSizeIterator<Item = PassportElement<'_>> {
        self.entries().iter().enumerate().map(|(place, entry)| PassportElement { passport: self, place, entry })
    }
}

/// An element of a passport.
#[derive(Clone, Copy)]
pub struct PassportElement<'p> {
    passport: &'p Passport,
    place: usize,
    entry: &'p Entry,
}

impl<'p> PassportElement<'p> {
    /// The name of the model that holds it.
    pub fn model(&self) -> &'p str {
        self.passport.model_name(self.entry)
    }

    /// Its instance number in that model.
    pub fn step_id(&self) -> u64 {
        self.entry.element.identity.step_id
    }

    /// The instance number of the element that it is part of.
    pub fn parent(&self) -> Option<u64> {
        self.entry.parent
    }

    /// Its GlobalId.
    pub fn global_id(&self) -> &'p str {
        &self.entry.element.identity.global_id
    }

    /// Such as `IfcWall`.
    pub fn ifc_class(&self) -> &'p str {
        self.entry.element.identity.class.name()
    }

    /// Its own name.
    pub fn name(&self) -> Option<&'p str> {
        self.entry.element.identity.name.as_deref()
    }

    /// The name of its type.
    pub fn type_name(&self) -> Option<&'p str> {
        self.entry.element.identity.type_name.as_deref()
    }

    /// The name of its storey.
    pub fn storey(&self) -> Option<&'p str> {
        self.entry.element.situation.storey.as_deref()
    }

    /// Whether it is demolished, stays, or is new.
    pub fn phase(&self) -> Phase {
        self.entry.element.situation.phase
    }

    /// Its code in the model's classification system.
    pub fn classification(&self) -> Option<&'p str> {
        self.entry.element.situation.classification.as_ref().map(|found| &*found.code)
    }

    /// What is counted for it: one line per material.
    pub fn lines(&self) -> impl Iterator<Item = PassportLine<'p>> + use<'p> {
        self.passport.rows_of(self.place).map(PassportLine)
    }
}

/// One material of one element. A figure that is `None` is unknown.
#[derive(Clone, Copy)]
pub struct PassportLine<'p>(Assessed<'p>);

impl<'p> PassportLine<'p> {
    fn line(&self) -> &'p Line {
        self.0.row.owner.line
    }

    /// The element's GlobalId, followed by the line's number if the element is split.
    pub fn id(&self) -> String {
        self.line().id(self.0.row.element())
    }

    /// The material's name in the model.
    pub fn material(&self) -> Option<&'p str> {
        self.line().material.as_deref()
    }

    /// The id of the product that it was matched to.
    pub fn product_id(&self) -> Option<&'p str> {
        self.line().listed().map(|listed| listed.product.id.as_str())
    }

    /// The name of that product.
    pub fn product_name(&self) -> Option<&'p str> {
        self.line().listed().map(|listed| listed.product.name.as_str())
    }

    /// Its volume, which may be an [envelope](Self::is_envelope).
    pub fn volume_m3(&self) -> Option<f64> {
        self.line().volume_m3()
    }

    /// Whether its volume is the space that it takes up, rather than that of its material.
    pub fn is_envelope(&self) -> bool {
        self.line().is_envelope
    }

    /// Its area.
    pub fn area_m2(&self) -> Option<f64> {
        self.line().area_m2()
    }

    /// Its length.
    pub fn length_m(&self) -> Option<f64> {
        self.line().length_m()
    }

    /// Its mass. A known one has a range of no width.
    pub fn mass_kg(&self) -> Option<Rated<Range>> {
        self.0.row.mass_kg()
    }

    /// Its embodied carbon (A1-A3), which may be estimated although the mass is known.
    pub fn gwp_kg_co2e(&self) -> Option<Rated<Range>> {
        self.0.impact.gwp_kg_co2e()
    }

    /// The id of the rule by which it was estimated.
    pub fn estimate_rule(&self) -> Option<&'p str> {
        self.line().estimate().map(|estimate| &*estimate.rule)
    }
}
