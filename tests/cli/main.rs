//! The command as users run it. A test states its few lines of IFC, runs `ifcpass`, and asserts the number.

mod batches;
mod browser;
mod check;
mod corpus;
mod databases;
mod diff;
mod document;
mod enrich;
mod epd;
mod estimates;
mod extract;
mod fixing;
mod geometry;
mod harness;
mod input;
mod lcax;
mod model;
mod names;
mod overlaps;
mod properties;
mod regression;
mod released;
mod reports;
mod rules;
mod totals;
mod view;
