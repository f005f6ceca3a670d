//! Splits an alphabet by a few sets, in one pass over their bounds.
//!
//! Each set has a bit, which flips at each of its bounds. Two intervals are in one class if they have the same bits.
//! Refining by one set after the other takes a pass for each, over the 1,500 bounds of a set such as `\w`.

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
    let mut flips = Flips {
        ascii: [0; 128],
        is_bound: 0,
        others: Vec::with_capacity(6 + 2 * wide().map(<[_]>::len).sum::<usize>()),
    };
    flips.add(alphabet.codes().ranges(), IN_ALPHABET);
    wide().zip(1..).for_each(|(ranges, place)| flips.add(ranges, 1 << place));
    let mut letters = 0u128;
    for code in sets.clone().filter_map(letter) {
        letters |= 1 << code;
        flips.add(&[(code as u32, code as u32)], 0);
    }

    let (bounds, owners, masks) = flips.sweep(letters);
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
struct Flips {
    ascii: [u64; 128],
    is_bound: u128,
    /// In sorted runs, one for each set.
    others: Vec<(u32, u64)>,
}

impl Flips {
    #[inline]
    fn add(&mut self, ranges: &[(u32, u32)], bit: u64) {
        let (low, high) = ranges.split_at(ranges.iter().take_while(|range| range.0 < 128).count());
        for bound in low.iter().flat_map(|&(first, last)| [first, last + 1]) {
            if bound < 128 {
                self.ascii[bound as usize] ^= bit;
                self.is_bound |= 1 << bound;
            } else {
                self.others.push((bound, bit));
            }
        }
        self.others.extend(high.iter().flat_map(|&(first, last)| [(first, bit), (last + 1, bit)]));
    }

    /// The bounds, the class of the interval that each begins, and the bits of each class.
    fn sweep(mut self, letters: u128) -> (Vec<u32>, Vec<u32>, Vec<u64>) {
        self.others.sort_by_key(|&(bound, _)| bound);
        let most = self.is_bound.count_ones() as usize + self.others.len();
        let (mut bounds, mut owners) = (Vec::with_capacity(most), Vec::with_capacity(most));
        let mut masks: Vec<u64> = Vec::with_capacity(32);
        // The classes that are no letter's own, with their bits.
        let mut shared: Vec<(u64, u32)> = Vec::with_capacity(16);
        let mut begin = |bound: u32, mask: u64, is_letter: bool| {
            bounds.push(bound);
            owners.push(match shared.iter().find(|known| known.0 == mask) {
                _ if mask & IN_ALPHABET == 0 => OUTSIDE,
                Some(&(_, class)) if !is_letter => class,
                _ => {
                    shared.extend((!is_letter).then_some((mask, masks.len() as u32)));
                    masks.push(mask);
                    masks.len() as u32 - 1
                }
            });
        };
        let mut mask = 0;
        while self.is_bound != 0 {
            let bound = self.is_bound.trailing_zeros();
            self.is_bound &= self.is_bound - 1;
            mask ^= self.ascii[bound as usize];
            begin(bound, mask, letters >> bound & 1 != 0);
        }
        for (place, &(bound, bit)) in self.others.iter().enumerate() {
            mask ^= bit;
            if self.others.get(place + 1).is_none_or(|next| next.0 != bound) {
                begin(bound, mask, false);
            }
        }
        (bounds, owners, masks)
    }
}
