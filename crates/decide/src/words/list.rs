use rijk_automata::layout::{Graph, Rows, SymbolCode};
use rijk_automata::{Dfa, Limits, Result, StateId, Word};

/// The iterator that [`list`] returns.
#[derive(Debug)]
pub struct List {
    graph: Graph,
    limits: Limits,
    predecessors: Rows<StateId>,
    /// For each length so far, the sorted states that accept some word of exactly that length.
    layers: Rows<StateId>,
    max_length: usize,
    /// The last word: each symbol, with the state that it was read in.
    path: Vec<(StateId, SymbolCode)>,
    is_over: bool,
}

/// The accepted words of up to `max_length` symbols, by length and then in the alphabet's order.
/// A word takes O(|word| · k log n) for k classes of symbols, and each new length O(m log m).
pub fn list(dfa: &Dfa, max_length: Option<usize>, limits: &Limits) -> List {
    let graph = dfa.graph().trim();
    let (predecessors, max_length) = (graph.predecessors(), max_length.unwrap_or(usize::MAX));
    List {
        graph,
        limits: limits.clone(),
        predecessors,
        layers: Rows::new(),
        max_length,
        path: Vec::new(),
        is_over: false,
    }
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
        while self.layers.len() <= self.max_length {
            let mut layer: Vec<StateId> = match self.layers.len().checked_sub(1) {
                None => self.graph.final_states().collect(),
                Some(last) => {
                    self.layers[last].iter().flat_map(|&state| self.predecessors.of(state)).copied().collect()
                }
            };
            meter.tick(4 * layer.len())?;
            layer.sort_unstable();
            layer.dedup();
            if layer.is_empty() {
                break;
            }
            let start = self.graph.starts()[0];
            let has_word = layer.binary_search(&start).is_ok();
            self.layers.push_row(layer);
            meter.memory(self.layers.bytes())?;
            if has_word && self.descend(start, None) {
                return Ok(Some(self.word()));
            }
        }
        Ok(None)
    }

    /// Completes the path from `state` with the least symbols, the first being greater than `after`.
    fn descend(&mut self, mut state: StateId, after: Option<SymbolCode>) -> bool {
        let mut from = after.map_or(0, |code| code.get() + 1);
        for remaining in (0..self.layers.len() - 1 - self.path.len()).rev() {
            let viable = self
                .graph
                .moves(state)
                .iter()
                .filter(|m| self.layers[remaining].binary_search(&m.target).is_ok());
            let least = viable
                .filter_map(|m| Some((self.graph.classes().set(m.class()).first_from(from)?, m.target)))
                .min();
            let Some((code, target)) = least else { return false };
            self.path.push((state, SymbolCode::new(code)));
            (state, from) = (target, 0);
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
