//! Thresholds that a passport must meet, for CI.

use super::Passport;
use super::totals::Measure;
use crate::warning::WarningCode;

named_enum! {
    /// Which of a share's two forms a gate tests.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum GateBasis: "gate basis" {
        /// Both must reach the minimum. The volume is passed over where none is known.
        #[default]
        Both = "both",
        /// The share of the counted elements.
        Count = "count",
        /// The share of the known volume.
        Volume = "volume",
    }
}

/// Start from [`Gates::default`], which passes everything, and set what must hold. Shares run from 0 to 1.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Gates {
    /// The least share with a product.
    pub min_matched: Option<f64>,
    /// The least share with a classification.
    pub min_classified: Option<f64>,
    /// The least share with a mass.
    pub min_known_mass: Option<f64>,
    /// The least share with embodied carbon.
    pub min_known_carbon: Option<f64>,
    /// What the shares are of.
    pub basis: GateBasis,
    /// Warnings that must not occur.
    pub denied: Vec<WarningCode>,
}

impl Gates {
    /// Whether no gate is set.
    pub fn is_empty(&self) -> bool {
        self.denied.is_empty()
            && self.min_matched.or(self.min_classified).or(self.min_known_mass).or(self.min_known_carbon).is_none()
    }

    /// What falls short, one sentence each. Empty if the passport passes.
    pub fn shortfalls(&self, passport: &Passport) -> Vec<String> {
        /// A share of exactly the minimum must pass, however it was rounded.
        const ROUNDING: f64 = 1e-9;
        let gates = [
            ("matched", Measure::Match, self.min_matched),
            ("classified", Measure::Classification, self.min_classified),
            ("known mass", Measure::Mass, self.min_known_mass),
            ("known carbon", Measure::Gwp, self.min_known_carbon),
        ];
        let mut shortfalls = Vec::new();
        for (name, measure, minimum) in gates {
            let Some(minimum) = minimum.filter(|minimum| *minimum > 0.0) else { continue };
            let share = passport.figures.whole.all[measure];
            let tests = [
                ("elements", share.by_count, self.basis != GateBasis::Volume),
                (
                    "volume",
                    share.by_volume,
                    self.basis == GateBasis::Volume || (self.basis == GateBasis::Both && share.by_volume.is_some()),
                ),
            ];
            for (subject, share, is_tested) in tests {
                let falls_short = share.is_none_or(|share| share < minimum - ROUNDING);
                if !(is_tested && falls_short) {
                    continue;
                }
                let found = share.map_or("none".to_owned(), |share| format!("{:.1}%", (share * 1000.0).floor() / 10.0));
                shortfalls.push(format!(
                    "{name}: {found} of the {subject}, below the minimum of {}%",
                    crate::warning::brief(minimum * 100.0)
                ));
            }
        }
        for code in &self.denied {
            let count: usize =
                passport.warnings.iter().filter(|warning| warning.code == *code).map(|warning| warning.count).sum();
            if count > 0 {
                let times = if count == 1 { "time" } else { "times" };
                shortfalls.push(format!("the warning {code} is denied, and occurs {count} {times}"));
            }
        }
        shortfalls
    }
}
