//! Questions about languages, answered on the fly: no DFA is built unless that is the easy way.
//!
//! Each question is a search for a word that would make the answer no. For equivalence that is a word which
//! just one automaton accepts. Two regexes are first laid over each other, which settles most real pairs.
//! Otherwise the search runs the automata side by side, heads for acceptance, and skips each set of states that an
//! earlier one makes redundant. A [`Combination`] asks the same of intersections and complements.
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

mod answers;
mod antichains;
mod combination;
mod common;
mod formula;
mod frontier;
mod intersection;
mod lazy_dfa;
mod lengths;
mod letters;
mod overlap;
mod problem;
mod product;
mod query;
mod questions;
mod strategy;
mod suspects;
#[cfg(test)]
mod tests;
mod trees;
pub mod words;

pub use crate::answers::{Comparison, Relation, Side, Verdict};
pub use crate::combination::Combination;
#[doc(hidden)]
pub use crate::letters::{Letter, most_readable};
pub use crate::overlap::{Finding, overlap};
pub use crate::questions::{compare, disjoint, equivalent, included, universal};

const STAGE: &str = "the comparison";
