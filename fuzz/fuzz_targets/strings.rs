//! Decodes any bytes as a string, with and without a code page. The record after it must survive.
#![no_main]

use ifcpass::ModelFile;
use ifcpass::extract::{Extract, Format, Selection};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let doubled = bytes.split(|byte| *byte == b'\'').collect::<Vec<_>>().join(b"''".as_slice());
    let start = b"ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCMATERIAL('";
    let model = [start.as_slice(), &doubled, b"',$,$);\n#2=IFCMATERIAL('after',$,$);ENDSEC;END-ISO-10303-21;"].concat();
    let files = ModelFile::read("model", model.as_slice()).unwrap();
    for encoding in [None, "shift_jis".parse().ok()] {
        let mut json = Vec::new();
        Extract::with_encoding(&files[0], &Selection::default(), encoding)
            .unwrap()
            .write(Format::Json, &mut json)
            .unwrap();
        assert!(String::from_utf8(json).unwrap().contains("\"after\""));
    }
});
