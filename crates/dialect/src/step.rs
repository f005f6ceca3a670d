//! What one step of an engine reads, and how a text of characters comes apart into such steps.

use std::collections::BTreeMap;

use regex_syntax::utf8::Utf8Sequences;
use rijk_automata::layout::SymbolSet;

use crate::refusal::{bytes_and_text, lacking};
use crate::unicode::{ascii, astral};

/// A byte of UTF-8 beyond ASCII has its value plus this as its code. That is a surrogate, and so no character's.
const BYTE_SHIFT: u32 = 0xDC00;

/// The later pieces of a character that a text starts with. The default is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Tail {
    length: u8,
    /// The upper four bits of the first, if it is a byte.
    first: u8,
}

/// What one step reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A Unicode scalar value.
    Character,
    /// A code unit of the text in UTF-16.
    Utf16,
    /// A byte of the text in UTF-8.
    Utf8,
    /// A byte of any data. In a word, the character with the same number stands for it.
    Byte,
}

impl Step {
    /// Every code that a pattern can name.
    pub fn codes(self) -> SymbolSet {
        match self {
            Step::Character => SymbolSet::range(0, char::MAX.into()),
            Step::Utf16 => SymbolSet::range(0, 0xFFFF),
            Step::Utf8 | Step::Byte => SymbolSet::range(0, 0xFF),
        }
    }

    /// Everything that a step over a text can meet.
    pub fn units(self) -> SymbolSet {
        match self {
            Step::Character => SymbolSet::unicode(),
            Step::Utf8 => ascii().union(&self.pieces()),
            Step::Utf16 | Step::Byte => self.codes(),
        }
    }

    /// The units that are only a piece of a character.
    pub fn pieces(self) -> SymbolSet {
        match self {
            Step::Utf16 => SymbolSet::surrogates(),
            Step::Utf8 => Step::bytes(0x80, 0xFF),
            Step::Character | Step::Byte => SymbolSet::default(),
        }
    }

    /// The pieces that no character begins with.
    pub fn later_pieces(self) -> SymbolSet {
        match self {
            Step::Utf16 => SymbolSet::range(0xDC00, 0xDFFF),
            Step::Utf8 => Step::bytes(0x80, 0xBF),
            Step::Character | Step::Byte => SymbolSet::default(),
        }
    }

    /// Sets of pieces that can stand for each other in any well-formed text.
    pub fn kinds_of_piece(self) -> Vec<SymbolSet> {
        match self {
            Step::Utf16 => vec![SymbolSet::range(0xD800, 0xDBFF), self.later_pieces()],
            Step::Utf8 => {
                let kinds = [
                    0x80..=0x8F,
                    0x90..=0x9F,
                    0xA0..=0xBF,
                    0xC2..=0xDF,
                    0xE0..=0xE0,
                    0xE1..=0xEF,
                    0xED..=0xED,
                ];
                let longest = [0xF0..=0xF0, 0xF1..=0xF3, 0xF4..=0xF4];
                kinds.into_iter().chain(longest).map(|kind| Step::bytes(*kind.start(), *kind.end())).collect()
            }
            Step::Character | Step::Byte => Vec::new(),
        }
    }

    /// Puts a unit before a text that starts with `tail`, unless no well-formed text ends so.
    pub fn before(self, unit: u32, tail: Tail) -> Option<Tail> {
        let Tail { length, first } = tail;
        let byte = if self == Step::Utf8 { unit as u8 } else { 0 };
        let wanted = match (self, unit, byte) {
            (Step::Utf16, 0xDC00..0xE000, _) => return (length == 0).then_some(Tail { length: 1, first }),
            (_, _, 0x80..0xC0) => {
                return (length < 3).then_some(Tail { length: length + 1, first: byte & 0xF0 });
            }
            (Step::Utf16, 0xD800..0xDC00, _) | (_, _, 0xC2..0xE0) => 1,
            // These would spell a character that has a shorter form, a surrogate, or a number beyond Unicode.
            (_, _, 0xE0) if first < 0xA0 => return None,
            (_, _, 0xED) if first >= 0xA0 => return None,
            (_, _, 0xF0) if first < 0x90 => return None,
            (_, _, 0xF4) if first >= 0x90 => return None,
            (_, _, 0xE0..0xF0) => 2,
            (_, _, 0xF0..0xF5) => 3,
            (_, _, 0x80..) => return None,
            _ => 0,
        };
        (length == wanted).then_some(Tail::default())
    }

    /// The characters that take several steps.
    pub fn long_characters(self) -> SymbolSet {
        match self {
            Step::Utf16 => astral(),
            Step::Utf8 => SymbolSet::unicode().difference(&ascii()),
            Step::Character | Step::Byte => SymbolSet::default(),
        }
    }

