//! Puts λ-edges back. Without them, `a?b?c?d` has an edge from each state to every later one, and
//! elimination would write each of those out.

use rijk_automata::layout::Meter;
use rijk_automata::{Result, StateId};
use rijk_parse::terms::{Algebra, TermId};
use rustc_hash::FxHashMap;

use crate::edges::Edges;
use crate::machine::Machine;

/// Partners are sought among this many sources of a target, so that two hubs do not take quadratic time.
const MOST_SOURCES: usize = 256;

impl Machine {
    /// The same language with bundles of edges that several states have stored once: bundles of
    /// outgoing edges, or else of incoming ones. Takes O(m log n) for each bundle.
    pub fn share_edges(
        &self,
        outgoing: bool,
        algebra: &mut impl Algebra,
        meter: &Meter,
    ) -> Result<Option<Machine>> {
        let mut edges = if outgoing { self.edges.clone() } else { turned(&self.edges, algebra) };
        let mut changed = false;
        for only_whole_rows in [true, false] {
            for state in edges.states().collect::<Vec<_>>() {
                while let Some(partner) = best_partner(&edges, state, only_whole_rows, meter)? {
                    share(&mut edges, state, partner, algebra);
                    changed = true;
                }
            }
        }
        Ok(changed
            .then(|| Machine { edges: if outgoing { edges } else { turned(&edges, algebra) }, ..*self }))
    }
}

fn turned(edges: &Edges, algebra: &mut impl Algebra) -> Edges {
    let mut turned = Edges::new(edges.removed.len());
    for state in edges.states() {
        edges.outgoing[state].iter().for_each(|(&target, &term)| turned.add(target, term, state, algebra));
    }
    turned
}

/// The state that has the most edges in common with `state`, if that is two or more.
fn best_partner(
    edges: &Edges,
    state: StateId,
    only_whole_rows: bool,
    meter: &Meter,
) -> Result<Option<StateId>> {
    // A partner shares two edges, so it is met without going through the target that has the most sources.
    let row = &edges.outgoing[state];
    let hub = row.iter().max_by_key(|&(&target, _)| edges.incoming[target].len());
    let mut common: FxHashMap<StateId, usize> = FxHashMap::default();
    for (&target, &term) in row.iter().filter(|&edge| Some(edge) != hub) {
        let sources = edges.incoming[target].iter().take(MOST_SOURCES);
        meter.tick(2 * sources.len())?;
        for &other in sources.filter(|&&other| other != state && edges.get(other, target) == term) {
            *common.entry(other).or_default() += 1;
        }
    }
    if let Some((&target, &term)) = hub {
        common.iter_mut().for_each(|(&other, count)| *count += usize::from(edges.get(other, target) == term));
    }
    let fits = |&(other, count): &(StateId, usize)| {
        count >= 2 && (!only_whole_rows || count == edges.outgoing[other].len())
    };
    Ok(common.into_iter().filter(fits).max_by_key(|&(other, count)| (count, other)).map(|(other, _)| other))
}

/// Moves the common edges to one state, which is `partner` itself if it has no others.
fn share(edges: &mut Edges, state: StateId, partner: StateId, algebra: &mut impl Algebra) {
    let row = edges.outgoing[state].iter().map(|(&target, &term)| (target, term));
    let common: Vec<(StateId, TermId)> =
        row.filter(|&(target, term)| edges.get(partner, target) == term).collect();
    let holder = if common.len() == edges.outgoing[partner].len() { partner } else { edges.add_state() };
    for source in [state, partner].into_iter().filter(|&source| source != holder) {
        for (target, _) in &common {
            edges.outgoing[source].remove(target);
            edges.incoming[*target].remove(&source);
        }
        edges.add(source, TermId::LAMBDA, holder, algebra);
    }
    if holder != partner {
        common.into_iter().for_each(|(target, term)| edges.add(holder, term, target, algebra));
    }
}
