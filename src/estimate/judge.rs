//! An element's lines against the rules.

use std::sync::Arc;

use super::evidence::{Clues, CountedLine, Kinds, Lead, MaterialTable, Standing, Subject, Thing, names_of};
use super::figure::{Approach, Estimate, Ground, NotMaterial, Range, StandIn};
use super::rules::{Outcome, Per, Products, Rule, RuleBook, Weighing};
use super::weigh::{self, Weighed};
use crate::database::{Family, Figure, Listed, Target};
use crate::matching::Matcher;
use crate::takeoff::Element;

/// Lines that share an element's mass with known ones get at least this share of it.
const LEAST_REST: f64 = 0.25;
/// No frame or fitting is denser than this, which is the density of aluminium.
const DENSEST_REST_KG_M3: f64 = 2700.0;
/// A material that is only assumed may have another carbon figure altogether.
const ASSUMED_CARBON: Range = Range { low: 0.7, likely: 1.0, high: 1.4 };
/// Metal that is this thick, in an element that is named after concrete or masonry, is a slip of the modeller's.
const MISTAKEN_METAL_M: f64 = 0.09;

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
    pub(super) products: &'j Products,
    pub(super) matcher: &'j Matcher,
    pub(super) clues: &'j Clues,
}

enum Ruling<'j> {
    Stands,
    NotMaterial(NotMaterial),
    Mass(Box<Mass<'j>>),
}

struct Mass<'j> {
    rule: &'j Rule,
    weighing: &'j Weighing,
    weighed: Weighed,
    /// What the rule went by, in words.
    sign: String,
}

