//! Measured bodies. Every expected value is worked out by arithmetic.

mod alignments;
mod bodies;
mod checks;
mod curved;
mod curves;
mod cuts;
mod field;
mod placements;
mod profiles;
mod representations;
mod shapes;
mod sweeps;
