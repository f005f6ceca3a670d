//! The work of a backtracking engine, for a program from [`Source::counting`](crate::Source::counting).
//!
//! The engine tries the second way of a choice just if the first is not live. So the live nodes say which ways it
//! tries, and the ways can be counted without being tried.

use rijk_automata::Result;
use rijk_automata::layout::Meter;

use crate::program::{Column, Effect, Graph, Node, NodeId, Program};
use crate::sweep::{Live, has};

/// What a backreference is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum References {
    /// Its group's text.
    Exact,
    /// Something that never matches.
    Fail,
    /// Any text that its group's pattern matches.
    AnyText,
}

/// A read that the engine tries at some place.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// Its number, for [`Program::takes`].
    pub read: usize,
    /// The node after its symbol.
    pub next: NodeId,
    /// Whether it is tried twice or more.
    pub is_double: bool,
}

/// Lists the reads that an engine tries from a node. It keeps its memory from one list to the next.
#[derive(Debug)]
pub struct Tries<'a> {
    graph: &'a Graph,
    /// By node, in how many ways it has been reached, up to two. All are 0 between calls.
    ways: Vec<u8>,
    reached: Vec<NodeId>,
}

impl<'a> Tries<'a> {
    /// For the first sweep of a program.
    pub fn new(program: &'a Program) -> Tries<'a> {
        let graph = &program.graphs[0];
        Tries { graph, ways: vec![0; graph.nodes.len()], reached: Vec::new() }
    }

    /// Without `live`, all that it may try at any place. Takes time linear in the nodes that it passes.
    pub fn from(&mut self, start: NodeId, live: Option<Live>, meter: &Meter) -> Result<Vec<Attempt>> {
        let mut open = vec![start];
        while let Some(id) = open.pop() {
            match self.ways[id] {
                0 => self.reached.push(id),
                1 => {}
                _ => continue,
            }
            self.ways[id] += 1;
            match self.graph.nodes[id] {
                Node::If { test, then, otherwise, is_choice } => {
                    let holds = live.map(|live| live.has(test));
                    open.extend((holds != Some(true)).then_some(otherwise));
                    open.extend(
                        (is_choice || holds != Some(false) && (holds.is_some() || then != otherwise))
                            .then_some(then),
                    );
                    open.extend((!is_choice).then_some(test));
                }
                Node::Effect(_, next) | Node::Visit { next, .. } => open.push(next),
                Node::Fail | Node::Accept | Node::Read(_) | Node::Peek(_) | Node::Ask(_) => {}
            }
        }
        meter.tick(self.reached.len())?;
        let mut attempts = Vec::new();
        for id in self.reached.drain(..) {
            let is_double = std::mem::take(&mut self.ways[id]) > 1;
            if let Node::Read(read) = self.graph.nodes[id] {
                let read = read as usize;
                attempts.push(Attempt { read, next: self.graph.reads[read].next, is_double });
            }
        }
        Ok(attempts)
    }
}

/// What comes of one node at one place.
#[derive(Clone, Copy, Default)]
struct Outcome {
    is_live: bool,
    /// The symbols that are read from there on, each time that one is.
    steps: f64,
}

impl Program {
    /// Whether a read of the first sweep takes a column.
    pub fn takes(&self, read: usize, column: Column) -> bool {
        self.graphs[0].takes(read, column)
    }

    /// The node of the `Ast` whose symbol has just been read, unless it was an assertion's or the search's own.
    pub fn mark(&self, after_read: NodeId) -> Option<rijk_syntax::NodeId> {
        match self.graphs[0].nodes[after_read] {
            Node::Effect(Effect::Set(tag), _) => Some(rijk_syntax::NodeId::new(tag.index())),
            _ => None,
        }
    }

    /// How many symbols a backtracker reads in a text of these codes, with those in lookarounds.
    /// Takes O(n·m) for n codes and m nodes, however large the count is.
    pub fn steps(&self, codes: &[u32], meter: &Meter) -> Result<f64> {
        let mut intervals: Vec<_> =
            self.classes().intervals().map(|(first, _, class)| (first, class)).collect();
        intervals.sort_unstable();
        let column = |&code: &u32| {
            Program::column(intervals[intervals.partition_point(|&(first, _)| first <= code) - 1].1)
        };
        let mut columns: Vec<Column> = codes.iter().map(column).collect();
        let start = [self.entries()[0].start];
        // Each sweep runs against the one after it, so the text is turned for each.
        if self.graphs.len().is_multiple_of(2) {
            columns.reverse();
        }
        let mut answers = Vec::new();
        for (number, graph) in self.graphs.iter().enumerate().rev() {
            let wanted = if number == 0 { &start[..] } else { &graph.questions };
            meter.memory((columns.len() + 1) * wanted.len() * size_of::<Outcome>())?;
            answers = graph.outcomes(&columns, self.edge(), &answers, wanted, meter)?;
            columns.reverse();
        }
        Ok(answers[codes.len()].steps)
    }
}

impl Graph {
    fn takes(&self, read: usize, column: Column) -> bool {
        has(&self.takers[column.index() * self.reads.len().div_ceil(64)..], read)
    }

    /// The outcomes of the `wanted` nodes at each place, from the last place to the first. `answers` has those of the
    /// next sweep from the first place to the last.
    fn outcomes(
        &self,
        columns: &[Column],
        edge: Column,
        answers: &[Outcome],
        wanted: &[NodeId],
        meter: &Meter,
    ) -> Result<Vec<Outcome>> {
        let questions = answers.len() / (columns.len() + 1);
        let mut here = vec![Outcome::default(); self.nodes.len()];
        let mut ahead = here.clone();
        let mut outcomes = Vec::with_capacity((columns.len() + 1) * wanted.len());
        for place in (0..=columns.len()).rev() {
            meter.tick(self.nodes.len())?;
            let next = columns.get(place).copied().unwrap_or(edge);
            let behind = place.checked_sub(1).map_or(edge, |before| columns[before]);
            let peeks = &self.kinds[self.kind_of[behind] as usize];
            for (index, node) in self.nodes.iter().enumerate() {
                here[index] = match *node {
                    Node::Accept => Outcome { is_live: true, steps: 0.0 },
                    Node::Read(read) if self.takes(read as usize, next) => {
                        let rest = ahead[self.reads[read as usize].next];
                        Outcome { steps: rest.steps + 1.0, ..rest }
                    }
                    Node::Fail | Node::Read(_) => Outcome::default(),
                    Node::Peek(peek) => Outcome { is_live: peeks[peek as usize], steps: 0.0 },
                    Node::Ask(question) => answers[place * questions + usize::from(question)],
                    Node::If { test, then, is_choice: true, .. } if here[test].is_live => here[then],
                    Node::If { test, then, otherwise, .. } => {
                        let taken = here[if here[test].is_live { then } else { otherwise }];
                        Outcome { steps: here[test].steps + taken.steps, ..taken }
                    }
                    Node::Effect(_, next) | Node::Visit { next, .. } => here[next],
                };
            }
            outcomes.extend(wanted.iter().map(|&node| here[node]));
            std::mem::swap(&mut here, &mut ahead);
        }
        Ok(outcomes)
    }
}
