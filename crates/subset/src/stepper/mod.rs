//! Computes all successors ⟨move(T, a)⟩ of a subset T in one sweep.
//!
//! The sparse sweep walks the graph as it is, and needs no preparation. Once a construction has
//! grown, it can pay for tables, with which a sweep is only ORs of machine words.

mod gatherer;
mod sparse;
mod tables;

use std::sync::Arc;

use self::gatherer::Gatherer;
use self::sparse::Sparse;
use self::tables::Tables;
use super::{Block, Graph, Move, Rows, Simulation};
use crate::StateId;

/// Which states a subset records.
#[derive(Clone, Copy, Debug)]
pub enum Keep<'a> {
    /// All, as in the textbook.
    All,
    /// Only the live ones that read a symbol or accept; the rest do not change its language.
    Important,
    /// Of those, only the ones that no other member simulates.
    Maximal(&'a Simulation),
}

/// The successors of some subsets.
#[derive(Clone, Debug, Default)]
pub struct Successors {
    /// A row for each expanded subset, sorted by class. Targets index `subsets`.
    pub moves: Rows<Move>,
    /// The subsets reached, in order of first use. None is empty, and some may be equal.
    pub subsets: Rows<Block>,
}

impl Successors {
    /// Empty, with room for a typical row.
    pub fn with_room() -> Successors {
        Successors { moves: Rows::with_capacity(15, 64), subsets: Rows::with_capacity(63, 64) }
    }

    /// Forgets everything, and keeps the memory.
    pub fn clear(&mut self) {
        self.moves.clear();
        self.subsets.clear();
    }
}

/// The sweep's tables and scratch space, for one thread.
#[derive(Clone, Debug)]
pub struct Stepper<'a> {
    gatherer: Gatherer<'a>,
    sparse: Sparse,
    tables: Option<(Arc<Tables>, Vec<u32>)>,
}

impl<'a> Stepper<'a> {
    /// Prepares to expand subsets of `graph`. Takes O(n + m).
    pub fn new(graph: &'a Graph, keep: Keep<'a>) -> Stepper<'a> {
        Stepper { gatherer: Gatherer::new(graph, keep), sparse: Sparse::new(&graph.classes), tables: None }
    }

    /// Builds tables, if they are small and promise to beat the `work_each` that a subset has cost
    /// so far. The successors stay the same.
    pub fn accelerate(&mut self, work_each: usize) {
        let tables = Tables::new(&mut self.gatherer, work_each);
        self.tables = tables
            .map(|tables| (vec![0; tables.lanes()], tables))
            .map(|(lanes, tables)| (Arc::new(tables), lanes));
    }

    /// About the memory of a copy, which shares the tables.
    pub fn bytes(&self) -> usize {
        let graph = self.gatherer.graph;
        graph.len() / 2
            + 12 * graph.classes.label_count()
            + self.tables.as_ref().map_or(0, |(_, lanes)| 4 * lanes.len())
    }

    /// Whether a subset holds a final state.
    #[inline]
    pub fn accepts(&self, subset: &[Block]) -> bool {
        self.gatherer.accepts(subset)
    }

    /// The closure of `states`, as a subset.
    pub fn close(&mut self, states: &[StateId]) -> Vec<Block> {
        let mut subsets = Rows::new();
        self.gatherer.add(states.iter().copied());
        self.gatherer.emit(&mut subsets);
        subsets.into_items()
    }

    /// Adds a row of moves for `subset` to `out`, and returns the work done.
    #[inline]
    pub fn expand(&mut self, subset: &[Block], out: &mut Successors) -> usize {
        let work = match &mut self.tables {
            Some((tables, lanes)) => tables.expand(subset, lanes, self.gatherer.simulation, out),
            None => self.sparse.expand(subset, &mut self.gatherer, out),
        };
        out.moves.end_row();
        work + 8
    }
}
