//! The properties of `Pset_Madaster`, under their names in any of its templates.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::takeoff::words;

named_enum! {
    /// A property of `Pset_Madaster`, by its English name.
    pub enum Declaration: "Pset_Madaster property" {
        ProductId = "MaterialOrProductId",
        ExternalId = "externaldatabaseId",
        Gtin = "GTIN",
        Article = "ArticleNumberGLN",
        Name = "MaterialOrProductName",
        Ratio = "MaterialOrProductRatio",
        Volume = "Volume",
        EnvelopeVolume = "EnvelopeVolume",
        Area = "Area",
        Length = "Length",
        Width = "Width",
        Height = "Height",
        Depth = "Depth",
        Weight = "Weight",
        Thickness = "Thickness",
        Classification = "Classification",
        Phase = "Phase",
        BuildingNumbers = "BuildingNumbers",
        ConnectionType = "DetachabilityConnectionType",
        ConnectionDetail = "DetachabilityConnectionTypeDetail",
        Accessibility = "DetachabilityAccessibility",
        Intersection = "DetachabilityIntersection",
        ProductEdge = "DetachabilityProductEdge",
        Reuse = "Reuse",
        AvailableForReuse = "AvailableForReuse",
        LifeSpan = "LifeSpan",
        WasteCodes = "WasteCodes",
        ElementName = "ElementName",
        ElementTypeName = "ElementTypeName",
        CombinationId = "ElementInstanceCombinationId",
        CombinationType = "ElementCombinationType",
        LinesAsDrawn = "LinesAsDrawn",
    }
}

/// What the templates' lists hold until someone chooses, folded.
const BLANKS: [&str; 5] = ["keineangabe", "unknown", "unbekannt", "onbekend", "ukjent"];

static BY_NAME: LazyLock<FxHashMap<String, Declaration>> = LazyLock::new(|| {
    let mut by_name: FxHashMap<_, _> = Declaration::ALL.iter().map(|own| (words::fold(own.name()), *own)).collect();
    for [english, others] in words::rows(include_str!("tables/madaster.tsv")) {
        let declaration = by_name[&words::fold(english)];
        by_name.extend(others.split('|').map(|other| (words::fold(other), declaration)));
    }
    by_name
});

impl Declaration {
    pub fn named(name: &str) -> Option<Self> {
        BY_NAME.get(&words::fold(name.strip_suffix("_m").or(name.strip_suffix("_M")).unwrap_or(name))).copied()
    }

    /// Whether the report lists it as written, among the properties that mean nothing to us.
    pub fn is_carried(self) -> bool {
        matches!(
            self,
            Self::LifeSpan
                | Self::WasteCodes
                | Self::ElementName
                | Self::ElementTypeName
                | Self::CombinationId
                | Self::CombinationType
                | Self::LinesAsDrawn
        )
    }
}

pub fn is_blank(text: &str) -> bool {
    BLANKS.contains(&words::fold(text).as_str())
}
