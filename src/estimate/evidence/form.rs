//! The shape of an element, in the few numbers by which it is judged.

use std::f64::consts::PI;

use super::kinds::Kinds;
use super::numbers::PipeSize;
use crate::geometry::Outline;
use crate::takeoff::{Element, Field};

/// A body that fills this share of its box has the box's thickness. A round bar fills 0.79.
const FULL: f64 = 0.6;
/// An open body is taken to be no thicker than this, unless it is flat.
const OPEN_THICKNESS_M: f64 = 0.1;
/// A body with less surface than this many times the largest face of its box has no back.
const ONE_FACE: f64 = 1.1;
/// A face may be this share of its width out of its plane.
const WARPED: f64 = 0.01;

/// Each is `None` where neither the body nor the quantities give it.
#[derive(Debug, Clone, Default)]
pub struct Form {
    /// Some of [`Kinds::SHEET`], [`Kinds::BAR`], [`Kinds::OPEN`], [`Kinds::VOIDED`] and [`Kinds::HOLLOW`].
    pub kinds: Kinds,
    pub has_body: bool,
    /// Whether it is a sheet that lies flat.
    pub is_lying: bool,
    pub is_like_wall: bool,
    /// Whether it is a sheet that neither lies nor stands.
    is_sloped: bool,
    pub volume_m3: Option<f64>,
    /// Of a plate, the narrow side of a solid bar, or the wall of a section.
    pub thickness_m: Option<f64>,
    /// Twice the volume over the surface: a plate's thickness, and half that of a square or round bar.
    pub gauge_m: Option<f64>,
    pub fill: Option<f64>,
    pub box_m3: Option<f64>,
    /// The largest face of its box.
    pub size_m2: Option<f64>,
    /// Its outer faces.
    pub surface_m2: Option<f64>,
    pub length_m: Option<f64>,
    /// The middle side of its box.
    pub width_m: Option<f64>,
    /// The width of a fitting, or of a pipe.
    pub diameter_m: Option<f64>,
    pub tube: Option<Tube>,
    /// The part of the body that is around a pipe of the stated size.
    pub lagging_m3: Option<f64>,
}

/// A pipe, a duct or a tray, as a sheet that is bent round.
#[derive(Debug, Clone, Copy)]
pub struct Tube {
    pub girth_m: f64,
    pub length_m: f64,
    /// Where a name or a property gives it.
    pub wall_m: Option<f64>,
}

fn positive(value: Option<f64>) -> Option<f64> {
    value.filter(|value| *value > 0.0 && value.is_finite())
}

impl Form {
    /// `volume_m3` is what is counted for the element, and `kinds` are those that it is known to be of.
    pub fn of(element: &Element, kinds: Kinds, volume_m3: Option<f64>) -> Self {
        let (volume_m3, length_m) = (positive(volume_m3), positive(element.value(Field::Length)));
        match element.sizes.shape.as_deref().filter(|shape| shape.outline.surface_m2 > 0.0) {
            Some(shape) => Self::of_body(element, shape.outline, volume_m3, length_m),
            None => Self::of_quantities(element, kinds, volume_m3, length_m),
        }
    }

