//! A program that uses all that dfb3110 added to the library. That it compiles is most of the test, so types are
//! spelt out and nothing here may change with the library.

use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::io;
use std::path::Path;
use std::str::FromStr;

use ifcpass::diff::{self, Diff, Gate, Input, Version};
use ifcpass::enrich::Enrichment;
use ifcpass::epd::{Choices, Import, Imported};
use ifcpass::ids::{self, Ids};
use ifcpass::{
    Converter, CsvStyle, Database, Date, Document, Error, Format, Gates, Logo, ModelFile, Options, OverlapMode,
    Passport, ReportLanguage, TextFile, WarningCode,
};

use super::{stored, stored_text};
use crate::model::assert_close;
use crate::released::library::{Outcome, assert_named, written};

fn model(name: &str) -> ModelFile {
    ModelFile::open(stored(name)).unwrap().remove(0)
}

fn converter(options: Options) -> Result<Converter, Error> {
    Converter::new(vec![Database::open(stored("imported.json"))?, Database::open(stored("rules.json"))?], options)
}

#[test]
fn the_enums_keep_their_values() {
    use WarningCode::*;
    assert_named(Format::ALL, Format::name, &[Format::Summary, Format::Lcax], "summary lcax");
    assert_eq!(Format::Lcax.extension(), "lcax.json");
    let formats = [diff::Format::Summary, diff::Format::Json, diff::Format::Html];
    assert_named(diff::Format::ALL, diff::Format::name, &formats, "summary json html");
    let modes = [OverlapMode::Models, OverlapMode::All, OverlapMode::Off];
    assert_named(OverlapMode::ALL, OverlapMode::name, &modes, "models all off");
    let languages = [ReportLanguage::English, ReportLanguage::Dutch, ReportLanguage::German];
    assert_named(ReportLanguage::ALL, ReportLanguage::name, &languages, "en nl de");
    #[rustfmt::skip]
    let codes = [
        DanglingReference, UnreadableValue, DuplicateInstance, MissingTrailer, SuspectEncoding, UnreadableUnit,
        MissingUnit, NoElements, UnknownClass, DuplicateGlobalId, SharedElement, AggregationCycle, SeveralParents,
        PlacementCycle, NegativeQuantity, InvalidMadasterValue, InvalidGtin, UnknownProduct, MassUnknown, PartialSum,
        BodyBeyondParts, ReinforcementTwice, DatabaseIgnored, SeveralMaterials, MaterialShares, LayerVolumeMismatch,
        UnknownClassificationCode, ConflictingClassification, UnknownPhase, BuildingShares, UnusedOption, OpenBody,
        UnmeasurableBody, OverlappingSolids, VolumeCorrected, AreaCorrected, VolumeBelowBody, ImplausibleVolume,
        MisleadingArea, LengthCorrected, WeightCorrected, MisleadingQuantity, LayerAssumed, VentilatedSolid,
        ImplausibleWeight, DuplicateBody, NearlyClosedBody, DrawnSolid, MostlyAir, NotBuildingMaterial, CarbonUnknown,
        ImplausibleFigure, ExpiredDeclaration, BiogenicCredit, FloorAreaInDoubt, ImplausibleTotal,
        DoubtfulLinesDominate, ModelsApart, ModelsAlignmentAssumed, OverlapUnchecked,
    ];
    assert_named(WarningCode::ALL, WarningCode::name, &codes, &stored_text("warning_codes.txt"));
    assert_eq!(<(OverlapMode, ReportLanguage)>::default(), (OverlapMode::Models, ReportLanguage::English));
}

