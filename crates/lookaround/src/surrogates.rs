//! JavaScript reads UTF-16 code units. This turns such an automaton into one over characters.

use rijk_automata::raw::{Draft, Graph, Meter, SymbolSet};
use rijk_automata::{Alphabet, Result, StateId};
use rustc_hash::FxHashMap;

/// A move on first halves becomes a λ-move to a copy of its target that remembers them. The copies
/// have the same λ-moves, and their moves on second halves read the whole character.
pub(crate) fn join_pairs(graph: &Graph, meter: &Meter) -> Result<Graph> {
    let sets: Vec<SymbolSet> =
        (0..graph.classes.label_count() as u32).map(|label| graph.classes.label_set(label)).collect();
    let within = |first, last| {
        sets.iter().map(|set| set.intersection(&SymbolSet::range(first, last))).collect::<Vec<_>>()
    };
    let (highs, lows) = (within(0xD800, 0xDBFF), within(0xDC00, 0xDFFF));
    let lambdas = graph.all_lambdas().collect();
    let mut draft =
        Draft { lambdas, starts: graph.starts.clone(), finals: graph.finals.clone(), ..Draft::default() };
    let (mut copies, mut pending, mut labels) = (FxHashMap::default(), Vec::new(), FxHashMap::default());
    let mut enter = |from: StateId, high, state: StateId, draft: &mut Draft, pending: &mut Vec<_>| {
        let copy = *copies.entry((high, state)).or_insert_with(|| {
            pending.push((StateId::new(draft.finals.len()), high, state));
            draft.finals.push(false);
            StateId::new(draft.finals.len() - 1)
        });
        draft.lambdas.push((from, copy));
    };
    // The alphabet has no surrogates, so `finish` drops them from these.
    let singles: Vec<u32> = sets.iter().map(|set| draft.labels.set(set)).collect();
    for (from, m) in graph.all_moves() {
        draft.add_move(from, singles[m.label as usize], m.target);
        if !highs[m.label as usize].is_empty() {
            enter(from, &highs[m.label as usize], m.target, &mut draft, &mut pending);
        }
        while let Some((copy, high, state)) = pending.pop() {
            graph
                .lambdas
                .of(state)
                .iter()
                .for_each(|&target| enter(copy, high, target, &mut draft, &mut pending));
            for m in graph.moves.of(state).iter().filter(|m| !lows[m.label as usize].is_empty()) {
                let low = &lows[m.label as usize];
                let label =
                    *labels.entry((high, low)).or_insert_with(|| draft.labels.set(&characters(high, low)));
                draft.add_move(copy, label, m.target);
            }
            meter.tick(16 + graph.moves.of(state).len())?;
            meter.states(draft.finals.len())?;
            meter.memory(64 * draft.finals.len() + 24 * (draft.moves.len() + draft.lambdas.len()))?;
        }
    }
    Ok(draft.finish(Alphabet::unicode(), meter)?.trim())
}

fn characters(highs: &SymbolSet, lows: &SymbolSet) -> SymbolSet {
    let join = |high: u32, low: u32| 0x1_0000 + ((high - 0xD800) << 10) + (low - 0xDC00);
    SymbolSet::new(
        highs.iter().flat_map(|high| lows.ranges().iter().map(move |r| (join(high, r.0), join(high, r.1)))),
    )
}
