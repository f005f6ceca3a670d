//! The queue of a best-first search (A*; Hart, Nilsson and Raphael 1968).
//!
//! Each node comes with a lower bound on the symbols that a witness still needs from there, which one symbol
//! never lowers by more than one. The node with the least depth plus bound is expanded next. So the first
//! witness is a shortest one, and most nodes at its depth are never looked at.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rijk_automata::Word;
use rijk_automata::layout::{ClassId, Meter, VEC_GROWTH};

use crate::letters::{Letters, NodeId, Trail};

/// The nodes between two reports of progress.
const REPORT_EVERY: usize = 4096;

/// Which of the nodes with the same estimate goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    /// The deepest, which heads straight for a witness.
    DepthFirst,
    /// The shallowest, so that nodes of one depth can all be compared before any is expanded.
    BreadthFirst,
}

/// How a node was reached: from which node, and by which class. A start has neither.
pub(crate) type Arrival = Option<(NodeId, ClassId)>;

pub(crate) struct Frontier {
    order: Order,
    trail: Trail,
    /// The length of each node's word.
    depths: Vec<u32>,
    /// The estimate, the rank by depth, and the node. Of equals, the one that was queued first goes first.
    waiting: BinaryHeap<Reverse<(u32, u32, NodeId)>>,
}

impl Frontier {
    pub fn new(order: Order) -> Frontier {
        Frontier { order, trail: Trail::default(), depths: Vec::new(), waiting: BinaryHeap::new() }
    }

    pub fn set_order(&mut self, order: Order) {
        self.order = order;
        let waiting = std::mem::take(&mut self.waiting).into_iter();
        self.waiting =
            waiting.map(|Reverse((estimate, _, id))| Reverse((estimate, self.rank(id), id))).collect();
    }

    pub fn order(&self) -> Order {
        self.order
    }

    /// The number of nodes that were ever queued.
    pub fn len(&self) -> usize {
        self.depths.len()
    }

    /// The vectors may be doubling.
    pub fn bytes(&self) -> usize {
        VEC_GROWTH
            * (self.trail.bytes()
                + size_of_val(&self.depths[..])
                + size_of::<(u32, u32, NodeId)>() * self.waiting.len())
    }

    #[inline]
    pub fn depth(&self, id: NodeId) -> u32 {
        self.depths[id]
    }

    #[inline]
    pub fn depth_of(&self, arrival: Arrival) -> u32 {
        arrival.map_or(0, |(parent, _)| self.depths[parent] + 1)
    }

    /// Queues a node. If that is no witness itself, `remaining` must be at least 1. Then the word of a witness is
    /// as long as its parent's estimate, and may be given out at once.
    #[inline]
    pub fn push(&mut self, arrival: Arrival, remaining: u32) -> NodeId {
        let id = NodeId::new(self.len());
        let depth = self.depth_of(arrival);
        self.trail.push(arrival);
        self.depths.push(depth);
        self.waiting.push(Reverse((depth.saturating_add(remaining), self.rank(id), id)));
        id
    }

    #[inline]
    pub fn pop(&mut self, meter: &Meter) -> Option<NodeId> {
        let Reverse((_, _, id)) = self.waiting.pop()?;
        let done = self.len() - self.waiting.len();
        if done.is_multiple_of(REPORT_EVERY) {
            meter.progress(done, self.len());
        }
        Some(id)
    }

    /// The word that arrives in this way.
    pub fn word(&mut self, arrival: Arrival, letters: &Letters) -> Word {
        self.push(arrival, 0);
        self.trail.last_word(letters)
    }

    #[inline]
    fn rank(&self, id: NodeId) -> u32 {
        if self.order == Order::DepthFirst { !self.depths[id] } else { self.depths[id] }
    }
}
