//! Pairing the lines of an element, and splitting each difference between the model and the product.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::amounts::{Amounts, Balance, Cause, differ};
use super::version::Line;

/// Something of the old version and its counterpart in the new one. Either may be missing.
pub struct Pair<'v, T> {
    pub old: Option<&'v T>,
    pub new: Option<&'v T>,
}

/// Pairs those with the same key, in their order where a key is used more than once.
pub fn pair_by<'v, T, K: Hash + Eq>(old: &'v [T], new: &'v [T], key: impl Fn(&'v T) -> K) -> Vec<Pair<'v, T>> {
    let mut waiting: FxHashMap<K, VecDeque<usize>> = FxHashMap::default();
    for (place, own) in old.iter().enumerate() {
        waiting.entry(key(own)).or_default().push_back(place);
    }
    let mut pairs: Vec<Pair<'v, T>> = old.iter().map(|own| Pair { old: Some(own), new: None }).collect();
    for own in new {
        match waiting.get_mut(&key(own)).and_then(VecDeque::pop_front) {
            Some(place) => pairs[place].new = Some(own),
            None => pairs.push(Pair { old: None, new: Some(own) }),
        }
    }
    pairs
}

/// Lines of the same material belong together. Of the rest, a new one takes the place of one that is gone.
pub fn pair_lines<'v>(old: &'v [Line], new: &'v [Line]) -> Vec<Pair<'v, Line>> {
    let mut pairs = pair_by(old, new, |line| line.material.as_deref());
    let mut arrivals = pairs.split_off(old.len()).into_iter();
    for (pair, arrival) in pairs.iter_mut().filter(|pair| pair.new.is_none()).zip(&mut arrivals) {
        pair.new = arrival.new;
    }
    pairs.extend(arrivals);
    pairs
}

/// A pair of lines as two steps: the old line takes the new size, and is then exchanged for the new line.
pub struct Transition {
    old: Amounts,
    resized: Amounts,
    new: Amounts,
    /// What the exchange is due to.
    pub cause: Cause,
}

impl Transition {
    pub fn of(pair: &Pair<'_, Line>, with_estimates: bool) -> Self {
        let amounts = |line: Option<&Line>| line.map(|line| line.amounts(with_estimates)).unwrap_or_default();
        let (old, new) = (amounts(pair.old), amounts(pair.new));
        let all_by_quantity = Self { old, resized: new, new, cause: Cause::Quantity };
        let (Some(old_line), Some(new_line)) = (pair.old, pair.new) else { return all_by_quantity };
        let Some(resized) = growth(old_line, new_line).map(|growth| old.times(growth)) else { return all_by_quantity };
        if old_line.material != new_line.material {
            Self { old, resized, new, cause: Cause::Material }
        } else if old_line.product_id() != new_line.product_id() || resized.differs_from(new) {
            Self { old, resized, new, cause: Cause::Product }
        } else {
            all_by_quantity
        }
    }

    /// Enters the old line: what it was, how it grew, and its leaving.
    pub fn enter_old(&self, balance: &mut Balance) {
        balance.old.add(self.old);
        balance.attribute(Cause::Quantity, self.old.times(-1.0));
        if self.cause != Cause::Quantity {
            balance.attribute(Cause::Quantity, self.resized);
            balance.attribute(self.cause, self.resized.times(-1.0));
        }
    }

    pub fn enter_new(&self, balance: &mut Balance) {
        balance.new.add(self.new);
        balance.attribute(self.cause, self.new);
    }

    pub fn changes_amounts(&self) -> bool {
        self.old.differs_from(self.new)
    }
}

pub fn sizes_differ(old: &Line, new: &Line) -> bool {
    differ(old.volume_m3, new.volume_m3) || differ(old.area_m2, new.area_m2) || differ(old.length_m, new.length_m)
}

/// By what factor the model made the old line grow. `None` if the whole difference is the model's, but
/// follows no factor: a quantity was lost, or a new size brought another rule into play.
fn growth(old: &Line, new: &Line) -> Option<f64> {
    let ratio = |of: fn(&Line) -> Option<f64>| Some(of(new)? / of(old)?).filter(|ratio| ratio.is_finite());
    let is_alike = old.material == new.material && old.product_id() == new.product_id();
    let has_one_basis = old.mass_source == new.mass_source;
    match old.mass_source.as_deref() {
        // These masses are the model's own, whatever the product.
        Some("stated_weight" | "model_density") if has_one_basis && old.material == new.material => {
            ratio(|line| line.mass_kg)
        }
        // An estimate also follows names and overall sizes.
        _ if is_alike && old.lacks_figures() && new.lacks_figures() => None,
        _ if !sizes_differ(old, new) => Some(1.0),
        _ if is_alike && (!has_one_basis || old.mass_kg.is_none()) => None,
        Some("kg_per_piece") => Some(1.0),
        Some("kg_per_m") => ratio(|line| line.length_m),
        Some("kg_per_m2") => ratio(|line| line.area_m2),
        _ => {
            let by_size = ratio(|line| line.volume_m3).or(ratio(|line| line.area_m2)).or(ratio(|line| line.length_m));
            by_size.or((!is_alike).then_some(1.0))
        }
    }
}
