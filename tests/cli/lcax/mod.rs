//! Tests of lcax.
