//! Questions about languages, answered on the fly: no DFA is built unless that is the easy way.
//!
//! Each question is a search for a word that would make the answer no. For equivalence that is a word which
//! just one automaton accepts. The search runs both subset constructions side by side, only as far as it needs,
//! and skips each set of states that an earlier one makes redundant.
//!
//! Two automata are compared over the union of their alphabets. A witness is always a shortest
//! one, the same on every run, and made of readable characters where there is a choice. Equivalence,
//! inclusion and universality are PSPACE-complete, so the worst case is exponential.
//!
//! ```
//! use rijk_automata::Limits;
//!
//! let limits = Limits::default();
//! let compile = |pattern: &str| rijk_thompson::compile(&pattern.parse()?, &limits);
//! let verdict = rijk_decide::equivalent(&compile("v.{0,3};")?, &compile("v.*;")?, &limits)?;
//! assert_eq!(verdict.witness(), Some(&"vaaaa;".into()));
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod antichains;
mod intersection;
mod letters;
mod overlap;
mod pair;
mod product;
mod questions;
mod strategy;
pub mod words;

pub use crate::overlap::{Finding, overlap};
pub use crate::questions::{
    Comparison, Relation, Side, Verdict, compare, disjoint, equivalent, included, universal,
};

/// Each search by itself, for tests.
#[doc(hidden)]
pub mod searches {
    pub use crate::antichains::Antichains;
    pub use crate::intersection::CommonWords;
    pub use crate::pair::{Found, Pair, Progress, Question};
    pub use crate::product::Product;
}

const STAGE: &str = "the comparison";
