/// The provisional ids of one round, and how they become final.
#[derive(Default)]
pub(super) struct Numbering {
    /// Chunk i has the ids from `firsts[i]` up to `firsts[i + 1]`. Those below `firsts[0]` are final already.
    firsts: Vec<usize>,
    /// The ids of the candidates that are equal to an earlier one, in order once they are all known.
    duplicates: Vec<usize>,
}

impl Numbering {
    /// Begins a round with `stored` final ids, and so many candidates in each chunk.
    pub fn begin(&mut self, stored: usize, counts: impl Iterator<Item = usize>) {
        self.duplicates.clear();
        self.firsts.clear();
        self.firsts.push(stored);
        for count in counts {
            self.firsts.push(self.end() + count);
        }
    }

    pub fn add_duplicates(&mut self, ids: &[usize]) {
        self.duplicates.extend(ids);
    }

    /// Each chunk's list came sorted, and the stable sort only merges those.
    pub fn sort_duplicates(&mut self) {
        self.duplicates.sort();
    }

    /// One more than the last provisional id.
    pub fn end(&self) -> usize {
        self.firsts[self.firsts.len() - 1]
    }

    pub fn first_of(&self, chunk: usize) -> usize {
        self.firsts[chunk]
    }

    /// The chunk of a candidate and its place there, unless the id is that of a stored subset.
    #[inline]
    pub fn locate(&self, id: usize) -> Option<(usize, usize)> {
        let chunk = self.firsts.partition_point(|&first| first <= id).checked_sub(1)?;
        Some((chunk, id - self.firsts[chunk]))
    }

    pub fn duplicates_of(&self, chunk: usize) -> &[usize] {
        &self.duplicates
            [self.duplicates_before(self.firsts[chunk])..self.duplicates_before(self.firsts[chunk + 1])]
    }

    /// The final id of the first candidate from `provisional` on that is no duplicate.
    #[inline]
    pub fn final_id(&self, provisional: usize) -> usize {
        provisional - self.duplicates_before(provisional)
    }

    #[inline]
    fn duplicates_before(&self, id: usize) -> usize {
        self.duplicates.partition_point(|&duplicate| duplicate < id)
    }
}
