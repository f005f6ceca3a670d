//! Transition tables: a row for each state and a column for each symbol.

mod cells;
mod grid;
mod headings;
mod read;
mod shape;
mod states;
mod write;

pub use grid::Grid;
pub use read::read_expressions;
pub(crate) use read::{confidence, read};
pub(crate) use write::write;
pub use write::{columns, transition_grid};
