//! What a model says of the building as a whole: its [`ModelDetails`], and its [`FloorArea`].

mod details;
mod floor_area;
mod floors;
mod spaces;
mod stated_area;
mod surfaces;

pub use details::{Address, ModelDetails};
pub use floor_area::{AreaOrigin, FloorArea};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ifc::{Model, PropertyIndex};
    use crate::input::ModelFile;
    use crate::takeoff::rules::GeometryMode;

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
    fn a_storey_has_its_height_in_metres_whether_stated_or_placed() {
        for storey in [
            "#4=IFCBUILDINGSTOREY('s',$,'First',$,$,$,$,$,$,3000.);",
            "#4=IFCBUILDINGSTOREY('s',$,'First',$,$,#5,$,$,$,$);#5=IFCLOCALPLACEMENT($,#6);
            #6=IFCAXIS2PLACEMENT3D(#7,$,$);#7=IFCCARTESIANPOINT((0.,0.,3000.));",
        ] {
            let file = merged(storey);
            let model = Model::parse(&file, None).unwrap();
            let elevation_m = ModelDetails::read(&model, None).storeys[0].elevation_m;
            assert!((elevation_m - 3.0).abs() < 1e-9, "{elevation_m} m for {storey}");
        }
    }

    #[test]
    fn a_measured_space_is_in_the_units_of_its_own_project() {
        let file = merged(
            "#4=IFCSPACE('s',$,$,$,$,$,#5);#5=IFCPRODUCTDEFINITIONSHAPE($,$,(#6));
            #6=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#7));#7=IFCEXTRUDEDAREASOLID(#8,$,#9,3000.);
            #8=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,8000.,10000.);#9=IFCDIRECTION((0.,0.,1.));",
        );
        let model = Model::parse(&file, None).unwrap();
        let area_m2 = FloorArea::of(&PropertyIndex::read(&model), &[], GeometryMode::Check).unwrap().value;
        assert!((area_m2 - 80.0).abs() < 1e-6, "{area_m2} m²");
    }

    #[test]
    fn a_floor_area_is_in_the_units_of_its_own_project() {
        for class in ["IFCBUILDING", "IFCBUILDINGSTOREY", "IFCSPACE"] {
            let file = merged(&format!(
                "#4={class}('b');#5=IFCQUANTITYAREA('GrossFloorArea',$,$,80000000.,$);
                #6=IFCELEMENTQUANTITY('q',$,'Base',$,$,(#5));#7=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#4),#6);"
            ));
            let model = Model::parse(&file, None).unwrap();
            let area_m2 = FloorArea::of(&PropertyIndex::read(&model), &[], GeometryMode::Off).unwrap().value;
            assert!((area_m2 - 80.0).abs() < 1e-9, "{area_m2} m² for {class}");
        }
    }
}
