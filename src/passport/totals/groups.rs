//! The totals by each thing that lines can be grouped by.

use std::cmp::Ordering;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::slice::{Shares, Slice};
use super::states::{ByPhase, States};
use super::tally::Tally;
use crate::assessment::Method;
use crate::building::Storey;
use crate::database::{Family, Listed};
use crate::passport::basis::Basis;
use crate::takeoff::{BuildingPart, ElementGroup, Phase, ShearingLayer};

named_enum! {
    pub enum Grouping: "grouping" {
        Phase = "phase",
        Product = "product",
        Material = "material",
        Family = "family",
        Classification = "classification",
        ShearingLayer = "shearing_layer",
        Storey = "storey",
        BuildingNumber = "building_number",
        /// As `Material`, but an estimated line counts as what it is taken to be.
        LikelyMaterial = "likely_material",
        LikelyFamily = "likely_family",
        BuildingPart = "building_part",
        WasteCode = "waste_code",
        Part = "part",
    }
}

#[derive(Debug, Clone)]
pub struct Group {
    /// `None` for the lines that have none: the unmatched, unclassified or unassigned ones.
    pub key: Option<String>,
    /// A product's name or a code's title.
    pub name: Option<String>,
    /// For products and materials.
    pub listed: Option<Arc<Listed>>,
    pub totals: States,
}

/// What a group is known by. Two databases may use one id for different products.
#[derive(Clone, Copy, Default)]
struct Label<'e> {
    key: Option<&'e str>,
    name: Option<&'e str>,
    listed: Option<&'e Arc<Listed>>,
}

impl<'e> Label<'e> {
    fn keyed(key: Option<&'e str>) -> Self {
        Self { key, ..Self::default() }
    }

    fn of_product(listed: &'e Arc<Listed>) -> Self {
        Self { key: Some(&listed.product.id), name: Some(&listed.product.name), listed: Some(listed) }
    }

    fn of_family(listed: &Arc<Listed>) -> Self {
        Self::keyed(Some(listed.product.family().name()))
    }
}

/// What tells two labels apart.
type Identity<'e> = (Option<&'e str>, Option<(&'e str, Family)>);

/// Tallies in the order in which their labels were first met.
struct Tallies<'e> {
    grouping: Grouping,
    method: &'e Method,
    tallies: Vec<(Label<'e>, ByPhase)>,
    places: FxHashMap<Identity<'e>, usize>,
}

impl<'e> Tallies<'e> {
    fn new(grouping: Grouping, method: &'e Method) -> Self {
        let mut tallies = Self { grouping, method, tallies: Vec::new(), places: FxHashMap::default() };
        for key in own_order(grouping) {
            tallies.of(Label::keyed(Some(key)));
        }
        tallies
    }

    fn into_groups(self, storeys: &[Storey]) -> Vec<Group> {
        let nothing = Arc::new(Tally::default().total(self.method));
        let groups = self.tallies.into_iter().map(|(Label { key, name, listed }, tally)| Group {
            key: key.map(str::to_owned),
            name: name.map(str::to_owned),
            listed: listed.cloned(),
            totals: tally.states(self.method, &nothing),
        });
        // Every phase is listed, also an empty one.
        let mut groups: Vec<Group> =
            groups.filter(|group| self.grouping == Grouping::Phase || group.totals.all.lines > 0).collect();
        if own_order(self.grouping).is_empty() {
            sort(self.grouping, &mut groups, storeys);
        }
        groups
    }

    fn of(&mut self, label: Label<'e>) -> &mut ByPhase {
        let key = (label.key, label.listed.map(|listed| (&*listed.database, listed.product.family())));
        let place = self.places.get(&key).copied().unwrap_or_else(|| {
            self.places.insert(key, self.tallies.len());
            self.tallies.push((label, ByPhase::default()));
            self.tallies.len() - 1
        });
        &mut self.tallies[place].1
    }

    /// Adds a line as the plain materials of `listed`.
    fn add_materials(
        &mut self,
        slice: Slice<'e>,
        listed: Option<&'e Arc<Listed>>,
        label: impl Fn(&'e Arc<Listed>) -> Label<'e>,
    ) {
        match listed {
            Some(listed) => slice.by_material(listed, |material, part| self.of(label(material)).add(&part)),
            None => self.of(Label::default()).add(&slice),
        }
    }

    fn add_likely(&mut self, slice: Slice<'e>, label: impl Fn(&'e Arc<Listed>) -> Label<'e>) {
        slice.by_likely_material(|material, part| self.of(material.map(&label).unwrap_or_default()).add(&part));
    }

    /// Hands a line to its group, or its parts to theirs.
    fn add(&mut self, slice: Slice<'e>) {
        let (situation, method) = (&slice.row.element().situation, self.method);
        let matched = slice.line().product.as_ref().map(|found| &found.listed);
        let label = match self.grouping {
            Grouping::Phase => Label::keyed(Some(situation.phase.name())),
            Grouping::ShearingLayer => Label::keyed(Some(situation.shearing_layer.name())),
            Grouping::BuildingPart => Label::keyed(Some(slice.row.building_part().name())),
            Grouping::Part => Label::keyed(slice.row.group().map(|group| group.name())),
            Grouping::Storey => Label::keyed(situation.storey.as_deref()),
            Grouping::Product => matched.map(Label::of_product).unwrap_or_default(),
            Grouping::Classification => {
                let found = situation.classification.as_ref();
                Label { name: found.map(|found| &*found.title), ..Label::keyed(found.map(|found| &*found.code)) }
            }
            Grouping::Material => return self.add_materials(slice, matched, Label::of_product),
            Grouping::Family => return self.add_materials(slice, matched, Label::of_family),
            Grouping::LikelyMaterial => return self.add_likely(slice, Label::of_product),
            Grouping::LikelyFamily => return self.add_likely(slice, Label::of_family),
            Grouping::WasteCode => match own_waste_code(&slice) {
                Some(code) => Label::keyed(Some(code)),
                None => {
                    return self.add_likely(slice, |material| Label::keyed(waste_code(material, method)));
                }
            },
            Grouping::BuildingNumber => {
                for (number, share) in slice.row.owner.entry.shares_of_lines() {
                    self.of(Label::keyed(number)).add(&Slice { shares: Shares::even(share), ..slice });
                }
                return;
            }
        };
        self.of(label).add(&slice);
    }
}

/// The code that the model or the product gives the line as a whole.
fn own_waste_code<'e>(slice: &Slice<'e>) -> Option<&'e str> {
    let declared = slice.line().declared(slice.row.element()).into_iter().flatten();
    let of_product =
        slice.row.product.filter(|_| slice.row.halves().is_none()).map(|listed| &listed.product.waste_code);
    declared.map(|declared| &declared.waste_code).chain(of_product).find_map(Option::as_deref)
}

