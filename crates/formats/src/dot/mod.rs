//! Graphviz's DOT, as people and tools draw automata in it.

#[cfg(feature = "dot")]
mod graph;
mod lex;
#[cfg(feature = "dot")]
mod parse;
#[cfg(feature = "dot")]
mod read;
#[cfg(feature = "dot")]
mod tools;
#[cfg(feature = "dot")]
mod write;

pub(crate) use self::lex::Lexer;
#[cfg(feature = "dot")]
pub(crate) use self::{read::read, write::write};
