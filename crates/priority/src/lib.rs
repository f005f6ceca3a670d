//! Automata whose moves are ordered and tagged. They say which match an engine takes, and what its groups hold.
//!
//! A backtracking engine takes the first way that succeeds. So if it is known, at each place in the text, from which
//! nodes a match can still be completed, every choice can be made at once and for good. Those nodes are *live*. They
//! depend on the rest of the text alone, so a DFA that reads backwards finds them: a [`Sweep`]. A [walk](Program::walk)
//! then goes forwards and never turns back. A lookahead and an atomic group are both just questions about liveness.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_dialect::Call;
//! use rijk_parse::Pattern;
//! use rijk_priority::{Scope, Source};
//!
//! let limits = Limits::default();
//! let mut source = Source::new(Call::Search, rijk_dialect::Step::Character);
//! let mut add = |text| Pattern::new(text).with_meaning(&limits, |meaning| source.add(meaning, true, &limits));
//! let roots = [add("(a)(?:b|c)")?, add("(?:(a)(?:b|c))")?];
//! assert!(roots[0].is_same_tree(&roots[1]));
//! let program = source.compile(&[&roots[0]], Scope::AllTexts, &limits)?;
//! assert_eq!(program.sweep_count(), 1);
//! # Ok::<(), rijk_automata::Error>(())
//! ```
//!
//! This crate changes in lockstep with the stages.

mod alignment;
mod code;
mod expand;
mod memory;
mod program;
mod quirks;
mod source;
mod steps;
mod sweep;
mod translate;
mod tree;
mod units;

pub use crate::memory::Scope;
pub use crate::program::{Answers, Column, Effect, Entry, NodeId, Program, STRAY, Tag};
pub use crate::source::{Root, Source};
pub use crate::steps::{Attempt, References, Tries};
pub use crate::sweep::{Live, LiveId, Sweep, SweepState};
