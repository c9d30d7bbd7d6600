//! Checking models against buildingSMART's Information Delivery Specification 1.0.
//!
//! An [`Ids`] is a list of specifications, each of which picks instances by some facets and asks
//! others of them. A [`Report`] checks models against one, and writes what came of it in a
//! [`Format`]. A [`MaterialFilter`] is the Material facet alone, for choosing elements elsewhere.
//!
//! ```
//! use ifcpass::ModelFile;
//! use ifcpass::ids::{Format, Ids, Report};
//!
//! let text = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
//!     #1=IFCWALL('0',$,'Party wall',$,$,$,$,$,$);ENDSEC;END-ISO-10303-21;";
//! let ids = Ids::builtin();
//! let mut report = Report::new(&ids);
//! for model in ModelFile::read("wall.ifc", text.as_bytes())? {
//!     report.check(&model)?;
//! }
//! assert!(!report.passed(), "the wall has no material");
//! report.write(Format::Summary, &mut std::io::stdout())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod constraint;
mod datum;
mod facet;
mod filter;
mod pattern;
mod read;
mod report;
mod specification;

pub(crate) use datum::Quoted;
pub use filter::MaterialFilter;
pub(crate) use filter::material_names;
pub use report::{Format, Report};

use crate::error::Error;
use crate::input::TextFile;

/// A parsed IDS.
#[derive(Debug)]
pub struct Ids {
    file: String,
    title: String,
    specifications: Vec<specification::Specification>,
    warnings: Vec<String>,
}

impl Ids {
    /// Reads IDS 1.0. Nothing outside the file is opened: no entity, and no schema.
    pub fn read(file: &TextFile) -> Result<Self, Error> {
        read::read(file)
    }

    /// The IDS that asks whether a model is ready for a passport.
    pub fn builtin() -> Self {
        let file = TextFile::decode("builtin", include_bytes!("builtin.ids"));
        file.and_then(|file| Self::read(&file)).expect("the built-in IDS is valid, as its tests show")
    }

    /// What is legal in the file but can hardly be meant, such as a class that no schema has.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
