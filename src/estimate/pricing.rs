//! Which product an estimate is of, and whose figures it takes.

use std::sync::Arc;

use super::evidence::{Kinds, Lead, Subject, names_of};
use super::figure::{Approach, Estimate, Ground, Range};
use super::judge::{Judge, Mass, Ruling, sign};
use super::rules::{Outcome, Per};
use super::weigh::Weighed;
use crate::database::{Family, Figure, Listed, Module};

/// A material that is only assumed may have another carbon figure altogether.
const ASSUMED_CARBON: Range = Range { low: 0.7, likely: 1.0, high: 1.4 };
/// And so, even more, may a thing that is priced as another.
const BORROWED_CARBON: Range = Range { low: 0.4, likely: 1.0, high: 2.5 };

impl Judge<'_> {
    /// The product itself if it has a figure for carbon, else the built-in one that stands in for it.
    fn with_carbon<'p>(&'p self, listed: &'p Arc<Listed>) -> Option<&'p Arc<Listed>> {
        let has_carbon = |listed: &&Arc<Listed>| listed.product[Figure::Gwp].is_some();
        let typical = || self.products.find(self.materials.carbon_of(&listed.product)?, false);
        Some(listed)
            .filter(has_carbon)
            .or(listed.generic.as_ref().filter(has_carbon))
            .or_else(typical)
            .filter(has_carbon)
    }

    /// The rule has said how much there is. The user's product for the line says of what, unless the rule names one of the user's.
    pub(super) fn estimate(&self, subject: &Subject<'_>, mass: Mass<'_>) -> Estimate {
        let Mass {
            rule,
            weighing,
            weighed: Weighed { mass_kg, mut filling, product: assumed, ground, working },
            sign,
            approach,
            is_of_line,
        } = mass;
        let is_ruled = rule.is_own && weighing.product.as_ref().is_some_and(|listed| !listed.is_builtin());
        let mut own = subject.line.own.filter(|_| is_of_line && !is_ruled);
        if let Some(filling) = &mut filling
            && let Some(insulation) = own.take_if(|own| own.product.family() == Family::Insulation)
        {
            filling.product = Arc::clone(insulation);
        }
        let stand_in = assumed.as_ref().or(own).and_then(|listed| self.with_carbon(listed)).cloned();
        let product = own.cloned().or(assumed);
        let has_carbon = product.as_ref().is_some_and(|listed| listed.product.gwp(Module::A1A3).is_some());
        let (carbon_doubt, priced) = match &stand_in {
            Some(listed) if !has_carbon => (BORROWED_CARBON, format!("; priced as {}", listed.product.name)),
            _ if own.is_none() && ground >= Ground::Classification && !rule.is_own => (ASSUMED_CARBON, String::new()),
            _ => (Range::exact(1.0), String::new()),
        };
        Estimate {
            mass_kg: Some(mass_kg),
            filling: filling.map(Box::new),
            stand_in,
            carbon_doubt,
            approach,
            ground,
            rule: Arc::clone(&rule.id),
            evidence: format!("{sign}: {working}{priced}").into(),
            product,
        }
    }

    /// The product of a lift, a window or another thing that is priced as what it is, rather than by a material in it.
    fn thing_of(&self, subject: &Subject<'_>) -> Option<Lead> {
        let Ruling::Mass(mass) = self.first_ruling(subject, None) else { return None };
        let is_thing = matches!(mass.approach, Approach::Services | Approach::Furniture)
            || subject.kinds().has_any(Kinds::DOOR | Kinds::WINDOW)
            || mass.weighing.per == Per::Size;
        let product = mass.weighed.product.filter(|_| is_thing && subject.line.product.is_none())?;
        let element = subject.thing.element;
        let text = names_of(element).next().unwrap_or(element.identity.class.name()).into();
        Some(Lead { ground: mass.weighed.ground, text, product })
    }

    pub(super) fn carbon_only(&self, subject: &Subject<'_>) -> Option<Estimate> {
        if !subject.line.lacks_factor {
            return None;
        }
        let of_own = subject.line.own.filter(|own| subject.line.product.is_none() && own.product.family.is_some());
        let subject = &match (of_own, self.thing_of(subject)) {
            (Some(own), _) => subject.of(own),
            (None, Some(thing)) => subject.led_by(Some(thing)),
            (None, None) => subject.clone(),
        };
        self.book.admitting(subject.kinds()).find_map(|rule| {
            let Outcome::Weigh(weighing) = &rule.outcome else { return None };
            if weighing.approach != Approach::CarbonOnly || !rule.criteria.fit(subject) {
                return None;
            }
            let lead = subject.made_of.as_ref().filter(|_| weighing.product.is_none());
            let taken = weighing.product.as_ref().or(lead.map(|lead| &lead.product))?;
            let product = self.with_carbon(taken)?;
            let ground = lead.map_or_else(|| rule.criteria.ground(subject), |lead| lead.ground);
            let evidence =
                format!("{}: the carbon of {} [{}]", sign(subject, ground), product.product.name, weighing.source);
            Some(Estimate {
                mass_kg: None,
                filling: None,
                stand_in: Some(Arc::clone(product)),
                carbon_doubt: weighing.figure,
                approach: Approach::CarbonOnly,
                ground,
                rule: Arc::clone(&rule.id),
                evidence: evidence.into(),
                product: Some(Arc::clone(if taken.is_builtin() { taken } else { product })),
            })
        })
    }
}
