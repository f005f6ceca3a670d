//! Two paths that part and meet again on one word, found in the product of the automaton with itself.

use rijk_automata::Result;
use rijk_automata::layout::Rows;
use rustc_hash::FxHashMap;

use crate::components::components;
use crate::letters::Letter;
use crate::paths::Paths;
use crate::search::{Budget, shortest_route};
use crate::ways::{Edge, Ways};

/// A pair of states is a key of a table, with the edges that lead to it, and an item of a list. Both grow by doubling.
const BYTES_PER_PARTING: usize =
    2 * (2 * size_of::<(usize, usize)>() + size_of::<(usize, [Edge; 2], Letter)>());

/// A state with more edges has too many pairs of them, as at the start of a long list of words.
const MOST_EDGES_UNMERGED: usize = 256;

/// Two paths on `word`, which leave `from` by different edges and meet in `to`.
pub(crate) struct Fork {
    pub from: usize,
    pub edges: [Edge; 2],
    pub word: Vec<Letter>,
    to: usize,
}

/// A state with two different loops on one word. Takes O(m²).
pub(crate) fn two_loops(ways: &Ways, budget: &Budget) -> Result<Option<Fork>> {
    let component = components(&ways.successors(|target| !ways.spots[target].commits));
    let is_in_a_loop = |from: usize, edge: &Edge| {
        component[from] == component[edge.target] && !ways.spots[edge.target].commits
    };
    find(ways, is_in_a_loop, budget)?.map(|fork| fork.leading_to(fork.from, ways, budget)).transpose()
}

/// Two paths to a match of one word, in a trim automaton. Takes O(m²).
pub(crate) fn two_matches(paths: &Paths, budget: &Budget) -> Result<Option<Fork>> {
    let fork = find(&paths.ways, |_, edge| !paths.states[edge.target].position.is_margin, budget)?;
    fork.map(|fork| fork.leading_to(paths.end(), &paths.ways, budget)).transpose()
}

fn find(ways: &Ways, is_allowed: impl Fn(usize, &Edge) -> bool, budget: &Budget) -> Result<Option<Fork>> {
    let mut edges = Rows::with_capacity(ways.spots.len(), ways.edges.item_count());
    for (state, row) in ways.edges.iter().enumerate() {
        edges.push_row(row.iter().copied().filter(|edge| is_allowed(state, edge)));
    }
    if edges.iter().any(|row| row.len() > MOST_EDGES_UNMERGED) {
        budget.spend(8 * ways.edges.item_count())?;
        edges = share_prefixes(&edges, ways);
    }
    // The order of two paths makes no difference, so a pair has the lesser state first.
    let pair = |a: &Edge, b: &Edge| (a.target.min(b.target), a.target.max(b.target));
    let mut partings = FxHashMap::default();
    let mut sources = Vec::new();
    for (from, row) in edges.iter().enumerate() {
        for (index, a) in row.iter().enumerate() {
            budget.spend(row.len() - index)?;
            for b in &row[index + usize::from(!a.is_double)..] {
                let Some(letter) = ways.common([a, b]) else { continue };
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
            next.extend(edges[q].iter().filter_map(|b| Some((ways.common([a, b])?, pair(a, b)))));
        }
        budget.spend(edges[p].len() * edges[q].len())
    };
    Ok(shortest_route(sources, |(p, q)| p == q, expand, budget)?.map(|route| {
        let (from, edges, letter) = partings[&route.source];
        Fork { from, edges, word: [vec![letter], route.word].concat(), to: route.goal.0 }
    }))
}

/// Merges states that are entered by the same edges, which turns a list of words into a trie. The same paths lead to
/// them, so the first takes the edges out of all, and the paths to any other state stay as many.
fn share_prefixes(edges: &Rows<Edge>, ways: &Ways) -> Rows<Edge> {
    let all = edges.iter().enumerate().flat_map(|(from, row)| row.iter().map(move |&edge| (from, edge)));
    let entries = Rows::group(
        edges.len(),
        all.clone().map(|(from, edge)| (edge.target, (from, edge.label, edge.is_double))),
    );
    let mut firsts: Vec<usize> = (0..edges.len()).collect();
    let mut known = FxHashMap::with_capacity_and_hasher(edges.len(), Default::default());
    let mut key = Vec::new();
    for state in (0..edges.len()).filter(|&state| state != Ways::START) {
        key.clear();
        key.extend(entries[state].iter().map(|&(from, label, is_double)| (firsts[from], label, is_double)));
        key.sort_unstable();
        // Most states have one entry, and then the box allocates nothing.
        let Some((&least, others)) = key.split_first() else { continue };
        firsts[state] =
            *known.entry((ways.spots[state].place, least, Box::<[_]>::from(others))).or_insert(state);
    }
    let kept = all.filter(|(_, edge)| firsts[edge.target] == edge.target);
    Rows::group(edges.len(), kept.map(|(from, edge)| (firsts[from], edge)))
}

impl Fork {
    /// The same paths, which go on together to another state.
    fn leading_to(&self, to: usize, ways: &Ways, budget: &Budget) -> Result<Fork> {
        let rest = ways.word_between(self.to, to, budget)?;
        Ok(Fork { word: [&self.word[..], &rest].concat(), to, ..*self })
    }
}
