//! The types that the stages of rijk share. Programs depend on the `rijk` crate, which re-exports
//! the stable part; [`raw`] is for the stages alone.

mod alphabet;
mod builder;
mod error;
mod gnfa;
mod kinds;
mod limits;
mod nfa;
pub mod raw;
mod regex;
mod run;
mod state;
mod word;

pub use alphabet::Alphabet;
pub use builder::NfaBuilder;
pub use error::{Error, ErrorKind, Limit, Result};
pub use gnfa::Gnfa;
pub use kinds::{Dfa, Nfa};
pub use limits::{Event, Limits};
pub use nfa::LambdaNfa;
pub use regex::Regex;
pub use run::Configuration;
pub use state::StateId;
pub use word::{Symbol, Word};
