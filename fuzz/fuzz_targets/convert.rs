//! The whole conversion, with geometry, estimates, overlaps and the view.
#![no_main]

use std::sync::LazyLock;

use ifcpass::{Converter, CsvStyle, Database, Format, ModelFile, Options, OverlapMode};

static CONVERTER: LazyLock<Converter> = LazyLock::new(|| {
    // The fuzzer stops at any panic, but one in the kernel is caught and costs only a body.
    let stop = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|place| place.file().contains("ifc-lite-")) {
            stop(panic);
        }
    }));
    let mut options = Options::default();
    (options.overlaps, options.view) = (OverlapMode::All, true);
    Converter::new(vec![Database::builtin()], options).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for file in ModelFile::read("model", bytes).unwrap_or_default() {
        let Ok(passport) = CONVERTER.convert(&file) else { continue };
        assert!(
            [passport.mass_kg(), passport.gwp_kg_co2e()]
                .into_iter()
                .flatten()
                .all(|total| total.is_finite() && total >= 0.0)
        );
        for format in [Format::Json, Format::Csv, Format::Html, Format::Summary, Format::Lcax] {
            passport.write(format, CsvStyle::default(), &mut std::io::sink()).unwrap();
        }
    }
});
