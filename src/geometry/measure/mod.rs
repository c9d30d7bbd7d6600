//! From solids to volumes, areas and lengths, and to their place in the world.
//!
//! A [`Request`](request::Request) names an element's body and its openings. [`element`] gives its solids with
//! those cut, and [`schedule`] takes a [`Measure`](figures::Measure) from them, on all cores.

mod dimensions;
mod element;
pub mod figures;
pub mod request;
pub mod schedule;
pub mod world;
