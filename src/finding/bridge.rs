//! Findings from finished sentences, for the passes that do not give values yet.

use super::{Cause, Detail, Finding};
use crate::warning::WarningCode;

impl Finding {
    pub fn new(code: WarningCode, cause: impl Into<String>) -> Self {
        Cause::Prose { code, text: cause.into() }.into()
    }

    pub fn with(self, detail: impl std::fmt::Display) -> Self {
        Self { detail: Some(Detail::Prose(detail.to_string())), ..self }
    }
}
