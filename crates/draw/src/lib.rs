//! Pictures of automata, as SVG, TikZ and Mermaid.
//!
//! A [`Diagram`] is laid out by dagre or by Graphviz, and then drawn by us either way, so both look alike.
//! That needs the feature `layout`. Mermaid lays its charts out by itself.
//!
//! ```
//! use rijk_draw::{Diagram, Edge, Node};
//!
//! let node = Node { id: 0, name: "p".to_owned(), is_start: true, is_final: true };
//! let diagram = Diagram { nodes: vec![node], edges: vec![Edge { from: 0, to: 0, label: "a".to_owned() }] };
//! assert!(diagram.mermaid()?.contains(r#"n0 -->|"a"| n0"#));
//! # Ok::<(), rijk_automata::Error>(())
//! ```

#[cfg(feature = "layout")]
mod builtin;
mod diagram;
#[cfg(feature = "layout")]
mod geometry;
#[cfg(feature = "layout")]
mod graphviz;
#[cfg(feature = "layout")]
mod layout;
pub mod markup;
mod mermaid;
#[cfg(feature = "layout")]
mod svg;
#[cfg(feature = "layout")]
mod tikz;

pub use crate::diagram::{Diagram, Edge, Node};
