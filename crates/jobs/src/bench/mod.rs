//! Times each method of each stage alone, on the user's own inputs.
//!
//! The input of a stage is built once. Its methods then take turns, so that a slow spell of the machine hits all alike.

mod baseline;
mod clock;
mod growth;
mod plan;
mod race;
mod row;
mod stages;
mod sweep;
mod values;

pub use self::baseline::compare_with;
pub use self::growth::add_growth;
pub use self::plan::{Plan, STAGES};
pub use self::row::{Change, Outcome, Row, Size, Time};
pub use self::stages::Bench;
pub use self::sweep::Sweep;
