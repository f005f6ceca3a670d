//! Computes the successors ⟨move(T, a)⟩ of a subset T for all classes a at once.
//!
//! There are two ways, which give the same successors. [`sparse`] walks the graph as it is, and needs no
//! preparation. That suits the many automata whose DFA is no larger than they are. Once a construction has
//! grown, it can pay for [`tables`], with which a step is only ORs of machine words.

mod closure;
mod sparse;
mod successors;
mod tables;

use std::sync::Arc;

use rijk_automata::StateId;
use rijk_automata::layout::{Block, Graph};

use self::closure::Closure;
pub use self::closure::Keep;
use self::sparse::Sparse;
pub use self::successors::{Step, SuccessorId, Successors};
use self::tables::Tables;

/// The work that a subset costs however small it is.
const LEAST_WORK: usize = 8;

/// Expands subsets of one automaton, on one thread. A copy shares the tables.
#[derive(Clone, Debug)]
pub struct Stepper<'a> {
    closure: Closure<'a>,
    sparse: Sparse,
    tables: Option<Arc<Tables>>,
    /// Where the tables put their bit sets.
    lanes: Vec<u32>,
}

impl<'a> Stepper<'a> {
    /// Prepares to expand subsets of `graph`. Takes O(n + m).
    pub fn new(graph: &'a Graph, keep: Keep<'a>) -> Stepper<'a> {
        Stepper {
            closure: Closure::new(graph, keep),
            sparse: Sparse::new(graph.classes()),
            tables: None,
            lanes: Vec::new(),
        }
    }

    /// Builds tables, if they are small and promise to beat the `work_each` that a subset has cost so far.
    pub fn accelerate(&mut self, work_each: usize) {
        if let Some(tables) = Tables::new(&mut self.closure, work_each) {
            self.lanes = vec![0; tables.lanes()];
            self.tables = Some(Arc::new(tables));
        }
    }

    /// About the memory of a copy.
    pub fn bytes(&self) -> usize {
        self.closure.bytes() + self.sparse.bytes() + size_of_val(&self.lanes[..])
    }

    /// Whether a subset holds a final state.
    #[inline]
    pub fn accepts(&self, subset: &[Block]) -> bool {
        self.closure.accepts(subset)
    }

    /// ⟨states⟩, as a subset.
    pub fn close(&mut self, states: &[StateId]) -> Vec<Block> {
        self.closure.of(states)
    }

    /// Replaces a union of subsets by what it stands for, if it has a state that accepts every word.
    #[inline]
    pub(crate) fn collapse(&self, subset: &mut Vec<Block>) {
        if let Some(sink) = self.closure.sink_for(subset.iter().copied()) {
            sink.clone_into(subset);
        }
    }

    /// Adds a row of steps for `subset` to `out`, and returns the work done. Takes O(m) for each
    /// different successor.
    #[inline]
    pub fn expand(&mut self, subset: &[Block], out: &mut Successors) -> usize {
        let work = match &self.tables {
            Some(tables) => tables.expand(subset, &mut self.lanes, &self.closure, out),
            None => self.sparse.expand(subset, &mut self.closure, out),
        };
        out.steps.end_row();
        work + LEAST_WORK
    }
}