fn options() -> Result<Options, Box<dyn StdError>> {
    let mut document = Document::default();
    let text = |text: &str| Some(String::from(text));
    (document.title, document.client, document.address) = (text("A title"), text("A client"), text("An address"));
    (document.author, document.date) = (text("An author"), text("Spring 2027"));
    let logo: Result<Logo, Error> = Logo::open(stored("logo.svg"));
    (document.logo, document.language) = (Some(logo?), ReportLanguage::German);

    let mut options = Options::default();
    assert!(options.estimates && !options.view && options.valid_on.is_none() && options.study_period_years == 50.0);
    options.rules.phase_properties = vec![String::from("Own.Stage")];
    (options.estimates, options.study_period_years, options.view) = (false, 100.0_f64, true);
    options.valid_on = Some("2027-03-31".parse::<Date>()?);
    (options.overlaps, options.document) = (OverlapMode::All, document);
    Ok(options)
}

#[test]
fn a_passport_is_made_with_the_new_options() -> Outcome {
    let converter = converter(options()?)?;
    let passport: Passport =
        converter.combine(vec![converter.read(&model("house.ifc"))?, converter.read(&model("frame.ifc"))?]);
    let write = |format| written(|out| passport.write(format, CsvStyle::default(), out));
    let page = write(Format::Html);
    for part in ["A title", "A client", "An address", "An author", "Spring 2027", r#"lang="de""#, "view-data"] {
        assert!(page.contains(part), "{part}");
    }
    assert_eq!(serde_json::from_str::<serde_json::Value>(&write(Format::Lcax))?["referenceStudyPeriod"], 100);
    // The column is 0.5 m by 0.2 m, and stands in the wall for 3 m.
    assert_close(&serde_json::from_str::<serde_json::Value>(&write(Format::Json))?["overlaps"]["volume_m3"], 0.3);
    assert!(passport.warnings().iter().any(|warning| warning.code() == WarningCode::ExpiredDeclaration));
    assert_eq!(passport.closest_name("cassette"), Some("Cassette wall"));

    let mut gates = Gates::default();
    gates.min_known_carbon = Some(1.0_f64);
    assert!(!gates.is_empty() && !gates.shortfalls(&passport).is_empty());

    let ids = Ids::builtin();
    let mut report = ids::Report::new(&ids);
    report.check(&model("house.ifc"))?;
    assert!(written(|out| report.write(ids::Format::Html, out)).contains("</html>"));
    Ok(())
}

#[test]
fn two_versions_are_compared() -> Outcome {
    let converter = converter(Options::default())?;
    let version = |input: Input| -> Result<Version, Error> {
        match input {
            Input::Report(version) => Ok(version),
            Input::Models(files) => {
                let files: Vec<ModelFile> = files;
                Version::of("model", &converter.convert(&files[0])?)
            }
        }
    };
    let passport = converter.convert(&model("house.ifc"))?;
    let report = written(|out| passport.write(Format::Json, CsvStyle::default(), out));
    let (old, new) = (version(Input::read("old", report.as_bytes())?)?, version(Input::open(stored("revised.ifc"))?)?);
    let diff: Diff<'_> = Diff::new(&old, &new);
    assert_eq!(diff.warnings().collect::<Vec<String>>(), [""; 0]);
    for format in [diff::Format::Summary, diff::Format::Json, diff::Format::Html] {
        assert!(written(|out| diff.write(format, out)).contains("Block wall"));
    }
    // 1 m³ more of blocks at 200 kg CO₂e, and 0.1 m³ less of timber at -650, make 265.
    let (tight, loose): (Gate, Gate) = ("264kg".parse()?, "266kg".parse()?);
    let shortfalls: [Option<String>; 2] = [tight.shortfall(&diff), tight.with_estimates().shortfall(&diff)];
    assert!(shortfalls.iter().all(Option::is_some) && loose.shortfall(&diff).is_none());
    Ok(())
}

#[test]
fn a_model_is_enriched() -> Outcome {
    let file = model("house.ifc");
    let enrichment: Enrichment<'_> = Enrichment::new(&converter(Options::default())?, &file)?;
    let (summary, warnings): (&str, &[String]) = (enrichment.summary(), enrichment.warnings());
    assert!(summary.contains("of 8 elements") && warnings.is_empty(), "{summary} {warnings:?}");
    let copy = written(|out| enrichment.write(out));
    for name in ["Volume", "Area", "Length", "EnvelopeVolume", "MaterialOrProductName", "MaterialOrProductId"] {
        assert!(copy.contains(&format!("IFCPROPERTYSINGLEVALUE('{name}','ifcpass: ")), "{name}");
    }
    Ok(())
}

