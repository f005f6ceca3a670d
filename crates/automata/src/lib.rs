//! The types that the stages of rijk share: alphabets, words, automata, limits, errors and diagnostics.
//!
//! A [`LambdaNfa`] is the general automaton. An [`Nfa`] has no λ-move, and a [`Dfa`] no choice either.
//! Each dereferences to the one before, so it has all of its methods.
//!
//! ```
//! use rijk_automata::{Dfa, Limits, NfaBuilder};
//!
//! let mut builder = NfaBuilder::new();
//! let [even, odd] = ["even", "odd"].map(|name| builder.add_state(name));
//! builder.set_start(even);
//! builder.set_final(even);
//! builder.add_move(even, 'a', odd);
//! builder.add_move(odd, 'a', even);
//! let dfa: Dfa = builder.build(&Limits::default())?.try_into()?;
//! assert_eq!(dfa.next(even, 'a'), Some(odd));
//! assert!(dfa.accepts("aaaa"));
//! # Ok::<(), rijk_automata::Error>(())
//! ```
//!
//! With the feature `serde`, an automaton is serialized as in rijk's JSON files, with their version.
//!
//! Whoever writes a stage also needs [`layout`], the flat tables behind these types.

mod alphabet;
mod builder;
mod diagnostic;
mod error;
mod kinds;
pub mod layout;
mod limits;
mod message;
mod meter;
mod names;
mod nfa;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod record;
mod remedy;
mod run;
#[cfg(feature = "serde")]
mod serialization;
mod state;
mod symbol_set;
mod word;

pub use alphabet::Alphabet;
pub use builder::NfaBuilder;
pub use diagnostic::{Diagnostic, WarningKind};
pub use error::{Error, ErrorKind, Limit, Result};
pub use kinds::{Dfa, Nfa};
pub use limits::{Event, Limits};
pub use message::{Message, Piece};
pub use nfa::LambdaNfa;
pub use remedy::{Remedy, Setting};
pub use run::Configuration;
pub use state::StateId;
pub use word::{Symbol, Word};
