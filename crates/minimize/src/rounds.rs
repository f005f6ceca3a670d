//! Moore's algorithm (1956), exactly as courses run it.
//!
//! After round k, two states are in one block just if no word of up to k symbols tells them apart. Round 0 parts the
//! final states from the others. Each later one keeps two states together if they were, and each symbol leads them into
//! one block. A missing move leads to the dead state, which takes part like any other.

use hashbrown::HashTable;
use rijk_automata::layout::{Graph, LabelId, Meter, Rows, TABLE_GROWTH};
use rijk_automata::{Result, StateId};
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

use crate::partition::BlockId;

/// The dead state is always in this block.
const DEAD: BlockId = BlockId::new(0);

/// The blocks of the last round. `observe` sees those of each round that has more than the one before, with the dead
/// state's as number 0.
pub(crate) fn rounds(
    graph: &Graph,
    meter: &Meter,
    mut observe: impl FnMut(&[BlockId]),
) -> Result<Vec<BlockId>> {
    let each_state = size_of::<[BlockId; 2]>() + TABLE_GROWTH * size_of::<(StateId, BlockId)>();
    meter.memory(2 * graph.bytes() + graph.len() * each_state)?;
    let mut blocks: Vec<BlockId> =
        graph.finals().iter().map(|&is_final| BlockId::new(is_final.into())).collect();
    let mut count = 1 + usize::from(graph.finals().contains(&true));
    let mut next = Vec::with_capacity(graph.len());
    // A state's own block, and where its moves lead apart from the dead state's block.
    let mut signatures: Rows<(LabelId, BlockId)> = Rows::with_capacity(graph.len(), graph.move_count());
    let mut known: HashTable<(StateId, BlockId)> = HashTable::with_capacity(graph.len());
    loop {
        observe(&blocks);
        meter.progress(count, graph.len());
        for state in graph.states() {
            meter.tick(4 + graph.moves(state).len())?;
            let moves = graph.moves(state).iter().map(|m| (m.label, blocks[m.target]));
            signatures.push_row(moves.filter(|&(_, block)| block != DEAD));
            let key = |state| (blocks[state], signatures.of(state));
            if key(state) == (DEAD, &[]) {
                next.push(DEAD);
                continue;
            }
            let new = (state, BlockId::new(known.len() + 1));
            let hash = |&(state, _): &(StateId, BlockId)| FxBuildHasher.hash_one(key(state));
            let entry = known.entry(hash(&new), |&(other, _)| key(other) == key(state), hash);
            next.push(entry.or_insert(new).get().1);
        }
        if known.len() + 1 == count {
            return Ok(blocks);
        }
        count = known.len() + 1;
        std::mem::swap(&mut blocks, &mut next);
        next.clear();
        signatures.clear();
        known.clear();
    }
}
