//! Outputs that must not destroy a file.

use std::fs::{self, File, OpenOptions};

use super::walls;
use crate::harness::Scratch;

fn scratch() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("model.ifc", walls(&["a"])).write("log", "earlier\n");
    scratch
}

fn appending(scratch: &Scratch, name: &str) -> File {
    OpenOptions::new().append(true).open(scratch.path(name)).unwrap()
}

#[test]
#[cfg(unix)]
fn a_stream_that_is_named_as_a_file_is_appended_to() {
    for stream in ["/dev/stdout", "/dev/fd/1", "/dev/stderr"] {
        let scratch = scratch();
        let mut command = scratch.command(&["convert", "model.ifc", "--format", "csv", "-o", stream]);
        command.stdout(appending(&scratch, "log")).stderr(appending(&scratch, "log"));
        assert!(command.status().unwrap().success());
        assert!(scratch.read("log").starts_with("earlier\n") && scratch.read("log").contains("global_id"), "{stream}");
    }
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let scratch = scratch();
    let mut permissions = fs::metadata(scratch.path("log")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(scratch.path("log"), permissions).unwrap();
    scratch.run(&["convert", "model.ifc", "--format", "json", "-o", "log"]).assert_refused(&["log", "read-only"]);
    assert_eq!(scratch.read("log"), "earlier\n");
}

#[test]
fn an_input_is_spared_when_the_shell_redirects_it() {
    let scratch = scratch();
    let mut from_it = scratch.command(&["extract", "-", "-o", "model.ifc"]);
    from_it.stdin(File::open(scratch.path("model.ifc")).unwrap());
    let mut onto_it = scratch.command(&["convert", "model.ifc"]);
    onto_it.stdout(appending(&scratch, "model.ifc"));
    for mut command in [from_it, onto_it] {
        let output = command.output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("model.ifc: the output would overwrite"));
        assert_eq!(scratch.read("model.ifc"), walls(&["a"]));
    }
}

#[test]
fn a_model_is_spared_in_a_folder_that_is_compared_and_under_a_reports_name() {
    for (model, arguments) in [
        ("old/a.ifc", "diff old model.ifc --format json -o old/a.ifc"),
        ("a.txt", "convert a.txt --out-dir . --format summary"),
        ("portfolio.csv", "convert portfolio.csv --out-dir ."),
    ] {
        let scratch = scratch();
        scratch
            .write(model, walls(&["a"]))
            .run(&arguments.split(' ').collect::<Vec<_>>())
            .assert_refused(&["overwrite"]);
        assert_eq!(scratch.read(model), walls(&["a"]), "{arguments}");
    }
}
