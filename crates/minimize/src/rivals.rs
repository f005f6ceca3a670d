//! Each of the textbook's methods by itself. All give the very DFA that [`minimize`](crate::minimize) does.

use std::borrow::Cow;

use rijk_automata::layout::{Graph, Meter};
use rijk_automata::{Dfa, LambdaNfa, Limits, Result, StateId};

use crate::hopcroft::{Edges, WIDEST_BAND};
use crate::pairs::MarkedPairs;
use crate::partition::{BlockId, Partition};
use crate::quotient::quotient;
use crate::rounds::rounds;
use crate::{STAGE, by_finality};

/// Hopcroft's algorithm (1971) alone. Takes O(m log n).
pub fn hopcroft(dfa: &Dfa, limits: &Limits) -> Result<Dfa> {
    by_blocks("hopcroft", dfa, limits, |graph, meter| {
        meter.memory(2 * graph.bytes() + Partition::bytes_for(graph.len()))?;
        Edges::<WIDEST_BAND>::of(graph, meter)?.refine(graph, by_finality(graph), meter, |_| {})
    })
}

/// Moore's algorithm (1956): rounds that each split all blocks at once. Takes O(m) for each of up to n rounds.
pub fn moore(dfa: &Dfa, limits: &Limits) -> Result<Dfa> {
    moore_observed(dfa, limits, |_| {})
}

/// As [`moore`], showing `observe` the block of each state after each round. `dfa` should be trim, as its
/// states are otherwise numbered anew. Block 0 is that of the dead state, to which missing moves lead.
pub fn moore_observed(
    dfa: &Dfa,
    limits: &Limits,
    mut observe: impl FnMut(&mut dyn Iterator<Item = usize>),
) -> Result<Dfa> {
    by_blocks("moore", dfa, limits, |graph, meter| {
        rounds(graph, meter, |blocks| observe(&mut blocks.iter().map(|block| block.index())))
    })
}

/// By the table of [`MarkedPairs`]. Takes O(kn²) time for k classes of symbols, and O(n²) memory.
pub fn marked_pairs(dfa: &Dfa, limits: &Limits) -> Result<Dfa> {
    by_blocks("pairs", dfa, limits, |graph, meter| Ok(MarkedPairs::fill(graph, meter)?.blocks(graph)))
}

/// Brzozowski's method (1962): reverse and determinize, twice. The DFA in the middle can have 2ⁿ states, and each
/// takes O(m).
pub fn double_reversal(dfa: &Dfa, limits: &Limits) -> Result<Dfa> {
    let run = |limits: &Limits| {
        let turned = |graph: &Graph| {
            rijk_subset::determinize(&LambdaNfa::from_graph(graph.reverse()), &limits.unobserved())
        };
        let graph = dfa.graph_within(limits)?;
        let minimal = turned(turned(graph)?.graph())?;
        let Some(names) = graph.names() else { return Ok(minimal) };
        let names = first_met(dfa, minimal.graph()).into_iter().map(|state| names[state].clone()).collect();
        Ok(Dfa::from_graph(LambdaNfa::from(minimal).into_graph().with_names(Some(names))))
    };
    limits.timed_by("minimize", run, |dfa| (dfa.state_count(), "states", "reversal"))
}

/// For each state of the minimal DFA, where its first word leads in `dfa`.
fn first_met(dfa: &Dfa, minimal: &Graph) -> Vec<StateId> {
    let mut met: Vec<StateId> = dfa.start().filter(|_| !minimal.is_empty()).into_iter().collect();
    for (from, m) in minimal.all_moves() {
        if m.target.index() == met.len() {
            met.extend(dfa.next_by_class(met[from], m.class()));
        }
    }
    met
}

/// The quotient of the trimmed DFA by the blocks that a method finds.
fn by_blocks(
    method: &'static str,
    dfa: &Dfa,
    limits: &Limits,
    blocks: impl FnOnce(&Graph, &Meter) -> Result<Vec<BlockId>>,
) -> Result<Dfa> {
    let run = |limits: &Limits| {
        let graph = dfa.graph_within(limits)?;
        let trim = if graph.is_known_live() { Cow::Borrowed(graph) } else { Cow::Owned(graph.trim()) };
        Ok(quotient(&trim, &blocks(&trim, &limits.meter(STAGE))?))
    };
    limits.timed_by("minimize", run, |dfa| (dfa.state_count(), "states", method))
}
