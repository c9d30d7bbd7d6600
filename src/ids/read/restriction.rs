//! Reading a facet's parameter: a `<simpleValue>` or an `<xs:restriction>`.

use super::Reader;
use super::xml::{Element, XML_SCHEMA};
use crate::error::Error;
use crate::ids::constraint::{Comparison, Constraint, Edge, Limit, number};

/// Reads a limit's value, given the restriction's base type.
type ReadEdge = fn(&str, &str) -> Result<Edge, &'static str>;

const LIMITS: [(&str, Comparison, ReadEdge); 9] = [
    ("minExclusive", Comparison::Above, bound),
    ("minInclusive", Comparison::AtLeast, bound),
    ("maxInclusive", Comparison::AtMost, bound),
    ("maxExclusive", Comparison::Below, bound),
    ("length", Comparison::Exactly, |value, _| count(value).map(Edge::Length)),
    ("minLength", Comparison::AtLeast, |value, _| count(value).map(Edge::Length)),
    ("maxLength", Comparison::AtMost, |value, _| count(value).map(Edge::Length)),
    ("totalDigits", Comparison::AtMost, |value, _| count(value).map(Edge::Digits)),
    ("fractionDigits", Comparison::AtMost, |value, _| count(value).map(Edge::Decimals)),
];

fn bound(value: &str, base: &str) -> Result<Edge, &'static str> {
    match base.rsplit(':').next() {
        Some("date" | "dateTime" | "time") if value.starts_with(|first: char| first.is_ascii_digit()) => {
            Ok(Edge::Moment(value.trim_end_matches('Z').to_owned()))
        }
        Some("duration") => Err("a duration, which IDS compares only as text"),
        _ => number(value).map(Edge::Number).ok_or("not a number such as 2.5"),
    }
}

fn count(value: &str) -> Result<usize, &'static str> {
    value.parse().map_err(|_| "not a whole number")
}

impl Reader {
    pub(super) fn optional_parameter(&mut self, facet: Element<'_>, name: &str) -> Result<Option<Constraint>, Error> {
        facet.optional(name)?.map(|parameter| self.constraint(parameter)).transpose()
    }

    pub(super) fn parameter(&mut self, facet: Element<'_>, name: &str) -> Result<Constraint, Error> {
        self.constraint(facet.required(name)?)
    }

    fn constraint(&mut self, parameter: Element<'_>) -> Result<Constraint, Error> {
        parameter.allow(&["simpleValue", "restriction"], &[])?;
        match (parameter.optional("simpleValue")?, parameter.optional("restriction")?) {
            (Some(simple), None) => simple.allow(&[], &[]).map(|()| Constraint::one_of([simple.text()])),
            (None, Some(restriction)) if restriction.is_in(XML_SCHEMA) => self.restriction(restriction),
            _ => Err(parameter
                .error(format!("<{}> needs either one <simpleValue> or one <xs:restriction>", parameter.name()))),
        }
    }

    fn restriction(&mut self, restriction: Element<'_>) -> Result<Constraint, Error> {
        let known = ["enumeration", "pattern", "annotation"].into_iter().chain(LIMITS.map(|(name, ..)| name));
        restriction.allow(&known.collect::<Vec<_>>(), &["base", "id"])?;
        let (mut choices, mut patterns, mut limits) = (Vec::new(), Vec::new(), Vec::new());
        for part in restriction.children().filter(|part| part.name() != "annotation") {
            part.allow(&["annotation"], &["value", "fixed", "id"])?;
            let value = part.required_attribute("value")?;
            if let Some((name, comparison, read)) = LIMITS.into_iter().find(|(name, ..)| *name == part.name()) {
                let edge = read(value.trim(), restriction.attribute("base").unwrap_or_default());
                let edge = edge.map_err(|cause| part.error(format!("{name} \"{value}\" is {cause}")))?;
                limits.push(Limit { comparison, edge });
            } else if part.name() == "pattern" {
                let refused = |cause| part.error(format!("the pattern cannot be used: {cause}"));
                patterns.push(self.patterns.compile(value).map_err(refused)?);
                if value.starts_with('^') || (value.ends_with('$') && !value.ends_with("\\$")) {
                    self.warn(part, "in a pattern, ^ and $ are ordinary characters; it always spans the whole text");
                }
            } else {
                choices.push(value.to_owned());
            }
        }
        let mut constraint = Constraint::one_of(choices);
        (constraint.patterns, constraint.limits) = (patterns, limits);
        Ok(constraint)
    }
}
