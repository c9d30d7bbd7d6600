//! Tests of overlaps.
