//! Sizes in names: `22x1 mm`, `DN 25`, `2x4 @ 16" O.C.`

use std::ops::RangeInclusive;

const INCH_M: f64 = 0.0254;
/// What stands before a spacing, and what stands after one.
const BEFORE_SPACING: &[&str] =
    &["@", "c/c", "cc", "c-c", "hoh", "h.o.h", "e", "a", "k", "s", "c", "entraxe", "cada", "passo", "co", "шаг"];
const AFTER_SPACING: &[&str] = &["oc", "o.c", "o/c", "c/c", "cc", "ctrs", "crs", "centres", "centers", "hoh", "h.o.h"];
const BEFORE_DIAMETER: &[&str] = &["dn", "ø", "∅", "⌀", "ф", "φ", "d", "dia", "nw"];
const SPACINGS_M: RangeInclusive<f64> = 0.25..=1.25;

/// A number in a name, with the text on either side of it.
struct Number<'t> {
    value: f64,
    before: &'t str,
    after: &'t str,
}

/// Two numbers with an `x` between them.
struct Pair {
    first: f64,
    second: f64,
}

/// The outer diameter and the wall of a pipe.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct PipeSize {
    pub diameter_m: f64,
    pub wall_m: Option<f64>,
}

fn numbers(text: &str) -> Vec<Number<'_>> {
    let (bytes, mut found, mut start) = (text.as_bytes(), Vec::new(), 0);
    let digits_from = |from: usize| bytes.iter().skip(from).take_while(|byte| byte.is_ascii_digit()).count();
    while start < bytes.len() {
        let mut end = start + digits_from(start);
        if end > start {
            if matches!(bytes.get(end), Some(b'.' | b',')) && digits_from(end + 1) > 0 {
                end += 1 + digits_from(end + 1);
            }
            let value = text[start..end].replace(',', ".").parse().unwrap_or_default();
            found.push(Number { value, before: &text[..start], after: &text[end..] });
        }
        start = end.max(start + 1);
    }
    found
}

impl Number<'_> {
    fn follows(&self, signs: &[&str]) -> bool {
        let before = self.before.trim_end_matches([' ', '=', '.', ':']);
        let is_word = |sign: &str| {
            let rest = before.strip_suffix(sign);
            rest.is_some_and(|rest| !(rest.ends_with(char::is_alphabetic) && sign.starts_with(char::is_alphabetic)))
        };
        signs.iter().any(|sign| is_word(sign))
    }

    fn precedes(&self, signs: &[&str]) -> bool {
        let after = self.after.trim_start();
        let units = ["mm", "cm", "\"", "in"];
        let after = units.iter().find_map(|unit| after.strip_prefix(unit)).unwrap_or(after).trim_start();
        signs.iter().any(|sign| after.strip_prefix(sign).is_some_and(|rest| !rest.starts_with(char::is_alphabetic)))
    }

    /// Spacings are 12 to 24 inches, 30 to 125 cm or 300 to 1,250 mm, so the number shows its unit.
    fn as_spacing_m(&self) -> Option<f64> {
        let has_unit = |unit: &str| self.after.trim_start().starts_with(unit);
        let is_marked = self.precedes(AFTER_SPACING) || self.before.trim_end().ends_with('@');
        let unit_m = match self.value {
            _ if has_unit("\"") || has_unit("in") => INCH_M,
            _ if has_unit("cm") => 0.01,
            _ if has_unit("mm") => 0.001,
            // A bare C24 is a grade of timber.
            12.0..=24.0 if is_marked => INCH_M,
            _ => 0.001,
        };
        Some(self.value * unit_m).filter(|m| (is_marked || self.follows(BEFORE_SPACING)) && SPACINGS_M.contains(m))
    }
}

fn pairs(numbers: &[Number<'_>]) -> impl Iterator<Item = Pair> {
    let is_crossed = |first: &Number<'_>| {
        let rest = first.after.trim_start_matches([' ', '"']).strip_prefix(['x', '×', '*', 'х']);
        rest.is_some_and(|rest| rest.trim_start().starts_with(|next: char| next.is_ascii_digit()))
    };
    let crossed = numbers.windows(2).filter(move |two| is_crossed(&two[0]));
    crossed.map(|two| Pair { first: two[0].value, second: two[1].value })
}

/// From `22x1`, else from `DN 25` or `Ø125`.
pub fn pipe_size(name: &str) -> Option<PipeSize> {
    let name = name.to_lowercase();
    let numbers = numbers(&name);
    let is_diameter = |mm: f64| (6.0..=2500.0).contains(&mm);
    // The thickest pressure pipe has a wall of a sixth of its diameter.
    let with_wall =
        pairs(&numbers).find(|pair| is_diameter(pair.first) && (0.3..=pair.first / 5.5).contains(&pair.second));
    let with_wall = with_wall.map(|pair| PipeSize { diameter_m: pair.first / 1e3, wall_m: Some(pair.second / 1e3) });
    with_wall.or_else(|| {
        let number = numbers.iter().find(|number| number.follows(BEFORE_DIAMETER) && is_diameter(number.value))?;
        Some(PipeSize { diameter_m: number.value / 1e3, wall_m: None })
    })
}

/// From centre to centre of studs, joists or battens.
pub fn spacing_m(name: &str) -> Option<f64> {
    numbers(&name.to_lowercase()).iter().find_map(Number::as_spacing_m)
}

/// The narrow side of a timber section, from `2x4` in nominal inches or from `45x145` in mm.
pub fn member_width_m(name: &str) -> Option<f64> {
    pairs(&numbers(&name.to_lowercase())).find_map(|pair| match pair.first.min(pair.second) {
        // Planing takes half an inch off.
        inches @ 2.0..=4.0 => Some((inches - 0.5) * INCH_M),
        mm @ 20.0..=140.0 => Some(mm / 1e3),
        _ => None,
    })
}

/// Whether the name holds a size of American framing lumber, such as `2x8`.
pub fn names_lumber(name: &str) -> bool {
    let is_lumber = |pair: Pair| pair.first == 2.0 && [4.0, 6.0, 8.0, 10.0, 12.0].contains(&pair.second);
    (name.contains("2x") || name.contains("2X")) && pairs(&numbers(&name.to_lowercase())).any(is_lumber)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mm(metres: Option<f64>) -> Option<f64> {
        metres.map(|metres| (metres * 1e4).round() / 10.0)
    }

    #[test]
    fn spacings_are_read_in_their_usual_notations() {
        for (name, spacing) in [
            ("2X4 STUDS @ 16\" O.C.", Some(406.4)),
            ("Joists 24 oc", Some(609.6)),
            ("Reglar 45x145 cc600", Some(600.0)),
            ("Sparren e=62,5 cm", Some(625.0)),
            ("balklaag h.o.h. 400", Some(400.0)),
            ("Studs at 400mm centres", Some(400.0)),
            ("Timber C24", None),
            ("Joist layer 286 mm", None),
            ("Frame 600", None),
        ] {
            assert_eq!(mm(spacing_m(name)), spacing, "{name}");
        }
    }

    #[test]
    fn a_pipe_has_a_wall_only_where_the_second_number_can_be_one() {
        let size = |name| pipe_size(name).map(|size| (mm(Some(size.diameter_m)), mm(size.wall_m)));
        assert_eq!(size("Tube, 5 m, 35x1,5 mm"), Some((Some(35.0), Some(1.5))));
        assert_eq!(size("Rohr DN 25"), Some((Some(25.0), None)));
        assert_eq!(size("Duct 400x200"), None);
    }
}
