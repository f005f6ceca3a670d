//! How far a wrong answer is from the right one, after Alur, D'Antoni, Gulwani, Kini and Viswanathan (IJCAI 2013).
//!
//! [`mend`] counts in edits of the answer's automaton, and [`agreement`] in short words.
//!
//! ```
//! use rijk_grade::{Edit, Mending, mend};
//!
//! let limits = rijk::Limits::default();
//! let [answer, reference] = [rijk::minimal_dfa("a+")?, rijk::minimal_dfa("a*")?];
//! let mending = mend(&answer, &reference, &['a'].into_iter().collect(), true, &limits)?;
//! assert_eq!(mending, Mending::Edits(vec![Edit::Flip(answer.starts()[0])]));
//! # Ok::<(), rijk::Error>(())
//! ```
//!
//! This crate changes in lockstep with `rijk-jobs`.

mod agreement;
mod labelling;
mod machine;
mod mend;
mod table;
mod words;

pub use crate::agreement::agreement;
pub use crate::mend::{Edit, MOST_EDITS, Mending, mend};
