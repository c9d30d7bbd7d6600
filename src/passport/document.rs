//! Whom a passport is for, and in which language.

use std::path::Path;

use crate::error::Error;

named_enum! {
    /// The language of the HTML, the workbook's overview and the summary.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum ReportLanguage: "report language" {
        /// English.
        #[default]
        English = "en",
        /// Dutch.
        Dutch = "nl",
        /// German.
        German = "de",
    }
}

/// What heads a passport. Start from [`Document::default`], which takes it from the model, and set what differs.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Document {
    /// The title.
    pub title: Option<String>,
    /// Whom it is for.
    pub client: Option<String>,
    /// The building's address.
    pub address: Option<String>,
    /// Who made it.
    pub author: Option<String>,
    /// The date, as it is to be shown.
    pub date: Option<String>,
    /// The author's logo.
    pub logo: Option<Logo>,
    /// The language of the formats for people.
    pub language: ReportLanguage,
}

/// An image for the head of a passport.
#[derive(Debug, Clone)]
pub struct Logo {
    pub(crate) bytes: Vec<u8>,
}

impl Logo {
    /// Reads an image.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let bytes = std::fs::read(&path).map_err(|error| Error::new(path.as_ref().display(), error))?;
        Ok(Self { bytes })
    }
}
