//! Sums over assessed rows, and nothing else.
//!
//! [`Figures`] holds them all. Each row is a [`Slice`](slice::Slice), whole or shared among groups, that
//! is added to a tally per phase. A tally gives a [`Total`], and the phases together give the [`States`].

mod assumptions;
mod cycles;
mod figures;
mod flows;
mod groups;
mod measure;
mod slice;
mod states;
pub mod sums;
mod tally;

pub use assumptions::{Assumption, LeftOut};
pub use cycles::{CycleTotal, StageTotal};
pub use figures::{BillRow, Figures};
pub use flows::{Flow, FlowTotal};
pub use groups::{Group, Grouping};
pub use measure::Measure;
pub use states::States;
pub use tally::{Share, Total};
