//! How far to trust the main figures, in a few plain sentences.

use super::alignment;
use super::contributions;
use super::doubts;
use super::scope;
use super::telling::{Amount, Telling};
use crate::database::Biogenic;
use crate::warning::WarningCode;

/// An assumption with a smaller share of the carbon is not worth the first page.
const NOTABLE: f64 = 0.01;

pub struct Remark {
    pub text: String,
    /// Whether it is a reason to check the figures before they are used.
    pub is_caution: bool,
}

pub fn remarks(telling: &Telling<'_>) -> Vec<Remark> {
    let (words, last) = (telling.words, telling.last());
    if last.lines == 0 {
        return Vec::new();
    }
    let cautions = [
        (telling.is_warned(WarningCode::ImplausibleTotal), "trust.unusual"),
        (telling.is_warned(WarningCode::FloorAreaInDoubt), "trust.floor_area"),
        (telling.is_warned(WarningCode::DoubtfulLinesDominate), "trust.dominated"),
        (telling.is_warned(WarningCode::ImplausibleFigure), "trust.implausible"),
        (last.life_cycle.biogenic == Some(Biogenic::Mixed), "trust.mixed"),
        (last.life_cycle.biogenic == Some(Biogenic::Included), "trust.credit"),
    ];
    let cautions = cautions.into_iter().filter(|(applies, _)| *applies);
    let is_whole = scope::filters(telling).is_empty() && !scope::is_one_trade(telling);
    let trades = scope::missing_trades(telling).filter(|_| is_whole);
    let plain = [
        known(telling),
        largest_assumption(telling),
        lacking(telling),
        shared_space(telling),
        contributions::other_order(telling),
        contributions::within(telling),
        alignment::remark(telling),
        trades.map(|trades| words.fill("trust.trades", &[("trades", &trades)])),
        Some(product_figures(telling)),
    ];
    let cautions = cautions.map(|(_, key)| Remark { text: words.get(key).to_owned(), is_caution: true });
    cautions.chain(plain.into_iter().flatten().map(|text| Remark { text, is_caution: false })).collect()
}

fn known(telling: &Telling<'_>) -> Option<String> {
    let (words, last) = (telling.words, telling.last());
    if !telling.has_final_estimates() {
        return last.known_mass_kg().map(|_| words.get("trust.all_known").to_owned());
    }
    let [mass, carbon] = Amount::BOTH.map(|amount| words.percent(amount.in_kg(last).parts.known_share().or(Some(0.0))));
    Some(words.fill("trust.known", &[("mass", &mass), ("carbon", &carbon)]))
}

/// Whose figures the carbon rests on.
fn product_figures(telling: &Telling<'_>) -> String {
    let (words, figures) = (telling.words, &telling.passport.figures);
    match figures.own_share_of_gwp.filter(|share| *share > 0.0) {
        Some(1.0) => words.get("trust.all_declared").to_owned(),
        Some(share) => words.fill("trust.declared", &[("share", &words.percent(Some(share)))]),
        None => words.get(if figures.is_generic { "trust.generic" } else { "trust.either_way" }).to_owned(),
    }
}

fn largest_assumption(telling: &Telling<'_>) -> Option<String> {
    let (words, assumption) = (telling.words, telling.passport.figures.assumptions.first()?);
    let share = words.percent(Some(assumption.share_of_gwp.filter(|share| *share >= NOTABLE)?));
    let (subject, approach) = (doubts::subject(telling, assumption), words.of("approach", assumption.approach.name()));
    Some(words.fill("trust.assumption", &[("share", &share), ("subject", subject), ("approach", approach)]))
}

/// The volume is that of the whole models, so a selection does without it.
fn shared_space(telling: &Telling<'_>) -> Option<String> {
    let (words, volume) = (telling.words, telling.passport.basis.overlaps.volume_m3);
    let applies = volume > 0.0 && scope::filters(telling).is_empty();
    applies.then(|| words.fill("trust.overlaps", &[("volume", &words.number(volume))]))
}

fn lacking(telling: &Telling<'_>) -> Option<String> {
    let words = telling.words;
    let [mass, carbon] = Amount::BOTH.map(|amount| amount.coverage(telling.last()).lacking);
    let (all, of_carbon) = (words.count(telling.last().elements), words.count(carbon));
    match (mass, carbon) {
        (0, 0) => None,
        (0, _) => Some(words.counted("trust.no_carbon", carbon, &[("all", &all)])),
        _ if mass == carbon => Some(words.counted("trust.no_mass", mass, &[("all", &all)])),
        _ => {
            Some(words.fill("trust.no_figures", &[("all", &all), ("mass", &words.count(mass)), ("carbon", &of_carbon)]))
        }
    }
}
