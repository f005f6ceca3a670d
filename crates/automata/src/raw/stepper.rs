//! Computes all successors ⟨move(T, a)⟩ of a subset T in one sweep.

use super::{Block, Graph, Move, Rows, Simulation, members};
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
    /// Forgets everything, and keeps the memory.
    pub fn clear(&mut self) {
        self.moves.clear();
        self.subsets.clear();
    }
}

/// What a block of 32 states looks like, with the bits gathered for the subset being built.
#[derive(Clone, Copy, Debug, Default)]
struct Cell {
    gathered: u32,
    kept: u32,
    silent: u32,
    finals: u32,
}

/// The classes that one combination of multi-class labels covers: a node in a trie of labels.
#[derive(Clone, Copy, Debug)]
struct Group {
    parent: u32,
    label: u32,
    /// The last label that split this group, and the child that it made.
    split: (u32, u32),
    successor: Option<Option<StateId>>,
}

const UNCOVERED: Group = Group { parent: 0, label: 0, split: (u32::MAX, 0), successor: None };

/// The sweep's tables and scratch space, for one thread.
#[derive(Clone, Debug)]
pub struct Stepper<'a> {
    graph: &'a Graph,
    simulation: Option<&'a Simulation>,
    cells: Vec<Cell>,
    touched_cells: Vec<u32>,
    stack: Vec<StateId>,
    /// The targets that the current subset reaches by each label.
    buckets: Vec<Vec<StateId>>,
    touched_classes: Vec<u32>,
    touched_sets: Vec<u32>,
    groups: Vec<Group>,
    group_of_class: Vec<u32>,
    work: usize,
}

