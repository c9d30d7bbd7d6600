//! Laws of the rules for quantities. The cases are random, but the same in every run.

use std::sync::LazyLock;

use ifcpass::{Converter, Database, ModelFile, Options};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::RngSeed;

use crate::model::{Id, Ifc, Report, assert_within, list};
use crate::properties::report;

/// Without estimates, which would doubt a board as thick as these layers may be.
static CONVERTER: LazyLock<Converter> = LazyLock::new(|| {
    let mut options = Options::default();
    options.estimates = false;
    Converter::new(vec![Database::builtin()], options).unwrap()
});

/// Materials that are weighed by density, and one that is weighed per m².
const SOLIDS: &[&str] = &["Concrete", "Brick", "EPS", "Plasterboard"];
const MEMBRANE: &str = "Bitumen membrane";
const AREAS: &[&str] = &[
    "NetSideArea",
    "GrossSideArea",
    "OuterSurfaceArea",
    "CrossSectionArea",
    "NetFootprintArea",
    "GrossFootprintArea",
    "GrossArea",
    "NetArea",
    "Fläche",
];

#[derive(Debug, Clone)]
struct Wall {
    length: f64,
    height: f64,
    /// The width of an opening, which is 1 m high.
    opening: Option<f64>,
    layers: Vec<(&'static str, f64)>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Form {
    Layers,
    Fractions,
    Widths,
    Parts,
}

#[derive(Debug, Clone)]
struct Export {
    form: Form,
    areas: Vec<&'static str>,
    volumes: Vec<&'static str>,
    /// Metres per unit of length. Areas and volumes are in its square and its cube.
    unit: f64,
}

fn walls() -> impl Strategy<Value = Wall> {
    let layers = (subsequence(SOLIDS, 2..=4), prop::collection::vec(0.01..0.15, 4));
    (3.0..9.0, 2.0..4.0, prop::option::of(0.3..2.0), layers).prop_map(
        |(length, height, opening, (names, thicknesses))| Wall {
            length,
            height,
            opening,
            layers: names.into_iter().zip(thicknesses).collect(),
        },
    )
}

fn exports() -> impl Strategy<Value = Export> {
    let form = select(&[Form::Layers, Form::Fractions, Form::Widths, Form::Parts][..]);
    let volumes = subsequence(&["NetVolume", "GrossVolume"][..], 0..=2);
    (form, subsequence(AREAS, 0..=3), volumes, select(&[1.0, 0.001, 0.01, 0.3048, 0.0254][..]))
        .prop_map(|(form, areas, volumes, unit)| Export { form, areas, volumes, unit })
}

impl Wall {
    fn thickness(&self) -> f64 {
        self.layers.iter().map(|(_, thickness)| thickness).sum()
    }

    fn face(&self) -> f64 {
        self.length * self.height - self.opening.unwrap_or(0.0)
    }

    /// The true value under a name, in SI, for a slice of the wall that is this thick.
    fn quantity(&self, name: &str, thickness: f64) -> f64 {
        match name {
            "NetSideArea" | "NetArea" => self.face(),
            "GrossSideArea" | "GrossArea" => self.length * self.height,
            "OuterSurfaceArea" => 2.0 * (self.face() + thickness * (self.length + self.height)),
            "CrossSectionArea" => self.height * thickness,
            "NetVolume" => self.face() * thickness,
            "GrossVolume" => self.length * self.height * thickness,
            _ => self.length * thickness,
        }
    }
}

impl Export {
    fn model(&self) -> Ifc {
        let mut model = Ifc::default();
        let units = [("LENGTH", "METRE", 1), ("AREA", "SQUARE_METRE", 2), ("VOLUME", "CUBIC_METRE", 3)];
        let units = units.map(|(kind, name, power)| {
            let si = model.add(format!("IFCSIUNIT(*,.{kind}UNIT.,$,.{name}.)"));
            let factor = model.add(format!("IFCMEASUREWITHUNIT(IFCREAL({:.20}),{si})", self.unit.powi(power)));
            model.add(format!("IFCCONVERSIONBASEDUNIT(*,.{kind}UNIT.,'own',{factor})"))
        });
        model.project(&units);
        model
    }

