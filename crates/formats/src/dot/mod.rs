//! Graphviz's DOT, as people and tools draw automata in it.

#[cfg(feature = "dot")]
mod graph;
#[cfg_attr(not(feature = "dot"), expect(dead_code, reason = "it then only recognizes a file"))]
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
