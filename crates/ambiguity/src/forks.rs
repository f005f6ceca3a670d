//! Two paths that part and meet again on one word, found in the product of the automaton with itself.

use rijk_automata::Result;
use rijk_parse::terms::TermId;
use rustc_hash::FxHashMap;

use crate::components::components;
use crate::letters::Letter;
use crate::paths::{Edge, Paths};
use crate::search::{Budget, shortest_route};
use crate::witness::Cause;

/// A pair of states is a key of a table, with the edges that lead to it, and an item of a list. Both grow by doubling.
const BYTES_PER_PARTING: usize =
    2 * (2 * size_of::<(usize, usize)>() + size_of::<(usize, [Edge; 2], Letter)>());

/// Two paths on `word`, which leave `from` by different edges and meet in `to`.
struct Fork {
    from: usize,
    edges: [Edge; 2],
    word: Vec<Letter>,
    to: usize,
}

/// A state with two different loops on one word. Takes O(m²).
pub(crate) fn two_loops(paths: &Paths, budget: &Budget) -> Result<Option<Cause>> {
    let component = components(&paths.successors(|target| !paths.states[target].position.commits));
    let is_in_a_loop = |from: usize, edge: &Edge| {
        component[from] == component[edge.target] && !paths.states[edge.target].position.commits
    };
    let Some(fork) = find(paths, is_in_a_loop, budget)? else { return Ok(None) };
    let back = paths.word_between(fork.to, fork.from, budget)?;
    Ok(Some(Cause { state: fork.from, parts: fork.parts(paths), word: [fork.word, back].concat() }))
}

/// Two paths to a match of one word, in a trim automaton. Takes O(m²).
pub(crate) fn two_matches(paths: &Paths, budget: &Budget) -> Result<Option<Cause>> {
    let Some(fork) = find(paths, |_, edge| !paths.states[edge.target].position.is_margin, budget)? else {
        return Ok(None);
    };
    let rest = paths.word_between(fork.to, paths.end(), budget)?;
    Ok(Some(Cause { state: fork.from, parts: fork.parts(paths), word: [fork.word, rest].concat() }))
}

fn find(paths: &Paths, is_allowed: impl Fn(usize, &Edge) -> bool, budget: &Budget) -> Result<Option<Fork>> {
    let edges = |state: usize| -> Vec<Edge> {
        paths.edges[state].iter().copied().filter(|edge| is_allowed(state, edge)).collect()
    };
    let edges: Vec<Vec<Edge>> = (0..paths.states.len()).map(edges).collect();
    // The order of two paths makes no difference, so a pair has the lesser state first.
    let pair = |a: &Edge, b: &Edge| (a.target.min(b.target), a.target.max(b.target));
    let mut partings = FxHashMap::default();
    let mut sources = Vec::new();
    for (from, row) in edges.iter().enumerate() {
        for (index, a) in row.iter().enumerate() {
            budget.spend(row.len() - index)?;
            for b in &row[index + usize::from(!a.is_double)..] {
                let Some(letter) = paths.letters.common([a.label, b.label]) else { continue };
                if a.target == b.target {
                    return Ok(Some(Fork { from, edges: [*a, *b], word: vec![letter], to: a.target }));
                }
                partings.entry(pair(a, b)).or_insert_with(|| {
                    sources.push(pair(a, b));
                    (from, [*a, *b], letter)
                });
            }
            budget.meter.memory(BYTES_PER_PARTING * sources.len())?;
        }
    }
    let expand = |&(p, q): &(usize, usize), next: &mut Vec<_>| {
        for a in &edges[p] {
            next.extend(
                edges[q].iter().filter_map(|b| Some((paths.letters.common([a.label, b.label])?, pair(a, b)))),
            );
        }
        budget.spend(edges[p].len() * edges[q].len())
    };
    Ok(shortest_route(sources, |(p, q)| p == q, expand, budget)?.map(|route| {
        let (from, edges, letter) = partings[&route.source];
        Fork { from, edges, word: [vec![letter], route.word].concat(), to: route.goal.0 }
    }))
}

impl Fork {
    /// The two atoms that read the same symbol, or else the operators that lead to the same atom.
    fn parts(&self, paths: &Paths) -> [TermId; 2] {
        let atoms = self.edges.map(|edge| paths.states[edge.target].position.part);
        if atoms[0] != atoms[1] { atoms } else { self.edges.map(|edge| edge.cause) }
    }
}
