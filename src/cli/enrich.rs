//! `ifcpass enrich`

use std::path::PathBuf;

use anyhow::{Result, bail};
use ifcpass::enrich::Enrichment;

use super::options::Flags;
use super::{Outcome, models, output, reports, terminal};

const EXAMPLES: &str = "\
The copy gets measured and corrected quantities, material names and ratios, phases, and the ids of your own \
products. No estimate is written, and no value that the model declares is replaced.

Examples:
  ifcpass enrich house.ifc -o house.madaster.ifc
  ifcpass enrich house.ifc --db own.xlsx --db builtin --phase 'Phase 2=new' -o house.madaster.ifc
  ifcpass convert house.madaster.ifc --geometry off        What an importer without geometry reads";

/// Write what was found back into a copy of the model, as Pset_Madaster
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// An .ifc or .ifczip file, or - for standard input
    model: PathBuf,
    /// The copy to write, or - for standard output
    #[arg(short, long, value_name = "FILE.ifc")]
    output: PathBuf,
    #[command(flatten)]
    flags: Flags,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let target = Some(arguments.output.as_path());
    if output::extension(target).is_some_and(|extension| extension != "ifc") {
        bail!("{}: the copy is an IFC file; name it .ifc", arguments.output.display());
    }
    if reports::is_terminal(target) {
        bail!("a model is not shown in a terminal; name a file with -o");
    }
    output::spare_inputs(target, arguments.flags.files())?;
    let file = models::only("enrich", &arguments.model, target)?;
    let enrichment = Enrichment::new(&arguments.flags.converter(None)?, &file)?;
    enrichment.warnings().iter().for_each(|warning| terminal::warning(warning));
    output::write(target, |out| enrichment.write(out))?;
    terminal::line(&format!("{}: {}", arguments.output.display(), enrichment.summary()));
    Ok(Outcome::Done)
}
