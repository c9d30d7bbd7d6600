//! A [`Mesh`] is a surface of flat [`Polygon`]s, and [`Bounds`] are the box around it.

mod bounds;
mod polygon;
mod surface;

pub use bounds::Bounds;
pub use polygon::{Face, Polygon, fan, sides};
pub use surface::Mesh;
