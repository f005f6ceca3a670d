use std::borrow::Cow;
use std::sync::Arc;

use super::{ClassId, Classes, LabelId, LabelSets, Meter, Rows, unique_names};
use crate::{Result, StateId};

/// A move on any symbol of a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    /// What the move reads.
    pub label: LabelId,
    /// Where it leads.
    pub target: StateId,
}

impl Move {
    /// The move that reads one class.
    #[inline]
    pub fn on(class: ClassId, target: StateId) -> Move {
        Move { label: class.into(), target }
    }

    /// What a DFA's move reads. Its label is always one class.
    #[inline]
    pub fn class(self) -> ClassId {
        ClassId::new(self.label.index())
    }
}

/// The tables of any kind of automaton.
#[derive(Clone, Debug)]
pub struct Graph {
    classes: Arc<Classes>,
    moves: Rows<Move>,
    lambdas: Rows<StateId>,
    /// Sorted, and each once.
    starts: Vec<StateId>,
    /// Its length is the number of states.
    finals: Vec<bool>,
    /// One for each state, all different.
    names: Option<Arc<[String]>>,
    /// Whether every state is known to reach a final one. Only [`Graph::all_live`] sets it, and each change
    /// of an edge or a final state clears it.
    is_known_live: bool,
}

/// Making a graph, and changing one.
impl Graph {
    /// A graph with no λ-moves and no names.
    pub fn new(classes: Arc<Classes>, moves: Rows<Move>, starts: Vec<StateId>, finals: Vec<bool>) -> Graph {
        let lambdas = Rows::new();
        let graph =
            Graph { classes, moves, lambdas, starts: Vec::new(), finals, names: None, is_known_live: false };
        graph.with_starts(starts)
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
        Graph::new(classes, moves, starts, finals).with_lambdas(lambdas)
    }

    /// With other moves.
    #[must_use]
    pub fn with_moves(self, moves: Rows<Move>) -> Graph {
        Graph { moves, is_known_live: false, ..self }
    }

    /// With other λ-moves.
    #[must_use]
    pub fn with_lambdas(self, lambdas: Rows<StateId>) -> Graph {
        Graph { lambdas, is_known_live: false, ..self }
    }

    /// With other start states, in any order.
    #[must_use]
    pub fn with_starts(self, mut starts: Vec<StateId>) -> Graph {
        starts.sort_unstable();
        starts.dedup();
        Graph { starts, ..self }
    }

    /// With other final states.
    #[must_use]
    pub fn with_finals(self, finals: Vec<bool>) -> Graph {
        debug_assert_eq!(finals.len(), self.len());
        Graph { finals, is_known_live: false, ..self }
    }

    /// With other names, which must all differ, or with none.
    #[must_use]
    pub fn with_names(self, names: Option<Arc<[String]>>) -> Graph {
        debug_assert!(names.as_ref().is_none_or(|names| names.len() == self.len()));
        Graph { names, ..self }
    }

    /// With one more state, which has no edge. It gets `name` if the others have names.
    #[must_use]
    pub fn with_state(mut self, name: &str, is_final: bool) -> Graph {
        self.finals.push(is_final);
        let names = self.names.map(|names| unique_names([&names[..], &[name.to_owned()]].concat()));
        Graph { names, is_known_live: false, ..self }
    }

    /// With each state called as [`name`](Self::name) calls it now, so that it keeps that name when others go.
    #[must_use]
    pub fn named(self) -> Graph {
        let names = self.states().map(|state| self.name(state).into_owned()).collect();
        self.with_names(Some(names))
    }

    /// Records that every state reaches a final one, if `is_certain`. That spares later stages a search.
    /// Only the code that has established it may say so, and a debug build checks.
    #[must_use]
    pub fn all_live(self, is_certain: bool) -> Graph {
        debug_assert!(!is_certain || !self.search_live().contains(&false), "a state is dead");
        Graph { is_known_live: is_certain, ..self }
    }

    /// With each row of edges sorted, and no edge twice.
    #[must_use]
    pub fn normalized(mut self) -> Graph {
        self.moves.sort_and_dedup();
        self.lambdas.sort_and_dedup();
        self
    }

    /// Sends every missing move to a new error state, if any is missing. Takes O(nk) for k classes.
    pub fn complete(&self, meter: &Meter) -> Result<Graph> {
        let error = StateId::new(self.len());
        let mut labels = LabelSets::new(&self.classes);
        let mut moves = Rows::new();
        let mut is_needed = self.starts.is_empty();
        for state in self.states().chain([error]) {
            meter.tick(self.classes.count())?;
            meter.memory(self.bytes() + labels.bytes())?;
            let missing = self.missing_classes(state);
            is_needed |= state != error && !missing.is_empty();
            let added = (!missing.is_empty()).then(|| Move { label: labels.label(&missing), target: error });
            moves.push_row(self.moves(state).iter().copied().chain(added));
        }
        if !is_needed {
            return Ok(self.clone());
        }
        meter.states(self.len() + 1)?;
        let starts = if self.starts.is_empty() { vec![error] } else { self.starts.clone() };
        Ok(Graph { classes: labels.finish(), moves, starts, ..self.clone().named().with_state("∅", false) })
    }
}

