//! `ifcpass extract`.
