//! How long a row lasts.

use crate::database::{Family, Figure};
use crate::estimate::core_of;
use crate::inventory::{Line, Owner, Row};
use crate::takeoff::{BuildingPart, Element, ElementGroup, Phase, ShearingLayer};
use crate::tsv;

#[derive(Debug, Clone, Copy, Default)]
pub struct ServiceLife {
    /// `None` for what lasts as long as the building.
    pub years: Option<f64>,
    pub source: LifeSource,
}

named_enum! {
    #[derive(Default)]
    pub enum LifeSource: "source of a service life" {
        Declared = "Pset_Madaster",
        Product = "product",
        #[default]
        Default = "default",
    }
}

named_enum! {
    /// Where a line lies in its element.
    enum Place: "place" {
        /// It is all of an element that is part of the structure.
        Bearing = "bearing",
        /// It is all of another element, or a material of one that has no layers.
        Whole = "whole",
        /// The layer that holds the others, or a steel deck.
        Core = "core",
        /// A layer between others.
        Inside = "inside",
        /// The first or the last layer.
        Face = "face",
    }
}

impl Place {
    fn of(Owner { entry, line, .. }: Owner<'_>) -> Self {
        let (element, lines) = (&entry.element, &entry.lines);
        let Some(number) = line.number.filter(|_| element.identity.class.is_built_up()) else {
            let is_bearing = element.situation.shearing_layer == ShearingLayer::Structure
                && !element.identity.class.is_a("IfcBuildingElementPart");
            return if is_bearing { Self::Bearing } else { Self::Whole };
        };
        let thickness_m = |line: &Line| line.thickness_m.or_else(|| Some(line.volume_m3()? / element.sizes.face_m2?));
        let family = |line: &Line| line.likely_product().map(|own| own.product.family());
        let is_face = |line: &Line| line.number == Some(1) || line.number == Some(element.portions.len());
        let lies_on_deck = |line: &Line| match family(line) {
            Some(Family::Plastic) => is_face(line),
            other => matches!(other, Some(Family::Bitumen | Family::Concrete)),
        };
        // Steel with a membrane or concrete on it is a deck, however thin it is drawn, and no roofing.
        let is_deck = family(line) == Some(Family::Steel)
            && element.identity.class.is_any(&["IfcSlab", "IfcRoof"])
            && lines.iter().any(lies_on_deck);
        let core = core_of(lines.iter().map(|line| (family(line), thickness_m(line))));
        match core {
            Some(core) if is_deck || lines[core].number == Some(number) => Self::Core,
            _ if is_face(line) => Self::Face,
            _ => Self::Inside,
        }
    }
}

/// A method's `lives.tsv`.
pub struct Lives(Vec<DefaultLife>);

/// An empty list fits everything.
struct DefaultLife {
    classes: Vec<&'static str>,
    groups: Vec<ElementGroup>,
    parts: Vec<BuildingPart>,
    places: Vec<Place>,
    families: Vec<Family>,
    years: Option<f64>,
}

impl DefaultLife {
    fn parse([classes, groups, parts, places, families, years]: [&'static str; 6]) -> Self {
        Self {
            classes: classes.split_terminator(',').collect(),
            groups: groups.split_terminator(',').map(|group| group.parse().expect("a part")).collect(),
            parts: parts.split_terminator(',').map(|part| part.parse().expect("a building part")).collect(),
            places: places.split_terminator(',').map(|place| place.parse().expect("a place")).collect(),
            families: families.split_terminator(',').map(|family| family.parse().expect("a family")).collect(),
            years: (!years.is_empty()).then(|| years.parse().expect("a number of years")),
        }
    }

    fn fits(&self, row: Row<'_>, place: Place, family: Family) -> bool {
        (self.parts.is_empty() || self.parts.contains(&row.building_part()))
            && (self.groups.is_empty() || row.group().is_some_and(|group| self.groups.contains(&group)))
            && (self.places.is_empty() || self.places.contains(&place))
            && (self.families.is_empty() || self.families.contains(&family))
            && (self.classes.is_empty() || row.element().identity.class.is_any(&self.classes))
    }
}

impl Lives {
    pub fn read(table: &'static str) -> Self {
        Self(tsv::rows(table).map(DefaultLife::parse).collect())
    }

    /// From `Pset_Madaster`, else the product, else the default for that kind of element.
    pub fn of(&self, row: Row<'_>) -> ServiceLife {
        let (element, product) = (row.element(), row.product.map(|listed| &listed.product));
        let declared = row.owner.line.declared(element).into_iter().flatten().find_map(|own| own.service_life_years);
        if declared.is_some() {
            return ServiceLife { years: declared, source: LifeSource::Declared };
        }
        if let Some(years) = product.and_then(|product| product[Figure::ServiceLife]) {
            return ServiceLife { years: Some(years), source: LifeSource::Product };
        }
        // What is not identified lasts as long as what it is priced as.
        let stand_in = row.estimate().and_then(|estimate| estimate.stand_in.as_deref()).map(|listed| &listed.product);
        let mut families = product.into_iter().chain(stand_in).map(|product| product.family());
        let (place, family) =
            (Place::of(row.owner), families.find(|own| *own != Family::Other).unwrap_or(Family::Other));
        let default = self.0.iter().find(|default| default.fits(row, place, family));
        ServiceLife { years: default.and_then(|default| default.years), source: LifeSource::Default }
    }
}

impl ServiceLife {
    /// ceil(period ÷ life) − 1. What is demolished is gone before the study period starts.
    pub(super) fn replacements(self, element: &Element, study_period_years: f64) -> u32 {
        /// So that three lives of 16.666… years fill 50.
        const ROUNDING: f64 = 1e-9;
        let years = self.years.filter(|years| *years > 0.0 && element.situation.phase != Phase::Demolition);
        years.map_or(0, |years| ((study_period_years / years - ROUNDING).ceil() as u32).saturating_sub(1))
    }
}
