//! What comes along with the selected elements, and what does not.

use super::{HOUSE, Part};
use crate::harness::step_file;

#[test]
fn a_wall_brings_its_parents_and_openings_but_no_neighbour_and_no_door() {
    let part = Part::of(HOUSE, &["--id", "wall"]);
    assert_eq!(part.ids(..), [1, 2, 3, 6, 7, 10, 11, 20, 21, 24, 27, 30, 32]);
    assert_eq!(part.record(21), "IFCRELAGGREGATES('r',$,$,$,#2,(#3))");
    assert_eq!(part.record(24), "IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(#10),#3)");
    assert_eq!(part.record(32), "IFCRELASSOCIATESMATERIAL('r',$,$,$,(#10),#30)");
}

#[test]
fn a_door_fills_its_opening_only_where_the_wall_is_taken_too() {
    assert_eq!(Part::of(HOUSE, &["--id", "door"]).ids(10..30), [12, 20, 21, 24]);
    assert_eq!(Part::of(HOUSE, &["--id", "door", "--id", "wall"]).ids(27..30), [27, 28]);
    assert_eq!(Part::of(HOUSE, &["--id", "opening"]).ids(10..20), [10, 11]);
}

#[test]
fn an_assembly_brings_its_parts_and_a_part_its_assembly_without_siblings() {
    assert_eq!(Part::of(HOUSE, &["--id", "truss"]).ids(10..20), [15, 16, 17]);
    let part = Part::of(HOUSE, &["--id", "strut"]);
    assert_eq!(part.ids(..20), [1, 2, 4, 6, 7, 15, 17]);
    assert_eq!(part.record(23), "IFCRELAGGREGATES('r',$,$,$,#15,(#17))");
}

#[test]
fn types_properties_and_classifications_come_pruned() {
    let records = "#1=IFCWALL('a');#2=IFCWALL('b');
        #10=IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('#2'),$);#11=IFCPROPERTYSET('s',$,'S',$,(#10));
        #12=IFCWALLTYPE('t',$,$,$,$,(#11));#13=IFCRELDEFINESBYTYPE('r',$,$,$,(#2,#1),#12);
        #14=IFCCLASSIFICATION($,$,$,'C');#15=IFCCLASSIFICATIONREFERENCE($,'21',$,#14);
        #16=IFCRELASSOCIATESCLASSIFICATION('r',$,$,$,(#12),#15);
        #17=IFCELEMENTQUANTITY('q',$,'Q',$,$,());#18=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#17);
        #20=IFCPROPERTYSET('s',$,'Other',$,(#10));#21=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#2),#20);";
    let part = Part::of(records, &["--id", "a"]);
    assert_eq!(part.ids(..), [1, 10, 11, 12, 13, 14, 15, 16, 17, 18]);
    assert_eq!(part.record(13), "IFCRELDEFINESBYTYPE('r',$,$,$,(#1),#12)");
}

#[test]
fn records_that_point_at_a_shape_a_material_or_a_context_come_with_it() {
    let records = "#1=IFCWALL('a',$,$,$,$,$,#10);
        #2=IFCPROJECT('p',$,$,$,$,$,$,(#3),$);#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,$,$);
        #4=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Axis','Model',*,*,*,*,#3,$,.GRAPH_VIEW.,$);
        #5=IFCPROJECTEDCRS('EPSG:28992');#6=IFCMAPCONVERSION(#3,#5,1.,2.,0.);
        #10=IFCPRODUCTDEFINITIONSHAPE($,$,(#11));#11=IFCSHAPEREPRESENTATION(#3,'Body','Tessellation',(#12));
        #12=IFCTRIANGULATEDFACESET($,$,$,((1,2,3)),$);#13=IFCSURFACESTYLE('Red');#14=IFCSTYLEDITEM(#12,(#13),$);
        #15=IFCCOLOURRGBLIST(((1.,0.,0.)));#16=IFCINDEXEDCOLOURMAP(#12,$,#15,(1));
        #17=IFCPRESENTATIONLAYERASSIGNMENT('Walls',$,(#52,#11,#53),$);
        #18=IFCSHAPEREPRESENTATION(#3,'Body','Tessellation',(#12));#19=IFCSHAPEASPECT((#18),'Core',$,.T.,#10);
        #20=IFCMATERIAL('Oak');#21=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#1),#20);#22=IFCMATERIALPROPERTIES('S',$,(),#20);
        #23=IFCSTYLEDITEM($,(#13),$);#24=IFCSTYLEDREPRESENTATION(#3,$,$,(#23));
        #25=IFCMATERIALDEFINITIONREPRESENTATION($,$,(#24),#20);#26=IFCCLASSIFICATIONREFERENCE($,'wood');
        #27=IFCEXTERNALREFERENCERELATIONSHIP($,$,#26,(#20,#55));
        #50=IFCWALL('b',$,$,$,$,$,#51);#51=IFCPRODUCTDEFINITIONSHAPE($,$,(#52));
        #52=IFCSHAPEREPRESENTATION(#3,'Body','Tessellation',(#53));#53=IFCTRIANGULATEDFACESET($,$,$,((1,2,3)),$);
        #54=IFCSTYLEDITEM(#53,(#13),$);#55=IFCMATERIAL('Ash');#56=IFCMATERIALPROPERTIES('S',$,(),#55);";
    let part = Part::of(records, &["--id", "a"]);
    assert_eq!(part.ids(..), (1..=6).chain(10..=27).collect::<Vec<u64>>());
    assert_eq!(part.record(17), "IFCPRESENTATIONLAYERASSIGNMENT('Walls',$,(#11),$)");
}

