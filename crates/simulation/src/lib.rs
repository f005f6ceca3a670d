//! The greatest forward simulation of a λ-free automaton.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::{Block, Graph, Meter, Move, Rows};
use crate::{Result, StateId};

/// For each state p, the states q that can copy its every move, so that L(p) ⊆ L(q).
#[derive(Clone, Debug)]
pub struct Simulation {
    /// A bit matrix, with `width` words in a row.
    matrix: Vec<u32>,
    width: usize,
    /// The states that some other state simulates.
    dominated: Vec<u32>,
    /// Each row without the state itself, packed, or empty if it has many blocks.
    short_rows: Rows<Block>,
}

impl Simulation {
    /// The matrix has n² bits; past this many states it is not worth its time.
    pub const MAX_STATES: usize = 40_000;

    /// About what [`Simulation::of`] costs, in the units of [`Meter::tick`].
    pub fn cost(graph: &Graph) -> u64 {
        graph.len() as u64 * graph.edge_count() as u64 / 4
    }

    /// Computes the relation for a trim λ-free graph, by removing pairs until none fails.
    ///
    /// Rows settle from the finals backwards, so an acyclic graph takes one pass of O(nm). Cycles
    /// take more passes, O(n³m) in all at the very worst.
    pub fn of(graph: &Graph, meter: &Meter) -> Result<Simulation> {
        let (width, incoming) = (graph.len().div_ceil(32), graph.incoming());
        let words = graph.classes.count().div_ceil(64);
        meter.memory(graph.len() * (7 * width + 16 * words) + graph.classes.label_count() * 8 * words)?;
        let masks = graph.classes.label_masks(|class| class as usize);
        let mut simulation = Simulation {
            matrix: first_guess(graph, &incoming, &masks, meter)?,
            width,
            dominated: Vec::new(),
            short_rows: Rows::new(),
        };

        let order = graph.post_order();
        let mut rank = vec![0; graph.len()];
        order.iter().enumerate().for_each(|(position, &state)| rank[state] = position);
        let mut queue: BinaryHeap<_> = (0..graph.len()).map(|position| Reverse((0, position))).collect();
        let mut queued = vec![true; graph.len()];
        let mut covered = vec![0u64; graph.len() * words];
        let (mut sources, mut touched) = (vec![0u32; width], Vec::new());
        while let Some(Reverse((pass, position))) = queue.pop() {
            let target = order[position];
            queued[target] = false;
            // For each state, the classes on which it can reach a state that simulates `target`.
            for better in ones(simulation.above(target)) {
                meter.tick(incoming[better].len() * words)?;
                for m in &incoming[better] {
                    let (source, bit) = (m.target.index(), 1 << (m.target.index() % 32));
                    if sources[source / 32] & bit == 0 {
                        sources[source / 32] |= bit;
                        touched.push(source);
                    }
                    let row = &mut covered[source * words..][..words];
                    row.iter_mut().zip(&masks[m.label as usize]).for_each(|(have, add)| *have |= add);
                }
            }
            for &Move { label, target: source } in incoming.of(target) {
                let copies =
                    |other: usize| is_within(&masks[label as usize], &covered[other * words..][..words]);
                meter.tick(width / 4 + 1)?;
                if simulation.retain(source, &sources, copies)
                    && !std::mem::replace(&mut queued[source], true)
                {
                    // A self-loop settles before anything upstream looks at it; longer cycles wait a pass.
                    queue.push(Reverse((pass + usize::from(rank[source] < position), rank[source])));
                }
            }
            sources.fill(0);
            touched.drain(..).for_each(|source| covered[source * words..][..words].fill(0));
        }
        simulation.find_dominated(graph.len());
        Ok(simulation)
    }

    /// The states that simulate `state`, itself included, as a bit set.
    #[inline]
    pub fn above(&self, state: StateId) -> &[u32] {
        &self.matrix[state.index() * self.width..][..self.width]
    }

    /// Whether some member of `subset` simulates `state`.
    #[inline]
    pub fn is_covered(&self, state: StateId, subset: &[Block]) -> bool {
        let above = self.above(state);
        subset.iter().any(|&block| above[(block >> 32) as usize] & block as u32 != 0)
    }

