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
    /// The sets first, last and follow, and Glushkov's automaton.
    Glushkov,
    /// The same sets, and the follow automaton.
    Follow,
    /// The partial derivatives.
    Antimirov,
    /// The derivatives.
    Brzozowski,
    /// The sets of positions that are the states of a DFA.
    Followpos,
    /// Moore's rounds.
    Moore,
    /// The triangle of pairs, with the round that marked each.
    Pairs,
    /// The four automata of a double reversal.
    Reversal,
    /// The equations, as they are solved.
    Arden,
}

impl Topic {
    /// Every topic, in the order in which they are explained.
    pub const ALL: &[Topic] = &[
        Topic::Tree,
        Topic::Thompson,
        Topic::Glushkov,
        Topic::Follow,
        Topic::Antimirov,
        Topic::Lambda,
        Topic::Subsets,
        Topic::Brzozowski,
        Topic::Followpos,
        Topic::Minimize,
        Topic::Moore,
        Topic::Pairs,
        Topic::Reversal,
        Topic::Eliminate,
        Topic::Arden,
        Topic::Kleene,
    ];

    /// Those that are explained unless others are asked for.
    pub const USUAL: &[Topic] = &[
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
            Topic::Glushkov => "glushkov",
            Topic::Follow => "follow",
            Topic::Antimirov => "antimirov",
            Topic::Brzozowski => "brzozowski",
            Topic::Followpos => "followpos",
            Topic::Moore => "moore",
            Topic::Pairs => "pairs",
            Topic::Reversal => "reversal",
            Topic::Arden => "arden",
        }
    }
}

impl FromStr for Topic {
    type Err = Error;
    fn from_str(name: &str) -> Result<Topic> {
        Error::choose("stage", name, Topic::ALL, Topic::name)
    }
}
