//! A line with all the evidence on it, as the rules see it.

use std::sync::Arc;

use super::clues::{Clue, Clues, names_of};
use super::form::Form;
use super::kinds::Kinds;
use super::layers::{self, core_of};
use super::leads::Lead;
use super::materials::MaterialTable;
use super::numbers;
use super::things::{Signs, Substances, Things};
use super::wholes::Piece;
use crate::database::{Family, Listed};
use crate::estimate::figure::Ground;
use crate::takeoff::Element;

/// The share of a door's or a window's size that its glass is taken to fill, where the glass is not measured.
const GLAZED_SHARE: f64 = 0.8;
/// A measure that is exactly on a rule's limit counts as reaching it, whatever rounding has made of it.
const OVER_ROUNDING: f64 = 1.0 + 1e-4;
/// A deck that is a layer of less than this has no room for its ribs.
const FLAT_DECK_M: f64 = 0.01;
/// A slab of this thickness is a floor, whatever it is called.
const THICKEST_CEILING_M: f64 = 0.1;
/// A layer of this thickness has room for studs.
const THINNEST_STUDS_M: f64 = 0.045;

/// What counting has made of a line.
pub struct CountedLine<'e> {
    pub material: Option<&'e Arc<str>>,
    /// The built-in product that says what kind of material it is.
    pub product: Option<&'e Arc<Listed>>,
    /// The user's product.
    pub own: Option<&'e Arc<Listed>>,
    /// Set for one layer of several.
    pub layer_m: Option<f64>,
    pub volume_m3: Option<f64>,
    pub area_m2: Option<f64>,
    /// Of the body's items that the line stands for.
    pub surface_m2: Option<f64>,
    pub mass_kg: Option<f64>,
    /// Whether it has a mass, and no carbon figure to go with that.
    pub lacks_factor: bool,
    pub standing: Standing,
}

/// Who may withdraw a line's known mass.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// No rule: the model names the product, states the weight or declares the line.
    Firm,
    /// A rule of the user's.
    Chosen,
    /// Any rule, if the mass is more than the rule allows. The user's density may have the air allowed for already.
    Bulk,
    /// Any rule: the mass is only the drawn volume of a solid material.
    Drawn,
}

impl CountedLine<'_> {
    pub fn family(&self) -> Option<Family> {
        self.product.or(self.own).map(|listed| listed.product.family())
    }

    pub(super) fn gauge_m(&self) -> Option<f64> {
        self.volume_m3
            .zip(self.surface_m2.filter(|surface| *surface > 0.0))
            .map(|(volume, surface)| 2.0 * volume / surface)
    }
}

named_enum! {
    /// A number that a rule's `where` can test, in metres, kilograms and their powers.
    pub enum Metric: "measure" {
        Thickness = "thickness",
        Gauge = "gauge",
        Area = "area",
        Length = "length",
        Width = "width",
        Volume = "volume",
        Box = "box",
        Fill = "fill",
        Diameter = "diameter",
        Density = "density",
    }
}

/// An element with the evidence that holds for all of its lines.
pub struct Thing<'e> {
    pub element: &'e Element,
    pub clue: &'e Clue,
    pub lines: &'e [CountedLine<'e>],
    pub form: Form,
    /// Those that are left once it is decided what it is.
    pub signs: Signs,
    /// Its share of a thing that is exported in parts.
    pub share_of_whole: f64,
    /// For each line, its thickness as a layer.
    layers_m: Vec<Option<f64>>,
    core: Option<usize>,
}

#[derive(Clone)]
pub struct Subject<'e> {
    pub thing: &'e Thing<'e>,
    pub line: &'e CountedLine<'e>,
    /// What its class, its shape and its place among the element's lines show.
    pub by_class: Kinds,
    pub by_material: Kinds,
    /// What it is taken to be made of.
    pub made_of: Option<Lead>,
    /// Set for one layer of several.
    pub layer_m: Option<f64>,
    pub volume_m3: Option<f64>,
    pub thickness_m: Option<f64>,
    pub area_m2: Option<f64>,
    /// By [`Metric`], a limit that it is taken to be just under, to find the rule for the part up to there.
    cut_offs: [Option<f64>; Metric::ALL.len()],
}

