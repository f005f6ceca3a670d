//! Automata in files and in pictures. Use it through the `rijk` crate.

mod att;
mod ba;
mod context;
mod declarations;
mod decode;
mod dot;
pub mod draw;
mod format;
mod grammar;
mod graphs;
mod jflap;
mod json;
pub mod labels;
mod lookalikes;
mod marks;
pub mod markup;
mod mata;
mod read;
mod sample;
mod spelled;
mod states;
pub mod table;
mod timbuk;
mod transitions;
mod words;
mod write;

pub use context::{Context, Options, Parsed};
pub use decode::{Decoded, decode, read_bytes};
pub use format::Format;
pub use graphs::{from_petgraph, to_petgraph};
pub use mata::{BitAutomaton, resolve_bits};
pub use read::read;
pub use write::Writer;
