//! Schemas and their class trees. The tables are those of `ifc-lite-core`.

use std::sync::Arc;

use ifc_lite_core::{IfcType, SchemaVersion};

/// The schema family of a model. Pre-release and interim names count as the release that they led to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Schema {
    Ifc2x3,
    Ifc4,
    Ifc4x3,
}

impl Schema {
    /// The family of a `FILE_SCHEMA` name, or `None` if that is no IFC.
    pub fn from_name(name: &str) -> Option<Self> {
        const PREFIXES: [(&str, Schema); 4] =
            [("IFC2X4", Schema::Ifc4), ("IFC2", Schema::Ifc2x3), ("IFC4X", Schema::Ifc4x3), ("IFC4", Schema::Ifc4)];
        let name = name.trim().to_ascii_uppercase();
        PREFIXES.iter().find(|(prefix, _)| name.starts_with(prefix)).map(|(_, schema)| *schema)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Ifc2x3 => "IFC2X3",
            Self::Ifc4 => "IFC4",
            Self::Ifc4x3 => "IFC4X3",
        }
    }

    /// The tables to look a class up in: the schema's own, and then the others, because exporters
    /// borrow classes across versions.
    pub(super) fn tables(self) -> [SchemaVersion; 5] {
        use SchemaVersion::{Ifc2x3, Ifc4, Ifc4x1, Ifc4x2, Ifc4x3};
        match self {
            Self::Ifc2x3 => [Ifc2x3, Ifc4, Ifc4x3, Ifc4x2, Ifc4x1],
            Self::Ifc4 => [Ifc4, Ifc4x3, Ifc2x3, Ifc4x2, Ifc4x1],
            Self::Ifc4x3 => [Ifc4x3, Ifc4x2, Ifc4x1, Ifc4, Ifc2x3],
        }
    }
}

/// A class, with its place in the class tree.
#[derive(Debug, Clone)]
pub struct Class {
    name: Arc<str>,
    /// Itself and its ancestors, in upper case. Empty for a class that no schema knows.
    lineage: Arc<[&'static str]>,
    /// The [`mark`]s of its lineage, by which most other classes are ruled out without comparing names.
    marks: u64,
}

impl Class {
    /// Looks up a keyword in any letter case. Of a complex instance's `A+B`, the deepest class counts.
    pub fn new(keyword: &str, schema: Schema) -> Self {
        let lineages = keyword.split('+').map(|part| lineage(part, schema));
        let lineage = lineages.max_by_key(Vec::len).unwrap_or_default();
        let name = lineage.first().map_or_else(|| keyword.into(), |known| IfcType::from_str(known).name().into());
        let marks = lineage.iter().fold(0, |marks, ancestor| marks | mark(ancestor));
        Self { name, lineage: lineage.into(), marks }
    }

    /// As the standard spells it, such as `IfcWall`. An unknown class keeps its keyword.
    #[inline]
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn shared_name(&self) -> Arc<str> {
        Arc::clone(&self.name)
    }

    pub fn is_known(&self) -> bool {
        !self.lineage.is_empty()
    }

    /// Whether it is the named class or a subclass of it, in any letter case.
    #[inline]
    pub fn is_a(&self, class: &str) -> bool {
        self.marks & mark(class) != 0 && self.descends_from(class)
    }

    fn descends_from(&self, class: &str) -> bool {
        self.lineage.iter().any(|ancestor| ancestor.eq_ignore_ascii_case(class))
    }

    #[inline]
    pub fn is_any(&self, classes: &[&str]) -> bool {
        classes.iter().any(|class| self.is_a(class))
    }

    /// Whether its materials lie behind each other as a rule, however they are exported.
    pub fn is_built_up(&self) -> bool {
        self.is_any(&["IfcWall", "IfcSlab", "IfcRoof", "IfcCovering"])
    }

    /// Whether a child of this class adds to its parent rather than makes it up.
    pub fn is_attachment(&self) -> bool {
        self.is_any(&["IfcReinforcingElement", "IfcFastener", "IfcMechanicalFastener", "IfcDiscreteAccessory"])
    }
}

/// One of 64 bits, chosen by a name's length and by its first letter after `Ifc`, in either case.
#[inline]
fn mark(class: &str) -> u64 {
    let letter = class.as_bytes().get(3).map_or(0, u8::to_ascii_lowercase);
    1 << ((class.len() + 11 * usize::from(letter)) % 64)
}

fn lineage(keyword: &str, schema: Schema) -> Vec<&'static str> {
    let found = schema.tables().into_iter().find_map(|table| Some((table, table.entity_info(keyword)?)));
    let Some((table, info)) = found else { return Vec::new() };
    std::iter::successors(Some(info), |info| table.entity_info(info.parent?)).map(|info| info.name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pre_release_names_belong_to_their_release() {
        for (name, schema) in [
            ("IFC2X_FINAL", Schema::Ifc2x3),
            ("ifc2x2_final", Schema::Ifc2x3),
            ("IFC2X4_RC3", Schema::Ifc4),
            ("IFC4_ADD2", Schema::Ifc4),
            ("IFC4X3_RC2", Schema::Ifc4x3),
        ] {
            assert_eq!(Schema::from_name(name), Some(schema));
        }
        assert_eq!(Schema::from_name("AUTOMOTIVE_DESIGN"), None);
    }

    #[test]
    fn classes_that_later_schemas_dropped_keep_their_spelling() {
        for name in ["IfcElectricDistributionPoint", "IfcSlabStandardCase", "IfcEquipmentElement"] {
            let class = Class::new(&name.to_ascii_uppercase(), Schema::Ifc4x3);
            assert_eq!(class.name(), name);
            assert!(class.is_a("IfcElement"));
        }
    }
}
