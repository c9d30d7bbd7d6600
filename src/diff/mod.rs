//! What differs between two versions of a building, and what that does to its mass and carbon.
//!
//! An [`Input`] is a stored JSON report or a model. Either becomes a [`Version`], and two of those a
//! [`Diff`], which writes itself in any [`Format`]. A [`Gate`] limits the growth in carbon.
//!
//! ```
//! use ifcpass::diff::{Diff, Gate, Version};
//! use ifcpass::{Converter, Database, ModelFile, Options};
//!
//! let converter = Converter::new(vec![Database::builtin()], Options::default())?;
//! let passport = converter.convert(&ModelFile::open("fixtures/building.ifc")?[0])?;
//! let (old, new) = (Version::of("old", &passport)?, Version::of("new", &passport)?);
//! let gate: Gate = "2%".parse()?;
//! assert_eq!(gate.shortfall(&Diff::new(&old, &new)), None);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod amounts;
mod cautions;
mod comparison;
mod elements;
mod gate;
mod input;
mod lines;
mod output;
mod version;
mod wording;

pub use comparison::Diff;
pub use gate::Gate;
pub use input::Input;
pub use output::Format;
pub use version::Version;
