//! Adding geometry to a test model.

use serde_json::Value;

use crate::model::{Id, Ifc, Report, list};

/// The corners of a cube's faces, anticlockwise from outside. Bit 0 of a corner is x, bit 1 y and bit 2 z.
pub const CUBE: [[usize; 4]; 6] = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

pub fn reals(numbers: &[f64]) -> String {
    list(numbers.iter().map(|number| format!("{number:?}")))
}

pub fn corners(at: [f64; 3], size: [f64; 3]) -> [[f64; 3]; 8] {
    std::array::from_fn(|corner| std::array::from_fn(|axis| at[axis] + size[axis] * (corner >> axis & 1) as f64))
}

/// The report of one element, `it`, with the items that `build` makes.
pub fn measure(class: &str, build: impl FnOnce(&mut Ifc) -> Vec<Id>) -> Report {
    let mut model = Ifc::new();
    let items = build(&mut model);
    model.shaped(class, "it", &items);
    model.convert(&[])
}

pub fn volume(build: impl FnOnce(&mut Ifc) -> Id) -> Value {
    measure("IFCMEMBER", |model| vec![build(model)]).element("it")["volume_m3"].clone()
}

impl Ifc {
    pub fn point(&mut self, coordinates: &[f64]) -> Id {
        self.add(format!("IFCCARTESIANPOINT({})", reals(coordinates)))
    }

    pub fn direction(&mut self, ratios: [f64; 3]) -> Id {
        self.add(format!("IFCDIRECTION({})", reals(&ratios)))
    }

    pub fn frame(&mut self, at: [f64; 3], z: [f64; 3], x: [f64; 3]) -> Id {
        let (at, z, x) = (self.point(&at), self.direction(z), self.direction(x));
        self.add(format!("IFCAXIS2PLACEMENT3D({at},{z},{x})"))
    }

    pub fn upright(&mut self, at: [f64; 3]) -> Id {
        self.frame(at, [0.0, 0.0, 1.0], [1.0, 0.0, 0.0])
    }

    pub fn polyline<const N: usize>(&mut self, points: &[[f64; N]]) -> Id {
        let points: Vec<Id> = points.iter().map(|point| self.point(point)).collect();
        self.add(format!("IFCPOLYLINE({})", list(points)))
    }

    pub fn extrude(&mut self, profile: &str, frame: Id, depth: f64) -> Id {
        let (profile, up) = (self.add(profile), self.direction([0.0, 0.0, 1.0]));
        self.add(format!("IFCEXTRUDEDAREASOLID({profile},{frame},{up},{depth:?})"))
    }

    /// An extruded box, from its lowest corner.
    pub fn cuboid(&mut self, [x, y, z]: [f64; 3], [width, depth, height]: [f64; 3]) -> Id {
        let frame = self.upright([x + width / 2.0, y + depth / 2.0, z]);
        self.extrude(&format!("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{width:?},{depth:?})"), frame, height)
    }

    pub fn shell(&mut self, corners: [[f64; 3]; 8], faces: &[[usize; 4]]) -> Id {
        let points = corners.map(|corner| self.point(&corner));
        let faces = faces.iter().map(|face| {
            let outline = self.add(format!("IFCPOLYLOOP({})", list(face.map(|corner| points[corner]))));
            let bound = self.add(format!("IFCFACEOUTERBOUND({outline},.T.)"));
            self.add(format!("IFCFACE(({bound}))"))
        });
        let faces = list(faces.collect::<Vec<_>>());
        self.add(format!("IFCCLOSEDSHELL({faces})"))
    }

    pub fn brep(&mut self, corners: [[f64; 3]; 8], faces: &[[usize; 4]]) -> Id {
        let shell = self.shell(corners, faces);
        self.add(format!("IFCFACETEDBREP({shell})"))
    }

    /// `solid` without what lies above a plane.
    pub fn clip(&mut self, solid: Id, at: [f64; 3], normal: [f64; 3]) -> Id {
        let frame = self.frame(at, normal, [0.0, 1.0, 0.0]);
        let plane = self.add(format!("IFCPLANE({frame})"));
        let above = self.add(format!("IFCHALFSPACESOLID({plane},.F.)"));
        self.add(format!("IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{solid},{above})"))
    }

    pub fn body(&mut self, items: &[Id]) -> Id {
        self.add(format!("IFCSHAPEREPRESENTATION($,'Body','SolidModel',{})", list(items)))
    }

    /// An item that shows `shape` under an operator, whose origin stands for `@` in it.
    pub fn mapped(&mut self, shape: Id, operator: &str) -> Id {
        let (frame, origin) = (self.upright([0.0; 3]), self.point(&[0.0; 3]));
        let (map, operator) = (
            self.add(format!("IFCREPRESENTATIONMAP({frame},{shape})")),
            self.add(operator.replace('@', &origin.to_string())),
        );
        self.add(format!("IFCMAPPEDITEM({map},{operator})"))
    }

    pub fn placed(&mut self, class: &str, name: &str, items: &[Id], placement: &str) -> Id {
        let body = self.body(items);
        let shape = self.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,({body}))"));
        self.add(format!("{class}('{name}',$,'{name}',$,$,{placement},{shape},$,$)"))
    }

    pub fn shaped(&mut self, class: &str, name: &str, items: &[Id]) -> Id {
        self.placed(class, name, items, "$")
    }

    pub fn open(&mut self, host: Id, cutter: Id, placement: &str) -> &mut Self {
        let opening = self.placed("IFCOPENINGELEMENT", "opening", &[cutter], placement);
        self.add(format!("IFCRELVOIDSELEMENT('v',$,$,$,{host},{opening})"));
        self
    }

    /// A wall of 5 × 0.2 × 3 m, which is 3 m³ and 15 m².
    pub fn plain_wall(&mut self, name: &str) -> Id {
        let body = self.cuboid([0.0; 3], [5.0, 0.2, 3.0]);
        self.shaped("IFCWALL", name, &[body])
    }
}
