//! From solids to volumes, areas and lengths, and to their place in the world.
//!
//! A [`Request`](request::Request) names an element's body and its openings. [`element`] gives its solids with
//! those cut, and [`shape`] takes a [`Measurement`](figures::Measurement) from them. [`schedule`] does that for
//! many bodies on all cores, and once for those that have one [`Source`](source::Source). [`world`] draws and places
//! the same bodies for overlaps and the view.

mod bore;
mod dimensions;
mod directions;
mod element;
pub mod figures;
pub mod fingerprint;
mod own_box;
pub mod request;
pub mod schedule;
mod shape;
mod source;
pub mod world;
