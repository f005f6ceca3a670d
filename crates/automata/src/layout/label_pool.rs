//! Splits an alphabet into the classes of symbols that no label tells apart.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::classes::OUTSIDE;
use super::{ClassId, Classes, LabelId, Meter, Rows, SetId, SymbolSet, sweep};
use crate::{Alphabet, Result};

/// Up to this many, a sweep is too short to need the clock.
const MOST_RANGES_SWEPT: usize = 4096;

#[derive(Clone, Debug)]
enum Entry {
    One([(u32, u32); 1]),
    Many(SymbolSet),
}

impl Entry {
    fn ranges(&self) -> &[(u32, u32)] {
        match self {
            Entry::One(range) => range,
            Entry::Many(set) => set.ranges(),
        }
    }
}

/// The distinct sets of symbols that an automaton under construction reads.
#[derive(Clone, Debug)]
pub struct LabelPool {
    entries: Vec<Entry>,
    /// One more than the entry of each ASCII character; most literals need no hashing.
    ascii: [u32; 128],
    symbols: FxHashMap<u32, u32>,
    sets: FxHashMap<SymbolSet, SetId>,
}

impl Default for LabelPool {
    fn default() -> LabelPool {
        let entries = Vec::with_capacity(32);
        LabelPool { entries, ascii: [0; 128], symbols: FxHashMap::default(), sets: FxHashMap::default() }
    }
}

impl LabelPool {
    /// The entry for one symbol.
    #[inline]
    pub fn symbol(&mut self, code: u32) -> SetId {
        let slot = match self.ascii.get_mut(code as usize) {
            Some(slot) => slot,
            None => self.symbols.entry(code).or_default(),
        };
        if *slot == 0 {
            self.entries.push(Entry::One([(code, code)]));
            *slot = self.entries.len() as u32;
        }
        SetId::new(*slot as usize - 1)
    }

    /// The entry for a set.
    pub fn set(&mut self, set: &SymbolSet) -> SetId {
        if let Some(code) = set.single() {
            return self.symbol(code);
        }
        *self.sets.entry(set.clone()).or_insert_with(|| {
            self.entries.push(Entry::Many(set.clone()));
            SetId::new(self.entries.len() - 1)
        })
    }

    /// Every symbol of every entry.
    pub fn all_symbols(&self) -> SymbolSet {
        SymbolSet::new(self.entries.iter().flat_map(Entry::ranges).copied())
    }

    /// Replaces the symbols of each entry. No entry may be added afterwards.
    pub fn recode(&mut self, recode: impl Fn(&SymbolSet) -> SymbolSet) {
        for entry in &mut self.entries {
            *entry = Entry::Many(recode(&SymbolSet::new(entry.ranges().iter().copied())));
        }
    }

    /// The coarsest partition of `alphabet` that respects every entry, and each entry's label,
    /// which is `None` if it has no symbol of the alphabet.
    ///
    /// Takes O(r log r + s) for r ranges that cover s elementary intervals in all.
    pub fn partition(&self, alphabet: Alphabet, meter: &Meter) -> Result<(Classes, Vec<Option<LabelId>>)> {
        let is_small =
            self.entries.iter().map(|entry| entry.ranges().len()).sum::<usize>() <= MOST_RANGES_SWEPT;
        match is_small.then(|| sweep::partition(&alphabet, self.entries.iter().map(Entry::ranges))).flatten()
        {
            Some(partition) => Ok(partition),
            None => self.refined(alphabet, meter),
        }
    }

    /// The same, by one entry after the other.
    fn refined(&self, alphabet: Alphabet, meter: &Meter) -> Result<(Classes, Vec<Option<LabelId>>)> {
        let all = || std::iter::once(alphabet.codes().ranges()).chain(self.entries.iter().map(Entry::ranges));
        let bounds = bounds_of(all());
        let mut spans = Rows::with_capacity(self.entries.len() + 1, all().map(<[_]>::len).sum());
        for ranges in all() {
            let mut at = 0;
            spans.push_row(ranges.iter().map(|&(first, last)| {
                let start = seek(&bounds, at, first);
                at = seek(&bounds, start + 1, last + 1);
                (start, at)
            }));
        }
        let (owners, count) = refine(bounds.len(), &spans, meter)?;

        let mut labels = Rows::with_capacity(count + 8, 4 * count);
        (0..count).for_each(|class| labels.push_row([ClassId::new(class)]));
        let mut seen_by = vec![usize::MAX; count];
        let mut inside = Vec::with_capacity(count);
        let mut label_of_entry = Vec::with_capacity(self.entries.len());
        for (entry, spans) in spans.iter().skip(1).enumerate() {
            inside.clear();
            for &(start, end) in spans {
                for &class in &owners[start..end] {
                    if class != OUTSIDE && seen_by[class as usize] != entry {
                        seen_by[class as usize] = entry;
                        inside.push(ClassId::new(class as usize));
                    }
                }
            }
            meter.tick(inside.len())?;
            meter.memory(labels.bytes())?;
            label_of_entry.push(if inside.len() > 1 {
                labels.push_row(inside.iter().copied());
                Some(LabelId::new(labels.len() - 1))
            } else {
                inside.first().map(|&class| class.into())
            });
        }
        Ok((Classes { alphabet, bounds, owners, count, labels, sets: OnceLock::new() }, label_of_entry))
    }
}

