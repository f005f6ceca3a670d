//! One thing that a user has asked for.

use rijk::{Alphabet, Diagnostic, Limits, Symbol};

/// How the inputs of one request are loaded, and the warnings so far. Those stay when a job fails.
#[derive(Clone, Debug)]
pub struct Task {
    /// For all of its work.
    pub limits: Limits,
    /// Replaces the alphabet of each input.
    pub alphabet: Option<Alphabet>,
    /// The symbols of the words that will be run.
    pub symbols: Vec<Symbol>,
    /// Whether a pattern becomes the automaton that courses draw, rather than the fastest one.
    pub is_shown: bool,
    /// Whether patterns are a scanner's rules, and get warnings where longest match differs from an engine.
    pub is_scanning: bool,
    /// Whether such rules see the text around their token. Then they need not match any text whole.
    pub is_in_context: bool,
    /// In the order in which they arose.
    pub warnings: Vec<Diagnostic>,
}

impl Task {
    /// A task that loads its inputs as they are.
    pub fn new(limits: Limits) -> Task {
        Task {
            limits,
            alphabet: None,
            symbols: Vec::new(),
            is_shown: false,
            is_scanning: false,
            is_in_context: false,
            warnings: Vec::new(),
        }
    }
}
