//! Taking lost space off lines.
//!
//! A line loses a share, not a volume: what is stated for an element is rarely just what its body measures,
//! and a copy must still come to nothing.

use rayon::prelude::*;

use super::claims::Claims;
use super::room::family_of;
use super::weight::{Scales, Weight};
use crate::database::Family;
use crate::inventory::entry::Entry;
use crate::inventory::line::Line;
use crate::world::Loss;

/// A line that loses this share loses all. The rest is joints between blocks, and sampling.
const ALL: f64 = 0.995;

/// What one entry loses.
pub struct Deduction {
    pub entry: usize,
    /// The share of each of its lines.
    shares: Vec<f64>,
    /// The entries that get it, each with its volume in m³.
    pub winners: Vec<(usize, f64)>,
}

impl Deduction {
    /// `losses` has one member per claim.
    pub fn all(entries: &[Entry], claims: &Claims<'_>, losses: &[Loss]) -> Vec<Self> {
        losses.par_iter().enumerate().filter_map(|(claim, loss)| Self::of(entries, claims, claim, loss)).collect()
    }

    /// `None` if nothing is lost.
    pub fn of(
        entries: &[Entry],
        Claims { claims, claimants, .. }: &Claims<'_>,
        claim: usize,
        loss: &Loss,
    ) -> Option<Self> {
        if loss.taken.is_empty() {
            return None;
        }
        let (entry, is_by_layer) = (claimants[claim].entry, claims[claim].layering.is_some());
        let (shares, volumes) = settle(&entries[entry].lines, loss, is_by_layer, |claim| claimants[claim].family);
        let winners = loss.taken.iter().map(|taken| claimants[taken.by].entry).zip(volumes).collect();
        Some(Self { entry, shares, winners })
    }

    pub fn weight(&self, scales: Scales<'_>) -> Weight {
        scales.weigh(self.entry, self.shares.iter().copied())
    }

    pub fn take_off(&self, entries: &mut [Entry]) {
        let entry = &mut entries[self.entry];
        entry.lines.iter_mut().zip(&self.shares).for_each(|(line, lost)| line.share *= 1.0 - lost);
        entry.overlap_m3 = Some(self.winners.iter().map(|(_, volume_m3)| volume_m3).sum());
    }
}

/// What the winners take of one line.
struct Account {
    /// Before anything is taken off.
    volume_m3: f64,
    /// The share that each winner takes, in their order.
    shares: Vec<f64>,
    /// The sum of those.
    lost: f64,
}

impl Account {
    fn left(&self) -> f64 {
        (1.0 - self.lost).max(0.0)
    }

    /// The share that comes off the line.
    fn settled(&self) -> f64 {
        if self.lost >= ALL { 1.0 } else { self.lost }
    }

    fn volume_to(&self, winner: usize) -> f64 {
        ratio(self.shares[winner], self.lost) * self.settled() * self.volume_m3
    }
}

/// Gives the share that each line loses, and the volume that goes to each winner. `is_by_layer` says that the loss
/// has a volume per line that is no membrane.
fn settle(
    lines: &[Line],
    loss: &Loss,
    is_by_layer: bool,
    family_of_claim: impl Fn(usize) -> Option<Family>,
) -> (Vec<f64>, Vec<f64>) {
    let open = |line: &Line| Account { volume_m3: line.volume_m3().unwrap_or(0.0), shares: Vec::new(), lost: 0.0 };
    let mut accounts: Vec<Account> = lines.iter().map(open).collect();
    let counted: f64 = accounts.iter().map(|account| account.volume_m3).sum();
    let (has_volume, body): (bool, f64) = (counted > 0.0, loss.whole.iter().sum());
    for taken in &loss.taken {
        let of_body = ratio(taken.volumes.iter().sum(), body);
        let shares = if is_by_layer {
            let mut of_layers = taken.volumes.iter().zip(&loss.whole).map(|(taken, whole)| ratio(*taken, *whole));
            lines.iter().map(|line| if line.is_membrane() { 0.0 } else { of_layers.next().unwrap_or(0.0) }).collect()
        } else if has_volume {
            spread(of_body * counted, lines, &accounts, family_of_claim(taken.by))
        } else {
            vec![of_body; lines.len()]
        };
        for (account, share) in accounts.iter_mut().zip(shares) {
            account.shares.push(share);
            account.lost += share;
        }
    }

    // A membrane is lost only where all the layers around it are.
    let is_layer =
        |line: &Line, account: &Account| if has_volume { account.volume_m3 > 0.0 } else { !line.is_membrane() };
    let layers = lines.iter().zip(&accounts).filter(|(line, account)| is_layer(line, account));
    let of_membranes = layers.map(|(_, account)| account.settled()).reduce(f64::min);
    let shares = lines.iter().zip(&accounts);
    let shares = shares.map(|(line, own)| of_membranes.filter(|_| !is_layer(line, own)).unwrap_or(own.settled()));
    let volumes = loss.taken.iter().enumerate().map(|(winner, taken)| {
        if has_volume {
            accounts.iter().map(|own| own.volume_to(winner)).sum()
        } else {
            taken.volumes.iter().sum::<f64>()
        }
    });
    (shares.collect(), volumes.collect())
}

/// The share of each line that a volume comes to, where it is not known which layers it lies in. A winner of one
/// family is likely that layer drawn again, so such layers go first. The rest is in proportion to what is left.
fn spread(volume: f64, lines: &[Line], accounts: &[Account], family: Option<Family>) -> Vec<f64> {
    let is_alike = |line: &Line| line.thickness_m.is_some() && family.is_some() && family_of(line) == family;
    let left_m3 = |alike: bool| -> f64 {
        let members = lines.iter().zip(accounts).filter(|(line, _)| is_alike(line) == alike);
        members.map(|(_, account)| account.left() * account.volume_m3).sum()
    };
    let (alike_m3, others_m3) = (left_m3(true), left_m3(false));
    let (of_alike, of_others) = (ratio(volume, alike_m3), ratio((volume - alike_m3).max(0.0), others_m3));
    let shares = lines.iter().zip(accounts);
    shares.map(|(line, account)| account.left() * if is_alike(line) { of_alike } else { of_others }).collect()
}

/// From 0 to 1.
fn ratio(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { (part / whole).min(1.0) } else { 0.0 }
}
