//! The step for a small automaton with wide labels, such as a search with counters: `a.{0,100}b.{0,100}c`.
//!
//! Tables by class would repeat the work for `.` in every class. Here each label that the subset reads gets one bit
//! set of targets, and a successor is the OR of those whose label has its class. Pruning by a simulation is an OR
//! too: a second bit set gathers the states that some target simulates, and is taken away at the end.

use rijk_automata::StateId;
use rijk_automata::layout::{Block, ClassId, LabelId, Rows, members};

use super::closure::Closure;
use super::successors::{Step, SuccessorId, Successors, newest};

/// A set of classes.
type Mask = u128;

/// With more states, most words of a bit set are zero, and lists are faster.
const MAX_STATES: usize = 1024;

/// The words that are ORed at a time.
const VECTOR: usize = 8;

/// One stretch of two bit sets: the states that are reached, and those that one of them makes redundant.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Reached {
    states: [u32; VECTOR],
    simulated: [u32; VECTOR],
}

#[derive(Debug)]
pub(super) struct ByLabel {
    /// The stretches in one bit set.
    width: usize,
    /// For each state, what a move to it reaches.
    images: Vec<Reached>,
    masks: Vec<Mask>,
}

/// What one step works on. Between steps `by_label` is all zero, and `wide_labels` is empty.
#[derive(Clone, Debug, Default)]
pub(super) struct Scratch {
    by_label: Vec<Reached>,
    /// The labels with several classes that the subset reads.
    wide_labels: Vec<LabelId>,
    union: Vec<Reached>,
    by_class: Vec<Option<SuccessorId>>,
}

impl Scratch {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.by_label[..])
    }
}

impl ByLabel {
    /// There is none for a large automaton or alphabet, or if no label is wide. Takes O(n² + nm).
    pub fn new(closure: &mut Closure) -> Option<(ByLabel, Scratch)> {
        let graph = closure.graph;
        let classes = closure.graph.classes();
        let labels = classes.label_count();
        if graph.len() > MAX_STATES
            || classes.count() > Mask::BITS as usize
            || !(classes.count() + 1..MAX_STATES).contains(&labels)
        {
            return None;
        }
        let width = graph.len().div_ceil(VECTOR * Block::STATES);
        let mut images = vec![Reached::default(); graph.len() * width];
        for (state, image) in graph.states().zip(images.chunks_mut(width.max(1))) {
            for block in closure.of(&[state]) {
                image[block.index() / VECTOR].states[block.index() % VECTOR] = block.bits();
            }
        }
        if let Some(simulation) = closure.simulation {
            for smaller in graph.states() {
                // Of states that simulate each other, the last stays.
                let replaces = |&bigger: &StateId| smaller < bigger || !simulation.simulates(smaller, bigger);
                let block = Block::of(smaller);
                for bigger in simulation.simulators(smaller).filter(replaces) {
                    images[bigger.index() * width + block.index() / VECTOR].simulated
                        [block.index() % VECTOR] |= block.bits();
                }
            }
        }
        let mask = |label| classes.of_label(LabelId::new(label)).iter().map(|class| 1 << class.index()).sum();
        let scratch = Scratch {
            by_label: vec![Reached::default(); labels * width],
            wide_labels: Vec::new(),
            union: vec![Reached::default(); width],
            by_class: vec![None; classes.count()],
        };
        closure.work = 0;
        Some((ByLabel { width, images, masks: (0..labels).map(mask).collect() }, scratch))
    }

