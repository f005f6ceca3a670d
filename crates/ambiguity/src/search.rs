//! Breadth-first search in a graph that is made as it is walked, and the budget that bounds it.

use std::hash::Hash;

use rijk_automata::layout::Meter;
use rijk_automata::{Error, ErrorKind, Limit, Limits, Result};
use rustc_hash::FxHashSet;

use crate::letters::Letter;

/// A meter with a bound on the work.
pub(crate) struct Budget<'a> {
    pub meter: Meter<'a>,
    pub most: u64,
}

impl<'a> Budget<'a> {
    pub fn new(limits: &'a Limits, most: u64) -> Budget<'a> {
        Budget { meter: limits.meter("the search for ambiguity"), most }
    }

    /// Running out counts as too many states, which is what [`Limits::attempt`] catches.
    pub fn spend(&self, work: usize) -> Result<()> {
        self.meter.tick(work)?;
        match self.meter.work() <= self.most {
            true => Ok(()),
            false => Err(Error::new(ErrorKind::Limit(Limit::States), "the search for ambiguity is too long")),
        }
    }
}

/// A path from one of the sources to a goal.
pub(crate) struct Route<N> {
    pub source: N,
    pub word: Vec<Letter>,
    pub goal: N,
}

/// A shortest route. `expand` adds a node's successors to its list, each with the letter that leads there.
pub(crate) fn shortest_route<N: Clone + Eq + Hash>(
    sources: impl IntoIterator<Item = N>,
    is_goal: impl Fn(&N) -> bool,
    mut expand: impl FnMut(&N, &mut Vec<(Letter, N)>) -> Result<()>,
    budget: &Budget,
) -> Result<Option<Route<N>>> {
    // Each node with the index of the one that it was reached from, and the letter between them.
    let mut queue: Vec<(N, Option<(usize, Letter)>)> = Vec::new();
    let mut seen = FxHashSet::default();
    queue.extend(sources.into_iter().filter(|node| seen.insert(node.clone())).map(|node| (node, None)));
    let mut goal = queue.iter().position(|(node, _)| is_goal(node));
    let mut next = 0;
    let mut successors = Vec::new();
    while goal.is_none() && next < queue.len() {
        expand(&queue[next].0, &mut successors)?;
        budget.spend(4 + 4 * successors.len())?;
        for (letter, node) in successors.drain(..) {
            if seen.insert(node.clone()) {
                goal = goal.or(is_goal(&node).then_some(queue.len()));
                queue.push((node, Some((next, letter))));
            }
        }
        budget.meter.states(queue.len())?;
        budget.meter.memory(queue.capacity() * size_of_val(&queue[0]) + seen.capacity() * size_of::<N>())?;
        next += 1;
    }
    let Some(goal) = goal else { return Ok(None) };
    let mut word = Vec::new();
    let mut index = goal;
    while let Some((parent, letter)) = queue[index].1 {
        word.push(letter);
        index = parent;
    }
    word.reverse();
    Ok(Some(Route { source: queue[index].0.clone(), word, goal: queue[goal].0.clone() }))
}
