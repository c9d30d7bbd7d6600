//! Partial models.
//!
//! A [`Selection`] names instances. An [`Extract`] is those and all that they need, found by
//! following references breadth first, and is written in a [`Format`]. Instances keep their numbers.
//!
//! ```
//! use ifcpass::ModelFile;
//! use ifcpass::extract::{Extract, Format, Selection};
//!
//! let text = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
//!     #1=IFCWALL('0',$,$,$,$,$,$,$,$);#2=IFCSLAB('1',$,$,$,$,$,$,$,$);ENDSEC;END-ISO-10303-21;";
//! let model = ModelFile::read("house.ifc", text.as_bytes())?.remove(0);
//! let mut selection = Selection::default();
//! selection.classes.push("IfcWall".to_owned());
//! let mut part = Vec::new();
//! Extract::new(&model, &selection)?.write(Format::Ifc, &mut part)?;
//! let part = String::from_utf8(part)?;
//! assert!(part.contains("IFCWALL") && !part.contains("IFCSLAB"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod attachments;
mod edits;
mod marks;
mod parents;
mod placements;
mod selection;
mod step;
mod table;
pub(crate) mod text;
mod traversal;

use std::io::{self, Write};

pub use selection::Selection;

use self::attachments::Attachments;
use self::edits::Edits;
use self::marks::Marks;
use crate::error::Error;
use crate::ifc::{Hierarchy, Model};
use crate::input::ModelFile;
use crate::input::TextEncoding;

/// How an [`Extract`] is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A model that stands alone.
    Ifc,
    /// A workbook with a sheet per class, in which references are hyperlinks.
    Xlsx,
    /// One row per attribute.
    Csv,
    /// One object per instance.
    Json,
}

/// A part of a model, or all of it.
pub struct Extract<'a> {
    model: Model<'a>,
    /// Whether the model's escapes hold another code page's bytes, and so cannot be copied.
    is_recoded: bool,
    /// What the selection named itself. None of a total model.
    selected: Marks,
    kept: Marks,
    edits: Edits,
    warnings: Vec<String>,
}

impl<'a> Extract<'a> {
    /// Finds the part. A selection that matches nothing is an error that lists what the model has.
    pub fn new(file: &'a ModelFile, selection: &Selection) -> Result<Self, Error> {
        Self::with_encoding(file, selection, None)
    }

    /// Like [`new`](Self::new), for a model whose text is in another code page than the standard's.
    /// The part is written in the standard's.
    pub fn with_encoding(
        file: &'a ModelFile,
        selection: &Selection,
        encoding: Option<TextEncoding>,
    ) -> Result<Self, Error> {
        let model = Model::parse(file, encoding.map(|encoding| encoding.0))?;
        let (mut selected, mut edits, mut warnings) = (Marks::none(&model), Edits::default(), Vec::new());
        let kept = if selection.is_empty() {
            traversal::everything(&model)
        } else {
            let hierarchy = Hierarchy::new(&model);
            let named = selection.find(&model, &hierarchy, &mut warnings)?;
            selected.extend(named.iter().copied());
            let wanted = traversal::with_parts(&model, &hierarchy, named);
            let attachments = Attachments::index(&model);
            let draft = traversal::reach(&model, &attachments, &wanted, &edits);
            parents::hollow(&model, &hierarchy, &draft, &mut edits);
            placements::rebase(&model, &draft, &mut edits);
            // The edits cut references, and what only those led to must go too.
            if edits.is_empty() { draft } else { traversal::reach(&model, &attachments, &wanted, &edits) }
        };
        warnings.extend(model.describe_flaws());
        Ok(Self { model, is_recoded: encoding.is_some(), selected, kept, edits, warnings })
    }

    /// How many instances the selection named. 0 for a total model.
    pub fn selected(&self) -> usize {
        self.selected.positions().count()
    }

    /// How many instances are written.
    pub fn instances(&self) -> usize {
        self.kept.positions().count() + self.edits.added().len()
    }

    /// Values of the selection that matched nothing, and faults in the model.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Writes the part. The same input gives the same bytes.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Ifc => step::write(self, out),
            Format::Xlsx => table::write(self, table::xlsx::write, out),
            Format::Csv => table::write(self, table::csv::write, out),
            Format::Json => table::write(self, table::json::write, out),
        }
    }
}