    /// Whether a step reads a byte.
    pub fn is_byte(self) -> bool {
        matches!(self, Step::Utf8 | Step::Byte)
    }

    /// How a text is read for two engines at once, so that their matches can be compared.
    pub fn shared_with(self, other: Step) -> rijk_automata::Result<Step> {
        match (self, other) {
            _ if self == other => Ok(self),
            (Step::Byte, _) | (_, Step::Byte) => Err(bytes_and_text()),
            (Step::Character, step) | (step, Step::Character) => Ok(step),
            _ => Err(lacking("a comparison of matches in bytes with matches in UTF-16 units")),
        }
    }

    /// The units that the codes of a pattern stand for. Units stay as they are.
    pub fn readable(self, set: &SymbolSet) -> SymbolSet {
        match self {
            Step::Character if !set.has_surrogates() => set.clone(),
            Step::Utf16 if set.first_from(0x1_0000).is_none() => set.clone(),
            Step::Utf8 => {
                let high = set.intersection(&SymbolSet::range(0x80, 0xFF));
                let shifted =
                    high.ranges().iter().map(|&(first, last)| (first + BYTE_SHIFT, last + BYTE_SHIFT));
                set.intersection(&self.units()).union(&SymbolSet::new(shifted))
            }
            _ => set.intersection(&self.units()),
        }
    }

    /// The code of a byte of UTF-8.
    pub fn code_of_byte(byte: u8) -> u32 {
        u32::from(byte) + if byte.is_ascii() { 0 } else { BYTE_SHIFT }
    }

    /// The codes of some bytes of UTF-8, which are all on one side of the end of ASCII.
    pub fn bytes(first: u8, last: u8) -> SymbolSet {
        SymbolSet::range(Step::code_of_byte(first), Step::code_of_byte(last))
    }

    /// The units of a text.
    pub fn encode(self, text: &str) -> Vec<u32> {
        match self {
            Step::Utf16 => text.encode_utf16().map(u32::from).collect(),
            Step::Utf8 => text.bytes().map(Step::code_of_byte).collect(),
            Step::Character | Step::Byte => text.chars().map(u32::from).collect(),
        }
    }

    /// The text of these units, if they are well formed.
    pub fn decode(self, units: &[u32]) -> Option<String> {
        match self {
            Step::Utf16 => {
                char::decode_utf16(units.iter().map(|&unit| unit as u16)).map(Result::ok).collect()
            }
            Step::Utf8 => String::from_utf8(units.iter().map(|&unit| unit as u8).collect()).ok(),
            Step::Character | Step::Byte => units.iter().map(|&code| char::from_u32(code)).collect(),
        }
    }

    /// Rows of sets of units, which together spell just the characters of a set. The first row has one set, with all
    /// that takes one step.
    pub fn spellings(self, set: &SymbolSet) -> Vec<Vec<SymbolSet>> {
        let long = set.intersection(&self.long_characters());
        let mut rows = vec![vec![set.difference(&long)]];
        rows.extend(if self == Step::Utf16 { surrogate_pairs(&long) } else { byte_sequences(&long) });
        rows
    }
}

/// Sets of first halves, each with its one set of second halves.
fn surrogate_pairs(set: &SymbolSet) -> Vec<Vec<SymbolSet>> {
    let mut lows_of: Vec<Vec<(u32, u32)>> = Vec::new();
    for &(first, last) in set.ranges() {
        let [first, last] = [first, last].map(|code| code - 0x1_0000);
        lows_of.resize((last >> 10) as usize + 1, Vec::new());
        for high in first >> 10..=last >> 10 {
            let within = |code: u32| 0xDC00 + code.clamp(high << 10, high << 10 | 0x3FF) % 0x400;
            lows_of[high as usize].push((within(first), within(last)));
        }
    }
    let mut highs_of: BTreeMap<Vec<(u32, u32)>, Vec<u32>> = BTreeMap::new();
    for (high, lows) in (0xD800..).zip(lows_of).filter(|(_, lows)| !lows.is_empty()) {
        highs_of.entry(lows).or_default().push(high);
    }
    highs_of
        .into_iter()
        .map(|(lows, highs)| vec![highs.into_iter().collect(), SymbolSet::new(lows)])
        .collect()
}

fn byte_sequences(set: &SymbolSet) -> Vec<Vec<SymbolSet>> {
    let ranges =
        set.ranges().iter().filter_map(|&(first, last)| char::from_u32(first).zip(char::from_u32(last)));
    let sequences = ranges.flat_map(|(first, last)| Utf8Sequences::new(first, last));
    sequences
        .map(|row| row.as_slice().iter().map(|range| Step::bytes(range.start, range.end)).collect())
        .collect()
}
