//! The degree of a polynomial ambiguity.
//!
//! Two loops are *linked* if the first has a state p and the second a state q such that one word leads
//! from p to p, from p to q and from q to q. A path may then change over in any of n copies of that
//! word, so a chain of d links gives about nᵈ paths.

use rijk_automata::Result;
use rijk_automata::layout::Rows;

use crate::components::components;
use crate::letters::Letter;
use crate::paths::{Edge, Paths, flood};
use crate::search::{Budget, shortest_route};
use crate::witness::Cause;

/// Finding the components of a product takes this many times its own memory, with its reverse and the stacks.
const COPIES_OF_PRODUCT: usize = 8;

struct Loops<'a> {
    paths: &'a Paths,
    component: Vec<usize>,
    /// The states of each component, in order.
    members: Rows<usize>,
}

/// The most links on any path and one of them, in a trim automaton that is not exponential. Takes O(m³).
pub(crate) fn longest_chain(paths: &Paths, budget: &Budget) -> Result<Option<(u32, Cause)>> {
    let component = components(&paths.successors(|_| true));
    let count = component.iter().max().map_or(0, |last| last + 1);
    let members = Rows::group(count, component.iter().copied().zip(0..));
    let loops = Loops { paths, component, members };
    let predecessors = paths.predecessors();
    // The most links on a path to each component, and the components so far that have a cycle.
    let (mut links, mut cyclic) = (vec![0; count], Vec::new());
    let mut best: Option<(u32, Cause)> = None;
    for (later, states) in loops.members.iter().enumerate() {
        let before = states.iter().flat_map(|&state| &predecessors[state]);
        links[later] = before.map(|&state| links[loops.component[state]]).max().unwrap_or(0);
        if states.iter().all(|&state| loops.inner_edges(state).next().is_none()) {
            continue;
        }
        budget.spend(predecessors.item_count())?;
        let leads_here = flood(paths.states.len(), &predecessors, [states[0]]);
        for &earlier in cyclic.iter().rev() {
            // A link from a loop with fewer links before it would make no longer chain.
            if links[earlier] == links[later]
                && leads_here[loops.members[earlier][0]]
                && let Some(cause) = loops.link(earlier, later, &leads_here, budget)?
            {
                links[later] += 1;
                if best.as_ref().is_none_or(|(most, _)| links[later] > *most) {
                    best = Some((links[later], cause));
                }
                break;
            }
        }
        cyclic.push(later);
    }
    Ok(best)
}

impl Loops<'_> {
    /// The edges after which an engine may still come back.
    fn open_edges(&self, state: usize) -> impl Iterator<Item = &Edge> {
        self.paths.edges[state].iter().filter(|edge| !self.paths.states[edge.target].position.commits)
    }

    fn inner_edges(&self, state: usize) -> impl Iterator<Item = &Edge> {
        self.open_edges(state).filter(move |edge| self.component[edge.target] == self.component[state])
    }

    /// The steps that two paths can take together, each inside its own loop.
    fn joint_edges(&self, p: usize, q: usize) -> impl Iterator<Item = (Letter, &Edge, &Edge)> {
        let pairs = self.inner_edges(p).flat_map(move |a| self.inner_edges(q).map(move |b| (a, b)));
        pairs.filter_map(|(a, b)| Some((self.paths.letters.common([a.label, b.label])?, a, b)))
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
    ) -> Result<Option<Cause>> {
        let firsts = &self.members[earlier];
        let thirds = &self.members[later];
        let pairs = || firsts.iter().flat_map(|&p| thirds.iter().map(move |&q| (p, q)));
        let index = |p: usize, q: usize| {
            firsts.partition_point(|&state| state < p) * thirds.len()
                + thirds.partition_point(|&state| state < q)
        };
        let mut product = Rows::new();
        for (p, q) in pairs() {
            budget.spend(8 + self.paths.edges[p].len() * self.paths.edges[q].len())?;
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
                budget.spend(self.paths.edges[middle].len())?;
                for edge in self.open_edges(middle).filter(|edge| leads_to_later[edge.target]) {
                    let letter = self.paths.letters.common([a.label, edge.label, b.label]);
                    next.extend(letter.map(|letter| (letter, (a.target, edge.target, b.target))));
                }
            }
            Ok(())
        };
        let sources = pairs().map(|(p, q)| (p, p, q));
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
        let parts =
            [p, q].map(|state| self.paths.states[state].position).map(|at| at.repeat.unwrap_or(at.part));
        Ok(Some(Cause { state: p, word, parts }))
    }
}
