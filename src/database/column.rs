//! The fields of a product, which are also the columns of the table forms.

use super::criterion::normalise;
use super::product::{Component, Figure, Product};
use crate::input::{Cell, Row};
use crate::named::is_same_name;
use crate::takeoff::Aspect;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Column {
    Id,
    Name,
    Family,
    SameAs,
    Figure(Figure),
    Composition,
    ExternalId,
    Gtin,
    ArticleNumber,
    Gln,
    ProductCode,
    Detachability(Aspect),
    DetachabilityDetail,
    Source,
    GwpUnit,
    WasteCode,
    Standard,
    Biogenic,
    Scenario,
    ValidUntil,
    Criterion,
    Type,
    Language,
    On,
    DraftedFor,
    Precedence,
}

impl Column {
    /// The columns that describe a criterion rather than its product.
    pub const OF_CRITERION: [Self; 6] =
        [Self::Criterion, Self::Type, Self::Language, Self::On, Self::DraftedFor, Self::Precedence];

    /// The fields of a product, in the order in which they are written.
    pub fn of_product() -> impl Iterator<Item = Self> {
        let figures = || Figure::ALL.iter().copied().map(Self::Figure);
        let identifiers =
            [Self::Composition, Self::ExternalId, Self::Gtin, Self::ArticleNumber, Self::Gln, Self::ProductCode];
        let aspects = Aspect::ALL.iter().copied().map(Self::Detachability);
        let first = [Self::Id, Self::Name, Self::Family, Self::SameAs].into_iter();
        first
            .chain(figures().filter(|figure| !figure.is_of_life_cycle()))
            .chain(identifiers)
            .chain(aspects)
            .chain([Self::DetachabilityDetail, Self::Source, Self::GwpUnit])
            .chain(figures().filter(|figure| figure.is_of_life_cycle() && *figure != Self::Figure(Figure::Thickness)))
            .chain([Self::WasteCode, Self::Standard, Self::Biogenic, Self::Scenario, Self::ValidUntil])
            .chain([Self::Figure(Figure::Thickness)])
    }

    /// Whether it is one of the columns for whole-life carbon, which a table has after all others.
    pub fn is_of_life_cycle(self) -> bool {
        match self {
            Self::Figure(figure) => figure >= Figure::GwpA1A3,
            Self::GwpUnit | Self::WasteCode | Self::Standard | Self::Biogenic | Self::Scenario | Self::ValidUntil => {
                true
            }
            _ => false,
        }
    }

    /// Whether it is a criterion's column that a table has only where it is used, after all others.
    pub fn is_occasional(self) -> bool {
        matches!(self, Self::DraftedFor | Self::Precedence)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Id => "id",
            Self::Name => "name",
            Self::Family => "family",
            Self::SameAs => "same_as",
            Self::Figure(figure) => figure.name(),
            Self::Composition => "composition",
            Self::ExternalId => "external_id",
            Self::Gtin => "gtin",
            Self::ArticleNumber => "article_number",
            Self::Gln => "gln",
            Self::ProductCode => "product_code",
            Self::Detachability(Aspect::ConnectionType) => "detachability_connection_type",
            Self::Detachability(Aspect::Accessibility) => "detachability_accessibility",
            Self::Detachability(Aspect::Intersection) => "detachability_intersection",
            Self::Detachability(Aspect::ProductEdge) => "detachability_product_edge",
            Self::DetachabilityDetail => "detachability_connection_type_detail",
            Self::Source => "source",
            Self::GwpUnit => "gwp_unit",
            Self::WasteCode => "waste_code",
            Self::Standard => "gwp_standard",
            Self::Biogenic => "gwp_biogenic",
            Self::Scenario => "gwp_scenario",
            Self::ValidUntil => "valid_until",
            Self::Criterion => "criterion",
            Self::Type => "type",
            Self::Language => "language",
            Self::On => "on",
            Self::DraftedFor => "drafted_for",
            Self::Precedence => "precedence",
        }
    }

    /// The column of this name, in any letter case and spacing, and with `m²` for `m2`.
    pub fn named(name: &str) -> Option<Self> {
        let all = || Self::of_product().chain(Self::OF_CRITERION);
        // Headers are looked for among many cells, and this spares most of those the slower comparison.
        let first = name.trim_start().bytes().next()?.to_ascii_lowercase();
        let all = || all().filter(move |column| column.name().as_bytes()[0] == first);
        all().find(|column| column.name() == name).or_else(|| {
            let name = normalise(name);
            all().find(|column| is_same_name(column.name(), &name))
        })
    }

    /// Its cell in a row under a header of these `columns`, unless that is empty.
    pub(super) fn cell_in<'r>(self, row: &'r Row, columns: &[Option<Self>]) -> Option<&'r Cell> {
        let found = columns.iter().zip(&row.cells).find(|(column, _)| **column == Some(self));
        found.map(|(_, cell)| cell).filter(|cell| !cell.text.is_empty())
    }

    /// A product's value in a column that holds text, as the table forms write it.
    pub fn text_of(self, product: &Product) -> Option<String> {
        let component = |Component { product, share }: &Component| format!("{product}:{share}");
        match self {
            Self::Id => Some(product.id.clone()),
            Self::Name => Some(product.name.clone()),
            Self::Family => product.family.map(|family| family.to_string()),
            Self::SameAs => product.same_as.clone(),
            Self::Composition if product.composition.is_empty() => None,
            Self::Composition => Some(product.composition.iter().map(component).collect::<Vec<_>>().join("|")),
            Self::ExternalId => product.external_id.clone(),
            Self::Gtin => product.gtin.as_ref().map(ToString::to_string),
            Self::ArticleNumber => product.article_number.clone(),
            Self::Gln => product.gln.clone(),
            Self::ProductCode => product.product_code.clone(),
            Self::Detachability(aspect) => product.detachability.value(aspect).map(str::to_owned),
            Self::DetachabilityDetail => product.detachability.detail.map(str::to_owned),
            Self::Source => product.source.clone(),
            Self::GwpUnit => product.gwp_unit.map(|unit| unit.to_string()),
            Self::WasteCode => product.waste_code.clone(),
            Self::Standard => product.standard.map(|standard| standard.to_string()),
            Self::Biogenic => product.stated_biogenic.map(|way| way.to_string()),
            Self::Scenario => product.scenario.clone(),
            Self::ValidUntil => product.valid_until.map(|date| date.to_string()),
            Self::Figure(_)
            | Self::Criterion
            | Self::Type
            | Self::Language
            | Self::On
            | Self::DraftedFor
            | Self::Precedence => None,
        }
    }
}
