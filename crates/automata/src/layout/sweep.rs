//! Splits an alphabet by a few sets, in one pass over their bounds.
//!
//! Each set has a bit, which flips at each of its bounds. Two intervals are in one class if they have the same bits.
//! Refining by one set after the other takes a pass for each, over the 1,500 bounds of a set such as `\w`.
//! The bounds of the longest set are not even sorted in: between two bounds of the others, they only alternate between two classes.

use std::sync::OnceLock;

use super::classes::OUTSIDE;
use super::{ClassId, Classes, LabelId, Rows};
use crate::Alphabet;

/// The alphabet has the lowest bit.
const IN_ALPHABET: u64 = 1;

/// As `LabelPool::partition`, unless over 63 of the sets are more than one ASCII character. Those need no bit, as each
/// is a class by itself. Takes O(r log r + rk) at worst, for r ranges and k classes.
pub(super) fn partition<'a>(
    alphabet: &Alphabet,
    sets: impl ExactSizeIterator<Item = &'a [(u32, u32)]> + Clone,
) -> Option<(Classes, Vec<Option<LabelId>>)> {
    let letter = |ranges: &[(u32, u32)]| match *ranges {
        [(first, last)] if first == last && first < 128 => Some(first as usize),
        _ => None,
    };
    let wide = || sets.clone().filter(|ranges| letter(ranges).is_none());
    if wide().count() >= u64::BITS as usize {
        return None;
    }
    let mut flips =
        Flips { ascii: [0; 128], is_bound: 0, others: Vec::with_capacity(32), longest: &[], longest_bit: 0 };
    flips.add(alphabet.codes().ranges(), IN_ALPHABET);
    wide().zip(1..).for_each(|(ranges, place)| flips.add(ranges, 1 << place));
    let mut letters = 0u128;
    for code in sets.clone().filter_map(letter) {
        letters |= 1 << code;
        flips.flip(code as u32, 0);
        flips.flip(code as u32 + 1, 0);
    }

    let Intervals { bounds, owners, masks, .. } = flips.sweep(letters);
    let count = masks.len();
    let mut labels = Rows::with_capacity(count + 8, 4 * count);
    (0..count).for_each(|class| labels.push_row([ClassId::new(class)]));
    let mut bit = IN_ALPHABET;
    let mut label_of_set = Vec::with_capacity(sets.len());
    for ranges in sets.clone() {
        if let Some(code) = letter(ranges) {
            let owner = owners[bounds[..bounds.len().min(128)].partition_point(|&bound| bound < code as u32)];
            label_of_set.push((owner != OUTSIDE).then(|| ClassId::new(owner as usize).into()));
            continue;
        }
        bit <<= 1;
        let inside = (0..count).filter(|&class| masks[class] & bit != 0).map(ClassId::new);
        label_of_set.push(if inside.clone().nth(1).is_some() {
            labels.push_row(inside);
            Some(LabelId::new(labels.len() - 1))
        } else {
            inside.clone().next().map(LabelId::from)
        });
    }
    Some((
        Classes { alphabet: alphabet.clone(), bounds, owners, count, labels, sets: OnceLock::new() },
        label_of_set,
    ))
}

/// The bits that flip at each bound.
struct Flips<'a> {
    ascii: [u64; 128],
    is_bound: u128,
    /// In sorted runs, one for each set.
    others: Vec<(u32, u64)>,
    /// The ranges beyond ASCII of the set that has the most. They are not among the `others`.
    longest: &'a [(u32, u32)],
    longest_bit: u64,
}

impl<'a> Flips<'a> {
    #[inline]
    fn flip(&mut self, bound: u32, bit: u64) {
        if bound < 128 {
            self.ascii[bound as usize] ^= bit;
            self.is_bound |= 1 << bound;
        } else {
            self.others.push((bound, bit));
        }
    }

