//! The words of a language in order.
//!
//! A symbol is taken only if the state after it accepts a word of just the length that is left. A state at depth d that
//! accepts a word of length r matters only to words of d + r symbols or more, so that fact is found no sooner.

use std::collections::{BTreeMap, VecDeque};

use rijk_automata::layout::{Graph, Meter, Rows, SymbolCode, VEC_GROWTH};
use rijk_automata::{Dfa, Limits, Result, StateId, Word};

/// The iterator that [`list`] returns.
#[derive(Debug)]
pub struct List {
    graph: Graph,
    limits: Limits,
    predecessors: Rows<StateId>,
    /// For each state, the length of a shortest word that leads to it.
    depths: Vec<u32>,
    /// For each length so far, the sorted states that accept some word of exactly that length less their depth.
    layers: Rows<StateId>,
    /// States that are known to belong to later layers, and their number.
    pending: BTreeMap<usize, Vec<StateId>>,
    pending_count: usize,
    /// Whether each state is in the layer that is being found.
    is_in_layer: Vec<bool>,
    max_length: usize,
    /// The last word: each symbol, with the state that it was read in.
    path: Vec<(StateId, SymbolCode)>,
    is_over: bool,
}

/// The accepted words of up to `max_length` symbols, by length and then in the alphabet's order.
/// A word takes O(|word| · k log n) for k classes of symbols, and each new length O(m log m) for the m moves that
/// can be part of a word so short.
pub fn list(dfa: &Dfa, max_length: Option<usize>, limits: &Limits) -> List {
    let graph = dfa.graph().trim();
    let depths = depths(&graph);
    let mut pending: BTreeMap<usize, Vec<StateId>> = BTreeMap::new();
    graph.final_states().for_each(|state| pending.entry(depths[state] as usize).or_default().push(state));
    List {
        limits: limits.clone(),
        predecessors: graph.predecessors(),
        depths,
        layers: Rows::new(),
        pending,
        pending_count: graph.final_states().count(),
        is_in_layer: vec![false; graph.len()],
        max_length: max_length.unwrap_or(usize::MAX),
        path: Vec::new(),
        is_over: false,
        graph,
    }
}

fn depths(graph: &Graph) -> Vec<u32> {
    let mut depths = vec![u32::MAX; graph.len()];
    let mut queue = VecDeque::from_iter(graph.starts().iter().copied());
    queue.iter().for_each(|&start| depths[start] = 0);
    while let Some(state) = queue.pop_front() {
        for next in graph.neighbours(state) {
            if depths[next] == u32::MAX {
                depths[next] = depths[state] + 1;
                queue.push_back(next);
            }
        }
    }
    depths
}

impl List {
    fn advance(&mut self) -> Result<Option<Word>> {
        let limits = self.limits.clone();
        let meter = limits.meter("listing words");
        meter.check_time()?;
        while let Some((state, code)) = self.path.pop() {
            if self.descend(state, Some(code)) {
                return Ok(Some(self.word()));
            }
        }
        while self.layers.len() <= self.max_length && !self.pending.is_empty() {
            self.add_layer(&meter)?;
            let start = self.graph.starts()[0];
            if self.accepts_length(start, self.layers.len() - 1) && self.descend(start, None) {
                return Ok(Some(self.word()));
            }
        }
        Ok(None)
    }

    fn add_layer(&mut self, meter: &Meter) -> Result<()> {
        let length = self.layers.len();
        let mut stack = self.pending.remove(&length).unwrap_or_default();
        self.pending_count -= stack.len();
        let mut layer = Vec::new();
        while let Some(state) = stack.pop() {
            if std::mem::replace(&mut self.is_in_layer[state], true) {
                continue;
            }
            layer.push(state);
            meter.tick(4 * self.predecessors.of(state).len())?;
            for sources in self.predecessors.of(state).chunk_by(|a, b| a == b) {
                let source = sources[0];
                match self.depths[source] + 1 - self.depths[state] {
                    0 => stack.push(source),
                    detour => {
                        self.pending.entry(length + detour as usize).or_default().push(source);
                        self.pending_count += 1;
                    }
                }
            }
        }
        layer.iter().for_each(|&state| self.is_in_layer[state] = false);
        layer.sort_unstable();
        self.layers.push_row(layer);
        meter.memory(self.bytes())
    }

    fn bytes(&self) -> usize {
        let pending = size_of::<StateId>() * self.pending_count
            + size_of::<(usize, Vec<StateId>)>() * self.pending.len();
        // The graph is a copy of the caller's.
        let fixed = 2 * self.graph.bytes() + self.predecessors.bytes() + size_of_val(&self.depths[..]);
        fixed + self.layers.bytes() + VEC_GROWTH * pending
    }

    /// The state must have been reached by a word that is `length` shorter than the newest layer's.
    fn accepts_length(&self, state: StateId, length: usize) -> bool {
        self.layers[self.depths[state] as usize + length].binary_search(&state).is_ok()
    }

    /// Completes the path from `state` with the least symbols, the first being greater than `after`.
    fn descend(&mut self, mut state: StateId, after: Option<SymbolCode>) -> bool {
        let mut from = after.map_or(0, |code| code.get() + 1);
        for remaining in (0..self.layers.len() - 1 - self.path.len()).rev() {
            let viable = self.graph.moves(state).iter().filter(|m| self.accepts_length(m.target, remaining));
            let least = viable
                .filter_map(|m| Some((self.graph.classes().set(m.class()).first_from(from)?, m.target)))
                .min();
            let Some((code, target)) = least else { return false };
            self.path.push((state, SymbolCode::new(code)));
            state = target;
            from = 0;
        }
        true
    }

    fn word(&self) -> Word {
        self.path.iter().map(|&(_, code)| code.symbol(self.graph.classes().alphabet())).collect()
    }
}

impl Iterator for List {
    type Item = Result<Word>;

    fn next(&mut self) -> Option<Result<Word>> {
        let next = if self.is_over { None } else { self.advance().transpose() };
        self.is_over = !matches!(next, Some(Ok(_)));
        next
    }
}
