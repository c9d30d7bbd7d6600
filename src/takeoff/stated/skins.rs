//! Materials without proportions, divided by the complex quantities that give each skin's thickness or volume.

use std::borrow::Cow;
use std::sync::Arc;

use super::facts::{Fact, Facts};
use super::marks::{self, Mark};
use super::materials::{Makeup, Materials, Part};
use super::meaning::Topic;
use super::sense::Sense;
use crate::ifc::{Dimension, FARTHEST_M};

/// One complex quantity.
struct Skin<'c> {
    name: Cow<'c, str>,
    thickness_m: Option<f64>,
    volume_m3: Option<f64>,
}

/// The materials stay as they are unless each has a skin.
pub fn divide(materials: Arc<Materials>, facts: &Facts<'_>) -> Arc<Materials> {
    let Some(first) = facts.about(Topic::Part).next().filter(|_| materials.makeup == Makeup::List) else {
        return materials;
    };
    let skins = facts.about(Topic::Part).filter(|fact| fact.is_own == first.is_own).filter_map(Skin::read);
    let parts = parts(&materials.parts, skins.collect());
    parts.and_then(|parts| in_proportion(parts, &materials)).map_or(materials, Arc::new)
}

impl<'c> Skin<'c> {
    fn read(fact: Fact<'c>) -> Option<Self> {
        let members = fact.property.members();
        // The value of the member whose name has the lowest rank.
        let best = |dimension: Dimension, rank: fn(&str) -> Option<usize>| {
            let ranked = members.iter().filter(|own| own.quantity_dimension() == Some(dimension)).filter_map(|own| {
                let rank = rank(&own.name()?.to_lowercase())?;
                Some((rank, own.value().number()? * own.factor_or(fact.units.factor(dimension))?))
            });
            let usable = ranked.filter(|(_, value)| (0.0..FARTHEST_M).contains(value));
            usable.min_by_key(|(rank, _)| *rank).map(|(_, value)| value)
        };
        let thickness_m = best(Dimension::Length, |name| {
            [Mark::Thickness.is_in(name), name == "width"].into_iter().position(|holds| holds)
        });
        let volume_m3 = best(Dimension::Volume, |name| {
            [Sense::Net, Sense::Plain, Sense::Gross].into_iter().position(|sense| sense == marks::sense(name))
        });
        thickness_m.or(volume_m3)?;
        Some(Self { name: fact.property.name()?, thickness_m, volume_m3 })
    }

    fn is_named(&self, name: Option<&str>) -> bool {
        name == Some(&self.name)
    }

    /// Revit tells repeats of a material apart as `Name (2)`, but not always in both places.
    fn repeats(&self, material: Option<&str>) -> bool {
        self.name.rsplit_once(" (").is_some_and(|(name, _)| Some(name) == material)
    }

    fn of(&self, part: &Part) -> Part {
        Part { thickness_m: self.thickness_m, volume_m3: self.volume_m3, ..part.clone() }
    }
}

/// One part per skin of a listed material. A list names a material once, however many skins are of it.
fn parts(listed: &[Part], skins: Vec<Skin<'_>>) -> Option<Vec<Part>> {
    let mut left: Vec<(usize, Skin<'_>)> = skins.into_iter().enumerate().collect();
    let mut parts = Vec::new();
    for part in listed {
        let (label, material) = (part.label.as_deref(), part.material.as_deref());
        let named = |name| left.iter().position(|(_, skin)| skin.is_named(name));
        let repeated = || left.iter().position(|(_, skin)| skin.repeats(material));
        let (place, skin) = left.remove(named(label).or_else(|| named(material)).or_else(repeated)?);
        parts.push((place, skin.of(part)));
    }
    for (place, skin) in left {
        let is_its = |part: &&Part| skin.is_named(part.material.as_deref()) || skin.repeats(part.material.as_deref());
        parts.extend(listed.iter().find(is_its).map(|part| (place, skin.of(part))));
    }
    // Only the skins say where a repeated material lies.
    if parts.len() > listed.len() {
        parts.sort_by_key(|(place, _)| *place);
    }
    Some(parts.into_iter().map(|(_, part)| part).collect())
}

/// As layers if all have a thickness. Their volumes, if all have one, give their shares.
fn in_proportion(mut parts: Vec<Part>, listed: &Materials) -> Option<Materials> {
    let sum = |size: fn(&Part) -> Option<f64>| parts.iter().map(size).sum::<Option<f64>>().filter(|sum| *sum > 0.0);
    let whole_m3 = sum(|part| part.volume_m3);
    // A component of a profile has a volume, and a thickness of 0.
    let is_profiled = |part: &Part| part.thickness_m == Some(0.0) && part.volume_m3.is_some_and(|own| own > 0.0);
    let is_layered = sum(|part| part.thickness_m).is_some() && !parts.iter().any(is_profiled);
    for part in &mut parts {
        part.thickness_m = part.thickness_m.filter(|_| is_layered);
        part.share = part.volume_m3.zip(whole_m3).map(|(own, whole)| own / whole);
    }
    let makeup = if is_layered { Makeup::Widths } else { whole_m3.map(|_| Makeup::Shares)? };
    Some(Materials { makeup, parts, names: listed.names.clone(), source: listed.source.clone() })
}
