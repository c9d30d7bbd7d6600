//! `ifcpass diff`

use anyhow::{Result, bail};

use super::Outcome;

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_arguments: &Arguments) -> Result<Outcome> {
    bail!("not available")
}
