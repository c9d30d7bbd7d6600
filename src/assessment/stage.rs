//! The modules of a building's life.

use std::ops::{Index, IndexMut};

use crate::database::Module;

named_enum! {
    /// A module of EN 15978 that a model and a database can give.
    pub enum Stage: "module" {
        A1A3 = "a1_a3",
        A4 = "a4",
        A5 = "a5",
        B4 = "b4",
        C1 = "c1",
        C2 = "c2",
        C3 = "c3",
        C4 = "c4",
        D = "d",
    }
}

impl Stage {
    /// What a product declares it as. Replacements are worked out instead.
    pub fn module(self) -> Option<Module> {
        match self {
            Self::A1A3 => Some(Module::A1A3),
            Self::A4 => Some(Module::A4),
            Self::A5 => Some(Module::A5),
            Self::B4 => None,
            Self::C1 => Some(Module::C1),
            Self::C2 => Some(Module::C2),
            Self::C3 => Some(Module::C3),
            Self::C4 => Some(Module::C4),
            Self::D => Some(Module::D),
        }
    }
}

/// One value per stage.
#[derive(Debug, Clone, Copy, Default)]
pub struct ByStage<T>([T; Stage::ALL.len()]);

impl<T> ByStage<T> {
    pub fn from_fn(mut value_of: impl FnMut(Stage) -> T) -> Self {
        Self(std::array::from_fn(|place| value_of(Stage::ALL[place])))
    }
}

impl<T> Index<Stage> for ByStage<T> {
    type Output = T;

    fn index(&self, stage: Stage) -> &T {
        &self.0[stage as usize]
    }
}

impl<T> IndexMut<Stage> for ByStage<T> {
    fn index_mut(&mut self, stage: Stage) -> &mut T {
        &mut self.0[stage as usize]
    }
}
