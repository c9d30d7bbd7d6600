//! A program that uses all of the library of version 0.1.0. That it compiles is most of the test, so types are
//! spelt out and nothing here may change with the library.

use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io::{self, Write};
use std::str::FromStr;

use ifcpass::extract::{self, Extract, Selection};
use ifcpass::ids::{self, Ids, MaterialFilter};
use ifcpass::{
    BuildingProperty, ClassificationList, ClassificationSystem, Converter, CsvStyle, Database, Error, Exclusion,
    Format, GateBasis, Gates, GeometryMode, MatchOrder, Matching, ModelFile, Options, Passport, Phase, PhaseAlias,
    Portfolio, Reading, Rules, Status, TextEncoding, TextFile, Warning, WarningCode, printable,
};

use super::{stored, stored_text};
use crate::harness::Scratch;

pub type Outcome = Result<(), Box<dyn StdError>>;

pub fn written(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8_lossy(&bytes).into_owned()
}

fn model() -> ModelFile {
    let models: Result<Vec<ModelFile>, Error> = ModelFile::open(stored("building.ifc"));
    models.unwrap().remove(0)
}

/// Each value must keep its name, and its place among the others in `ALL` and in order.
#[track_caller]
pub fn assert_named<T>(all: &'static [T], name: fn(T) -> &'static str, values: &[T], names: &str)
where
    T: Copy + Debug + Display + Ord + Hash + FromStr<Err = String> + serde::Serialize + Send + Sync,
{
    assert_eq!(values.iter().map(|value| name(*value)).collect::<Vec<_>>(), Vec::from_iter(names.split_whitespace()));
    assert!(values.is_sorted() && values.iter().all(|value| all.contains(value) && name(*value).parse() == Ok(*value)));
}

#[test]
fn the_enums_keep_their_values() {
    use {ClassificationSystem as System, WarningCode::*};
    assert_named(
        Format::ALL,
        Format::name,
        &[Format::Json, Format::Csv, Format::Xlsx, Format::Html, Format::Summary],
        "json csv xlsx html summary",
    );
    assert_named(Phase::ALL, Phase::name, &[Phase::Demolition, Phase::Casco, Phase::New], "demolition casco new");
    assert_named(Status::ALL, Status::name, &[Status::Ok, Status::BelowGate, Status::Failed], "ok below_gate failed");
    let bases = [GateBasis::Both, GateBasis::Count, GateBasis::Volume];
    assert_named(GateBasis::ALL, GateBasis::name, &bases, "both count volume");
    let modes = [GeometryMode::Off, GeometryMode::Fill, GeometryMode::Check];
    assert_named(GeometryMode::ALL, GeometryMode::name, &modes, "off fill check");
    let systems = [
        System::Custom,
        System::Nlsfb,
        System::Ns3451,
        System::Omniclass21,
        System::Din276,
        System::Ebkp,
        System::Uniformat,
    ];
    assert_named(System::ALL, System::name, &systems, "custom nlsfb ns3451 omniclass21 din276 ebkp uniformat");
    #[rustfmt::skip]
    let codes = [
        DanglingReference, UnreadableValue, DuplicateInstance, MissingTrailer, SuspectEncoding, UnreadableUnit,
        MissingUnit, NoElements, UnknownClass, DuplicateGlobalId, SharedElement, AggregationCycle, SeveralParents,
        PlacementCycle, NegativeQuantity, InvalidMadasterValue, InvalidGtin, UnknownProduct, MassUnknown, PartialSum,
        BodyBeyondParts, ReinforcementTwice, DatabaseIgnored, SeveralMaterials, MaterialShares, LayerVolumeMismatch,
        UnknownClassificationCode, ConflictingClassification, UnknownPhase, BuildingShares, UnusedOption, OpenBody,
        UnmeasurableBody, OverlappingSolids, VolumeCorrected, AreaCorrected, VolumeBelowBody, ImplausibleVolume,
    ];
    assert_named(WarningCode::ALL, WarningCode::name, &codes, &stored_text("warning_codes.txt"));
    assert_eq!(<(Phase, GateBasis, GeometryMode)>::default(), (Phase::Casco, GateBasis::Both, GeometryMode::Check));
    assert_eq!(Format::Summary.extension(), "txt");
}