impl<'e> Thing<'e> {
    pub fn new(
        element: &'e Element,
        clue: &'e Clue,
        lines: &'e [CountedLine<'e>],
        clues: &Clues,
        things: &Things,
    ) -> Self {
        let volume_m3 = lines.iter().filter_map(|line| line.volume_m3).reduce(|a, b| a + b);
        let mut form = Form::of(element, clue.signs.class | clue.signs.code | clue.signs.name.head, volume_m3);
        let mut signs = things.identify(clue.signs, substances(clue, lines, clues), &form);
        // In many languages a floor is named as the ceiling of the room under it.
        let is_floor = lines.len() > 1
            || signs.class.has_any(Kinds::BEARING | Kinds::PART)
            || form.thickness_m.is_some_and(|own| own >= THICKEST_CEILING_M);
        if signs.class.has_any(Kinds::SLAB) && is_floor {
            signs.name = signs.name.without(Kinds::CEILING);
        }
        let kinds = signs.all();
        let (mut share_of_whole, mut overall_m2) = (1.0, clue.overall_m2);
        if let Some(&Piece::Share { share, whole_m2 }) = clue.piece.as_deref() {
            (share_of_whole, overall_m2, form.size_m2) = (share, None, whole_m2.or(form.size_m2));
        } else if kinds.has_any(Kinds::DOOR | Kinds::WINDOW) {
            signs.class |= Kinds::TRIM.when(form.is_frame_alone());
        }
        form = form.with_overall_size(overall_m2);
        if kinds.has_any(Kinds::PIPE | Kinds::TRAY) {
            let materials = element.substance.names().iter().map(|name| &**name);
            let named = materials.chain(names_of(element)).filter_map(numbers::pipe_size);
            let sizes = named.chain(clue.pipe).filter(|_| !kinds.has_any(Kinds::TRAY));
            // A duct's 400x50 is its section.
            let mut sizes =
                sizes.filter(|size| !kinds.has_any(Kinds::DUCT) || size.wall_m.is_none_or(|wall| wall < 0.003));
            let stated = sizes.clone().find(|size| size.wall_m.is_some()).or_else(|| sizes.next());
            form = form.with_tube(element, stated);
        } else if form.is_round_bar() {
            let stated = names_of(element).filter_map(numbers::pipe_size).find(|size| size.wall_m.is_some());
            form = form.with_named_wall(stated);
        }
        let mut layers_m: Vec<_> =
            lines.iter().map(|line| layers::thickness_m(line, lines.len(), kinds, &form)).collect();
        let mut core = core_of(lines.iter().map(CountedLine::family).zip(layers_m.iter().copied()));
        if let (Some(&Piece::Layer { is_core }), [only]) = (clue.piece.as_deref(), layers_m.as_mut_slice()) {
            (*only, core) = (form.thickness_m.filter(|_| !form.kinds.has_any(Kinds::BAR)), is_core.then_some(0));
        }
        Self { element, clue, lines, form, signs, share_of_whole, layers_m, core }
    }

    /// Whether it is a floor on a profiled deck whose ribs are in no layer of their own.
    fn has_flat_deck(&self, clues: &Clues) -> bool {
        let is_deck = |line: &CountedLine<'_>| {
            let is_named = line
                .material
                .and_then(|name| clues.of_material(name))
                .is_some_and(|own| own.kinds.has_any(Kinds::DECK));
            is_named || line.product.is_some_and(|listed| listed.product.id == "steel-profiled-sheet")
        };
        match self
            .lines
            .iter()
            .zip(&self.layers_m)
            .find(|(line, _)| line.family() != Some(Family::Concrete) && is_deck(line))
        {
            Some((_, layer_m)) => layer_m.is_none_or(|thickness| thickness < FLAT_DECK_M),
            None => self.signs.name.all.has_any(Kinds::DECK),
        }
    }

    pub fn subject(&'e self, place: usize, clues: &'e Clues, materials: &MaterialTable) -> Subject<'e> {
        let (line, layer_m) = (&self.lines[place], self.layers_m[place]);
        let is_core = layer_m.is_none() || self.core == Some(place);
        let is_alone = self.lines.len() == 1 && (layer_m.is_none() || self.clue.piece.is_none());
        let material = line.material.and_then(|name| clues.of_material(name));
        let may_be_decked = is_core && self.signs.class.has_any(Kinds::SLAB | Kinds::ROOF);
        let holds_studs = line.product.is_none()
            && layer_m.is_some_and(|thickness| thickness >= THINNEST_STUDS_M)
            && self.signs.name.all.has_any(Kinds::FRAMED | Kinds::DRYWALL);
        let mut subject = Subject {
            thing: self,
            line,
            by_class: self.signs.class
                | self.form.kinds
                | Kinds::LAYER.when(layer_m.is_some())
                | Kinds::CORE.when(is_core)
                | Kinds::DECKED.when(may_be_decked && self.has_flat_deck(clues))
                | Kinds::FRAMING.when(is_core && holds_studs)
                | Kinds::SEVERAL.when(!is_alone),
            by_material: material.map(|own| own.kinds).unwrap_or_default(),
            made_of: None,
            layer_m,
            volume_m3: None,
            thickness_m: None,
            area_m2: None,
            cut_offs: Default::default(),
        };
        subject.measure();
        if let Some(product) = line.product {
            return subject.of(product);
        }
        // What the element as a whole points to is its core's material, unless another line is of that.
        let is_unexplained = |lead: &&Lead| {
            self.lines
                .iter()
                .all(|own| own.product.is_none_or(|own| own.product.family() != lead.product.product.family()))
        };
        let is_rest = line.material.is_none() && layer_m.is_none();
        let of_element =
            self.clue.leads.iter().filter(|_| self.lines.len() == 1 || is_rest || (is_core && layer_m.is_some()));
        let leads = material.into_iter().flat_map(|own| &own.leads).chain(of_element.filter(is_unexplained));
        // A mullion takes the style of the panes that it holds.
        let is_mullion = subject.kinds().has_any(Kinds::MULLION);
        let leads = leads.filter(|lead| !(is_mullion && lead.product.product.family() == Family::Glass));
        let is_light = |lead: &Lead| matches!(lead.product.product.family(), Family::Insulation | Family::Air);
        subject.by_class |= Kinds::CAVITY.when(is_alone && leads.clone().any(is_light));
        subject.led_by(materials.choose(leads, subject.thickness_m).cloned())
    }
}

