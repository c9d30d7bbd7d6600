//! Telling a person how each criterion fared against a name.

use super::Matcher;
use super::terms::Reading;
use crate::database::{Criterion, Target};

impl Matcher {
    /// Every criterion that a name meets, best first, each with how it fared.
    pub fn contest(&self, on: Target, name: &str) -> Vec<String> {
        let mut lines = Vec::new();
        let mut is_decided = false;
        for (place, database) in self.library.databases.iter().enumerate() {
            let index = &self.criteria(place, on).texts;
            let mut tell = |criterion: &Criterion, product: usize, fate: &str| {
                lines.push(format!("{criterion} of {} in {} {fate}", database.products[product].id, database.name()));
            };
            let (hits, winner) = (index.hits(name), index.winner(name));
            for hit in &hits {
                let fate = match (hit.obstacle(&hits), winner) {
                    (Some(obstacle), _) => format!("is ruled out by {}", obstacle.criterion(database)),
                    _ if is_decided => "loses to an earlier database".to_owned(),
                    (None, Some(winner)) => hit.fate_against(winner).to_owned(),
                    (None, None) => continue,
                };
                if let Some(product) = hit.product.filter(|_| !hit.kind.is_veto()) {
                    tell(&hit.criterion(database), product, &fate);
                }
            }
            let reading = self.reading(place, on, name);
            for fate in reading.iter().flat_map(Reading::fates) {
                let outcome = match winner {
                    _ if is_decided => "loses to an earlier database",
                    Some(_) => "loses: it runs in a later step",
                    None => &fate.outcome,
                };
                tell(fate.origin.criterion(database), fate.origin.product, outcome);
            }
            is_decided |= winner.is_some() || reading.is_some_and(|reading| reading.winner().is_some());
        }
        lines
    }
}
