use super::{ClassId, Graph, Meter, Move, Rows};
use crate::{Result, StateId};

/// A DFA in which a row may say "otherwise as that state", as the failure links of Aho and Corasick (1975) do.
///
/// A search for many words over a large alphabet has rows that are nearly all alike. Written out they take
/// states × classes moves, and here about one for each state.
#[derive(Clone, Debug)]
pub struct FallbackDfa {
    /// Only each state's own moves, which are sorted by class.
    own: Graph,
    /// For each state, an earlier one whose move it has on any other class.
    fallbacks: Vec<Option<StateId>>,
}

impl FallbackDfa {
    /// Every state must be reachable and live. Written out, the rows must fit 16 GiB. Takes O(n + m).
    ///
    /// # Panics
    /// Unless `own` is a DFA with its moves sorted by class, and each state comes after its fallback.
    #[track_caller]
    pub fn new(own: Graph, fallbacks: Vec<Option<StateId>>) -> FallbackDfa {
        assert_eq!(own.check_dfa(), Ok(()), "this is no DFA");
        assert_eq!(fallbacks.len(), own.len(), "each state needs an entry among the fallbacks");
        let is_after_its_fallback = |state: StateId| fallbacks[state].is_none_or(|fallback| fallback < state);
        assert!(own.states().all(is_after_its_fallback), "a state must come after its fallback");
        FallbackDfa { own, fallbacks }
    }

    /// The states, with their own moves alone.
    pub fn own(&self) -> &Graph {
        &self.own
    }

    /// The state that has the rest of this one's moves.
    pub fn fallback(&self, state: StateId) -> Option<StateId> {
        self.fallbacks[state]
    }

    /// Where a class leads. Takes logarithmic time for each fallback on the way.
    #[inline]
    pub fn next(&self, state: StateId, class: ClassId) -> Option<StateId> {
        follow(self.own.move_rows(), &self.fallbacks, state, class).0
    }

    /// All moves of a state, sorted by class.
    pub fn row(&self, state: StateId) -> Vec<Move> {
        let chain = std::iter::successors(Some(state), |&state| self.fallbacks[state]);
        let mut row: Vec<Move> = chain.flat_map(|state| self.own.moves(state)).copied().collect();
        // The sort is stable, so the nearest state's move stays.
        row.sort_by_key(|m| m.label);
        row.dedup_by_key(|m| m.label);
        row
    }

    /// The number of moves that each state has in all.
    pub fn row_lengths(&self) -> Vec<usize> {
        let mut lengths: Vec<usize> = Vec::with_capacity(self.own.len());
        for state in self.own.states() {
            let own = self.own.moves(state);
            lengths.push(match self.fallbacks[state] {
                None => own.len(),
                Some(full) if lengths[full] == self.own.classes().count() => lengths[full],
                Some(other) => {
                    lengths[other] + own.iter().filter(|m| self.next(other, m.class()).is_none()).count()
                }
            });
        }
        lengths
    }

    /// The DFA with every row written out. Takes time linear in that.
    pub fn expand(&self, meter: &Meter) -> Result<Graph> {
        let count: usize = self.row_lengths().iter().sum();
        meter.memory(count.saturating_mul(size_of::<Move>()))?;
        let mut moves = Rows::with_capacity(self.own.len(), count);
        let mut row = Vec::new();
        for state in self.own.states() {
            let mut inherited = self.fallbacks[state].map_or(&[][..], |fallback| moves.of(fallback));
            for own in self.own.moves(state) {
                let (before, rest) =
                    inherited.split_at(inherited.partition_point(|m: &Move| m.label < own.label));
                row.extend_from_slice(before);
                row.push(*own);
                inherited =
                    if rest.first().is_some_and(|m| m.label == own.label) { &rest[1..] } else { rest };
            }
            row.extend_from_slice(inherited);
            meter.tick(row.len())?;
            moves.push_row(row.drain(..));
        }
        Ok(self.own.clone().with_moves(moves).all_live(true))
    }

    /// As [`Graph::named`].
    #[must_use]
    pub(crate) fn named(self) -> FallbackDfa {
        FallbackDfa { own: self.own.named(), ..self }
    }
}

/// Where a class leads in such rows, and how many of them were looked at.
#[inline]
pub fn follow(
    own: &Rows<Move>,
    fallbacks: &[Option<StateId>],
    state: StateId,
    class: ClassId,
) -> (Option<StateId>, usize) {
    let mut rows = 0;
    for state in std::iter::successors(Some(state), |&state| fallbacks[state]) {
        rows += 1;
        let row = own.of(state);
        // In a row that has every class, each is at its own place.
        let place = match row.get(class.index()) {
            Some(m) if m.class() == class => Ok(class.index()),
            _ => row.binary_search_by_key(&class, |m| m.class()),
        };
        if let Ok(place) = place {
            return (Some(row[place].target), rows);
        }
    }
    (None, rows)
}
