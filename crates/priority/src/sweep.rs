//! The DFA of live nodes, built as it is asked for.

use std::hash::BuildHasher;

use rijk_automata::Result;
use rijk_automata::define_id;
use rijk_automata::layout::{Meter, TABLE_GROWTH};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::program::{Answers, Column, Graph, Node, NodeId, Program};

define_id! {
    /// The reads that are live at some place. At the end of the text none is, and that is the default.
    pub SweepState
}

define_id! {
    /// All nodes that are live at some place.
    pub LiveId
}

/// A set of live nodes.
#[derive(Clone, Copy, Debug)]
pub struct Live<'a>(&'a [u64]);

impl Live<'_> {
    /// Whether a match can be completed from this node.
    #[inline]
    pub fn has(self, node: NodeId) -> bool {
        has(self.0, node.index())
    }
}

#[inline]
pub(crate) fn has(bits: &[u64], index: usize) -> bool {
    bits[index / 64] >> (index % 64) & 1 == 1
}

/// Finds the live nodes of one graph of a [`Program`], reading against the direction of its moves.
///
/// A state says which reads are live, and so depends on the text ahead alone. With the symbol behind and the next
/// sweep's answers it settles all other nodes. That symbol is also the next one that the sweep reads.
#[derive(Clone, Debug)]
pub struct Sweep {
    number: usize,
    read_words: usize,
    node_words: usize,
    /// By state, its reads.
    states: Vec<u64>,
    state_count: usize,
    /// By the hash of its reads, or the next free number after that.
    state_ids: FxHashMap<u64, SweepState>,
    /// By live set, its nodes, and then the reads that lead to one of them.
    lives: Vec<u64>,
    /// By live set, what it answers.
    answers: Vec<Answers>,
    live_ids: FxHashMap<(SweepState, u32, Answers), LiveId>,
}

impl Sweep {
    /// The sweep with this number, with no state but the default one.
    pub fn new(program: &Program, number: usize) -> Sweep {
        let graph = &program.graphs[number];
        let read_words = graph.reads.len().div_ceil(64);
        let mut sweep = Sweep {
            number,
            read_words,
            node_words: graph.nodes.len().div_ceil(64),
            states: vec![0; read_words],
            state_count: 0,
            state_ids: FxHashMap::with_capacity_and_hasher(64, FxBuildHasher),
            lives: Vec::with_capacity(256),
            answers: Vec::with_capacity(64),
            live_ids: FxHashMap::with_capacity_and_hasher(64, FxBuildHasher),
        };
        sweep.intern_last();
        sweep
    }

    /// How many states have been built.
    pub fn state_count(&self) -> usize {
        self.state_count
    }

    /// About the memory in use.
    pub fn bytes(&self) -> usize {
        let words = self.states.capacity() + self.lives.capacity() + self.answers.capacity();
        (words + TABLE_GROWTH * (2 * self.state_count + 3 * self.answers.len())) * size_of::<u64>()
    }

    /// The live nodes at a place. The first time, it takes time linear in the graph.
    pub fn settle(
        &mut self,
        program: &Program,
        state: SweepState,
        behind: Column,
        answers: Answers,
        meter: &Meter,
    ) -> Result<LiveId> {
        let graph = &program.graphs[self.number];
        let kind = graph.kind_of[behind];
        if let Some(&id) = self.live_ids.get(&(state, kind, answers)) {
            return Ok(id);
        }
        meter.tick(graph.nodes.len())?;
        let id = LiveId::new(self.answers.len());
        self.evaluate(graph, state, &graph.kinds[kind as usize], answers);
        self.live_ids.insert((state, kind, answers), id);
        Ok(id)
    }

    fn evaluate(&mut self, graph: &Graph, state: SweepState, peeks: &[bool], answers: Answers) {
        let reads = &self.states[state.index() * self.read_words..][..self.read_words];
        let first = self.lives.len();
        self.lives.resize(first + self.node_words + self.read_words, 0);
        let (live, leading) = self.lives[first..].split_at_mut(self.node_words);
        for (index, node) in graph.nodes.iter().enumerate() {
            let is_live = match *node {
                Node::Fail => false,
                Node::Accept => true,
                Node::Read(read) => has(reads, read as usize),
                Node::Peek(peek) => peeks[peek as usize],
                Node::Ask(question) => answers >> question & 1 == 1,
                Node::If { test, then, otherwise, .. } => {
                    has(live, if has(live, test.index()) { then } else { otherwise }.index())
                }
                Node::Effect(_, next) | Node::Visit { next, .. } => has(live, next.index()),
            };
            live[index / 64] |= u64::from(is_live) << (index % 64);
        }
        for (index, read) in graph.reads.iter().enumerate() {
            leading[index / 64] |= u64::from(has(live, read.next.index())) << (index % 64);
        }
        let answer = |bits, node: &NodeId| bits << 1 | Answers::from(has(live, node.index()));
        self.answers.push(graph.questions.iter().rev().fold(0, answer));
    }

    /// The nodes of a live set.
    #[inline]
    pub fn live(&self, id: LiveId) -> Live<'_> {
        Live(&self.lives[id.index() * (self.node_words + self.read_words)..])
    }

    /// What a live set answers to the sweep before this one.
    #[inline]
    pub fn answers(&self, id: LiveId) -> Answers {
        self.answers[id]
    }

    /// The state on the other side of the symbol behind. Takes time linear in the reads, 64 at once.
    pub fn step(&mut self, program: &Program, id: LiveId, behind: Column) -> SweepState {
        let words = self.read_words;
        let leading = &self.lives[id.index() * (self.node_words + words) + self.node_words..][..words];
        let takers = &program.graphs[self.number].takers[behind.index() * words..][..words];
        self.states.extend(leading.iter().zip(takers).map(|(a, b)| a & b));
        self.intern_last()
    }

    /// Keeps the row after the last state, unless it is a state already.
    fn intern_last(&mut self) -> SweepState {
        let words = self.read_words;
        let (known, row) = self.states.split_at(self.state_count * words);
        let mut hash = FxBuildHasher.hash_one(row);
        while let Some(&id) = self.state_ids.get(&hash) {
            if known[id.index() * words..][..words].iter().eq(row) {
                self.states.truncate(self.state_count * words);
                return id;
            }
            hash = hash.wrapping_add(1);
        }
        let id = SweepState::new(self.state_count);
        self.state_ids.insert(hash, id);
        self.state_count += 1;
        id
    }
}