#[test]
fn declarations_are_imported_and_added_to_a_database() -> Outcome {
    let mut import = Import::default();
    import.add_path(&stored("epd/timber.json"), None::<&Path>);
    import.add_bytes("note.json", b"no declaration");
    let mut choices = Choices::default();
    (choices.scenarios, choices.materials) = (vec![String::from("reused")], vec![String::from("Glulam")]);
    choices.valid_on = Some(Date::today());
    let own = Database::open(stored("own.json"))?;
    let Imported { database, descriptions, warnings, failures, .. } = import.finish(&choices, Some(&own))?;
    let (descriptions, warnings, failures): (Vec<String>, Vec<String>, Vec<Error>) = (descriptions, warnings, failures);
    assert!(descriptions[0].contains("reused") && warnings.iter().any(|warning| warning.contains("2024-12-31")));
    assert_eq!(failures.iter().map(Error::file).collect::<Vec<_>>(), ["note.json"]);

    let appended: Vec<u8> = database.appended_to(stored("own.json"), CsvStyle::default())?;
    let text = TextFile::decode("own.json", &appended)?;
    assert_eq!(text.doubt(), None::<Error>);
    assert_eq!(Database::parse(&text)?.product_count(), own.product_count() + 1);
    let findings = |day: &str| -> Vec<Error> { database.check_beside(&[Database::default()], day.parse().ok()) };
    assert_eq!(findings("2025-01-01").len(), findings("2024-12-31").len() + 1);
    Ok(())
}

#[test]
fn drafts_dates_and_errors_have_their_parts() -> Outcome {
    let mut draft = Database::open(stored("draft.json"))?;
    assert_eq!(draft.unfilled_count(), 2_usize);
    draft.keep_apart_from(&Database::open(stored("draft.csv"))?);
    assert_eq!(draft.product_count(), 0);

    let (day, year): (Date, Date) = ("2027-03-31".parse()?, "2027".parse()?);
    assert!(day < year && year.to_string() == "2027-12-31");

    let faulty = Database::parse(&TextFile::decode("rules.csv", b"rule,value\none,1\ntwo,2\n")?)?;
    let error: Error = Converter::new(vec![faulty], Options::default()).err().unwrap();
    let further: &[Error] = error.further();
    assert_eq!((error.line(), further.iter().map(Error::line).collect()), (Some(2), vec![Some(3)]));
    Ok(())
}

/// A hidden item still compiles, but is gone from the documentation and from the promise.
#[test]
fn nothing_of_the_library_is_hidden() -> io::Result<()> {
    for entry in walkdir::WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        let path = entry?.into_path();
        if path.extension().is_some_and(|extension| extension == "rs") {
            // This one serves the command line, and was hidden when it was released.
            let source = std::fs::read_to_string(&path)?.replace("#[doc(hidden)]\npub use input::closest;", "");
            assert!(!source.contains("doc(hidden)"), "{}", path.display());
        }
    }
    Ok(())
}

/// A type that loses a trait breaks a program as surely as one that loses a method.
const _: fn() = || {
    fn shared<T: Send + Sync + Unpin>() {}
    fn plain<T: Clone + Debug + Send + Sync>() {}
    fn parsed<T: Copy + Debug + FromStr<Err = String> + Send + Sync>() {}
    fn ordered<T: Ord + Display>() {}
    fn started<T: Default + Debug>() {}
    fn read<T: Debug + serde::de::DeserializeOwned>() {}
    shared::<(Version, Input, Diff<'_>, Enrichment<'_>, Import, Imported)>();
    plain::<(Document, Logo, Choices)>();
    parsed::<Date>();
    parsed::<Gate>();
    ordered::<Date>();
    started::<Imported>();
    read::<Version>();
};
