//! What sort of thing an element is, before it is known where it stands.

use crate::estimate::{Kinds, NameReader};
use crate::geometry::Outline;
use crate::ifc::Class;
use crate::takeoff::{Element, Role};
use crate::tsv;

named_enum! {
    pub enum Nature: "nature" {
        Reinforcement = "reinforcement",
        Services = "services",
        Furniture = "furniture",
        Site = "site",
        /// A door or a window.
        Opening = "opening",
        Railing = "railing",
        Stair = "stair",
        Footing = "footing",
        Ceiling = "ceiling",
        Flooring = "flooring",
        Roof = "roof",
        Wall = "wall",
        /// A curtain wall, or a piece of one.
        Glazing = "glazing",
        Slab = "slab",
        Covering = "covering",
        Plate = "plate",
        Member = "member",
        Column = "column",
 Beam = "beam",
        Unknown = "unknown",
    }
}

/// A row of `natures.tsv`.
struct Row {
    nature: Nature,
    classes: Vec<(&'static str, Option<&'static str>)>,
    named: Kinds,
    renamed: Vec<Nature>,
}

pub struct Natures {
    rows: Vec<Row>,
    names: NameReader,
    footing: Kinds,
}

impl Natures {
    pub fn read() -> Self {
        let names = NameReader::default();
        let nature = |name: &str| name.parse().expect("a test reads the built-in tables");
        let class = |text: &'static str| text.split_once('.').map_or((text, None), |(class, own)| (class, Some(own)));
        let rows = tsv::rows(include_str!("tables/natures.tsv")).map(|[own, classes, named, renamed]| Row {
            nature: nature(own),
            classes: classes.split('|').map(class).collect(),
            named: NameReader::kinds_called(named),
            renamed: renamed.split_terminator('|').map(nature).collect(),
        });
        Self { rows: rows.collect(), names, footing: NameReader::kinds_called("footing") }
    }

    pub fn of_class(&self, class: &Class, predefined_type: Option<&str>) -> Nature {
        let fits =
            |(name, own): &(&str, Option<&str>)| own.is_none_or(|own| Some(own) == predefined_type) && class.is_a(name);
        self.rows.iter().find(|row| row.classes.iter().any(fits)).map_or(Nature::Unknown, |row| row.nature)
    }

    /// `by_class` is what [`of_class`](Self::of_class) gives.
    pub fn of(&self, element: &Element, by_class: Nature, of_parent: Option<Nature>) -> Nature {
        use Nature::{Beam, Covering, Footing, Member, Plate, Roof, Slab, Stair, Unknown};
        let of_whole = of_parent.filter(|whole| *whole != Unknown && element.situation.role != Role::Hosted);
        match (by_class, of_whole) {
            (Unknown | Plate | Member, Some(whole)) | (Slab | Beam | Covering, Some(whole @ (Roof | Stair))) => whole,
            (Unknown, None) => self.by_name(element, by_class).unwrap_or_else(|| by_shape(element)),
            (Slab | Covering | Plate | Member | Beam, _) => self.by_name(element, by_class).unwrap_or(by_class),
            (Footing, _) if by_shape(element) == Slab => Slab,
            _ => by_class,
        }
    }

    /// Whether a slab says that it is a raft or a pad.
    pub fn is_base(&self, element: &Element) -> bool {
        element.identity.predefined_type.as_deref() == Some("BASESLAB")
            || element.identity.class.is_a("IfcFooting")
            || self.names.of(element, false).has_any(self.footing)
    }

    fn by_name(&self, element: &Element, by_class: Nature) -> Option<Nature> {
        let is_proxy = by_class == Nature::Unknown;
        let kinds = self.names.of(element, is_proxy);
        let row =
            self.rows.iter().find(|row| kinds.has_any(row.named) && (is_proxy || row.renamed.contains(&by_class)))?;
        // A `Foundation wall` or a `Foundation slab` may still bound a cellar.
        let is_base = row.nature == Nature::Footing && by_shape(element) != Nature::Unknown;
        Some(if is_base { by_shape(element) } else { row.nature })
    }
}

/// A sheet that is as large as a room is a wall if it stands, and a slab if it lies.
fn by_shape(element: &Element) -> Nature {
    let Some(&Outline { sides_m: [thin, middle, long], height_m: Some(height), .. }) =
        element.sizes.shape.as_ref().map(|shape| &shape.outline)
    else {
        return Nature::Unknown;
    };
    let stands_as = |side: f64| (height - side).abs() <= 0.1 * side;
    match (0.07..=0.7).contains(&thin) && middle >= 2.2 {
        true if stands_as(middle) || stands_as(long) => Nature::Wall,
        true if stands_as(thin) => Nature::Slab,
        _ => Nature::Unknown,
    }
}