/// Every code at which some range starts or has just ended, in order.
fn bounds_of<'a>(sets: impl Iterator<Item = &'a [(u32, u32)]>) -> Vec<u32> {
    // ASCII bounds are sorted by a bit set; the rest come in long sorted runs, which merge cheaply.
    let mut ascii = 0u128;
    let mut bounds = Vec::with_capacity(64);
    let mut runs = 0;
    for ranges in sets {
        let (low, high) = ranges.split_at(ranges.partition_point(|&(first, _)| first < 128));
        let before = bounds.len();
        for bound in low.iter().flat_map(|&(first, last)| [first, last + 1]) {
            if bound < 128 { ascii |= 1 << bound } else { bounds.push(bound) }
        }
        bounds.extend(high.iter().flat_map(|&(first, last)| [first, last + 1]));
        runs += usize::from(bounds.len() > before);
    }
    let others = bounds.len();
    if runs > 1 {
        bounds.sort();
    }
    while ascii != 0 {
        bounds.push(ascii.trailing_zeros());
        ascii &= ascii - 1;
    }
    bounds.rotate_left(others);
    bounds.dedup();
    bounds
}

/// The index of `code`, which is in `bounds` at `from` or later, and usually near.
#[inline]
fn seek(bounds: &[u32], from: usize, code: u32) -> usize {
    match bounds[from..].iter().take(3).position(|&bound| bound == code) {
        Some(near) => from + near,
        None => from + bounds[from..].partition_point(|&bound| bound < code),
    }
}

/// The class of each interval, and the number of classes. The first row of `spans` is the alphabet.
fn refine(intervals: usize, spans: &Rows<(usize, usize)>, meter: &Meter) -> Result<(Vec<u32>, usize)> {
    let mut owners = vec![OUTSIDE; intervals];
    spans[0].iter().for_each(|&(start, end)| owners[start..end].fill(0));
    // For each part: the last row that split it, and the part that took its intervals in that row.
    let mut splits: Vec<(usize, u32)> = Vec::with_capacity(4 * spans.len());
    splits.push((0, 0));
    for (row, spans) in spans.iter().enumerate().skip(1) {
        // Neighbouring intervals are mostly in the same part, so the last answer is kept at hand.
        let mut last = (OUTSIDE, OUTSIDE);
        let mut work = 0;
        for &(start, end) in spans {
            work += end - start;
            for owner in owners[start..end].iter_mut().filter(|owner| **owner != OUTSIDE) {
                if *owner != last.0 {
                    if splits[*owner as usize].0 != row {
                        splits[*owner as usize] = (row, splits.len() as u32);
                        splits.push((0, 0));
                    }
                    last = (*owner, splits[*owner as usize].1);
                }
                *owner = last.1;
            }
        }
        meter.tick(work)?;
        meter.memory(size_of_val(&splits[..]))?;
    }
    let mut numbers = vec![OUTSIDE; splits.len()];
    let mut count = 0;
    for owner in owners.iter_mut().filter(|owner| **owner != OUTSIDE) {
        if numbers[*owner as usize] == OUTSIDE {
            numbers[*owner as usize] = count;
            count += 1;
        }
        *owner = numbers[*owner as usize];
    }
    Ok((owners, count as usize))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Limits;

    fn set() -> impl Strategy<Value = SymbolSet> {
        prop::collection::vec((120..150u32, 0..3u32), 0..7).prop_map(|ranges| {
            SymbolSet::new(ranges.into_iter().map(|(first, more)| (first, first + more * more)))
        })
    }

    proptest! {
        #![proptest_config(rijk_testing::cases(5000))]

        #[test]
        fn a_union_has_the_ranges_of_both_sets(a in set(), b in set()) {
            prop_assert_eq!(a.union(&b), a.iter().chain(b.iter()).collect::<SymbolSet>());
        }

        #[test]
        fn a_sweep_gives_the_classes_and_labels_of_refinement(sets in prop::collection::vec(set(), 0..8), symbols in set(), is_unicode: bool) {
            let mut pool = LabelPool::default();
            sets.iter().for_each(|set| _ = pool.set(set));
            let alphabet = if is_unicode { Alphabet::unicode() } else { Alphabet::of_characters(symbols) };
            let limits = Limits::default();
            let swept = sweep::partition(&alphabet, pool.entries.iter().map(Entry::ranges));
            prop_assert_eq!(format!("{swept:?}"), format!("{:?}", pool.refined(alphabet, &limits.meter("the test")).ok()));
        }
    }
}