    #[inline]
    fn add(&mut self, ranges: &'a [(u32, u32)], mut bit: u64) {
        let (low, mut high) = ranges.split_at(ranges.iter().take_while(|range| range.0 < 128).count());
        for &(first, last) in low {
            self.flip(first, bit);
            self.flip(last + 1, bit);
        }
        if high.len() > self.longest.len() {
            std::mem::swap(&mut high, &mut self.longest);
            std::mem::swap(&mut bit, &mut self.longest_bit);
        }
        self.others.extend(high.iter().flat_map(|&(first, last)| [(first, bit), (last + 1, bit)]));
    }

    fn sweep(mut self, letters: u128) -> Intervals {
        self.others.sort_by_key(|&(bound, _)| bound);
        let mut found = Intervals::with_capacity(
            self.is_bound.count_ones() as usize + self.others.len() + 2 * self.longest.len(),
        );
        let mut mask = 0;
        while self.is_bound != 0 {
            let bound = self.is_bound.trailing_zeros();
            self.is_bound &= self.is_bound - 1;
            mask ^= self.ascii[bound as usize];
            found.begin(bound, mask, letters >> bound & 1 != 0);
        }
        let mut others = &self.others[..];
        let mut longest = self.longest;
        let bit = self.longest_bit;
        loop {
            let next_other = others.first().map_or(u32::MAX, |other| other.0);
            let is_inside = mask & bit != 0;
            // The next bound of the longest set ends its first range if the sweep is inside that, and else begins it.
            let next_own =
                longest.first().map_or(u32::MAX, |&(first, last)| if is_inside { last + 1 } else { first });
            if !is_inside && longest.first().is_some_and(|&(_, last)| last + 1 < next_other) {
                let alone;
                (alone, longest) =
                    longest.split_at(longest.partition_point(|&(_, last)| last + 1 < next_other));
                found.alternate(alone, mask | bit, mask);
                continue;
            }
            let bound = next_own.min(next_other);
            if bound == u32::MAX {
                return found;
            } else if bound == next_own {
                mask ^= bit;
                longest = &longest[usize::from(is_inside)..];
            }
            while let Some((&(_, flipped), rest)) = others.split_first().filter(|(other, _)| other.0 == bound)
            {
                mask ^= flipped;
                others = rest;
            }
            found.begin(bound, mask, false);
        }
    }
}

struct Intervals {
    bounds: Vec<u32>,
    /// The class of the interval that each bound begins.
    owners: Vec<u32>,
    /// The bits of each class.
    masks: Vec<u64>,
    /// The classes that are no letter's own, with their bits.
    shared: Vec<(u64, u32)>,
}

impl Intervals {
    fn with_capacity(most: usize) -> Intervals {
        Intervals {
            bounds: Vec::with_capacity(most),
            owners: Vec::with_capacity(most),
            masks: Vec::with_capacity(32),
            shared: Vec::with_capacity(16),
        }
    }

    #[inline]
    fn class(&mut self, mask: u64, is_letter: bool) -> u32 {
        if mask & IN_ALPHABET == 0 {
            return OUTSIDE;
        }
        let new = self.masks.len() as u32;
        if !is_letter {
            match self.shared.iter().find(|known| known.0 == mask) {
                Some(&(_, class)) => return class,
                None => self.shared.push((mask, new)),
            }
        }
        self.masks.push(mask);
        new
    }

    #[inline]
    fn begin(&mut self, bound: u32, mask: u64, is_letter: bool) {
        let class = self.class(mask, is_letter);
        self.bounds.push(bound);
        self.owners.push(class);
    }

    /// Begins an interval for each range, and one for the gap after it. There must be a range.
    fn alternate(&mut self, ranges: &[(u32, u32)], inside: u64, between: u64) {
        let classes = [self.class(inside, false), self.class(between, false)];
        // Filling pairs in place vectorizes, which extending by a flat map does not.
        let (old, new) = (self.bounds.len(), self.bounds.len() + 2 * ranges.len());
        self.bounds.resize(new, 0);
        self.owners.resize(new, 0);
        for (pair, &(first, last)) in self.bounds[old..].as_chunks_mut().0.iter_mut().zip(ranges) {
            *pair = [first, last + 1];
        }
        self.owners[old..].as_chunks_mut().0.fill(classes);
    }
}
