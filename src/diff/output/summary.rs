//! A comparison as plain text.

use std::io::{self, Write};

use super::tables::{self, Table};
use crate::diff::comparison::Diff;
use crate::input::printable;

const MOST_ROWS: usize = 10;
const LABEL_WIDTH: usize = 34;
const CELL_WIDTH: usize = 12;

pub fn write(diff: &Diff<'_>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{} → {}", printable(&diff.old.name), printable(&diff.new.name))?;
    writeln!(out, "{}\n{}", tables::headline(diff), tables::scope(diff))?;
    for caution in &diff.cautions {
        writeln!(out, "Take care: {}.", printable(&caution.message))?;
    }
    tables::of(diff, MOST_ROWS).iter().try_for_each(|table| write_table(table, out))
}

fn write_table(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\n{}", line(table.title, &table.headings, ""))?;
    for row in &table.rows {
        writeln!(out, "{}", line(&format!("  {}", row.label), &row.cells, &row.detail))?;
    }
    if table.left_out > 0 {
        writeln!(out, "  and {} smaller, which --format json lists", table.left_out)?;
    }
    Ok(())
}

fn line(label: &str, cells: &[impl AsRef<str>], detail: &str) -> String {
    let mut label = label.to_owned();
    if label.chars().count() > LABEL_WIDTH {
        label = label.chars().take(LABEL_WIDTH - 1).chain(['…']).collect();
    }
    let cells: String =
        cells.iter().flat_map(|cell| [" ".to_owned(), format!("{:>CELL_WIDTH$}", cell.as_ref())]).collect();
    format!("{label:<LABEL_WIDTH$}{cells}  {detail}").trim_end().to_owned()
}
