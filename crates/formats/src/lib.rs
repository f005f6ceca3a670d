//! Automata in files: tables, grammars, and the formats of other tools.
//!
//! A [`Reader`] decodes a file, asks each format how sure it is that the text is its own, and lets the surest read it.
//! What may not be what its author meant gets a warning. A [`Writer`] goes back.
//!
//! ```
//! use rijk_formats::{Format, Reader, Writer};
//!
//! let limits = rijk_automata::Limits::default();
//! let mut reader = Reader::new();
//! reader.add_bytes("example", b",a,b\n->even,odd,even\n*odd,even,odd\n", &limits)?;
//! let nfa = reader.finish(&limits)?.remove(0);
//! let grammar = Writer::new(Format::Grammar).write(&nfa, &limits)?;
//! assert_eq!(grammar, "even → b even | a odd\nodd → a even | b odd | λ\n");
//! # Ok::<(), rijk_automata::Error>(())
//! ```
//!
//! The features `dot`, `jflap`, `json` and `draw` add the formats that need other crates. Without its feature a
//! format is still recognized, and is an error that names the feature.

#![cfg_attr(
    not(all(feature = "dot", feature = "draw", feature = "jflap", feature = "json")),
    allow(dead_code, unused_imports, reason = "the formats that are left out share helpers with the others")
)]

mod att;
mod ba;
mod bits;
mod context;
mod declarations;
mod decode;
mod diagram;
mod dot;
pub mod drawing;
mod format;
mod grammar;
mod graphs;
#[cfg(feature = "jflap")]
mod jflap;
#[cfg(feature = "json")]
mod json;
mod labels;
mod lookalikes;
mod marks;
mod mata;
mod position;
mod read;
mod reader;
mod sample;
mod signs;
mod spelled;
mod states;
mod table;
mod timbuk;
mod transitions;
mod words;
mod write;

pub use crate::format::Format;
pub use crate::graphs::{from_petgraph, to_petgraph};
pub use crate::labels::{describe_alphabet, parse_alphabet};
pub use crate::reader::{Reader, parse_expression_table, read_file, read_text};
pub use crate::write::Writer;

/// The tables, labels and diagrams of an automaton, for explanations.
#[doc(hidden)]
pub mod figures {
    pub use crate::diagram::diagram;
    pub use crate::labels::items;
    pub use crate::table::{Grid, columns, transition_grid};
}
