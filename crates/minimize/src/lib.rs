//! Minimization of partial DFAs. Use it through the `rijk` crate.

mod hopcroft;
mod partition;
mod signatures;

use std::borrow::Cow;

use rijk_automata::raw::{Graph, Move, Rows};
use rijk_automata::{Dfa, Limits, Result, StateId};

pub use hopcroft::Split;

use crate::signatures::Guess;

const STAGE: &str = "minimization";

/// The minimal DFA of the same language, numbered breadth first by symbol. It has no dead state.
/// A state keeps the name of the first state that was merged into it. Takes O(m log n).
///
/// A DFA that is given away and turns out to be that one already comes back without a copy.
pub fn minimize(dfa: Cow<Dfa>, limits: &Limits) -> Result<Dfa> {
    let meter = limits.meter(STAGE);
    meter.memory(2 * dfa.graph().bytes() + 24 * dfa.state_count())?;
    let dfa = if dfa.graph().all_live { dfa } else { Cow::Owned(Dfa::from_graph(dfa.graph().trim())) };
    let graph = dfa.graph();
    let blocks = match signatures::guess(graph, &meter)? {
        Some(Guess::AllDistinct) if is_in_order(graph) => return Ok(dfa.into_owned()),
        Some(Guess::AllDistinct) => (0..graph.len() as u32).collect(),
        Some(Guess::Final(blocks)) => blocks,
        Some(Guess::Coarse(blocks)) => hopcroft::refine(graph, blocks, &meter, |_| {})?,
        None => hopcroft::refine(graph, by_finality(graph), &meter, |_| {})?,
    };
    let is_minimal = || blocks.iter().any(|&block| block as usize + 1 == graph.len()) && is_in_order(graph);
    Ok(if is_minimal() { dfa.into_owned() } else { quotient(graph, &blocks) })
}

/// Whether every state is reachable, and they are numbered breadth first.
fn is_in_order(graph: &Graph) -> bool {
    let mut known = 1;
    let mut rows = graph.moves.iter().enumerate();
    let mut follows = |state: usize, row: &[Move]| {
        state < known
            && row.iter().all(|m| {
                known += usize::from(m.target.index() == known);
                m.target.index() < known
            })
    };
    graph.starts == [StateId::new(0)] && rows.all(|(state, row)| follows(state, row)) && known == graph.len()
}

/// As [`minimize`], for a DFA with no dead state, showing `observe` each split from the two
/// blocks of final and other states on.
pub fn minimize_observed(dfa: &Dfa, limits: &Limits, observe: impl FnMut(Split)) -> Result<Dfa> {
    let blocks = hopcroft::refine(dfa.graph(), by_finality(dfa.graph()), &limits.meter(STAGE), observe)?;
    Ok(quotient(dfa.graph(), &blocks))
}

fn by_finality(graph: &Graph) -> Vec<u32> {
    graph.finals.iter().map(|&is_final| u32::from(is_final != graph.finals[0])).collect()
}

/// One state for each reachable block. Blocks are numbered below the number of states.
fn quotient(graph: &Graph, blocks: &[u32]) -> Dfa {
    const UNSEEN: u32 = u32::MAX;
    let mut ids = vec![UNSEEN; graph.len()];
    let mut members = Vec::with_capacity(graph.len());
    members.extend(&graph.starts);
    members.iter().for_each(|&start: &StateId| ids[blocks[start] as usize] = 0);
    let mut moves = Rows::with_capacity(graph.len(), graph.moves.item_count());
    while let Some(&member) = members.get(moves.len()) {
        moves.push_row(graph.moves.of(member).iter().map(|m| {
            let id = &mut ids[blocks[m.target] as usize];
            if *id == UNSEEN {
                *id = members.len() as u32;
                members.push(m.target);
            }
            Move { target: StateId::new(*id as usize), ..*m }
        }));
    }
    let starts = graph.starts.iter().map(|_| StateId::new(0)).collect();
    let finals = members.iter().map(|&member| graph.finals[member]).collect();
    let names =
        graph.names.as_ref().map(|names| members.iter().map(|&member| names[member].clone()).collect());
    Dfa::from_graph(Graph {
        names,
        all_live: true,
        ..Graph::new(graph.classes.clone(), moves, starts, finals)
    })
}
