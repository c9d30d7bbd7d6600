//! A comparison as one self-contained page, without scripts.

use std::io::{self, Write};

use askama::Template;

use super::tables::{self, Row, Table};
use crate::diff::comparison::Diff;
use crate::input::printable;

/// Nobody reads further, and the page stays small whatever the model.
const MOST_ROWS: usize = 500;

#[derive(Template)]
#[template(path = "../../diff/output/page.html")]
struct Page {
    old: String,
    new: String,
    headline: String,
    scope: &'static str,
    cautions: Vec<String>,
    tables: Vec<Table>,
}

/// A row's change in carbon, against the largest in its table.
struct Bar {
    class: &'static str,
    percent: String,
}

impl Table {
    fn largest_change(&self) -> f64 {
        self.rows.iter().filter_map(|row| row.gwp_change).map(f64::abs).fold(0.0, f64::max)
    }
}

impl Row {
    fn bar(&self, largest: &f64) -> Option<Bar> {
        let change = self.gwp_change.filter(|change| change.abs() > largest / 1000.0)?;
        let class = if change > 0.0 { "more" } else { "less" };
        Some(Bar { class, percent: format!("{:.1}", 100.0 * change.abs() / largest) })
    }
}

pub fn write(diff: &Diff<'_>, out: &mut dyn Write) -> io::Result<()> {
    // The page is handed on, and its reader has no use for our folders.
    let title = |name: &str| {
        printable(name.trim_end_matches(['/', '\\']).rsplit(['/', '\\']).next().unwrap_or(name)).into_owned()
    };
    let page = Page {
        old: title(&diff.old.name),
        new: title(&diff.new.name),
        headline: tables::headline(diff),
        scope: tables::scope(diff),
        cautions: diff.cautions.iter().map(|caution| printable(&caution.message).into_owned()).collect(),
        tables: tables::of(diff, MOST_ROWS),
    };
    page.write_into(out)
}
