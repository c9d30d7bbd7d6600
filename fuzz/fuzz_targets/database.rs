//! Reads any bytes as a database, checks it, and writes it as JSON, which must read back.
#![no_main]

use ifcpass::{CsvStyle, Database, Format, TextFile};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(database) = TextFile::decode("db", bytes).and_then(|file| Database::parse(&file)) else { return };
    database.check();
    let mut written = Vec::new();
    database.write(Format::Json, CsvStyle::default(), &mut written).unwrap();
    let again = Database::parse(&TextFile::decode("written", &written).unwrap()).unwrap();
    assert_eq!(again.product_count(), database.product_count());
});
