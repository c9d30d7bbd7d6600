//! Life cycles, floor areas, and what is said of the totals.

mod findings;
mod floor_area;
mod life_cycle;
