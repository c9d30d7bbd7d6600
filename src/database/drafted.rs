//! The rows that `db draft` writes, and how they differ from other products.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Database;
use super::criterion::{ANY_CLASS, Criterion, Kind, Target, normalise};
use super::product::{Figure, Product};

/// Keeps a drafted id apart from the built-in ones, and keeps a spreadsheet from taking it for a date.
pub const DRAFTED_ID_PREFIX: &str = "own-";
/// Follows the name of a row that is drafted for a type.
pub const TYPE_SUFFIX: &str = " (type)";
/// Stands before the class in `drafted_for` where a row is not confined to gaps. It is drafted where nothing of its
/// name has a known mass, be it that a drawn one was withdrawn. A type's row then makes each element one line.
pub const EVERY: &str = "every ";

/// The lines that a drafted row is for, in a form that compares equal however they are spelt.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct DraftKey {
    on: Target,
    name: String,
    class: String,
}

impl DraftKey {
    pub fn new(on: Target, name: &str, class: &str) -> Self {
        Self { on, name: normalise(name).to_lowercase(), class: plain_class(class).to_ascii_lowercase() }
    }

    pub fn in_any_class(&self) -> Self {
        Self { class: ANY_CLASS.to_owned(), ..self.clone() }
    }
}

/// `IfcWall` for `IfcWallStandardCase`, which only says how the wall is drawn.
pub fn plain_class(class: &str) -> &str {
    ["StandardCase", "ElementedCase"].iter().find_map(|case| class.strip_suffix(case)).unwrap_or(class)
}

impl Criterion {
    pub fn draft_key(&self) -> DraftKey {
        let class = self.drafted_for.as_deref().unwrap_or(ANY_CLASS);
        DraftKey::new(self.on, &self.text, class.strip_prefix(EVERY).unwrap_or(class))
    }

    pub fn is_drafted_for_every(&self) -> bool {
        self.drafted_for.as_ref().is_some_and(|class| class.starts_with(EVERY))
    }
}

impl Database {
    /// Readies a draft to be added to `other`: it loses the rows that `other` has for the same elements, and no
    /// id is used twice.
    pub fn keep_apart_from(&mut self, other: &Self) {
        let is_like_drafted = |own: &&Criterion| own.drafted_for.is_some() || own.kind == Kind::Equals;
        let criteria = other.products.iter().flat_map(|product| &product.criteria).filter(is_like_drafted);
        let known: FxHashSet<DraftKey> = criteria.map(Criterion::draft_key).collect();
        let is_known = |key: DraftKey| known.contains(&key.in_any_class()) || known.contains(&key);
        self.products.retain(|product| !product.criteria.iter().map(Criterion::draft_key).any(is_known));
        let mut ids: FxHashSet<String> = other.products.iter().map(|product| product.id.clone()).collect();
        for product in &mut self.products {
            let free = product.id_variants().find(|id| ids.insert(id.clone()));
            product.id = free.unwrap_or_default();
        }
    }

    /// By material, the line of the last criterion with precedence. It replaces the rows that were drafted before it.
    pub(super) fn replacing_lines(&self) -> FxHashMap<DraftKey, usize> {
        let criteria = self.products.iter().flat_map(|product| &product.criteria);
        criteria.filter(|own| own.precedence > 0).map(|own| (own.draft_key(), own.line)).collect()
    }

    /// Lists the products that a draft's `same_as` can name. Of two with one id, the first is meant.
    pub(crate) fn offer<'p>(&mut self, products: impl Iterator<Item = &'p Product>) {
        let mut ids = FxHashSet::default();
        self.choices = products.filter(|product| ids.insert(&product.id)).map(Product::without_criteria).collect();
        self.choices.sort_by(|a, b| a.id.cmp(&b.id));
    }
}

impl Product {
    /// Whether it is a drafted row that nobody has filled in.
    pub fn is_unfilled(&self) -> bool {
        self.is_drafted() && self.says_nothing() && self.same_as.is_none() && self.composition.is_empty()
    }

    pub(super) fn is_drafted(&self) -> bool {
        // Drafts without the column `drafted_for` are known by their id and name.
        let is_drafted = |criterion: &Criterion| {
            criterion.drafted_for.is_some()
                || (self.id.starts_with(DRAFTED_ID_PREFIX)
                    && criterion.kind == Kind::Equals
                    && criterion.text == self.name)
        };
        !self.criteria.is_empty() && self.criteria.iter().all(is_drafted)
    }

    pub(super) fn says_nothing(&self) -> bool {
        self.family.is_none() && self.figures.iter().all(Option::is_none)
    }

    /// What a drafted row still says once its material has another product: how much there is of it.
    pub(super) fn masses_only(&self) -> Option<Self> {
        let mut product = Self::new(&self.id, &self.name);
        Figure::MASSES.iter().for_each(|figure| product[*figure] = self[*figure]);
        (!product.says_nothing()).then_some(product)
    }

    /// Confines a type's row from a draft without the column `drafted_for` to the gaps that it was drafted for.
    pub(super) fn confine_if_drafted(&mut self) {
        if let [only] = self.criteria.as_mut_slice()
            && (only.on, only.kind) == (Target::TypeName, Kind::Equals)
            && self.name.strip_suffix(TYPE_SUFFIX) == Some(&only.text)
        {
            only.drafted_for.get_or_insert_with(|| ANY_CLASS.to_owned());
        }
    }

    /// Leaves the product with what ordinary matching may use.
    pub fn take_drafted_criteria(&mut self) -> Vec<Criterion> {
        let drafted: Vec<Criterion> = self.criteria.extract_if(.., |own| own.drafted_for.is_some()).collect();
        if !drafted.is_empty() {
            // A product's name is a criterion too, and would match the material in every class.
            self.name.clone_from(&self.id);
        }
        drafted
    }
}
