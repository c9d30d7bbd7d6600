//! Measuring one shape, in its own coordinates.

use glam::{DAffine3, DMat3, DVec3};

use super::bore;
use super::dimensions::Dimensions;
use super::element::{self, Cuts};
use super::figures::{ItemShare, Measurement, Outline, Survey};
use super::fingerprint::Spread;
use super::own_box::OwnBox;
use super::request::{Form, Request, Wanted};
use crate::geometry::failure::Failure;
use crate::geometry::mesh::Mesh;
use crate::geometry::solid::closed::{Solid, meshes};
use crate::ifc::{FARTHEST_M, Model};
use crate::step::Entity;

/// An open body that is thinner than this is one face, whose points are rounded or turned.
const FLAT_M: f64 = 2.3e-4;

/// A shape's figures, and what it takes to give those that depend on where it stands.
pub struct Surveyed {
    measure: Result<Measurement, Failure>,
    outline: Outline,
    /// The edges of its own box.
    edges: DMat3,
    middle: DVec3,
    spread: Option<Spread>,
}

impl Surveyed {
    /// For a body that shows the shape `scale` times as large. `to_world` is in metres, and holds that scale.
    pub fn placed(&self, scale: f64, to_world: Option<DAffine3>) -> Survey {
        let outline = self.outline.scaled(scale);
        if !outline.sides_m.iter().all(|side| *side < FARTHEST_M) {
            return Survey { measure: Err(Failure::TooLarge), outline: None };
        }
        let sizes = to_world.map(|to_world| (to_world.matrix3 * self.edges).abs() * DVec3::ONE);
        let height_m = sizes.map(|sizes| sizes.z);
        let place = |(to_world, sizes): (DAffine3, DVec3)| [to_world.transform_point3(self.middle), sizes / 2.0];
        let place_m = to_world.zip(sizes).map(|both| place(both).map(Into::into));
        let half_edges_m = to_world.map(|to_world| (to_world.matrix3 * self.edges * 0.5).as_mat3().to_cols_array_2d());
        let fingerprint = self.spread.zip(to_world).and_then(|(spread, to_world)| spread.fingerprint(&to_world));
        Survey {
            measure: self.measure.clone().map(|measure| Measurement { fingerprint, ..measure.scaled(scale) }),
            outline: Some(Outline { height_m, place_m, half_edges_m, ..outline }),
        }
    }

    fn without_volume<'m>(failure: Failure, own_box: OwnBox, meshes: impl Iterator<Item = &'m Mesh>) -> Self {
        let sides_m = own_box.sides().map(|side| if side < FLAT_M { 0.0 } else { side });
        let outline = Outline::new(sides_m, meshes.map(Mesh::area).sum());
        Self { measure: Err(failure), outline, edges: own_box.edges(), middle: own_box.middle(), spread: None }
    }
}

/// `shape` is the request's body, or one that it shows.
pub fn survey<'m>(model: &'m Model<'m>, request: &Request<'m>, shape: Entity<'m>) -> Result<Surveyed, Failure> {
    let shapes = element::shapes(model, request, shape)?;
    if shapes.meshes().next().is_none() {
        return Err(Failure::Empty);
    }
    // The directions are taken before the openings are cut, since their reveals may outweigh the sides.
    let whole = OwnBox::around(shapes.meshes());
    if !shapes.sheets.is_empty() {
        return Ok(Surveyed::without_volume(Failure::Open, whole, shapes.meshes()));
    }
    let mut solids = shapes.solids;
    let cuts = match element::cut(model, request, &mut solids, whole.bounds.volume()) {
        Ok(cuts) => cuts,
        Err(failure) => return Ok(Surveyed::without_volume(failure, whole, meshes(&solids))),
    };
    let own_box = if cuts.is_changed { OwnBox::along(whole.frame, meshes(&solids)) } else { whole };
    Ok(match measure(&solids, own_box, &cuts, request.wanted) {
        Ok(measure) => {
            let surface_m2 = measure.shares.iter().fold(0.0, |sum, share| sum + share.surface_m2);
            let near: Option<DVec3> = solids.first().map(|solid| solid.bounds.min);
            Surveyed {
                measure: Ok(measure),
                outline: Outline::new(own_box.sides(), surface_m2),
                edges: own_box.edges(),
                middle: own_box.middle(),
                spread: near.map(|near| Spread::of(meshes(&solids), near)),
            }
        }
        Err(failure) => Surveyed::without_volume(failure, own_box, meshes(&solids)),
    })
}

fn measure(solids: &[Solid], own_box: OwnBox, cuts: &Cuts, wanted: Wanted) -> Result<Measurement, Failure> {
    let volume_m3 = solids.iter().fold(0.0, |sum, solid| sum + solid.volume);
    let error: f64 = solids.iter().map(|solid| solid.error).sum();
    let volumes = Measurement {
        volume_m3,
        uncut_volume_m3: cuts.volume_before_openings,
        error_m3: (error > 0.0).then_some(error),
        uncut_overlap_m3: cuts.uncut_overlap,
        solids: solids.len(),
        ..Measurement::default()
    };
    if solids.is_empty() {
        return Ok(Measurement { side_area_m2: (wanted.form == Form::Sheet).then_some(0.0), ..volumes });
    }
    let fill = volume_m3 / own_box.bounds.volume();
    if fill > 1.01 || !fill.is_finite() {
        return Err(Failure::BeyondBox);
    }
    let share = |same: &[Solid]| ItemShare {
        item: same[0].item,
        share: same.iter().map(|solid| solid.volume).sum::<f64>() / volume_m3,
        surface_m2: meshes(same).map(Mesh::area).sum(),
    };
    let shares: Vec<ItemShare> = solids.chunk_by(|a, b| a.item == b.item).map(share).collect();
    let surface = shares.iter().map(|share| share.surface_m2).sum();
    let dimensions = Dimensions { solids, own_box, volume: volume_m3, surface };
    let is_linear = wanted.form == Form::Linear;
    Ok(Measurement {
        side_area_m2: dimensions.side_area(wanted.form, wanted.side_area),
        length_m: dimensions.length(wanted.form),
        total_length_m: is_linear.then(|| dimensions.total_length()),
        fill,
        has_bore: is_linear && fill < 0.99 && bore::is_hollow(meshes(solids)),
        shares: shares.into(),
        ..volumes
    })
}
