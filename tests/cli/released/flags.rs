//! Flags and warning codes.

use super::stored_text;
use crate::harness::Scratch;

/// Arguments are checked in order, so `--help` is reached only if those before it are good.
fn is_accepted(scratch: &Scratch, command: &str, argument: &str) -> bool {
    let arguments: Vec<&str> = command.split(' ').chain([argument, "--help"]).collect();
    scratch.run(&arguments).code == 0
}

#[test]
fn every_flag_is_still_there_and_takes_its_values() {
    let scratch = Scratch::new();
    assert!(!is_accepted(&scratch, "convert", "--no-such-flag") && !is_accepted(&scratch, "convert", "--geometry=on"));
    for row in stored_text("flags.tsv").lines() {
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
fn every_warning_code_keeps_its_name() {
    for code in stored_text("warning_codes.txt").lines() {
        assert_eq!(code.parse().map(ifcpass::WarningCode::name), Ok(code));
    }
}
