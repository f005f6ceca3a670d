//! Collects the states of one subset, closes them under λ, and packs them into blocks.

use rijk_automata::StateId;
use rijk_automata::layout::{Block, Graph, Rows};
use rijk_simulation::Simulation;

use super::successors::{SuccessorId, newest};

/// Which states a subset records.
#[derive(Clone, Copy, Debug)]
pub enum Keep<'a> {
    /// All, as in the textbook.
    All,
    /// Only the live ones that read a symbol or accept. The rest do not change its language.
    Important,
    /// The same, except that a subset with a state that plainly accepts every word is just that state.
    Needed,
    /// Of the important ones, only those that no other member simulates.
    Maximal(&'a Simulation),
}

/// A bit for each state of one block.
#[derive(Clone, Copy, Debug, Default)]
struct Masks {
    is_kept: u32,
    has_lambda: u32,
    is_final: u32,
    /// Whether it loops on every class and its closure accepts.
    is_universal: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Closure<'a> {
    pub graph: &'a Graph,
    pub simulation: Option<&'a Simulation>,
    masks: Vec<Masks>,
    /// What a subset with a universal state becomes. It is empty if none is marked.
    sink: Vec<Block>,
    /// The states added so far, as a bit set. It is all zero between subsets.
    words: Vec<u32>,
    /// The indices of its words that are not zero, so that a small subset costs little in a large automaton.
    in_use: Vec<u32>,
    /// The states whose λ-moves have yet to be followed.
    stack: Vec<StateId>,
    /// The work done since a caller last took this.
    pub work: usize,
}

impl<'a> Closure<'a> {
    pub fn new(graph: &'a Graph, keep: Keep<'a>) -> Closure<'a> {
        let keeps_all = matches!(keep, Keep::All);
        let live = (!keeps_all && !graph.is_known_live()).then(|| graph.live());
        let masks_from = |first: usize| {
            let mut masks = Masks::default();
            for state in (first..graph.len().min(first + Block::STATES)).map(StateId::new) {
                let is_important = graph.is_final(state) || !graph.moves(state).is_empty();
                let is_live = live.as_ref().is_none_or(|live| live[state]);
                let bit = |is_set: bool| u32::from(is_set) << (state.index() % Block::STATES);
                masks.is_kept |= bit(keeps_all || is_important && is_live);
                masks.has_lambda |= bit(!graph.lambdas(state).is_empty());
                masks.is_final |= bit(graph.is_final(state));
            }
            masks
        };
        let masks: Vec<Masks> = (0..graph.len()).step_by(Block::STATES).map(masks_from).collect();
        let simulation = if let Keep::Maximal(simulation) = keep { Some(simulation) } else { None };
        let words = vec![0; masks.len()];
        let (sink, in_use, stack) = Default::default();
        let mut closure = Closure { graph, simulation, masks, sink, words, in_use, stack, work: 0 };
        if matches!(keep, Keep::Needed) {
            closure.mark_universal_states();
        }
        closure
    }

    fn mark_universal_states(&mut self) {
        let graph = self.graph;
        let mut sink = Vec::new();
        // Closures may overlap, so this stops once they have taken about as long as the graph is large.
        for state in graph.states().filter(|&state| graph.loops_on_all(state)) {
            let own = self.of(&[state]);
            if self.accepts(&own) {
                self.masks[Block::of(state).index()].is_universal |= Block::of(state).bits();
                sink = own;
            }
            if self.work > 4 * graph.edge_count() {
                break;
            }
        }
        self.sink = sink;
    }

    /// The sink, if these blocks have a universal state.
    #[inline]
    pub fn sink_for(&self, mut blocks: impl Iterator<Item = Block>) -> Option<&[Block]> {
        let is_universal = |block: Block| self.masks[block.index()].is_universal & block.bits() != 0;
        (!self.sink.is_empty() && blocks.any(is_universal)).then_some(&self.sink)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.masks[..]) + size_of_val(&self.words[..])
    }

    #[inline]
    pub fn accepts(&self, subset: &[Block]) -> bool {
        subset.iter().any(|block| self.masks[block.index()].is_final & block.bits() != 0)
    }

    /// The closure of `states`.
    pub fn of(&mut self, states: &[StateId]) -> Vec<Block> {
        let mut subsets = Rows::new();
        for &state in states {
            self.add(state);
        }
        self.finish(&mut subsets);
        subsets.into_items()
    }

    #[inline]
    pub fn add(&mut self, state: StateId) {
        let block = Block::of(state);
        let word = &mut self.words[block.index()];
        if *word == 0 {
            self.in_use.push(block.index() as u32);
        }
        *word |= block.bits();
    }

    /// Adds {state} to `subsets` if that is its own closure, as most successors in a real pattern are.
    #[inline]
    pub fn try_singleton(&self, state: StateId, subsets: &mut Rows<Block>) -> Option<SuccessorId> {
        let block = Block::of(state);
        let masks = self.masks[block.index()];
        if masks.is_kept & !masks.has_lambda & !masks.is_universal & block.bits() == 0 {
            return None;
        }
        subsets.push_row([block]);
        Some(newest(subsets))
    }

    /// Closes what was added, and moves it to a new row of `subsets`, unless none of it is kept.
    #[inline]
    pub fn finish(&mut self, subsets: &mut Rows<Block>) -> Option<SuccessorId> {
        self.follow_lambdas();
        let blocks = self.in_use.iter().map(|&index| Block::new(index as usize, self.words[index as usize]));
        if let Some(sink) = self.sink_for(blocks) {
            subsets.push_row(sink.iter().copied());
            self.in_use.drain(..).for_each(|index| self.words[index as usize] = 0);
            return Some(newest(subsets));
        }
        self.sort_words_in_use();
        if let Some(simulation) = self.simulation {
            self.work += simulation.prune(&mut self.words, self.in_use.iter().map(|&index| index as usize));
        }
        let before = subsets.item_count();
        for index in self.in_use.iter().map(|&index| index as usize) {
            let bits = std::mem::take(&mut self.words[index]) & self.masks[index].is_kept;
            if bits != 0 {
                subsets.push(Block::new(index, bits));
            }
        }
        self.in_use.clear();
        if subsets.item_count() == before {
            return None;
        }
        subsets.end_row();
        Some(newest(subsets))
    }

    #[inline]
    fn follow_lambdas(&mut self) {
        for index in self.in_use.iter().map(|&index| index as usize) {
            for state in Block::new(index, self.words[index] & self.masks[index].has_lambda).states() {
                self.stack.push(state);
            }
        }
        while let Some(state) = self.stack.pop() {
            let targets = self.graph.lambdas(state);
            self.work += targets.len();
            for &target in targets {
                let block = Block::of(target);
                if block.meets(&self.words) {
                    continue;
                }
                self.add(target);
                if self.masks[block.index()].has_lambda & block.bits() != 0 {
                    self.stack.push(target);
                }
            }
        }
    }

    /// If an eighth of the words are in use, a scan of all is faster than a sort.
    #[inline]
    fn sort_words_in_use(&mut self) {
        if self.in_use.len() > 8 && 8 * self.in_use.len() > self.words.len() {
            self.in_use.clear();
            self.in_use
                .extend((0..).zip(&self.words).filter(|(_, word)| **word != 0).map(|(index, _)| index));
        } else if self.in_use.len() > 1 {
            self.in_use.sort_unstable();
        }
    }
}
