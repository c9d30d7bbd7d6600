//! The documents of a JSON file, one at a time. The tree of a whole file takes many times its size.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

/// Hands over one object, the items of a list, or either as the `payload` of an object.
pub fn for_each(text: &str, mut take: impl FnMut(&Value)) -> Result<(), serde_json::Error> {
    let mut deserializer = serde_json::Deserializer::from_str(text);
    Documents(&mut take).deserialize(&mut deserializer)?;
    deserializer.end()
}

struct Documents<'f>(&'f mut dyn FnMut(&Value));

impl<'de> DeserializeSeed<'de> for Documents<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Documents<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object or a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        while let Some(document) = list.next_element()? {
            self.0(&document);
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        let (mut fields, mut is_envelope) = (Map::new(), false);
        while let Some(name) = object.next_key::<String>()? {
            if name == "payload" {
                is_envelope = true;
                object.next_value_seed(Documents(self.0))?;
            } else {
                fields.insert(name, object.next_value()?);
            }
        }
        if !is_envelope {
            self.0(&Value::Object(fields));
        }
        Ok(())
    }
}
