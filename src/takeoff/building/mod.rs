//! What a model says of the building as a whole: its [`ModelDetails`], and the [`FloorArea`] that its quantities give.

mod details;
mod floor_area;
mod floors;
mod spaces;
mod stated_area;

pub use details::{Address, ModelDetails};
pub use floor_area::{AreaOrigin, FloorArea};
pub use spaces::Space;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ifc::{Model, PropertyIndex};
    use crate::input::ModelFile;

    /// A project in metres, and then `#3`, which is in millimetres and holds `#4`.
    fn merged(records: &str) -> ModelFile {
        let text = format!(
            "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
            #1=IFCPROJECT('p',$,$,$,$,$,$,$,#20);#3=IFCPROJECT('q',$,$,$,$,$,$,$,#30);{records}
            #20=IFCUNITASSIGNMENT((#21,#22));#21=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
            #22=IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.);
            #30=IFCUNITASSIGNMENT((#31,#32));#31=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
            #32=IFCSIUNIT(*,.AREAUNIT.,.MILLI.,.SQUARE_METRE.);
            #40=IFCRELAGGREGATES('r',$,$,$,#3,(#4));ENDSEC;END-ISO-10303-21;"
        );
        ModelFile::read("model.ifc", text.as_bytes()).unwrap().remove(0)
    }

    #[test]
    fn a_floor_area_is_in_the_units_of_its_own_project() {
        for class in ["IFCBUILDING", "IFCBUILDINGSTOREY", "IFCSPACE"] {
            let file = merged(&format!(
                "#4={class}('b');#5=IFCQUANTITYAREA('GrossFloorArea',$,$,80000000.,$);
                #6=IFCELEMENTQUANTITY('q',$,'Base',$,$,(#5));#7=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#4),#6);"
            ));
            let model = Model::parse(&file, None).unwrap();
            let area_m2 = FloorArea::of(&PropertyIndex::read(&model), &[]).unwrap().value;
            assert!((area_m2 - 80.0).abs() < 1e-9, "{area_m2} m² for {class}");
        }
    }
}
