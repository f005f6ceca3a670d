//! The share of short words that an answer gets right.

use rijk_automata::{Alphabet, Dfa, Limits, Result};
use rustc_hash::FxHashMap;

use crate::table::{Columns, Table};

/// No longer words are counted.
const MOST_LENGTH: usize = 60;

/// The share of the reference's words that the answer accepts, times the share of the other words that it rejects.
///
/// Both shares are means over the lengths that have such words, up to twice the reference's states. One share of all
/// words would flatter the empty answer wherever the language is sparse.
///
/// Takes O(l·n·m·k) for l lengths, DFAs of n and m states, and k classes of symbols.
pub fn agreement(answer: &Dfa, reference: &Dfa, alphabet: &Alphabet, limits: &Limits) -> Result<f64> {
    let meter = limits.meter("counting words");
    let columns = Columns::of([answer, reference], alphabet);
    meter.memory(Table::bytes(answer, &columns) + Table::bytes(reference, &columns))?;
    let [ours, theirs] = [answer, reference].map(|dfa| Table::of(dfa, &columns));
    let chances: Vec<(usize, f64)> = (0..columns.sets.len())
        .filter(|&column| alphabet.contains(&columns.samples[column]))
        .map(|column| (column, columns.sets[column].len() as f64 / alphabet.len() as f64))
        .collect();
    // The chance that a random word of this length leads to each pair of states.
    let mut pairs = FxHashMap::from_iter([((ours.start, theirs.start), 1.0)]);
    // For the words outside the language and those inside, the share that is right at each length.
    let mut shares = [Vec::new(), Vec::new()];
    for _ in 0..=(2 * reference.state_count()).min(MOST_LENGTH) {
        let [mut right, mut all] = [[0.0; 2]; 2];
        let mut next = FxHashMap::default();
        for (&(p, q), &chance) in &pairs {
            let side = usize::from(theirs.is_final[q]);
            all[side] += chance;
            right[side] += if ours.is_final[p] == theirs.is_final[q] { chance } else { 0.0 };
            for &(column, own) in &chances {
                *next.entry((ours.next(p, column), theirs.next(q, column))).or_insert(0.0) += chance * own;
            }
            meter.tick(4 * chances.len())?;
            meter.states(next.len())?;
        }
        for side in 0..2 {
            shares[side].extend((all[side] > 0.0).then(|| right[side] / all[side]));
        }
        pairs = next;
    }
    // A language whose words are all too long has had none of them tried.
    let has_words = theirs.is_final.contains(&true);
    let mean =
        |shares: &[f64]| (!shares.is_empty()).then(|| shares.iter().sum::<f64>() / shares.len() as f64);
    Ok(mean(&shares[0]).unwrap_or(1.0) * mean(&shares[1]).unwrap_or(if has_words { 0.0 } else { 1.0 }))
}
