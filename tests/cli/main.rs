//! The command as users run it. A test states its few lines of IFC, runs `ifcpass`, and asserts the number.

mod batches;
mod browser;
mod check;
mod corpus;
mod databases;
mod extract;
mod fixing;
mod geometry;
mod harness;
mod input;
mod model;
mod properties;
mod regression;
mod reports;
mod rules;
