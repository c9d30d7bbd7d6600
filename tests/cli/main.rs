//! The command as users run it. A test states its few lines of IFC, runs `ifcpass`, and asserts the number.

mod check;
mod extract;
mod harness;
