//! Moore's algorithm for a DFA with fallbacks, which never writes a row out.
//!
//! The hash of a row is a sum over its classes. So a state's is that of its fallback, with a correction for each
//! move of its own. The rounds end when no block splits, and the result is then checked exactly.

use rijk_automata::layout::{ClassId, FallbackDfa, Graph, Meter, Move, Rows};
use rijk_automata::{Result, StateId};
use rustc_hash::FxHashMap;

/// The rows are held as given, as the targets that their moves replace, and in the quotient.
const COPIES_OF_ROWS: usize = 3;

/// About what a round takes for a state: its hash, its old and its new block, and its slot in a table.
const STATE_BYTES: usize = 64;

/// The minimal DFA, if the states were numbered breadth first by symbol. There is none if the rounds take more than
/// `most_work`, or in the unlikely case that hashes collide.
pub(crate) fn minimize(dfa: &FallbackDfa, most_work: u64, meter: &Meter) -> Result<Option<FallbackDfa>> {
    let own = dfa.own();
    meter.memory(COPIES_OF_ROWS * own.bytes() + STATE_BYTES * own.len())?;
    let replaced: Vec<Option<StateId>> = own
        .all_moves()
        .map(|(state, m)| dfa.fallback(state).and_then(|fallback| dfa.next(fallback, m.class())))
        .collect();
    // A block is named by its first state.
    let mut firsts = group(own, |state| own.is_final(state).into());
    loop {
        meter.tick(8 * own.len() + 2 * own.move_count())?;
        let hashes = row_hashes(dfa, &replaced, &firsts);
        let finer = group(own, |state| hashes[state].wrapping_add(term(None, firsts[state])));
        if finer == firsts {
            break;
        } else if meter.work() > most_work {
            return Ok(None);
        }
        firsts = finer;
    }
    for state in own.states() {
        if !behave_alike(dfa, [state, firsts[state]], &firsts, meter)? {
            return Ok(None);
        }
    }
    Ok(Some(quotient(dfa, &firsts)))
}

/// For each state, the first with the same key.
fn group(graph: &Graph, key: impl Fn(StateId) -> u64) -> Vec<StateId> {
    let mut firsts = FxHashMap::with_capacity_and_hasher(graph.len(), Default::default());
    graph.states().map(|state| *firsts.entry(key(state)).or_insert(state)).collect()
}

/// What a move into a block adds to a hash. With no class, it is what the state's own block adds.
fn term(class: Option<ClassId>, block: StateId) -> u64 {
    let fold = |value: u64| {
        let product = u128::from(value ^ 0x2545_F491_4F6C_DD1D) * 0x9E37_79B9_7F4A_7C15;
        product as u64 ^ (product >> 64) as u64
    };
    fold(fold((class.map_or(0, |class| class.index() + 1) as u64) << 32 | block.index() as u64))
}

/// `replaced` has, for each own move in turn, where the fallback goes instead.
fn row_hashes(dfa: &FallbackDfa, replaced: &[Option<StateId>], firsts: &[StateId]) -> Vec<u64> {
    let mut hashes: Vec<u64> = Vec::with_capacity(firsts.len());
    let mut replaced = replaced.iter();
    for state in dfa.own().states() {
        let mut hash = dfa.fallback(state).map_or(0, |fallback| hashes[fallback]);
        for (m, replaced) in dfa.own().moves(state).iter().zip(replaced.by_ref()) {
            let term = |target: StateId| term(Some(m.class()), firsts[target]);
            hash = hash.wrapping_add(term(m.target)).wrapping_sub(replaced.map_or(0, term));
        }
        hashes.push(hash);
    }
    hashes
}

/// Whether two states agree on accepting, and every class leads them into one block. They can differ only on the
/// own moves of their chains of fallbacks, up to where those meet.
fn behave_alike(dfa: &FallbackDfa, states: [StateId; 2], firsts: &[StateId], meter: &Meter) -> Result<bool> {
    let block = |state, class| dfa.next(state, class).map(|target| firsts[target]);
    let mut chains = states.map(Some);
    while chains[0] != chains[1] {
        chains.sort_unstable();
        let Some(later) = chains[1] else { break };
        let moves = dfa.own().moves(later);
        meter.tick(1 + 8 * moves.len())?;
        if moves.iter().any(|m| block(states[0], m.class()) != block(states[1], m.class())) {
            return Ok(false);
        }
        chains[1] = dfa.fallback(later);
    }
    Ok(dfa.own().is_final(states[0]) == dfa.own().is_final(states[1]))
}

/// A block's first state has its least word, so the order of those is breadth first too.
fn quotient(dfa: &FallbackDfa, firsts: &[StateId]) -> FallbackDfa {
    let own = dfa.own();
    let kept: Vec<StateId> = own.states().filter(|&state| firsts[state] == state).collect();
    let mut numbers = vec![StateId::default(); own.len()];
    kept.iter().enumerate().for_each(|(number, &state)| numbers[state] = StateId::new(number));
    let renumbered = |state: StateId| numbers[firsts[state]];
    let mut moves = Rows::with_capacity(kept.len(), own.move_count());
    for &state in &kept {
        moves.push_row(own.moves(state).iter().map(|m| Move { target: renumbered(m.target), ..*m }));
    }
    let finals = kept.iter().map(|&state| own.is_final(state)).collect();
    let fallbacks = kept.iter().map(|&state| dfa.fallback(state).map(renumbered)).collect();
    FallbackDfa::new(Graph::new(own.classes().clone(), moves, own.starts().to_vec(), finals), fallbacks)
}