fn options(scratch: &Scratch) -> Result<Options, Box<dyn StdError>> {
    fn parsed<T: FromStr<Err = String> + Clone + Debug>(text: &str) -> T {
        text.parse().unwrap()
    }
    let list = ClassificationList::open(scratch.write("codes.csv", "code,title\n16.12,Footings\n").path("codes.csv"))?;
    assert_eq!(list.doubt(), None::<&Error>);
    let mut rules = Rules::default();
    rules.geometry = GeometryMode::Check;
    rules.classification = Some(ClassificationSystem::Nlsfb);
    rules.classification_list = Some(list);
    rules.phases = vec![parsed::<PhaseAlias>("Later=new")];
    rules.default_phase = Phase::Casco;
    rules.building_property = Some(parsed::<BuildingProperty>("Identity.Unit"));
    rules.volume_properties = vec![String::from("Own.Volume")];
    rules.area_properties = vec![String::from("Own.Area")];
    rules.exclusions = vec![parsed::<Exclusion>("class=IfcDoor")];
    rules.material_filter = MaterialFilter::default();
    rules.encoding = Some(parsed::<TextEncoding>("utf-8"));
    rules.explained = Some(String::from("#69"));
    let mut matching = Matching::default();
    matching.languages = vec![String::from("en")];
    matching.order = parsed::<MatchOrder>(&MatchOrder::default().to_string());
    assert_eq!(rules.exclusions[0].to_string(), "class=IfcDoor");
    let mut options = Options::default();
    (options.rules, options.matching, options.floor_area_m2) = (rules, matching, Some(96.0_f64));
    Ok(options)
}

#[test]
fn a_passport_is_made_and_written() -> Outcome {
    let converter = Converter::new(vec![Database::open(stored("database.json"))?], options(&Scratch::new())?)?;
    let reading: Reading = converter.read(&model())?;
    let (passport, direct): (Passport, Passport) = (converter.combine(vec![reading]), converter.convert(&model())?);
    let figures: [Option<f64>; 2] = [passport.mass_kg(), passport.gwp_kg_co2e()];
    assert!(figures == [direct.mass_kg(), direct.gwp_kg_co2e()] && figures[0] > figures[1]);

    let warnings: &[Warning] = passport.warnings();
    let corrected = warnings.iter().find(|warning| warning.code() == WarningCode::VolumeCorrected).unwrap();
    assert!(corrected.step_ids() == [86_u64] && corrected.to_string().contains("#86"));
    let numbers: Vec<Option<&str>> = passport.building_numbers().collect();
    assert!(passport.for_building(numbers[0], Some(48.0)).mass_kg() < passport.mass_kg());

    let mut style = CsvStyle::default();
    (style.delimiter, style.decimal_comma, style.byte_order_mark) = (b';', true, false);
    assert!(written(|out| passport.write(Format::Csv, style, out)).starts_with("model;step_id;"));
    assert_eq!(converter.explain(&passport, &mut io::sink())?, 1_usize);
    let drafts: [Database; 2] = [converter.draft(&passport)?, converter.draft_with_massless(&passport)?];
    assert!(drafts.iter().all(|draft| written(|out| draft.write(Format::Csv, style, out)).contains("Finish 07")));

    let mut gates = Gates::default();
    assert!(gates.is_empty());
    (gates.min_matched, gates.min_classified, gates.min_known_mass) = (Some(0.1_f64), Some(0.1_f64), Some(0.1_f64));
    (gates.basis, gates.denied) = (GateBasis::Count, vec![WarningCode::VolumeCorrected]);
    let shortfalls: Vec<String> = gates.shortfalls(&passport);
    assert_eq!(shortfalls.len(), 1);

    let mut portfolio = Portfolio::default();
    portfolio.insert("a.json", "a.ifc", Some(&passport), Status::Ok, "");
    portfolio.insert("b.json", "b.ifc", None, Status::Failed, "unreadable");
    portfolio.retain(|report: &str| report == "a.json");
    assert!(portfolio.contains("a.json") && !portfolio.contains("b.json"));
    Ok(())
}

