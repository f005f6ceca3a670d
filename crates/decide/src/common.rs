//! A shortest word that two λ-free automata share, for the many small pairs of a list of rules.
//! It has no start-up cost for a pair, unlike the general search.

use rijk_automata::layout::{ClassId, Classes, Graph, LabelId, Meter, Rows};
use rijk_automata::{Result, StateId, Word};
use rustc_hash::FxHashSet;

use crate::letters::{Letters, NodeId, Trail};

/// About what a pair of states takes in the queue, in the trail and among those seen, which may all be growing.
const PAIR_BYTES: usize = 48;

/// A pair that waits to be queued, with the place of the class that leads to it.
const CHOICE_BYTES: usize = size_of::<(usize, StateId, StateId)>();

/// The tables for any number of automata that share their classes.
#[derive(Debug)]
pub(crate) struct CommonWords {
    letters: Letters,
    /// The classes, the most readable first.
    by_rank: Vec<ClassId>,
    /// Each label as a bit set over `by_rank`.
    masks: Rows<u64>,
}

impl CommonWords {
    /// Takes O(labels × classes).
    pub fn new(classes: &Classes, meter: &Meter) -> Result<CommonWords> {
        let letters = Letters::of(classes);
        let words = classes.count().div_ceil(64);
        meter.memory(size_of::<u64>() * words * classes.label_count())?;
        let mut by_rank: Vec<ClassId> = classes.ids().collect();
        by_rank.sort_by_key(|&class| letters.rank(class));
        let mut positions = vec![0; by_rank.len()];
        by_rank.iter().enumerate().for_each(|(position, &class)| positions[class] = position);
        let masks = classes.label_masks(|class| positions[class]);
        Ok(CommonWords { letters, by_rank, masks })
    }

    /// The symbol that stands for each class.
    pub fn letters(&self) -> &Letters {
        &self.letters
    }

    /// Takes O(m₁m₂).
    pub fn shortest(&self, a: &Graph, b: &Graph, meter: &Meter) -> Result<Option<Word>> {
        let mut pairs = Vec::new();
        let mut trail = Trail::default();
        let mut seen = FxHashSet::default();
        meter.memory(
            a.starts().len().saturating_mul(b.starts().len()).saturating_mul(PAIR_BYTES + CHOICE_BYTES),
        )?;
        let mut choices: Vec<(usize, StateId, StateId)> =
            a.starts().iter().flat_map(|&p| b.starts().iter().map(move |&q| (0, p, q))).collect();
        for parent in std::iter::once(None).chain((0..).map(Some)) {
            if let Some(parent) = parent {
                let Some(&(p, q)): Option<&(StateId, StateId)> = pairs.get(parent) else { break };
                for first in a.moves(p) {
                    meter.tick(1 + b.moves(q).len())?;
                    meter.memory(PAIR_BYTES * pairs.len() + CHOICE_BYTES * choices.len())?;
                    let shared = |label| self.first_shared(first.label, label);
                    choices.extend(
                        b.moves(q).iter().filter_map(|m| Some((shared(m.label)?, first.target, m.target))),
                    );
                }
                choices.sort_unstable();
            }
            for (position, p, q) in choices.drain(..).filter(|&(_, p, q)| seen.insert((p, q))) {
                pairs.push((p, q));
                trail.push(parent.map(|parent| (NodeId::new(parent), self.by_rank[position])));
                if a.is_final(p) && b.is_final(q) {
                    return Ok(Some(trail.last_word(&self.letters)));
                }
            }
            meter.states(pairs.len())?;
        }
        Ok(None)
    }

    #[inline]
    fn first_shared(&self, a: LabelId, b: LabelId) -> Option<usize> {
        if a != b && a.max(b).index() < self.by_rank.len() {
            return None;
        }
        let shared = self.masks[a.index()].iter().zip(&self.masks[b.index()]).map(|(a, b)| a & b);
        shared
            .enumerate()
            .find(|&(_, bits)| bits != 0)
            .map(|(word, bits)| 64 * word + bits.trailing_zeros() as usize)
    }
}
