use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Classes, LabelSets, Meter, Rows};
use crate::{Result, StateId};

/// A move on any symbol of a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    /// A label of the graph's [`Classes`].
    pub label: u32,
    /// Where the move leads.
    pub target: StateId,
}

/// The layout of every kind of automaton.
#[derive(Clone, Debug)]
pub struct Graph {
    /// What the labels mean.
    pub classes: Arc<Classes>,
    /// The moves of each state.
    pub moves: Rows<Move>,
    /// The λ-moves of each state.
    pub lambdas: Rows<StateId>,
    /// The start states, sorted.
    pub starts: Vec<StateId>,
    /// Whether each state accepts.
    pub finals: Vec<bool>,
    /// A unique name for each state, if they have names.
    pub names: Option<Arc<[String]>>,
    /// Whether every state is known to reach a final one, which spares a search.
    pub all_live: bool,
}

impl Graph {
    /// A graph with no λ-moves and no names.
    pub fn new(
        classes: Arc<Classes>,
        moves: Rows<Move>,
        mut starts: Vec<StateId>,
        finals: Vec<bool>,
    ) -> Graph {
        starts.sort_unstable();
        starts.dedup();
        Graph { classes, moves, lambdas: Rows::new(), starts, finals, names: None, all_live: false }
    }

    /// A graph from edges in any order.
    pub fn from_edges(
        classes: Arc<Classes>,
        moves: &[(StateId, Move)],
        lambdas: &[(StateId, StateId)],
        starts: Vec<StateId>,
        finals: Vec<bool>,
    ) -> Graph {
        let moves = Rows::group(finals.len(), moves.iter().map(|&(from, m)| (from.index(), m)));
        let lambdas = Rows::group(finals.len(), lambdas.iter().map(|&(from, to)| (from.index(), to)));
        Graph { lambdas, ..Graph::new(classes, moves, starts, finals) }
    }

    /// The number of states.
    #[inline]
    pub fn len(&self) -> usize {
        self.finals.len()
    }

    /// Whether there is no state.
    pub fn is_empty(&self) -> bool {
        self.finals.is_empty()
    }

    /// The number of moves and λ-moves.
    pub fn edge_count(&self) -> usize {
        self.moves.item_count() + self.lambdas.item_count()
    }

    /// The memory in use, names aside.
    pub fn bytes(&self) -> usize {
        self.moves.bytes() + self.lambdas.bytes() + self.len()
    }

    /// All states, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        (0..self.len()).map(StateId::new)
    }

    /// The final states, in order.
    pub fn final_states(&self) -> impl Iterator<Item = StateId> + '_ {
        self.states().filter(|&state| self.finals[state])
    }

    /// The name of a state.
    pub fn name(&self, state: StateId) -> Cow<'_, str> {
        match &self.names {
            Some(names) => Cow::Borrowed(&names[state]),
            None => Cow::Owned(format!("q{}", state.index())),
        }
    }

    /// A set of states as `{q0,q1}`.
    pub fn set_name(&self, states: &[StateId]) -> String {
        format!("{{{}}}", states.iter().map(|&state| self.name(state)).collect::<Vec<_>>().join(","))
    }

    /// Every move with its source.
    pub fn all_moves(&self) -> impl Iterator<Item = (StateId, Move)> + Clone + '_ {
        self.moves
            .iter()
            .enumerate()
            .flat_map(|(from, row)| row.iter().map(move |&m| (StateId::new(from), m)))
    }

    /// Every λ-move, as source and target.
    pub fn all_lambdas(&self) -> impl Iterator<Item = (StateId, StateId)> + Clone + '_ {
        self.lambdas
            .iter()
            .enumerate()
            .flat_map(|(from, row)| row.iter().map(move |&to| (StateId::new(from), to)))
    }

    /// The targets of all moves and λ-moves of a state.
    pub fn neighbours(&self, state: StateId) -> impl Iterator<Item = StateId> + Clone + '_ {
        self.moves.of(state).iter().map(|m| m.target).chain(self.lambdas.of(state).iter().copied())
    }

    /// The moves of a state, one class at a time.
    pub fn class_moves(&self, state: StateId) -> impl Iterator<Item = (u32, StateId)> + '_ {
        self.moves
            .of(state)
            .iter()
            .flat_map(|m| self.classes.of_label(m.label).iter().map(|&c| (c, m.target)))
    }

    /// The moves of a state as a sorted set of class and target.
    pub fn sorted_moves(&self, state: StateId) -> Vec<(u32, StateId)> {
        let mut moves: Vec<_> = self.class_moves(state).collect();
        moves.sort_unstable();
        moves.dedup();
        moves
    }

    /// Where one class leads from a state.
    pub fn targets(&self, state: StateId, class: u32) -> impl Iterator<Item = StateId> + '_ {
        let reads = move |m: &&Move| self.classes.of_label(m.label).binary_search(&class).is_ok();
        self.moves.of(state).iter().filter(reads).map(|m| m.target)
    }

    /// The classes on which a state has no move.
    pub fn missing_classes(&self, state: StateId) -> Vec<u32> {
        let mut present = vec![false; self.classes.count()];
        self.class_moves(state).for_each(|(class, _)| present[class as usize] = true);
        (0..present.len() as u32).filter(|&class| !present[class as usize]).collect()
    }

    /// Sends every missing move to a new error state, if any is missing.
    pub fn complete(&self, meter: &Meter) -> Result<Graph> {
        let error = StateId::new(self.len());
        let (mut labels, mut moves) = (LabelSets::new((*self.classes).clone()), Rows::new());
        let mut needed = self.starts.is_empty();
        for state in self.states().chain([error]) {
            meter.tick(self.classes.count())?;
            meter.memory(self.bytes() + labels.bytes())?;
            let missing = self.missing_classes(state);
            needed |= state != error && !missing.is_empty();
            let added = (!missing.is_empty()).then(|| Move { label: labels.label(&missing), target: error });
            moves.push_row(self.moves.of(state).iter().copied().chain(added));
        }
        if !needed {
            return Ok(self.clone());
        }
        meter.states(self.len() + 1)?;
        let names = self.states().map(|state| self.name(state).into_owned()).chain(["∅".to_owned()]);
        Ok(Graph {
            classes: labels.finish(),
            moves,
            lambdas: self.lambdas.clone(),
            starts: if self.starts.is_empty() { vec![error] } else { self.starts.clone() },
            finals: self.finals.iter().copied().chain([false]).collect(),
            names: Some(unique_names(names.collect())),
            all_live: false,
        })
    }
}

/// Makes names unique: the second `q` becomes `q'`, the third `q'2`, and so on.
pub fn unique_names(mut names: Vec<String>) -> Arc<[String]> {
    let mut seen = FxHashSet::with_capacity_and_hasher(names.len(), Default::default());
    let repeated: Vec<usize> = (0..names.len()).filter(|&i| !seen.insert(names[i].as_str())).collect();
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    let rename = |&i: &usize| loop {
        let count = counts.entry(&names[i]).and_modify(|count| *count += 1).or_insert(1);
        let name = if *count == 1 { format!("{}'", names[i]) } else { format!("{}'{count}", names[i]) };
        if !seen.contains(name.as_str()) {
            break (i, name);
        }
    };
    let renamed: Vec<(usize, String)> = repeated.iter().map(rename).collect();
    renamed.into_iter().for_each(|(i, name)| names[i] = name);
    names.into()
}
