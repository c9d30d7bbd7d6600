//! What the attributes that hold a bare number measure. The schema tables that we use hold no types, so
//! `tools/attribute_measures.py` writes them down.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::tsv;

static BY_NAME: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
    let rows = tsv::rows(include_str!("attribute_measures.tsv"));
    rows.flat_map(|[measure, names]| names.split(' ').map(move |name| (name, measure))).collect()
});

/// The measure type of an attribute that has a unit, such as a door's `OverallWidth`.
pub fn measure_of_attribute(name: &str) -> Option<&'static str> {
    BY_NAME.get(name).copied()
}
