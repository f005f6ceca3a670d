use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{ClassId, Classes, LabelId};

/// Adds labels to existing classes, each set of classes once.
#[derive(Debug)]
pub struct LabelSets {
    classes: Classes,
    /// The labels that were added here.
    added: FxHashMap<Box<[ClassId]>, LabelId>,
}

impl LabelSets {
    /// Starts from the labels of `classes`, which keep their numbers.
    pub fn new(classes: &Classes) -> LabelSets {
        LabelSets { classes: classes.clone(), added: FxHashMap::default() }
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
        2 * self.classes.labels.bytes() + 2 * size_of::<(Box<[ClassId]>, LabelId)>() * self.added.len()
    }

    /// The classes with all labels.
    pub fn finish(self) -> Arc<Classes> {
        Arc::new(self.classes)
    }
}
