//! Patterns as they are written: from a text to an [`Ast`] that has forgotten nothing, and back.
//!
//! A parser here reads and does nothing else. What a tree means is for the passes over it to say.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_dialect::Syntax;
//! use rijk_syntax::{Ast, Greed, Kind};
//!
//! let ast = Ast::parse(r"(?P<key> \w+? ) =", Syntax::Python, "x", &Limits::default())?;
//! assert_eq!(ast.captures()[0].name.as_deref(), Some("key"));
//! let is_lazy = |kind: &Kind| matches!(kind, Kind::Repeat { quantifier, .. } if quantifier.greed == Greed::Lazy);
//! let lazy = ast.ids().find(|&id| is_lazy(&ast[id].kind)).unwrap();
//! assert_eq!(ast.spelling(lazy), r"\w+?");
//! assert_eq!(ast.to_string(), r"(?P<key>\w+?)=");
//! # Ok::<(), rijk_automata::Error>(())
//! ```
//!
//! This crate changes in lockstep with the stages.

mod ast;
mod literal;
mod node;
mod parser;
mod print;
mod read;
mod rust;
pub mod textbook;

pub use crate::ast::{Ast, Capture};
pub use crate::literal::Literal;
pub use crate::node::{CaptureId, Class, Form, Greed, Group, GroupNumber, Kind, Node, NodeId, Quantifier};
pub use crate::rust::parse_class;

/// More remarks than these would all have the same cause.
pub const MAX_NOTES: usize = 3;
