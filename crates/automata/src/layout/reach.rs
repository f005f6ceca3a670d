//! Reachability, and the rearrangements of a graph that take linear time.

use super::{Graph, Move, Rows};
use crate::StateId;

impl Graph {
    /// Which states `seeds` lead to along `edges`.
    pub fn flood<I: Iterator<Item = StateId>>(
        &self,
        seeds: impl Iterator<Item = StateId>,
        edges: impl Fn(StateId) -> I,
    ) -> Vec<bool> {
        let mut found = vec![false; self.len()];
        let mut stack: Vec<StateId> = seeds.collect();
        stack.iter().for_each(|&seed| found[seed] = true);
        while let Some(state) = stack.pop() {
            stack.extend(edges(state).filter(|&next| !std::mem::replace(&mut found[next], true)));
        }
        found
    }

    /// Which states some word leads to.
    pub fn reachable(&self) -> Vec<bool> {
        self.flood(self.starts().iter().copied(), |state| self.neighbours(state))
    }

    /// The sources of the moves and λ-moves into each state.
    pub fn predecessors(&self) -> Rows<StateId> {
        let moves = self.all_moves().map(|(from, m)| (from, m.target));
        Rows::group(self.len(), moves.chain(self.all_lambdas()).map(|(from, to)| (to.index(), from)))
    }

    /// The moves into each state, each with its source in place of its target.
    pub fn incoming(&self) -> Rows<Move> {
        Rows::group(
            self.len(),
            self.all_moves().map(|(from, m)| (m.target.index(), Move { target: from, ..m })),
        )
    }

    /// Which states accept some word.
    pub fn live(&self) -> Vec<bool> {
        if self.is_known_live() {
            return vec![true; self.len()];
        }
        self.search_live()
    }

    pub(super) fn search_live(&self) -> Vec<bool> {
        let predecessors = self.predecessors();
        self.flood(self.final_states(), |state| predecessors.of(state).iter().copied())
    }

    /// Only the states that are reachable and live.
    pub fn trim(&self) -> Graph {
        let reachable = self.reachable();
        let live = self.live();
        self.restrict(|state| reachable[state] && live[state]).all_live(true)
    }

    /// Only the states that `keep` picks, in their old order and with their old names, if any.
    pub fn restrict(&self, keep: impl Fn(StateId) -> bool) -> Graph {
        let kept: Vec<StateId> = self.states().filter(|&state| keep(state)).collect();
        let mut ids = vec![None; self.len()];
        kept.iter().enumerate().for_each(|(id, &state)| ids[state] = Some(StateId::new(id)));
        let mut moves = Rows::with_capacity(kept.len(), self.move_count());
        let mut lambdas = Rows::new();
        for &state in &kept {
            moves.push_row(
                self.moves(state).iter().filter_map(|m| Some(Move { target: ids[m.target]?, ..*m })),
            );
            if !self.lambda_rows().is_empty() {
                lambdas.push_row(self.lambdas(state).iter().filter_map(|&target| ids[target]));
            }
        }
        let starts = self.starts().iter().filter_map(|&start| ids[start]).collect();
        let finals = kept.iter().map(|&state| self.is_final(state)).collect();
        let names = self.names().map(|names| kept.iter().map(|&state| names[state].clone()).collect());
        Graph::new(self.classes().clone(), moves, starts, finals).with_lambdas(lambdas).with_names(names)
    }

    /// Every edge turned, and starts and finals swapped.
    pub fn reverse(&self) -> Graph {
        let mut finals = vec![false; self.len()];
        self.starts().iter().for_each(|&start| finals[start] = true);
        Graph::new(self.classes().clone(), self.incoming(), self.final_states().collect(), finals)
            .with_lambdas(Rows::group(self.len(), self.all_lambdas().map(|(from, to)| (to.index(), from))))
            .with_names(self.names().cloned())
    }

    /// One or more graphs side by side, with their states in that order. They must share their classes.
    pub fn side_by_side(graphs: &[&Graph]) -> Graph {
        let states = graphs.iter().map(|graph| graph.len()).sum();
        let mut moves = Rows::with_capacity(states, graphs.iter().map(|graph| graph.move_count()).sum());
        let mut lambdas =
            Rows::with_capacity(states, graphs.iter().map(|graph| graph.lambda_rows().item_count()).sum());
        let mut starts = Vec::new();
        let mut finals = Vec::with_capacity(states);
        for graph in graphs {
            let first = finals.len();
            let shift = |state: &StateId| StateId::new(first + state.index());
            for state in graph.states() {
                moves.push_row(graph.moves(state).iter().map(|m| Move { target: shift(&m.target), ..*m }));
                lambdas.push_row(graph.lambdas(state).iter().map(shift));
            }
            starts.extend(graph.starts().iter().map(shift));
            finals.extend_from_slice(graph.finals());
        }
        let is_live = graphs.iter().all(|graph| graph.is_known_live());
        Graph::new(graphs[0].classes().clone(), moves, starts, finals).with_lambdas(lambdas).all_live(is_live)
    }

    /// All states, each after those that it leads to, as far as cycles allow.
    pub fn post_order(&self) -> Vec<StateId> {
        let mut order = Vec::with_capacity(self.len());
        let mut seen = vec![false; self.len()];
        let mut stack = Vec::new();
        for root in self.starts().iter().copied().chain(self.states()) {
            if !std::mem::replace(&mut seen[root], true) {
                stack.push((root, self.neighbours(root)));
            }
            while let Some((state, rest)) = stack.last_mut() {
                match rest.find(|&next| !std::mem::replace(&mut seen[next], true)) {
                    Some(next) => stack.push((next, self.neighbours(next))),
                    None => {
                        order.push(*state);
                        stack.pop();
                    }
                }
            }
        }
        order
    }
}
