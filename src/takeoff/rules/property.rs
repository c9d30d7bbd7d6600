//! The property that the user names for building numbers.

use std::str::FromStr;

/// The property that holds building numbers, parsed from `SET.NAME`.
#[derive(Debug, Clone)]
pub struct BuildingProperty(String);

impl BuildingProperty {
    pub(crate) fn name(&self) -> &str {
        &self.0
    }
}

impl FromStr for BuildingProperty {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.trim() {
            "" => Err("expected SET.NAME, such as Identity.BuildingNumber".to_owned()),
            name => Ok(Self(name.to_owned())),
        }
    }
}
