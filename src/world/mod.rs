//! The bodies of a model in the world.

use crate::ifc::Model;
use crate::takeoff::TakeOff;

named_enum! {
    /// Which elements' shared space is counted once.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum OverlapMode: "overlap mode" {
        /// Those of different models.
        #[default]
        Models = "models",
        /// Also those within one model.
        All = "all",
        /// None.
        Off = "off",
    }
}

pub struct Bodies;

impl Bodies {
    /// Without `for_view`, only the bodies that can overlap are placed.
    pub fn read<'m>(_model: &'m Model<'m>, _take_off: &TakeOff, _for_view: bool) -> Self {
        Self
    }
}
