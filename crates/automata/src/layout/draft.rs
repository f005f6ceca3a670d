//! Two ways to make a [`Graph`] whose labels are not known in advance.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Classes, Graph, LabelPool, Meter, Move, Rows};
use crate::{Alphabet, Result, StateId};

/// An automaton as lists of edges in any order, labelled by entries of a [`LabelPool`].
#[derive(Clone, Debug, Default)]
pub struct Draft {
    /// What the moves read.
    pub labels: LabelPool,
    /// Each move with its source.
    pub moves: Vec<(StateId, Move)>,
    /// Each λ-move, as source and target.
    pub lambdas: Vec<(StateId, StateId)>,
    /// The start states.
    pub starts: Vec<StateId>,
    /// Whether each state accepts. Its length is the number of states.
    pub finals: Vec<bool>,
}

impl Draft {
    /// Adds a move on an entry of the pool.
    #[inline]
    pub fn add_move(&mut self, from: StateId, label: u32, target: StateId) {
        self.moves.push((from, Move { label, target }));
    }

    /// Splits the alphabet into classes and lays the edges out flat.
    pub fn finish(mut self, alphabet: Alphabet, meter: &Meter) -> Result<Graph> {
        let (classes, labels) = self.labels.partition(alphabet, meter)?;
        self.moves.retain_mut(|(_, m)| labels[m.label as usize].map(|label| m.label = label).is_some());
        Ok(Graph::from_edges(Arc::new(classes), &self.moves, &self.lambdas, self.starts, self.finals))
    }
}

/// Adds labels to existing classes.
#[derive(Debug)]
pub struct LabelSets {
    classes: Classes,
    known: FxHashMap<Box<[u32]>, u32>,
}

impl LabelSets {
    /// Starts from the labels of `classes`, which keep their numbers.
    pub fn new(classes: Classes) -> LabelSets {
        LabelSets { classes, known: FxHashMap::default() }
    }

    /// The label for a sorted, non-empty list of classes.
    pub fn label(&mut self, classes: &[u32]) -> u32 {
        if let [class] = classes {
            return *class;
        }
        if let Some(&label) = self.known.get(classes) {
            return label;
        }
        let label = self.classes.labels.len() as u32;
        self.classes.labels.push_row(classes.iter().copied());
        self.known.insert(classes.into(), label);
        label
    }

    /// Adds a row with one move for each target among `(target, class)` pairs, and empties `pairs`.
    pub fn push_merged(&mut self, pairs: &mut Vec<(StateId, u32)>, moves: &mut Rows<Move>) {
        pairs.sort_unstable();
        pairs.dedup();
        let mut classes = Vec::new();
        for group in pairs.chunk_by(|a, b| a.0 == b.0) {
            classes.clear();
            classes.extend(group.iter().map(|&(_, class)| class));
            moves.push(Move { label: self.label(&classes), target: group[0].0 });
        }
        moves.end_row();
        pairs.clear();
    }

    /// The memory that the labels take.
    pub fn bytes(&self) -> usize {
        2 * self.classes.labels.bytes() + 48 * self.known.len()
    }

    /// The classes with all labels.
    pub fn finish(self) -> Arc<Classes> {
        Arc::new(self.classes)
    }
}
