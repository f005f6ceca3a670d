//! Union, concatenation and star, directly and without λ-moves.

use rijk_automata::layout::{Graph, Meter, Move, Rows, unique_names};
use rijk_automata::{Alphabet, LambdaNfa, Limits, Nfa, Result, StateId};

/// Rows are sorted into a copy.
const COPIES_WHILE_SORTING: usize = 2;

/// The operands are held over their shared classes, and again side by side.
const COPIES_WHILE_ALIGNING: usize = 2;

/// The words of `a` or `b`: a new start copies the moves of the old starts. Takes O(n + m).
pub fn union(a: &Nfa, b: &Nfa, limits: &Limits) -> Result<Nfa> {
    union_of_all(&[a, b], limits)
}

/// The same for any number of operands, with one new start.
pub(crate) fn union_of_all(operands: &[&Nfa], limits: &Limits) -> Result<Nfa> {
    let meter = limits.meter("the union");
    let all = side_by_side(operands.iter().map(|nfa| &***nfa), &meter)?;
    let accepts_lambda = all.starts().iter().any(|&start| all.is_final(start));
    with_new_start(all, accepts_lambda, &meter).map(Nfa::from_graph)
}

/// A word of each part in turn, with a new state between each two. λ-moves lead into it from the finals before,
/// and on to the starts after. Takes O(n + m), where [`concat()`] can multiply the moves.
pub fn concat_by_lambda(parts: &[&LambdaNfa], limits: &Limits) -> Result<LambdaNfa> {
    let mut all = side_by_side(parts.iter().copied(), &limits.meter("the concatenation"))?;
    let mut lambdas: Vec<(StateId, StateId)> = all.all_lambdas().collect();
    let mut finals = all.finals().to_vec();
    let mut first = 0;
    for pair in parts.windows(2) {
        let joint = StateId::new(all.len());
        all = all.with_state("joint", false);
        finals.push(false);
        let next = first + pair[0].state_count();
        lambdas.extend(
            (first..next)
                .filter(|&state| std::mem::take(&mut finals[state]))
                .map(|state| (StateId::new(state), joint)),
        );
        lambdas.extend(pair[1].starts().iter().map(|start| (joint, StateId::new(next + start.index()))));
        first = next;
    }
    let lambdas = Rows::group(all.len(), lambdas.iter().map(|&(from, to)| (from.index(), to)));
    let starts = parts.first().map_or(Vec::new(), |part| part.starts().to_vec());
    Ok(LambdaNfa::from_graph(all.with_lambdas(lambdas).with_finals(finals).with_starts(starts)))
}

/// A word of `a`, then one of `b`: the finals of `a` copy the moves of `b`'s starts. Takes O(nm).
pub fn concat(a: &Nfa, b: &Nfa, limits: &Limits) -> Result<Nfa> {
    let meter = limits.meter("the concatenation");
    let both = side_by_side([&**a, &**b].into_iter(), &meter)?;
    let (first_starts, second_starts) = both.starts().split_at(a.starts().len());
    let is_first = |state: StateId| state.index() < a.state_count();
    let handovers: Vec<bool> = both.states().map(|state| is_first(state) && both.is_final(state)).collect();
    let moves = copy_moves(&both, second_starts, &handovers, &meter)?;
    let second_has_lambda = second_starts.iter().any(|&start| both.is_final(start));
    let finals =
        both.states().map(|state| both.is_final(state) && (second_has_lambda || !is_first(state))).collect();
    let starts = first_starts.to_vec();
    Ok(Nfa::from_graph(both.with_moves(moves).with_finals(finals).with_starts(starts)))
}

/// Any number of words of `a`. The start is new, since making the old one final would also accept
/// the words that merely lead back to it. Takes O(nm).
pub fn star(a: &Nfa, limits: &Limits) -> Result<Nfa> {
    let graph = a.graph_within(limits)?;
    let meter = limits.meter("the star");
    let moves = copy_moves(graph, graph.starts(), graph.finals(), &meter)?;
    with_new_start(graph.clone().with_moves(moves), true, &meter).map(Nfa::from_graph)
}

fn side_by_side<'a>(operands: impl Iterator<Item = &'a LambdaNfa> + Clone, meter: &Meter) -> Result<Graph> {
    meter.states(operands.clone().map(LambdaNfa::state_count).sum())?;
    let graphs = operands.clone().map(|nfa| nfa.graph_within(meter.limits())).collect::<Result<Vec<_>>>()?;
    meter.memory(COPIES_WHILE_ALIGNING * graphs.iter().map(|graph| graph.bytes()).sum::<usize>())?;
    let graphs = Graph::over(&graphs, Alphabet::union_all(operands.map(LambdaNfa::alphabet)), meter)?;
    let names = graphs.iter().flat_map(|graph| graph.states().map(|state| graph.name(state).into_owned()));
    let names = graphs.iter().any(|graph| graph.names().is_some()).then(|| unique_names(names.collect()));
    Ok(Graph::side_by_side(&graphs.iter().collect::<Vec<_>>()).with_names(names))
}

/// A row for each of `receivers`, with the moves of `donors` added where it is true.
fn copy_moves(graph: &Graph, donors: &[StateId], receivers: &[bool], meter: &Meter) -> Result<Rows<Move>> {
    let donated: Vec<Move> = donors.iter().flat_map(|&donor| graph.moves(donor)).copied().collect();
    let copies = receivers.iter().filter(|&&receives| receives).count();
    meter.memory(
        copies.saturating_mul(COPIES_WHILE_SORTING * size_of_val(&donated[..])).saturating_add(graph.bytes()),
    )?;
    let mut moves = Rows::new();
    for (state, &receives) in receivers.iter().enumerate() {
        moves.push_row(
            graph.move_rows()[state].iter().chain(if receives { &donated[..] } else { &[] }).copied(),
        );
    }
    moves.sort_and_dedup();
    Ok(moves)
}

fn with_new_start(graph: Graph, is_final: bool, meter: &Meter) -> Result<Graph> {
    meter.states(graph.len() + 1)?;
    let receivers: Vec<bool> = (0..=graph.len()).map(|state| state == graph.len()).collect();
    let moves = copy_moves(&graph, graph.starts(), &receivers, meter)?;
    let start = StateId::new(graph.len());
    Ok(graph.with_state("start", is_final).with_moves(moves).with_starts(vec![start]))
}