#[test]
fn files_are_read_and_errors_have_their_parts() -> Outcome {
    let text: TextFile = TextFile::open(stored("database.csv"))?;
    let database: Database = Database::parse(&TextFile::decode(text.name(), text.text().as_bytes())?)?;
    let findings: Vec<Error> = database.check();
    assert!(findings.iter().all(|finding| finding.file() == text.name()));
    assert!(database.name().ends_with("database.csv") && database.doubt().is_none());
    assert!(Database::builtin().product_count() > Database::default().product_count());

    let error: Error = ModelFile::read("note.txt", "no model".as_bytes()).err().unwrap();
    assert_eq!((error.file(), error.line()), ("note.txt", Some(1_usize)));
    assert!(error.to_string().ends_with(error.cause()) && error == error.clone());
    assert!(model().name().ends_with("building.ifc"));
    assert_eq!(printable("a\u{1b}"), std::borrow::Cow::Borrowed("a\\u{1b}"));
    Ok(())
}

#[test]
fn a_model_is_checked_and_a_part_is_taken() -> Outcome {
    let ids: Ids = Ids::read(&TextFile::open(crate::harness::fixture("concrete.ids"))?)?;
    assert_eq!([ids.warnings(), Ids::builtin().warnings()].concat(), Vec::<String>::new());
    assert!(ids::Report::with_encoding(&ids, None::<TextEncoding>).passed());
    let mut report: ids::Report<'_> = ids::Report::new(&ids);
    report.check(&model())?;
    report.add_unreadable("lost.ifc", "no such file");
    assert!(!report.passed() && report.warnings().collect::<Vec<&str>>().is_empty());
    for format in [ids::Format::Summary, ids::Format::Json, ids::Format::Junit] {
        assert!(written(|out| report.write(format, out)).contains("no such file"));
    }

    let (model, mut selection) = (model(), Selection::default());
    assert!(selection.is_empty() && Extract::with_encoding(&model, &selection, None)?.selected() == 0);
    selection.classes = vec![String::from("IfcFooting")];
    selection.global_ids = vec![String::from("1DUwieHI2maM28EFaMlwwC")];
    selection.storeys = vec![String::from("00 Ground floor")];
    selection.material = MaterialFilter::new(&[String::from("Concrete C30/37")], &[String::from("Con.*")])?;
    assert!(!selection.material.is_empty() && selection.material.to_string().contains("Con.*"));
    let part: Extract<'_> = Extract::new(&model, &selection)?;
    assert!(part.selected() == 1 && part.instances() > 1 && part.warnings() == Vec::<String>::new());
    for format in [extract::Format::Ifc, extract::Format::Csv, extract::Format::Json] {
        assert!(written(|out| part.write(format, out)).contains("Front footing"));
    }
    assert!(written(|out| part.write(extract::Format::Xlsx, out)).starts_with("PK"));
    Ok(())
}

/// A type that loses a trait breaks a program as surely as one that loses a method.
const _: fn() = || {
    fn shared<T: Send + Sync + Unpin>() {}
    fn plain<T: Clone + Debug + Send + Sync>() {}
    fn copied<T: Copy + Debug + Send + Sync>() {}
    fn compared<T: Copy + Debug + Eq>() {}
    fn failure<T: StdError + Clone + Eq + Send + Sync + 'static>() {}
    fn shown<T: Debug>() {}
    shared::<(Converter, Passport, Reading, ModelFile, Portfolio, Ids, ids::Report<'_>, Extract<'_>)>();
    plain::<(
        Database,
        Options,
        Rules,
        Matching,
        Gates,
        Warning,
        TextFile,
        MaterialFilter,
        Selection,
        ClassificationList,
    )>();
    copied::<(CsvStyle, TextEncoding)>();
    compared::<(ids::Format, extract::Format)>();
    failure::<Error>();
    shown::<(Portfolio, Ids, ids::Report<'_>)>();
};
