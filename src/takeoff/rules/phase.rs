//! The phases, and the user's words for them.

use std::str::FromStr;

named_enum! {
    /// The current building is demolition and casco; the final one is casco and new.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Phase: "phase" {
        /// It is there now, and goes.
        Demolition = "demolition",
        /// It is there now, and stays.
        #[default]
        Casco = "casco",
        /// It is added.
        New = "new",
    }
}

/// A model's own word for a phase, parsed from `New Construction=new`.
#[derive(Debug, Clone)]
pub struct PhaseAlias {
    /// In lower case.
    pub(crate) value: String,
    pub(crate) phase: Phase,
}

impl FromStr for PhaseAlias {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (value, phase) = text.rsplit_once('=').ok_or("expected VALUE=PHASE, such as 'New Construction=new'")?;
        Ok(Self { value: value.trim().to_lowercase(), phase: phase.parse()? })
    }
}
