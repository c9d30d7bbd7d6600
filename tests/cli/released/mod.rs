//! The two promises: what was written against version 0.1.0 keeps working, and what it stored opens whole.
//! The files are in `tests/released/`.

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

/// A scratch folder with a copy of every stored file.
fn scratch() -> Scratch {
    let scratch = Scratch::new();
    for entry in std::fs::read_dir(stored("")).unwrap().map(Result::unwrap) {
        scratch.write(entry.file_name().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
    }
    scratch
}
