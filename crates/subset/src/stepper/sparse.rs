//! The sweep that needs no tables: it sorts a subset's moves by label, and closes each successor.

use super::Successors;
use super::gatherer::Gatherer;
use crate::StateId;
use crate::raw::{Block, Classes, Move, Rows, members};

/// Ends a list of targets; the first entry of `Sparse::targets` is never used.
const END: u32 = 0;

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

#[derive(Clone, Copy, Debug, Default)]
struct Label {
    /// The start of the list of targets that the current subset reaches by this label.
    first: u32,
    /// For a single class, its group.
    group: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Sparse {
    labels: Vec<Label>,
    /// Linked lists in one array: a target, and the index of the next.
    targets: Vec<(StateId, u32)>,
    touched_classes: Vec<u32>,
    touched_sets: Vec<u32>,
    groups: Vec<Group>,
}

impl Sparse {
    pub fn new(classes: &Classes) -> Sparse {
        let (labels, touched_classes) =
            (vec![Label::default(); classes.label_count()], Vec::with_capacity(classes.count()));
        Sparse {
            labels,
            targets: Vec::with_capacity(32),
            touched_classes,
            touched_sets: Vec::new(),
            groups: Vec::new(),
        }
    }

    pub fn expand(&mut self, subset: &[Block], gatherer: &mut Gatherer, out: &mut Successors) -> usize {
        let (graph, class_count) = (gatherer.graph, gatherer.graph.classes.count() as u32);
        self.targets.clear();
        self.targets.push((StateId::default(), END));
        members(subset).for_each(|state| {
            for m in graph.moves.of(state) {
                let next =
                    std::mem::replace(&mut self.labels[m.label as usize].first, self.targets.len() as u32);
                if next == END {
                    if m.label < class_count { &mut self.touched_classes } else { &mut self.touched_sets }
                        .push(m.label);
                }
                self.targets.push((m.target, next));
            }
        });
        self.group_classes(&graph.classes);
        for index in 0..self.touched_classes.len() {
            let class = self.touched_classes[index];
            if let Some(target) = self.successor(class as usize, gatherer, &mut out.subsets) {
                out.moves.push(Move { label: class, target });
            }
        }
        let work = 2 * self.targets.len() + self.touched_classes.len() + std::mem::take(&mut gatherer.work);
        self.touched_classes.clear();
        self.touched_sets.drain(..).for_each(|label| self.labels[label as usize].first = END);
        work
    }

    /// Groups the classes by the multi-class labels that cover them, so that `.` costs one
    /// successor rather than one for each class, and sorts the classes that have any move.
    fn group_classes(&mut self, classes: &Classes) {
        if self.touched_sets.is_empty() {
            return self.touched_classes.sort_unstable();
        }
        self.groups.clear();
        self.groups.push(UNCOVERED);
        let covered: usize = self.touched_sets.iter().map(|&label| classes.of_label(label).len()).sum();
        let is_dense = 4 * covered > classes.count();
        for &label in &self.touched_sets {
            // Neighbouring classes are mostly in the same group, so the last answer is kept at hand.
            let mut last = (u32::MAX, 0);
            for &class in classes.of_label(label) {
                let Label { first, group: parent } = self.labels[class as usize];
                if !is_dense && parent == 0 && first == END {
                    self.touched_classes.push(class);
                }
                if parent != last.0 {
                    if self.groups[parent as usize].split.0 != label {
                        self.groups[parent as usize].split = (label, self.groups.len() as u32);
                        self.groups.push(Group { parent, label, ..UNCOVERED });
                    }
                    last = (parent, self.groups[parent as usize].split.1);
                }
                self.labels[class as usize].group = last.1;
            }
        }
        if is_dense {
            self.touched_classes.clear();
            let all = (0..).zip(&self.labels[..classes.count()]);
            self.touched_classes.extend(
                all.filter(|(_, label)| label.group != 0 || label.first != END).map(|(class, _)| class),
            );
        } else {
            self.touched_classes.sort_unstable();
        }
    }

    #[inline]
    fn successor(
        &mut self,
        class: usize,
        gatherer: &mut Gatherer,
        subsets: &mut Rows<Block>,
    ) -> Option<StateId> {
        let Label { first, group } = std::mem::take(&mut self.labels[class]);
        if first == END
            && let Some(known) = self.groups[group as usize].successor
        {
            return known;
        } else if let (0, (only, END)) = (group, self.targets[first as usize])
            && let Some(alone) = gatherer.emit_alone(only, subsets)
        {
            return Some(alone);
        }
        let (mut list, mut ancestor) = (first, group);
        loop {
            gatherer.add(std::iter::from_fn(|| {
                let (target, next) = (list != END).then(|| self.targets[list as usize])?;
                list = next;
                Some(target)
            }));
            if ancestor == 0 {
                break;
            }
            let Group { label, parent, .. } = self.groups[ancestor as usize];
            (list, ancestor) = (self.labels[label as usize].first, parent);
            gatherer.work += self.targets.len() / self.touched_sets.len();
        }
        let successor = gatherer.emit(subsets);
        if first == END {
            self.groups[group as usize].successor = Some(successor);
        }
        successor
    }
}
