//! Every cause of a warning, with its code and its words.

use std::fmt;

use super::{Detail, FaceDoubt, Fault, Finding, Name, Need, Number, Size};
use crate::geometry::Failure;
use crate::warning::{WarningCode, brief, roughly};

/// Defines [`Cause`] from rows of the form `Variant { fields } => code, "words", arguments of the words;`.
macro_rules! causes {
    ($($variant:ident $({ $($field:ident: $kind:ty),+ })? => $code:expr, $words:literal $(, $argument:expr)*;)+) => {
        /// What is wrong and what was done about it. It holds only what is true of a whole group of occurrences.
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        pub enum Cause {
            $($variant $({ $($field: $kind),+ })?),+
        }

        impl Cause {
            #[allow(unused_variables, reason = "few codes depend on a field")]
            pub fn code(&self) -> WarningCode {
                use WarningCode::*;
                match self {
                    $(Self::$variant $({ $($field),+ })? => $code),+
                }
            }

            pub fn with(self, detail: Detail) -> Finding {
                Finding { detail: Some(detail), ..self.into() }
            }
        }

        impl fmt::Display for Cause {
            #[allow(unused_variables, reason = "a field may bear only on the code")]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$variant $({ $($field),+ })? => write!(f, $words $(, $argument)*)),+
                }
            }
        }
    };
}

