//! Warnings: things that cost a value or deserve a look, but do not end the run.

use std::str::FromStr;

named_enum! {
    /// The kind of a warning. Its name is stable, and is what reports show and `--deny` takes.
    #[non_exhaustive]
    pub enum WarningCode: "warning code" {
        /// A record refers to an instance that the file does not hold.
        DanglingReference = "dangling_reference",
        /// A value or a record is malformed.
        UnreadableValue = "unreadable_value",
        /// Two records have the same instance number.
        DuplicateInstance = "duplicate_instance",
        /// The file's last keyword is missing.
        MissingTrailer = "missing_trailer",
        /// Text seems to be in another code page.
        SuspectEncoding = "suspect_encoding",
        /// A unit's definition is broken or circular.
        UnreadableUnit = "unreadable_unit",
        /// The project declares no unit for values that depend on one.
        MissingUnit = "missing_unit",
        /// The model has no elements, or the selection leaves none.
        NoElements = "no_elements",
        /// An instance of a class that no schema has is taken for an element.
        UnknownClass = "unknown_class",
        /// Several elements of one model have the same GlobalId.
        DuplicateGlobalId = "duplicate_global_id",
        /// An element is in several models.
        SharedElement = "shared_element",
        /// An element is part of itself.
        AggregationCycle = "aggregation_cycle",
        /// An element is part of several others.
        SeveralParents = "several_parents",
        /// A placement is relative to itself.
        PlacementCycle = "placement_cycle",
        /// A stated quantity is negative.
        NegativeQuantity = "negative_quantity",
        /// A `Pset_Madaster` value is not one of those allowed.
        InvalidMadasterValue = "invalid_madaster_value",
        /// A GTIN's check digit is wrong.
        InvalidGtin = "invalid_gtin",
        /// No database has the product that an element names.
        UnknownProduct = "unknown_product",
        /// A line has a product, but no figure of that product gives it a mass.
        MassUnknown = "mass_unknown",
        /// A sum over an element's children lacks some of them.
        PartialSum = "partial_sum",
        /// An element is counted through its children, but its own body is larger.
        BodyBeyondParts = "body_beyond_parts",
        /// Reinforcement is modelled, and is also part of a product's composition.
        ReinforcementTwice = "reinforcement_twice",
        /// Part of a database is ignored.
        DatabaseIgnored = "database_ignored",
        /// An element has several material associations.
        SeveralMaterials = "several_materials",
        /// The fractions of an element's materials do not add up to 1.
        MaterialShares = "material_shares",
        /// An element's layers do not add up to its volume.
        LayerVolumeMismatch = "layer_volume_mismatch",
        /// A classification code is unknown, but its group is known.
        UnknownClassificationCode = "unknown_classification_code",
        /// An element has different codes of one system.
        ConflictingClassification = "conflicting_classification",
        /// A phase value is not in the table.
        UnknownPhase = "unknown_phase",
        /// The shares of an element's building numbers do not add up to 100%.
        BuildingShares = "building_shares",
        /// An option matches nothing in the model.
        UnusedOption = "unused_option",
        /// A body is not closed.
        OpenBody = "open_body",
        /// A body could not be measured.
        UnmeasurableBody = "unmeasurable_body",
        /// The solids of a body overlap, and the overlap could not be cut out.
        OverlappingSolids = "overlapping_solids",
        /// A stated volume cannot be true, and was replaced.
        VolumeCorrected = "volume_corrected",
        /// A stated area cannot be true, and was replaced.
        AreaCorrected = "area_corrected",
        /// A stated volume is far below the measured one, and stands.
        VolumeBelowBody = "volume_below_body",
        /// A stated volume cannot be true, but may not be replaced.
        ImplausibleVolume = "implausible_volume",
        /// The documented area is not one net face, and a mass or layers rest on it.
        MisleadingArea = "misleading_area",
        /// A stated length is that of one bar of a set, and was replaced.
        LengthCorrected = "length_corrected",
        /// A stated weight is gross or of more than the element, and was replaced.
        WeightCorrected = "weight_corrected",
        /// A documented weight, length or layer misleads, but may not be replaced.
        MisleadingQuantity = "misleading_quantity",
        /// The model does not say which layer varies in thickness, so the likeliest is taken.
        LayerAssumed = "layer_assumed",
        /// A layer of a solid material is marked as ventilated, and stands.
        VentilatedSolid = "ventilated_solid",
        /// A density or a weight in the model does not suit its material, and is passed over.
        ImplausibleWeight = "implausible_weight",
        /// Two elements have the same body in the same place, and it is counted once.
        DuplicateBody = "duplicate_body",
        /// A body has small holes, so its volume is known to within a bound.
        NearlyClosedBody = "nearly_closed_body",
        /// A thin-walled thing is drawn solid, so its mass is estimated.
        DrawnSolid = "drawn_solid",
        /// A layer or a slab is mostly air, so its mass is estimated.
        MostlyAir = "mostly_air",
        /// An element is no building material, and gets no estimate.
        NotBuildingMaterial = "not_building_material",
        /// A product gives a line a mass, but no carbon.
        CarbonUnknown = "carbon_unknown",
        /// A product's figure that is used is implausible.
        ImplausibleFigure = "implausible_figure",
        /// A product's declaration has expired.
        ExpiredDeclaration = "expired_declaration",
        /// Carbon with a biogenic credit is added to carbon without, or lacks its release.
        BiogenicCredit = "biogenic_credit",
        /// It is not clear whether the models' floor areas are of one building.
        FloorAreaInDoubt = "floor_area_in_doubt",
        /// The mass or the carbon per m² is outside the published range.
        ImplausibleTotal = "implausible_total",
        /// A few doubtful lines hold much of the carbon.
        DoubtfulLinesDominate = "doubtful_lines_dominate",
        /// Models lie apart, so they are separate buildings or not aligned.
        ModelsApart = "models_apart",
        /// Only some models have a map conversion, so their alignment is assumed.
        ModelsAlignmentAssumed = "models_alignment_assumed",
        /// The space that two elements share could not be measured.
        OverlapUnchecked = "overlap_unchecked",
        /// A product of the user's is weighed by a built-in figure.
        MassBorrowed = "mass_borrowed",
        /// A product's figures per m² are scaled to the thickness of a layer.
        FigureScaled = "figure_scaled",
        /// A product's figures per m² may be for another thickness than a layer's, and are not scaled.
        ThicknessDiffers = "thickness_differs",
        /// An element's name or kind contradicts its material, so its mass is estimated.
        MaterialContradicted = "material_contradicted",
        /// Modelled bars take the place of the reinforcement that a built-in product assumes.
        ReinforcementReplaced = "reinforcement_replaced",
        /// Elements of one model overlap by enough to move the totals, and are each counted in full.
        OverlapWithinModel = "overlap_within_model",
        /// A model is shifted or turned against the others of its building.
        ModelsMisaligned = "models_misaligned",
        /// A misaligned model was moved to the others, as was asked for.
        ModelMoved = "model_moved",
    }
}

/// A number with four significant digits, for messages.
pub fn brief(number: f64) -> f64 {
    f64::from_str(&format!("{number:.3e}")).unwrap_or(number)
}

/// A number with two significant digits, for what rests on a sample.
pub fn roughly(number: f64) -> f64 {
    f64::from_str(&format!("{number:.1e}")).unwrap_or(number)
}
