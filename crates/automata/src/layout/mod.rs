//! The flat layout behind the public types, and the machinery that several stages need.
//!
//! Nothing here is re-exported by `rijk`, and all of it may change in any release.

mod algebra;
mod align;
mod annotations;
mod classes;
mod crew;
mod draft;
mod expressions;
mod graph;
mod guarded;
mod id_table;
mod label_pool;
mod reach;
mod rows;
mod set;
mod simulation;
mod stepper;
mod subsets;
mod terms;

pub use crate::alphabet::natural_order;
pub use crate::limits::Meter;
pub use algebra::Algebra;
pub use annotations::Annotations;
pub use classes::Classes;
pub use crew::{Crew, Shared};
pub use draft::{Draft, LabelSets};
pub use expressions::Expressions;
pub use graph::{Graph, Move, unique_names};
pub use guarded::{Guard, Guarded, Probe};
pub use id_table::IdTable;
pub use label_pool::LabelPool;
pub use rows::Rows;
pub use set::{FIRST_NAME, SymbolSet};
pub use simulation::Simulation;
pub use stepper::{Keep, Stepper, Successors};
pub use subsets::{Block, SubsetStore, are_equal, members};
pub use terms::{Side, Term, TermId, Terms};
