//! What every search is given, and what it gives back.

use rijk_automata::layout::{Graph, Rows};
use rijk_automata::{StateId, Word};

use crate::formula::{Bounds, Clause, Formula, GateId, PartId};
use crate::lengths::{self, Lengths};
use crate::letters::Letters;

/// A shortest word of any goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Found {
    pub word: Word,
    /// The place of its goal in the list.
    pub goal: usize,
}

/// How far a search got within its budget.
#[derive(Clone, Debug)]
pub(crate) enum Progress {
    /// It is over, with the word that it found, if there is one.
    Done(Option<Found>),
    /// It can be resumed with a larger budget.
    Paused,
}

/// Automata side by side in one graph, and combinations of them that a word is sought in.
pub(crate) struct Problem<'a> {
    pub graph: Graph,
    /// The start states of each part. Together they are the graph's, in order.
    pub starts: Rows<StateId>,
    pub formula: &'a Formula,
    pub goals: &'a [GateId],
    pub letters: Letters,
    pub lengths: Vec<Lengths>,
    /// The states that are known to accept every word.
    pub is_universal: Vec<bool>,
}

impl<'a> Problem<'a> {
    /// Takes O(n + m).
    pub fn new(
        graph: Graph,
        starts: Rows<StateId>,
        formula: &'a Formula,
        goals: &'a [GateId],
    ) -> Problem<'a> {
        let lengths = lengths::of_states(&graph);
        let is_universal = graph
            .states()
            .map(|state| lengths[state].has_empty_word() && graph.loops_on_all(state))
            .collect();
        Problem {
            letters: Letters::of(graph.classes()),
            graph,
            starts,
            formula,
            goals,
            lengths,
            is_universal,
        }
    }

    /// The same on the graph with its λ-moves eliminated and its useless states dropped.
    pub fn on_trim(&self, graph: Graph) -> Problem<'a> {
        // Both steps keep the order of the starts, and only the dead ones go.
        let mut kept = graph.starts().iter().copied();
        let mut starts = Rows::new();
        for part in self.starts.iter() {
            let live = part.iter().filter(|&&start| !self.lengths[start].is_empty()).count();
            starts.push_row(kept.by_ref().take(live));
        }
        Problem::new(graph, starts, self.formula, self.goals)
    }

    pub fn starts_of(&self, part: PartId) -> &[StateId] {
        &self.starts[part.index()]
    }

    /// What is known of the union of the languages of some states.
    #[inline]
    pub fn bounds(&self, states: impl Iterator<Item = StateId>) -> Bounds {
        let mut accepted = Lengths::NONE;
        let mut has_every_word = false;
        for state in states {
            accepted = accepted.union(self.lengths[state]);
            has_every_word |= self.is_universal[state];
        }
        let rejected =
            if has_every_word { Lengths::NONE } else { Lengths::at_least(accepted.has_empty_word().into()) };
        Bounds { accepted, rejected }
    }

    /// The clauses of all goals, each with its goal's place, unless there are too many.
    pub fn clauses(&self) -> Option<Vec<(Clause, usize)>> {
        let parts: Vec<Bounds> =
            self.starts.iter().map(|starts| self.bounds(starts.iter().copied())).collect();
        let mut values = Vec::with_capacity(self.formula.len());
        self.formula.evaluate(&parts, &mut values);
        let mut all = Vec::new();
        for (place, &goal) in self.goals.iter().enumerate() {
            all.extend(self.formula.clauses(goal, &values)?.into_iter().map(|clause| (clause, place)));
        }
        Some(all)
    }
}
