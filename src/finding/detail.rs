//! What tells one occurrence of a cause from another, with its words.

use super::flaws::particulars;
use super::{Name, Size};
use crate::geometry::Failure;
use crate::step::{FlawKind, InstanceId};
use crate::warning::brief;

/// The figures of one occurrence, or the other element that it concerns.
#[derive(Debug, Clone, thiserror::Error)]
pub enum Detail {
    #[error("line {line}{}", particulars(*kind))]
    Flaw { line: usize, kind: FlawKind },
    #[error("{0}")]
    GlobalId(Name),
    #[error("{global_id}, as #{first}")]
    GlobalIdOf { global_id: Name, first: InstanceId },
    #[error("as #{0}")]
    SameAs(InstanceId),
    #[error("{}, not {}", .0[0], .0[1])]
    Codes(Box<[Name; 2]>),
    #[error("{}", brief(*.0))]
    Value(f64),
    #[error("{} mm", brief(*m * 1e3))]
    Thickness { m: f64 },
    #[error("{0} bars")]
    Bars(f64),
    #[error("stated {} {unit}, measured {} {unit}", brief(*stated), brief(*measured), unit = size.unit())]
    Measured { size: Size, stated: f64, measured: f64 },
    #[error("stated {} {unit}, counted {} {unit}", brief(*stated), brief(*counted), unit = size.unit())]
    Counted { size: Size, stated: f64, counted: f64 },
    #[error("stated {}, or {} in SI", brief(*stated), brief(*in_si))]
    Rescaled { stated: f64, in_si: f64 },
    #[error("stated {} m², face {} m²", brief(*stated_m2), brief(*face_m2))]
    Face { stated_m2: f64, face_m2: f64 },
    #[error("layers {} m³, element {} m³", brief(*layers_m3), brief(*element_m3))]
    Layers { layers_m3: f64, element_m3: f64 },
    #[error("{} m³ in place of {} m³", brief(*counted_m3), brief(*nominal_m3))]
    VaryingLayer { counted_m3: f64, nominal_m3: f64 },
    #[error("body {} m³, parts {} m³", brief(*body_m3), brief(*parts_m3))]
    Parts { body_m3: f64, parts_m3: f64 },
    #[error("about {} m³", brief(*m3))]
    Overlap { m3: f64 },
    #[error("{} ± {} m³", brief(*volume_m3), brief(*error_m3))]
    Bounded { volume_m3: f64, error_m3: f64 },
    #[error("{} kg for {} m³", brief(*kg), brief(*m3))]
    Weight { kg: f64, m3: f64 },
    #[error("{} kg as drawn", brief(*kg))]
    Drawn { kg: f64 },
    #[error("{} kg as drawn, {} kg estimated", brief(*drawn_kg), brief(*estimated_kg))]
    Estimated { drawn_kg: f64, estimated_kg: f64 },
    #[error("{element}, {} kg CO₂e", brief(*kg_co2e))]
    Carbon { element: Name, kg_co2e: f64 },
    #[error("{0}")]
    Undrawn(Failure),
    #[error("against #{other} of {model}, as one of the two is not closed, or has an opening that could not be cut")]
    Against { other: InstanceId, model: Name },
}
