//! An element's lines against the rules.

use std::sync::Arc;

use super::evidence::{Clues, CountedLine, Kinds, MaterialTable, Standing, Subject, Thing, Things, names_of};
use super::figure::{Approach, Estimate, Ground, NotMaterial, Range};
use super::rules::{Outcome, Per, Products, Rule, RuleBook, Weighing};
use super::sharing::share_out;
use super::weigh::{self, Weighed};
use crate::database::{Family, Figure, Listed};
use crate::takeoff::Element;

/// A known mass that a rule only tests stands up to this factor above the rule's range.
const ALLOWANCE: f64 = 1.25;
/// A product without a family is taken for steel from this density on.
const STEEL_KG_M3: f64 = 7000.0;
/// A thinner element may be a lining that is named after the wall behind it.
const LEAST_CONTRADICTED_M: f64 = 0.07;

/// What becomes of a line.
#[derive(Debug, Clone)]
pub enum Verdict {
    /// It stays as it is: it lacks nothing, or no rule fits it.
    Unchanged,
    /// With a mass, this takes the place of a known one.
    Estimated(Box<Estimate>),
    NotMaterial(NotMaterial),
}

/// Judges the elements of one model.
pub struct Judge<'j> {
    pub(super) book: &'j RuleBook,
    pub(super) materials: &'j MaterialTable,
    pub(super) things: &'j Things,
    pub(super) products: &'j Products,
    pub(super) clues: &'j Clues,
}

pub(super) enum Ruling<'j> {
    Stands,
    NotMaterial(NotMaterial),
    Mass(Box<Mass<'j>>),
}

pub(super) struct Mass<'j> {
    pub rule: &'j Rule,
    pub weighing: &'j Weighing,
    pub weighed: Weighed,
    pub approach: Approach,
    /// What the rule went by, in words.
    pub sign: String,
    /// Whether it is of the line's own material, rather than of one that is believed instead.
    pub is_of_line: bool,
}

/// What a rule may do to a known mass.
#[derive(Clone, Copy, PartialEq)]
enum Power {
    None,
    /// It replaces one that is above its range.
    Test,
    Replace,
}

