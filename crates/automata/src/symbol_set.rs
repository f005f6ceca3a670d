use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock};

/// Symbols are coded as numbers: a character by its code point, and names from here on.
pub const FIRST_NAME: u32 = 0x11_0000;

/// A set of symbol codes, as sorted inclusive ranges that do not touch. Cloning is cheap.
#[derive(Clone, Debug, Default, Eq, PartialOrd, Ord)]
pub struct SymbolSet(Arc<[(u32, u32)]>);

/// Sorts ranges that are not empty, and joins those that touch.
fn normalize(ranges: &mut Vec<(u32, u32)>) {
    // The stable sort merges sorted runs in linear time, and unions are made of those.
    ranges.sort_by_key(|&(first, _)| first);
    ranges.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1 + 1;
        if touches {
            kept.1 = kept.1.max(next.1);
        }
        touches
    });
}

impl SymbolSet {
    /// The union of any ranges.
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> SymbolSet {
        SymbolSet::of_ranges(&mut ranges.into_iter().filter(|(first, last)| first <= last).collect())
    }

    /// The same for ranges that are not empty, which it sorts and joins in place.
    pub fn of_ranges(ranges: &mut Vec<(u32, u32)>) -> SymbolSet {
        normalize(ranges);
        SymbolSet(ranges[..].into())
    }

    /// The codes from `first` to `last`.
    pub fn range(first: u32, last: u32) -> SymbolSet {
        if first <= last { SymbolSet(Arc::new([(first, last)])) } else { SymbolSet::default() }
    }

    /// Every Unicode scalar value.
    pub fn unicode() -> SymbolSet {
        static ALL: LazyLock<SymbolSet> =
            LazyLock::new(|| SymbolSet::new([(0, 0xD7FF), (0xE000, 0x10_FFFF)]));
        ALL.clone()
    }

    /// The halves of UTF-16 pairs, which only JavaScript patterns read.
    pub fn surrogates() -> SymbolSet {
        SymbolSet::range(0xD800, 0xDFFF)
    }

    /// The ranges, in order.
    #[inline]
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// The number of codes.
    pub fn len(&self) -> usize {
        self.0.iter().map(|(first, last)| (last - first) as usize + 1).sum()
    }

    /// Whether there is no code.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The only code, if there is exactly one.
    pub fn single(&self) -> Option<u32> {
        match *self.0 {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// The codes, in order.
    pub fn iter(&self) -> impl Iterator<Item = u32> + '_ {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    /// The least code that is at least `code`.
    pub fn first_from(&self, code: u32) -> Option<u32> {
        self.range_reaching(code).map(|(first, _)| first.max(code))
    }

    /// Whether `code` belongs.
    pub fn contains(&self, code: u32) -> bool {
        self.first_from(code) == Some(code)
    }

    /// Whether some code is half of a UTF-16 pair.
    pub fn has_surrogates(&self) -> bool {
        self.first_from(0xD800).is_some_and(|code| code < 0xE000)
    }

    /// Whether every code belongs to `other`.
    pub fn is_subset(&self, other: &SymbolSet) -> bool {
        self.0
            .iter()
            .all(|&(first, last)| other.range_reaching(first).is_some_and(|r| r.0 <= first && last <= r.1))
    }

    /// The codes of either set.
    pub fn union(&self, other: &SymbolSet) -> SymbolSet {
        let (short, long) = if self.0.len() <= other.0.len() { (self, other) } else { (other, self) };
        if short == long || short.is_empty() {
            return long.clone();
        }
        // What lies past the short set is copied as it is. In `[\w.-]`, that is nearly all.
        let end = short.0[short.0.len() - 1].1;
        let (near, far) = long.0.split_at(long.0.partition_point(|&(first, _)| first <= end + 1));
        let mut ranges = Vec::with_capacity(short.0.len() + long.0.len());
        ranges.extend_from_slice(short.ranges());
        ranges.extend_from_slice(near);
        normalize(&mut ranges);
        ranges.extend_from_slice(far);
        SymbolSet(ranges.into())
    }

    /// The codes of any of the sets.
    pub fn union_all<'a>(sets: impl IntoIterator<Item = &'a SymbolSet>) -> SymbolSet {
        let mut ranges = Vec::new();
        sets.into_iter().for_each(|set| ranges.extend_from_slice(set.ranges()));
        SymbolSet::new(ranges)
    }

    /// The codes of both sets.
    pub fn intersection(&self, other: &SymbolSet) -> SymbolSet {
        self.clip(other.ranges())
    }

    /// The codes that `other` lacks.
    pub fn difference(&self, other: &SymbolSet) -> SymbolSet {
        let mut gaps = Vec::with_capacity(other.0.len() + 1);
        let mut next = 0;
        for &(first, last) in other.ranges() {
            if first > next {
                gaps.push((next, first - 1));
            }
            next = last + 1;
        }
        gaps.push((next, u32::MAX));
        self.clip(&gaps)
    }

    fn clip(&self, mut theirs: &[(u32, u32)]) -> SymbolSet {
        let mut ours = self.ranges();
        let mut common = Vec::with_capacity(self.0.len() + theirs.len());
        while let ([a, our_rest @ ..], [b, their_rest @ ..]) = (ours, theirs) {
            if a.0.max(b.0) <= a.1.min(b.1) {
                common.push((a.0.max(b.0), a.1.min(b.1)));
            }
            if a.1 < b.1 { ours = our_rest } else { theirs = their_rest }
        }
        SymbolSet(common.into())
    }

    /// The characters, and the names.
    pub fn split_names(&self) -> (SymbolSet, SymbolSet) {
        let characters = SymbolSet::range(0, FIRST_NAME - 1);
        (self.intersection(&characters), self.difference(&characters))
    }

    fn range_reaching(&self, code: u32) -> Option<(u32, u32)> {
        self.0.get(self.0.partition_point(|&(_, last)| last < code)).copied()
    }
}

/// Most equal sets are copies of one, and need not be read.
impl PartialEq for SymbolSet {
    #[inline]
    fn eq(&self, other: &SymbolSet) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

/// `\w` has some 800 ranges; its two ends and its length tell it apart well enough.
impl Hash for SymbolSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let (head, tail) = self.0.split_at(self.0.len().min(12));
        (head, tail.len(), tail.last()).hash(state);
    }
}

impl FromIterator<u32> for SymbolSet {
    fn from_iter<I: IntoIterator<Item = u32>>(codes: I) -> SymbolSet {
        SymbolSet::new(codes.into_iter().map(|code| (code, code)))
    }
}
