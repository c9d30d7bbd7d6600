//! Adding products to a workbook. One sheet's XML gets rows, and its ranges grow; every other part is copied as it is.

use std::io::{Cursor, Write};

use roxmltree::{Document, Node};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::rows;
use super::worksheet::with_rows;
use super::xml::named;
use crate::database::{Database, product_sheet};
use crate::error::Error;
use crate::input::{Table, TextFile, parse_xml, side_members};

const WHAT: &str = "a workbook";
const BOOK: &str = "xl/workbook.xml";

pub fn append(database: &Database, name: &str, bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let (package, sheets) = (Package { name, bytes }, Table::from_workbook(name, bytes)?);
    let unusual = || Error::new(name, "it has no sheet of products to add to; choose another file");
    let table = product_sheet(&sheets).ok_or_else(unusual)?;
    let (title, header) = (table.sheet.as_deref().unwrap_or_default(), rows::header(table)?);
    let book = package.part(BOOK)?;
    let book = parse_xml(&book, WHAT)?;
    let mut entries = named(&book, "sheet").enumerate();
    let (place, entry) = entries.find(|(_, entry)| entry.attribute("name") == Some(title)).ok_or_else(unusual)?;
    let path = package.linked(BOOK, entry)?;
    let sheet = package.part(&path)?;
    let sheet = parse_xml(&sheet, WHAT)?;
    let list_paths: Vec<String> =
        named(&sheet, "tablePart").map(|link| package.linked(&path, link)).collect::<Result<_, _>>()?;
    let lists: Vec<TextFile> = list_paths.iter().map(|path| package.part(path)).collect::<Result<_, _>>()?;
    let lists: Vec<Document<'_>> = lists.iter().map(|list| parse_xml(list, WHAT)).collect::<Result<_, _>>()?;

    let (xml, growth) = with_rows(&sheet, &lists, table, &header, database).map_err(|cause| {
        Error::new(name, format!("nothing can be added to the sheet '{title}', and the file is left as it is: {cause}"))
    })?;
    let mut changed = vec![(path, xml)];
    changed.extend(growth.in_workbook(&book, place).map(|xml| (BOOK.to_owned(), xml)));
    changed.extend(list_paths.into_iter().zip(&lists).filter_map(|(path, list)| Some((path, growth.in_table(list)?))));
    package.with_parts(&changed).map_err(|error| Error::new(name, format!("the workbook cannot be rebuilt: {error}")))
}

/// A workbook as the archive of parts that it is.
struct Package<'b> {
    name: &'b str,
    bytes: &'b [u8],
}

impl Package<'_> {
    fn lacks(&self, what: &str) -> Error {
        Error::new(self.name, format!("not a readable .xlsx workbook: it lacks {what}"))
    }

    fn part(&self, path: &str) -> Result<TextFile, Error> {
        let member = side_members(self.name, self.bytes, |member| member.eq_ignore_ascii_case(path))?.pop();
        TextFile::of_bytes(self.name.to_owned(), member.ok_or_else(|| self.lacks(path))?.content)
    }

    /// The path of the part that an element of the part `from` refers to.
    fn linked(&self, from: &str, element: Node<'_, '_>) -> Result<String, Error> {
        let (folder, file) = from.rsplit_once('/').unwrap_or(("", from));
        let links = self.part(&format!("{folder}/_rels/{file}.rels"))?;
        let links = parse_xml(&links, WHAT)?;
        let id = element.attributes().find(|own| own.name() == "id").map_or("", |id| id.value());
        let target =
            links.descendants().find(|link| link.attribute("Id") == Some(id)).and_then(|link| link.attribute("Target"));
        let target = target.ok_or_else(|| self.lacks(&format!("the link '{id}' of {from}")))?;
        let mut steps: Vec<&str> = folder.split('/').collect();
        for step in target.split('/') {
            match step {
                "" => steps.clear(),
                "." => {}
                ".." => drop(steps.pop()),
                name => steps.push(name),
            }
        }
        Ok(steps.join("/"))
    }

    /// With these paths and contents in place of its own.
    fn with_parts(&self, parts: &[(String, String)]) -> zip::result::ZipResult<Vec<u8>> {
        let (mut old, mut new) = (ZipArchive::new(Cursor::new(self.bytes))?, ZipWriter::new(Cursor::new(Vec::new())));
        for place in 0..old.len() {
            let member = old.by_index_raw(place)?;
            match parts.iter().find(|(path, _)| member.name_raw().eq_ignore_ascii_case(path.as_bytes())) {
                Some((path, content)) => {
                    new.start_file(path, SimpleFileOptions::default().last_modified_time(zip::DateTime::default()))?;
                    new.write_all(content.as_bytes())?;
                }
                None => new.raw_copy_file(member)?,
            }
        }
        Ok(new.finish()?.into_inner())
    }
}
