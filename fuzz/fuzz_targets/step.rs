//! Indexes any bytes, decodes every value, and writes the model again, which must then parse.
#![no_main]

use ifcpass::ModelFile;
use ifcpass::extract::{Extract, Format, Selection};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for file in ModelFile::read("model", bytes).unwrap_or_default() {
        let Ok(whole) = Extract::new(&file, &Selection::default()) else { continue };
        whole.write(Format::Json, &mut std::io::sink()).unwrap();
        let mut written = Vec::new();
        whole.write(Format::Ifc, &mut written).unwrap();
        let again = ModelFile::read("written", written.as_slice()).unwrap();
        assert_eq!(Extract::new(&again[0], &Selection::default()).unwrap().instances(), whole.instances());
    }
});
