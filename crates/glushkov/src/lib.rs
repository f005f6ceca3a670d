//! The automata whose states are the positions of an expression.
//!
//! Number the letters of the expression from the left: these are its *positions*. A word of the language spells
//! a sequence of them that begins in *first*, ends in *last*, and steps from each p to one in *follow*(p).
//!
//! | construction | a state is | result |
//! | --- | --- | --- |
//! | [`glushkov`] | the position that was just read | an NFA with no λ-move |
//! | [`follow`] | such positions with the same future | a smaller one |
//! | [`followpos`] | the set of positions that may be read next | a DFA |
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_glushkov::{follow, followpos, glushkov};
//!
//! let limits = Limits::default();
//! let regex = "(a|b)*abb".parse()?;
//! assert_eq!(glushkov(&regex, &limits)?.state_count(), 6);
//! assert_eq!(follow(&regex, &limits)?.state_count(), 4);
//! assert_eq!(followpos(&regex, &limits)?.state_count(), 4);
//! # Ok::<(), rijk_automata::Error>(())
//! ```
//!
//! A class is one position. A count is written out, so `a{2,4}` is `aa(aa?)?` and `a{2,}` is `aa+`. An anchor at
//! an end of the expression is λ. Other assertions, intersection and complement are refused.

mod automata;
mod lists;
mod positions;
mod walk;

pub use crate::automata::{follow, followpos, glushkov};
pub use crate::positions::Positions;
