//! Automata in files and in pictures. Use it through the `rijk` crate.

mod att;
mod decode;
mod dot;
pub mod draw;
mod format;
mod grammar;
mod graphs;
mod jflap;
mod json;
pub mod labels;
pub mod markup;
mod mata;
mod read;
mod states;
pub mod table;
mod write;

pub use decode::{Decoded, decode, read_bytes};
pub use format::Format;
pub use graphs::{from_petgraph, to_petgraph};
pub use mata::{BitAutomaton, resolve_bits};
pub use read::{Context, Parsed, read};
pub use write::Writer;
