//! The subset constructions of all parts at once, as far as they are needed.
//!
//! A node is one subset of the whole graph, so it tells for every part whether the word so far is in it. That
//! works for any formula, and never meets one word twice, however ambiguous the parts are.

use rijk_automata::layout::{Block, ClassId, Meter, members};
use rijk_automata::{Limits, Result};
use rijk_subset::lazy::{Keep, Stepper, SubsetId, SubsetStore, Successors};

use crate::STAGE;
use crate::formula::Bounds;
use crate::frontier::{Arrival, Frontier, Order};
use crate::lengths::Lengths;
use crate::problem::{Found, Problem, Progress};

/// What is known of one subset.
#[derive(Clone, Copy)]
struct Visit {
    /// The length of the shortest word so far that leads to it.
    depth: u32,
    /// The lengths of the words that may lead on to a goal.
    remaining: Lengths,
}

/// Takes O(m) for each of up to 2ⁿ subsets.
pub(crate) struct Product<'a> {
    problem: &'a Problem<'a>,
    /// The part of each state. Parts are stretches of the graph, in order.
    owners: Vec<u32>,
    meter: Meter<'a>,
    stepper: Stepper<'a>,
    store: SubsetStore,
    visits: Vec<Visit>,
    frontier: Frontier,
    /// The subset of each node. A subset is queued again if a shorter word leads to it.
    subsets: Vec<SubsetId>,
    /// Scratch space: the bounds of each part, and of each gate.
    parts: Vec<Bounds>,
    gates: Vec<Bounds>,
}

impl<'a> Product<'a> {
    /// A search that has not begun. Part i has the states below `ends[i]` that no earlier one has.
    pub fn new(problem: &'a Problem, ends: &[usize], limits: &'a Limits) -> Product<'a> {
        let mut owners = Vec::with_capacity(problem.graph.len());
        for (part, &end) in (0..).zip(ends) {
            owners.resize(end, part);
        }
        Product {
            problem,
            owners,
            meter: limits.meter(STAGE),
            stepper: Stepper::new(&problem.graph, Keep::Important),
            store: SubsetStore::new(problem.graph.len()),
            visits: Vec::new(),
            frontier: Frontier::new(Order::DepthFirst),
            subsets: Vec::new(),
            parts: Vec::new(),
            gates: Vec::new(),
        }
    }

    /// Searches until there is an answer, or `budget` work is done in all.
    pub fn advance(&mut self, budget: u64) -> Result<Progress> {
        if self.store.is_empty() {
            let start = self.stepper.close(self.problem.graph.starts());
            if let found @ Some(_) = self.visit(&start, None)? {
                return Ok(Progress::Done(found));
            }
        }
        let mut successors = Successors::with_room();
        let mut choices = Vec::new();
        while self.meter.work() <= budget {
            let Some(node) = self.frontier.pop(&self.meter) else { return Ok(Progress::Done(None)) };
            let subset = self.subsets[node];
            if self.frontier.depth(node) > self.visits[subset].depth {
                continue;
            }
            successors.clear();
            self.meter.tick(self.stepper.expand(&self.store[subset], &mut successors))?;
            self.meter.states(self.store.len())?;
            self.meter.memory(self.bytes(successors.subsets().len()))?;
            self.choose_classes(&successors, &mut choices);
            for &(_, class, index) in &choices {
                if let found @ Some(_) = self.visit(&successors.subsets()[index], Some((node, class)))? {
                    return Ok(Progress::Done(found));
                }
            }
        }
        Ok(Progress::Paused)
    }

    /// For each successor the most readable class that leads there, with its rank, the most readable first.
    /// The index past the last successor stands for the empty subset.
    fn choose_classes(&self, successors: &Successors, choices: &mut Vec<(u32, ClassId, usize)>) {
        let empty = successors.subsets().len();
        choices.clear();
        choices.resize(empty + 1, (u32::MAX, ClassId::default(), empty));
        let mut steps = successors.steps().items().iter().peekable();
        for class in self.problem.graph.classes().ids() {
            let index =
                steps.next_if(|step| step.class == class).map_or(empty, |step| step.successor.index());
            choices[index] = choices[index].min((self.problem.letters.rank(class), class, index));
        }
        choices.retain(|choice| choice.0 != u32::MAX);
        choices.sort_unstable();
    }

    /// Queues a subset if it may lead to a goal and no shorter word has led to it. Gives its word if that is a witness.
    fn visit(&mut self, subset: &[Block], arrival: Arrival) -> Result<Option<Found>> {
        let depth = self.frontier.depth_of(arrival);
        let id = self.store.insert(subset);
        if id.index() == self.visits.len() {
            self.meter.tick(self.problem.formula.len() + 4 * subset.len())?;
            self.evaluate(subset);
            let goals = self.problem.goals.iter().map(|&goal| self.gates[goal].accepted);
            if let Some(goal) = goals.clone().position(Lengths::has_empty_word) {
                return Ok(Some(Found { word: self.frontier.word(arrival, &self.problem.letters), goal }));
            }
            self.visits.push(Visit { depth: u32::MAX, remaining: goals.fold(Lengths::NONE, Lengths::union) });
        }
        let visit = &mut self.visits[id];
        if depth < visit.depth && !visit.remaining.is_empty() {
            visit.depth = depth;
            self.frontier.push(arrival, visit.remaining.shortest);
            self.subsets.push(id);
        }
        Ok(None)
    }

    fn evaluate(&mut self, subset: &[Block]) {
        let mut states = members(subset).peekable();
        self.parts.clear();
        for part in 0..self.problem.starts.len() as u32 {
            let own = std::iter::from_fn(|| states.next_if(|&state| self.owners[state] == part));
            self.parts.push(self.problem.bounds(own));
        }
        self.problem.formula.evaluate(&self.parts, &mut self.gates);
    }

    fn bytes(&self, more: usize) -> usize {
        self.store.bytes(more)
            + self.frontier.bytes()
            + size_of_val(&self.visits[..])
            + size_of_val(&self.subsets[..])
    }
}
