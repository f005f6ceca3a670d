//! The degree of a polynomial ambiguity.
//!
//! Two loops are *linked* if the first has a state p and the second a state q such that one word leads
//! from p to p, from p to q and from q to q. A path may then change over in any of n copies of that
//! word, so a chain of d links gives about nᵈ paths.

use rijk_automata::Result;
use rijk_automata::layout::Rows;

use crate::components::components;
use crate::letters::Letter;
use crate::search::{Budget, shortest_route};
use crate::ways::{Edge, Ways, flood};

/// Finding the components of a product takes this many times its own memory, with its reverse and the stacks.
const COPIES_OF_PRODUCT: usize = 8;

/// A word that loops at `from`, leads from there to `to`, and loops at `to`.
#[derive(Clone)]
pub(crate) struct Link {
    pub from: usize,
    pub to: usize,
    pub word: Vec<Letter>,
}

struct Loops<'a> {
    ways: &'a Ways,
    component: Vec<usize>,
    /// The states of each component, in order of their places.
    members: Rows<usize>,
}

/// The most links that one path passes, in their order. The automaton must not be exponential. Takes O(m³).
pub(crate) fn longest_chain(ways: &Ways, budget: &Budget) -> Result<Vec<Link>> {
    let component = components(&ways.successors(|_| true));
    let count = component.iter().max().map_or(0, |last| last + 1);
    let mut by_place: Vec<usize> = (0..ways.spots.len()).collect();
    by_place.sort_by_key(|&state| ways.spots[state].place);
    let members = Rows::group(count, by_place.iter().map(|&state| (component[state], state)));
    let loops = Loops { ways, component, members };
    let predecessors = ways.predecessors();
    // Each is an earlier one and a link. The first is empty.
    let mut chains: Vec<Vec<Link>> = vec![Vec::new()];
    // By component, a longest chain on the way to it.
    let mut chain_of = vec![0; count];
    let mut cyclic: Vec<usize> = Vec::new();
    for (later, states) in loops.members.iter().enumerate() {
        let before = states.iter().flat_map(|&state| &predecessors[state]);
        let inherited = before.map(|&state| chain_of[loops.component[state]]);
        chain_of[later] = inherited.max_by_key(|&chain| chains[chain].len()).unwrap_or(0);
        if states.iter().all(|&state| loops.inner_edges(state).next().is_none()) {
            continue;
        }
        budget.spend(predecessors.item_count())?;
        let leads_here = flood(ways.spots.len(), &predecessors, [states[0]]);
        for &earlier in cyclic.iter().rev() {
            // A link from a loop with fewer links before it would make no longer chain.
            if chains[chain_of[earlier]].len() == chains[chain_of[later]].len()
                && leads_here[loops.members[earlier][0]]
                && let Some(link) = loops.link(earlier, later, &leads_here, budget)?
            {
                budget.spend(chains[chain_of[earlier]].len())?;
                chains.push([&chains[chain_of[earlier]][..], &[link]].concat());
                chain_of[later] = chains.len() - 1;
                break;
            }
        }
        cyclic.push(later);
    }
    Ok(chains.into_iter().rev().max_by_key(Vec::len).unwrap_or_default())
}

impl Loops<'_> {
    /// The edges after which an engine may still come back.
    fn open_edges(&self, state: usize) -> impl Iterator<Item = &Edge> {
        self.ways.edges[state].iter().filter(|edge| !self.ways.spots[edge.target].commits)
    }

    fn inner_edges(&self, state: usize) -> impl Iterator<Item = &Edge> {
        self.open_edges(state).filter(move |edge| self.component[edge.target] == self.component[state])
    }

    /// The steps that two paths can take together, each inside its own loop.
    fn joint_edges(&self, p: usize, q: usize) -> impl Iterator<Item = (Letter, &Edge, &Edge)> {
        let pairs = self.inner_edges(p).flat_map(move |a| self.inner_edges(q).map(move |b| (a, b)));
        pairs.filter_map(|(a, b)| Some((self.ways.common([a, b])?, a, b)))
    }

    /// Searches the triples of states for a middle path that starts with the first and joins the third.
    ///
    /// The outer two stay within one component of the product of the two loops. So wherever the middle
    /// one joins, they can go on to where they began, and one search serves all p and q.
    fn link(
        &self,
        earlier: usize,
        later: usize,
        leads_to_later: &[bool],
        budget: &Budget,
    ) -> Result<Option<Link>> {
        let place = |state: usize| self.ways.spots[state].place;
        let thirds = &self.members[later];
        let mut pairs = Vec::new();
        for &p in &self.members[earlier] {
            let alike = &thirds[thirds.partition_point(|&q| place(q) < place(p))..];
            let known = pairs.len();
            pairs.extend(alike.iter().take_while(|&&q| place(q) == place(p)).map(|&q| (p, q)));
            budget.spend(1 + pairs.len() - known)?;
            budget.meter.memory(COPIES_OF_PRODUCT * size_of_val(&pairs[..]))?;
        }
        pairs.sort_unstable();
        let index = |p: usize, q: usize| pairs.partition_point(|&pair| pair < (p, q));
        let mut product = Rows::new();
        for &(p, q) in &pairs {
            budget.spend(8 + self.ways.edges[p].len() * self.ways.edges[q].len())?;
            product.push_row(self.joint_edges(p, q).map(|(_, a, b)| index(a.target, b.target)));
            budget.meter.memory(COPIES_OF_PRODUCT * product.bytes())?;
        }
        let together = components(&product);
        let cycles = |p: usize, q: usize| {
            let own = together[index(p, q)];
            let together = &together;
            self.joint_edges(p, q).filter(move |(_, a, b)| together[index(a.target, b.target)] == own)
        };
        let expand = |&(p, middle, q): &(usize, usize, usize), next: &mut Vec<_>| {
            for (_, a, b) in cycles(p, q) {
                budget.spend(self.ways.edges[middle].len())?;
                for edge in self.open_edges(middle).filter(|edge| leads_to_later[edge.target]) {
                    let letter = self.ways.common([a, edge, b]);
                    next.extend(letter.map(|letter| (letter, (a.target, edge.target, b.target))));
                }
            }
            Ok(())
        };
        let sources = pairs.iter().map(|&(p, q)| (p, p, q));
        let Some(over) = shortest_route(sources, |(_, middle, q)| middle == q, expand, budget)? else {
            return Ok(None);
        };
        let (p, _, q) = over.source;
        let expand = |&(p, q): &(usize, usize), next: &mut Vec<_>| {
            next.extend(cycles(p, q).map(|(letter, a, b)| (letter, (a.target, b.target))));
            Ok(())
        };
        let back = shortest_route([(over.goal.0, over.goal.2)], |&pair| pair == (p, q), expand, budget)?;
        let word = [over.word, back.expect("both pairs are in one component").word].concat();
        Ok(Some(Link { from: p, to: q, word }))
    }
}
