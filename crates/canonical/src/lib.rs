//! The fastest way to a minimal DFA, and the canonical form of a language.
//!
//! The textbook's way is the subset construction and then minimization. Its DFA can be exponentially larger
//! than the minimal one. So [`minimal_dfa`] lets others compete: subsets pruned by a simulation, Brzozowski's
//! double reversal, and rows that fall back on other rows.
//!
//! The minimal DFA is unique but for the names of its states. A [`Canonical`] is that DFA with nothing
//! arbitrary left, so languages can be compared, sorted and hashed.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_canonical::{Canonical, minimal_dfa};
//!
//! let limits = Limits::default();
//! let compile = |pattern: &str| rijk_thompson::compile(&pattern.parse()?, &limits);
//! // The plain construction would build 2⁶¹ subsets.
//! assert_eq!(minimal_dfa(&compile("(?s).*a.{60}.*")?, &limits)?.state_count(), 62);
//! assert_eq!(Canonical::of(&compile("a(ba)*")?, &limits)?, Canonical::of(&compile("(ab)*a")?, &limits)?);
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod clusters;
mod form;
mod minimal;
pub mod portfolio;
mod prefixes;
pub mod pruning;
#[cfg(test)]
mod tests;
mod ways;

pub use crate::form::Canonical;
pub use crate::minimal::{minimal_dfa, named_dfa};
pub use crate::prefixes::share_prefixes;
