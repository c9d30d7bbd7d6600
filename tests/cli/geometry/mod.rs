//! Measured bodies. Every expected value is worked out by arithmetic, or comes with the real models in `field`.

mod alignments;
mod bodies;
mod checks;
mod curved;
mod curves;
mod cuts;
mod field;
mod placements;
mod poses;
mod profiles;
mod representations;
pub mod shapes;
mod sweeps;