impl<'j> Judge<'j> {
    /// One verdict per line.
    pub fn verdicts(&self, element: &Element, lines: &[CountedLine<'_>]) -> Vec<Verdict> {
        let Some(clue) = self.clues.of_element(element) else { return Vec::new() };
        let thing = Thing::new(element, clue, lines);
        let subjects: Vec<Subject<'_>> =
            (0..lines.len()).map(|place| thing.subject(place, self.clues, self.materials)).collect();
        let mut rulings: Vec<Ruling<'_>> = subjects.iter().map(|subject| self.find(subject)).collect();
        share_out(&subjects, &mut rulings);
        let verdicts = rulings.into_iter().zip(&subjects).map(|(ruling, subject)| match ruling {
            Ruling::Stands => {
                self.carbon_only(subject).map_or(Verdict::Unchanged, |own| Verdict::Estimated(own.into()))
            }
            Ruling::NotMaterial(reason) => Verdict::NotMaterial(reason),
            Ruling::Mass(mass) => Verdict::Estimated(self.estimate(*mass).into()),
        });
        verdicts.collect()
    }

    fn find(&self, subject: &Subject<'_>) -> Ruling<'j> {
        let found = self.first_ruling(subject, subject.line.mass_kg.is_some());
        if let Ruling::Mass(mass) = &found
            && mass.weighing.approach == Approach::DrawnSolid
            && !mass.rule.is_own
            && let Some(named) = self.named_instead(subject)
            && let Ruling::Mass(mut better) =
                self.first_ruling(&Subject { made_of: Some(named), ..subject.clone() }, false)
        {
            better.sign.push_str(", not the metal that it is given");
            return Ruling::Mass(better);
        }
        found
    }

    fn first_ruling(&self, subject: &Subject<'_>, is_known: bool) -> Ruling<'j> {
        let (kinds, standing) = (subject.kinds(), subject.line.standing);
        let may_replace = |rule: &Rule| {
            rule.replaces_known && (standing == Standing::Drawn || (standing == Standing::Chosen && rule.is_own))
        };
        for rule in
            self.book.admitting(kinds).filter(|rule| (!is_known || may_replace(rule)) && rule.criteria.fit(subject))
        {
            match &rule.outcome {
                Outcome::NotMaterial(reason) => return Ruling::NotMaterial(*reason),
                Outcome::Weigh(weighing) if weighing.approach == Approach::CarbonOnly => {}
                Outcome::Weigh(weighing) if weighing.per == Per::Known && is_known => return Ruling::Stands,
                // What would stand if it were known is solid, but an outline says nothing of how much there is.
                Outcome::Weigh(weighing) if weighing.per == Per::Known && kinds.has_any(Kinds::OPEN) => {}
                Outcome::Weigh(weighing) => {
                    let weighed = weigh::weigh(rule, weighing, subject);
                    if let Some(weighed) = weighed.filter(|weighed| weighed.mass_kg.high.is_finite()) {
                        let sign = sign(subject, weighed.ground);
                        return Ruling::Mass(Box::new(Mass { rule, weighing, weighed, sign }));
                    }
                }
            }
        }
        Ruling::Stands
    }

    /// The concrete or masonry that the element is named after, where its material is a great thickness of metal.
    fn named_instead(&self, subject: &Subject<'_>) -> Option<Lead> {
        let is_metal = subject.line.family().is_some_and(Family::is_metal);
        let is_mistaken = is_metal && subject.thickness_m.is_some_and(|thickness| thickness >= MISTAKEN_METAL_M);
        names_of(subject.thing.element).filter(|_| is_mistaken && subject.thing.lines.len() == 1).find_map(|name| {
            let product = self.matcher.by_criteria(Target::Material, &[name])?.listed;
            let is_mineral = matches!(product.product.family(), Family::Concrete | Family::Block | Family::Brick);
            is_mineral.then(|| Lead { ground: Ground::Name, text: name.into(), product })
        })
    }

    /// The product itself if it has a figure for carbon, else one of its family.
    fn with_carbon<'p>(&'p self, listed: &'p Arc<Listed>) -> Option<&'p Arc<Listed>> {
        if listed.product[Figure::Gwp].is_some() {
            return Some(listed);
        }
        self.products.find(self.materials.carbon_of(&listed.product)?, false)
    }

    fn stand_in(&self, mass_kg: Range, listed: &Arc<Listed>) -> Option<StandIn> {
        let product = self.with_carbon(listed).filter(|listed| listed.product[Figure::Gwp].is_some())?;
        Some(StandIn { product: Arc::clone(product), mass_kg })
    }

    fn estimate(&self, mass: Mass<'_>) -> Estimate {
        let Mass { rule, weighing, weighed: Weighed { mut mass_kg, filling, product, ground, working }, sign } = mass;
        let is_assumed = ground >= Ground::Classification && !rule.is_own;
        let for_carbon = if is_assumed { mass_kg.times(ASSUMED_CARBON) } else { mass_kg };
        let main = product.as_ref().and_then(|listed| self.stand_in(for_carbon, listed));
        let of_filling = filling.map(|filling| {
            mass_kg = mass_kg + filling.mass_kg;
            self.stand_in(filling.mass_kg, &filling.product)
        });
        Estimate {
            mass_kg: Some(mass_kg),
            stand_ins: std::iter::once(main).chain(of_filling).collect::<Option<_>>().unwrap_or_default(),
            approach: weighing.approach,
            ground,
            rule: Arc::clone(&rule.id),
            evidence: format!("{sign}: {working}").into(),
            product,
        }
    }

    fn carbon_only(&self, subject: &Subject<'_>) -> Option<Estimate> {
        let mass_kg = subject.line.mass_kg.filter(|_| subject.line.lacks_factor)?;
        self.book.admitting(subject.kinds()).find_map(|rule| {
            let Outcome::Weigh(weighing) = &rule.outcome else { return None };
            if weighing.approach != Approach::CarbonOnly || !rule.criteria.fit(subject) {
                return None;
            }
            let lead = subject.made_of.as_ref().filter(|_| weighing.product.is_none());
            let product = self.with_carbon(weighing.product.as_ref().or(lead.map(|lead| &lead.product))?)?;
            let ground = lead.map_or_else(|| rule.criteria.ground(subject), |lead| lead.ground);
            let evidence =
                format!("{}: the carbon of {} [{}]", sign(subject, ground), product.product.name, weighing.source);
            Some(Estimate {
                mass_kg: None,
                stand_ins: [self.stand_in(weighing.figure * mass_kg, product)?].into(),
                approach: Approach::CarbonOnly,
                ground,
                rule: Arc::clone(&rule.id),
                evidence: evidence.into(),
                product: Some(Arc::clone(product)),
            })
        })
    }
}

/// Names the evidence of this ground.
fn sign(subject: &Subject<'_>, ground: Ground) -> String {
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

/// Lines whose rules weigh the whole element share one mass, by their volumes: that by the rule of the largest,
/// less what the element's other lines weigh.
fn share_out(subjects: &[Subject<'_>], rulings: &mut [Ruling<'_>]) {
    let (mut others_kg, mut sharers) = (0.0, Vec::new());
    for (subject, ruling) in subjects.iter().zip(rulings) {
        match ruling {
            Ruling::Mass(mass) => match mass.weighing.per.is_of_element() {
                true => sharers.push(Sharer { volume_m3: subject.volume_m3.unwrap_or_default(), mass }),
                false => others_kg += mass.weighed.mass_kg.likely,
            },
            Ruling::Stands => others_kg += subject.line.mass_kg.unwrap_or_default(),
            Ruling::NotMaterial(_) => {}
        }
    }
    let Some(largest) = sharers.iter().max_by(|a, b| a.volume_m3.total_cmp(&b.volume_m3)) else { return };
    let (volume_m3, count) = (sharers.iter().map(|own| own.volume_m3).sum::<f64>(), sharers.len() as f64);
    let mut rest = largest.mass.weighed.mass_kg;
    // A pipe's insulation comes on top of the pipe.
    if others_kg > 0.0 && largest.mass.weighing.per != Per::Tube {
        let most_kg = if volume_m3 > 0.0 { volume_m3 * DENSEST_REST_KG_M3 } else { f64::INFINITY };
        rest = rest.map(|whole| (whole - others_kg).max(LEAST_REST * whole));
        if rest.likely > most_kg {
            rest = rest * (most_kg / rest.likely);
        }
    }
    let Mass { rule, weighing, .. } = *largest.mass;
    let (working, product) = (largest.mass.weighed.working.clone(), largest.mass.weighed.product.clone());
    for Sharer { volume_m3: own_m3, mass } in sharers {
        (mass.rule, mass.weighing) = (rule, weighing);
        mass.weighed.mass_kg = rest * if volume_m3 > 0.0 { own_m3 / volume_m3 } else { 1.0 / count };
        mass.weighed.working.clone_from(&working);
        mass.weighed.product.clone_from(&product);
    }
}

struct Sharer<'f, 'j> {
    volume_m3: f64,
    mass: &'f mut Mass<'j>,
}
