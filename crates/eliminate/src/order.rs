//! Which state to remove next. The order changes the result's size, never its language.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rijk_automata::layout::Meter;
use rijk_automata::{Result, StateId};
use rijk_parse::terms::{Algebra, TermId};

use crate::edges::Edges;
use crate::machine::{Machine, remove};

/// A rule for choosing the next state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// The one whose removal adds least to the terms (Delgado and Morais).
    Lightest,
    /// The same, but those that every path crosses come last, so the result is cut there.
    CutsLast,
    /// The one with the highest number, cuts last.
    Backwards,
    /// As `CutsLast`, with the weights disturbed by a seed.
    Randomized(u64),
}

/// What removing `k` would add to the total size of the terms, and the size of those that it touches.
pub(crate) fn weight(edges: &Edges, k: StateId, algebra: &impl Algebra) -> (u64, u64) {
    // Weighing a hub anew for each neighbour that goes would take quadratic time.
    const MOST_WEIGHED: usize = 256;
    let total = |terms: &mut dyn Iterator<Item = TermId>| {
        terms
            .take(MOST_WEIGHED)
            .fold((0u64, 0u64), |(count, size), term| (count + 1, size.saturating_add(algebra.size(term))))
    };
    let (ins, in_size) = total(&mut edges.incoming[k].iter().filter(|&&i| i != k).map(|&i| edges.get(i, k)));
    let (outs, out_size) =
        total(&mut edges.outgoing[k].iter().filter(|(j, _)| **j != k).map(|(_, &term)| term));
    let around = edges.outgoing[k].get(&k).map_or(0, |&term| algebra.size(term));
    let copies = [(in_size, outs), (out_size, ins), (around, ins * outs)];
    let added = copies.into_iter().map(|(size, count)| size.saturating_mul(count.saturating_sub(1)));
    (added.fold(0, u64::saturating_add), in_size.saturating_add(out_size))
}

/// Removes `states`, always the one with the least key, while `proceed` allows. Tells if all went.
pub(crate) fn remove_all<A: Algebra, K: Ord + Copy>(
    edges: &mut Edges,
    states: &[StateId],
    (algebra, meter): (&mut A, &Meter),
    key: impl Fn(&Edges, StateId, &A) -> K,
    proceed: impl Fn() -> bool,
) -> Result<bool> {
    let mut keys = vec![None; edges.removed.len()];
    let mut queue = BinaryHeap::new();
    let mut stale = states.to_vec();
    loop {
        for state in stale {
            meter.tick(8)?;
            queue.push(Reverse((*keys[state].insert(key(edges, state, algebra)), state)));
        }
        let current =
            std::iter::from_fn(|| queue.pop()).find(|&Reverse((key, state))| keys[state] == Some(key));
        let Some(Reverse((_, state))) = current else { return Ok(true) };
        keys[state] = None;
        stale = remove(edges, state, algebra, meter)?;
        stale.retain(|&neighbour| keys[neighbour].is_some());
        if !proceed() {
            return Ok(false);
        }
    }
}

impl Machine {
    /// The regex that is left when all states are removed, unless the meter passes `budget` or the
    /// terms at one state outgrow `ceiling` first.
    pub fn solve<A: Algebra>(
        &self,
        order: Order,
        algebra: &mut A,
        (budget, ceiling): (u64, u64),
        meter: &Meter,
    ) -> Result<Option<TermId>> {
        let largest = Cell::new(0);
        let is_cut =
            if order == Order::Lightest { vec![false; self.edges.removed.len()] } else { self.cuts() };
        let key = |edges: &Edges, state: StateId, algebra: &A| {
            let (added, touched) = weight(edges, state, algebra);
            largest.set(largest.get().max(touched));
            let rank = match order {
                Order::Lightest | Order::CutsLast => added,
                Order::Backwards => u64::MAX - state.index() as u64,
                Order::Randomized(seed) => {
                    let noise = ((seed << 32 | state.index() as u64) ^ 0x5851_F42D)
                        .wrapping_mul(0x9E37_79B9_7F4A_7C15);
                    added
                        .saturating_add(4)
                        .saturating_mul(4 + ((noise ^ noise >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93) >> 60))
                }
            };
            // Joining short terms first keeps a long chain at O(n log n).
            (is_cut[state], rank, touched)
        };
        let mut edges = self.edges.clone();
        let states = self.inner_states().collect::<Vec<_>>();
        let finished = remove_all(&mut edges, &states, (algebra, meter), key, || {
            meter.work() <= budget && largest.get() <= ceiling
        })?;
        Ok(finished.then(|| edges.get(self.start, self.end)))
    }
}
