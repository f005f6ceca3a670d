//! The finished automaton, and the walk through it.

use rijk_automata::layout::{ClassId, Classes, FIRST_NAME, LabelId, Meter, SetId};
use rijk_automata::{Result, define_id};
use rijk_dialect::Step;
use rijk_syntax::GroupNumber;
use rustc_hash::FxHashMap;

use crate::sweep::Live;

/// The code of a byte that is not valid UTF-8. Only assertions can see it.
pub const STRAY: u32 = FIRST_NAME;

/// What one sweep answers to the one before it at some place, with a bit for each question.
pub type Answers = u64;

define_id! {
    /// A class of symbols, or after the last class the edge of the text.
    pub Column
}

define_id! {
    /// A node of one sweep's graph.
    pub NodeId
}

impl NodeId {
    pub(crate) const FAIL: NodeId = NodeId::new(0);
    pub(crate) const ACCEPT: NodeId = NodeId::new(1);
}

define_id! {
    /// One end of a group. Group g starts at tag 2g and ends at tag 2g + 1, and the match is group 0.
    pub Tag
}

impl Tag {
    /// The start of the match.
    pub const START: Tag = Tag::new(0);

    pub(crate) fn of(group: GroupNumber) -> [Tag; 2] {
        [0, 1].map(|end| Tag::new(2 * group.0 as usize + end))
    }
}

