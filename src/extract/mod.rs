//! Partial models.
