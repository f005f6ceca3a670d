//! Graphviz's DOT, as people draw automata in it.

mod normalize;
mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
