//! What a part of a quantity's or a set's name says of a value.

use std::sync::LazyLock;

use super::sense::Sense;
use crate::takeoff::words;

named_enum! {
    pub enum Mark: "mark" {
        Gross = "gross",
        Net = "net",
        Thickness = "thickness",
        Rate = "rate",
        Load = "load",
        Assembly = "assembly",
    }
}

static PARTS: LazyLock<Vec<(Mark, &str)>> = LazyLock::new(|| {
    let rows = words::rows(include_str!("tables/marks.tsv"));
    rows.flat_map(|[mark, parts]| parts.split('|').map(move |part| (mark.parse().expect("a mark"), part))).collect()
});

impl Mark {
    /// `name` is in lower case.
    pub fn is_in(self, name: &str) -> bool {
        PARTS.iter().any(|(mark, part)| *mark == self && name.contains(part))
    }
}

/// Whether a name in lower case says net or gross.
pub fn sense(name: &str) -> Sense {
    let marked = [(Mark::Gross, Sense::Gross), (Mark::Net, Sense::Net)].into_iter().find(|(mark, _)| mark.is_in(name));
    marked.map_or(Sense::Plain, |(_, sense)| sense)
}