/// Reading a graph.
impl Graph {
    /// About what the smallest graph takes: its fields, and the least allocation for each table.
    pub const EMPTY_BYTES: usize = 512;

    /// What the labels mean.
    #[inline]
    pub fn classes(&self) -> &Arc<Classes> {
        &self.classes
    }

    /// The moves of a state.
    #[inline]
    pub fn moves(&self, state: StateId) -> &[Move] {
        self.moves.of(state)
    }

    /// The moves of all states.
    #[inline]
    pub fn move_rows(&self) -> &Rows<Move> {
        &self.moves
    }

    /// The targets of a state's λ-moves.
    #[inline]
    pub fn lambdas(&self, state: StateId) -> &[StateId] {
        self.lambdas.of(state)
    }

    /// The λ-moves of all states.
    #[inline]
    pub fn lambda_rows(&self) -> &Rows<StateId> {
        &self.lambdas
    }

    /// The start states, in order.
    #[inline]
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Whether a state accepts.
    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state]
    }

    /// Whether each state accepts.
    #[inline]
    pub fn finals(&self) -> &[bool] {
        &self.finals
    }

    /// The names that the states were given, if any.
    pub fn names(&self) -> Option<&Arc<[String]>> {
        self.names.as_ref()
    }

    /// Whether every state is known to reach a final one. If not, that may still be so.
    #[inline]
    pub fn is_known_live(&self) -> bool {
        self.is_known_live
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

    /// The number of moves that read a symbol.
    #[inline]
    pub fn move_count(&self) -> usize {
        self.moves.item_count()
    }

    /// The number of moves and λ-moves.
    pub fn edge_count(&self) -> usize {
        self.moves.item_count() + self.lambdas.item_count()
    }

    /// The memory in use, names and classes aside.
    pub fn bytes(&self) -> usize {
        self.moves.bytes() + self.lambdas.bytes() + self.len()
    }

    /// About the memory of one of many graphs that have classes of their own, names aside. Takes O(1).
    pub fn bytes_with_classes(&self) -> usize {
        let Classes { bounds, owners, labels, .. } = &*self.classes;
        Graph::EMPTY_BYTES
            + self.bytes()
            + size_of_val(&bounds[..])
            + size_of_val(&owners[..])
            + labels.bytes()
    }

    /// All states, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        (0..self.len()).map(StateId::new)
    }

    /// The final states, in order.
    pub fn final_states(&self) -> impl Iterator<Item = StateId> + '_ {
        self.states().filter(|&state| self.finals[state])
    }

    /// The name that a state was given, or else `q` and its number.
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
        let rows = self.moves.iter().enumerate();
        rows.flat_map(|(from, row)| row.iter().map(move |&m| (StateId::new(from), m)))
    }

    /// Every λ-move, as source and target.
    pub fn all_lambdas(&self) -> impl Iterator<Item = (StateId, StateId)> + Clone + '_ {
        let rows = self.lambdas.iter().enumerate();
        rows.flat_map(|(from, row)| row.iter().map(move |&to| (StateId::new(from), to)))
    }

    /// The targets of all moves and λ-moves of a state.
    pub fn neighbours(&self, state: StateId) -> impl Iterator<Item = StateId> + Clone + '_ {
        self.moves(state).iter().map(|m| m.target).chain(self.lambdas(state).iter().copied())
    }

    /// The moves of a state, one class at a time.
    pub fn class_moves(&self, state: StateId) -> impl Iterator<Item = (ClassId, StateId)> + '_ {
        self.moves(state).iter().flat_map(|m| self.classes.of_label(m.label).iter().map(|&c| (c, m.target)))
    }

    /// The moves of a state as a sorted set of class and target.
    pub fn sorted_moves(&self, state: StateId) -> Vec<(ClassId, StateId)> {
        let mut moves: Vec<_> = self.class_moves(state).collect();
        moves.sort_unstable();
        moves.dedup();
        moves
    }

    /// Where one class leads from a state.
    pub fn targets(&self, state: StateId, class: ClassId) -> impl Iterator<Item = StateId> + '_ {
        let reads = move |m: &&Move| self.classes.of_label(m.label).binary_search(&class).is_ok();
        self.moves(state).iter().filter(reads).map(|m| m.target)
    }

    /// Whether a state has a move to itself whose label has every class.
    #[inline]
    pub fn loops_on_all(&self, state: StateId) -> bool {
        self.moves(state)
            .iter()
            .any(|m| m.target == state && self.classes.of_label(m.label).len() == self.classes.count())
    }

    /// The classes on which a state has no move.
    pub fn missing_classes(&self, state: StateId) -> Vec<ClassId> {
        let mut is_read = vec![false; self.classes.count()];
        self.class_moves(state).for_each(|(class, _)| is_read[class] = true);
        self.classes.ids().filter(|&class| !is_read[class]).collect()
    }
}
