//! Measured bodies. Every expected value is worked out by arithmetic.

mod bodies;
mod checks;
mod curved;
mod profiles;
mod shapes;
mod sweeps;
