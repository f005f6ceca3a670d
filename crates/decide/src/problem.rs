use rijk_automata::layout::Graph;
use rijk_automata::{LambdaNfa, StateId, Word};

use crate::letters::Letters;

/// Two automata side by side in one graph.
#[derive(Clone, Debug)]
pub struct Pair {
    /// The states of the first, then those of the second.
    graph: Graph,
    /// The first state of the second automaton.
    pub(crate) border: StateId,
    pub(crate) letters: Letters,
}

impl Pair {
    /// The automata must share their classes.
    pub fn new(a: &LambdaNfa, b: &LambdaNfa) -> Pair {
        let (a, b) = (a.graph(), b.graph());
        Pair { graph: a.beside(b), border: StateId::new(a.len()), letters: Letters::of(a.classes()) }
    }

    /// Both as one.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The starts of the first, and of the second.
    pub(crate) fn starts(&self) -> (&[StateId], &[StateId]) {
        let starts = self.graph.starts();
        starts.split_at(starts.partition_point(|&start| start < self.border))
    }
}

/// Which word is sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// One that only the first automaton accepts.
    OnlyFirst,
    /// One that exactly one of them accepts.
    Either,
    /// One that both accept.
    Both,
}

/// A shortest word that answers a [`Question`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    /// The word.
    pub word: Word,
    /// Whether the first automaton accepts it.
    pub in_first: bool,
}

/// How far a search got within its budget.
#[derive(Clone, Debug)]
pub enum Progress {
    /// It is over, with the word that it found, if there is one.
    Done(Option<Found>),
    /// It can be resumed with a larger budget.
    Paused,
}
