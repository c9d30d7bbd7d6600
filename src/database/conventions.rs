//! The terms on which a product's carbon is declared.

named_enum! {
    /// What a product's carbon is declared for.
    pub enum Unit: "unit" {
        Kg = "kg",
        M3 = "m3",
        M2 = "m2",
        M = "m",
        Piece = "piece",
    }
}

named_enum! {
    /// The edition of EN 15804 that the figures follow.
    pub enum Standard: "standard" {
        A1 = "EN 15804+A1",
        A2 = "EN 15804+A2",
    }
}

named_enum! {
    /// How the modules count the CO₂ that plants took up.
    pub enum Biogenic: "way to count biogenic carbon" {
        /// As a credit in A1-A3, and as an emission at the end of life.
        Included = "included",
        /// At neither end.
        Excluded = "excluded",
        /// A composition of products of both kinds.
        Mixed = "mixed",
    }
}
