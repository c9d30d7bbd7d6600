//! One element in full: where each value came from, what was passed over, and why its product won.
//!
//! [`Converter::explain`] fills a [`Page`] for each element, with its [`values`] and a section for each [`line`](mod@line).

mod line;

use std::io::{self, Write};

use super::wording::{self, UNKNOWN};
use crate::database::Target;
use crate::input::printable;
use crate::inventory::{Counted, Entry};
use crate::matching::{Key, Matcher};
use crate::passport::{Converter, Passport};
use crate::takeoff::{Aspect, Element, Field, GroupGround};
use line::exact;

impl Converter {
    /// Explains every element with the GlobalId, the `#12` or the name in [`Rules::explained`](crate::Rules::explained).
    /// Returns how many those are.
    pub fn explain(&self, passport: &Passport, out: &mut dyn Write) -> io::Result<usize> {
        let is_explained = |place: &usize| passport.entries()[*place].element.notes.is_explained();
        let places: Vec<usize> = (0..passport.entries().len()).filter(is_explained).collect();
        for (number, place) in places.iter().enumerate() {
            let mut page = Page { lines: Vec::new(), matcher: &self.matcher };
            page.element(passport, *place);
            let separator = (number > 0).then(String::new);
            separator.iter().chain(&page.lines).try_for_each(|line| writeln!(out, "{}", printable(line.trim_end())))?;
        }
        Ok(places.len())
    }
}

struct Page<'m> {
    lines: Vec<String>,
    matcher: &'m Matcher,
}

impl Page<'_> {
    fn section(&mut self, title: impl Into<String>, rows: impl IntoIterator<Item = String>) {
        let rows: Vec<String> = rows.into_iter().map(|row| format!("  {row}")).collect();
        if !rows.is_empty() {
            self.lines.extend([String::new(), title.into()].into_iter().chain(rows));
        }
    }

    fn element(&mut self, passport: &Passport, place: usize) {
        let entry = &passport.entries()[place];
        let element = &entry.element;
        self.lines.push(format!(
            "{} #{} {}, in {}",
            element.identity.class.name(),
            element.identity.step_id,
            element.identity.global_id,
            passport.model_name(entry)
        ));
        self.section("Values", values(element).iter().map(Value::row));
        let corrected = element.sizes.corrections.iter().map(|own| {
            format!(
                "{} {} from {}: cannot be true, so {} is counted",
                own.field,
                exact(own.stated.value),
                own.stated.source,
                exact(own.counted)
            )
        });
        self.section("Passed over", corrected.chain(element.notes.passed_over.iter().flatten().cloned()));
        let overlap = entry.overlap_m3.filter(|volume| *volume > 0.0).map(|volume| {
            format!("{} m³ is taken off its lines, because other elements fill that space.", exact(volume))
        });
        self.section("Counting", std::iter::once(counting(passport, entry)).chain(overlap));
        let type_criteria = element.type_names().into_iter().flat_map(|name| {
            self.matcher.contest(Target::TypeName, &name).into_iter().map(move |fate| format!("'{name}': {fate}"))
        });
        let is_by_type =
            entry.lines.iter().any(|line| line.product.as_ref().is_some_and(|found| found.key == Key::TypeName));
        let heading =
            if is_by_type { "Criteria for type names" } else { "Criteria for type names, which did not decide" };
        self.section(heading, type_criteria.collect::<Vec<_>>());
        for assessed in passport.rows_of(place) {
            self.section(format!("Line {}", assessed.row.owner.line.id(element)), line::rows(self.matcher, assessed));
        }
        let warnings = passport.findings_on(entry).map(|own| {
            format!(
                "{}: {}{}",
                own.cause.code(),
                own.cause,
                own.detail.as_ref().map(|detail| format!(" ({detail})")).unwrap_or_default()
            )
        });
        self.section("Warnings", warnings);
    }
}

/// Something that was found of an element.
struct Value {
    title: &'static str,
    text: String,
    /// Where it came from, or nothing.
    source: String,
}

impl Value {
    fn row(&self) -> String {
        let Self { title, text, source } = self;
        if source.is_empty() { format!("{title:<16}{text}") } else { format!("{title:<16}{text:<24} from {source}") }
    }
}

