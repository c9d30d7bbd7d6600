//! The two promises: what was written against a release keeps working, and what it stored opens whole.
//! The files of e98ad53 are in `tests/released/`, and those of a later release in a folder of its name.

mod dfb3110;
mod files;
mod flags;
mod library;
mod reports;

use std::path::{Path, PathBuf};

use crate::harness::Scratch;

fn stored(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(name)
}

fn stored_text(name: &str) -> String {
    std::fs::read_to_string(stored(name)).unwrap()
}

/// A scratch folder with a copy of every file of the first release.
fn scratch() -> Scratch {
    scratch_of("")
}

/// A scratch folder with a copy of the files in a stored folder, without those of the folders in it.
fn scratch_of(folder: &str) -> Scratch {
    let scratch = Scratch::new();
    let entries = std::fs::read_dir(stored(folder)).unwrap().map(Result::unwrap);
    for entry in entries.filter(|entry| entry.path().is_file()) {
        scratch.write(entry.file_name().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
    }
    scratch
}
