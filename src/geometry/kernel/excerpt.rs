//! The records that one item needs, as a small file of its own with its index.
//!
//! Given the whole model, the kernel would scan it again for its project, schema and styles, and it
//! takes neither files over 4 GB nor large instance numbers. An excerpt is also known to be finite,
//! complete and free of cycles before the kernel sees it.

use std::io::Write;

use glam::DVec3;
use ifc_lite_core::{DecodedEntity, EntityDecoder, EntityIndex};
use rustc_hash::FxHashMap;

use super::origin::{self, Origin};
use crate::geometry::failure::Failure;
use crate::geometry::read::sweep_range;
use crate::ifc::attributes::{face, sweep};
use crate::ifc::{Dimension, Model};
use crate::step::{Entity, Value};

const MOST_BYTES: usize = 256 << 20;
/// Chains of cuts are the only deep thing in an item, and real ones stay in the hundreds.
const MOST_DEPTH: usize = 1_000;

pub struct Excerpt {
    text: Vec<u8>,
    index: EntityIndex,
    /// The number of the record that it was made for, which is the last.
    root: u32,
    /// Each record's new number. One without a number is under way.
    numbers: FxHashMap<Record, Option<u32>>,
    origin: Origin,
}

/// A record may be needed both where it is and moved to the origin.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Record {
    position: u32,
    is_moved: bool,
}

impl Excerpt {
    pub fn of(model: &Model<'_>, root: Entity<'_>) -> Result<Self, Failure> {
        Self::build(model, root, false)
    }

    /// The excerpt of an item, moved to the origin if it lies far from it.
    pub fn near_origin(model: &Model<'_>, item: Entity<'_>) -> Result<Self, Failure> {
        let moved = Self::build(model, item, true)?;
        if moved.origin.is_torn() { Self::of(model, item) } else { Ok(moved) }
    }

    /// What was taken off every point, in the model's unit.
    pub fn shift(&self) -> DVec3 {
        self.origin.shift()
    }

    fn build(model: &Model<'_>, root: Entity<'_>, is_moved: bool) -> Result<Self, Failure> {
        let text =
            format!("ISO-10303-21;HEADER;FILE_SCHEMA(('{}'));ENDSEC;DATA;\n", model.schema().name()).into_bytes();
        let mut excerpt = Self {
            text,
            index: EntityIndex::default(),
            root: 0,
            numbers: FxHashMap::default(),
            origin: Origin::new(model),
        };
        excerpt.add(model, root, is_moved, 0)?;
        Ok(excerpt)
    }

    /// Writes a record after those that it refers to, and returns its number.
    fn add(&mut self, model: &Model<'_>, entity: Entity<'_>, is_moved: bool, depth: usize) -> Result<u32, Failure> {
        let record = Record { position: entity.position(), is_moved };
        if let Some(number) = self.numbers.get(&record) {
            return number.ok_or(Failure::Circular);
        }
        if depth > MOST_DEPTH || self.text.len() > MOST_BYTES {
            return Err(Failure::TooLarge);
        }
        self.numbers.insert(record, None);
        let (class, mut values) = (model.class(entity), entity.values().ok_or(Failure::Unreadable)?);
        if is_curved_face(model, entity) {
            return Err(Failure::Cut);
        }
        widen_sweep(model, entity, &mut values);
        if is_moved {
            self.origin.move_record(class, &mut values);
        }
        for (position, value) in values.iter_mut().enumerate() {
            let is_moved = is_moved && origin::is_in_same_frame(class, position);
            renumber(value, &mut |id| {
                self.add(model, entity.reach(id).ok_or(Failure::Unreadable)?, is_moved, depth + 1)
            })?;
        }
        let start = self.text.len();
        self.root += 1;
        let _ = write!(self.text, "#{}={}", self.root, model.file().classes()[entity.class()]);
        write_value(&mut self.text, &Value::List(values))?;
        self.text.push(b';');
        self.index.insert(self.root, (start, self.text.len()));
        self.numbers.insert(record, Some(self.root));
        Ok(self.root)
    }

    /// Runs `work` on the kernel's view of the root record.
    pub fn decode<T>(
        self,
        model: &Model<'_>,
        work: impl FnOnce(&DecodedEntity, &mut EntityDecoder<'_>) -> ifc_lite_geometry::Result<T>,
    ) -> Option<T> {
        let mut decoder = EntityDecoder::with_index(&self.text, self.index);
        decoder
            .seed_unit_scales(model.units().factor(Dimension::Length)?, model.units().factor(Dimension::PlaneAngle)?);
        let root = decoder.decode_by_id(self.root).ok()?;
        work(&root, &mut decoder).inspect_err(|error| tracing::debug!("the kernel refused an item: {error}")).ok()
    }
}

/// The kernel meets these only in a boolean, and would draw most of them without their bounds.
fn is_curved_face(model: &Model<'_>, entity: Entity<'_>) -> bool {
    model.class(entity).name() == "IfcAdvancedFace"
        && entity.follow(face::SURFACE).is_some_and(|surface| model.class(surface).name() != "IfcPlane")
}

/// Clears the range of a sweep that is meant to cover its whole path.
fn widen_sweep(model: &Model<'_>, entity: Entity<'_>, values: &mut [Value<'_>]) {
    let path = match model.class(entity).name() {
        "IfcSweptDiskSolid" | "IfcSweptDiskSolidPolygonal" => sweep::DISK_PATH,
        "IfcSurfaceCurveSweptAreaSolid" | "IfcFixedReferenceSweptAreaSolid" => sweep::AREA_PATH,
        _ => return,
    };
    if let Some([start, end]) = values.get_mut(sweep::START.0..=sweep::END.0)
        && entity.follow(path).is_some_and(|path| sweep_range(model, entity, path) == [None; 2])
    {
        (*start, *end) = (Value::Null, Value::Null);
    }
}

fn renumber(value: &mut Value<'_>, number: &mut dyn FnMut(u64) -> Result<u32, Failure>) -> Result<(), Failure> {
    match value {
        Value::Reference(id) => number(*id).map(|new| *id = new.into()),
        Value::Typed(_, inner) => renumber(inner, number),
        Value::List(members) => members.iter_mut().try_for_each(|member| renumber(member, number)),
        _ => Ok(()),
    }
}

/// Writing to memory cannot fail. Names do not bear on geometry, so they are left empty.
fn write_value(text: &mut Vec<u8>, value: &Value<'_>) -> Result<(), Failure> {
    let _ = match value {
        Value::Null | Value::Binary(_) => write!(text, "$"),
        Value::Derived => write!(text, "*"),
        Value::Text(_) => write!(text, "''"),
        Value::Integer(integer) => write!(text, "{integer}"),
        Value::Real(real) if real.fract() == 0.0 => write!(text, "{real}."),
        Value::Real(real) => write!(text, "{real}"),
        Value::Enumeration(name) => write!(text, ".{}.", name.to_ascii_uppercase()),
        Value::Reference(id) => write!(text, "#{id}"),
        Value::Typed(keyword, inner) => {
            text.extend(keyword.to_ascii_uppercase().bytes().chain(*b"("));
            write_value(text, inner)?;
            write!(text, ")")
        }
        Value::List(members) => {
            text.push(b'(');
            for (place, member) in members.iter().enumerate() {
                if place > 0 {
                    text.push(b',');
                }
                write_value(text, member)?;
            }
            write!(text, ")")
        }
        Value::Unreadable(_) => return Err(Failure::Unreadable),
    };
    Ok(())
}
