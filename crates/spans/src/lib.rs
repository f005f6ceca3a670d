//! Whether two patterns match the same text and capture the same groups, each in its own engine.
//!
//! A walk through an ordered automaton is deterministic, given the live nodes at each place. Those come from a DFA that
//! reads backwards, whose states we call *contexts*. So a text is a path through the contexts, and a search that follows
//! it with both walks meets every pair of behaviours. Places in a text are unbounded, so the search does not hold the
//! groups. It picks one tag and one place, the *mark*, and holds only whether each side last set the tag at the mark.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_parse::Call;
//! use rijk_spans::{By, same_matches};
//!
//! let limits = Limits::default();
//! assert!(same_matches("(a*)(a*)", "(a*?)(a*)", By::Spans, Call::Search, &limits)?.holds());
//! let verdict = same_matches("(a*)(a*)", "(a*?)(a*)", By::Groups, Call::Search, &limits)?;
//! assert_eq!(verdict.difference.unwrap().text, "a");
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod contexts;
mod pair;
mod past;
mod question;
mod search;
mod texts;
mod trace;
mod verdict;
mod watch;

pub use crate::question::{same_matches, same_matches_within};
pub use crate::texts::Texts;
pub use crate::verdict::{By, Difference, MatchVerdict};
