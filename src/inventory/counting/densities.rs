//! What a material can weigh, which says whether to believe a model's density or weight.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use regex::Regex;
use rustc_hash::FxHashMap;

use crate::database::{Family, Figure, Library, Listed};
use crate::takeoff::words;

/// A model's density for a product with voids may be this many times the built-in one. More is that of its solid.
const BEYOND_VOIDED: f64 = 1.35;

struct Bounds {
    density: RangeInclusive<f64>,
    least_full: f64,
}

static BOUNDS: LazyLock<FxHashMap<Family, Bounds>> = LazyLock::new(|| {
    let rows = words::rows(include_str!("tables/densities.tsv")).map(|[family, least, most, least_full]| {
        let [least, most, least_full] = [least, most, least_full].map(|cell| cell.parse().expect("a number"));
        (family.parse().expect("a family"), Bounds { density: least..=most, least_full })
    });
    rows.collect()
});

fn bounds(listed: Option<&Listed>) -> &'static Bounds {
    listed.and_then(|listed| BOUNDS.get(&listed.product.family())).unwrap_or(&BOUNDS[&Family::Other])
}

/// Whether a material can have this density. Without a product, any building material.
pub fn suits_material(listed: Option<&Listed>, density: f64) -> bool {
    bounds(listed).density.contains(&density)
}

/// Whether a thing of a material can weigh this much per m³ of its body, which may be drawn solid although it is not.
pub fn suits_body(listed: Option<&Listed>, density: f64) -> bool {
    let Bounds { density: solid, least_full } = bounds(listed);
    (least_full * solid.start()..=*solid.end()).contains(&density)
}

/// The density that a material's name gives: `600 kg/m³`, or a class of masonry or concrete such as `G4/600`, `D600`,
/// `PP2-0,35` or `RDK 1,8`.
pub fn in_name(name: &str, family: Family) -> Option<f64> {
    static STATED: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"(?:^|[^-–/0-9.,≤≥<>])([0-9]{2,4}) ?(?:[kK][gG] ?/ ?[mM][3³]|кг/м[3³])")
            .expect("the pattern is valid")
    });
    static CLASS: LazyLock<Regex> = LazyLock::new(|| {
        let in_kg = r"(?:G|GB|AAC|C) ?[0-9](?:[.,][0-9])?/|D";
        let in_tonnes = r"PPW? ?[0-9](?:[.,][0-9])? ?[-/] ?|(?:RDK|RD|Rohdichteklasse) ?|D ?";
        let pattern = format!(
            r"(?:^|[^A-Za-z0-9])(?:(?:{in_kg})([0-9]{{3,4}})|(?:{in_tonnes})([0-2][.,][0-9]{{1,2}}))(?:$|[^0-9])"
        );
        Regex::new(&pattern).expect("the pattern is valid")
    });
    let number = |found: regex::Match<'_>| found.as_str().replace(',', ".").parse::<f64>().ok();
    let has_class = matches!(family, Family::Block | Family::Brick);
    let of_class = || {
        let found = CLASS.captures(name)?;
        found.get(1).and_then(number).or_else(|| Some(number(found.get(2)?)? * 1e3))
    };
    // Few names pass these tests, so few runs have to compile the patterns.
    let states_one = name.contains(['³', '3']) && ["kg", "Kg", "KG", "кг"].iter().any(|unit| name.contains(unit));
    let stated = states_one.then(|| number(STATED.captures(name)?.get(1)?)).flatten();
    stated.or_else(|| (has_class && name.contains(|letter: char| letter.is_ascii_digit())).then(of_class).flatten())
}

/// The built-in products whose density allows for their voids.
pub struct Voided {
    /// The density of each one's solid part, by its id.
    solids: Vec<(&'static str, f64)>,
}

impl Voided {
    pub fn new(library: &Library) -> Self {
        let density_of =
            |id: &str| library.builtin().iter().find(|listed| listed.product.id == id)?.product[Figure::Density];
        let rows = words::rows(include_str!("tables/voided.tsv"));
        Self { solids: rows.filter_map(|[id, solid]| Some((id, density_of(solid)?))).collect() }
    }

    /// The density of a built-in product's solid part, if its own allows for voids.
    pub fn solid_density(&self, listed: &Listed) -> Option<f64> {
        self.solids.iter().find(|(id, _)| *id == listed.product.id).map(|(_, density)| *density)
    }

    /// Whether a density is that of a product's solid part, and so too high for a volume that holds the voids.
    pub fn is_of_solid(&self, listed: &Listed, density: f64) -> bool {
        self.solid_density(listed).and(listed.product[Figure::Density]).is_some_and(|own| density > BEYOND_VOIDED * own)
    }
}
