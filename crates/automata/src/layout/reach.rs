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
        self.flood(self.starts.iter().copied(), |state| self.neighbours(state))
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
        if self.all_live {
            return vec![true; self.len()];
        }
        self.search_live()
    }

    /// Whether [`all_live`](Self::all_live) claims nothing false.
    pub(crate) fn is_truthful(&self) -> bool {
        !self.all_live || !self.search_live().contains(&false)
    }

    fn search_live(&self) -> Vec<bool> {
        let predecessors = self.predecessors();
        self.flood(self.final_states(), |state| predecessors.of(state).iter().copied())
    }

    /// Only the states that are reachable and live.
    pub fn trim(&self) -> Graph {
        let (reachable, live) = (self.reachable(), self.live());
        Graph { all_live: true, ..self.restrict(|state| reachable[state] && live[state]) }
    }

    /// Only the states that `keep` picks, in their old order and with their old names, if any.
    pub fn restrict(&self, keep: impl Fn(StateId) -> bool) -> Graph {
        let kept: Vec<StateId> = self.states().filter(|&state| keep(state)).collect();
        let mut ids = vec![None; self.len()];
        kept.iter().enumerate().for_each(|(id, &state)| ids[state] = Some(StateId::new(id)));
        let (mut moves, mut lambdas) =
            (Rows::with_capacity(kept.len(), self.moves.item_count()), Rows::new());
        for &state in &kept {
            moves.push_row(
                self.moves.of(state).iter().filter_map(|m| Some(Move { target: ids[m.target]?, ..*m })),
            );
            if !self.lambdas.is_empty() {
                lambdas.push_row(self.lambdas.of(state).iter().filter_map(|&target| ids[target]));
            }
        }
        let starts = self.starts.iter().filter_map(|&start| ids[start]).collect();
        let finals = kept.iter().map(|&state| self.finals[state]).collect();
        let names = self.names.as_ref().map(|names| kept.iter().map(|&state| names[state].clone()).collect());
        Graph { lambdas, names, ..Graph::new(self.classes.clone(), moves, starts, finals) }
    }

    /// Every edge turned, and starts and finals swapped.
    pub fn reverse(&self) -> Graph {
        let mut finals = vec![false; self.len()];
        self.starts.iter().for_each(|&start| finals[start] = true);
        Graph {
            lambdas: Rows::group(self.len(), self.all_lambdas().map(|(from, to)| (to.index(), from))),
            names: self.names.clone(),
            ..Graph::new(self.classes.clone(), self.incoming(), self.final_states().collect(), finals)
        }
    }

    /// Both graphs side by side, the states of `other` last. They must share their classes.
    pub fn beside(&self, other: &Graph) -> Graph {
        let shift = |state: StateId| StateId::new(state.index() + self.len());
        let states = self.len() + other.len();
        let mut moves = Rows::with_capacity(states, self.moves.item_count() + other.moves.item_count());
        let mut lambdas = Rows::with_capacity(states, self.lambdas.item_count() + other.lambdas.item_count());
        for state in self.states() {
            moves.push_row(self.moves.of(state).iter().copied());
            lambdas.push_row(self.lambdas.of(state).iter().copied());
        }
        for state in other.states() {
            moves.push_row(other.moves.of(state).iter().map(|&m| Move { target: shift(m.target), ..m }));
            lambdas.push_row(other.lambdas.of(state).iter().copied().map(shift));
        }
        let starts = self.starts.iter().copied().chain(other.starts.iter().copied().map(shift)).collect();
        let finals = [&self.finals[..], &other.finals].concat();
        let all_live = self.all_live && other.all_live;
        Graph { lambdas, all_live, ..Graph::new(self.classes.clone(), moves, starts, finals) }
    }

    /// All states, each after those that it leads to, as far as cycles allow.
    pub fn post_order(&self) -> Vec<StateId> {
        let (mut order, mut seen) = (Vec::with_capacity(self.len()), vec![false; self.len()]);
        let mut stack = Vec::new();
        for root in self.starts.iter().copied().chain(self.states()) {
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
