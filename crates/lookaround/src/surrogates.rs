//! JavaScript reads UTF-16 code units. This turns such an automaton into one over characters.

use rijk_automata::raw::{Draft, Graph, Meter, SymbolSet};
use rijk_automata::{Alphabet, LambdaNfa, Result};
use rustc_hash::FxHashMap;

/// Replaces each path that reads the two halves of a character by one move on that character.
pub(crate) fn join_pairs(graph: Graph, meter: &Meter) -> Result<Graph> {
    let nfa = LambdaNfa::from_graph(graph);
    let graph = nfa.graph();
    let sets: Vec<SymbolSet> =
        (0..graph.classes.label_count() as u32).map(|label| graph.classes.label_set(label)).collect();
    let within = |first, last| {
        sets.iter().map(|set| set.intersection(&SymbolSet::range(first, last))).collect::<Vec<_>>()
    };
    let (highs, lows) = (within(0xD800, 0xDBFF), within(0xDC00, 0xDFFF));
    let lambdas = graph.all_lambdas().collect();
    let mut draft =
        Draft { lambdas, starts: graph.starts.clone(), finals: graph.finals.clone(), ..Draft::default() };
    // The alphabet has no surrogates, so `finish` drops them from these.
    let singles: Vec<u32> = sets.iter().map(|set| draft.labels.set(set)).collect();
    let mut pairs = FxHashMap::default();
    for (from, first) in graph.all_moves() {
        draft.add_move(from, singles[first.label as usize], first.target);
        let high = &highs[first.label as usize];
        let middles = if high.is_empty() { Vec::new() } else { nfa.closure(&[first.target]) };
        meter.tick(1 + 8 * middles.len())?;
        meter.memory(24 * draft.moves.len())?;
        for second in middles.iter().flat_map(|&middle| graph.moves.of(middle)) {
            let low = &lows[second.label as usize];
            if !low.is_empty() {
                let label =
                    *pairs.entry((high, low)).or_insert_with(|| draft.labels.set(&characters(high, low)));
                draft.add_move(from, label, second.target);
            }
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