    fn of_body(element: &Element, outline: Outline, volume_m3: Option<f64>, length_m: Option<f64>) -> Self {
        // To a hundredth of a millimetre, so that turning a body changes none of its sides.
        let ([thin, middle, long], surface) =
            (outline.sides_m.map(|side| (side * 1e5).round() / 1e5), outline.surface_m2);
        let is_face = volume_m3.is_none() && surface < ONE_FACE * middle * long && thin < WARPED * middle;
        let thin = if is_face { 0.0 } else { thin };
        let stands_as = |side: f64| outline.height_m.is_some_and(|height| (height - side).abs() <= 0.1 * side);
        let has_bore = element.sizes.shape.as_ref().is_some_and(|shape| shape.has_bore);
        let box_m3 = thin * middle * long;
        let is_bar = (long >= 3.0 * middle && middle < 4.0 * thin) || (middle < 0.3 && middle < 5.0 * thin);
        let is_sheet = !is_bar && middle >= 4.0 * thin;
        let guessed = match is_sheet || is_bar {
            true if thin <= 0.6 => 0.8 * box_m3.min(surface / 2.0 * thin),
            _ => (0.5 * box_m3).min(surface / 2.0 * OPEN_THICKNESS_M),
        };
        let volume = volume_m3.or(positive(Some(guessed)));
        let gauge_m = volume.map(|volume| 2.0 * volume / surface);
        let fill = volume.zip(positive(Some(box_m3))).map(|(volume, box_m3)| volume / box_m3);
        let gauge_of_box = box_m3 / (thin * middle + middle * long + long * thin);
        // Where a body has several items, the faces between them count towards its surface.
        let is_one_item = element.sizes.shape.as_ref().is_some_and(|shape| shape.shares.len() == 1);
        let has_inner_faces = is_one_item
            && fill.is_some_and(|fill| (0.3..0.8).contains(&fill))
            && gauge_m.is_some_and(|gauge| gauge < 0.55 * gauge_of_box);
        let is_voided = has_inner_faces || element.sizes.is_net_of_voids;
        let over_face = volume_m3.zip(positive(element.sizes.face_m2)).map(|(volume, face)| volume / face);
        let mean_thickness = over_face.filter(|mean| is_sheet && !is_one_item && *mean <= thin).or(gauge_m);
        let is_full = !is_voided && fill.is_some_and(|fill| fill >= FULL);
        Self {
            kinds: Kinds::SHEET.when(is_sheet)
                | Kinds::BAR.when(is_bar)
                | Kinds::OPEN.when(volume_m3.is_none())
                | Kinds::VOIDED.when(is_voided)
                | Kinds::HOLLOW.when(has_bore),
            has_body: true,
            is_lying: is_sheet && outline.height_m.is_some_and(|height| height < 0.5 * middle),
            is_like_wall: (0.07..=0.6).contains(&thin) && middle >= 2.2 && (stands_as(middle) || stands_as(long)),
            is_sloped: is_sheet && outline.height_m.is_some() && !stands_as(middle) && !stands_as(long),
            width_m: Some(middle),
            volume_m3: volume,
            thickness_m: if is_full { Some(thin) } else { mean_thickness },
            gauge_m,
            fill,
            box_m3: positive(Some(box_m3)),
            size_m2: positive(Some(if is_face { surface } else { middle * long })),
            surface_m2: Some(if has_bore { surface / 2.0 } else { surface }),
            length_m: length_m.or(Some(long)),
            diameter_m: Some(thin),
            ..Self::default()
        }
    }

    fn of_quantities(element: &Element, kinds: Kinds, volume_m3: Option<f64>, length_m: Option<f64>) -> Self {
        let stated = |field| positive(element.value(field));
        let area_m2 = positive(element.sizes.face_m2).or(stated(Field::Area));
        let is_bar = kinds.has_any(Kinds::BEAM | Kinds::COLUMN | Kinds::PIPE);
        let side = volume_m3.zip(length_m.filter(|_| is_bar)).map(|(volume, length)| (volume / length).sqrt());
        let over_area = volume_m3.zip(area_m2.filter(|_| !is_bar)).map(|(volume, area)| volume / area);
        let thickness_m = side.or(element.substance.thickness_m()).or(stated(Field::Thickness)).or(over_area);
        let is_sheet = area_m2.zip(thickness_m).is_some_and(|(area, thickness)| area.sqrt() >= 4.0 * thickness);
        let is_filling = kinds.has_any(Kinds::DOOR | Kinds::WINDOW);
        let front = stated(Field::Width).zip(stated(Field::Height)).map(|(width, height)| width * height);
        Self {
            kinds: Kinds::BAR.when(is_bar) | Kinds::SHEET.when(is_sheet && !is_bar),
            volume_m3,
            thickness_m,
            // Without a body a hollow section looks like a thin bar, so a bar's gauge is taken at half its value.
            gauge_m: side.map(|side| side / 4.0),
            box_m3: volume_m3,
            width_m: area_m2.map(|area| length_m.map_or(area.sqrt(), |length| length.min(area / length))),
            size_m2: front.filter(|_| is_filling).or(area_m2),
            surface_m2: side.zip(length_m).map(|(side, length)| 4.0 * side * length),
            length_m,
            ..Self::default()
        }
    }

    /// Goes by a door's or a window's stated size, unless its body is of quite another. A skylight's stated height
    /// may be its rise.
    pub fn with_overall_size(self, overall_m2: Option<f64>) -> Self {
        let fits = |overall: &f64| self.size_m2.is_none_or(|drawn| (0.2..=5.0).contains(&(overall / drawn)));
        Self { size_m2: overall_m2.filter(fits).filter(|_| !self.is_sloped).or(self.size_m2), ..self }
    }

