//! Finding the declarations in files, folders and archives. A file is known by its content.

use std::io::{Cursor, Read, Seek};
use std::path::Path;

use walkdir::WalkDir;

use super::declaration::Declaration;
use super::ilcd_xml::{Datasets, Process};
use super::{ilcd_json, json_list, oekobaudat, open_epd};
use crate::database::Database;
use crate::database::syntax::json_error;
use crate::error::Error;
use crate::input::{TextFile, for_each_member, is_archive, open_archive, parse_xml, read_side_file};
use crate::limits;

const FORMATS: &str = "ILCD+EPD (zip, XML or JSON), openEPD or the CSV of Ökobaudat";
/// In a folder or an archive, other files are passed over.
const EXTENSIONS: [&str; 4] = [".xml", ".json", ".csv", ".zip"];
/// The folders of ILCD that hold nothing that we need.
const OTHER_FOLDERS: [&str; 5] = ["external_docs", "contacts", "sources", "lciamethods", "__macosx"];

/// What has been read so far.
#[derive(Default)]
pub struct Shelf {
    found: Vec<Found>,
    /// Those of all loose files. An archive has its own.
    datasets: Datasets,
    /// The first loose file that only serves a process.
    first_dataset: Option<String>,
    failures: Vec<Error>,
}

/// All that was read.
pub struct Stock {
    /// In the order of their files.
    pub declarations: Vec<Declaration>,
    pub failures: Vec<Error>,
}

enum Found {
    Whole(Declaration),
    Waiting(Process),
}

/// How a file came to be read.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    Named,
    InFolder,
    InArchive,
}

impl Shelf {
    pub fn add_path(&mut self, path: &Path, output: Option<&Path>) {
        if !path.is_dir() {
            return self.add_file(path, Way::Named);
        }
        let (output, before) = (output.and_then(|output| output.canonicalize().ok()), self.size());
        for entry in WalkDir::new(path).sort_by_file_name() {
            match entry {
                Ok(entry) => {
                    let file = entry.path();
                    let is_output = output.is_some() && file.canonicalize().ok() == output;
                    if is_wanted(&file.strip_prefix(path).unwrap_or(file).to_string_lossy())
                        && file.is_file()
                        && !is_output
                    {
                        self.add_file(file, Way::InFolder);
                    }
                }
                Err(error) => self.failures.push(Error::new(path.display(), format!("cannot be searched: {error}"))),
            }
        }
        // A folder of flows serves the processes in another.
        if self.size() == before && self.first_dataset.is_none() {
            self.failures.push(Error::new(path.display(), format!("the folder holds no declaration in {FORMATS}")));
        }
    }

    pub fn add_named(&mut self, name: &str, bytes: &[u8]) {
        self.add(name, bytes.to_vec(), Way::Named);
    }

    /// Gives each process its flow, which may have been in any of the files.
    pub fn into_stock(mut self) -> Stock {
        if let Some(file) = self.first_dataset.as_ref().filter(|_| self.size() == 0) {
            self.failures.push(Error::new(file, "this dataset is no declaration; name the process that uses it too"));
        }
        let mut declarations = Vec::new();
        for found in self.found {
            match found {
                Found::Whole(declaration) => declarations.push(declaration),
                Found::Waiting(process) => {
                    let file = process.declaration.file.clone();
                    match process.declare(&self.datasets) {
                        Ok(declaration) => declarations.push(declaration),
                        Err(cause) => self.failures.push(Error::new(file, cause)),
                    }
                }
            }
        }
        Stock { declarations, failures: self.failures }
    }

    fn size(&self) -> usize {
        self.found.len() + self.failures.len()
    }

    fn add_file(&mut self, path: &Path, way: Way) {
        let name = path.display().to_string();
        let outcome = match open_archive(path) {
            Some(archive) => self.add_archive(&name, archive),
            None => read_side_file(path).map(|bytes| self.add(&name, bytes, way)),
        };
        self.failures.extend(outcome.err());
    }

    fn add(&mut self, name: &str, bytes: Vec<u8>, way: Way) {
        let outcome = match is_archive(&bytes) {
            true if way == Way::InArchive => {
                Err(Error::new(name, "an archive within an archive is not read; unpack it first"))
            }
            true => self.add_archive(name, Cursor::new(bytes)),
            false if bytes.starts_with(b"%PDF") => {
                Err(Error::new(name, format!("a PDF cannot be read; download the declaration in {FORMATS}")))
            }
            false => TextFile::of_bytes(name.to_owned(), bytes).and_then(|file| self.add_text(&file, way)),
        };
        self.failures.extend(outcome.err());
    }