    fn cuboid(&self, model: &mut Ifc, at: [f64; 3], size: [f64; 3]) -> Id {
        model.cuboid(at.map(|metres| metres / self.unit), size.map(|metres| metres / self.unit))
    }

    fn state(&self, model: &mut Ifc, element: Id, wall: &Wall, thickness: f64) {
        let in_unit = |name: &&'static str, power| (*name, wall.quantity(name, thickness) / self.unit.powi(power));
        let all =
            self.areas.iter().map(|name| in_unit(name, 2)).chain(self.volumes.iter().map(|name| in_unit(name, 3)));
        model.quantities(element, &all.collect::<Vec<_>>());
    }

    fn slice(&self, model: &mut Ifc, class: &str, wall: &Wall, from: f64, thickness: f64) -> Id {
        let body = self.cuboid(model, [0.0, from, 0.0], [wall.length, thickness, wall.height]);
        let element = model.shaped(class, &format!("{class} {from}"), &[body]);
        self.state(model, element, wall, thickness);
        element
    }

    fn of(&self, wall: &Wall) -> Report {
        let (mut model, thickness) = (self.model(), wall.thickness());
        let element = match self.form {
            Form::Parts => model.element("IFCWALL", "whole"),
            _ => self.slice(&mut model, "IFCWALL", wall, 0.0, thickness),
        };
        if let Some(width) = wall.opening {
            let cutter = self.cuboid(&mut model, [0.5, -1.0, 0.5], [width, 3.0, 1.0]);
            model.open(element, cutter, "$");
        }
        let mut layers: Vec<_> = wall.layers.iter().map(|(name, own)| (*name, own / self.unit)).collect();
        layers.insert(1, (MEMBRANE, 0.0));
        match self.form {
            Form::Layers | Form::Parts => model.layered(element, &layers),
            Form::Fractions => {
                let fractions: Vec<String> =
                    wall.layers.iter().map(|(_, own)| format!("{:?}", own / thickness)).collect();
                let all = wall.layers.iter().zip(&fractions).map(|((name, _), share)| (*name, *name, share.as_str()));
                model.constituted(element, &all.collect::<Vec<_>>())
            }
            Form::Widths => {
                let widths = layers.iter().map(|(name, width)| {
                    let width = model.add(format!("IFCQUANTITYLENGTH('Width',$,$,{width:?},$)"));
                    model.add(format!("IFCPHYSICALCOMPLEXQUANTITY('{name}',$,{},'Layer',$,$)", list([width])))
                });
                let widths: Vec<Id> = widths.collect();
                let all: Vec<_> = layers.iter().map(|(name, _)| (*name, *name, "$")).collect();
                model.quantity_set(element, &widths).constituted(element, &all)
            }
        };
        let mut from = 0.0;
        for (name, own) in wall.layers.iter().filter(|_| self.form == Form::Parts) {
            let part = self.slice(&mut model, "IFCBUILDINGELEMENTPART", wall, from, *own);
            model.made_of(part, name).aggregate(element, &[part]);
            from += own;
        }
        report(&CONVERTER.convert(&ModelFile::read("model", model.text().as_bytes()).unwrap()[0]).unwrap())
    }
}

fn sum(report: &Report, material: &str, figure: &str) -> f64 {
    report.lines().filter(|(_, line)| line["material"] == material).filter_map(|(_, line)| line[figure].as_f64()).sum()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_wall_has_the_same_mass_per_material_however_it_is_exported(wall in walls(), export in exports()) {
        let plain = Export { form: Form::Layers, areas: Vec::new(), volumes: Vec::new(), unit: 1.0 }.of(&wall);
        let report = export.of(&wall);
        for (material, thickness) in &wall.layers {
            assert_within(&sum(&report, material, "volume_m3").into(), wall.face() * thickness, 1e-4);
            prop_assert!(sum(&plain, material, "mass_kg") > 0.0);
            assert_within(&sum(&report, material, "mass_kg").into(), sum(&plain, material, "mass_kg"), 1e-4);
        }
        // Fractions of a volume cannot express a membrane.
        if export.form != Form::Fractions {
            assert_within(&sum(&report, MEMBRANE, "area_m2").into(), wall.face(), 1e-4);
            assert_within(&sum(&report, MEMBRANE, "mass_kg").into(), sum(&plain, MEMBRANE, "mass_kg"), 1e-4);
        }
    }
}