fn values(element: &Element) -> Vec<Value> {
    let source = |field: &str| element.sources().find(|(own, _)| *own == field).map(|(_, source)| source.to_string());
    let mut rows = Vec::new();
    let mut row = |title: &'static str, text: Option<String>, source: Option<String>| {
        let source = source.unwrap_or_default();
        rows.extend(text.filter(|text| !text.is_empty()).map(|text| Value { title, text, source }));
    };
    for (title, text) in [
        ("name", element.identity.name.as_deref()),
        ("type", element.identity.type_name.as_deref()),
        ("storey", element.situation.storey.as_deref()),
    ] {
        row(title, text.map(Into::into), None);
    }
    row("phase", Some(element.situation.phase.to_string()), source("phase").or(Some("the default".to_owned())));
    let code =
        element.situation.classification.as_ref().map(|own| format!("{} {} {}", own.system, own.code, own.title));
    row("classification", code.or(Some("none".to_owned())), source("classification"));
    let inferred =
        if element.situation.is_layer_inferred() { "its class and properties" } else { "the classification" };
    row("shearing layer", Some(element.situation.shearing_layer.to_string()), Some(inferred.to_owned()));
    let ground = match element.situation.group_ground {
        GroupGround::Code => "the classification",
        GroupGround::Property => "its properties",
        GroupGround::Place => "where it stands",
        GroupGround::Class => "its class or its name",
    };
    row("part", element.situation.group.map(|group| group.to_string()), Some(ground.to_owned()));
    row("building part", Some(element.situation.part.to_string()), Some("its part, and whether it bears".to_owned()));
    row("buildings", Some(wording::building_numbers(element)), None);
    row("materials", Some(element.substance.names().join(", ")), source("materials"));
    if let Some(own) = &element.substance.identifiers {
        let gtin = own.gtin.as_ref().map(ToString::to_string);
        for (key, value) in [
            (Key::ProductId, &own.product_id),
            (Key::ExternalId, &own.external_id),
            (Key::Gtin, &gtin),
            (Key::Article, &own.article),
        ] {
            row(key.name().trim_end_matches("_gln"), value.clone(), None);
        }
    }
    for &field in Field::ALL {
        let unknown = matches!(field, Field::Volume | Field::Area).then(|| UNKNOWN.to_owned());
        row(field.name(), element.value(field).map(|value| exact(value).to_string()).or(unknown), source(field.name()));
    }
    row(
        "measured m³",
        element.sizes.measured_volume_m3.map(|volume| exact(volume).to_string()),
        Some("geometry".to_owned()),
    );
    for &aspect in Aspect::ALL {
        row(
            aspect.name(),
            element.substance.declared.as_ref().and_then(|own| own.detachability.value(aspect)).map(Into::into),
            Some("Pset_Madaster".to_owned()),
        );
    }
    rows
}

fn counting(passport: &Passport, entry: &Entry) -> String {
    const MOST_CHILDREN: usize = 8;
    let name = |other: &Entry| format!("#{} {}", other.element.identity.step_id, other.element.identity.global_id);
    let of_model = || passport.entries().iter().filter(|other| other.model == entry.model);
    let children: Vec<String> =
        of_model().filter(|other| other.parent == Some(entry.element.identity.step_id)).map(name).collect();
    let children = format!(
        "its children ({}{})",
        children[..children.len().min(MOST_CHILDREN)].join(", "),
        if children.len() > MOST_CHILDREN { ", …" } else { "" }
    );
    match entry.counted {
        Counted::Itself => "It is counted itself.".to_owned(),
        Counted::InPlaceOfChildren => {
            format!("It is counted in place of {children}, because it has a product or they have no volume.")
        }
        Counted::BesideChildren => {
            format!("It is counted beside {children}, which are not its parts, or lack its membranes.")
        }
        Counted::ThroughChildren => format!("It has no line, because it is counted through {children}."),
        Counted::ThroughParent => {
            let parent = of_model().find(|other| Some(other.element.identity.step_id) == entry.parent).map(name);
            format!("It has no line, because it is counted through its parent {}.", parent.unwrap_or_default())
        }
        Counted::Excluded => {
            let selection = &entry.element.situation.selection;
            let by_rule = selection
                .excluded_by
                .map(|rule| format!("--exclude '{}' leaves it out", passport.basis.exclusions[rule]));
            let reason = by_rule.or(selection.omission.map(|omission| omission.to_string()));
            format!("It has no line, because {}.", reason.unwrap_or_default())
        }
    }
}
