//! Reading JSON whose writers differ on what is a list, a number or text.

use serde_json::Value;

use super::declaration::{Declaration, tidy};

/// The items of a list, or else the one value.
pub fn items(value: &Value) -> &[Value] {
    match value {
        Value::Array(items) => items,
        Value::Null => &[],
        one => std::slice::from_ref(one),
    }
}

/// Text or a number as text, unless it is empty.
pub fn text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => tidy(text),
        // A year or an id may come as `2027.0`.
        Value::Number(number) if number.is_f64() => number.as_f64().map(|number| number.to_string()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

/// A number, also one that is written as text. What is neither becomes a doubt of the declaration.
pub fn number(declaration: &mut Declaration, what: &str, value: &Value) -> Option<f64> {
    declaration.number(what, &text(value)?, '.')
}