impl<'a> Stepper<'a> {
    /// Prepares to expand subsets of `graph`. Takes O(n + m).
    pub fn new(graph: &'a Graph, keep: Keep<'a>) -> Stepper<'a> {
        let all = matches!(keep, Keep::All);
        let live = (!all && !graph.all_live).then(|| graph.live());
        let mut cells = vec![Cell::default(); graph.len().div_ceil(32)];
        for state in graph.states() {
            let (cell, bit) = (&mut cells[state.index() / 32], state.index() % 32);
            let important = graph.finals[state] || !graph.moves.of(state).is_empty();
            cell.kept |= u32::from(all || important && live.as_ref().is_none_or(|live| live[state])) << bit;
            cell.silent |= u32::from(!graph.lambdas.of(state).is_empty()) << bit;
            cell.finals |= u32::from(graph.finals[state]) << bit;
        }
        Stepper {
            graph,
            simulation: if let Keep::Maximal(simulation) = keep { Some(simulation) } else { None },
            cells,
            touched_cells: Vec::new(),
            stack: Vec::new(),
            buckets: vec![Vec::new(); graph.classes.label_count()],
            touched_classes: Vec::with_capacity(graph.classes.count()),
            touched_sets: Vec::new(),
            groups: Vec::new(),
            group_of_class: vec![0; graph.classes.count()],
            work: 0,
        }
    }

    /// Whether a subset holds a final state.
    #[inline]
    pub fn accepts(&self, subset: &[Block]) -> bool {
        subset.iter().any(|&block| self.cells[(block >> 32) as usize].finals & block as u32 != 0)
    }

    /// The closure of `states`, as a subset.
    pub fn close(&mut self, states: &[StateId]) -> Vec<Block> {
        gather(&mut self.cells, &mut self.touched_cells, states);
        let mut subsets = Rows::new();
        self.emit(&mut subsets);
        subsets.items().to_vec()
    }

    /// Adds a row of moves for `subset` to `out`, and returns the work done.
    pub fn expand(&mut self, subset: &[Block], out: &mut Successors) -> usize {
        let class_count = self.graph.classes.count() as u32;
        for state in members(subset) {
            let moves = self.graph.moves.of(state);
            self.work += moves.len();
            for m in moves {
                let bucket = &mut self.buckets[m.label as usize];
                if bucket.is_empty() {
                    if m.label < class_count { &mut self.touched_classes } else { &mut self.touched_sets }
                        .push(m.label);
                }
                bucket.push(m.target);
            }
        }
        self.group_classes();
        for index in 0..self.touched_classes.len() {
            let class = self.touched_classes[index];
            if let Some(target) = self.successor(class as usize, &mut out.subsets) {
                out.moves.push(Move { label: class, target });
            }
        }
        out.moves.end_row();
        self.work += self.touched_classes.len();
        self.touched_classes.clear();
        self.touched_sets.drain(..).for_each(|label| self.buckets[label as usize].clear());
        std::mem::take(&mut self.work) + 8
    }

    /// Groups the classes by the multi-class labels that cover them, so that `.` costs one
    /// successor rather than one for each class, and sorts the classes that have any move.
    fn group_classes(&mut self) {
        self.groups.clear();
        self.groups.push(UNCOVERED);
        for &label in &self.touched_sets {
            let classes = self.graph.classes.of_label(label);
            self.work += classes.len();
            for &class in classes {
                let parent = self.group_of_class[class as usize];
                if parent == 0 && self.buckets[class as usize].is_empty() {
                    self.touched_classes.push(class);
                }
                if self.groups[parent as usize].split.0 != label {
                    self.groups[parent as usize].split = (label, self.groups.len() as u32);
                    self.groups.push(Group { parent, label, ..UNCOVERED });
                }
                self.group_of_class[class as usize] = self.groups[parent as usize].split.1;
            }
        }
        let class_count = self.group_of_class.len();
        if self.touched_classes.len() > 4 && 4 * self.touched_classes.len() > class_count {
            self.touched_classes.clear();
            let has_move =
                |&class: &usize| self.group_of_class[class] != 0 || !self.buckets[class].is_empty();
            self.touched_classes.extend((0..class_count).filter(has_move).map(|class| class as u32));
        } else {
            self.touched_classes.sort_unstable();
        }
    }

    #[inline]
    fn successor(&mut self, class: usize, subsets: &mut Rows<Block>) -> Option<StateId> {
        let group = std::mem::take(&mut self.group_of_class[class]) as usize;
        let shared = self.buckets[class].is_empty();
        if shared && let Some(known) = self.groups[group].successor {
            return known;
        }
        gather(&mut self.cells, &mut self.touched_cells, &self.buckets[class]);
        self.buckets[class].clear();
        let mut ancestor = group;
        while ancestor != 0 {
            let targets = &self.buckets[self.groups[ancestor].label as usize];
            self.work += targets.len();
            gather(&mut self.cells, &mut self.touched_cells, targets);
            ancestor = self.groups[ancestor].parent as usize;
        }
        let successor = self.emit(subsets);
        if shared {
            self.groups[group].successor = Some(successor);
        }
        successor
    }

    /// Closes the gathered states under λ and adds them to `subsets`, unless none is kept.
    #[inline]
    fn emit(&mut self, subsets: &mut Rows<Block>) -> Option<StateId> {
        self.follow_lambdas();
        self.touched_cells.sort_unstable();
        if let Some(simulation) = self.simulation {
            self.drop_simulated(simulation);
        }
        let before = subsets.item_count();
        for index in self.touched_cells.drain(..) {
            let cell = &mut self.cells[index as usize];
            let bits = std::mem::take(&mut cell.gathered) & cell.kept;
            if bits != 0 {
                subsets.push(u64::from(index) << 32 | u64::from(bits));
            }
        }
        (subsets.item_count() > before).then(|| {
            subsets.end_row();
            StateId::new(subsets.len() - 1)
        })
    }

    #[inline]
    fn follow_lambdas(&mut self) {
        for &index in &self.touched_cells {
            let cell = self.cells[index as usize];
            if cell.gathered & cell.silent != 0 {
                self.stack
                    .extend(members(&[u64::from(index) << 32 | u64::from(cell.gathered & cell.silent)]));
            }
        }
        while let Some(state) = self.stack.pop() {
            for &target in self.graph.lambdas.of(state) {
                self.work += 1;
                let (cell, bit) = (&mut self.cells[target.index() / 32], 1 << (target.index() % 32));
                if cell.gathered == 0 {
                    self.touched_cells.push((target.index() / 32) as u32);
                }
                if !cell.gathered & cell.silent & bit != 0 {
                    self.stack.push(target);
                }
                cell.gathered |= bit;
            }
        }
    }

    fn drop_simulated(&mut self, simulation: &Simulation) {
        for &index in &self.touched_cells {
            let candidates = self.cells[index as usize].gathered & simulation.dominated_block(index as usize);
            for state in members(&[u64::from(index) << 32 | u64::from(candidates)]) {
                let above = simulation.above(state);
                self.work += self.touched_cells.len() / 2;
                // A state simulates itself, so its own bit is left out of the question.
                self.cells[index as usize].gathered ^= 1 << (state.index() % 32);
                let covers = |&other: &u32| self.cells[other as usize].gathered & above[other as usize] != 0;
                if !self.touched_cells.iter().any(covers) {
                    self.cells[index as usize].gathered ^= 1 << (state.index() % 32);
                }
            }
        }
    }
}

#[inline]
fn gather(cells: &mut [Cell], touched: &mut Vec<u32>, states: &[StateId]) {
    for state in states {
        let cell = &mut cells[state.index() / 32];
        if cell.gathered == 0 {
            touched.push((state.index() / 32) as u32);
        }
        cell.gathered |= 1 << (state.index() % 32);
    }
}
