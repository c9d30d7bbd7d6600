//! Taking lost space off lines.
//!
//! A line loses a share, not a volume: what is stated for an element is rarely just what its body measures,
//! and a copy must still come to nothing.

use super::room::family_of;
use crate::database::Family;
use crate::passport::line::Line;
use crate::world::Loss;

/// A line that loses this share loses all. The rest is joints between blocks, and sampling.
const ALL: f64 = 0.995;

/// Gives the volume that went to each winner. `is_by_layer` says that the loss has a volume per line that
/// is no membrane.
pub fn take_off(
    lines: &mut [Line],
    loss: &Loss,
    is_by_layer: bool,
    family_of_claim: impl Fn(usize) -> Option<Family>,
) -> Vec<f64> {
    let volumes: Vec<f64> = lines.iter().map(|line| line.volume_m3().unwrap_or(0.0)).collect();
    let (counted, body): (f64, f64) = (volumes.iter().sum(), loss.whole.iter().sum());
    let mut lost = vec![0.0; lines.len()];
    // For each winner, the share that it takes of each line.
    let mut shares: Vec<Vec<f64>> = Vec::new();
    for taken in &loss.taken {
        let of_body = ratio(taken.volumes.iter().sum(), body);
        let own = if is_by_layer {
            let mut of_layers = taken.volumes.iter().zip(&loss.whole).map(|(taken, whole)| ratio(*taken, *whole));
            lines.iter().map(|line| if line.is_membrane() { 0.0 } else { of_layers.next().unwrap_or(0.0) }).collect()
        } else if counted > 0.0 {
            spread(of_body * counted, lines, &lost, family_of_claim(taken.by))
        } else {
            vec![of_body; lines.len()]
        };
        for (lost, share) in lost.iter_mut().zip(&own) {
            *lost += share;
        }
        shares.push(own);
    }

    let settled: Vec<f64> = lost.iter().map(|share| if *share >= ALL { 1.0 } else { *share }).collect();
    // A membrane is lost only where all the layers around it are.
    let is_layer = |line: &usize| if counted > 0.0 { volumes[*line] > 0.0 } else { !lines[*line].is_membrane() };
    let of_membranes = (0..lines.len()).filter(is_layer).map(|line| settled[line]).reduce(f64::min);
    let kept = |line: usize| 1.0 - of_membranes.filter(|_| !is_layer(&line)).unwrap_or(settled[line]);
    let kept: Vec<f64> = (0..lines.len()).map(kept).collect();
    for (line, kept) in lines.iter_mut().zip(kept) {
        line.scale(kept);
    }
    let taken_off = |shares: &[f64]| -> f64 {
        (0..volumes.len()).map(|line| ratio(shares[line], lost[line]) * settled[line] * volumes[line]).sum()
    };
    let by_winner = shares.iter().zip(&loss.taken);
    by_winner
        .map(|(shares, taken)| if counted > 0.0 { taken_off(shares) } else { taken.volumes.iter().sum() })
        .collect()
}

/// The share of each line that a volume comes to, where it is not known which layers it lies in. A winner of one
/// family is likely that layer drawn again, so such layers go first. The rest is in proportion to what is left.
fn spread(mut volume: f64, lines: &[Line], lost: &[f64], family: Option<Family>) -> Vec<f64> {
    let is_alike = |line: &Line| line.thickness_m.is_some() && family.is_some() && family_of(line) == family;
    let mut shares = vec![0.0; lines.len()];
    for is_first_round in [true, false] {
        let members = || (0..lines.len()).filter(|line| is_alike(&lines[*line]) == is_first_round);
        let left = |line: usize| (1.0 - lost[line]).max(0.0);
        let available: f64 = members().map(|line| left(line) * lines[line].volume_m3().unwrap_or(0.0)).sum();
        for line in members() {
            shares[line] = left(line) * ratio(volume, available);
        }
        volume = (volume - available).max(0.0);
    }
    shares
}

/// From 0 to 1.
fn ratio(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { (part / whole).min(1.0) } else { 0.0 }
}
