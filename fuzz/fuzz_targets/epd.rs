//! Imports any bytes as declarations, and writes the products as JSON and CSV, which must read back.
#![no_main]

use ifcpass::epd::{Choices, Import};
use ifcpass::{CsvStyle, Database, Format, TextFile};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut import = Import::default();
    import.add_bytes("epd", bytes);
    // These let a damaged process find its flow, and a damaged flow its process.
    import.add_bytes("flow", include_bytes!("../../fixtures/epd/block/flows/block.xml"));
    import.add_bytes("process", include_bytes!("../../fixtures/epd/block/processes/block.xml"));
    let database = import.finish(&Choices::default(), None).unwrap().database;
    for format in [Format::Json, Format::Csv] {
        let mut written = Vec::new();
        database.write(format, CsvStyle::default(), &mut written).unwrap();
        let again = Database::parse(&TextFile::decode("written", &written).unwrap()).unwrap();
        assert_eq!(again.product_count(), database.product_count());
    }
});
