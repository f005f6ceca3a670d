//! The reachable part of the product of two automata.

use rijk_automata::layout::{Graph, LabelSets, Meter, Move, Rows, VEC_GROWTH, unique_names};
use rijk_automata::{Result, StateId};
use rustc_hash::FxHashMap;

/// About what a pair of states takes in the list and in the table, which may be doubling, and for its name.
const PAIR_BYTES: usize = 128;

/// A state of each operand. `None` is the dead state that a missing move leads to.
pub(crate) type Pair = [Option<StateId>; 2];

/// The product of two λ-free graphs with shared classes, and the pair behind each of its states.
/// A pair accepts if `accepts` says so of its parts, and is left out if it never could.
pub(crate) fn product(
    [a, b]: &[Graph; 2],
    accepts: fn(bool, bool) -> bool,
    meter: &Meter,
) -> Result<(Graph, Vec<Pair>)> {
    let is_viable = |pair: &Pair| match pair {
        [None, None] => false,
        [Some(_), None] => accepts(true, false),
        [None, Some(_)] => accepts(false, true),
        _ => true,
    };
    let mut pairs = Vec::new();
    let mut ids = FxHashMap::default();
    let mut visit =
        |firsts: &[StateId], seconds: &[StateId], pairs: &mut Vec<Pair>| -> Result<Vec<StateId>> {
            meter.memory(firsts.len().saturating_mul(seconds.len()).saturating_mul(PAIR_BYTES))?;
            let all = or_dead(firsts).flat_map(|p| or_dead(seconds).map(move |q| [p, q])).filter(is_viable);
            let id = |pair| {
                *ids.entry(pair).or_insert_with(|| {
                    pairs.push(pair);
                    StateId::new(pairs.len() - 1)
                })
            };
            Ok(all.map(id).collect())
        };
    let starts = visit(a.starts(), b.starts(), &mut pairs)?;
    let mut labels = LabelSets::new(a.classes());
    let mut moves = Rows::new();
    let mut row = Vec::new();
    while let Some(&[p, q]) = pairs.get(moves.len()) {
        let rows = [(a, p), (b, q)]
            .map(|(graph, state)| state.map_or(Vec::new(), |state| graph.sorted_moves(state)));
        let mut rest = [&rows[0][..], &rows[1][..]];
        while let Some(class) = rest.iter().filter_map(|row| row.first()).map(|m| m.0).min() {
            let [firsts, seconds] = rest.each_mut().map(|row| {
                let count = row.partition_point(|m| m.0 == class);
                row.split_off(..count).unwrap_or_default().iter().map(|m| m.1).collect::<Vec<_>>()
            });
            row.extend(visit(&firsts, &seconds, &mut pairs)?.into_iter().map(|target| (target, class)));
        }
        meter.tick(8 + 8 * row.len())?;
        labels.merge(&mut row, |label, target| moves.push(Move { label, target }));
        moves.end_row();
        meter.states(pairs.len())?;
        meter.memory(PAIR_BYTES * pairs.len() + VEC_GROWTH * moves.bytes() + labels.bytes())?;
    }
    let is_final = |graph: &Graph, state: Option<StateId>| state.is_some_and(|state| graph.is_final(state));
    let finals = pairs.iter().map(|&[p, q]| accepts(is_final(a, p), is_final(b, q))).collect();
    let name = |graph: &Graph, state: Option<StateId>| {
        state.map_or("∅".into(), |state| graph.name(state).into_owned())
    };
    let names = pairs.iter().map(|&[p, q]| format!("({},{})", name(a, p), name(b, q)));
    let names = (a.names().is_some() || b.names().is_some()).then(|| unique_names(names.collect()));
    Ok((Graph::new(labels.finish(), moves, starts, finals).with_names(names), pairs))
}

fn or_dead(states: &[StateId]) -> impl Iterator<Item = Option<StateId>> + '_ {
    states.iter().copied().map(Some).chain(states.is_empty().then_some(None))
}
