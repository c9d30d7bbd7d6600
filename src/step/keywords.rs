//! The keywords in one chunk of a file. Every record has one to look up, so this is the scan's busiest part.

use rustc_hash::FxHashMap;

use super::search::{Window, common_length, find_in_window};

const SLOT_BITS: u32 = 10;

pub struct Keywords<'a> {
    /// In the order in which they were met. Empty for a complex instance.
    pub all: Vec<&'a [u8]>,
    places: FxHashMap<&'a [u8], u32>,
    /// Each keyword with its bracket, by its place. Zeros where that does not fit.
    windows: Vec<Window>,
    /// By a hash, the place of the keyword that is likely to have it.
    slots: Vec<u32>,
}

impl Default for Keywords<'_> {
    fn default() -> Self {
        Self { all: Vec::new(), places: FxHashMap::default(), windows: Vec::new(), slots: vec![0; 1 << SLOT_BITS] }
    }
}

impl<'a> Keywords<'a> {
    /// The keyword's place in [`all`](Self::all), to which it is added if it is new.
    pub fn place(&mut self, keyword: &'a [u8]) -> u32 {
        *self.places.entry(keyword).or_insert_with(|| {
            let (place, mut window) = (self.all.len() as u32, Window::default());
            if let Some((bracket, start)) = window.get_mut(..=keyword.len()).and_then(<[u8]>::split_last_mut) {
                start.copy_from_slice(keyword);
                *bracket = b'(';
                if let Some(slot) = slot(&window, keyword.len()) {
                    self.slots[slot] = place;
                }
            }
            self.all.push(keyword);
            self.windows.push(window);
            place
        })
    }

    /// The quick way, for input that starts with a known keyword and its bracket. It may miss one, but is never wrong.
    #[inline(always)]
    pub fn place_of_start(&self, input: &[u8]) -> Option<u32> {
        let window = input.first_chunk()?;
        let length = find_in_window(b'(', window);
        let place = self.slots[slot(window, length)?];
        (common_length(self.windows.get(place as usize)?, window) > length).then_some(place)
    }
}

/// Keywords start alike, so this goes by the length and the last letters.
#[inline(always)]
fn slot(window: &Window, length: usize) -> Option<usize> {
    const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;
    let last = u64::from_le_bytes(*window.get(..=length)?.last_chunk()?);
    Some(((last ^ length as u64).wrapping_mul(SPREAD) >> (64 - SLOT_BITS)) as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_way_knows_only_whole_keywords_that_were_met() {
        let mut keywords = Keywords::default();
        let long = "IFCMATERIALDEFINITIONREPRESENTATION";
        let places = [long, "IFCWALL", "IFCWALLTYPE", "IFCWALL"].map(|keyword| keywords.place(keyword.as_bytes()));
        assert_eq!(places, [0, 1, 2, 1]);
        let found = |start: &str| keywords.place_of_start(format!("{start:40}").as_bytes());
        assert_eq!(["IFCWALL(", "IFCWALLTYPE("].map(found), [Some(1), Some(2)]);
        assert_eq!(["IFCWALLT(", "XFCWALLTYPE(", "IFCWALL;(", "IFCWALL", &format!("{long}(")].map(found), [None; 5]);
    }
}
