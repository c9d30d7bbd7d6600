//! How easily a thing comes loose, scored as in DGBC's disassembly potential 2.0.

struct Connection {
    name: &'static str,
    score: f64,
    /// The details that it may have besides `Unknown`.
    details: &'static [&'static str],
}

const CONNECTIONS: &[Connection] = &[
    Connection { name: "DryConnection", score: 1.0, details: &["None", "Click", "Velcro", "Magnetic"] },
    Connection { name: "AddedConnectionConnection", score: 0.8, details: &["BoltAndNut", "Spring", "Corner", "Screw"] },
    Connection { name: "DirectConnection", score: 0.6, details: &["Peg", "Nail"] },
    Connection { name: "SoftChemicalConnection", score: 0.2, details: &["Sealant", "Foam"] },
    Connection {
        name: "HardChemicalConnection",
        score: 0.1,
        details: &["Glue", "LandFill", "Dump", "Weld", "Concrete", "ChemicalAnchor"],
    },
];

/// Other words of Madaster's templates, and the value that each stands for.
const OTHER_WORDS: &[(&str, &str)] = &[
    ("Welt", "Weld"),
    ("Poured", "Dump"),
    ("Poured", "HardChemicalConnection"),
    ("AddedConnection", "AddedConnectionConnection"),
];
const ACCESSIBILITY: &[(&str, f64)] = &[
    ("Accessible", 1.0),
    ("PartialNoDamage", 0.8),
    ("PartialWithRepairableDamage", 0.6),
    ("PartialWithDamage", 0.4),
    ("NotAccessible", 0.1),
];
const INTERSECTION: &[(&str, f64)] = &[("None", 1.0), ("Incidental", 0.4), ("Complete", 0.1)];
const PRODUCT_EDGE: &[(&str, f64)] = &[("Open", 1.0), ("Overlapping", 0.4), ("Closed", 0.1)];

named_enum! {
    /// One of the four things that are scored.
    pub enum Aspect: "detachability aspect" {
        ConnectionType = "connection_type",
        Accessibility = "accessibility",
        Intersection = "intersection",
        ProductEdge = "product_edge",
    }
}

impl Aspect {
    fn ratings(self) -> Vec<(&'static str, f64)> {
        match self {
            Self::ConnectionType => CONNECTIONS.iter().map(|own| (own.name, own.score)).collect(),
            Self::Accessibility => ACCESSIBILITY.to_vec(),
            Self::Intersection => INTERSECTION.to_vec(),
            Self::ProductEdge => PRODUCT_EDGE.to_vec(),
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Detachability {
    ratings: [Option<(&'static str, f64)>; Aspect::ALL.len()],
    pub detail: Option<&'static str>,
}

impl Detachability {
    /// Sets an aspect, or else says which values it may have.
    pub fn set(&mut self, aspect: Aspect, value: &str) -> Result<(), String> {
        let ratings = aspect.ratings();
        let names: Vec<&str> = ratings.iter().map(|(name, _)| *name).collect();
        self.ratings[aspect as usize] = Some(ratings[find(value, &names)?]);
        Ok(())
    }

    /// Sets the detail of the connection type, or else says which ones that type may have.
    pub fn set_detail(&mut self, value: &str) -> Result<(), String> {
        let connection = self.value(Aspect::ConnectionType);
        let fitting = CONNECTIONS.iter().filter(|own| connection.is_none_or(|connection| connection == own.name));
        let names: Vec<&'static str> = fitting.flat_map(|own| own.details.iter().copied()).chain(["Unknown"]).collect();
        self.detail = Some(names[find(value, &names)?]);
        Ok(())
    }

    /// Takes a missing connection type from the detail, which only one type has.
    pub(super) fn infer_connection(&mut self) {
        // "None" may also be someone's way to say that there is no detail.
        let Some(detail) = self.detail.filter(|detail| *detail != "None") else { return };
        let having = CONNECTIONS.iter().find(|own| own.details.contains(&detail));
        let connection = &mut self.ratings[Aspect::ConnectionType as usize];
        *connection = connection.or(having.map(|own| (own.name, own.score)));
    }

    pub fn value(&self, aspect: Aspect) -> Option<&'static str> {
        self.ratings[aspect as usize].map(|(name, _)| name)
    }

    /// These values, with the gaps filled from `fallback`.
    pub fn or(&self, fallback: &Self) -> Self {
        let ratings = std::array::from_fn(|aspect| self.ratings[aspect].or(fallback.ratings[aspect]));
        Self { ratings, detail: self.detail }
    }

    /// The harmonic mean of the four scores, if all are known.
    pub fn score(&self) -> Option<f64> {
        let reciprocals: Option<f64> = self.ratings.iter().map(|rating| Some(1.0 / rating.as_ref()?.1)).sum();
        Some(self.ratings.len() as f64 / reciprocals?)
    }
}

fn find(value: &str, names: &[&str]) -> Result<usize, String> {
    let is_value = |word: &str| crate::named::is_same_name(word, value);
    let is_meant = |name: &str| OTHER_WORDS.iter().any(|(other, meant)| *meant == name && is_value(other));
    let found = names.iter().position(|name| is_value(name) || is_meant(name));
    found.ok_or_else(|| format!("'{value}' is not one of {}", names.join(", ")))
}
