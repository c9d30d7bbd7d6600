//! The family that a declaration's classes or its name show.

use super::declaration::Declaration;
use crate::database::product::Family;
use crate::tsv;

pub fn of(declaration: &Declaration) -> Option<Family> {
    let by_name = declaration.names.iter().find_map(|name| of_class(&name.to_lowercase()));
    match (of_classes(&declaration.categories), by_name) {
        // Reinforcement is filed with the concrete that it goes into.
        (Some(Family::Concrete), Some(Family::Steel)) | (None, _) => by_name,
        (by_class, _) => by_class,
    }
}

/// `categories` go from the widest to the narrowest.
fn of_classes(categories: &[String]) -> Option<Family> {
    let found: Vec<Family> = categories.iter().filter_map(|category| of_class(&category.to_lowercase())).collect();
    // Insulation is filed by what it is made of, and stays insulation.
    found.iter().find(|family| **family == Family::Insulation).or(found.last()).copied()
}

fn of_class(class: &str) -> Option<Family> {
    let mut rows = tsv::rows(include_str!("families.tsv"));
    let [family, _] = rows.find(|[_, starts]| starts.split('|').any(|start| class.starts_with(start)))?;
    family.parse().ok()
}
