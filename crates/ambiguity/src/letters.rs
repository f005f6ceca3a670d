//! The classes of symbols that a pattern tells apart, and sets of them.

use rijk_automata::layout::{ClassId, Classes, Rows, SymbolSet};
use rustc_hash::FxHashMap;

/// A class of symbols, or the end of the text. The lesser reads better in a witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Letter(pub usize);

/// A set of letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label(usize);

/// Where the example of a class is looked for first, in order.
const PREFERRED: [(char, char); 7] =
    [('a', 'z'), ('0', '9'), ('A', 'Z'), ('!', '~'), (' ', ' '), ('\u{A1}', '\u{D7FF}'), ('\0', '\u{A0}')];

pub(crate) struct Letters {
    /// For each letter but the end of the text: its class, and the code that stands for it.
    letters: Vec<(ClassId, u32)>,
    /// A bit for each letter, by label.
    masks: Rows<u64>,
    labels: FxHashMap<Vec<u64>, Label>,
    meets: FxHashMap<[usize; 2], Label>,
}

impl Letters {
    pub fn new(classes: &Classes) -> Letters {
        let ranges = PREFERRED.map(|(first, last)| (u32::from(first), u32::from(last)));
        let example = |set: &SymbolSet| {
            let ranges = ranges.into_iter().chain([(0xE000, u32::MAX), (0xD800, 0xDFFF)]);
            let codes = ranges.map(|(first, last)| set.first_from(first).filter(|&code| code <= last));
            codes.enumerate().find_map(|(rank, code)| Some((rank, code?))).expect("no class is empty")
        };
        let mut examples: Vec<_> = classes.ids().map(|class| (example(classes.set(class)), class)).collect();
        examples.sort_unstable();
        let letters = examples.into_iter().map(|((_, code), class)| (class, code)).collect();
        Letters { letters, masks: Rows::new(), labels: FxHashMap::default(), meets: FxHashMap::default() }
    }

    /// Every letter but the end of the text.
    pub fn all(&self) -> impl Iterator<Item = Letter> + use<> {
        (0..self.letters.len()).map(Letter)
    }

    pub fn end(&self) -> Letter {
        Letter(self.letters.len())
    }

    pub fn class(&self, letter: Letter) -> ClassId {
        self.letters[letter.0].0
    }

    /// The code that stands for a letter, unless that is the end of the text.
    pub fn code(&self, letter: Letter) -> Option<u32> {
        self.letters.get(letter.0).map(|&(_, code)| code)
    }

    /// The letters of a set that is a union of classes.
    pub fn within(&self, set: &SymbolSet) -> Vec<Letter> {
        self.all().filter(|letter| set.contains(self.letters[letter.0].1)).collect()
    }

    pub fn label(&mut self, letters: &[Letter]) -> Label {
        let mut mask = vec![0; self.end().0 / 64 + 1];
        letters.iter().for_each(|letter| mask[letter.0 / 64] |= 1 << (letter.0 % 64));
        self.intern(mask)
    }

    /// The letters that two labels share, if there are any.
    pub fn meet(&mut self, a: Label, b: Label) -> Option<Label> {
        self.common([a, b])?;
        if let Some(&known) = self.meets.get(&[a.0, b.0]) {
            return Some(known);
        }
        let label = self.intern(self.masks[a.0].iter().zip(&self.masks[b.0]).map(|(a, b)| a & b).collect());
        self.meets.insert([a.0, b.0], label);
        Some(label)
    }

    fn intern(&mut self, mask: Vec<u64>) -> Label {
        *self.labels.entry(mask).or_insert_with_key(|mask| {
            self.masks.push_row(mask.iter().copied());
            Label(self.masks.len() - 1)
        })
    }

    pub fn has(&self, label: Label, letter: Letter) -> bool {
        self.masks[label.0][letter.0 / 64] >> (letter.0 % 64) & 1 == 1
    }

    /// The least letter that all of the labels have.
    pub fn common<const N: usize>(&self, labels: [Label; N]) -> Option<Letter> {
        let masks = labels.map(|label| &self.masks[label.0]);
        (0..masks[0].len()).find_map(|word| {
            let shared = masks.iter().fold(u64::MAX, |shared, mask| shared & mask[word]);
            (shared != 0).then(|| Letter(64 * word + shared.trailing_zeros() as usize))
        })
    }
}
