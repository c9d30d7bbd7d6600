//! The positions of attributes, by the class that declares them. They hold in every schema, and an
//! attribute that a later schema added reads as null in an earlier one.

macro_rules! positions {
    ($($class:ident { $($name:ident = $position:literal),+ })+) => {
        $(pub mod $class {
            $(pub const $name: crate::step::Attribute = crate::step::Attribute($position);)+
        })+
    };
}

positions! {
    root { GLOBAL_ID = 0, NAME = 2 }
    object { OBJECT_TYPE = 4 }
    product { PLACEMENT = 5, SHAPE = 6 }
    project { CONTEXTS = 7, UNITS = 8 }
    type_object { PROPERTY_SETS = 5 }

    // Every IfcRelDefines… and IfcRelAssociates…, and IfcRelContainedInSpatialStructure.
    rel_to_one { RELATED = 4, RELATING = 5 }
    // IfcRelAggregates, IfcRelNests, IfcRelVoidsElement, IfcRelProjectsElement and IfcRelAdheresToElement.
    rel_from_one { RELATING = 4, RELATED = 5 }

    property_set { PROPERTIES = 4 }
    element_quantity { QUANTITIES = 5 }
    property { NAME = 0 }
    single_value { VALUE = 2, UNIT = 3 }
    complex_property { PROPERTIES = 3 }
    simple_quantity { UNIT = 2, VALUE = 3 }
    complex_quantity { QUANTITIES = 2 }

    unit_assignment { UNITS = 0 }
    named_unit { UNIT_TYPE = 1 }
    si_unit { PREFIX = 2, NAME = 3 }
    conversion_based_unit { FACTOR = 3 }
    measure_with_unit { VALUE = 0, UNIT = 1 }
    derived_unit { ELEMENTS = 0 }
    derived_unit_element { UNIT = 0, EXPONENT = 1 }

    material { NAME = 0 }
    material_list { MATERIALS = 0 }
    set_usage { SET = 0 }
    layer_set_usage { REFERENCE_EXTENT = 4 }
    layer_set { LAYERS = 0 }
    layer { MATERIAL = 0, THICKNESS = 1, IS_VENTILATED = 2, NAME = 3, OFFSET_DIRECTION = 7, OFFSETS = 8 }
    // Constituent sets and profile sets, and their members.
    part_set { PARTS = 2 }
    part { NAME = 0, MATERIAL = 2 }
    constituent { FRACTION = 3 }
    material_profile { PROFILE = 3 }
    material_properties { NAME = 0, PROPERTIES = 2, MATERIAL = 3 }
    material_properties_2x3 { MATERIAL = 0, PROPERTIES = 1, NAME = 3 }
    general_material_properties { DENSITY = 3 }
    material_representation { REPRESENTATIONS = 2, MATERIAL = 3 }

    external_reference { IDENTIFICATION = 1, NAME = 2 }
    classification_reference { SOURCE = 3 }
    classification { NAME = 3 }

    product_shape { REPRESENTATIONS = 2 }
    representation { IDENTIFIER = 1, KIND = 2, ITEMS = 3 }
    representation_map { ORIGIN = 0, REPRESENTATION = 1 }
    mapped_item { SOURCE = 0, TARGET = 1 }
    layer_assignment { NAME = 0, ITEMS = 2 }
    shape_aspect { REPRESENTATIONS = 0, NAME = 1 }
    styled_item { ITEM = 0, STYLES = 1 }
    style_assignment { STYLES = 0 }
    style { NAME = 0 }

    local_placement { RELATIVE_TO = 0, PLACEMENT = 1 }
    axis_placement { LOCATION = 0, AXIS = 1, REF_DIRECTION = 2 }
    axis_placement_2d { REF_DIRECTION = 1 }
    transformation { AXIS_1 = 0, AXIS_2 = 1, ORIGIN = 2, SCALE = 3, AXIS_3 = 4, SCALE_2 = 5, SCALE_3 = 6 }
    transformation_2d { SCALE_2 = 4 }
    // Points, directions and point lists.
    vector { COORDINATES = 0 }
    polyline { POINTS = 0 }
    composite_curve { SEGMENTS = 0 }
    curve_segment { SAME_SENSE = 1, CURVE = 2 }
    trimmed_curve { BASIS = 0, TRIM_1 = 1, TRIM_2 = 2, SENSE = 3 }
    surface_curve { CURVE = 0 }
    line { POINT = 0, VECTOR = 1 }
    scaled_vector { ORIENTATION = 0 }
    conic { POSITION = 0, RADIUS = 1, SECOND_RADIUS = 2 }
    spline_curve { DEGREE = 0, CONTROL_POINTS = 1, MULTIPLICITIES = 5, KNOTS = 6, WEIGHTS = 8 }

    profile { KIND = 0, POSITION = 2 }
    rectangle_profile { WIDTH = 3, DEPTH = 4 }
    circle_profile { RADIUS = 3, WALL_THICKNESS = 4 }
    arbitrary_profile { OUTER_CURVE = 2, INNER_CURVES = 3 }
    centre_line { CURVE = 2, THICKNESS = 3 }
    composite_profile { PROFILES = 2 }
    derived_profile { PARENT = 2, OPERATOR = 3 }
    rounded_rectangle { RADIUS = 5 }
    hollow_rectangle { WALL = 5, INNER_FILLET = 6, OUTER_FILLET = 7 }
    ellipse_profile { SEMI_AXIS_1 = 3, SEMI_AXIS_2 = 4 }
    trapezium { BOTTOM = 3, TOP = 4, DEPTH = 5, TOP_OFFSET = 6 }
    i_shape { WIDTH = 3, DEPTH = 4, WEB = 5, FLANGE = 6, FILLET = 7, EDGE = 8, SLOPE = 9 }
    // IFC2X3 has a centre of gravity in the place of BOTTOM_EDGE.
    asymmetric_i_shape {
        TOP_WIDTH = 8, TOP_FLANGE = 9, TOP_FILLET = 10, BOTTOM_EDGE = 11, BOTTOM_SLOPE = 12, TOP_EDGE = 13, TOP_SLOPE = 14
    }
    t_shape {
        DEPTH = 3, WIDTH = 4, WEB = 5, FLANGE = 6, FILLET = 7, FLANGE_EDGE = 8, WEB_EDGE = 9, WEB_SLOPE = 10, FLANGE_SLOPE = 11
    }
    l_shape { DEPTH = 3, WIDTH = 4, THICKNESS = 5, FILLET = 6, EDGE = 7, SLOPE = 8 }
    u_shape { DEPTH = 3, WIDTH = 4, WEB = 5, FLANGE = 6, FILLET = 7, EDGE = 8, SLOPE = 9 }
    c_shape { DEPTH = 3, WIDTH = 4, WALL = 5, GIRTH = 6, FILLET = 7 }

    // Swept solids and swept surfaces.
    extrusion { PROFILE = 0, POSITION = 1, DIRECTION = 2, DEPTH = 3 }
    revolution { AXIS = 2, ANGLE = 3 }
    // Disks and areas that are swept along a path.
    sweep { DISK_PATH = 0, AREA_PATH = 2, START = 3, END = 4, REFERENCE = 5 }
    swept_disk { RADIUS = 1, INNER_RADIUS = 2, FILLET = 5 }
    csg_solid { ROOT = 0 }
    primitive { POSITION = 0 }
    // Blocks and pyramids.
    block { X = 1, Y = 2, Z = 3 }
    // Cylinders and cones.
    cylinder { HEIGHT = 1, RADIUS = 2 }
    half_space { SURFACE = 0, AGREEMENT = 1 }
    bounded_half_space { POSITION = 2, BOUNDARY = 3 }
    plane { POSITION = 0 }
    boolean_result { OPERATOR = 0, FIRST_OPERAND = 1, SECOND_OPERAND = 2 }
    brep { OUTER = 0, VOIDS = 1 }
    surface_model { SHELLS = 0 }
    shell { FACES = 0 }
    face { BOUNDS = 0, SURFACE = 1, SAME_SENSE = 2 }
    face_bound { LOOP = 0, ORIENTATION = 1 }
    edge_loop { EDGES = 0 }
    oriented_edge { EDGE = 2, ORIENTATION = 3 }
    edge { START = 0, END = 1, CURVE = 2, SAME_SENSE = 3 }
    vertex { POINT = 0 }
    // Cylindrical, spherical and toroidal surfaces.
    round_surface { POSITION = 0, RADIUS = 1, MINOR_RADIUS = 2 }
    spline_surface {
        U_DEGREE = 0, V_DEGREE = 1, CONTROL_POINTS = 2, U_MULTIPLICITIES = 7, V_MULTIPLICITIES = 8, U_KNOTS = 9,
        V_KNOTS = 10, WEIGHTS = 12
    }
    face_set { COORDINATES = 0 }
    triangulated_face_set { TRIANGLES = 3, POINT_INDEX = 4 }
    polygonal_face_set { FACES = 2, POINT_INDEX = 3 }
    indexed_face { OUTER = 0, INNER = 1 }
}