    fn add_archive(&mut self, name: &str, archive: impl Read + Seek) -> Result<(), Error> {
        let mut inner = Self::default();
        for_each_member(name, archive, is_wanted, |member| {
            inner.add(&format!("{name}/{}", member.name), member.content, Way::InArchive);
            if inner.size() > limits::DECLARATIONS {
                let cause = format!("the archive holds more declarations than the limit of {}", limits::DECLARATIONS);
                return Err(Error::new(name, cause));
            }
            Ok(())
        })?;
        if inner.size() == 0 {
            return Err(Error::new(name, format!("the archive holds no declaration in {FORMATS}")));
        }
        let Stock { declarations, failures } = inner.into_stock();
        self.found.extend(declarations.into_iter().map(Found::Whole));
        self.failures.extend(failures);
        Ok(())
    }

    fn add_text(&mut self, file: &TextFile, way: Way) -> Result<(), Error> {
        if file.text().trim_start().starts_with('<') {
            self.add_xml(file, way)
        } else if Database::is_json(file) {
            self.add_json(file)
        } else {
            self.add_table(file)
        }
    }

    fn add_xml(&mut self, file: &TextFile, way: Way) -> Result<(), Error> {
        let document = parse_xml(file, "an EPD")?;
        let (root, name) = (document.root_element(), document.root_element().tag_name().name());
        if name == "processDataSet" {
            let mut process = Process::read(root).map_err(|cause| Error::new(file.name(), cause))?;
            process.declaration.set_file(file);
            self.found.push(Found::Waiting(process));
        } else if self.datasets.add(root) || name.ends_with("DataSet") {
            self.first_dataset.get_or_insert_with(|| file.name().to_owned());
        } else if way == Way::Named {
            return Err(Error::new(file.name(), format!("this XML is no ILCD dataset: its root is <{name}>")));
        }
        Ok(())
    }

    /// One declaration, a list of them, or a list as the `payload` of an answer from the openEPD API.
    fn add_json(&mut self, file: &TextFile) -> Result<(), Error> {
        let (mut documents, mut is_known) = (Vec::new(), false);
        let listed = json_list::for_each(file.text(), |document| {
            let is_ilcd = ilcd_json::is_one(document);
            is_known |= is_ilcd || open_epd::is_one(document);
            documents.push(if is_ilcd { ilcd_json::read(document) } else { open_epd::read(document) });
        });
        match listed {
            Err(error) if !error.is_data() => return Err(json_error(file, &error)),
            Ok(()) if is_known => {}
            _ => return Err(Error::new(file.name(), format!("this JSON is no declaration in {FORMATS}"))),
        }
        let is_alone = documents.len() == 1;
        for (read, place) in documents.into_iter().zip(1..) {
            match read {
                Ok(declaration) => self.add_whole(file, declaration),
                Err(cause) if is_alone => return Err(Error::new(file.name(), cause)),
                Err(cause) => self.failures.push(Error::new(file.name(), format!("declaration {place}: {cause}"))),
            }
        }
        Ok(())
    }

    fn add_table(&mut self, file: &TextFile) -> Result<(), Error> {
        let datasets = oekobaudat::read(file)?
            .ok_or_else(|| Error::new(file.name(), format!("this is no declaration in {FORMATS}")))?;
        let empty = datasets.declarations.is_empty().then(|| Error::new(file.name(), "the table holds no dataset"));
        datasets.declarations.into_iter().for_each(|declaration| self.add_whole(file, declaration));
        datasets.truncation.or(empty).map_or(Ok(()), Err)
    }

    fn add_whole(&mut self, file: &TextFile, mut declaration: Declaration) {
        declaration.set_file(file);
        self.found.push(Found::Whole(declaration));
    }
}

/// `path` is within a folder or an archive. Names that start with a dot are a system's own.
fn is_wanted(path: &str) -> bool {
    let lower = path.to_ascii_lowercase();
    let is_other = |part: &str| OTHER_FOLDERS.contains(&part) || (part.starts_with('.') && part != ".");
    EXTENSIONS.iter().any(|extension| lower.ends_with(extension)) && !lower.split(['/', '\\']).any(is_other)
}
