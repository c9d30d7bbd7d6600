//! Numbers as each language writes them. Its signs are in `words.tsv`, under `format`.

use super::Words;

/// Finer than this, a figure of a building says nothing.
const MOST_DECIMALS: f64 = 6.0;

/// The decimals that give a number at least this many significant digits.
pub fn decimals_for(number: f64, digits: u8) -> usize {
    if number == 0.0 {
        return 0;
    }
    (f64::from(digits) - 1.0 - number.abs().log10().floor()).clamp(0.0, MOST_DECIMALS) as usize
}

impl Words {
    /// At least three significant digits, with the thousands set apart.
    pub fn number(self, number: f64) -> String {
        self.fixed(number, decimals_for(number, 3))
    }

    pub fn fixed(self, number: f64, decimals: usize) -> String {
        let digits = format!("{:.decimals$}", number.abs());
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
        let sign = if number < 0.0 { "-" } else { "" };
        let point = if fraction.is_empty() { "" } else { self.get("format.decimal") };
        format!("{sign}{}{point}{fraction}", groups.join(self.get("format.thousands")))
    }

    /// For a column, whose numbers share their decimals. Only nothing shows as 0.
    pub fn aligned(self, number: f64, decimals: usize) -> String {
        let step = 0.1_f64.powi(decimals as i32);
        if number == 0.0 {
            "0".to_owned()
        } else if number.abs() >= step / 2.0 {
            self.fixed(number, decimals)
        } else {
            format!("{}{}", if number > 0.0 { '<' } else { '>' }, self.fixed(step.copysign(number), decimals))
        }
    }

    pub fn known(self, amount: Option<f64>) -> String {
        amount.map_or_else(|| self.get("word.unknown").to_owned(), |amount| self.number(amount))
    }

    pub fn count(self, count: usize) -> String {
        self.fixed(count as f64, 0)
    }

    /// Only all is 100%, and only nothing is 0%.
    pub fn percent(self, share: Option<f64>) -> String {
        let number = match share {
            None => return "-".to_owned(),
            Some(share) if share > 0.0 && share <= 0.005 => "<1".to_owned(),
            Some(share) if (0.995..1.0 - 1e-9).contains(&share) => ">99".to_owned(),
            Some(share) => self.fixed(share * 100.0, 0),
        };
        self.fill("format.percent", &[("number", &number)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::passport::ReportLanguage;

    #[test]
    fn each_language_has_its_own_signs() {
        let written = |language| {
            let words = Words::new(language);
            [words.number(1_234_567.8), words.number(-0.012_34), words.percent(Some(0.256))].join(" ")
        };
        assert_eq!(written(ReportLanguage::English), "1,234,568 -0.0123 26%");
        assert_eq!(written(ReportLanguage::Dutch), "1.234.568 -0,0123 26%");
        assert_eq!(written(ReportLanguage::German), "1.234.568 -0,0123 26\u{a0}%");
    }

    #[test]
    fn rounding_makes_neither_nothing_nor_all() {
        let words = Words::ENGLISH;
        assert_eq!([0.0, 0.04, -0.04, 0.06].map(|own| words.aligned(own, 1)), ["0", "<0.1", ">-0.1", "0.1"]);
        assert_eq!([0.0, 0.005, 0.999, 1.0].map(|own| words.percent(Some(own))), ["0%", "<1%", ">99%", "100%"]);
    }
}
