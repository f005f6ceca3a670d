//! JavaScript reads UTF-16 code units. This turns such an automaton into one over characters.
//!
//! A move on first halves becomes a λ-move to a copy of its target that remembers them. The copies have the
//! same λ-moves, and their moves on second halves read the whole character.

use rijk_automata::layout::{Draft, Graph, Meter, SetId, SymbolSet, TABLE_GROWTH};
use rijk_automata::{LambdaNfa, Result, StateId};
use rustc_hash::FxHashMap;

pub(crate) fn over_characters(graph: Graph, meter: &Meter) -> Result<LambdaNfa> {
    let codes = graph.classes().alphabet().codes();
    Ok(LambdaNfa::from_graph(match () {
        () if codes.contains(0xD800) => join_pairs(&graph, meter)?,
        // Some of the second halves alone stand for bytes.
        () if codes.has_surrogates() => crate::utf8::decode(&graph, meter)?,
        () => graph,
    }))
}

/// A state of the given automaton, and the first halves that were just read.
type Midway<'a> = (StateId, &'a SymbolSet);

struct Copies<'a> {
    draft: Draft,
    ids: FxHashMap<Midway<'a>, StateId>,
    /// The copies that have no edges yet.
    pending: Vec<(StateId, Midway<'a>)>,
}

impl<'a> Copies<'a> {
    fn enter(&mut self, from: StateId, midway: Midway<'a>) {
        let copy = *self.ids.entry(midway).or_insert_with(|| {
            let copy = self.draft.add_states(1);
            self.pending.push((copy, midway));
            copy
        });
        self.draft.add_lambda(from, copy);
    }
}

fn join_pairs(graph: &Graph, meter: &Meter) -> Result<Graph> {
    let sets: Vec<SymbolSet> =
        graph.classes().labels().map(|label| graph.classes().label_set(label)).collect();
    let within = |range: SymbolSet| sets.iter().map(|set| set.intersection(&range)).collect::<Vec<_>>();
    let highs = within(SymbolSet::range(0xD800, 0xDBFF));
    let lows = within(SymbolSet::range(0xDC00, 0xDFFF));

    let mut copies =
        Copies { draft: Draft::with_states_of(graph), ids: FxHashMap::default(), pending: Vec::new() };
    graph.all_lambdas().for_each(|(from, to)| copies.draft.add_lambda(from, to));
    // The alphabet has no surrogates, so `finish` drops them from these.
    let singles: Vec<SetId> = sets.iter().map(|set| copies.draft.sets().set(set)).collect();
    let mut joined = FxHashMap::default();
    for (from, m) in graph.all_moves() {
        copies.draft.add_move(from, singles[m.label], m.target);
        if !highs[m.label].is_empty() {
            copies.enter(from, (m.target, &highs[m.label]));
        }
        while let Some((copy, (state, high))) = copies.pending.pop() {
            for &target in graph.lambdas(state) {
                copies.enter(copy, (target, high));
            }
            let draft = &mut copies.draft;
            for m in graph.moves(state).iter().filter(|m| !lows[m.label].is_empty()) {
                let low = &lows[m.label];
                let set =
                    *joined.entry((high, low)).or_insert_with(|| draft.sets().set(&characters(high, low)));
                draft.add_move(copy, set, m.target);
            }
            meter.tick(16 + graph.moves(state).len())?;
            meter.states(draft.state_count())?;
            meter.memory(draft.bytes() + TABLE_GROWTH * size_of::<(Midway, StateId)>() * copies.ids.len())?;
        }
    }
    let units = graph.classes().alphabet();
    let alphabet = units.with_codes(SymbolSet::unicode().union(&units.codes().split_names().1));
    Ok(copies.draft.finish(alphabet, meter)?.trim())
}

fn characters(highs: &SymbolSet, lows: &SymbolSet) -> SymbolSet {
    let join = |high: u32, low: u32| 0x1_0000 + ((high - 0xD800) << 10) + (low - 0xDC00);
    SymbolSet::new(
        highs.iter().flat_map(|high| lows.ranges().iter().map(move |r| (join(high, r.0), join(high, r.1)))),
    )
}
