//! State elimination. Use it through the `rijk` crate.

mod machine;
mod order;
mod sharing;
mod textbook;

pub use machine::Machine;
pub use order::Order;
pub use textbook::{Elimination, eliminate, single_state_form};
