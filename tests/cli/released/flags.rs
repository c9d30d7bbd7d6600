//! Flags and warning codes.

use std::collections::{BTreeMap, BTreeSet};

use super::stored_text;
use crate::harness::Scratch;

/// The lines of this file in each release.
fn lines_of(name: &str) -> BTreeSet<String> {
    let text = stored_text(name) + &stored_text(&format!("dfb3110/{name}"));
    text.lines().map(str::to_owned).collect()
}

/// Arguments are checked in order, so `--help` is reached only if those before it are good.
fn is_accepted(scratch: &Scratch, command: &str, argument: &str) -> bool {
    let arguments: Vec<&str> = command.split(' ').chain([argument, "--help"]).collect();
    scratch.run(&arguments).code == 0
}

#[test]
fn every_flag_is_still_there_and_takes_its_values() {
    let scratch = Scratch::new();
    assert!(!is_accepted(&scratch, "convert", "--no-such-flag") && !is_accepted(&scratch, "convert", "--geometry=on"));
    for row in lines_of("flags.tsv") {
        let cells: Vec<&str> = row.split('\t').collect();
        for flag in cells[1].split(' ') {
            let arguments = match cells.get(2) {
                Some(values) => values.split(' ').map(|value| format!("{flag}={value}")).collect(),
                None => vec![flag.to_owned()],
            };
            for argument in arguments {
                assert!(is_accepted(&scratch, cells[0], &argument), "{} {argument}", cells[0]);
            }
        }
    }
}

#[test]
fn no_subcommand_or_flag_is_hidden_from_the_help() {
    let (scratch, mut pages) = (Scratch::new(), BTreeMap::new());
    let mut lists = |command: &[&str], name: &str| {
        let help = || scratch.run(&[command, &["--help"]].concat()).stdout;
        let page: &String = pages.entry(command.join(" ")).or_insert_with(help);
        // An entry starts within six columns, and the text that describes one is indented further.
        let mut entries = page.lines().filter(|line| line.starts_with("  ") && !line.starts_with("       "));
        entries.any(|line| line.split_whitespace().find(|word| !word.ends_with(',')) == Some(name))
    };
    for row in lines_of("flags.tsv") {
        let cells: Vec<Vec<&str>> = row.split('\t').map(|cell| cell.split(' ').collect()).collect();
        let (command, flag) = (&cells[0], cells[1][0]);
        assert!(lists(command, flag), "{command:?} {flag}");
        assert!((0..command.len()).all(|depth| lists(&command[..depth], command[depth])), "{command:?}");
    }
}

#[test]
fn every_warning_code_keeps_its_name() {
    for code in lines_of("warning_codes.txt") {
        assert_eq!(code.parse().map(ifcpass::WarningCode::name), Ok(code.as_str()));
    }
}
