//! Tests of enrich.