// A `source` is where a value came from, such as `Qto_WallBaseQuantities.NetVolume`. A `message` is that of a reader or
// a check that other commands use too, and is passed on as it is.
causes! {
    // The file.
    DanglingReference => DanglingReference,
        "a record refers to an instance that is not in the file, so that value is missing";
    UnreadableValue => UnreadableValue, "a value cannot be read, and is left out";
    UnreadableRecord => UnreadableValue, "a record cannot be read, and is left out";
    DuplicateInstance => DuplicateInstance, "an instance number is used again; only its first record is read";
    SuspectEncoding => SuspectEncoding, "text holds control characters, as another code page's bytes do; if names look \
        wrong, pass that code page, such as --encoding shift_jis or --encoding utf-8";
    MissingTrailer => MissingTrailer, "the file lacks its last line, END-ISO-10303-21";
    UnreadableUnit { unit: &'static str } => UnreadableUnit,
        "the project's {unit} is circular or cannot be read, so values in it are unknown";
    MissingUnit { unit: &'static str, read_as: &'static str } => MissingUnit,
        "the project declares no {unit}, so values without a unit of their own are read as {read_as}";
    NoElements => NoElements, "the model has no physical elements";

    // What an element is, and where it stands.
    UnknownClass { class: Name } => UnknownClass,
        "no IFC release has the class {class}; it is counted because it has a body";
    DuplicateGlobalId => DuplicateGlobalId, "a GlobalId is used again; each element is counted";
    SeveralParents => SeveralParents, "the element is part of several others, and is counted under the first";
    AggregationCycle => AggregationCycle, "the element is part of itself, and is counted as standing alone";
    PlacementCycle => PlacementCycle, "the element's placement is relative to itself";
    UnknownCode { codes: Box<UnknownCode> } => UnknownClassificationCode,
        "the {} code {} is not in the table and counts as {}; --classification-file adds codes",
        codes.system, codes.stated, codes.counted;
    SeveralCodes => ConflictingClassification, "the element has several codes; the first counts";
    UnknownPhase { phase: Name, counted: &'static str } => UnknownPhase,
        "the phase '{phase}' is unknown and counts as {counted}; to change that, pass --phase '{}=PHASE', \
        where PHASE is demolition, casco, new or temporary", phase.replace('\'', r"'\''");
    BuildingShares { text: Name, sum: Number } => BuildingShares, "the building shares '{text}' add up to {}%; {}",
        brief(sum.0 * 100.0), if sum.0 > 1.0 { "they are scaled down to 100%" } else { "the rest is unassigned" };

    // What an element declares, and what it is made of.
    InvalidDeclaration { property: &'static str, message: Name } => InvalidMadasterValue, "{property}: {message}";
    InvalidDeclaredCode { text: Name } => InvalidMadasterValue,
        "Classification: '{text}' is no code of the classification system";
    InvalidRatios { ratios: Name, names: Name } => InvalidMadasterValue,
        "MaterialOrProductRatio: '{ratios}' is not one number for each name in '{names}'";
    GtinLength { gtin: Name } => InvalidGtin, "GTIN {gtin} is not 8, 12, 13 or 14 digits";
    GtinCheckDigit { gtin: Name, right: u32 } => InvalidGtin,
        "GTIN {gtin} has a wrong check digit: it should end in {right}";
    SeveralMaterials => SeveralMaterials,
        "the element has several material associations; all names are kept, and its volume is counted once";
    MaterialShares { sum: Number } => MaterialShares, "the fractions of the materials add up to {}; {}",
        brief(sum.0), if sum.0 < 1.0 { "the rest is a line without a material" } else { "they are scaled down to 1" };

    // Bodies.
    Unmeasured { failure: Failure } => if *failure == Failure::Open { OpenBody } else { UnmeasurableBody },
        "the body has no measured volume: {failure}";
    OverlappingSolids => OverlappingSolids,
        "the solids of the body overlap, and that could not be cut out of its volume";
    NearlyClosedBody => NearlyClosedBody, "the surface of the body has small holes, which are closed to measure it";
    DuplicateBody => DuplicateBody,
        "the element has the same body in the same place as another, and is not counted again";
    SharedBody => DuplicateBody,
        "the element has the same body in the same place as one of another material, kind or phase; both are counted";
    BodyBeyondParts => BodyBeyondParts, "the element is counted through its parts, but its own body is larger";

    // Stated quantities.
    NegativeQuantity { source: Name } => NegativeQuantity, "{source} is negative, and is passed over";
    Measured { size: Size, source: Name, fault: Fault } => size.corrected(),
        "the {size} from {source} {fault}; the measured {size} is counted";
    Replaced { size: Size, source: Name, fault: Fault, by: Name } => size.corrected(),
        "the {size} from {source} {fault}; {by} is counted";
    Rescaled { size: Size, source: Name } => size.corrected(),
        "{source} {}, so it is read in that unit", Fault::UndeclaredUnit;
    NotRescaled { source: Name } => ImplausibleVolume, "{source} {}, but stands as stated", Fault::UndeclaredUnit;
    ImpossibleVolume { source: Name } => ImplausibleVolume,
        "the volume from {source} cannot be true, but stands as declared";
    VolumeBelowBody { source: Name } => VolumeBelowBody,
        "the volume from {source} is under 75% of the body, and stands";
    UncheckedVolume { source: Name, fault: Fault } => MisleadingQuantity,
        "the volume from {source} {fault}; it stands, as no body is checked";
    UncheckedSetOfBars => MisleadingQuantity,
        "the element is a set of bars, and its length may be that of one; it stands as stated";
    DrawnOverRibs { size: Name } => VolumeCorrected,
        "the bar is drawn thicker than its nominal size, as over its ribs; the size from {size} is counted";
    WeightRepeated { source: Name } => ImplausibleWeight,
        "the weight from {source} is repeated on elements of other sizes, and is passed over";
    WeightPerMetre { source: Name } => ImplausibleWeight,
        "the weight from {source} is that of one metre of the element in steel, and is passed over";
    WeightBeyondBody { source: Name } => ImplausibleWeight,
        "the weight from {source} is more than the element's volume can hold, and is passed over";
    SkinsMismatch => LayerVolumeMismatch,
        "the volumes that are stated per material differ by over 10% from the element's; they share that volume";
    PartialSum { size: Size } => PartialSum,
        "the {size} is the sum of the element's children, and some of those have none";

    // Layers and faces.
    LayersOnDoubtfulArea { source: Name, doubt: FaceDoubt } => MisleadingArea,
        "the area from {source} {doubt}, and the layers rest on it";
    LayerOffsetsIgnored => MisleadingQuantity, "a layer has offsets, but counts as if it covered the whole element";
    LayersMismatch { area_source: Name, volume_source: Name, is_shared: bool } => LayerVolumeMismatch,
        "the layers, from {area_source} × thickness, differ by over 10% from the volume from {volume_source}{}",
        if *is_shared { "; they share that volume" } else { "" };
    ThinnerThanLayers => LayerVolumeMismatch,
        "the body is thinner than its layers, and no one layer can account for that; they share its volume";
    LayerAssumed { material: Option<Name> } => LayerAssumed,
        "the body is not equally thick everywhere; the layer of {} is taken to be the one that varies",
        material.as_deref().unwrap_or("no material");
    VentilatedSolid { material: Name } => VentilatedSolid,
        "a layer of {material} is marked as ventilated, but counts as that material";
    FigureOnDoubtfulArea { source: Name, doubt: FaceDoubt } => MisleadingArea,
        "the area from {source} {doubt}, and a figure per m² rests on it";
    FaceForArea { source: Name } => AreaCorrected,
        "the area from {source} is not one net face; that is used for figures per m²";
    NoFace { source: Name } => MisleadingArea, "the area from {source} is not one face, so no figure per m² applies";

    // Masses.
    ImplausibleDensity { kg_m3: Number, material: Option<Name> } => ImplausibleWeight,
        "the model's density of {} kg/m³ for {} is implausible, and is passed over",
        brief(kg_m3.0), material.as_deref().unwrap_or("the element");
    WeightOfAir => ImplausibleWeight, "the stated weight is hardly more than that of air, and is passed over";
    ImplausibleWeight => ImplausibleWeight,
        "the stated weight is implausible for the element's materials, and is passed over";
    WeightNotNet => MisleadingQuantity,
        "the mass is the first weight that the element states, although its net weight differs";
    MassUnknown { product: Name, need: Need } => MassUnknown, "'{product}' gives no mass here; that needs {need}";
    MostlyAir { product: Option<Name>, rule: Name } => MostlyAir,
        "the element is drawn as solid '{}', but is mostly air; {ESTIMATED_BY} '{rule}'", material(product);
    DrawnTooThick { product: Option<Name>, rule: Name } => DrawnSolid,
        "'{}' is drawn far thicker than it is built; {ESTIMATED_BY} '{rule}'", material(product);
    DrawnVolumeMisleads { product: Option<Name>, rule: Name } => DrawnSolid,
        "the drawn volume of '{}' does not give its mass; {ESTIMATED_BY} '{rule}'", material(product);
    Contradicted { product: Option<Name>, rule: Name } => MaterialContradicted,
        "the element's name or kind does not fit '{}'; {ESTIMATED_BY} '{rule}'", material(product);
    NotBuildingMaterial { reason: &'static str } => NotBuildingMaterial,
        "the element is no building material ({reason}), so its mass is not counted";

    // Products and databases.
    UnknownProduct { key: &'static str, value: Name } => UnknownProduct,
        "no database has the {key} '{value}'; the next key is tried";
    DatabaseIgnored { message: Name } => DatabaseIgnored, "{message}";
    ReinforcementTwice { product: Name } => ReinforcementTwice, "reinforcement is modelled, and '{product}' includes \
        some too; --exclude class=IfcReinforcingElement counts it once";
    ReinforcementReplaced { product: Name } => ReinforcementReplaced,
        "bars are modelled in the element, so '{product}' is counted without the reinforcement that it assumes";
    MassBorrowed { product: Name, generic: Name } => MassBorrowed,
        "'{product}' has no mass figure that suits the line, so it is weighed as the built-in '{generic}'";
    FigureScaled { product: Name, declared_m: Number } => FigureScaled,
        "'{product}' is declared per m² at {} mm; its figures are scaled to the thickness in the model",
        brief(declared_m.0 * 1e3);
    OtherThickness { product: Name, declared_m: Number } => ThicknessDiffers,
        "'{product}' is declared per m² at {} mm; its figures are not scaled, as it may not come in any thickness",
        brief(declared_m.0 * 1e3);
    UnknownThickness { product: Name } => ThicknessDiffers, "'{product}' is declared per m² and states no thickness; \
        its figures are taken to be for the layer as it is, unless you give it a gwp_thickness_m";
    CarbonUnknown { product: Box<ProductName> } => CarbonUnknown, "{product}: it gives a mass but no carbon; that \
        needs gwp_kg_co2e_per_kg, or gwp_a1_a3 in a unit that the line has";
    UnitLacking { product: Box<ProductName> } => CarbonUnknown, "{product}: an estimated line lacks the unit that it \
        is declared for, so its carbon is not used there; that needs its mass per that unit";
    ImplausibleFigure { product: Box<ProductName>, message: Name } => ImplausibleFigure, "{product}: {message}";
    ExpiredDeclaration { product: Box<ProductName>, message: Name } => ExpiredDeclaration, "{product}: {message}";
    CreditNotReleased { product: Box<ProductName> } => BiogenicCredit,
        "{product}: its A1-A3 holds a biogenic credit, and it declares no C3 or C4 that releases it";

    // Options.
    UnusedPhaseProperty { properties: Vec<String> } => UnusedOption,
        "--phase-property: the model has no property {}", properties.join(" or ");
    UnusedBuildingProperty { property: Name } => UnusedOption,
        "--building-property: the model has no property {property}";
    UnusedExclusion { rule: Name } => UnusedOption,
        "--exclude '{rule}' matches no element; it must match whole, and * stands for any text";
    UnusedMove { request: Name } => UnusedOption,
        "{request} does not give just one of these models one move, and is passed over";
    NothingToAlignBy => UnusedOption, "--align auto needs the models' bodies, which --geometry off leaves unread";
    NoneOfMaterial { filter: Name } => NoElements, "no element has the material {filter}";

    // Several models.
    SharedElement { model: Name } => SharedElement, "the element is also in {model}, and is counted there";
    Namesake { model: Name } => DuplicateGlobalId, "an element of {model} has the same GlobalId but stands elsewhere, \
        as in a copied project; both are counted, so if they are one thing, bring the models together with --align";
    ModelMisaligned { how: Box<Misalignment>, is_sure: bool } => ModelsMisaligned,
        "the model is shifted or turned against {}, so what both hold may be counted twice; {} {}", how.against,
        if *is_sure { "to mend that, pass" } else { "the move is not certain, so check the view after passing" }, how.flag;
    ModelMoved { how: Box<Misalignment> } => ModelMoved,
        "the model was shifted or turned against {}, and is moved as by {}", how.against, how.flag;
    AlignmentAssumed { model: Name } => ModelsAlignmentAssumed,
        "the model has no map conversion, and is taken to share the coordinates of {model}, which has one";
    ModelsApart { gap_m: Number, model: Name } => ModelsApart, "the model lies {} m from {model}, so it is another \
        building or is not aligned; if it is not aligned, what both hold is counted twice", gap_m.0.round();
    OverlapUnchecked => OverlapUnchecked,
        "the element could not be checked for overlaps, so space that it shares may be counted twice";
    OverlapWorkBounded => OverlapUnchecked, "checking the element for overlaps was stopped at the limit on the work, \
        so space that it shares may be counted twice";
    OverlapWithinModel { kg: Number, of_mass: Number, of_carbon: Number } => OverlapWithinModel,
        "elements of the model overlap, so about {} kg is counted twice, which is {:.0}% of the expected mass and \
        {:.0}% of the carbon; --overlaps all takes it off", roughly(kg.0), of_mass.0 * 100.0, of_carbon.0 * 100.0;
    FloorAreaInDoubt { areas: Vec<(Name, Number)>, is_one_building: bool, counted_m2: Number } => FloorAreaInDoubt,
        "the floor area is {}; the models are taken for {}, with {} m²; if that is wrong, pass --floor-area",
        areas.iter().map(|(model, m2)| format!("{} m² in {model}", brief(m2.0))).collect::<Vec<_>>().join(", "),
        if *is_one_building { "disciplines of one building" } else { "separate buildings" }, brief(counted_m2.0);

    // The floor area.
    StatedAreaDiffers { stated_m2: Number, drawn_m2: Number } => FloorAreaInDoubt,
        "the model states a floor area of {} m², which is used, but its plans come to {} m²; if those are right, pass \
        --floor-area", brief(stated_m2.0), brief(drawn_m2.0);
    RoomsExceedPlans { rooms_m2: Number, counted_m2: Number } => FloorAreaInDoubt,
        "the spaces state {} m², but the plans, which are used, come to {} m²; if that is wrong, pass --floor-area",
        brief(rooms_m2.0), brief(counted_m2.0);
    FloorOutdoors { outdoors_m2: Number, counted_m2: Number } => FloorAreaInDoubt,
        "{} m² of covered floor lies outside the walls, and is not in the floor area of {} m²; if it should be, pass \
        --floor-area", brief(outdoors_m2.0), brief(counted_m2.0);
    FewFloors { floors_m2: Number, spanned_m2: Number } => FloorAreaInDoubt,
        "the floors come to {} m², but the walls, columns and footings span {} m², so there are no figures per m²; pass \
        --floor-area for those", brief(floors_m2.0), brief(spanned_m2.0);

    // Totals.
    MixedCredits => BiogenicCredit, "the totals add products that take a biogenic credit in A1-A3 to products that \
        take none; A1-A3 alone is not comparable, so read the whole life cycle";
    UnusualMass { per_m2: Number, usual: [Number; 2] } => ImplausibleTotal,
        "the expected mass is {} kg {}", brief(per_m2.0), beside_most_buildings(*usual);
    UnusualCarbon { per_m2: Number, usual: [Number; 2] } => ImplausibleTotal,
        "the expected embodied carbon is {} kg CO₂e {}", brief(per_m2.0), beside_most_buildings(*usual);
    DoubtfulLinesDominate { share: Number, lines: usize } => DoubtfulLinesDominate,
        "{:.0}% of the expected carbon is in at most {lines} lines that are estimated, corrected or taken as solid \
        metal; check those first", share.0 * 100.0;
}

const ESTIMATED_BY: &str = "its mass is estimated instead, by the rule";

fn material(product: &Option<Name>) -> &str {
    product.as_deref().unwrap_or("its material")
}

fn beside_most_buildings([Number(least), Number(most)]: [Number; 2]) -> String {
    format!(
        "per m² of floor, and most buildings have {least} to {most}; \
         check the floor area, the largest lines, and what the model leaves out"
    )
}

/// The model that another belongs with, and the flag that brings it there.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Misalignment {
    pub against: Name,
    pub flag: Name,
}

/// A classification code that is not in its system's table, and the code of its group.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct UnknownCode {
    pub system: &'static str,
    pub stated: Name,
    pub counted: Name,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, thiserror::Error)]
#[error("'{name}' in {database}")]
pub struct ProductName {
    pub name: Name,
    pub database: Name,
}
