//! The subset construction: from an NFA to a DFA (Rabin and Scott 1959).
//!
//! A state of the DFA is a set T of the NFA's states. The first is the λ-closure ⟨starts⟩, and T reads a to
//! ⟨move(T, a)⟩. Only the subsets that some word leads to are built.
//!
//! ```
//! use rijk_automata::Limits;
//!
//! let limits = Limits::default();
//! let nfa = rijk_thompson::thompson(&"(a|b)*abb".parse()?, &limits)?;
//! assert_eq!(rijk_subset::determinize(&nfa, &limits)?.state_count(), 4);
//!
//! // The textbook also tells apart subsets that differ only in states that read nothing, and so has five.
//! let labelled = rijk_subset::subsets(&nfa, &limits)?;
//! let start = labelled.dfa().start().unwrap();
//! assert_eq!(labelled.dfa().state_name(start), "{q0,q1,q2,q4,q7}");
//! # Ok::<(), rijk_automata::Error>(())
//! ```
//!
//! With the feature `parallel`, a wide frontier is expanded on threads of its own: as many as the current
//! rayon pool has, and at most one for each core.
//! States are numbered breadth first by symbol, so the result is the same for any number of threads.

mod batch;
mod construction;
mod fallback;
mod id_table;
mod labelled;
mod linked;
#[cfg(feature = "parallel")]
mod parallel;
mod stepper;
mod store;
mod table;

pub use crate::construction::{Construction, determinize};
pub use crate::fallback::FallbackConstruction;
pub use crate::labelled::{Subsets, power_set, subsets, unnamed_subsets};
pub use crate::linked::LinkedConstruction;
pub use crate::table::Growth;

/// The parts of the construction, for a search that builds only the subsets that it needs.
pub mod lazy {
    pub use crate::stepper::{Keep, Step, Stepper, SuccessorId, Successors};
    pub use crate::store::{SubsetId, SubsetStore};
}

const STAGE: &str = "the subset construction";
