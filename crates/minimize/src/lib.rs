//! Minimization: from a DFA to the smallest one for its language.
//!
//! States stay together in a block until some word tells them apart. Hopcroft's algorithm finds those words
//! backwards: it takes a block as a *splitter*, and splits every block of which only some states have a move
//! into it. What is still together at the end is one state.
//!
//! ```
//! use rijk_automata::Limits;
//!
//! let limits = Limits::default();
//! let nfa = rijk_thompson::compile(&"ab|cb".parse()?, &limits)?;
//! let dfa = rijk_subset::determinize(&nfa, &limits)?;
//! let minimal = rijk_minimize::minimize(&dfa, &limits)?;
//! assert_eq!([dfa.state_count(), minimal.state_count()], [4, 3]);
//! # Ok::<(), rijk_automata::Error>(())
//! ```
//!
//! A large DFA first gets some of Moore's rounds, which run in parallel with the feature `parallel`.
//! [`hopcroft()`], [`moore()`], [`marked_pairs`] and [`double_reversal`] are each one method alone.

mod duplicates;
mod fallback;
mod hopcroft;
mod pairs;
mod partition;
mod quotient;
mod rivals;
mod rounds;
mod signatures;

use std::borrow::Cow;

use rijk_automata::layout::{FallbackDfa, Graph, Move};
use rijk_automata::{Dfa, Limits, Result};

pub use crate::hopcroft::Split;
use crate::hopcroft::{Edges, WIDEST_BAND};
pub use crate::pairs::MarkedPairs;
use crate::partition::{BlockId, Partition};
use crate::quotient::{is_breadth_first, quotient};
pub use crate::rivals::{double_reversal, hopcroft, marked_pairs, moore, moore_observed};
use crate::signatures::Guess;

const STAGE: &str = "minimization";

/// Fallbacks are kept if the rows would be this many times as long without them.
const LEAST_SAVING: usize = 16;

/// The minimal DFA of the same language, with no dead state, numbered breadth first by symbol. A
/// state keeps the name of the first one that was merged into it. Takes O(m log n).
pub fn minimize(dfa: &Dfa, limits: &Limits) -> Result<Dfa> {
    timed(|limits| run(Cow::Borrowed(dfa), limits), limits)
}

/// As [`minimize`]. A DFA that turns out to be that one already comes back without a copy.
pub fn into_minimal(dfa: Dfa, limits: &Limits) -> Result<Dfa> {
    timed(|limits| run(Cow::Owned(dfa), limits), limits)
}

/// As [`into_minimal`], for states that are numbered breadth first by symbol. If its rows are much shorter for
/// their fallbacks, the result keeps them, and each round of Moore's algorithm takes time for those rows alone.
pub fn minimize_with_fallbacks(dfa: FallbackDfa, limits: &Limits) -> Result<Dfa> {
    let minimize = |limits: &Limits| {
        let moves: usize = dfa.row_lengths().iter().sum();
        // What takes no limits may write the rows out later, and must not fail then.
        Limits::default().max_memory(usize::MAX).check(STAGE, moves.saturating_mul(size_of::<Move>()))?;
        if moves > LEAST_SAVING * (dfa.own().len() + dfa.own().move_count())
            && let Some(minimal) = fallback::minimize(&dfa, 8 * moves as u64, &limits.meter(STAGE))?
        {
            return Ok((Dfa::from_fallbacks(minimal), "moore, on rows with fallbacks"));
        }
        run(Cow::Owned(Dfa::from_graph(dfa.expand(&limits.meter(STAGE))?)), limits)
    };
    timed(minimize, limits)
}

/// As [`minimize`], by Hopcroft's algorithm alone. It shows `observe` each split, from the two blocks of final
/// and other states on. Those are states of [`dfa.trimmed()`](Dfa::trimmed).
pub fn minimize_observed(dfa: &Dfa, limits: &Limits, observe: impl FnMut(Split)) -> Result<Dfa> {
    let trim = dfa.graph_within(limits)?.trim();
    let meter = limits.meter(STAGE);
    let blocks = Edges::<1>::of(&trim, &meter)?.refine(&trim, by_finality(&trim), &meter, observe)?;
    Ok(quotient(&trim, &blocks))
}

/// A minimal DFA, and the way that has led to it.
type Outcome = (Dfa, &'static str);

fn timed(run: impl FnOnce(&Limits) -> Result<Outcome>, limits: &Limits) -> Result<Dfa> {
    Ok(limits.timed_by("minimize", run, |(dfa, way)| (dfa.state_count(), "states", way))?.0)
}

fn run(dfa: Cow<Dfa>, limits: &Limits) -> Result<Outcome> {
    let meter = limits.meter(STAGE);
    let given = dfa.graph_within(limits)?.bytes();
    let largest_result = given;
    meter.memory(given + largest_result + Partition::bytes_for(dfa.state_count()))?;
    let dfa = if dfa.graph().is_known_live() { dfa } else { Cow::Owned(Dfa::from_graph(dfa.graph().trim())) };
    let graph = dfa.graph();
    let refine = |blocks| Edges::<WIDEST_BAND>::of(graph, &meter)?.refine(graph, blocks, &meter, |_| {});
    let guess = signatures::guess(graph, &meter)?;
    let way = match guess {
        Some(Guess::Coarse(_)) => "moore on hashes, then hopcroft",
        Some(_) => "moore on hashes",
        None => "hopcroft",
    };
    let blocks = match guess {
        Some(Guess::AllDistinct) if is_breadth_first(graph) => return Ok((dfa.into_owned(), way)),
        Some(Guess::AllDistinct) => (0..graph.len()).map(BlockId::new).collect(),
        Some(Guess::Stable(blocks)) => blocks,
        Some(Guess::Coarse(blocks)) => refine(blocks)?,
        None => refine(by_finality(graph))?,
    };
    // Blocks are numbered without gaps, so this says that each state has its own.
    let are_distinct = blocks.iter().any(|block| block.index() + 1 == graph.len());
    let is_as_it_is = are_distinct && is_breadth_first(graph);
    Ok((if is_as_it_is { dfa.into_owned() } else { quotient(graph, &blocks) }, way))
}

fn by_finality(graph: &Graph) -> Vec<BlockId> {
    let finals = graph.finals();
    finals.iter().map(|&is_final| BlockId::new(usize::from(is_final != finals[0]))).collect()
}
