//! Days of the calendar, for the validity of declarations.

use std::fmt;
use std::str::FromStr;
use std::time::{SystemTime, UNIX_EPOCH};

use time::{Month, UtcDateTime};

/// The start of 31 January 9999.
const LATEST_UNIX_SECONDS: u64 = 253_373_356_800;

/// A day. It is written as `2027-03-31`, and a year alone is read as its last day.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date(time::Date);

impl Date {
    /// Today in UTC, by the system's clock.
    pub fn today() -> Self {
        Self::from_unix_seconds(SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs())
    }

    /// The day in UTC. It stops at the year 9999.
    pub(super) fn from_unix_seconds(seconds: u64) -> Self {
        let moment = UtcDateTime::from_unix_timestamp(seconds.min(LATEST_UNIX_SECONDS) as i64);
        Self(moment.expect("the calendar reaches the year 9999").date())
    }

    fn new(year: u16, month: u16, day: u16) -> Option<Self> {
        let month = Month::try_from(u8::try_from(month).ok()?).ok()?;
        let date = time::Date::from_calendar_date(year.into(), month, day.try_into().ok()?).ok()?;
        (1900..=9999).contains(&year).then_some(Self(date))
    }
}

/// XML Schema lets a date end in `Z` or an offset such as `+02:00`. The day is the one that is written.
fn without_zone(word: &str) -> &str {
    match word.as_bytes() {
        [day @ .., b'0'..=b'9', b'Z'] => &word[..=day.len()],
        [day @ .., b'+' | b'-', b'0' | b'1', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9'] => &word[..day.len()],
        _ => word,
    }
}

impl FromStr for Date {
    type Err = String;

    /// Also reads the forms that a spreadsheet saves a date in, where day and month can be told apart.
    fn from_str(text: &str) -> Result<Self, String> {
        // A time of day or a remark may follow.
        let words = text
            .split(['T', ' '])
            .map(without_zone)
            .take_while(|word| word.chars().all(|c| c.is_ascii_digit() || "-./".contains(c)));
        let day = words.collect::<Vec<_>>().join(" ");
        let parts = day.split(['-', '.', '/', ' ']).filter(|part| !part.is_empty());
        let numbers: Option<Vec<u16>> = parts.map(|part| part.parse().ok()).collect();
        let date = match *numbers.unwrap_or_default() {
            [year] => Self::new(year, 12, 31),
            [year, month, day] if year >= 1900 => Self::new(year, month, day),
            [first, second, year] if day.contains('.') => Self::new(year, second, first),
            [first, second, year] => match (Self::new(year, second, first), Self::new(year, first, second)) {
                (Some(one), Some(other)) if one != other => {
                    return Err(format!("'{text}' is ambiguous: write {one} or {other}"));
                }
                (one, other) => one.or(other),
            },
            _ => None,
        };
        date.ok_or_else(|| format!("'{text}' is not a date such as 2027-03-31"))
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_with_one_reading_are_read() {
        for text in ["2027", "2027-12-31", "2027-12-31T00:00:00Z", "31.12.2027", "12/31/2027", "31-12-2027"] {
            assert_eq!(text.parse::<Date>().unwrap().to_string(), "2027-12-31", "{text}");
        }
        for text in ["2027 03 31", "31. 3. 2027", " 2027-03-31 12:00", "2027-03-31 (renewed)"] {
            assert_eq!(text.parse::<Date>().unwrap().to_string(), "2027-03-31", "{text}");
        }
        for text in ["01/02/2027", "2027 03", "2027-02-29", "27", "soon", ""] {
            assert!(text.parse::<Date>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_time_zone_leaves_the_day_as_it_is_written() {
        for text in ["2030-05-08Z", "2030-05-08+02:00", "2030-05-08-12:00", "2030-05-08+14:00 (renewed)"] {
            assert_eq!(text.parse::<Date>().unwrap().to_string(), "2030-05-08", "{text}");
        }
        for text in ["2030-05-08+", "2030-05-08+2", "2030-05-08+02:60", "2030-05-08ZZ", "2030-05-08:00", "Z"] {
            assert!(text.parse::<Date>().is_err(), "{text}");
        }
    }

    #[test]
    fn seconds_since_1970_cross_leap_days() {
        // 54 years with 13 leap days, then January and 28 days of February.
        let days = 54 * 365 + 13 + 31 + 28;
        assert_eq!(Date::from_unix_seconds(days * 24 * 60 * 60).to_string(), "2024-02-29");
    }

    #[test]
    fn seconds_beyond_the_calendar_stop_in_its_last_year() {
        assert_eq!(Date::from_unix_seconds(u64::MAX).to_string(), "9999-01-31");
    }
}
