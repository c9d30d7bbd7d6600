//! Counting work in steps rather than in time, so that a bound on it gives the same result on every machine.

/// Why two bodies could not be compared.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    /// One of the two is not closed, or has an opening that could not be cut.
    Open,
    TooMuchWork,
}

/// The work that is left. A step is a triangle moved, a ray tried or a stretch of one passed.
pub struct Steps(usize);

impl Steps {
    /// What finding and placing the box of one neighbour takes.
    pub const OF_NEIGHBOUR: usize = 16;

    pub fn new(count: usize) -> Self {
        Self(count)
    }

    pub fn left(&self) -> usize {
        self.0
    }

    pub fn spend(&mut self, count: usize) -> Result<(), Obstacle> {
        self.0 = self.0.saturating_sub(count);
        if self.0 == 0 { Err(Obstacle::TooMuchWork) } else { Ok(()) }
    }

    /// Gives one piece of work no more than `most` of them.
    pub(super) fn at_most<T>(&mut self, most: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let allowed = self.0.min(most);
        let mut own = Self(allowed);
        let result = work(&mut own);
        self.0 -= allowed - own.0;
        result
    }
}