fn waste_code<'e>(material: &'e Listed, method: &Method) -> Option<&'e str> {
    material.product.waste_code.as_deref().or_else(|| method.waste_code(material.product.family()))
}

/// The groups of each of `groupings`, which add up to the whole.
pub fn group(groupings: &[Grouping], slices: &[Slice<'_>], basis: &Basis) -> Vec<Vec<Group>> {
    let mut all: Vec<Tallies<'_>> = groupings.iter().map(|grouping| Tallies::new(*grouping, &basis.method)).collect();
    for slice in slices {
        all.iter_mut().for_each(|tallies| tallies.add(*slice));
    }
    all.into_iter().map(|tallies| tallies.into_groups(&basis.building.storeys)).collect()
}

/// The keys of a grouping whose groups have an order of their own.
fn own_order(grouping: Grouping) -> Vec<&'static str> {
    match grouping {
        Grouping::Phase => Phase::ALL.iter().map(|phase| phase.name()).collect(),
        Grouping::ShearingLayer => ShearingLayer::ALL.iter().map(|layer| layer.name()).collect(),
        Grouping::BuildingPart => BuildingPart::ALL.iter().map(|part| part.name()).collect(),
        Grouping::Part => ElementGroup::ALL.iter().map(|group| group.name()).collect(),
        _ => Vec::new(),
    }
}

/// Materials come heaviest first, storeys lowest first, the rest by key, and the group without a key last.
fn sort(grouping: Grouping, groups: &mut [Group], storeys: &[Storey]) {
    let elevations: FxHashMap<&str, f64> = storeys.iter().map(|storey| (&*storey.name, storey.elevation_m)).collect();
    let rank = |group: &Group| match grouping {
        Grouping::Product | Grouping::Material | Grouping::Family => group.totals.last.known_mass_kg(),
        Grouping::LikelyMaterial | Grouping::LikelyFamily => {
            group.totals.last.mass_kg.expected().map(|mass| mass.likely)
        }
        Grouping::Storey => elevations.get(group.key.as_deref()?).map(|elevation| -elevation),
        _ => None,
    };
    groups.sort_by(|a, b| {
        let by_rank = rank(b).partial_cmp(&rank(a)).unwrap_or(Ordering::Equal);
        a.key.is_none().cmp(&b.key.is_none()).then(by_rank).then(a.key.cmp(&b.key))
    });
}
