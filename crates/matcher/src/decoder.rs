//! From the bytes of a character to its class: a trie of UTF-8 in which equal branches are one.

use rijk_automata::define_id;
use rijk_automata::layout::{ClassId, Classes};
use rustc_hash::FxHashMap;

define_id! {
    /// A place inside a character.
    pub(crate) NodeId
}

/// The bytes that go on a character. Each adds six bits to its code.
pub(crate) const CONTINUATIONS: std::ops::RangeInclusive<u8> = 0x80..=0xBF;

/// What is known after one more byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Decoded {
    /// A whole character, with its class unless it is outside the alphabet.
    Character(Option<ClassId>),
    Partial(NodeId),
    /// No character has this byte here.
    Invalid,
}

#[derive(Clone, Debug)]
pub(crate) struct Decoder {
    /// For the first byte of a character.
    pub first: [Decoded; 256],
    /// For each continuation byte in turn. A node comes after those that it leads to.
    pub nodes: Vec<[Decoded; 64]>,
}

impl Decoder {
    /// Takes time linear in the ranges of the classes.
    pub fn new(classes: &Classes) -> Decoder {
        let intervals: Vec<_> = classes.intervals().collect();
        let mut builder = Builder {
            intervals: &intervals,
            nodes: Vec::new(),
            ids: FxHashMap::default(),
            uniform: FxHashMap::default(),
        };
        let first = std::array::from_fn(|byte| match byte as u32 {
            byte @ 0x00..=0x7F => builder.decode(byte, 0, 0),
            byte @ 0xC0..=0xDF => builder.decode((byte & 0x1F) << 6, 1, 0x80),
            byte @ 0xE0..=0xEF => builder.decode((byte & 0x0F) << 12, 2, 0x800),
            byte @ 0xF0..=0xF7 => builder.decode((byte & 0x07) << 18, 3, 0x1_0000),
            _ => Decoded::Invalid,
        });
        Decoder { first, nodes: builder.nodes }
    }

    #[inline]
    pub fn after(&self, node: NodeId, byte: u8) -> Decoded {
        if CONTINUATIONS.contains(&byte) {
            self.nodes[node][usize::from(byte & 0x3F)]
        } else {
            Decoded::Invalid
        }
    }

    /// The class of each byte, and the first byte of each class. Bytes share one if they decode alike everywhere.
    pub fn byte_classes(&self) -> ([u8; 256], Vec<u8>) {
        let (mut numbers, mut firsts) = (FxHashMap::default(), Vec::new());
        let classes = std::array::from_fn(|index| {
            let byte = index as u8;
            let column = CONTINUATIONS
                .contains(&byte)
                .then(|| self.nodes.iter().map(|node| node[index & 0x3F]).collect::<Vec<_>>());
            *numbers.entry((self.first[index], column)).or_insert_with(|| {
                firsts.push(byte);
                (firsts.len() - 1) as u8
            })
        });
        (classes, firsts)
    }
}

struct Builder<'a> {
    /// Those that do not end before the last code that was looked up. Codes are looked up in order.
    intervals: &'a [(u32, u32, ClassId)],
    nodes: Vec<[Decoded; 64]>,
    ids: FxHashMap<[Decoded; 64], NodeId>,
    /// The node for so many more bytes, if every way leads to the one class.
    uniform: FxHashMap<(Option<ClassId>, u8), Decoded>,
}

impl Builder<'_> {
    /// For the codes from `first` on that `missing` more bytes can make. Those below `least` have a shorter form.
    fn decode(&mut self, first: u32, missing: u8, least: u32) -> Decoded {
        let last = first + (1 << (6 * missing)) - 1;
        if last < least || first > char::MAX.into() || 0xD800 <= first && last <= 0xDFFF {
            return Decoded::Invalid;
        }
        let (class, end) = self.class_from(first.max(least));
        if missing == 0 {
            return Decoded::Character(class);
        }
        let is_all_valid = first >= least && last <= char::MAX.into() && !(first..=last).contains(&0xD800);
        let key = (is_all_valid && last <= end).then_some((class, missing));
        if let Some(&known) = key.and_then(|key| self.uniform.get(&key)) {
            return known;
        }
        let node = std::array::from_fn(|bits| {
            self.decode(first + ((bits as u32) << (6 * (missing - 1))), missing - 1, least)
        });
        let id = *self.ids.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            NodeId::new(self.nodes.len() - 1)
        });
        self.uniform.extend(key.map(|key| (key, Decoded::Partial(id))));
        Decoded::Partial(id)
    }

    /// The class of a code, and the last code up to which it stays the same.
    fn class_from(&mut self, code: u32) -> (Option<ClassId>, u32) {
        while self.intervals.first().is_some_and(|&(_, last, _)| last < code) {
            self.intervals = &self.intervals[1..];
        }
        match self.intervals.first() {
            Some(&(first, last, class)) if first <= code => (Some(class), last),
            Some(&(first, ..)) => (None, first - 1),
            None => (None, u32::MAX),
        }
    }
}
