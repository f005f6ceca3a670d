use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{ClassId, Classes, LabelId};

/// A hash table is about half full after it has doubled.
const SLOTS_PER_KEY: usize = 2;

/// Adds labels to existing classes, each set of classes once.
#[derive(Debug)]
pub struct LabelSets {
    classes: Classes,
    /// The labels that were added here.
    added: FxHashMap<Box<[ClassId]>, LabelId>,
    /// That of every class, once it was asked for.
    all: Option<LabelId>,
}

impl LabelSets {
    /// Starts from the labels of `classes`, which keep their numbers.
    pub fn new(classes: &Classes) -> LabelSets {
        LabelSets { classes: classes.clone(), added: FxHashMap::default(), all: None }
    }

    /// The label for a sorted, non-empty list of classes.
    pub fn label(&mut self, classes: &[ClassId]) -> LabelId {
        if let [class] = *classes {
            return class.into();
        }
        if let Some(&label) = self.added.get(classes) {
            return label;
        }
        let label = LabelId::new(self.classes.labels.len());
        self.classes.labels.push_row(classes.iter().copied());
        self.added.insert(classes.into(), label);
        label
    }

    /// The classes of a label, in order.
    #[inline]
    pub fn classes_of(&self, label: LabelId) -> &[ClassId] {
        self.classes.of_label(label)
    }

    /// The label of every class, unless there is none.
    pub fn all(&mut self) -> Option<LabelId> {
        if self.all.is_none() && self.classes.count() > 0 {
            self.all = Some(self.label(&self.classes.ids().collect::<Vec<_>>()));
        }
        self.all
    }

    /// The label of the classes that any of one or more labels has.
    pub fn union(&mut self, mut labels: impl ExactSizeIterator<Item = LabelId>) -> LabelId {
        if labels.len() == 1
            && let Some(only) = labels.next()
        {
            return only;
        }
        let mut classes: Vec<ClassId> =
            labels.flat_map(|label| self.classes.of_label(label)).copied().collect();
        classes.sort_unstable();
        classes.dedup();
        self.label(&classes)
    }

    /// The label of the classes that both labels have, if there are any.
    pub fn intersection(&mut self, a: LabelId, b: LabelId) -> Option<LabelId> {
        let mut shared = self.classes_of(a).to_vec();
        shared.retain(|class| self.classes_of(b).binary_search(class).is_ok());
        (!shared.is_empty()).then(|| self.label(&shared))
    }

    /// Empties `pairs`, and calls `add` for each target among them with the label of all its classes.
    pub fn merge<T: Copy + Ord>(&mut self, pairs: &mut Vec<(T, ClassId)>, mut add: impl FnMut(LabelId, T)) {
        pairs.sort_unstable();
        pairs.dedup();
        let mut classes = Vec::new();
        for group in pairs.chunk_by(|a, b| a.0 == b.0) {
            classes.clear();
            classes.extend(group.iter().map(|&(_, class)| class));
            add(self.label(&classes), group[0].0);
        }
        pairs.clear();
    }

    /// The memory that the labels take: in their rows, and again as keys.
    pub fn bytes(&self) -> usize {
        let rows = self.classes.labels.bytes();
        let keys = rows + SLOTS_PER_KEY * size_of::<(Box<[ClassId]>, LabelId)>() * self.added.len();
        rows + keys
    }

    /// The classes with all labels.
    pub fn finish(self) -> Arc<Classes> {
        Arc::new(self.classes)
    }
}
