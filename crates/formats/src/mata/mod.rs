//! The text formats of Mata and VATA.

mod bits;
mod formula;
mod read;
mod write;

pub use bits::{BitAutomaton, resolve_bits};
pub(crate) use read::{confidence, read};
pub(crate) use write::write;
