//! A line with all the evidence on it, as the rules see it.

use std::sync::Arc;

use super::clues::{Clue, Clues, names_of};
use super::form::Form;
use super::kinds::Kinds;
use super::leads::Lead;
use super::materials::MaterialTable;
use super::numbers;
use crate::database::{Family, Listed};
use crate::estimate::figure::Ground;
use crate::takeoff::Element;

/// The share of a door's or a window's size that its glass is taken to fill, where the glass is not measured.
const GLAZED_SHARE: f64 = 0.8;
/// A layer of masonry or concrete that is this thick bears the element, whatever the other layers are.
const BEARING_M: f64 = 0.09;

/// What counting has made of a line.
pub struct CountedLine<'e> {
    pub material: Option<&'e Arc<str>>,
    pub product: Option<&'e Arc<Listed>>,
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
    /// Any rule: the mass is only the drawn volume of a solid material.
    Drawn,
}

impl CountedLine<'_> {
    pub fn family(&self) -> Option<Family> {
        self.product.map(|listed| listed.product.family())
    }
}

named_enum! {
    /// A number that a rule's `where` can test, in metres, kilograms and their powers.
    pub enum Metric: "measure" {
        Thickness = "thickness",
        Gauge = "gauge",
        Area = "area",
        Length = "length",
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
    pub volume_m3: Option<f64>,
    pub thickness_m: Option<f64>,
    pub area_m2: Option<f64>,
}

impl<'e> Thing<'e> {
    pub fn new(element: &'e Element, clue: &'e Clue, lines: &'e [CountedLine<'e>]) -> Self {
        let kinds = clue.by_class | clue.by_code | clue.by_name;
        let volume_m3 = lines.iter().filter_map(|line| line.volume_m3).reduce(|a, b| a + b);
        let mut form = Form::of(element, kinds, volume_m3).with_overall_size(clue.overall_m2);
        if kinds.has_any(Kinds::PIPE | Kinds::TRAY) {
            let materials = element.substance.names().iter().map(|name| &**name);
            let named = materials.chain(names_of(element)).filter_map(numbers::pipe_size);
            let sizes = named.chain(clue.pipe).filter(|_| !kinds.has_any(Kinds::TRAY));
            // A duct's 400x50 is its section.
            let mut sizes =
                sizes.filter(|size| !kinds.has_any(Kinds::DUCT) || size.wall_m.is_none_or(|wall| wall < 0.003));
            let stated = sizes.clone().find(|size| size.wall_m.is_some()).or_else(|| sizes.next());
            form = form.with_tube(element, stated);
        }
        Self { element, clue, lines, form }
    }

    /// The place of the layer that bears the element: its thickest but for insulation and air.
    fn core(&self) -> Option<usize> {
        let rank = |line: &CountedLine<'_>| match (line.family(), line.layer_m) {
            (Some(Family::Air | Family::Insulation), _) | (_, None) => None,
            (Some(Family::Concrete | Family::Block | Family::Brick), Some(m)) if m >= BEARING_M => Some(1.0 + m),
            (_, thickness) => thickness,
        };
        let ranked = self.lines.iter().enumerate().filter_map(|(place, line)| Some((place, rank(line)?)));
        ranked.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(place, _)| place)
    }

    pub fn subject(&'e self, place: usize, clues: &'e Clues, materials: &MaterialTable) -> Subject<'e> {
        let (line, is_alone) = (&self.lines[place], self.lines.len() == 1);
        let is_core = line.layer_m.is_none() || self.core() == Some(place);
        let material = line.material.and_then(|name| clues.of_material(name));
        let mut subject = Subject {
            thing: self,
            line,
            by_class: self.clue.by_class
                | self.form.kinds
                | Kinds::LAYER.when(line.layer_m.is_some())
                | Kinds::CORE.when(is_core)
                | Kinds::SEVERAL.when(!is_alone),
            by_material: material.map(|own| own.kinds).unwrap_or_default(),
            made_of: None,
            volume_m3: None,
            thickness_m: None,
            area_m2: None,
        };
        subject.measure();
        if let Some(product) = line.product {
            let text = line.material.cloned().unwrap_or_else(|| product.product.name.as_str().into());
            subject.made_of = Some(Lead { ground: Ground::Material, text, product: Arc::clone(product) });
            return subject;
        }
        // What the element as a whole points to is its core's material, unless another line is of that.
        let is_unexplained =
            |lead: &&Lead| self.lines.iter().all(|own| own.family() != Some(lead.product.product.family()));
        let is_rest = line.material.is_none() && line.layer_m.is_none();
        let of_element = self.clue.leads.iter().filter(|_| is_alone || is_rest || (is_core && line.layer_m.is_some()));
        let leads = material.into_iter().flat_map(|own| &own.leads).chain(of_element.filter(is_unexplained));
        subject.made_of = materials.choose(leads.clone(), subject.thickness_m).cloned();
        let is_light = |lead: &Lead| matches!(lead.product.product.family(), Family::Insulation | Family::Air);
        subject.by_class |= Kinds::CAVITY.when(is_alone && leads.into_iter().any(is_light))
            | Kinds::INFERRED.when(subject.made_of.as_ref().is_some_and(|lead| lead.ground >= Ground::Style));
        subject
    }
}

impl Subject<'_> {
    pub fn kinds(&self) -> Kinds {
        self.by_class | self.by_material | self.thing.clue.by_code | self.thing.clue.by_name
    }

    pub fn get(&self, measure: Metric) -> Option<f64> {
        let form = &self.thing.form;
        match measure {
            Metric::Thickness => self.thickness_m,
            Metric::Gauge => self.own_gauge_m().or(form.gauge_m),
            Metric::Area => self.area_m2,
            Metric::Length => form.length_m,
            Metric::Volume => self.volume_m3,
            // A thing without a body is not too large to go by the piece.
            Metric::Box => form.box_m3.or(Some(0.0)),
            Metric::Fill => form.fill,
            Metric::Diameter => form.diameter_m,
            Metric::Density => self.line.mass_kg.zip(self.volume_m3).map(|(mass, volume)| mass / volume),
        }
    }

    /// Its part of the element's outer faces.
    pub fn surface_m2(&self) -> Option<f64> {
        let form = &self.thing.form;
        let share =
            self.volume_m3.zip(form.volume_m3).map_or(1.0 / self.thing.lines.len() as f64, |(own, all)| own / all);
        self.line.surface_m2.or(form.surface_m2.map(|surface| surface * share))
    }

    fn own_gauge_m(&self) -> Option<f64> {
        let surface = self.line.surface_m2.filter(|surface| *surface > 0.0);
        self.line.volume_m3.zip(surface).map(|(volume, surface)| 2.0 * volume / surface)
    }

    fn measure(&mut self) {
        let (line, form) = (self.line, &self.thing.form);
        let stated_area = line.area_m2.filter(|area| *area > 0.0).or(form.size_m2);
        let volume_m3 = line.volume_m3.filter(|volume| *volume > 0.0).or_else(|| match line.layer_m {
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
        self.thickness_m = match line.layer_m {
            Some(thickness) => Some(thickness),
            None if is_filling && is_pane => self.own_gauge_m().or(spread.map(|spread| spread / GLAZED_SHARE)),
            None if is_filling => spread,
            None => self.own_gauge_m().or(form.thickness_m.map(|whole| whole * share)),
        };
        let from_volume = volume_m3.zip(self.thickness_m.filter(|m| *m > 0.0)).map(|(volume, m)| volume / m);
        (self.volume_m3, self.area_m2) = (volume_m3, from_volume.or(stated_area));
    }
}
