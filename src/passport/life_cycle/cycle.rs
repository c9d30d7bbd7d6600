//! The carbon of a line over the study period.

use std::ops::{Index, IndexMut};

use crate::database::{Biogenic, Module};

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
    /// What one replacement costs.
    pub const ONCE: [Self; 7] = [Self::A1A3, Self::A4, Self::A5, Self::C1, Self::C2, Self::C3, Self::C4];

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

    /// Whether it comes of taking a thing down.
    pub fn is_end_of_life(self) -> bool {
        self >= Self::C1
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

/// kg CO₂e per stage.
#[derive(Debug, Clone, Default)]
pub struct Cycle {
    pub kg_co2e: ByStage<Option<f64>>,
    /// Whether a default stands in for a figure that the product lacks.
    pub is_default: ByStage<bool>,
    /// The biogenic CO₂ that is held, as a positive number. It is in no sum.
    pub stored_co2_kg: Option<f64>,
}

impl Cycle {
    /// The sum of those of `stages` that are known.
    pub fn sum_of(&self, stages: &[Stage]) -> f64 {
        stages.iter().filter_map(|stage| self.kg_co2e[*stage]).sum()
    }

    fn scale(&mut self, share: f64) {
        self.kg_co2e.0.iter_mut().chain([&mut self.stored_co2_kg]).flatten().for_each(|amount| *amount *= share);
    }
}

#[derive(Debug, Clone, Default)]
pub struct LifeCycle {
    /// From the line's known quantities.
    pub known: Cycle,
    /// From its estimate: only the stages that `known` lacks.
    pub estimated: Option<Box<Cycle>>,
    pub life: ServiceLife,
    pub replacements: u32,
    /// How its product counts biogenic carbon, if it holds any and says so.
    pub biogenic: Option<Biogenic>,
}

impl LifeCycle {
    pub fn scale(&mut self, share: f64) {
        self.known.scale(share);
        if let Some(estimated) = &mut self.estimated {
            estimated.scale(share);
        }
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub struct ServiceLife {
    /// `None` for what lasts as long as the building.
    pub years: Option<f64>,
    pub source: LifeSource,
}

named_enum! {
    #[derive(Default)]
    pub enum LifeSource: "source of a service life" {
        Declared = "Pset_Madaster",
        Product = "product",
        #[default]
        Default = "default",
    }
}
