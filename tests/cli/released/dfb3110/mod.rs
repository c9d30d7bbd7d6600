//! What the second release added. Figures are asserted only where they follow by arithmetic from the stored inputs,
//! so none rests on the built-in products or rules.

mod files;
mod library;
mod reports;

use std::path::PathBuf;

use serde_json::Value;

use crate::harness::Scratch;

fn stored(name: &str) -> PathBuf {
    super::stored("dfb3110").join(name)
}

fn stored_text(name: &str) -> String {
    std::fs::read_to_string(stored(name)).unwrap()
}

fn stored_json(name: &str) -> Value {
    serde_json::from_str(&stored_text(name)).unwrap()
}

fn scratch() -> Scratch {
    super::scratch_of("dfb3110")
}

fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}