    /// Whether a closed body is too sparse to hold a leaf or a pane, which has two faces of about the body's size.
    pub fn is_frame_alone(&self) -> bool {
        let faces = self.surface_m2.zip(self.size_m2).filter(|_| self.has_body && !self.kinds.has_any(Kinds::OPEN));
        faces.is_some_and(|(surface, size)| surface < 1.3 * size)
    }

    /// Sees the element as a tube. A stated size counts unless it is wider than the body, which may include insulation.
    pub fn with_tube(self, element: &Element, stated: Option<PipeSize>) -> Self {
        let drawn = self.drawn_tube(element);
        let fits = |size: &PipeSize| drawn.is_none_or(|drawn| PI * size.diameter_m <= 1.6 * drawn.girth_m);
        let stated = stated.filter(|size| fits(size) && (size.wall_m.is_some() || drawn.is_none()));
        let length_m = drawn.map(|drawn| drawn.length_m).or(self.length_m);
        let of_size =
            |(size, length_m): (PipeSize, f64)| Tube { girth_m: PI * size.diameter_m, length_m, wall_m: size.wall_m };
        let tube = stated.zip(length_m).map(of_size).or(drawn);
        let inside = |tube: Tube| tube.girth_m.powi(2) / (4.0 * PI) * tube.length_m;
        let lagging_m3 = positive(drawn.zip(tube).map(|(drawn, tube)| inside(drawn) - inside(tube)));
        Self { tube, lagging_m3, length_m, diameter_m: tube.map(|tube| tube.girth_m / PI), ..self }
    }

    /// Whether it is a bar with a section that only metal is made in.
    pub fn is_thin_walled(&self) -> bool {
        self.kinds.has_any(Kinds::BAR)
            && self.fill.is_some_and(|fill| fill < 0.4)
            && self.gauge_m.is_some_and(|own| own < 0.03)
    }

    /// A round bar fills π/4 of its box.
    pub fn is_round_bar(&self) -> bool {
        self.kinds.has_any(Kinds::BAR) && self.fill.is_some_and(|fill| (0.7..0.84).contains(&fill))
    }

    /// Sees a round bar as the tube that its name gives, if that is as wide as the bar.
    pub fn with_named_wall(self, stated: Option<PipeSize>) -> Self {
        let fits = |size: &PipeSize| self.diameter_m.is_some_and(|drawn| (drawn / size.diameter_m - 1.0).abs() < 0.1);
        let tube = stated.filter(fits).zip(self.length_m);
        Self {
            tube: tube.map(|(size, length_m)| Tube { girth_m: PI * size.diameter_m, length_m, wall_m: size.wall_m }),
            ..self
        }
    }

    fn drawn_tube(&self, element: &Element) -> Option<Tube> {
        let stated_length = positive(element.value(Field::Length));
        let Some(shape) = element.sizes.shape.as_deref() else {
            let (volume, length_m) = self.volume_m3.zip(stated_length)?;
            return Some(Tube { girth_m: (4.0 * PI * volume / length_m).sqrt(), length_m, wall_m: None });
        };
        let Outline { sides_m: [thin, middle, long], surface_m2, .. } = shape.outline;
        let is_near = |a: f64, b: f64| (a - b).abs() <= 0.08 * b;
        // A pipe may be shorter than it is wide.
        let is_disc = is_near(middle, long) && !is_near(thin, middle) && self.fill.is_none_or(|fill| fill < 0.85);
        let [length_m, narrow, wide] = match stated_length {
            _ if is_disc => [thin, middle, long],
            Some(length) if is_near(length, long) => [long, thin, middle],
            Some(length) if is_near(length, middle) => [middle, thin, long],
            Some(length) if is_near(length, thin) => [thin, middle, long],
            _ => [long, thin, middle],
        };
        let is_round = is_near(narrow, wide) && self.fill.is_none_or(|fill| fill < 0.9);
        let girth_m = if is_round { PI * wide } else { 2.0 * (narrow + wide) };
        let is_straight = surface_m2 >= 0.55 * girth_m * length_m;
        let tube = if is_straight {
            Tube { girth_m, length_m, wall_m: None }
        } else {
            let of_solid = self.gauge_m.filter(|_| !shape.has_bore && !self.kinds.has_any(Kinds::OPEN));
            let girth_m = PI * of_solid.map_or(thin, |gauge| thin.min(2.0 * gauge));
            Tube { girth_m, length_m: self.surface_m2? / girth_m, wall_m: None }
        };
        Some(tube).filter(|tube| tube.girth_m > 0.0 && tube.length_m > 0.0)
    }
}
