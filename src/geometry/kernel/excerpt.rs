//! The records that one item needs, as a small file of its own with its index.
//!
//! Given the whole model, the kernel would scan it again for its project, schema and styles, and it
//! takes neither files over 4 GB nor large instance numbers. An excerpt is also known to be finite,
//! complete and free of cycles before the kernel sees it.

use std::io::Write;

use ifc_lite_core::{DecodedEntity, EntityDecoder, EntityIndex};
use rustc_hash::FxHashMap;

use crate::geometry::Failure;
use crate::geometry::sweep::is_of_whole_path;
use crate::ifc::attributes::sweep;
use crate::ifc::{Dimension, Model};
use crate::step::{Entity, Value};

const MOST_BYTES: usize = 256 << 20;
/// Chains of cuts are the only deep thing in an item, and real ones stay in the hundreds.
const MOST_DEPTH: usize = 2_000;

pub struct Excerpt {
    text: Vec<u8>,
    index: EntityIndex,
    /// The number of the record that it was made for.
    root: u32,
}

impl Excerpt {
    pub fn of(model: &Model<'_>, root: Entity<'_>) -> Result<Self, Failure> {
        let text = format!("ISO-10303-21;HEADER;FILE_SCHEMA(('{}'));ENDSEC;DATA;\n", model.schema().name());
        let mut excerpt = Self { text: text.into_bytes(), index: EntityIndex::default(), root: 0 };
        // Records are written after those that they refer to. One without a number is under way.
        let mut numbers: FxHashMap<u64, Option<u32>> = FxHashMap::from_iter([(root.id(), None)]);
        let mut path = vec![(root, root.referenced_ids())];
        while let Some((entity, references)) = path.last_mut() {
            let entity = *entity;
            if let Some(id) = references.next() {
                match numbers.get(&id) {
                    Some(Some(_)) => {}
                    Some(None) => return Err(Failure::Circular),
                    None => {
                        let next = entity.reach(id).ok_or(Failure::Unreadable)?;
                        numbers.insert(id, None);
                        path.push((next, next.referenced_ids()));
                    }
                }
            } else {
                excerpt.add(model, entity, &numbers)?;
                numbers.insert(entity.id(), Some(excerpt.root));
                path.pop();
            }
            if path.len() > MOST_DEPTH || excerpt.text.len() > MOST_BYTES {
                return Err(Failure::TooLarge);
            }
        }
        Ok(excerpt)
    }

    fn add(
        &mut self,
        model: &Model<'_>,
        entity: Entity<'_>,
        numbers: &FxHashMap<u64, Option<u32>>,
    ) -> Result<(), Failure> {
        let start = self.text.len();
        self.root += 1;
        let _ = write!(self.text, "#{}={}", self.root, model.file().classes()[entity.class()]);
        let mut values = entity.values().ok_or(Failure::Unreadable)?;
        widen_sweep(model, entity, &mut values);
        write_value(&mut self.text, &Value::List(values), numbers)?;
        self.text.push(b';');
        self.index.insert(self.root, (start, self.text.len()));
        Ok(())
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

/// Clears the range of a sweep that is meant to cover its whole path.
fn widen_sweep(model: &Model<'_>, entity: Entity<'_>, values: &mut [Value<'_>]) {
    let path = match model.class(entity).name() {
        "IfcSweptDiskSolid" | "IfcSweptDiskSolidPolygonal" => sweep::DISK_PATH,
        "IfcSurfaceCurveSweptAreaSolid" | "IfcFixedReferenceSweptAreaSolid" => sweep::AREA_PATH,
        _ => return,
    };
    let has_pieces =
        |path: Entity<'_>| model.class(path).is_any(&["IfcPolyline", "IfcIndexedPolyCurve", "IfcCompositeCurve"]);
    if let Some([start, end]) = values.get_mut(sweep::START.0..=sweep::END.0)
        && is_of_whole_path(entity)
        && entity.follow(path).is_some_and(has_pieces)
    {
        (*start, *end) = (Value::Null, Value::Null);
    }
}

/// Writing to memory cannot fail. Names do not bear on geometry, so they are left empty.
fn write_value(text: &mut Vec<u8>, value: &Value<'_>, numbers: &FxHashMap<u64, Option<u32>>) -> Result<(), Failure> {
    let _ = match value {
        Value::Null | Value::Binary(_) => write!(text, "$"),
        Value::Derived => write!(text, "*"),
        Value::Text(_) => write!(text, "''"),
        Value::Integer(integer) => write!(text, "{integer}"),
        Value::Real(real) if real.fract() == 0.0 => write!(text, "{real}."),
        Value::Real(real) => write!(text, "{real}"),
        Value::Enumeration(name) => write!(text, ".{}.", name.to_ascii_uppercase()),
        Value::Reference(id) => write!(text, "#{}", numbers.get(id).copied().flatten().ok_or(Failure::Unreadable)?),
        Value::Typed(keyword, inner) => {
            text.extend(keyword.to_ascii_uppercase().bytes().chain(*b"("));
            write_value(text, inner, numbers)?;
            write!(text, ")")
        }
        Value::List(members) => {
            text.push(b'(');
            for (place, member) in members.iter().enumerate() {
                text.extend((place > 0).then_some(b','));
                write_value(text, member, numbers)?;
            }
            write!(text, ")")
        }
        Value::Unreadable(_) => return Err(Failure::Unreadable),
    };
    Ok(())
}