#[test]
fn ports_and_systems_come_along_and_connections_stay_between_what_is_taken() {
    let records = "#1=IFCPIPESEGMENT('a');#2=IFCPIPESEGMENT('b');#3=IFCPIPESEGMENT('c');
        #11=IFCDISTRIBUTIONPORT('p');#12=IFCDISTRIBUTIONPORT('q');#13=IFCDISTRIBUTIONPORT('r');#14=IFCSYSTEM('system');
        #21=IFCRELNESTS('r',$,$,$,#1,(#11));#22=IFCRELCONNECTSPORTTOELEMENT('r',$,$,$,#12,#2);#23=IFCRELNESTS('r',$,$,$,#3,(#13));
        #24=IFCRELCONNECTSPORTS('r',$,$,$,#11,#12,$);#25=IFCRELCONNECTSPORTS('r',$,$,$,#12,#13,$);
        #26=IFCRELASSIGNSTOGROUP('r',$,$,$,(#1,#3),$,#14);
        #27=IFCCONNECTIONPOINTGEOMETRY($,$);#28=IFCRELCONNECTSELEMENTS('r',$,$,$,#27,#1,#2);";
    assert_eq!(Part::of(records, &["--id", "a", "--id", "b"]).ids(..), [1, 2, 11, 12, 14, 21, 22, 24, 26, 27, 28]);
    assert_eq!(Part::of(records, &["--id", "system"]).ids(..), [1, 3, 11, 13, 14, 21, 23, 26]);
}

#[test]
fn in_ifc2x3_a_door_without_its_wall_gets_one_placement_to_the_same_spot() {
    // The wall stands at (10, 0, 0) turned a quarter to the left, so 2 along it is (10, 2, 0).
    let records = "#1=IFCBUILDINGSTOREY('storey',$,$,$,$,#11);#2=IFCWALL('wall',$,$,$,$,#12);
        #3=IFCOPENINGELEMENT('opening',$,$,$,$,#13);#4=IFCDOOR('door',$,$,$,$,#14);
        #5=IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(#2,#4),#1);
        #11=IFCLOCALPLACEMENT($,#21);#12=IFCLOCALPLACEMENT(#11,#22);#13=IFCLOCALPLACEMENT(#12,#23);#14=IFCLOCALPLACEMENT(#13,#21);
        #21=IFCAXIS2PLACEMENT3D(#31,$,$);#22=IFCAXIS2PLACEMENT2D(#32,#34);#23=IFCAXIS2PLACEMENT3D(#33,$,$);
        #31=IFCCARTESIANPOINT((0.,0.,0.5));#32=IFCCARTESIANPOINT((10.,0.));#33=IFCCARTESIANPOINT((2.,0.,0.));
        #34=IFCDIRECTION((0.,3.));";
    let part = Part::of_file(step_file("IFC2X3", records), &["--id", "door"]);
    assert_eq!(part.ids(..), [1, 4, 5, 11, 14, 21, 31, 35, 36, 37, 38]);
    assert_eq!(part.record(14), "IFCLOCALPLACEMENT(#11,#38)");
    assert_eq!(part.record(38), "IFCAXIS2PLACEMENT3D(#35,#36,#37)");
    let expected = ["IFCCARTESIANPOINT((10.,2.,0.5))", "IFCDIRECTION((0.,0.,1.))", "IFCDIRECTION((0.,1.,0.))"];
    assert_eq!([35, 36, 37].map(|id| part.record(id)), expected);
    assert_eq!(Part::of(records, &["--id", "door"]).ids(11..20), [11, 12, 13, 14]);
}

#[test]
fn cycles_unknown_classes_and_long_chains_are_followed() {
    let chain: String = (100..100_000).map(|id| format!("#{id}=VENDORLINK(#{});\n", id + 1)).collect();
    let records = format!(
        "#1=IFCWALL('a',$,$,$,$,#3);#2=IFCWALL('b');#3=IFCLOCALPLACEMENT(#3,#100);#4=IFCWALL('c');#5=VENDORTHING('d',#4);
        #6=IFCRELAGGREGATES('r',$,$,$,#1,(#2));#7=IFCRELAGGREGATES('r',$,$,$,#2,(#1));
        #8=IFCRELVENDOR('r',$,$,$,#1,(#2,#4));{chain}#100000=(VENDORA(#1)VENDORB((#100)));"
    );
    let part = Part::of(&records, &["--id", "a"]);
    assert_eq!((part.ids(..100), part.ids(100..).len()), (vec![1, 2, 3, 6, 7, 8], 99_901));
    assert_eq!(part.record(8), "IFCRELVENDOR('r',$,$,$,#1,(#2))");
    assert_eq!(part.record(100_000), "(VENDORA(#1)VENDORB((#100)))");
    assert_eq!(Part::of(&records, &["--class", "VendorThing"]).ids(..), [4, 5]);
}
