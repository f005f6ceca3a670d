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
        let (reachable, live) = (self.reachable(), self.live());
        self.restrict(|state| reachable[state] && live[state]).all_live(true)
    }

    /// Only the states that `keep` picks, in their old order and with their old names, if any.
    pub fn restrict(&self, keep: impl Fn(StateId) -> bool) -> Graph {
        let kept: Vec<StateId> = self.states().filter(|&state| keep(state)).collect();
        let mut ids = vec![None; self.len()];
        kept.iter().enumerate().for_each(|(id, &state)| ids[state] = Some(StateId::new(id)));
        let (mut moves, mut lambdas) = (Rows::with_capacity(kept.len(), self.move_count()), Rows::new());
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

    /// Both graphs side by side, the states of `other` last. They must share their classes.
    pub fn beside(&self, other: &Graph) -> Graph {
        let shift = |state: StateId| StateId::new(state.index() + self.len());
        let states = self.len() + other.len();
        let mut moves = Rows::with_capacity(states, self.move_count() + other.move_count());
        let mut lambdas =
            Rows::with_capacity(states, self.lambda_rows().item_count() + other.lambda_rows().item_count());
        for state in self.states() {
            moves.push_row(self.moves(state).iter().copied());
            lambdas.push_row(self.lambdas(state).iter().copied());
        }
        for state in other.states() {
            moves.push_row(other.moves(state).iter().map(|&m| Move { target: shift(m.target), ..m }));
            lambdas.push_row(other.lambdas(state).iter().copied().map(shift));
        }
        let starts = self.starts().iter().copied().chain(other.starts().iter().copied().map(shift)).collect();
        Graph::new(self.classes().clone(), moves, starts, [self.finals(), other.finals()].concat())
            .with_lambdas(lambdas)
            .all_live(self.is_known_live() && other.is_known_live())
    }

    /// All states, each after those that it leads to, as far as cycles allow.
    pub fn post_order(&self) -> Vec<StateId> {
        let (mut order, mut seen) = (Vec::with_capacity(self.len()), vec![false; self.len()]);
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
