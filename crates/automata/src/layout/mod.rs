//! The flat tables behind an automaton, for those who write a stage. They change in lockstep with the stages.
//!
//! An alphabet is split once into [`Classes`], whose symbols no move tells apart. A [`Move`] carries a
//! label, which is a set of classes. So `\w+@` has three classes, however many letters there are.
//!
//! `nfa.graph()` gives an automaton's [`Graph`], and `from_graph` wraps one. A stage that knows its labels
//! fills [`Rows`] of moves. One that does not fills a [`Draft`]. Either counts its work with a [`Meter`].

mod align;
mod block;
mod classes;
mod draft;
mod fallbacks;
mod graph;
mod ids;
mod label_pool;
mod label_sets;
mod reach;
mod rows;
mod soundness;
mod sweep;
mod symbol_code;

pub use block::{Block, members};
pub use classes::Classes;
pub use draft::Draft;
pub use fallbacks::{FallbackDfa, follow};
pub use graph::{Graph, Move};
pub use ids::{ClassId, LabelId, SetId};
pub use label_pool::LabelPool;
pub use label_sets::LabelSets;
pub use rows::Rows;
pub use symbol_code::SymbolCode;

pub use crate::meter::Meter;
pub use crate::names::{natural_order, unique_names};
pub use crate::symbol_set::{FIRST_NAME, SymbolSet};
