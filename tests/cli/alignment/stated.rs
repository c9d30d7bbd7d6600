//! Coordinate operations, contexts and chains of placements.

use super::*;
use crate::model::{Id, METRES, MILLIMETRES};

/// A wall of 6 m³ that starts at a place.
fn wall(prefix: &str, site: Site) -> Ifc {
    of_boxes(prefix, &[("IFCWALL", [0.0; 3], [10.0, 0.2, 3.0])], site)
}

impl Ifc {
    /// `kind` is its type and its number of dimensions.
    fn context_at(&mut self, kind: &str, origin: [f64; 3], x: [f64; 3]) -> Id {
        let system = self.frame(origin, [0.0, 0.0, 1.0], x);
        self.add(format!("IFCGEOMETRICREPRESENTATIONCONTEXT($,{kind},1.E-5,{system},$)"))
    }

    fn plain_context(&mut self, kind: &str) -> Id {
        self.context_at(kind, [0.0; 3], EAST)
    }

    /// Adds an operation with its values from the eastings on, and gives the map that it leads to.
    fn operation(&mut self, class: &str, source: Id, unit: &str, values: &str) -> Id {
        let unit = self.add(unit);
        let map = self.add(format!("IFCPROJECTEDCRS('EPSG:28992',$,$,$,$,$,{unit})"));
        self.add(format!("{class}({source},{map},{values})"));
        map
    }
}

const EAST: [f64; 3] = [1.0, 0.0, 0.0];
const MODEL: &str = "'Model',3";

/// Asserts that a model's wall stands at (155000, 463000, 5) on the map.
#[track_caller]
fn assert_on_the_spot(model: &Ifc) {
    let mut reference = wall("a", HOME);
    let context = reference.plain_context(MODEL);
    reference.operation("IFCMAPCONVERSION", context, METRES, "155000.,463000.,5.,$,$,$");
    for models in [[&reference, model], [model, &reference]] {
        let schema = |model: &Ifc| model.text().replace("'IFC4'", "'IFC4X3_ADD2'");
        let scratch = Scratch::new();
        scratch.write("0.ifc", schema(models[0])).write("1.ifc", schema(models[1]));
        let report = Report(scratch.run(&["convert", "0.ifc", "1.ifc"]).json());
        assert_volume(&report, 6.0);
        assert_eq!(report.codes(), [""; 0]);
    }
}

#[test]
fn every_kind_of_operation_is_followed() {
    let lengths = "IFCLENGTHMEASURE(155000000.),IFCLENGTHMEASURE(462000000.),5000.";
    for (class, unit, values) in [
        ("IFCRIGIDOPERATION", METRES, "IFCLENGTHMEASURE(155000.),IFCLENGTHMEASURE(462000.),5."),
        ("IFCRIGIDOPERATION", MILLIMETRES, lengths),
        ("IFCMAPCONVERSIONSCALED", METRES, "155000.,462000.4,5.,1.,0.,1.,1.,0.9996,1."),
        ("IFCMAPCONVERSIONSCALED", MILLIMETRES, "155000000.,462000400.,5000.,1.,0.,1000.,1.,0.9996,1."),
    ] {
        let mut model = wall("b", [0.0, 1000.0, 0.0, 0.0]);
        let context = model.plain_context(MODEL);
        model.operation(class, context, unit, values);
        assert_on_the_spot(&model);
    }
}

#[test]
fn the_operation_is_that_of_the_bodies_context_and_may_lead_on_to_another() {
    let mut model = wall("b", HOME);
    let (plan, context) = (model.plain_context("'Plan',2"), model.plain_context(MODEL));
    model.operation("IFCMAPCONVERSION", plan, METRES, "7.,7.,0.,$,$,$");
    let site_grid = model.operation("IFCMAPCONVERSION", context, METRES, "100.,0.,0.,$,$,$");
    model.operation("IFCRIGIDOPERATION", site_grid, METRES, "IFCLENGTHMEASURE(154900.),IFCLENGTHMEASURE(463000.),5.");
    assert_on_the_spot(&model);
}

#[test]
fn the_contexts_system_comes_before_the_map_and_counts_once() {
    let (spot, conversion) = ([155_000.0, 463_000.0, 5.0], "155000.,463000.,5.,$,$,$");
    // The system turns the wall's start from (0, -2) to (2, 0), and shifts it back to the origin.
    for (site, origin, x, values) in [
        ([0.0, -2.0, 0.0, -90.0], [-2.0, 0.0, 0.0], [0.0, 1.0, 0.0], Some(conversion)),
        (HOME, spot, EAST, None),
        (HOME, spot, EAST, Some(conversion)),
    ] {
        let mut model = wall("b", site);
        let context = model.context_at(MODEL, origin, x);
        if let Some(values) = values {
            model.operation("IFCMAPCONVERSION", context, METRES, values);
        }
        assert_on_the_spot(&model);
    }
    let mut without_map = wall("b", HOME);
    without_map.context_at(MODEL, [4.0, 0.0, 0.0], EAST);
    assert_volume(&combine(&[&without_map, &wall("a", HOME)], &[]), 14.0 * 0.6);
}

/// Read link by link for each element, this chain would take 200 million steps.
#[test]
fn a_long_chain_of_placements_is_followed_to_its_end() {
    const LINKS: u32 = 20_000;
    let mut chain = Ifc::new();
    let (step, body) = (chain.upright([0.5, 0.0, 0.0]), chain.cuboid([0.0; 3], [0.4, 0.2, 1.0]));
    let body = chain.body(&[body]);
    let (shape, mut placement) = (chain.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,({body}))")), "$".to_owned());
    for link in 0..LINKS {
        placement = chain.add(format!("IFCLOCALPLACEMENT({placement},{step})")).to_string();
        chain.add(format!("IFCBEAM('{link}',$,'{link}',$,$,{placement},{shape},$,$)"));
    }
    let at_end = wall("a", [0.5 * f64::from(LINKS), 0.0, 0.0, 0.0]);
    let report = combine(&[&at_end, &chain], &["--no-estimates"]);
    crate::model::assert_within(&report.0["overlaps"]["volume_m3"], 0.4 * 0.2, 1e-3);
}
