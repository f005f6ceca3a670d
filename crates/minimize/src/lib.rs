//! Minimization of partial DFAs. Use it through the `rijk` crate.

mod hopcroft;
mod partition;
mod signatures;

use std::borrow::Cow;

use rijk_automata::raw::{Graph, Move, Rows};
use rijk_automata::{Dfa, Limits, Result, StateId};

pub use hopcroft::Split;

const STAGE: &str = "minimization";

/// The minimal DFA of the same language, numbered breadth first by symbol. It has no dead state.
/// A state keeps the name of the first state that was merged into it. Takes O(m log n).
pub fn minimize(dfa: &Dfa, limits: &Limits) -> Result<Dfa> {
    let meter = limits.meter(STAGE);
    meter.memory(2 * dfa.graph().bytes() + 24 * dfa.state_count())?;
    let graph =
        if dfa.graph().all_live { Cow::Borrowed(dfa.graph()) } else { Cow::Owned(dfa.graph().trim()) };
    let blocks = match signatures::guess(&graph, &meter)? {
        Some((blocks, true)) => blocks,
        guess => hopcroft::refine(
            &graph,
            guess.map_or_else(|| by_finality(&graph), |(blocks, _)| blocks),
            &meter,
            |_| {},
        )?,
    };
    Ok(quotient(&graph, &blocks))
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
