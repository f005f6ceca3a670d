use std::str::FromStr;

use rijk_automata::{Error, Result};

/// A part of an explanation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// The expression's tree.
    Tree,
    /// Thompson's fragments.
    Thompson,
    /// The λ-closures, and λ-elimination.
    Lambda,
    /// The subset table, row by row.
    Subsets,
    /// The splits of minimization.
    Minimize,
    /// The expression automaton after each removal.
    Eliminate,
    /// The table of R(i,j,k) for each k.
    Kleene,
}

impl Topic {
    /// Every topic, in the order in which they are explained.
    pub const ALL: &[Topic] = &[
        Topic::Tree,
        Topic::Thompson,
        Topic::Lambda,
        Topic::Subsets,
        Topic::Minimize,
        Topic::Eliminate,
        Topic::Kleene,
    ];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Topic::Tree => "tree",
            Topic::Thompson => "thompson",
            Topic::Lambda => "lambda",
            Topic::Subsets => "subsets",
            Topic::Minimize => "minimize",
            Topic::Eliminate => "eliminate",
            Topic::Kleene => "kleene",
        }
    }
}

impl FromStr for Topic {
    type Err = Error;
    fn from_str(name: &str) -> Result<Topic> {
        Error::choose("stage", name, Topic::ALL, Topic::name)
    }
}
