//! The sets first, last and follow.

use std::sync::Arc;

use rijk_automata::layout::{Classes, LabelId, Meter, Move, Rows};
use rijk_automata::{Alphabet, Limits, Result, StateId};
use rijk_parse::Regex;

use crate::lists::List;
use crate::walk::Walk;

/// A pair of positions is held here, and again as a move of an automaton.
const PAIR_BYTES: usize = size_of::<(StateId, Move)>();

/// The positions of an expression, numbered from 1. Position 0 stands before the word.
///
/// Position p is the state with that index in [Glushkov's automaton](crate::glushkov).
#[derive(Clone, Debug)]
pub struct Positions {
    pub(crate) classes: Arc<Classes>,
    /// What each position reads. That of position 0 is none.
    pub(crate) labels: Vec<Option<LabelId>>,
    /// The follow sets, each sorted. Neighbours often have the same one, as in `(a|b|c)*`, and then share its row.
    pub(crate) follows: Rows<StateId>,
    pub(crate) row_of: Vec<u32>,
    /// The sizes of the follow sets of all positions, added up.
    pub(crate) pairs: usize,
    pub(crate) is_last: Vec<bool>,
}

impl Positions {
    /// Takes time linear in the expression with its counts written out, and O(m log n) for the m pairs of follow.
    pub fn of(regex: &Regex, limits: &Limits) -> Result<Positions> {
        Positions::for_stage(regex, "numbering the positions", limits)
    }

    /// The number of positions, without position 0.
    pub fn count(&self) -> usize {
        self.labels.len() - 1
    }

    /// What a position reads.
    pub fn symbols(&self, position: StateId) -> Alphabet {
        let codes = self.labels[position].map(|label| self.classes.label_set(label));
        self.classes.alphabet().with_codes(codes.unwrap_or_default())
    }

    /// The positions that can come next, in order. Those of position 0 are the first set.
    pub fn follow(&self, position: StateId) -> &[StateId] {
        &self.follows[self.row_of[position] as usize]
    }

    /// Whether a word can end at a position. At position 0, that is the empty word.
    pub fn is_last(&self, position: StateId) -> bool {
        self.is_last[position]
    }

    pub(crate) fn for_stage(regex: &Regex, stage: &'static str, limits: &Limits) -> Result<Positions> {
        regex.refuse_extended(stage)?;
        regex.refuse_assertions(stage)?;
        let meter = &limits.meter(stage);
        let mut walk = Walk::new(regex, meter)?;
        let whole = walk.run(regex.root(), meter)?;
        walk.bundle(List::of(StateId::new(0)), whole.first);

        let (classes, labels) = walk.pool.partition(regex.alphabet().clone(), meter)?;
        let labels: Vec<_> = [None].into_iter().chain(walk.sets.iter().map(|&set| labels[set])).collect();
        let mut is_last = vec![false; labels.len()];
        is_last[0] = whole.is_nullable;
        walk.lasts.members(whole.last).for_each(|position| is_last[position] = true);
        let sizes = walk.bundles.iter().map(|[last, first]| last.len().saturating_mul(first.len()));
        let pairs = sizes.fold(0, usize::saturating_add);
        meter.memory(pairs.saturating_add(labels.len()).saturating_mul(PAIR_BYTES))?;
        let (follows, row_of) = follow_sets(&walk, labels.len(), meter)?;
        Ok(Positions { classes: Arc::new(classes), labels, follows, row_of, pairs, is_last })
    }
}

/// The rows, and that of each position.
fn follow_sets(walk: &Walk, count: usize, meter: &Meter) -> Result<(Rows<StateId>, Vec<u32>)> {
    let mut sources = Vec::with_capacity(walk.bundles.iter().map(|[last, _]| last.len()).sum());
    for &[last, first] in &walk.bundles {
        sources.extend(walk.lasts.members(last).map(|from| (from.index(), first)));
    }
    let lists = Rows::group(count, sources.iter().copied());
    let mut follows = Rows::with_capacity(count, 2 * count);
    let mut row_of = Vec::with_capacity(count);
    for position in 0..count {
        if position == 0 || lists[position] != lists[position - 1] {
            lists[position]
                .iter()
                .flat_map(|&list| walk.firsts.members(list))
                .for_each(|next| follows.push(next));
            follows.end_row();
            let places = follows.places(follows.len() - 1);
            meter.tick(places.len())?;
            follows.items_mut()[places].sort_unstable();
        }
        row_of.push(follows.len() as u32 - 1);
    }
    Ok((follows, row_of))
}
