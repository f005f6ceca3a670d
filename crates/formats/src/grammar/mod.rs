//! Regular grammars: `S → aA | B | λ`.

mod read;
mod right_side;
mod rules;
mod write;

pub(crate) use read::{confidence, read};
pub(crate) use rules::{Item, MARKING, Rule, add_path, automaton};
pub(crate) use write::write;
