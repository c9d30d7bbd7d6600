//! A typed view of a STEP file as IFC.
//!
//! A [`Model`] knows each instance's [`Class`], the project's [`Units`], and the relationships that
//! tie objects together. [`PropertySet`], [`MaterialDefinition`] and [`ClassificationReference`]
//! read what those relationships lead to, and a [`PropertyIndex`] serves work that looks at every property.
//! Attribute positions are named once, in [`attributes`].

pub mod attributes;
mod class;
mod classification;
mod hierarchy;
mod layout;
mod links;
mod materials;
mod measures;
mod model;
mod projects;
mod properties;
mod property_index;
mod relations;
mod shapes;
mod units;

pub use class::{Class, Schema};
pub use classification::ClassificationReference;
pub use hierarchy::{Hierarchy, Tie};
pub use layout::Layout;
pub use links::Links;
pub use materials::{LayerOffsets, MaterialDefinition, MaterialForm, MaterialPart};
pub use measures::Measures;
pub use model::Model;
pub use properties::{Property, PropertySet};
pub use property_index::{IndexedSet, Member, NameId, PropertyIndex};
pub use units::{Dimension, FARTHEST_M, Units};
