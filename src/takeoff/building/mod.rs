//! What a model says of the building as a whole: its [`ModelDetails`], and its [`FloorArea`].

mod details;
mod floor_area;
mod floors;
mod spaces;
mod stated_area;
mod surfaces;

pub use details::{Address, ModelDetails};
pub use floor_area::{AreaOrigin, FloorArea};
