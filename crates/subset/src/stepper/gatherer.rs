//! Collects the states of one subset, closes them under λ, and packs them.

use super::Keep;
use crate::StateId;
use crate::raw::{Block, Graph, Rows, Simulation, members};

/// What a block of 32 states looks like.
#[derive(Clone, Copy, Debug, Default)]
struct Cell {
    kept: u32,
    silent: u32,
    finals: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Gatherer<'a> {
    pub graph: &'a Graph,
    pub simulation: Option<&'a Simulation>,
    cells: Vec<Cell>,
    /// A bit set, and those of its words that are not zero.
    gathered: Vec<u32>,
    touched: Vec<u32>,
    stack: Vec<StateId>,
    pub work: usize,
}

impl<'a> Gatherer<'a> {
    pub fn new(graph: &'a Graph, keep: Keep<'a>) -> Gatherer<'a> {
        let all = matches!(keep, Keep::All);
        let live = (!all && !graph.all_live).then(|| graph.live());
        let cell = |first: usize| {
            (first..graph.len().min(first + 32)).fold(Cell::default(), |cell, state| {
                let important = graph.finals[state] || !graph.moves[state].is_empty();
                let bit = |is_set: bool| u32::from(is_set) << (state % 32);
                Cell {
                    kept: cell.kept | bit(all || important && live.as_ref().is_none_or(|live| live[state])),
                    silent: cell.silent | bit(!graph.lambdas[state].is_empty()),
                    finals: cell.finals | bit(graph.finals[state]),
                }
            })
        };
        let cells: Vec<Cell> = (0..graph.len()).step_by(32).map(cell).collect();
        let simulation = if let Keep::Maximal(simulation) = keep { Some(simulation) } else { None };
        Gatherer {
            graph,
            simulation,
            gathered: vec![0; cells.len()],
            cells,
            touched: Vec::new(),
            stack: Vec::new(),
            work: 0,
        }
    }

    #[inline]
    pub fn accepts(&self, subset: &[Block]) -> bool {
        subset.iter().any(|&block| self.cells[(block >> 32) as usize].finals & block as u32 != 0)
    }

    #[inline]
    pub fn add(&mut self, states: impl Iterator<Item = StateId>) {
        for state in states {
            let word = &mut self.gathered[state.index() / 32];
            if *word == 0 {
                self.touched.push((state.index() / 32) as u32);
            }
            *word |= 1 << (state.index() % 32);
        }
    }

    /// The subset of one state with no λ-move, which most successors of a real pattern are.
    #[inline]
    pub fn emit_alone(&self, state: StateId, subsets: &mut Rows<Block>) -> Option<StateId> {
        let (cell, bit) = (self.cells[state.index() / 32], 1 << (state.index() % 32));
        (cell.kept & !cell.silent & bit != 0).then(|| {
            subsets.push_row([(state.index() as u64 / 32) << 32 | u64::from(bit)]);
            StateId::new(subsets.len() - 1)
        })
    }

    /// Closes what was added, and moves it to a new row of `subsets`, unless none of it is kept.
    #[inline]
    pub fn emit(&mut self, subsets: &mut Rows<Block>) -> Option<StateId> {
        self.follow_lambdas();
        if self.touched.len() > 8 && 8 * self.touched.len() > self.gathered.len() {
            self.touched.clear();
            self.touched
                .extend((0..).zip(&self.gathered).filter(|(_, word)| **word != 0).map(|(index, _)| index));
        } else if self.touched.len() > 1 {
            self.touched.sort_unstable();
        }
        if let Some(simulation) = self.simulation {
            self.work +=
                simulation.prune(&mut self.gathered, self.touched.iter().map(|&index| index as usize));
        }
        let before = subsets.item_count();
        for &index in &self.touched {
            let bits = std::mem::take(&mut self.gathered[index as usize]) & self.cells[index as usize].kept;
            if bits != 0 {
                subsets.push(u64::from(index) << 32 | u64::from(bits));
            }
        }
        self.touched.clear();
        (subsets.item_count() > before).then(|| {
            subsets.end_row();
            StateId::new(subsets.len() - 1)
        })
    }

    #[inline]
    fn follow_lambdas(&mut self) {
        for &index in &self.touched {
            let silent = self.gathered[index as usize] & self.cells[index as usize].silent;
            if silent != 0 {
                members(&[u64::from(index) << 32 | u64::from(silent)])
                    .for_each(|state| self.stack.push(state));
            }
        }
        while let Some(state) = self.stack.pop() {
            let targets = self.graph.lambdas.of(state);
            self.work += targets.len();
            for &target in targets {
                let (index, bit) = (target.index() / 32, 1 << (target.index() % 32));
                let word = self.gathered[index];
                if word & bit == 0 {
                    self.gathered[index] = word | bit;
                    if word == 0 {
                        self.touched.push(index as u32);
                    }
                    if self.cells[index].silent & bit != 0 {
                        self.stack.push(target);
                    }
                }
            }
        }
    }
}
