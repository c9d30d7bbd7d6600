//! The property names that the passes look for, and the order in which they try them.

use rustc_hash::FxHashMap;

use crate::takeoff::quantity::Field;
use crate::takeoff::rules::Rules;

/// The documented names, in order. They are compared exactly.
const DOCUMENTED: &[(Topic, &[&str])] = &[
    (Topic::Quantity(Field::Volume), &["NetVolume", "Volume", "GrossVolume"]),
    (
        Topic::Quantity(Field::Area),
        &[
            "NetSideArea",
            "GrossSideArea",
            "TotalSurfaceArea",
            "GrossSurfaceArea",
            "OuterSurfaceArea",
            "CrossSectionArea",
            "NetFootprintArea",
            "GrossFootprintArea",
            "GrossArea",
            "Area",
        ],
    ),
    (Topic::Quantity(Field::Length), &["Length"]),
    (Topic::Quantity(Field::Width), &["Width"]),
    (Topic::Quantity(Field::Height), &["Height"]),
    (Topic::Quantity(Field::Depth), &["Depth"]),
    (Topic::Quantity(Field::Thickness), &["Thickness"]),
    (Topic::Quantity(Field::Area), &["NetArea", "NetSurfaceArea", "TotalArea"]),
    (Topic::Phase, &["Phase Created", "Renovation Status", "Phase"]),
];

/// Names that are tried after the documented ones, in order and separated by spaces. They are
/// compared by their letters and digits alone, in lower case, so `nettovolumen` is also `Netto-Volumen`.
const FOLDED: &[(Topic, &str)] = &[
    (
        Topic::Quantity(Field::Volume),
        "netvolume netvolumen nettovolume nettovolumen nettovolum nettovolym nettoinhoud volumenet volumenetto \
         volumenneto volumeneto volumelíquido nettotilavuus \
         volume volumen volum volym inhoud tilavuus objętość objem объем объём 体积 体積 容積 volumn voulme \
         grossvolume grossvolumen brutovolume bruttovolume bruttovolumen bruttovolum bruttovolym brutoinhoud \
         volumebrut volumelordo volumenbruto volumentotal totalvolume bruttotilavuus",
    ),
    (
        Topic::Quantity(Field::Area),
        "netsidearea grosssidearea netarea nettooppervlakte nettooppervlak nettofläche nettoareal nettoarea \
         surfacenette áreaneta superficieneta grossarea brutooppervlakte bruttofläche bruttoareal bruttoarea \
         surfacebrute áreabruta area oppervlakte oppervlak fläche flaeche areal área superficie surface pintaala 面积 面積",
    ),
    (
        Topic::Quantity(Field::Length),
        "length lenght lengte länge laenge lengde längd længde longueur longitud lunghezza 长度 長さ",
    ),
    (Topic::Quantity(Field::Width), "width breedte breite bredde bredd largeur anchura ancho larghezza 宽度 幅"),
    (
        Topic::Quantity(Field::Height),
        "height heigth hoogte höhe hoehe høyde höjd højde hauteur altura altezza 高度 高さ",
    ),
    (Topic::Quantity(Field::Depth), "depth diepte tiefe dybde djup profondeur profundidad profondità 深度"),
    (
        Topic::Quantity(Field::Thickness),
        "thickness dikte dicke tykkelse tjocklek épaisseur espesor grosor spessore 厚度 厚さ",
    ),
    (Topic::IsExternal, "isexternal"),
    (Topic::LoadBearing, "loadbearing"),
];

/// Areas that are not the area of one side, so that a thickness does not make a volume of them.
const NO_SIDE_AREAS: &[&str] =
    &["TotalSurfaceArea", "GrossSurfaceArea", "OuterSurfaceArea", "NetSurfaceArea", "CrossSectionArea"];

/// What a property is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Quantity(Field),
    Phase,
    BuildingNumbers,
    IsExternal,
    LoadBearing,
    /// A complex quantity, which may hold the width of a constituent.
    Part,
    /// Any property of `Pset_ManufacturerTypeInformation`.
    Manufacturer,
    /// Any property of `Pset_Madaster`.
    Madaster,
}

