//! Graphviz's DOT, as people and tools draw automata in it.

mod graph;
mod lex;
mod parse;
mod read;
mod tools;
mod write;

pub(crate) use read::{confidence, read};
pub(crate) use write::write;