/// What a walk does on its way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Effect {
    /// Puts a tag at this place.
    Set(Tag),
    /// Takes a tag away.
    Unset(Tag),
    /// Makes the whole walk through a lookaround, before going on.
    Visit {
        /// Where that walk starts.
        start: NodeId,
        /// How many symbols before this place.
        back: u32,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Node {
    Fail,
    Accept,
    /// By its index among the reads.
    Read(u32),
    /// Live if the symbol behind is in the set with this index among the peeks.
    Peek(u32),
    /// Live if the next sweep answers yes.
    Ask(u8),
    /// The only branch. For an ordinary choice, `test` is `then`.
    If {
        test: NodeId,
        then: NodeId,
        otherwise: NodeId,
        /// Whether an engine learns the test's outcome by trying `then`. Otherwise the test is work of its own.
        is_choice: bool,
    },
    Effect(Effect, NodeId),
    Visit {
        start: NodeId,
        back: u32,
        next: NodeId,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Read {
    pub set: SetId,
    pub next: NodeId,
}

/// The nodes of one sweep. Each comes after all that it reaches without reading.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    pub nodes: Vec<Node>,
    pub reads: Vec<Read>,
    pub peeks: Vec<SetId>,
    /// The nodes whose liveness the sweep before asks for.
    pub questions: Vec<NodeId>,
    /// By column, a bit for each read that takes it.
    pub takers: Vec<u64>,
    /// By column, its kind. No peek tells the columns of a kind apart.
    pub kind_of: Vec<u32>,
    /// By kind and peek, whether the peek holds.
    pub kinds: Vec<Vec<bool>>,
}

/// Where the walk for a pattern starts.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// For any match.
    pub start: NodeId,
    /// For one that is not empty, in a search for all matches.
    pub not_empty: NodeId,
}

/// Patterns as one automaton whose moves are ordered and tagged.
///
/// Sweep 0 has the patterns and their lookaheads. A lookbehind of one symbol is a peek. A longer one is mirrored, and
/// is a question to sweep 1, which runs the other way. A lookahead in that is a question to sweep 2, and so on.
#[derive(Clone, Debug)]
pub struct Program {
    step: Step,
    pub(crate) graphs: Vec<Graph>,
    entries: Vec<Entry>,
    classes: Classes,
}

impl Program {
    pub(crate) fn new(
        mut graphs: Vec<Graph>,
        entries: Vec<Entry>,
        step: Step,
        classes: Classes,
        labels: &[Option<LabelId>],
        meter: &Meter,
    ) -> Result<Program> {
        let columns = classes.count() + 1;
        let members = |set: SetId| labels[set].map_or(&[][..], |label| classes.of_label(label));
        for graph in &mut graphs {
            let words = graph.reads.len().div_ceil(64);
            meter.memory(columns * (words * size_of::<u64>() + graph.peeks.len()))?;
            graph.takers = vec![0; columns * words];
            for (index, read) in graph.reads.iter().enumerate() {
                meter.tick(members(read.set).len())?;
                for class in members(read.set) {
                    graph.takers[class.index() * words + index / 64] |= 1 << (index % 64);
                }
            }
            let mut rows = vec![vec![false; graph.peeks.len()]; columns];
            for (index, &set) in graph.peeks.iter().enumerate() {
                members(set).iter().for_each(|&class| rows[class][index] = true);
            }
            let mut ids: FxHashMap<&[bool], u32> = FxHashMap::default();
            for row in &rows {
                graph.kind_of.push(*ids.entry(row).or_insert_with(|| {
                    graph.kinds.push(row.clone());
                    graph.kinds.len() as u32 - 1
                }));
            }
        }
        Ok(Program { step, graphs, entries, classes })
    }

    /// How it reads a text.
    pub fn step(&self) -> Step {
        self.step
    }

    /// One for each pattern.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The classes of symbols that no node tells apart.
    pub fn classes(&self) -> &Classes {
        &self.classes
    }

    /// The column of a class.
    pub fn column(class: ClassId) -> Column {
        Column::new(class.index())
    }

    /// The column that stands before and after a text.
    pub fn edge(&self) -> Column {
        Column::new(self.classes.count())
    }

    /// How many sweeps a text needs. The even ones read it backwards.
    pub fn sweep_count(&self) -> usize {
        self.graphs.len()
    }

    /// How many questions a sweep answers. One that is not there answers none.
    pub fn question_count(&self, sweep: usize) -> usize {
        self.graphs.get(sweep).map_or(0, |graph| graph.questions.len())
    }

    /// All that walks can do, in no order.
    pub fn effects(&self) -> impl Iterator<Item = Effect> {
        self.graphs[0].nodes.iter().filter_map(|node| node.effect())
    }

    /// What a walk can do from these nodes on. Takes time linear in the program.
    pub fn effects_from(&self, mut open: Vec<NodeId>) -> Vec<Effect> {
        let graph = &self.graphs[0];
        let mut is_met = vec![false; graph.nodes.len()];
        let mut effects = Vec::new();
        while let Some(id) = open.pop() {
            if std::mem::replace(&mut is_met[id], true) {
                continue;
            }
            effects.extend(graph.nodes[id].effect());
            match graph.nodes[id] {
                Node::Read(index) => open.push(graph.reads[index as usize].next),
                Node::If { then: a, otherwise: b, .. } | Node::Visit { start: a, next: b, .. } => {
                    open.extend([a, b])
                }
                Node::Effect(_, next) => open.push(next),
                Node::Fail | Node::Accept | Node::Peek(_) | Node::Ask(_) => {}
            }
        }
        effects
    }

    /// Goes from a live node as the engine would, up to and over the next symbol. Gives the node after that symbol,
    /// which is live there, or `None` if the way ends here. Takes time linear in the nodes that it passes.
    #[inline]
    pub fn walk(&self, mut from: NodeId, live: Live, mut apply: impl FnMut(Effect)) -> Option<NodeId> {
        let graph = &self.graphs[0];
        loop {
            from = match graph.nodes[from] {
                Node::Read(index) => return Some(graph.reads[index as usize].next),
                Node::If { test, then, otherwise, .. } => {
                    if live.has(test) {
                        then
                    } else {
                        otherwise
                    }
                }
                Node::Effect(effect, next) => {
                    apply(effect);
                    next
                }
                Node::Visit { start, back, next } => {
                    apply(Effect::Visit { start, back });
                    next
                }
                Node::Fail | Node::Accept | Node::Peek(_) | Node::Ask(_) => return None,
            };
        }
    }

    /// As [`walk`](Self::walk), for an engine that takes the longest match, and so follows all ways at once. The
    /// match ends where no node is left. The result is sorted.
    pub fn spread(&self, mut open: Vec<NodeId>, live: Live) -> Vec<NodeId> {
        let graph = &self.graphs[0];
        let mut met = rustc_hash::FxHashSet::default();
        let mut after = Vec::new();
        while let Some(id) = open.pop() {
            match graph.nodes[id] {
                _ if !live.has(id) || !met.insert(id) => {}
                Node::Read(index) => after.push(graph.reads[index as usize].next),
                Node::If { test, then, otherwise, .. } if test == then => open.extend([then, otherwise]),
                Node::If { test, then, otherwise, .. } => {
                    open.push(if live.has(test) { then } else { otherwise })
                }
                Node::Effect(_, next) | Node::Visit { next, .. } => open.push(next),
                Node::Fail | Node::Accept | Node::Peek(_) | Node::Ask(_) => {}
            }
        }
        after.sort_unstable();
        after.dedup();
        after
    }
}

impl Node {
    fn effect(self) -> Option<Effect> {
        match self {
            Node::Effect(effect, _) => Some(effect),
            Node::Visit { start, back, .. } => Some(Effect::Visit { start, back }),
            _ => None,
        }
    }
}
