use std::ops::Index;

use crate::StateId;

/// A list of lists in two flat arrays. Rows past the end read as empty.
#[derive(Clone, Debug)]
pub struct Rows<T> {
    /// Row i is `items[offsets[i]..offsets[i + 1]]`. With no row it may be empty.
    offsets: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Rows<T> {
        Rows { offsets: Vec::new(), items: Vec::new() }
    }
}

impl<T: Copy> Rows<T> {
    /// No rows, and no allocation.
    pub fn new() -> Rows<T> {
        Rows::default()
    }

    /// No rows, with room for some.
    pub fn with_capacity(rows: usize, items: usize) -> Rows<T> {
        Rows { offsets: Vec::with_capacity(rows + 1), items: Vec::with_capacity(items) }
    }

    /// Sorts `(row, item)` pairs into `rows` rows by counting, keeping their order. Takes O(rows + pairs).
    pub fn group(rows: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Rows<T> {
        let Some((_, filler)) = pairs.clone().next() else { return Rows::new() };
        let mut offsets = vec![0u32; rows + 2];
        pairs.clone().for_each(|(row, _)| offsets[row + 2] += 1);
        for row in 2..offsets.len() {
            offsets[row] += offsets[row - 1];
        }
        let mut items = vec![filler; offsets[rows + 1] as usize];
        pairs.for_each(|(row, item)| {
            items[offsets[row + 1] as usize] = item;
            offsets[row + 1] += 1;
        });
        offsets.pop();
        Rows { offsets, items }
    }

    /// The number of finished rows.
    #[inline]
    pub fn len(&self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    /// Whether there is no finished row.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of items in all rows.
    #[inline]
    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    /// The memory in use.
    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(&self.offsets[..]) + size_of_val(&self.items[..])
    }

    /// The row of a state.
    #[inline]
    pub fn of(&self, state: StateId) -> &[T] {
        &self[state.index()]
    }

    /// Where a row is among the [`items`](Self::items).
    #[inline]
    pub fn places(&self, row: usize) -> std::ops::Range<usize> {
        self.offsets[row] as usize..self.offsets[row + 1] as usize
    }

    /// The items of all rows.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The items of all rows, to change in place.
    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// The items of all rows, without the rows.
    pub fn into_items(self) -> Vec<T> {
        self.items
    }

    /// The rows, in order.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = &[T]> + Clone {
        self.iter_from(0)
    }

    /// The rows from `first` on.
    #[inline]
    pub fn iter_from(&self, first: usize) -> impl Iterator<Item = &[T]> + Clone {
        self.offsets
            .get(first..)
            .unwrap_or_default()
            .windows(2)
            .map(|ends| &self.items[ends[0] as usize..ends[1] as usize])
    }

    /// Adds a row of those of `count` items that are marked true, unless there is none, and tells
    /// whether it did. It has no branch on the marks, which are often as good as random.
    #[inline]
    pub fn push_selected(&mut self, items: impl Iterator<Item = (T, bool)>, count: usize) -> bool
    where
        T: Default,
    {
        let start = self.items.len();
        if count <= 2 {
            items.filter(|item| item.1).for_each(|item| self.items.push(item.0));
        } else {
            self.items.resize(start + count, T::default());
            let room = &mut self.items[start..];
            let kept = items.fold(0, |kept, (item, is_kept)| {
                room[kept] = item;
                kept + usize::from(is_kept)
            });
            self.items.truncate(start + kept);
        }
        let has_any = self.items.len() > start;
        if has_any {
            self.end_row();
        }
        has_any
    }

    /// Adds an item to the unfinished row.
    #[inline]
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    /// Finishes a row.
    #[inline]
    pub fn end_row(&mut self) {
        if self.offsets.is_empty() {
            self.offsets.push(0);
        }
        self.offsets.push(self.items.len() as u32);
    }

    /// Adds items to the unfinished row, and finishes it.
    #[inline]
    pub fn push_row(&mut self, items: impl IntoIterator<Item = T>) {
        self.items.extend(items);
        self.end_row();
    }

    /// Adds all rows of `other`.
    pub fn append(&mut self, other: &Rows<T>) {
        self.append_offsets(&other.offsets);
        self.items.extend_from_slice(&other.items);
    }

    /// Adds all rows of `other`, with each item rewritten.
    #[inline]
    pub fn append_mapped<U: Copy>(&mut self, other: &Rows<U>, rewrite: impl Fn(U) -> T) {
        self.append_offsets(&other.offsets);
        self.items.extend(other.items.iter().map(|&item| rewrite(item)));
    }

    #[inline]
    fn append_offsets(&mut self, offsets: &[u32]) {
        if self.offsets.is_empty() {
            self.offsets.push(0);
        }
        let base = self.items.len() as u32;
        self.offsets.extend(offsets.iter().skip(1).map(|offset| base + offset));
    }

    /// Removes all rows, and keeps the memory.
    pub fn clear(&mut self) {
        self.offsets.clear();
        self.items.clear();
    }

    /// Turns each row into a sorted set.
    pub fn sort_and_dedup(&mut self)
    where
        T: Ord,
    {
        let mut sorted = Rows::with_capacity(self.len(), self.item_count());
        let mut buffer = Vec::new();
        for row in self.iter() {
            buffer.extend_from_slice(row);
            buffer.sort_unstable();
            buffer.dedup();
            sorted.push_row(buffer.drain(..));
        }
        *self = sorted;
    }
}

impl<T> Index<usize> for Rows<T> {
    type Output = [T];
    #[inline]
    fn index(&self, row: usize) -> &[T] {
        match self.offsets.get(row..row + 2) {
            Some(ends) => &self.items[ends[0] as usize..ends[1] as usize],
            None => &[],
        }
    }
}