/// A topic, and where a name stands among that topic's names.
#[derive(Debug, Clone, Copy)]
pub struct Meaning {
    pub topic: Topic,
    pub rank: u16,
    /// Whether the name is one of the [`FOLDED`] ones.
    pub is_guess: bool,
}

pub struct Vocabulary<'r> {
    /// The user's names, each alone or as `SET.NAME`.
    given: Vec<(&'r str, Meaning)>,
    documented: FxHashMap<&'static str, Meaning>,
    folded: FxHashMap<&'static str, Meaning>,
}

impl<'r> Vocabulary<'r> {
    pub fn new(rules: &'r Rules) -> Self {
        let mut ranks = 0..;
        let mut meaning = |topic, is_guess| Meaning { topic, rank: ranks.next().unwrap_or(u16::MAX), is_guess };
        let volumes = rules.volume_properties.iter().map(|name| (name.as_str(), Topic::Quantity(Field::Volume)));
        let areas = rules.area_properties.iter().map(|name| (name.as_str(), Topic::Quantity(Field::Area)));
        let buildings = rules.building_property.iter().map(|property| (property.name(), Topic::BuildingNumbers));
        let phases = rules.phase_properties.iter().map(|name| (name.as_str(), Topic::Phase));
        let given = volumes
            .chain(areas)
            .chain(buildings)
            .chain(phases)
            .map(|(name, topic)| (name, meaning(topic, false)))
            .collect();
        let documented = DOCUMENTED.iter().flat_map(|(topic, names)| names.iter().map(move |name| (*name, *topic)));
        let documented = documented.map(|(name, topic)| (name, meaning(topic, false))).collect();
        let folded = FOLDED.iter().flat_map(|(topic, names)| names.split(' ').map(move |name| (name, *topic)));
        Self { given, documented, folded: folded.map(|(name, topic)| (name, meaning(topic, true))).collect() }
    }

    /// What the property `name` in the set `set` is about. `scratch` spares an allocation per property.
    pub fn meaning(&self, set: &str, name: &str, scratch: &mut String) -> Option<Meaning> {
        /// No folded name is longer, whatever stands between its letters.
        const LONGEST: usize = 24;
        let is_given = |given: &str| {
            let in_set = given.split_at_checked(set.len()).filter(|(start, _)| start.eq_ignore_ascii_case(set));
            let qualified = in_set.and_then(|(_, rest)| rest.strip_prefix('.'));
            given.eq_ignore_ascii_case(name) || qualified.is_some_and(|rest| rest.eq_ignore_ascii_case(name))
        };
        let given = self.given.iter().find(|(given, _)| is_given(given)).map(|(_, meaning)| meaning);
        let exact = given.or_else(|| self.documented.get(name));
        if exact.is_some() || name.len() > LONGEST {
            return exact.copied();
        }
        scratch.clear();
        if name.is_ascii() {
            scratch.extend(
                name.bytes().filter(u8::is_ascii_alphanumeric).map(|byte| char::from(byte.to_ascii_lowercase())),
            );
        } else {
            scratch.extend(name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase));
        }
        self.folded.get(scratch.as_str()).copied()
    }
}

/// The topic that all properties of a set have, for the sets that are known by name.
pub fn topic_of_set(name: &str) -> Option<Topic> {
    const SETS: [(&str, Topic); 4] = [
        ("Pset_Madaster", Topic::Madaster),
        ("CPset_Madaster", Topic::Madaster),
        ("Pset_ManufacturerTypeInformation", Topic::Manufacturer),
        ("ManufacturerTypeInformation", Topic::Manufacturer),
    ];
    SETS.iter().find(|(set, _)| set.eq_ignore_ascii_case(name)).map(|(_, topic)| *topic)
}

/// Whether an area from this `SET.NAME` may be the area of one side.
pub fn may_be_side_area(source: &str) -> bool {
    !NO_SIDE_AREAS.iter().any(|name| source.ends_with(name))
}

/// Whether an area from this `SET.NAME` is that of a cut through the element, which for a wall is not its side.
pub fn is_section_area(source: &str) -> bool {
    source.ends_with("FootprintArea") || source.ends_with("CrossSectionArea")
}
