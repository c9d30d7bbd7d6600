//! Adding products to a workbook. One sheet's XML gets rows; every other part is copied as it is.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::rows;
use super::worksheet::{is, with_rows};
use crate::database::{Database, product_sheet};
use crate::error::Error;
use crate::input::{Table, TextFile, parse_xml, side_members};

const WHAT: &str = "a workbook";

pub fn append(database: &Database, name: &str, bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let sheets = Table::from_workbook(name, bytes)?;
    let unusual = || Error::new(name, "it has no sheet of products to add to; choose another file");
    let table = product_sheet(&sheets).ok_or_else(unusual)?;
    let path = sheet_path(name, bytes, table.sheet.as_deref().unwrap_or_default())?.ok_or_else(unusual)?;
    let part = part(name, bytes, &path)?;
    let xml = with_rows(&parse_xml(&part, WHAT)?, database, &rows::header(table)?).ok_or_else(unusual)?;
    with_part(bytes, &path, &xml).map_err(|error| Error::new(name, format!("the workbook cannot be rebuilt: {error}")))
}

fn part(name: &str, bytes: &[u8], path: &str) -> Result<TextFile, Error> {
    match side_members(name, bytes, |member| member.eq_ignore_ascii_case(path))?.first() {
        Some(member) => TextFile::decode(name, &member.content),
        None => Err(Error::new(name, format!("not a readable .xlsx workbook: it lacks {path}"))),
    }
}

fn sheet_path(name: &str, bytes: &[u8], sheet: &str) -> Result<Option<String>, Error> {
    let (book, links) = (part(name, bytes, "xl/workbook.xml")?, part(name, bytes, "xl/_rels/workbook.xml.rels")?);
    let (book, links) = (parse_xml(&book, WHAT)?, parse_xml(&links, WHAT)?);
    let entry = book.descendants().find(|node| is(*node, "sheet") && node.attribute("name") == Some(sheet));
    let id = entry.and_then(|entry| entry.attributes().find(|own| own.name() == "id")).map(|id| id.value());
    let link = links.descendants().find(|node| id.is_some() && node.attribute("Id") == id);
    let target = link.and_then(|link| link.attribute("Target"));
    Ok(target.map(|target| target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned)))
}

fn with_part(bytes: &[u8], path: &str, content: &str) -> zip::result::ZipResult<Vec<u8>> {
    let (mut old, mut new) = (ZipArchive::new(Cursor::new(bytes))?, ZipWriter::new(Cursor::new(Vec::new())));
    for place in 0..old.len() {
        let member = old.by_index_raw(place)?;
        if member.name_raw().eq_ignore_ascii_case(path.as_bytes()) {
            new.start_file(path, SimpleFileOptions::default().last_modified_time(zip::DateTime::default()))?;
            new.write_all(content.as_bytes())?;
        } else {
            new.raw_copy_file(member)?;
        }
    }
    Ok(new.finish()?.into_inner())
}
