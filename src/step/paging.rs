//! Keeping only part of a mapped file in the process's memory.
//!
//! Every page that was read once would stay there, although the system's cache has it too and gives it back
//! cheaply. The first part of a large file stays, and the rest passes through a window. Reading mostly goes through
//! the file in order, so a window for all of it would lose every page on every pass.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

/// The size of a huge page, which the system maps as a whole.
const REGION_BYTES: usize = 2 << 20;
/// Smaller files stay whole.
const LEAST_BYTES: usize = 48 << 20;
/// How much of the file is in memory, and how much of it is the window, in tenths of the file.
const RESIDENT_TENTHS: usize = 5;
const WINDOW_TENTHS: usize = 1;
/// A file that is read in no order would be mapped over and over. After this many times its size, it stays.
/// A file in good order takes about twenty with geometry, and more when the threads drift apart.
const MOST_PASSES: usize = 100;

/// Memory that can be handed back to the system, and that comes back unchanged when it is read.
pub trait Mapping: Sync {
    fn release(&self, range: Range<usize>);
}

#[derive(Default)]
pub struct Pages<'a> {
    mapping: Option<&'a dyn Mapping>,
    length: usize,
    window_regions: usize,
    /// By region. Empty if nothing is to be released.
    is_resident: Vec<AtomicBool>,
    window: Mutex<Window>,
}

#[derive(Default)]
struct Window {
    /// The oldest first.
    regions: VecDeque<usize>,
    releases: usize,
}

impl<'a> Pages<'a> {
    /// `readers` is the number of threads, each of which needs its place in the window.
    pub fn new(mapping: &'a dyn Mapping, length: usize, readers: usize) -> Self {
        if length < LEAST_BYTES {
            return Self::default();
        }
        let regions = length.div_ceil(REGION_BYTES);
        let window_regions = (regions * WINDOW_TENTHS / 10).max(2 * readers);
        let staying = (regions * RESIDENT_TENTHS / 10).saturating_sub(window_regions);
        let is_resident = (0..regions).map(|region| AtomicBool::new(region < staying)).collect();
        Self { mapping: Some(mapping), length, window_regions, is_resident, window: Mutex::default() }
    }

    /// Notes that the byte at `offset` is read.
    #[inline]
    pub fn touch(&self, offset: usize) {
        if self.is_resident.get(offset / REGION_BYTES).is_some_and(|flag| !flag.load(Ordering::Relaxed)) {
            self.admit(offset / REGION_BYTES);
        }
    }

    #[cold]
    fn admit(&self, region: usize) {
        let (Some(mapping), false) = (self.mapping, self.is_resident[region].swap(true, Ordering::Relaxed)) else {
            return;
        };
        let (mut window, regions) =
            (self.window.lock().unwrap_or_else(PoisonError::into_inner), self.is_resident.len());
        window.regions.push_back(region);
        if window.regions.len() > self.window_regions
            && window.releases < regions * MOST_PASSES
            && let Some(oldest) = window.regions.pop_front()
        {
            window.releases += 1;
            drop(window);
            mapping.release(oldest * REGION_BYTES..self.length.min((oldest + 1) * REGION_BYTES));
            self.is_resident[oldest].store(false, Ordering::Relaxed);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Default)]
    struct Log(Mutex<Vec<usize>>);

    impl Mapping for Log {
        fn release(&self, range: Range<usize>) {
            self.0.lock().unwrap().push(range.start / REGION_BYTES);
        }
    }

    #[test]
    fn a_pass_leaves_half_of_the_file_and_endless_passes_leave_all() {
        let log = Log::default();
        let pages = Pages::new(&log, 100 * REGION_BYTES, 2);
        let pass = || (0..100).for_each(|region| pages.touch(region * REGION_BYTES));
        pass();
        assert_eq!(*log.0.lock().unwrap(), Vec::from_iter(40..90));
        (0..2 * MOST_PASSES).for_each(|_| pass());
        assert_eq!(log.0.lock().unwrap().len(), 100 * MOST_PASSES);
    }
}
