//! What was found to be wrong with a model or a run, as values.
//!
//! A [`Finding`] has a [`Cause`], which many elements may share, and the [`Detail`] of one occurrence. The passes only
//! fill in names and figures. The English is in this folder, and is put together when a writer displays it.

mod cause;
mod detail;
mod fault;
mod flaws;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use cause::{Cause, Misalignment, ProductName, UnknownCode};
pub use detail::Detail;
pub use fault::{Disproof, FaceDoubt, Fault, Need, Size};

use crate::step::InstanceId;

/// Text from a model, a database or an option. It is shared, because many findings name the same thing.
pub type Name = Arc<str>;

/// One occurrence of a warning. Those whose causes read the same are reported together.
#[derive(Debug, Clone)]
pub struct Finding {
    pub cause: Cause,
    /// The element or the record that it is about.
    pub instance: Option<InstanceId>,
    pub detail: Option<Detail>,
}

// A large model may have a finding on every element, so a cause with more than two names is boxed.
const _: () = assert!(size_of::<Cause>() <= 40 && size_of::<Detail>() <= 32);

impl Finding {
    pub fn about(self, instance: InstanceId) -> Self {
        Self { instance: Some(instance), ..self }
    }

    pub fn in_model(self, model: Option<usize>) -> ModelFinding {
        ModelFinding { model, finding: self }
    }
}

/// A finding with the place of its model, unless it is about the run as a whole.
#[derive(Debug, Clone)]
pub struct ModelFinding {
    pub model: Option<usize>,
    pub finding: Finding,
}

impl From<Cause> for Finding {
    fn from(cause: Cause) -> Self {
        Self { cause, instance: None, detail: None }
    }
}

/// A figure in a cause. Unlike a plain `f64` it can be part of a key, as it is compared by its bits.
#[derive(Debug, Clone, Copy)]
pub struct Number(pub f64);

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.0.to_bits() == other.0.to_bits()
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}