    /// Adds the steps of `subset` to the unfinished row of `out`, and returns the work done.
    pub fn expand(
        &self,
        subset: &[Block],
        scratch: &mut Scratch,
        closure: &Closure,
        out: &mut Successors,
    ) -> usize {
        let class_count = scratch.by_class.len();
        // The classes that are a label of their own, and those that any label has.
        let mut singles: Mask = 0;
        let mut read: Mask = 0;
        let mut work = class_count;
        for state in members(subset) {
            for m in closure.graph.moves(state) {
                unite(
                    self.part_mut(&mut scratch.by_label, m.label.index()),
                    self.part(&self.images, m.target.index()),
                );
                read |= self.masks[m.label];
                if m.label.index() < class_count {
                    singles |= self.masks[m.label];
                } else if !scratch.wide_labels.contains(&m.label) {
                    scratch.wide_labels.push(m.label);
                }
                work += 2;
            }
        }
        for class in classes_in(read) {
            // The first class of a group does the work for all, and takes them out of `read`.
            if read & 1 << class != 0 {
                let group = self.gather(class, singles, scratch);
                let successor = emit(&scratch.union, closure, &mut out.subsets);
                classes_in(group).for_each(|class| scratch.by_class[class] = successor);
                read &= !group;
                work += 8;
            }
            if let Some(successor) = scratch.by_class[class] {
                out.steps.push(Step { class: ClassId::new(class), successor });
            }
        }
        for label in scratch.wide_labels.drain(..) {
            self.part_mut(&mut scratch.by_label, label.index()).fill(Reached::default());
        }
        work
    }

    /// Puts what `class` reaches in `scratch.union`, and gives all classes that are in just the same labels.
    #[inline]
    fn gather(&self, class: usize, singles: Mask, scratch: &mut Scratch) -> Mask {
        let bit = 1 << class;
        for (all, own) in scratch.union.iter_mut().zip(self.part_mut(&mut scratch.by_label, class)) {
            *all = std::mem::take(own);
        }
        let mut group = if singles & bit != 0 { bit } else { !singles };
        for &label in &scratch.wide_labels {
            if self.masks[label] & bit != 0 {
                group &= self.masks[label];
                unite(&mut scratch.union, self.part(&scratch.by_label, label.index()));
            } else {
                group &= !self.masks[label];
            }
        }
        group
    }

    #[inline]
    fn part<'a>(&self, all: &'a [Reached], index: usize) -> &'a [Reached] {
        &all[index * self.width..][..self.width]
    }

    #[inline]
    fn part_mut<'a>(&self, all: &'a mut [Reached], index: usize) -> &'a mut [Reached] {
        &mut all[index * self.width..][..self.width]
    }
}

/// Adds the states that are not redundant to `subsets` as a new row, unless there is none.
#[inline]
fn emit(union: &[Reached], closure: &Closure, subsets: &mut Rows<Block>) -> Option<SuccessorId> {
    let word = |index: usize| {
        let stretch = &union[index / VECTOR];
        stretch.states[index % VECTOR] & !stretch.simulated[index % VECTOR]
    };
    let mut in_use = 0;
    for (index, stretch) in union.iter().enumerate() {
        let bit = |lane: usize| u32::from(stretch.states[lane] & !stretch.simulated[lane] != 0) << lane;
        in_use |= (0..VECTOR).map(bit).fold(0, |all, bit| all | bit) << (VECTOR * index);
    }
    // The 32 words of a bit set fit the bits of one block.
    let blocks = || {
        Block::new(0, in_use)
            .states()
            .map(|word_index| Block::new(word_index.index(), word(word_index.index())))
    };
    match closure.sink_for(blocks()) {
        Some(sink) => subsets.push_row(sink.iter().copied()),
        None if in_use == 0 => return None,
        None => subsets.push_row(blocks()),
    }
    Some(newest(subsets))
}

#[inline]
fn unite(all: &mut [Reached], other: &[Reached]) {
    for (all, other) in all.iter_mut().zip(other) {
        all.states = std::array::from_fn(|lane| all.states[lane] | other.states[lane]);
        all.simulated = std::array::from_fn(|lane| all.simulated[lane] | other.simulated[lane]);
    }
}

#[inline]
fn classes_in(mut mask: Mask) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let class = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(class)
    })
}
