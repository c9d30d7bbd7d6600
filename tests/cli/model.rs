//! Building a small model in a few lines, and reading its report.

use std::fmt;

use serde_json::Value;

use crate::harness::{Run, Scratch, step_file};

pub const METRES: &str = "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)";
pub const MILLIMETRES: &str = "IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)";
pub const SQUARE_METRES: &str = "IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.)";
pub const CUBIC_METRES: &str = "IFCSIUNIT(*,.VOLUMEUNIT.,$,.CUBIC_METRE.)";

/// An instance number. It displays as a reference.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Id(pub u64);

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

pub fn list<T: fmt::Display>(members: impl IntoIterator<Item = T>) -> String {
    format!("({})", members.into_iter().map(|member| member.to_string()).collect::<Vec<_>>().join(","))
}

pub fn label(text: &str) -> String {
    format!("IFCLABEL('{text}')")
}

/// The records of an IFC4 model. An element's GlobalId is its name.
#[derive(Default, Clone)]
pub struct Ifc {
    pub records: Vec<String>,
}

impl Ifc {
    pub fn new() -> Self {
        Self::with_units(&[METRES, SQUARE_METRES, CUBIC_METRES])
    }

    pub fn with_units(units: &[&str]) -> Self {
        let mut model = Self::default();
        let units: Vec<Id> = units.iter().map(|unit| model.add(unit)).collect();
        model.project(&units);
        model
    }

    pub fn project(&mut self, units: &[Id]) {
        let assignment = self.add(format!("IFCUNITASSIGNMENT({})", list(units)));
        self.add(format!("IFCPROJECT('p',$,'Project',$,$,$,$,$,{assignment})"));
    }

    /// The number that the next record gets.
    pub fn next(&self) -> Id {
        Id(self.records.len() as u64 + 1)
    }

    pub fn add(&mut self, record: impl fmt::Display) -> Id {
        let id = self.next();
        self.records.push(format!("{id}={record};"));
        id
    }

    pub fn element(&mut self, class: &str, name: &str) -> Id {
        self.add(format!("{class}('{name}',$,'{name}',$,$,$,$,$,$)"))
    }

    /// A wall of one material, with a stated volume.
    pub fn wall(&mut self, name: &str, material: &str, volume: f64) -> Id {
        let wall = self.element("IFCWALL", name);
        self.made_of(wall, material).quantities(wall, &[("NetVolume", volume)]);
        wall
    }

    pub fn relate(&mut self, class: &str, object: Id, relating: Id) -> &mut Self {
        self.add(format!("{class}('r',$,$,$,({object}),{relating})"));
        self
    }

    pub fn aggregate(&mut self, whole: Id, parts: &[Id]) -> &mut Self {
        self.add(format!("IFCRELAGGREGATES('r',$,$,$,{whole},{})", list(parts)));
        self
    }

    pub fn typed(&mut self, element: Id, name: &str, sets: &[Id]) -> Id {
        let of_type = self.add(format!("IFCWALLTYPE('t',$,'{name}',$,$,{},$,$,$,$)", list(sets)));
        self.relate("IFCRELDEFINESBYTYPE", element, of_type);
        of_type
    }

    pub fn single_values(&mut self, properties: &[(&str, &str)]) -> String {
        list(
            properties
                .iter()
                .map(|(name, value)| self.add(format!("IFCPROPERTYSINGLEVALUE('{name}',$,{value},$)")))
                .collect::<Vec<_>>(),
        )
    }

    pub fn set(&mut self, name: &str, properties: &[(&str, &str)]) -> Id {
        let properties = self.single_values(properties);
        self.add(format!("IFCPROPERTYSET('s',$,'{name}',$,{properties})"))
    }

    pub fn properties(&mut self, element: Id, name: &str, properties: &[(&str, &str)]) -> &mut Self {
        let set = self.set(name, properties);
        self.relate("IFCRELDEFINESBYPROPERTIES", element, set)
    }

    /// A property set of labels.
    pub fn labels(&mut self, element: Id, name: &str, texts: &[(&str, &str)]) -> &mut Self {
        let values: Vec<String> = texts.iter().map(|(_, text)| label(text)).collect();
        let properties: Vec<(&str, &str)> =
            texts.iter().zip(&values).map(|((name, _), value)| (*name, value.as_str())).collect();
        self.properties(element, name, &properties)
    }

    pub fn quantity_set(&mut self, element: Id, quantities: &[Id]) -> &mut Self {
        let set = self.add(format!("IFCELEMENTQUANTITY('q',$,'Base',$,$,{})", list(quantities)));
        self.relate("IFCRELDEFINESBYPROPERTIES", element, set)
    }

    /// The set `Base`. Each quantity's class follows from its name.
    pub fn quantities(&mut self, element: Id, quantities: &[(&str, f64)]) -> &mut Self {
        let records = quantities.iter().map(|(name, value)| {
            let kinds = [("olum", "VOLUME"), ("Area", "AREA"), ("che", "AREA"), ("Weight", "WEIGHT")];
            let kind = kinds.iter().find(|(part, _)| name.contains(part)).map_or("LENGTH", |(_, kind)| kind);
            self.add(format!("IFCQUANTITY{kind}('{name}',$,$,{value:?},$)"))
        });
        let records: Vec<Id> = records.collect();
        self.quantity_set(element, &records)
    }

    pub fn material(&mut self, name: &str) -> Id {
        self.add(format!("IFCMATERIAL('{name}',$,$)"))
    }

    pub fn associate(&mut self, object: Id, definition: Id) -> &mut Self {
        self.relate("IFCRELASSOCIATESMATERIAL", object, definition)
    }

