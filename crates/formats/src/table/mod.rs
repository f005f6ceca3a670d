//! Transition tables: a row for each state and a column for each symbol.

mod cells;
mod grid;
mod read;
mod shape;
mod write;

pub use grid::Grid;
pub(crate) use read::read;
pub use read::read_expressions;
pub(crate) use write::write;
pub use write::{columns, transition_grid};

/// The note at the end of a row that no word leads to.
const UNREACHABLE: &str = "(unreachable)";

/// Whether a cell says that there is no move.
fn is_no_move(cell: &str) -> bool {
    ["", "-", "–", "—", "∅", "Ø", "ø", "φ", "ϕ", "Φ", "{}"].contains(&cell)
}
