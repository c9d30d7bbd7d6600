//! `ifcpass check`.