    pub fn made_of(&mut self, object: Id, name: &str) -> &mut Self {
        let material = self.material(name);
        self.associate(object, material)
    }

    pub fn listed(&mut self, object: Id, names: &[&str]) -> &mut Self {
        let materials: Vec<Id> = names.iter().map(|name| self.material(name)).collect();
        let definition = self.add(format!("IFCMATERIALLIST({})", list(materials)));
        self.associate(object, definition)
    }

    /// A layer whose name starts with `Vent` is ventilated.
    pub fn layered(&mut self, object: Id, layers: &[(&str, f64)]) -> &mut Self {
        let layers = layers.iter().map(|(name, thickness)| {
            let (material, is_ventilated) = (self.material(name), if name.starts_with("Vent") { ".T." } else { ".U." });
            self.add(format!("IFCMATERIALLAYER({material},{thickness:?},{is_ventilated},$,$,$,$)"))
        });
        let layers = list(layers.collect::<Vec<_>>());
        let set = self.add(format!("IFCMATERIALLAYERSET({layers},$,$)"));
        let usage = self.add(format!("IFCMATERIALLAYERSETUSAGE({set},.AXIS2.,.POSITIVE.,0.,$)"));
        self.associate(object, usage)
    }

    /// Each constituent as its own name, its material's name and its fraction.
    pub fn constituted(&mut self, object: Id, constituents: &[(&str, &str, &str)]) -> &mut Self {
        let constituents = constituents.iter().map(|(name, material, fraction)| {
            let material = self.material(material);
            self.add(format!("IFCMATERIALCONSTITUENT('{name}',$,{material},{fraction},$)"))
        });
        let constituents = list(constituents.collect::<Vec<_>>());
        let set = self.add(format!("IFCMATERIALCONSTITUENTSET($,$,{constituents})"));
        self.associate(object, set)
    }

    pub fn classified(&mut self, object: Id, system: &str, code: &str) -> &mut Self {
        let source = self.add(format!("IFCCLASSIFICATION($,$,$,'{system}',$,$,$)"));
        let reference = self.add(format!("IFCCLASSIFICATIONREFERENCE($,'{code}',$,{source},$,$)"));
        self.relate("IFCRELASSOCIATESCLASSIFICATION", object, reference)
    }

    pub fn text(&self) -> String {
        step_file("IFC4", &self.records.join("\n"))
    }

    pub fn scratch(&self) -> Scratch {
        let scratch = Scratch::new();
        scratch.write("model.ifc", self.text());
        scratch
    }

    pub fn run(&self, flags: &[&str]) -> Run {
        self.scratch().run(&[&["convert", "model.ifc"], flags].concat())
    }

    pub fn convert(&self, flags: &[&str]) -> Report {
        Report(self.run(flags).json())
    }

    /// Converts with one JSON database per entry, in that order.
    pub fn convert_with(&self, databases: &[Value], flags: &[&str]) -> Report {
        let scratch = self.scratch();
        let names: Vec<String> = (0..databases.len()).map(|place| format!("db{place}.json")).collect();
        let mut arguments = vec!["convert", "model.ifc"];
        for (name, database) in names.iter().zip(databases) {
            scratch.write(name, database.to_string());
            arguments.extend(["--db", name]);
        }
        Report(scratch.run(&[&arguments, flags].concat()).json())
    }
}

/// A JSON report.
pub struct Report(pub Value);

impl Report {
    pub fn elements(&self) -> &[Value] {
        self.0["elements"].as_array().unwrap()
    }

    #[track_caller]
    pub fn element(&self, name: &str) -> &Value {
        self.elements().iter().find(|element| element["name"] == name).unwrap_or_else(|| panic!("no element {name}"))
    }

    pub fn lines(&self) -> impl Iterator<Item = (&Value, &Value)> {
        self.elements()
            .iter()
            .flat_map(|element| element["lines"].as_array().unwrap().iter().map(move |line| (element, line)))
    }

    /// One field of each of an element's lines, by a JSON pointer such as `/product/id`.
    #[track_caller]
    pub fn of_lines(&self, name: &str, field: &str) -> Value {
        let lines = self.element(name)["lines"].as_array().unwrap();
        lines.iter().map(|line| line.pointer(field).cloned().unwrap_or_default()).collect()
    }

    pub fn last(&self, figure: &str) -> &Value {
        &self.0["totals"]["final"][figure]
    }

    /// The final building's totals of one group.
    #[track_caller]
    pub fn group(&self, grouping: &str, key: impl Into<Value>) -> &Value {
        let key = key.into();
        &self.0["totals"][format!("by_{grouping}")]
            .as_array()
            .unwrap()
            .iter()
            .find(|group| group["key"] == key)
            .unwrap()["final"]
    }

    /// The codes of the warnings, one per cause.
    pub fn codes(&self) -> Vec<&str> {
        self.0["warnings"].as_array().unwrap().iter().map(|warning| warning["code"].as_str().unwrap()).collect()
    }

    #[track_caller]
    pub fn warning(&self, code: &str) -> &str {
        let found = self.0["warnings"].as_array().unwrap().iter().find(|warning| warning["code"] == code);
        found.unwrap_or_else(|| panic!("no {code} among {:?}", self.codes()))["message"].as_str().unwrap()
    }
}

/// Asserts a number to within a share of it.
#[track_caller]
pub fn assert_within(found: &Value, expected: f64, tolerance: f64) {
    let is_close = found.as_f64().is_some_and(|found| (found - expected).abs() <= tolerance * expected.abs() + 1e-12);
    assert!(is_close, "expected {expected}, found {found}");
}

#[track_caller]
pub fn assert_close(found: &Value, expected: f64) {
    assert_within(found, expected, 1e-9);
}
