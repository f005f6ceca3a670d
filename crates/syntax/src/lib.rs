//! Patterns as they are written: from a text to an [`Ast`] that has forgotten nothing, and back.
//!
//! A parser here reads and does nothing else. What a tree means is for the passes over it to say.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_dialect::Syntax;
//! use rijk_syntax::Ast;
//!
//! let ast = Ast::parse(r"(?P<key> \w+? ) =", Syntax::Python, "x", &Limits::default())?;
//! assert_eq!(ast.captures()[0].name.as_deref(), Some("key"));
//! let lazy = ast.ids().find(|&id| ast[id].kind.is_lazy()).unwrap();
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
