//! The tests of the automata, as one program.

mod promises;
mod runs;
