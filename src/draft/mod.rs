//! What a passport lacks, as a database to fill in.
//!
//! Each line that lacks a product, a mass or carbon has a [`Name`](crate::inventory::gap::Name). The lines of one name are a
//! [`Group`], which becomes one row. Counting later gives that row's product to just those lines.
//! [`Database::check`] finds the mistakes in what was filled in.

mod check;
mod groups;
mod survey;

use std::sync::Arc;

use crate::database::{Criterion, DRAFTED_ID_PREFIX, Database, EVERY, Kind, Listed, Product, TYPE_SUFFIX, Target};
use crate::error::Error;
use crate::inventory::gap::Gap;
use crate::matching::{Matcher, Matching};
use crate::passport::{Converter, Passport};
use crate::warning::brief;
use groups::Group;

/// Of the names that have a product and no mass, a draft lists the largest estimates up to this share of
/// them all, and this many at most.
const ESTIMATED_SHARE: f64 = 0.95;
const MOST_ESTIMATES: usize = 30;

impl Converter {
    /// One product without figures for each name that lacks a product or carbon, and for the largest
    /// estimates. They come largest first, each with a suggestion where a database has something like it.
    pub fn draft(&self, passport: &Passport) -> Result<Database, Error> {
        let mut groups = groups::of(passport.entries());
        drop_small_estimates(&mut groups);
        self.draft_of(&groups)
    }

    /// Like [`draft`](Self::draft), with all names whose product gives them no mass.
    pub fn draft_with_massless(&self, passport: &Passport) -> Result<Database, Error> {
        self.draft_of(&groups::of(passport.entries()))
    }

    fn draft_of(&self, groups: &[Group<'_>]) -> Result<Database, Error> {
        let builtin = Matcher::new(vec![Database::builtin()], Matching::default())?;
        let rows = groups.iter().map(|group| row(group, self.suggestion(group, &builtin).as_deref()));
        let mut draft = Database::of("Draft", rows.collect());
        draft.keep_apart_from(&Database::default());
        let libraries = [&self.matcher.library, &builtin.library];
        draft.offer(
            libraries.into_iter().flat_map(|library| library.listed.iter().flatten()).map(|listed| &listed.product),
        );
        Ok(draft)
    }

    fn suggestion(&self, group: &Group<'_>, builtin: &Matcher) -> Option<Arc<Listed>> {
        let line = group.example_line;
        let is_of_use = |listed: &Arc<Listed>| group.is_served_by(&listed.product);
        let by_name = |matcher: &Matcher| matcher.suggest(group.name.text).filter(is_of_use);
        (line.product.as_ref().map(|found| Arc::clone(&found.listed)).filter(is_of_use))
            .or_else(|| by_name(&self.matcher))
            .or_else(|| by_name(builtin))
    }
}

/// `groups` are largest first.
fn drop_small_estimates(groups: &mut Vec<Group<'_>>) {
    let massless = groups.iter().filter(|group| group.gap == Gap::Mass);
    let mut wanted_kg = ESTIMATED_SHARE * massless.filter_map(|group| group.estimated_kg).sum::<f64>();
    let mut listed = 0;
    groups.retain(|group| match (group.gap, group.estimated_kg) {
        (Gap::Product | Gap::Carbon, _) => true,
        (Gap::Mass, Some(kg)) if wanted_kg > 0.0 && listed < MOST_ESTIMATES => {
            wanted_kg -= kg;
            listed += 1;
            true
        }
        (Gap::Mass, _) => false,
    });
}

fn row(group: &Group<'_>, suggestion: Option<&Listed>) -> Product {
    let Group { name, example, .. } = group;
    let is_type = name.on == Target::TypeName;
    let title = format!("{}{}", name.text, if is_type { TYPE_SUFFIX } else { "" });
    let mut product = Product::new(&format!("{DRAFTED_ID_PREFIX}{}", Product::slug(name.text)), &title);
    product.criteria.push(Criterion {
        text: name.text.to_owned(),
        kind: Kind::Equals,
        on: name.on,
        drafted_for: Some(format!("{}{}", if group.is_for_every { EVERY } else { "" }, name.class)),
        ..Criterion::default()
    });
    let materials = Some(example.substance.names().join(", ")).filter(|names| is_type && !names.is_empty());
    let example_name = example.identity.name.as_deref().unwrap_or(name.class);
    let assumed = group.example_line.estimate().and_then(|estimate| estimate.product.as_ref());
    let assumed = assumed.map(|listed| &listed.product).filter(|product| group.is_served_by(product));
    product.notes = vec![
        ("note_suggestion", suggestion.map(|listed| listed.product.id.clone()).into()),
        ("note_suggestion_name", suggestion.map(|listed| listed.product.name.clone()).into()),
        ("note_volume_m3", group.volume_m3.map(brief).into()),
        ("note_envelope_m3", group.envelope_m3.map(brief).into()),
        ("note_elements", group.elements.into()),
        ("note_materials", materials.into()),
        ("note_class", name.class.into()),
        ("note_example", format!("{example_name} ({})", example.identity.global_id).into()),
        ("note_area_m2", group.area_m2.map(brief).into()),
        ("note_length_m", group.length_m.map(brief).into()),
        ("note_mass_kg", group.known_kg.map(brief).into()),
        ("note_estimate_kg", group.estimated_kg.map(brief).into()),
        ("note_assumed", assumed.map(|product| product.id.clone()).into()),
        ("note_needs", group.needs().into()),
    ];
    product
}
