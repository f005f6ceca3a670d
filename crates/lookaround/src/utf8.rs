//! PHP reads the bytes of UTF-8. This turns such an automaton into one over characters.
//!
//! Each byte of a long character but its last becomes a λ-move to a copy of its target, which remembers the characters
//! that begin so. The copies have the same λ-moves, and their moves on a last byte read the whole character.

use rijk_automata::layout::{Draft, Graph, Meter, SymbolSet, TABLE_GROWTH};
use rijk_automata::{Alphabet, Result, StateId};
use rustc_hash::FxHashMap;

/// The codes of the bytes beyond ASCII are their values plus this.
const SHIFT: u32 = 0xDC00;

/// By the number of bytes that follow: the first bytes, and the characters of that length.
const LENGTHS: [(u32, [u32; 2], [u32; 2]); 3] = [
    (1, [0xC0, 0xDF], [0x80, 0x7FF]),
    (2, [0xE0, 0xEF], [0x800, 0xFFFF]),
    (3, [0xF0, 0xF7], [0x1_0000, 0x10_FFFF]),
];

/// Each later byte has six bits of the character.
const BITS: u32 = 6;

/// A state of the given automaton, the characters that may have been begun, and how many of their bytes are missing.
type Midway = (StateId, SymbolSet, u32);

struct Copies {
    draft: Draft,
    ids: FxHashMap<Midway, StateId>,
    /// The copies that have no edges yet.
    pending: Vec<(StateId, Midway)>,
    bytes: usize,
}

impl Copies {
    fn enter(&mut self, from: StateId, midway: Midway) {
        if midway.1.is_empty() {
            return;
        }
        let copy = *self.ids.entry(midway).or_insert_with_key(|midway| {
            let copy = self.draft.add_states(1);
            self.bytes += TABLE_GROWTH * size_of::<(Midway, StateId)>() + size_of_val(midway.1.ranges());
            self.pending.push((copy, midway.clone()));
            copy
        });
        self.draft.add_lambda(from, copy);
    }
}

pub(crate) fn decode(graph: &Graph, meter: &Meter) -> Result<Graph> {
    let sets: Vec<SymbolSet> =
        graph.classes().labels().map(|label| graph.classes().label_set(label)).collect();
    let mut copies = Copies {
        draft: Draft::with_states_of(graph),
        ids: FxHashMap::default(),
        pending: Vec::new(),
        bytes: 0,
    };
    graph.all_lambdas().for_each(|(from, to)| copies.draft.add_lambda(from, to));
    for (from, m) in graph.all_moves() {
        // The alphabet has no surrogates, so `finish` drops the long characters' bytes from this.
        let single = copies.draft.sets().set(&sets[m.label]);
        copies.draft.add_move(from, single, m.target);
        for (missing, firsts, [least, most]) in LENGTHS {
            let all = SymbolSet::range(least, most).intersection(&SymbolSet::unicode());
            let begun = with_bits(0, &values(&sets[m.label], firsts), BITS * missing).collect::<Vec<_>>();
            copies.enter(from, (m.target, all.intersection(&SymbolSet::new(begun)), missing));
        }
        while let Some((copy, (state, begun, missing))) = copies.pending.pop() {
            for &target in graph.lambdas(state) {
                copies.enter(copy, (target, begun.clone(), missing));
            }
            for m in graph.moves(state) {
                let next = continued(&begun, missing, &values(&sets[m.label], [0x80, 0xBF]));
                meter.tick(16 + next.ranges().len())?;
                if missing > 1 {
                    copies.enter(copy, (m.target, next, missing - 1));
                } else if !next.is_empty() {
                    let set = copies.draft.sets().set(&next);
                    copies.draft.add_move(copy, set, m.target);
                }
            }
            meter.states(copies.draft.state_count())?;
            meter.memory(copies.draft.bytes() + copies.bytes)?;
        }
    }
    let bytes = graph.classes().alphabet();
    let alphabet = match bytes.has_names() {
        true => bytes.with_codes(SymbolSet::unicode().union(&bytes.codes().split_names().1)),
        false => Alphabet::unicode(),
    };
    Ok(copies.draft.finish(alphabet, meter)?.trim())
}

/// The bytes of a set from `first` to `last`, counted from `first`.
fn values(set: &SymbolSet, [first, last]: [u32; 2]) -> SymbolSet {
    let within = set.intersection(&SymbolSet::range(SHIFT + first, SHIFT + last));
    SymbolSet::new(within.ranges().iter().map(|&(from, to)| (from - SHIFT - first, to - SHIFT - first)))
}

/// The codes from `base` on that have one of `values` above their `low` bits.
fn with_bits(base: u32, values: &SymbolSet, low: u32) -> impl Iterator<Item = (u32, u32)> {
    values.ranges().iter().map(move |&(first, last)| (base + (first << low), base + ((last + 1) << low) - 1))
}

/// Those of the characters whose next byte has one of `values`.
fn continued(begun: &SymbolSet, missing: u32, values: &SymbolSet) -> SymbolSet {
    if values.len() == 1 << BITS {
        return begun.clone();
    }
    let open = BITS * missing;
    let blocks = begun.ranges().iter().flat_map(|&(first, last)| first >> open..=last >> open);
    begun
        .intersection(&SymbolSet::new(blocks.flat_map(|block| with_bits(block << open, values, open - BITS))))
}
