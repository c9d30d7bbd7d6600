//! The report's text: one element, group or warning per line, which suits `diff` and `grep`.
//!
//! Two thirds of a report are the names of fields. `serde_json` searches each for characters to escape, every time,
//! which took longer than all the rest. Here they are copied.

use serde::ser::{self, Error as _, Impossible, Serialize};
use serde_json::{Error, Result};
use wide::u8x16;

/// The members of objects and lists down to these depths stand on lines of their own.
const OBJECT_DEPTH: usize = 2;
const LIST_DEPTH: usize = 3;

/// Adds a value as it is written inside `depth` levels of the report.
pub fn append(value: &impl Serialize, depth: usize, bytes: &mut Vec<u8>) -> std::io::Result<()> {
    Ok(value.serialize(Writer { bytes, depth })?)
}

/// Writes one value.
struct Writer<'b> {
    bytes: &'b mut Vec<u8>,
    depth: usize,
}

/// Writes the members of an object or a list that has been opened.
struct Members<'b> {
    bytes: &'b mut Vec<u8>,
    depth: usize,
    is_spread: bool,
    is_empty: bool,
}

impl<'b> Writer<'b> {
    #[inline(always)]
    fn put(self, text: &str) -> Result<()> {
        self.bytes.extend_from_slice(text.as_bytes());
        Ok(())
    }

    #[inline]
    fn open(self, bracket: u8, deepest: usize) -> Result<Members<'b>> {
        self.bytes.push(bracket);
        Ok(Members { bytes: self.bytes, depth: self.depth + 1, is_spread: self.depth < deepest, is_empty: true })
    }
}

impl Members<'_> {
    #[inline(always)]
    fn start_next(&mut self) {
        if !std::mem::take(&mut self.is_empty) {
            self.bytes.push(b',');
        }
        if self.is_spread {
            break_line(self.bytes, self.depth);
        }
    }

    #[inline(always)]
    fn writer(&mut self) -> Writer<'_> {
        Writer { bytes: self.bytes, depth: self.depth }
    }

    #[inline]
    fn close(self, bracket: u8) -> Result<()> {
        if self.is_spread && !self.is_empty {
            break_line(self.bytes, self.depth - 1);
        }
        self.bytes.push(bracket);
        Ok(())
    }
}

#[cold]
pub fn break_line(bytes: &mut Vec<u8>, depth: usize) {
    bytes.push(b'\n');
    bytes.resize(bytes.len() + 2 * depth, b' ');
}

/// Whether JSON or `printable_json` may have to escape something. What the latter does has a byte from 0x7F to 0x9F.
#[inline(always)]
fn may_need_escape(block: [u8; 16]) -> bool {
    let (block, each) = (u8x16::from_array(block), u8x16::splat);
    let is_control = (block & each(0x60)).simd_eq(each(0));
    (is_control | block.simd_eq(each(0x7F)) | block.simd_eq(each(b'"')) | block.simd_eq(each(b'\\'))).to_bitmask() != 0
}

/// JSON allows some control characters as they are, but a terminal that shows the report would obey them.
fn write_text(bytes: &mut Vec<u8>, text: &str) -> Result<()> {
    let (blocks, rest) = text.as_bytes().as_chunks();
    let last = text.as_bytes().last_chunk().copied().unwrap_or_else(|| {
        let mut padded = [b' '; 16];
        padded[..rest.len()].copy_from_slice(rest);
        padded
    });
    if may_need_escape(last) || blocks.iter().any(|block| may_need_escape(*block)) {
        bytes.extend_from_slice(crate::input::printable_json(&serde_json::to_string(text)?).as_bytes());
        return Ok(());
    }
    bytes.push(b'"');
    bytes.extend_from_slice(text.as_bytes());
    bytes.push(b'"');
    Ok(())
}

macro_rules! integers {
    ($($method:ident($integer:ty)),+) => {
        $(fn $method(self, value: $integer) -> Result<()> {
            self.put(itoa::Buffer::new().format(value))
        })+
    };
}

/// The shapes of data that no report has.
macro_rules! refused {
    ($($method:ident($($argument:ty),*) -> $written:ty),+ $(,)?) => {
        $(fn $method(self, $(_: $argument),*) -> Result<$written> {
            Err(Error::custom(concat!("a report has no use for ", stringify!($method))))
        })+
    };
}

type Name = &'static str;

