//! The mass that a rule gives a line, and the words for how.

use std::f64::consts::PI;
use std::sync::Arc;

use super::evidence::{Kinds, Subject, Tube, names_of, numbers};
use super::figure::{Filling, Ground, Range};
use super::rules::{Per, Rule, Weighing};
use crate::database::{Family, Figure, Listed};
use crate::warning::brief;

/// The width of a stud or a joist whose name gives none.
const MEMBER_WIDTH_M: f64 = 0.045;
/// The spacing for which the rules on steel studs are written.
const USUAL_SPACING_M: f64 = 0.5;
/// Plates, noggings and trimmers add to the members at their spacing.
const BEYOND_SPACING: Range = Range { low: 0.95, likely: 1.25, high: 1.7 };
/// Insulation between studs is from loose batts to dense slabs.
const FILLING: Range = Range { low: 0.6, likely: 1.0, high: 3.0 };
/// A stated wall is nominal.
const STATED_WALL: Range = Range { low: 0.9, likely: 1.0, high: 1.1 };
/// A volume that is guessed from an outline may be this far out.
const OPEN_BODY: Range = Range { low: 0.4, likely: 1.0, high: 1.8 };

/// A line's mass by one rule.
pub struct Weighed {
    /// Of the whole element, where the rule is for that.
    pub mass_kg: Range,
    pub filling: Option<Filling>,
    pub product: Option<Arc<Listed>>,
    pub ground: Ground,
    /// The figure that was used, in words.
    pub working: String,
}

/// How much weaker evidence of a material widens a range. Little is denser than concrete, so it widens more downwards.
fn doubt(ground: Ground) -> Range {
    let [low, high] = match ground {
        Ground::Material => [1.0, 1.0],
        Ground::Category => [0.85, 1.08],
        Ground::Style => [0.72, 1.15],
        Ground::Property => [0.7, 1.17],
        Ground::Name => [0.64, 1.2],
        Ground::Classification | Ground::Class => [0.6, 1.25],
    };
    Range { low, likely: 1.0, high }
}

/// `None` if the line lacks the quantity, or its product the figure, that the rule needs.
pub fn weigh(rule: &Rule, weighing: &Weighing, subject: &Subject<'_>) -> Option<Weighed> {
    let product = weighing.product.as_ref().or(subject.made_of.as_ref().map(|lead| &lead.product));
    let (form, per) = (&subject.thing.form, weighing.per);
    let density = product.and_then(|listed| listed.product[Figure::Density]);
    let (mut figure, mut note) = (weighing.figure, String::new());
    if let Some(spacing) = spacing_m(weighing, subject) {
        note = format!(", at the {} mm spacing in its name", brief(spacing * 1e3));
        figure = match per {
            Per::Framing => BEYOND_SPACING * (member_width_m(subject) / spacing),
            _ => figure * (USUAL_SPACING_M / spacing),
        };
    }
    let mut mass_kg = match per {
        Per::CubicMetre => figure * subject.volume_m3?,
        Per::SquareMetre => figure * subject.area_m2?,
        Per::Surface => figure * subject.surface_m2()?,
        Per::Metre => figure * form.length_m?,
        Per::Piece => figure * subject.thing.share_of_whole,
        Per::Size => figure * (form.size_m2? * subject.thing.share_of_whole),
        Per::Box => figure * form.box_m3?,
        Per::Framing => figure * (subject.volume_m3? * density?),
        Per::Product | Per::Known => figure * by_product(product?, subject)?,
        Per::Tube => {
            let tube = form.tube?;
            if let Some(wall) = tube.wall_m {
                note = format!(", as it states with a diameter of {} mm", brief(tube.girth_m / PI * 1e3));
                figure = STATED_WALL * (wall * 1e3);
            }
            figure.map(|wall_mm| wall_volume_m3(tube, wall_mm / 1e3)) * density?
        }
    };
    let is_by_volume = matches!(per, Per::CubicMetre | Per::Framing | Per::Product | Per::Known);
    if is_by_volume && form.kinds.has_any(Kinds::OPEN) && subject.layer_m.is_none() {
        mass_kg = mass_kg.times(OPEN_BODY);
        note.push_str(", with a volume guessed from its outline");
    }
    let lead = subject.made_of.as_ref().filter(|_| weighing.product.is_none() || rule.criteria.go_by_product(subject));
    let ground = match lead {
        Some(lead) if !rule.is_own => {
            mass_kg = mass_kg.times(doubt(lead.ground));
            lead.ground
        }
        _ => rule.criteria.ground(subject),
    };
    let filling = filling(weighing, subject, figure.likely);
    if filling.is_some() {
        note.push_str(", with its insulation");
    }
    let words = if figure == weighing.figure {
        weighing.figure_in_words.get_or_init(|| figure.in_words())
    } else {
        &figure.in_words()
    };
    let working = match (per, product) {
        (Per::Product | Per::Known, Some(listed)) if figure.likely == 1.0 => {
            ["weighed as ", &listed.product.name, &note].concat()
        }
        _ if weighing.source.is_empty() => [words, " ", per.unit(), &note].concat(),
        _ => [words, " ", per.unit(), &note, " [", &weighing.source, "]"].concat(),
    };
    Some(Weighed { mass_kg, filling, product: product.cloned(), ground, working })
}

