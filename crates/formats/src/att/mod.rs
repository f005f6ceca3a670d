//! AT&T's text format for acceptors: lines `source target label`, and a line for each final state.
//!
//! OpenFst's labels are numbers, with 0 for λ, or names from a symbol table. foma and HFST write each
//! label twice and as text, with `@0@` for λ.

mod labels;
mod read;
mod write;

pub(crate) use labels::{IDENTITY, Spelling, resolve, transducer};
pub(crate) use read::{confidence, read, read_foma};
pub(crate) use write::{write, write_foma, write_symbols};
