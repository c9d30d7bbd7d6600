//! The 3D view of the HTML passport, as one self-contained [`fragment`] of a page.
//!
//! [`Parts`] are the bodies that stand for the passport's lines. A [`Scene`] holds them as shared meshes in
//! millimetres, within a [`budget`], and [`encoding`] packs that. The files in `script/` draw it with WebGL.
//!
//! The page and the view speak by events on `document`, in which an element is its place among the entries.
//! `passport:show` with `entries` shows those, and `passport:picked` with an `entry` or null reports a click.

mod budget;
mod columns;
mod encoding;
mod meshes;
mod parts;

use std::collections::BTreeMap;
use std::io;

use serde::Serialize;

use crate::database::Family;
use crate::passport::Passport;
use crate::report::language::Words;
use crate::takeoff::{ElementGroup, Phase, ShearingLayer};
use columns::Scene;
use encoding::Packed;
use parts::{Parts, Sureness};

const STYLE: &str = include_str!("view.css");
/// Each uses only those before it.
const SCRIPTS: [&str; 13] = [
    include_str!("script/inflate.js"),
    include_str!("script/vectors.js"),
    include_str!("script/scene.js"),
    include_str!("script/subject.js"),
    include_str!("script/camera.js"),
    include_str!("script/shaders.js"),
    include_str!("script/gl.js"),
    include_str!("script/renderer.js"),
    include_str!("script/colourings.js"),
    include_str!("script/input.js"),
    include_str!("script/viewer.js"),
    include_str!("script/controls.js"),
    include_str!("script/start.js"),
];

#[derive(Serialize)]
struct Data<'p> {
    words: BTreeMap<&'static str, &'static str>,
    remarks: Vec<String>,
    storeys: Vec<Option<&'p str>>,
    families: Vec<Class>,
    phases: Vec<Class>,
    layers: Vec<Class>,
    groups: Vec<Class>,
    certainties: Vec<Class>,
    #[serde(flatten)]
    packed: Packed,
}

/// A line of a legend. Its name is that of its colour in the page's style.
#[derive(Serialize)]
struct Class {
    name: &'static str,
    title: &'static str,
}

/// Markup, style, data and script. `None` if there is nothing to draw.
pub fn fragment(passport: &Passport, words: Words) -> io::Result<Option<String>> {
    let Parts { drawn, missing } = Parts::of(passport);
    let Some(Scene { columns, storeys, simplification }) = Scene::of(&drawn) else { return Ok(None) };
    let simplified = simplification.map(|own| {
        words.fill("view.simplified", &[("size", &own.detail_mm.to_string()), ("count", &words.count(own.elements))])
    });
    let missing = (missing > 0).then(|| words.fill("view.missing", &[("count", &words.count(missing))]));
    let class = |kind: &str, name: &'static str| Class { name, title: words.of(kind, name) };
    let no_family = Class { name: "unmatched", title: words.get("view.no_family") };
    let no_group = Class { name: "unmatched", title: words.get("none.part") };
    let data = Data {
        words: words.under("view"),
        remarks: [simplified, missing].into_iter().flatten().collect(),
        storeys,
        families: Family::ALL.iter().map(|own| class("family", own.name())).chain([no_family]).collect(),
        phases: Phase::ALL.iter().map(|own| class("phase", own.name())).collect(),
        layers: ShearingLayer::ALL.iter().map(|own| class("layer", own.name())).collect(),
        groups: ElementGroup::ALL.iter().map(|own| class("group", own.name())).chain([no_group]).collect(),
        certainties: Sureness::ALL.iter().map(|own| class("certainty", own.name())).collect(),
        packed: columns.pack()?,
    };
    // A storey's name must not be able to end the element that it stands in.
    let data = serde_json::to_string(&data)?.replace('<', "\\u003c");
    let script = SCRIPTS.concat();
    Ok(Some(format!(
        "<style>{STYLE}</style>\n<div class=\"view-root\"></div>\n\
         <script id=\"view-data\" type=\"application/json\">{data}</script>\n\
         <script>(() => {{\n\"use strict\";\n{script}start();\n}})();</script>"
    )))
}