/// The material's name, and then the element's names.
fn texts<'s>(subject: &'s Subject<'_>) -> impl Iterator<Item = &'s str> {
    subject.line.material.map(|name| &**name).into_iter().chain(names_of(subject.thing.element))
}

fn spacing_m(weighing: &Weighing, subject: &Subject<'_>) -> Option<f64> {
    let has_members =
        weighing.per == Per::Framing || (weighing.per == Per::SquareMetre && weighing.filled_with.is_some());
    texts(subject).filter(|_| has_members).find_map(numbers::spacing_m)
}

fn member_width_m(subject: &Subject<'_>) -> f64 {
    texts(subject).find_map(numbers::member_width_m).unwrap_or(MEMBER_WIDTH_M)
}

/// By the first figure that the product and the line both allow, as a known mass would be.
fn by_product(listed: &Listed, subject: &Subject<'_>) -> Option<f64> {
    let ways = [
        (Figure::KgPerPiece, (subject.thing.lines.len() == 1).then_some(1.0)),
        (Figure::KgPerM, subject.thing.form.length_m),
        (Figure::KgPerM2, subject.area_m2),
        (Figure::Density, subject.volume_m3),
    ];
    ways.into_iter().find_map(|(figure, amount)| Some(listed.product[figure]? * amount?))
}

fn wall_volume_m3(tube: Tube, wall_m: f64) -> f64 {
    // A wall of half the diameter leaves no bore.
    let wall_m = wall_m.min(tube.girth_m / (2.0 * PI));
    (tube.girth_m - PI * wall_m) * wall_m * tube.length_m
}

/// `figure` is the rule's, as it was used.
fn filling(weighing: &Weighing, subject: &Subject<'_>, figure: f64) -> Option<Filling> {
    let own = subject.line.product.filter(|listed| listed.product.family() == Family::Insulation);
    let is_named = subject.by_material.has_any(Kinds::INSULATED) && !subject.by_material.has_any(Kinds::UNINSULATED);
    let product = weighing.filled_with.as_ref().and_then(|usual| own.or(is_named.then_some(usual)))?;
    let volume_m3 = match weighing.per {
        Per::Framing => subject.volume_m3? * (1.0 - figure).max(0.0),
        Per::Tube => subject.thing.form.lagging_m3.filter(|_| subject.thing.lines.len() == 1)?,
        _ => subject.volume_m3?,
    };
    Some(Filling { mass_kg: FILLING * (volume_m3 * product.product[Figure::Density]?), product: Arc::clone(product) })
}
