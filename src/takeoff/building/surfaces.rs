//! The bodies of slabs and spaces in the world, as triangles.

use glam::DVec3;

use crate::geometry::world;
use crate::ifc::Model;
use crate::step::Entity;
use crate::takeoff::settled::drawing_request;

pub type Triangle = [DVec3; 3];

/// One surface per product, with no openings cut. It is empty where there is no body that can be placed.
pub fn of<'m>(model: &'m Model<'m>, products: impl ExactSizeIterator<Item = Entity<'m>>) -> Vec<Vec<Triangle>> {
    let mut surfaces = vec![Vec::new(); products.len()];
    let requests =
        products.enumerate().filter_map(|(place, product)| Some((place, drawing_request(model, product, Vec::new())?)));
    let (places, requests): (Vec<usize>, Vec<_>) = requests.unzip();
    for (place, placed) in places.into_iter().zip(world::place(model, &requests)) {
        if let Ok(body) = placed {
            surfaces[place]
                .extend(body.triangles().filter(|triangle| triangle.iter().all(|corner| corner.is_finite())));
        }
    }
    surfaces
}
