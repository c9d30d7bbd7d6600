//! Reads any bytes as an IDS, and checks the example building against it.
#![no_main]

use std::sync::LazyLock;

use ifcpass::ids::{Format, Ids, Report};
use ifcpass::{ModelFile, TextFile};

static MODEL: LazyLock<Vec<ModelFile>> =
    LazyLock::new(|| ModelFile::read("model", include_bytes!("../../fixtures/building.ifc").as_slice()).unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(ids) = TextFile::decode("ids", bytes).and_then(|file| Ids::read(&file)) else { return };
    let mut report = Report::new(&ids);
    report.check(&MODEL[0]).unwrap();
    for format in [Format::Summary, Format::Json, Format::Junit] {
        report.write(format, &mut std::io::sink()).unwrap();
    }
});
