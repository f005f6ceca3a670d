//! The matches and groups that a pattern's own engine finds, in time linear in the text.
//!
//! A [`Finder`] reads a text twice. Backwards, a lazy DFA notes at each place from which nodes a match can be
//! completed. Forwards, one walk makes the engine's choices, and as it knows which succeed it never turns back.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_find::Finder;
//! use rijk_parse::Call;
//!
//! let mut finder = Finder::new("<(.*?)>", Call::All, &Limits::default())?;
//! let insides: Vec<_> = finder.find("<a><bc>")?.iter().map(|found| found.group(1)).collect();
//! assert_eq!(insides, [Some(1..2), Some(4..6)]);
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod finder;
mod grep;
#[cfg(feature = "lines")]
mod lines;
mod matches;
mod run;
mod symbols;
mod tables;
mod walker;

pub use crate::finder::Finder;
pub use crate::grep::finder_of_any;
#[cfg(feature = "lines")]
pub use crate::lines::{FoundLine, filter, find_in_lines};
pub use crate::matches::{Match, Matches};
#[doc(hidden)]
pub use crate::run::matches_of_both;