    /// The states that simulate `state`, itself included.
    pub fn simulators(&self, state: StateId) -> impl Iterator<Item = StateId> + '_ {
        ones(self.above(state)).map(StateId::new)
    }

    /// Whether no state simulates another.
    pub fn is_trivial(&self) -> bool {
        self.dominated.iter().all(|&bits| bits == 0)
    }

    /// Redirects each move to the last of the states that simulate its target and are simulated
    /// by it, and drops it if a sibling on the same label leads to a better state. No state's
    /// language changes, and sets of maximal states become canonical.
    pub fn reduce(&self, graph: &Graph) -> Graph {
        let last_peer = |state| self.simulators(state).filter(|&other| self.holds(other, state)).last();
        let peers: Vec<StateId> = graph.states().map(|state| last_peer(state).unwrap_or(state)).collect();
        let (mut moves, mut row) = (Rows::new(), Vec::new());
        for state in graph.states() {
            row.clear();
            row.extend(graph.moves.of(state).iter().map(|m| Move { target: peers[m.target], ..*m }));
            row.sort_unstable();
            row.dedup();
            for siblings in row.chunk_by(|a, b| a.label == b.label) {
                let is_beaten =
                    |m: &Move| siblings.iter().any(|other| other != m && self.holds(m.target, other.target));
                siblings.iter().filter(|m| !is_beaten(m)).for_each(|&m| moves.push(m));
            }
            moves.end_row();
        }
        let starts = graph.starts.iter().map(|&start| peers[start]).collect();
        Graph { all_live: true, ..Graph::new(graph.classes.clone(), moves, starts, graph.finals.clone()) }
    }

    /// Takes the states that another member simulates out of a bit set, whose words are all among
    /// `indices`, and returns the work done. Of members that simulate each other, the last stays.
    #[inline]
    pub(super) fn prune(
        &self,
        words: &mut [u32],
        indices: impl ExactSizeIterator<Item = usize> + Clone,
    ) -> usize {
        let mut work = 0;
        for index in indices.clone() {
            let mut candidates = words[index] & self.dominated[index];
            while candidates != 0 {
                let (state, bit) = (
                    32 * index + candidates.trailing_zeros() as usize,
                    candidates & candidates.wrapping_neg(),
                );
                candidates ^= bit;
                let row = &self.short_rows[state];
                let is_beaten = if !row.is_empty() && row.len() <= 2 * indices.len() {
                    row.iter().any(|&block| words[(block >> 32) as usize] & block as u32 != 0)
                } else {
                    let above = self.above(StateId::new(state));
                    words[index] & above[index] != bit
                        || indices.clone().any(|other| other != index && words[other] & above[other] != 0)
                };
                words[index] &= !if is_beaten { bit } else { 0 };
                work += 4;
            }
        }
        work
    }

    fn holds(&self, lesser: StateId, greater: StateId) -> bool {
        self.above(lesser)[greater.index() / 32] >> (greater.index() % 32) & 1 != 0
    }

    /// Keeps the simulators of `state` that are among `allowed` and pass `test`; tells if any went.
    fn retain(&mut self, state: StateId, allowed: &[u32], test: impl Fn(usize) -> bool) -> bool {
        let mut changed = false;
        let row = &mut self.matrix[state.index() * self.width..][..self.width];
        for (index, (word, allowed)) in
            row.iter_mut().zip(allowed).enumerate().filter(|(_, (word, _))| **word != 0)
        {
            let passing =
                ones(&[*word & allowed]).fold(0, |bits, bit| bits | u32::from(test(index * 32 + bit)) << bit);
            changed |= std::mem::replace(word, passing) != passing;
        }
        changed
    }

    fn find_dominated(&mut self, states: usize) {
        self.dominated = vec![0; self.width];
        let mut row = Vec::new();
        for state in 0..states {
            let own = |index: u64| u32::from(index as usize == state / 32) << (state % 32);
            let others = (0..)
                .zip(self.above(StateId::new(state)))
                .map(|(index, bits)| index << 32 | u64::from(bits & !own(index)));
            row.extend(others.filter(|&block| block as u32 != 0));
            self.dominated[state / 32] |= u32::from(!row.is_empty()) << (state % 32);
            // Long rows would triple the memory, and are no faster to scan than the matrix.
            let length = if row.len() <= 2 + self.width / 3 { row.len() } else { 0 };
            self.short_rows.push_row(row.drain(..).take(length));
        }
    }
}

#[inline]
fn ones(words: &[u32]) -> impl Iterator<Item = usize> + '_ {
    words.iter().enumerate().flat_map(|(index, &word)| {
        std::iter::successors(Some(word), |bits| Some(bits & bits.wrapping_sub(1)))
            .take_while(|&bits| bits != 0)
            .map(move |bits| index * 32 + bits.trailing_zeros() as usize)
    })
}

#[inline]
fn is_within(inner: &[u64], outer: &[u64]) -> bool {
    inner.iter().zip(outer).all(|(inner, outer)| inner & !outer == 0)
}

/// A state can only be simulated by one that is no farther from accepting and reads all it reads.
fn first_guess(graph: &Graph, incoming: &Rows<Move>, masks: &Rows<u64>, meter: &Meter) -> Result<Vec<u32>> {
    let width = graph.len().div_ceil(32);
    let mut readers = vec![0u32; graph.classes.count() * width];
    for state in graph.states() {
        for (class, _) in graph.class_moves(state) {
            readers[class as usize * width + state.index() / 32] |= 1 << (state.index() % 32);
        }
    }
    let (mut matrix, mut near) = (vec![0u32; graph.len() * width], vec![0u32; width]);
    let mut seen = graph.finals.clone();
    let mut level: VecDeque<StateId> = graph.final_states().collect();
    while !level.is_empty() {
        level.iter().for_each(|state| near[state.index() / 32] |= 1 << (state.index() % 32));
        for state in std::mem::take(&mut level) {
            let mut reads = vec![0; masks[0].len()];
            for m in graph.moves.of(state) {
                reads.iter_mut().zip(&masks[m.label as usize]).for_each(|(have, add)| *have |= add);
            }
            let row = &mut matrix[state.index() * width..][..width];
            row.copy_from_slice(&near);
            for class in (0..graph.classes.count()).filter(|class| reads[class / 64] >> (class % 64) & 1 != 0)
            {
                meter.tick(width / 8 + 1)?;
                row.iter_mut().zip(&readers[class * width..]).for_each(|(bits, readers)| *bits &= readers);
            }
            let sources = incoming.of(state).iter().map(|m| m.target);
            level.extend(sources.filter(|&source| !std::mem::replace(&mut seen[source], true)));
        }
    }
    Ok(matrix)
}
