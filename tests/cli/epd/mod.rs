//! Tests of epd.
