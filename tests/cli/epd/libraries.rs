//! Archives that are larger than any one file may be.

use std::io::{Cursor, Write};

use serde_json::json;
use zip::write::SimpleFileOptions;

use super::{import, open_epd};
use crate::harness::{Scratch, zipped};

#[test]
fn the_limit_for_one_file_holds_for_each_member_and_not_for_their_sum() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for number in 0..33 {
        let mut epd = open_epd(json!({"EF 3.1": {"gwp": {"A1A2A3": {"mean": number}}}}));
        epd["id"] = format!("epd-{number}").into();
        // The quickest packing is far from a bomb's.
        archive.start_file(format!("{number}.json"), SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all((epd.to_string() + &" ".repeat(8 << 20)).as_bytes()).unwrap();
    }
    let database = import(Scratch::new().write("all.zip", archive.finish().unwrap().into_inner()), &["all.zip"]).json();
    assert_eq!(database["products"].as_array().unwrap().len(), 33);
}

#[test]
fn a_bomb_is_refused_before_it_is_unpacked() {
    // The sizes that the archive's directory gives for each member.
    let declaring = |members: &[(&str, &[u8])], packed: u32, size: u32| {
        let mut bytes = zipped(members);
        let entries: Vec<usize> = memchr::memmem::find_iter(&bytes, b"PK\x01\x02").collect();
        for entry in entries {
            bytes[entry + 20..entry + 28].copy_from_slice(&[packed.to_le_bytes(), size.to_le_bytes()].concat());
        }
        bytes
    };
    let two = [("a.xml", b"<a/>".as_slice()), ("b.xml", b"<a/>")];
    for bomb in [declaring(&two, 6, 200 << 20), declaring(&two, 100 << 20, 200 << 20)] {
        import(Scratch::new().write("a.zip", bomb), &["a.zip"]).assert_refused(&["a.zip", "500 times its packed size"]);
    }
}
