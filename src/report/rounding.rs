//! The digits that a report gives of a number.

const DIGITS: usize = 12;

/// Every power of ten that a float holds exactly. Scaling by one of them and back adds no noise.
const POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
    1e21, 1e22,
];

/// A number with 12 significant digits, which hides the noise of binary fractions and nothing else.
/// One that is beyond the [`POWERS`] keeps all its digits.
pub fn tidy(number: f64) -> f64 {
    let size = number.abs();
    // A report has a million numbers, and a logarithm is slow. Ten binary places are about three decimal ones.
    let binary_places = (size.to_bits() >> 52) as i64 - 1022;
    let at_least = usize::try_from(DIGITS as i64 - 2 - binary_places * 3 / 10).unwrap_or(0);
    match POWERS.iter().skip(at_least).find(|scale| size * **scale >= POWERS[DIGITS - 1]) {
        Some(scale) if size < POWERS[DIGITS] => ((size * scale + 0.5) as i64 as f64 / scale).copysign(number),
        // Adding zero turns -0 into 0.
        _ => number + 0.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn twelve_digits_stay() {
        assert_eq!(tidy(0.1 + 0.2), 0.3);
        assert_eq!(tidy(-2.0 / 3.0), -0.666_666_666_667);
        assert_eq!(tidy(123_456.789_012_345), 123_456.789_012);
        assert_eq!(tidy(999.999_999_999_9), 1000.0);
        assert_eq!(tidy(1.234_567_890_123_4e-9), 1.234_567_890_12e-9);
    }

    #[test]
    fn it_agrees_with_printing_twelve_digits_at_every_size() {
        for number in (-260..270).map(|step| 1.1_f64.powi(step) * 3.0 / 7.0 * 2.0) {
            assert_eq!(tidy(number), format!("{number:.11e}").parse::<f64>().unwrap());
        }
    }

    #[test]
    fn what_cannot_be_scaled_stays_whole() {
        for number in [1_234_567_890_123.5, 1.234_567_890_123_4e-30, f64::INFINITY] {
            assert_eq!(tidy(number), number);
        }
        assert!(tidy(-0.0).is_sign_positive());
        assert!(tidy(f64::NAN).is_nan());
    }
}
