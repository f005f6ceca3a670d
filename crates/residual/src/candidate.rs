//! An NFA on the DFA's states that accepts no more than the DFA, and is kept from accepting less.

use std::cmp::Reverse;

use rijk_automata::layout::{ClassId, Graph, LabelSets, Meter, Move, SymbolSet};
use rijk_automata::{Nfa, Result, StateId};
use rustc_hash::FxHashSet;

use crate::states::States;

/// Labels are bit sets of classes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub from: StateId,
    pub to: StateId,
    pub label: u128,
    /// The label before it was widened.
    pub narrow: u128,
}

#[derive(Clone)]
pub(crate) struct Candidate<'a> {
    dfa: &'a Graph,
    finals: States,
    starts: States,
    edges: Vec<Edge>,
    /// The targets by state and class, kept in step with `edges`.
    table: Vec<States>,
}

fn classes_of(label: u128) -> impl Iterator<Item = ClassId> {
    (0..128 - label.leading_zeros() as usize).filter(move |class| label >> class & 1 != 0).map(ClassId::new)
}

impl<'a> Candidate<'a> {
    pub fn new(dfa: &'a Graph, starts: States, edges: Vec<Edge>) -> Candidate<'a> {
        let table = vec![States::default(); dfa.len() * dfa.classes().count()];
        let mut candidate = Candidate { dfa, finals: States::default(), starts, edges, table };
        dfa.final_states().for_each(|state| candidate.finals.insert(state));
        (0..candidate.edges.len()).for_each(|index| candidate.relabel(index, candidate.edges[index].label));
        candidate
    }

    /// The DFA itself, for asking about its states.
    pub fn of_dfa(dfa: &'a Graph) -> Candidate<'a> {
        let mut candidate = Candidate::new(dfa, States::default(), Vec::new());
        for (from, m) in dfa.all_moves() {
            candidate.table[from.index() * dfa.classes().count() + m.label.index()].insert(m.target);
        }
        candidate
    }

    /// Whether `states` accept all that the DFA's `state` does. Past the budget, the answer is no.
    pub fn covers(&self, state: StateId, states: States, budget: u64, meter: &Meter) -> Result<bool> {
        let mut seen = FxHashSet::from_iter([(state, states)]);
        let mut queue = vec![(state, states)];
        let mut next = 0;
        let mut rows = Vec::new();
        while let Some(&(state, states)) = queue.get(next) {
            next += 1;
            if self.dfa.is_final(state) && (states & self.finals).is_empty() || meter.work() > budget {
                return Ok(false);
            }
            rows.clear();
            rows.extend(states.iter().map(|member| member.index() * self.dfa.classes().count()));
            meter.tick(2 + self.dfa.moves(state).len() * (1 + rows.len()) / 4)?;
            for m in self.dfa.moves(state) {
                let targets =
                    rows.iter().fold(States::default(), |all, row| all | self.table[row + m.label.index()]);
                if targets.is_empty() {
                    return Ok(false);
                } else if queue.last() != Some(&(m.target, targets)) && seen.insert((m.target, targets)) {
                    queue.push((m.target, targets));
                }
            }
        }
        Ok(true)
    }

    /// Takes away each edge and start that the language can do without.
    pub fn thin(&mut self, back_edges_first: bool, budget: u64, meter: &Meter) -> Result<()> {
        let mut order: Vec<usize> = (0..self.edges.len()).collect();
        order.sort_by_key(|&index| {
            let Edge { from, to, .. } = self.edges[index];
            // States are numbered breadth first, so an edge to a lower number leads back.
            let kind = if back_edges_first { to.cmp(&from) as isize } else { isize::from(to == from) };
            (kind, Reverse(from), to)
        });
        for index in order {
            self.try_label(index, 0, budget, meter)?;
        }
        for start in self.starts.iter().collect::<Vec<_>>().into_iter().rev() {
            if self.covers(StateId::new(0), self.starts.without(start), budget, meter)? {
                self.starts = self.starts.without(start);
            }
        }
        Ok(())
    }

    /// Narrows each label again where that is shorter to write and loses no word.
    pub fn tidy_labels(
        &mut self,
        length: &dyn Fn(&SymbolSet) -> usize,
        budget: u64,
        meter: &Meter,
    ) -> Result<()> {
        let classes = &self.dfa.classes();
        let length = |label| length(&SymbolSet::union_all(classes_of(label).map(|class| classes.set(class))));
        for index in 0..self.edges.len() {
            let Edge { label, narrow, .. } = self.edges[index];
            if label != 0 && narrow != label && meter.work() <= budget && length(narrow) < length(label) {
                self.try_label(index, narrow, budget, meter)?;
            }
        }
        Ok(())
    }

    pub fn into_nfa(self) -> Nfa {
        let mut labels = LabelSets::new(self.dfa.classes());
        let mut to_move = |edge: &Edge| Move {
            label: labels.label(&classes_of(edge.label).collect::<Vec<_>>()),
            target: edge.to,
        };
        let moves: Vec<_> =
            self.edges.iter().filter(|edge| edge.label != 0).map(|edge| (edge.from, to_move(edge))).collect();
        let graph = Graph::from_edges(
            labels.finish(),
            &moves,
            &[],
            self.starts.iter().collect(),
            self.dfa.finals().to_vec(),
        );
        Nfa::from_graph(graph.trim())
    }

    fn try_label(&mut self, index: usize, label: u128, budget: u64, meter: &Meter) -> Result<()> {
        let old = self.edges[index].label;
        self.relabel(index, label);
        if !self.covers(StateId::new(0), self.starts, budget, meter)? {
            self.relabel(index, old);
        }
        Ok(())
    }

    fn relabel(&mut self, index: usize, label: u128) {
        let Edge { from, to, label: old, .. } = self.edges[index];
        let row = &mut self.table[from.index() * self.dfa.classes().count()..];
        classes_of(old).for_each(|class| row[class] = row[class].without(to));
        classes_of(label).for_each(|class| row[class].insert(to));
        self.edges[index].label = label;
    }
}
