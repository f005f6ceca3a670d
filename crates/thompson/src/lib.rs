//! Thompson's construction: from a regular expression to an NFA with λ-moves.
//!
//! Each part of the expression becomes a *fragment* between two states, with no edge into the first and none
//! out of the second. So fragments can be put in a row, side by side or in a loop without disturbing one
//! another, and the automaton is linear in the expression (Thompson 1968).
//!
//! ```
//! use rijk_automata::Limits;
//!
//! let regex = "(a|b)*abb".parse()?;
//! let drawn = rijk_thompson::thompson(&regex, &Limits::default())?;
//! let compact = rijk_thompson::compile(&regex, &Limits::default())?;
//! assert_eq!([drawn.state_count(), compact.state_count()], [11, 6]);
//! assert!(compact.accepts("babb"));
//! # Ok::<(), rijk_automata::Error>(())
//! ```
//!
//! The states inside each part are counted first. So the limits are checked before anything is built, and
//! states are numbered from left to right without recursion.

mod build;
mod construct;
mod input;
mod size;

pub use crate::build::Fragment;
pub use crate::construct::{compile, guarded, guarded_observed, side_by_side, thompson};
pub use crate::input::{Input, Source};
pub use crate::size::Shape;
