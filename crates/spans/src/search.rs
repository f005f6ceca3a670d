//! The search for a shortest text on which two engines differ. It is A*, with a context's shortest rest as the estimate.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rijk_automata::Result;
use rijk_automata::layout::{Meter, SymbolSet, TABLE_GROWTH, VEC_GROWTH};

use rijk_priority::{Program, SweepState};
use rustc_hash::FxHashMap;

use crate::contexts::{ContextId, Contexts, Cost, Place};
use crate::pair::{Pair, Rules};
use crate::past::Pasts;

/// A place in a text, once both engines have done all that they do there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct State {
    context: ContextId,
    /// A number from [`Pasts`].
    past: u32,
    pair: Pair,
}

struct Node {
    state: State,
    cost: Cost,
    /// The node before, and the letter from there.
    step: Option<(u32, u32)>,
    is_closed: bool,
}

pub(crate) struct Search<'a> {
    program: &'a Program,
    rules: Rules<'a>,
    contexts: Contexts<'a>,
    pasts: Pasts<'a>,
    frontier: Frontier,
    meter: &'a Meter<'a>,
}

#[derive(Default)]
struct Frontier {
    nodes: Vec<Node>,
    ids: FxHashMap<State, u32>,
    /// By estimate. Of two that tie, the one that knows of a difference goes first, and then the one that is further on.
    queue: BinaryHeap<(Reverse<Cost>, bool, Cost, Reverse<u32>)>,
}

impl<'a> Search<'a> {
    pub fn new(
        program: &'a Program,
        rules: Rules<'a>,
        within: &SymbolSet,
        meter: &'a Meter<'a>,
    ) -> Result<Search<'a>> {
        Ok(Search {
            program,
            rules,
            contexts: Contexts::new(program, within)?,
            pasts: Pasts::new(program),
            frontier: Frontier::default(),
            meter,
        })
    }

    /// The codes of a shortest text with a difference, among those of at most `most` characters.
    ///
    /// There can be very many contexts, and most differences show in a short text. So it searches anew each time that
    /// their number has grown fourfold, which costs a third more than the last search alone.
    pub fn run(mut self, most: usize) -> Result<Option<Vec<u32>>> {
        let mut count = 24;
        loop {
            self.contexts.grow(count, self.meter)?;
            let horizon = self.contexts.horizon().filter(|&horizon| horizon <= most);
            let found = self.shorter_than(horizon.unwrap_or(most.saturating_add(1)))?;
            if found.is_some() || horizon.is_none() {
                return Ok(found);
            }
            count *= 4;
        }
    }

    fn shorter_than(&mut self, bound: usize) -> Result<Option<Vec<u32>>> {
        self.frontier.clear();
        let mut pairs = Vec::new();
        for index in 0..self.contexts.starts.len() {
            let place = self.contexts.starts[index];
            if self.contexts.rest(place.context).length() < bound {
                self.arrive(Pair::Beginning, place, Default::default(), Cost::default(), None, &mut pairs)?;
            }
        }
        let mut edges = Vec::new();
        while let Some((.., Reverse(id))) = self.frontier.queue.pop() {
            let node = &mut self.frontier.nodes[id as usize];
            if std::mem::replace(&mut node.is_closed, true) {
                continue;
            }
            let Node { state, cost, .. } = *node;
            if state.pair == Pair::Different
                && state.context == ContextId::default()
                && self.pasts.confirm(state.past, self.program.edge(), self.meter)?.is_some()
            {
                return Ok(Some(self.text(id)));
            }
            self.meter.states(self.frontier.nodes.len())?;
            self.meter.memory(self.frontier.bytes() + self.contexts.bytes() + self.rules.bytes())?;
            edges.extend(self.contexts.edges(state.context));
            for (index, place) in edges.drain(..) {
                let letter = self.contexts.letters[index as usize];
                let cost = cost.plus(letter.cost);
                self.meter.tick(1)?;
                if cost.plus(self.contexts.rest(place.context)).length() < bound
                    && let Some(states) = self.pasts.confirm(state.past, letter.column, self.meter)?
                {
                    self.arrive(state.pair, place, states, cost, Some((id, index)), &mut pairs)?;
                }
            }
        }
        Ok(None)
    }

    /// Queues all that can become of a pair at a place.
    fn arrive(
        &mut self,
        pair: Pair,
        place: Place,
        states: [SweepState; 2],
        cost: Cost,
        step: Option<(u32, u32)>,
        pairs: &mut Vec<Pair>,
    ) -> Result<()> {
        let live = self.contexts.sweeps[0].live(place.live);
        self.rules.follow(pair, live, self.contexts.is_within_character(place.context), pairs);
        self.meter.tick(16 * (pairs.len() + 1))?;
        let past = self.pasts.number(states, place);
        for pair in pairs.drain(..) {
            let node =
                Node { state: State { context: place.context, past, pair }, cost, step, is_closed: false };
            self.frontier.offer(node, self.contexts.rest(place.context));
        }
        Ok(())
    }

    fn text(&self, last: u32) -> Vec<u32> {
        let step = |id: u32| self.frontier.nodes[id as usize].step;
        let steps = std::iter::successors(step(last), |&(before, _)| step(before));
        let mut codes: Vec<u32> =
            steps.map(|(_, letter)| self.contexts.letters[letter as usize].code).collect();
        codes.reverse();
        codes
    }
}

impl Frontier {
    fn clear(&mut self) {
        self.nodes.clear();
        self.nodes.reserve(64);
        self.ids.clear();
        self.ids.reserve(64);
        self.queue.clear();
    }

    fn bytes(&self) -> usize {
        let each = VEC_GROWTH * (size_of::<Node>() + size_of::<[Cost; 3]>())
            + TABLE_GROWTH * size_of::<(State, u32)>();
        self.nodes.len() * each
    }

    /// Queues a node, unless its state has been reached as cheaply. The estimate is consistent as to length, so a state
    /// that is closed was reached by a shortest text.
    fn offer(&mut self, node: Node, rest: Cost) {
        let Node { state, cost, .. } = node;
        let id = match self.ids.entry(state) {
            Entry::Vacant(entry) => {
                self.nodes.push(node);
                *entry.insert(self.nodes.len() as u32 - 1)
            }
            Entry::Occupied(entry) => {
                let known = &mut self.nodes[*entry.get() as usize];
                if known.is_closed || known.cost <= cost {
                    return;
                }
                *known = node;
                *entry.get()
            }
        };
        self.queue.push((Reverse(cost.plus(rest)), state.pair == Pair::Different, cost, Reverse(id)));
    }
}
