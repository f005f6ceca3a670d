//! Questions about languages, answered without building a DFA where that can be avoided. Use it
//! through the `rijk` crate.
//!
//! Every search is breadth first, so its witness is a shortest one, and tries readable characters first.

mod antichains;
mod common;
mod letters;
mod pair;
mod product;
pub mod words;

pub use antichains::Antichains;
pub use common::CommonWords;
pub use letters::Letters;
pub use pair::{Found, Pair, Progress, Question};
pub use product::Product;
