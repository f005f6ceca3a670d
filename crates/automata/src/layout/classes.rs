use std::sync::OnceLock;

use super::{ClassId, LabelId, Rows, SymbolSet};
use crate::{Alphabet, Symbol};

/// The owner of the codes that are not in the alphabet.
pub(super) const OUTSIDE: u32 = u32::MAX;

/// A partition of an alphabet, numbered by least symbol, and the labels made of its classes.
///
/// A label below [`count`](Self::count) is that one class. The others are sets of classes.
#[derive(Clone, Debug)]
pub struct Classes {
    pub(super) alphabet: Alphabet,
    /// The codes from `bounds[i]` up to `bounds[i + 1]` belong to `owners[i]`.
    pub(super) bounds: Vec<u32>,
    pub(super) owners: Vec<u32>,
    pub(super) count: usize,
    pub(super) labels: Rows<ClassId>,
    pub(super) sets: OnceLock<Vec<SymbolSet>>,
}

impl Classes {
    /// The symbols of all classes.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of classes.
    #[inline]
    pub fn count(&self) -> usize {
        self.count
    }

    /// All classes, in order.
    pub fn ids(&self) -> impl Iterator<Item = ClassId> + Clone + use<> {
        (0..self.count).map(ClassId::new)
    }

    /// All labels, in order.
    pub fn labels(&self) -> impl Iterator<Item = LabelId> + use<> {
        (0..self.labels.len()).map(LabelId::new)
    }

    /// The number of labels.
    pub fn label_count(&self) -> usize {
        self.labels.len()
    }

    /// The classes of a label, in order.
    #[inline]
    pub fn of_label(&self, label: LabelId) -> &[ClassId] {
        &self.labels[label.index()]
    }

    /// The class of a symbol, unless it is outside the alphabet.
    pub fn class_of(&self, symbol: &Symbol) -> Option<ClassId> {
        let code = self.alphabet.code(symbol)?;
        let interval = self.bounds.partition_point(|&bound| bound <= code).checked_sub(1)?;
        let owner = self.owners[interval];
        (owner != OUTSIDE).then(|| ClassId::new(owner as usize))
    }

    /// The codes of a class.
    pub fn set(&self, class: ClassId) -> &SymbolSet {
        &self.sets.get_or_init(|| self.all_sets())[class]
    }

    /// The codes of each class, which are not kept.
    pub(super) fn all_sets(&self) -> Vec<SymbolSet> {
        self.ranges().iter().map(|ranges| SymbolSet::new(ranges.iter().copied())).collect()
    }

    /// The first and the last code of each range, by class.
    pub(super) fn ranges(&self) -> Rows<(u32, u32)> {
        Rows::group(self.count, self.intervals().map(|(first, last, class)| (class.index(), (first, last))))
    }

    /// The codes of a label.
    pub fn label_set(&self, label: LabelId) -> SymbolSet {
        SymbolSet::union_all(self.of_label(label).iter().map(|&class| self.set(class)))
    }

    /// Each label as a bit set, with a class's bit at `position`.
    pub fn label_masks(&self, position: impl Fn(ClassId) -> usize) -> Rows<u64> {
        let mut masks = Rows::new();
        let mut mask = Vec::new();
        for classes in self.labels.iter() {
            mask.resize(self.count.div_ceil(64), 0);
            classes.iter().map(|&class| position(class)).for_each(|bit| mask[bit / 64] |= 1 << (bit % 64));
            masks.push_row(mask.drain(..));
        }
        masks
    }

    /// The runs of codes in the alphabet, in order, as first, last and class.
    pub fn intervals(&self) -> impl Iterator<Item = (u32, u32, ClassId)> + Clone + '_ {
        let runs = self.bounds.windows(2).zip(&self.owners);
        runs.filter(|(_, class)| **class != OUTSIDE)
            .map(|(ends, &class)| (ends[0], ends[1] - 1, ClassId::new(class as usize)))
    }
}