impl<'j> Judge<'j> {
    /// One verdict per line.
    pub fn verdicts(&self, element: &Element, lines: &[CountedLine<'_>]) -> Vec<Verdict> {
        let Some(clue) = self.clues.of_element(element) else { return Vec::new() };
        let thing = Thing::new(element, clue, lines, self.clues, self.things);
        let subjects: Vec<Subject<'_>> =
            (0..lines.len()).map(|place| thing.subject(place, self.clues, self.materials)).collect();
        let mut rulings: Vec<Ruling<'_>> = subjects.iter().map(|subject| self.rule_on(subject)).collect();
        share_out(&subjects, &mut rulings);
        let verdicts = rulings.into_iter().zip(&subjects).map(|(ruling, subject)| match ruling {
            Ruling::Stands => {
                self.carbon_only(subject).map_or(Verdict::Unchanged, |own| Verdict::Estimated(own.into()))
            }
            Ruling::NotMaterial(reason) => Verdict::NotMaterial(reason),
            Ruling::Mass(mass) => Verdict::Estimated(self.estimate(subject, *mass).into()),
        });
        verdicts.collect()
    }

    /// The line is weighed as the model alone shows it. A product of the user's bears on that only where it says what the
    /// model does not.
    fn rule_on(&self, subject: &Subject<'_>) -> Ruling<'j> {
        let known_kg = subject.line.mass_kg;
        let ruling = self.first_ruling(subject, known_kg);
        let Some(told) = self.told_by_product(subject.line) else { return self.contradiction(subject, ruling) };
        let is_news = match &ruling {
            Ruling::Mass(mass) => {
                let family = mass.weighed.product.as_ref().map(|listed| listed.product.family());
                mass.approach == Approach::InferredMaterial && family != Some(told.product.family())
            }
            Ruling::Stands => true,
            Ruling::NotMaterial(_) => false,
        };
        if is_news { self.first_ruling(&subject.of(told), known_kg) } else { ruling }
    }

    /// What a product of the user's shows a material to be that the built-in database does not know.
    fn told_by_product<'p>(&'p self, line: &CountedLine<'p>) -> Option<&'p Arc<Listed>> {
        let own = line.own.filter(|_| line.product.is_none())?;
        let is_steel = own.product[Figure::Density].is_some_and(|density| density >= STEEL_KG_M3);
        let typical = |family| self.products.find(self.materials.typical_of(family)?, false);
        match own.product.family {
            None if is_steel => typical(Family::Steel),
            None | Some(Family::Other) => own.product.has_mass().then_some(own),
            Some(_) if own.product.has_mass() => Some(own),
            Some(family) => typical(family).or(Some(own)),
        }
    }

    /// Where a name and a material disagree, the mass is not known, and the range holds both readings. The name is
    /// believed if nothing is built as the material says.
    fn contradiction(&self, subject: &Subject<'_>, ruling: Ruling<'j>) -> Ruling<'j> {
        let (thing, line) = (subject.thing, subject.line);
        let is_thick = subject.thickness_m.is_some_and(|thickness| thickness >= LEAST_CONTRADICTED_M);
        let is_metal = line.family().is_some_and(Family::is_metal);
        let is_section = line.family().is_some()
            && !is_metal
            && thing.signs.name.all.has_any(Kinds::STEEL_SECTION)
            && thing.form.is_thin_walled();
        let is_open = thing.lines.len() == 1
            && subject.layer_m.is_none()
            && line.standing == Standing::Drawn
            && (is_thick || is_section);
        let Some(known_kg) = line.mass_kg.filter(|_| is_open) else { return ruling };
        let is_misplaced = match &ruling {
            Ruling::Stands => is_section || self.is_wall_laid_flat(subject),
            Ruling::Mass(mass) if is_metal && !mass.rule.is_own => true,
            Ruling::Mass(_) | Ruling::NotMaterial(_) => return ruling,
        };
        let rival = self.materials.choose(thing.clue.rival.as_deref().into_iter(), subject.thickness_m).cloned();
        if rival.is_none() && (is_metal || !is_misplaced) {
            return ruling;
        }
        let Ruling::Mass(mut mass) = self.first_ruling(&subject.led_by(rival), None) else { return ruling };
        let material = line.material.map_or("", |name| name);
        (mass.approach, mass.is_of_line) = (Approach::Contradicted, !is_misplaced);
        if is_misplaced {
            mass.sign.push_str(&format!(", not its material '{material}'"));
        } else {
            mass.weighed.mass_kg = Range::exact(known_kg).holding(mass.weighed.mass_kg);
            mass.weighed.product = line.product.cloned();
            mass.sign = format!("its material '{material}' is taken, and the range also holds {}", mass.sign);
        }
        Ruling::Mass(mass)
    }

    /// Whether a floor or a ceiling has masonry that is named for a wall, which is one that was left over from another type.
    fn is_wall_laid_flat(&self, subject: &Subject<'_>) -> bool {
        let is_flat = subject.thing.form.is_lying || subject.kinds().has_any(Kinds::CEILING);
        let is_for_walls =
            subject.line.material.and_then(|name| self.clues.of_material(name)).is_some_and(|own| own.is_for_walls);
        let is_floor = subject.by_class.has_any(Kinds::SLAB | Kinds::ROOF | Kinds::COVERING);
        is_flat && is_floor && is_for_walls && matches!(subject.line.family(), Some(Family::Brick | Family::Block))
    }

    /// Whether this is the rule that the line would get if its mass were not known.
    fn would_weigh(&self, rule: &Rule, subject: &Subject<'_>) -> bool {
        matches!(self.first_ruling(subject, None), Ruling::Mass(mass) if mass.rule.id == rule.id)
    }

    pub(super) fn first_ruling(&self, subject: &Subject<'_>, known_kg: Option<f64>) -> Ruling<'j> {
        for rule in self.book.admitting(subject.kinds()) {
            let power = if known_kg.is_some() { power_of(rule, subject) } else { Power::Replace };
            if power == Power::None || !rule.criteria.fit(subject) {
                continue;
            }
            let weighing = match &rule.outcome {
                Outcome::NotMaterial(reason) => return Ruling::NotMaterial(*reason),
                Outcome::Weigh(weighing) if weighing.approach == Approach::CarbonOnly => continue,
                Outcome::Weigh(weighing) if weighing.per == Per::Known && known_kg.is_some() => return Ruling::Stands,
                // What would stand if it were known is solid, but an outline says nothing of how much there is.
                Outcome::Weigh(weighing) if weighing.per == Per::Known && subject.kinds().has_any(Kinds::OPEN) => {
                    continue;
                }
                Outcome::Weigh(weighing) => weighing,
            };
            let Some(mut weighed) = weigh::weigh(rule, weighing, subject).filter(|own| own.mass_kg.high.is_finite())
            else {
                continue;
            };
            if let Some((measure, least)) =
                rule.criteria.least().filter(|(_, least)| rule.is_for_excess && *least > 0.0)
                && let Some(below) = subject.get(measure).map(|whole| least / whole)
                && let Ruling::Mass(smaller) = self.first_ruling(&subject.up_to(measure, least), None)
            {
                let blend = smaller.weighed.mass_kg * below + weighed.mass_kg * (1.0 - below);
                weighed.mass_kg = Range { low: blend.low.min(weighed.mass_kg.low), ..blend };
                weighed.working = format!(
                    "{:.0}% at {}, and the rest at {}",
                    below * 100.0,
                    smaller.weighed.working,
                    weighed.working
                );
                weighed.product = weighing.product.clone().or(smaller.weighed.product);
            }
            if power == Power::Test && known_kg.is_some_and(|kg| kg <= ALLOWANCE * weighed.mass_kg.high) {
                return Ruling::Stands;
            }
            if power == Power::Test && !rule.replaces_known && !self.would_weigh(rule, subject) {
                continue;
            }
            let is_drawn_solid = known_kg.is_some() && goes_by_outline(weighing);
            let approach = if is_drawn_solid { Approach::DrawnSolid } else { weighing.approach };
            let sign = sign(subject, weighed.ground);
            return Ruling::Mass(Box::new(Mass { rule, weighing, weighed, approach, sign, is_of_line: true }));
        }
        Ruling::Stands
    }
}

/// Whether a rule weighs equipment, furniture, a door or a window by its outside, whatever it is drawn as.
fn goes_by_outline(weighing: &Weighing) -> bool {
    matches!(weighing.approach, Approach::Services | Approach::Furniture | Approach::BySize)
        && matches!(weighing.per, Per::Box | Per::Piece | Per::Size)
}

fn power_of(rule: &Rule, subject: &Subject<'_>) -> Power {
    let family = subject.line.family();
    // A door or a window of masonry is its arch or its surround.
    let is_surround = matches!(family, Some(Family::Stone | Family::Brick | Family::Block | Family::Concrete))
        && subject.kinds().has_any(Kinds::DOOR | Kinds::WINDOW);
    let (tests, is_built_up) = match &rule.outcome {
        // Insulation is as light as it is drawn, unless there is framing in it.
        Outcome::Weigh(weighing)
            if family == Some(Family::Insulation) && weighing.filled_with.is_none() && !rule.is_own =>
        {
            return Power::None;
        }
        Outcome::Weigh(weighing) => (
            goes_by_outline(weighing) && subject.thing.form.has_body && !rule.is_own && !is_surround,
            matches!(weighing.approach, Approach::MostlyAir | Approach::DrawnSolid),
        ),
        Outcome::NotMaterial(_) => (false, false),
    };
    // Without the user's density the line would have had no mass, and then this rule would have weighed it.
    let lacks_generic_mass = is_built_up && subject.line.product.is_none_or(|generic| !generic.product.has_mass());
    match subject.line.standing {
        // A stated weight does not make a car building material.
        Standing::Firm
            if subject.line.lacks_factor && rule.replaces_known && matches!(rule.outcome, Outcome::NotMaterial(_)) =>
        {
            Power::Replace
        }
        Standing::Firm => Power::None,
        _ if rule.replaces_known && rule.is_own => Power::Replace,
        Standing::Drawn if rule.replaces_known => Power::Replace,
        Standing::Drawn if tests => Power::Test,
        Standing::Bulk if rule.replaces_known || tests || lacks_generic_mass => Power::Test,
        _ => Power::None,
    }
}

/// Names the evidence of this ground.
pub(super) fn sign(subject: &Subject<'_>, ground: Ground) -> String {
    let element = subject.thing.element;
    let class = element.identity.class.name();
    let text = match (subject.made_of.as_ref().filter(|lead| lead.ground == ground), ground) {
        (Some(lead), _) => Some(lead.text.to_string()),
        (None, Ground::Material) => subject.line.material.map(ToString::to_string),
        (None, Ground::Name) => {
            Some(names_of(element).collect::<Vec<_>>().join("' or '")).filter(|own| !own.is_empty())
        }
        (None, Ground::Classification) => element.situation.classification.as_ref().map(|own| own.code.to_string()),
        (None, _) => None,
    };
    text.map_or_else(|| format!("{class} and its shape"), |text| format!("{class} with the {ground} '{text}'"))
}
