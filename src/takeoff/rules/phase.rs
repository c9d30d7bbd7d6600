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

/// What becomes of an element: it has a phase, or it is in neither building.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Phase(Phase),
    /// It is built and removed within the project.
    Temporary,
    /// It is what the building work throws away.
    Waste,
}

impl Fate {
    /// What is in neither building was brought in by the project, as what is new is.
    pub fn phase(self) -> Phase {
        match self {
            Self::Phase(phase) => phase,
            Self::Temporary | Self::Waste => Phase::New,
        }
    }
}

impl FromStr for Fate {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        match word.trim().to_lowercase().as_str() {
            "temporary" => Ok(Self::Temporary),
            "waste" => Ok(Self::Waste),
            _ => word.parse().map(Self::Phase).map_err(|cause| format!("{cause}, temporary, waste")),
        }
    }
}

/// A model's own word for a phase, parsed from `Phase 2=new`. `temporary` and `waste` are in neither building.
#[derive(Debug, Clone)]
pub struct PhaseAlias {
    /// In lower case.
    pub(crate) value: String,
    pub(crate) fate: Fate,
}

impl FromStr for PhaseAlias {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (value, fate) = text.rsplit_once('=').ok_or("expected VALUE=PHASE, such as 'Phase 2=new'")?;
        Ok(Self { value: value.trim().to_lowercase(), fate: fate.parse()? })
    }
}