fn substances(clue: &Clue, lines: &[CountedLine<'_>], clues: &Clues) -> Substances {
    let kinds_of = |line: &CountedLine<'_>| {
        line.material.and_then(|name| clues.of_material(name)).map(|own| own.kinds).unwrap_or_default()
    };
    let is_ground = |line: &CountedLine<'_>| match line.product.or(clue.leads.first().map(|lead| &lead.product)) {
        Some(listed) => listed.product.id == "soil",
        None => kinds_of(line).has_any(Kinds::GRASS | Kinds::TERRAIN),
    };
    let named = clue.leads.iter().filter(|lead| lead.ground == Ground::Name).map(|lead| &lead.product);
    let mut products = lines.iter().filter_map(|line| line.product).chain(named);
    Substances {
        kinds: lines.iter().map(kinds_of).collect(),
        are_ground: lines.iter().all(is_ground),
        has_made: products
            .any(|listed| listed.product.family() != Family::Earth || listed.product.id == "rammed-earth"),
    }
}

impl Subject<'_> {
    pub fn kinds(&self) -> Kinds {
        self.by_class | self.by_material | self.thing.signs.code | self.thing.signs.name.all
    }

    /// The same line, taken to be of this product.
    pub fn of(&self, product: &Arc<Listed>) -> Self {
        let text = self.line.material.cloned().unwrap_or_else(|| product.product.name.as_str().into());
        self.led_by(Some(Lead { ground: Ground::Material, text, product: Arc::clone(product) }))
    }

    pub fn led_by(&self, made_of: Option<Lead>) -> Self {
        let ground = made_of.as_ref().map(|lead| lead.ground);
        let by_class = self.by_class.without(Kinds::INFERRED | Kinds::NAMED)
            | Kinds::INFERRED.when(ground >= Some(Ground::Style))
            | Kinds::NAMED.when(ground == Some(Ground::Name));
        Self { by_class, made_of, ..*self }
    }

    pub fn up_to(&self, measure: Metric, limit: f64) -> Self {
        let mut cut = self.clone();
        cut.cut_offs[measure as usize] = Some(limit);
        cut
    }

    pub fn get(&self, measure: Metric) -> Option<f64> {
        if let Some(limit) = self.cut_offs[measure as usize] {
            return Some(limit / OVER_ROUNDING);
        }
        let form = &self.thing.form;
        let value = match measure {
            Metric::Thickness => self.thickness_m,
            Metric::Gauge => self.line.gauge_m().or(form.gauge_m),
            Metric::Area => self.area_m2,
            Metric::Length => form.length_m,
            Metric::Width => form.width_m,
            Metric::Volume => self.volume_m3,
            // A thing without a body is not too large to go by the piece.
            Metric::Box => form.box_m3.or(Some(0.0)),
            Metric::Fill => form.fill,
            Metric::Diameter => form.diameter_m,
            Metric::Density => self.line.mass_kg.zip(self.volume_m3).map(|(mass, volume)| mass / volume),
        };
        value.map(|value| value * OVER_ROUNDING)
    }

    /// Its part of the element's outer faces.
    pub fn surface_m2(&self) -> Option<f64> {
        let form = &self.thing.form;
        let share =
            self.volume_m3.zip(form.volume_m3).map_or(1.0 / self.thing.lines.len() as f64, |(own, all)| own / all);
        self.line.surface_m2.or(form.surface_m2.map(|surface| surface * share))
    }

    fn measure(&mut self) {
        let (line, form) = (self.line, &self.thing.form);
        let stated_area = line.area_m2.filter(|area| *area > 0.0).or(form.size_m2);
        let volume_m3 = line.volume_m3.filter(|volume| *volume > 0.0).or_else(|| match self.layer_m {
            Some(thickness) => stated_area.map(|area| area * thickness).filter(|volume| *volume > 0.0),
            None => form.volume_m3.filter(|_| self.thing.lines.len() == 1),
        });
        let is_plain = form.kinds.has_any(Kinds::BAR)
            || (self.thing.lines.len() == 1 && form.fill.is_some_and(|fill| fill > 0.95));
        let is_filling = self.kinds().has_any(Kinds::DOOR | Kinds::WINDOW) && !is_plain;
        let spread = volume_m3.zip(form.size_m2).map(|(volume, size)| volume / size);
        let is_pane = line.family() == Some(Family::Glass) && self.thing.lines.len() > 1;
        // A constituent has its share of the thickness, as it would as a layer.
        let share = volume_m3.zip(form.volume_m3).map_or(1.0, |(own, all)| own / all);
        self.thickness_m = match self.layer_m {
            Some(thickness) => Some(thickness),
            None if is_filling && is_pane => self.line.gauge_m().or(spread.map(|spread| spread / GLAZED_SHARE)),
            None if is_filling => spread,
            None => self.line.gauge_m().or(form.thickness_m.map(|whole| whole * share)),
        };
        let from_volume = volume_m3.zip(self.thickness_m.filter(|m| *m > 0.0)).map(|(volume, m)| volume / m);
        (self.volume_m3, self.area_m2) = (volume_m3, from_volume.or(stated_area));
    }
}
