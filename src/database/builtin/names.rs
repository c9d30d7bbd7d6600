//! The built-in products' names in the other languages of a report.

use crate::tsv;

/// The name of the built-in product `id` in `language`, which is `nl` or `de`.
pub fn translated(id: &str, language: &str) -> Option<&'static str> {
    let mut rows = tsv::rows::<3>(include_str!("names.tsv"));
    let column = 1 + rows.next()?[1..].iter().position(|heading| *heading == language)?;
    rows.find(|[own, ..]| *own == id).map(|row| row[column])
}

#[cfg(test)]
mod tests {
    use super::translated;
    use crate::database::Database;

    #[test]
    fn every_product_has_a_name_of_its_own_in_dutch_and_in_german() {
        let products = Database::builtin().products;
        for language in ["nl", "de"] {
            let mut seen = std::collections::HashSet::new();
            for product in &products {
                let name = translated(&product.id, language).unwrap_or_default();
                assert!(!name.is_empty() && seen.insert(name), "{} in {language}: {name:?}", product.id);
            }
        }
        assert_eq!(include_str!("names.tsv").lines().count(), 1 + products.len());
    }

    #[test]
    fn a_name_is_found_by_id_and_language() {
        assert_eq!([translated("steel", "nl"), translated("steel", "de")], [Some("Staal"), Some("Stahl")]);
        assert_eq!([translated("steel", "en"), translated("steel", "id"), translated("moon-rock", "nl")], [None; 3]);
    }
}
