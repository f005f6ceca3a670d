//! Starts from a relation that is too large, and removes pairs until none fails (Henzinger, Henzinger and
//! Kopke 1995).
//!
//! Looking at a state t, it finds for every state the classes on which that can reach a simulator of t. A move
//! from p to t then leaves p only the simulators that can do so on its whole label. If p loses one, p is looked
//! at again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rijk_automata::layout::{Block, Graph, Meter, Move, Rows};
use rijk_automata::{Result, StateId};

use crate::matrix::{Matrix, insert};

/// A state has a bit for each class twice: among the readers of the first guess, and among the answers.
const MASKS_PER_STATE: usize = 2;

pub(crate) fn greatest_simulation(graph: &Graph, meter: &Meter) -> Result<Matrix> {
    let classes = graph.classes();
    let mask_words = classes.count().div_ceil(64);
    let matrix_bytes = graph.len() * graph.len().div_ceil(u8::BITS as usize);
    // They take up to three quarters as much again as the matrix.
    let short_row_bytes = matrix_bytes / 4 * 3;
    let mask_bytes = size_of::<u64>() * mask_words * (MASKS_PER_STATE * graph.len() + classes.label_count());
    meter.memory(matrix_bytes + short_row_bytes + mask_bytes)?;

    let incoming = graph.incoming();
    let masks = classes.label_masks(|class| class.index());
    let mut matrix = first_guess(graph, &incoming, &masks, meter)?;
    let mut worklist = Worklist::of_all(graph);
    let mut answers = Answers::new(graph.len(), mask_words);
    while let Some(target) = worklist.pop() {
        for simulator in matrix.states(target) {
            meter.tick(incoming.of(simulator).len() * mask_words)?;
            for m in incoming.of(simulator) {
                answers.add(m.target, &masks[m.label.index()]);
            }
        }
        for &Move { label, target: source } in incoming.of(target) {
            meter.tick(matrix.width() / 4 + 1)?;
            if answers.restrict(matrix.row_mut(source), &masks[label.index()]) {
                worklist.push(source);
            }
        }
        answers.clear();
    }
    Ok(matrix)
}

/// For each state, the classes on which it can reach a simulator of the state that is being looked at.
struct Answers {
    /// A bit set of classes for each state, `mask_words` long.
    masks: Vec<u64>,
    mask_words: usize,
    /// The states whose mask is not empty, as a bit set and as a list.
    is_listed: Vec<u32>,
    listed: Vec<StateId>,
}

impl Answers {
    fn new(states: usize, mask_words: usize) -> Answers {
        let is_listed = vec![0; states.div_ceil(Block::STATES)];
        Answers { masks: vec![0; states * mask_words], mask_words, is_listed, listed: Vec::new() }
    }

    #[inline]
    fn add(&mut self, state: StateId, classes: &[u64]) {
        if !Block::of(state).meets(&self.is_listed) {
            insert(&mut self.is_listed, state);
            self.listed.push(state);
        }
        unite(&mut self.masks[state.index() * self.mask_words..][..self.mask_words], classes);
    }

    /// Keeps in `row` the states that have an answer on all of `classes`, and tells whether any went.
    #[inline]
    fn restrict(&self, row: &mut [u32], classes: &[u64]) -> bool {
        let mut has_changed = false;
        for (index, word) in row.iter_mut().enumerate().filter(|(_, word)| **word != 0) {
            let mut kept = 0;
            for state in Block::new(index, *word & self.is_listed[index]).states() {
                let answered = &self.masks[state.index() * self.mask_words..][..self.mask_words];
                if classes.iter().zip(answered).all(|(asked, answered)| asked & !answered == 0) {
                    kept |= Block::of(state).bits();
                }
            }
            has_changed |= kept != *word;
            *word = kept;
        }
        has_changed
    }

    fn clear(&mut self) {
        self.is_listed.fill(0);
        for state in self.listed.drain(..) {
            self.masks[state.index() * self.mask_words..][..self.mask_words].fill(0);
        }
    }
}

/// The states to look at, in passes from the finals backwards. So a row has mostly settled before it is used.
struct Worklist {
    order: Vec<StateId>,
    /// Each state's place in `order`.
    places: Vec<usize>,
    /// A pass and a place for each waiting state, the least on top.
    waiting: BinaryHeap<Reverse<(usize, usize)>>,
    is_waiting: Vec<bool>,
    /// The entry that was taken last.
    current: (usize, usize),
}

impl Worklist {
    fn of_all(graph: &Graph) -> Worklist {
        let order = graph.post_order();
        let mut places = vec![0; graph.len()];
        for (place, &state) in order.iter().enumerate() {
            places[state] = place;
        }
        let waiting = (0..graph.len()).map(|place| Reverse((0, place))).collect();
        Worklist { order, places, waiting, is_waiting: vec![true; graph.len()], current: (0, 0) }
    }

    fn pop(&mut self) -> Option<StateId> {
        Reverse(self.current) = self.waiting.pop()?;
        let state = self.order[self.current.1];
        self.is_waiting[state] = false;
        Some(state)
    }

    /// A state with a self-loop settles at once. One that this pass has left behind waits for the next.
    fn push(&mut self, state: StateId) {
        if !std::mem::replace(&mut self.is_waiting[state], true) {
            let (pass, place) = self.current;
            self.waiting.push(Reverse((pass + usize::from(self.places[state] < place), self.places[state])));
        }
    }
}

/// A state can only be simulated by one that is no farther from accepting, and that reads all that it reads.
fn first_guess(graph: &Graph, incoming: &Rows<Move>, masks: &Rows<u64>, meter: &Meter) -> Result<Matrix> {
    let mut matrix = Matrix::new(graph.len());
    let width = matrix.width();
    let mut readers = vec![0; graph.classes().count() * width];
    for state in graph.states() {
        for (class, _) in graph.class_moves(state) {
            insert(&mut readers[class.index() * width..], state);
        }
    }
    let mut no_farther = vec![0; width];
    let mut reads = vec![0; graph.classes().count().div_ceil(64)];
    for level in by_distance_to_acceptance(graph, incoming).iter() {
        for &state in level {
            insert(&mut no_farther, state);
        }
        for &state in level {
            reads.fill(0);
            for m in graph.moves(state) {
                unite(&mut reads, &masks[m.label.index()]);
            }
            let row = matrix.row_mut(state);
            row.copy_from_slice(&no_farther);
            for class in
                (0..graph.classes().count()).filter(|class| reads[class / 64] >> (class % 64) & 1 != 0)
            {
                meter.tick(width / 8 + 1)?;
                row.iter_mut().zip(&readers[class * width..]).for_each(|(bits, readers)| *bits &= readers);
            }
        }
    }
    Ok(matrix)
}

/// A row for each distance. The dead states come last.
fn by_distance_to_acceptance(graph: &Graph, incoming: &Rows<Move>) -> Rows<StateId> {
    let mut is_seen = graph.finals().to_vec();
    let mut levels = Rows::new();
    let mut level: Vec<StateId> = graph.final_states().collect();
    while !level.is_empty() {
        levels.push_row(level.iter().copied());
        for state in std::mem::take(&mut level) {
            for m in incoming.of(state) {
                if !std::mem::replace(&mut is_seen[m.target], true) {
                    level.push(m.target);
                }
            }
        }
    }
    levels.push_row(graph.states().filter(|&state| !is_seen[state]));
    levels
}

#[inline]
fn unite(mask: &mut [u64], other: &[u64]) {
    mask.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
}
