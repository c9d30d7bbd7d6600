//! Saying which models were moved, and which should be.

use super::content::Fact;
use super::names::file_name;
use super::telling::Telling;
use crate::world::MoveStatus;

/// That models are misaligned, with the flags that mend it.
pub fn notices(telling: &Telling<'_>) -> Vec<String> {
    let moves = &telling.passport.basis.alignment.moves;
    let notice = |(status, key)| {
        let flags: Vec<&str> = moves.iter().filter(|own| own.status == status).map(|own| own.flag.as_str()).collect();
        (!flags.is_empty()).then(|| telling.words.fill(key, &[("flags", &flags.join(" "))]))
    };
    let keys = [(MoveStatus::Suggested, "alignment.suggested"), (MoveStatus::Uncertain, "alignment.uncertain")];
    keys.into_iter().filter_map(notice).collect()
}

/// One for each model that was moved.
pub fn facts(telling: &Telling<'_>) -> Vec<Fact> {
    let (words, basis) = (telling.words, &telling.passport.basis);
    let made = basis.alignment.moves.iter().filter(|own| own.status.is_made());
    let facts = made.map(|own| {
        let (shift, degrees) = (own.by.shift_m.map(|m| words.fixed(m, 2)).join(" / "), words.fixed(own.by.degrees, 1));
        let values = [("model", file_name(&basis.models[own.model].name)), ("shift", &shift), ("degrees", &degrees)];
        let what = words.fill(if own.by.degrees == 0.0 { "alignment.shifted" } else { "alignment.turned" }, &values);
        let key = if own.status == MoveStatus::ByHand { "alignment.by_hand" } else { "alignment.automatic" };
        Fact { name: words.get("alignment.moved"), text: words.fill(key, &[("move", &what)]) }
    });
    facts.collect()
}

/// The same in a sentence.
pub fn remark(telling: &Telling<'_>) -> Option<String> {
    let moves: Vec<String> = facts(telling).into_iter().map(|fact| fact.text).collect();
    (!moves.is_empty()).then(|| format!("{}: {}.", telling.words.get("alignment.moved"), moves.join("; ")))
}
