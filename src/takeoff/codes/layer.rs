//! Brand's shearing layers.

named_enum! {
    /// The parts of a building by how often they change, from the slowest to the fastest.
    #[derive(Default)]
    pub enum ShearingLayer: "shearing layer" {
        Surroundings = "surroundings",
        Structure = "structure",
        Skin = "skin",
        Services = "services",
        #[default]
        SpacePlan = "space_plan",
        Stuff = "stuff",
    }
}