impl<'b> ser::Serializer for Writer<'b> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Members<'b>;
    type SerializeMap = Members<'b>;
    type SerializeStruct = Members<'b>;
    type SerializeTuple = Impossible<(), Error>;
    type SerializeTupleStruct = Impossible<(), Error>;
    type SerializeTupleVariant = Impossible<(), Error>;
    type SerializeStructVariant = Impossible<(), Error>;

    integers!(serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64));
    integers!(serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64));

    refused! {
        serialize_f32(f32) -> (),
        serialize_char(char) -> (),
        serialize_bytes(&[u8]) -> (),
        serialize_unit_struct(Name) -> (),
        serialize_tuple(usize) -> Self::SerializeTuple,
        serialize_tuple_struct(Name, usize) -> Self::SerializeTupleStruct,
        serialize_tuple_variant(Name, u32, Name, usize) -> Self::SerializeTupleVariant,
        serialize_struct_variant(Name, u32, Name, usize) -> Self::SerializeStructVariant,
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(self, _: Name, _: u32, variant: Name, _: &T) -> Result<()> {
        Err(Error::custom(format!("a report has no use for a variant with a value, such as {variant}")))
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: Name, value: &T) -> Result<()> {
        value.serialize(self)
    }

    #[inline]
    fn serialize_bool(self, value: bool) -> Result<()> {
        if value { self.put("true") } else { self.put("false") }
    }

    fn serialize_f64(self, value: f64) -> Result<()> {
        if value.is_finite() { self.put(zmij::Buffer::new().format_finite(value)) } else { self.serialize_none() }
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Result<()> {
        write_text(self.bytes, value)
    }

    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Result<()> {
        self.serialize_str(variant)
    }

    #[inline(always)]
    fn serialize_none(self) -> Result<()> {
        self.put("null")
    }

    fn serialize_unit(self) -> Result<()> {
        self.serialize_none()
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        value.serialize(self)
    }

    #[inline]
    fn serialize_seq(self, _: Option<usize>) -> Result<Members<'b>> {
        self.open(b'[', LIST_DEPTH)
    }

    #[inline]
    fn serialize_map(self, _: Option<usize>) -> Result<Members<'b>> {
        self.open(b'{', OBJECT_DEPTH)
    }

    #[inline]
    fn serialize_struct(self, _: Name, _: usize) -> Result<Members<'b>> {
        self.open(b'{', OBJECT_DEPTH)
    }
}

impl ser::SerializeSeq for Members<'_> {
    type Ok = ();
    type Error = Error;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.start_next();
        value.serialize(self.writer())
    }

    fn end(self) -> Result<()> {
        self.close(b']')
    }
}

impl ser::SerializeMap for Members<'_> {
    type Ok = ();
    type Error = Error;

    /// Every key in a report is a text.
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.start_next();
        key.serialize(self.writer())?;
        self.writer().put(": ")
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        value.serialize(self.writer())
    }

    fn end(self) -> Result<()> {
        self.close(b'}')
    }
}

impl ser::SerializeStruct for Members<'_> {
    type Ok = ();
    type Error = Error;

    #[inline(always)]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, name: Name, value: &T) -> Result<()> {
        self.start_next();
        self.bytes.reserve(name.len() + 4);
        self.bytes.push(b'"');
        self.bytes.extend_from_slice(name.as_bytes());
        self.bytes.extend_from_slice(b"\": ");
        value.serialize(self.writer())
    }

    fn end(self) -> Result<()> {
        self.close(b'}')
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn written(value: &impl Serialize, depth: usize) -> String {
        let mut bytes = Vec::new();
        append(value, depth, &mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn the_outer_levels_are_spread_over_lines() {
        let value = json!({"a": {"b": [{"c": [1, -2.5, true, null]}], "d": {"e": 1e21}}, "f": []});
        let lines = [
            "{",
            r#"  "a": {"#,
            r#"    "b": ["#,
            r#"      {"c": [1,-2.5,true,null]}"#,
            "    ],",
            r#"    "d": {"e": 1e+21}"#,
            "  },",
            r#"  "f": []"#,
            "}",
        ];
        assert_eq!(written(&value, 0), lines.join("\n"));
        assert_eq!(written(&f64::NAN, 0), "null");
    }

    #[test]
    fn every_character_reads_back_and_none_steers_a_terminal() {
        for character in '\0'..='\u{3000}' {
            for text in [format!("a{character}"), format!("{character:<40}"), format!("{character:>40}")] {
                let json = written(&text, 0);
                assert_eq!(serde_json::from_str::<String>(&json).unwrap(), text);
                assert_eq!(crate::input::printable(&json), json);
            }
        }
    }
}
