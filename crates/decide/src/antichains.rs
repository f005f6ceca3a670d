//! Inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin 2006), for each clause of a formula.
//!
//! A clause asks whether the intersection of some parts, the *smaller* side, is within the union of others, the
//! *bigger* side. A word shows that it is not if it leads the first to a final state p, and the second to a set S
//! with no final state. So only the bigger side is determinized, and the search is over pairs (p, S).
//!
//! A pair (p, S) *subsumes* (p, T) if S ⊆ T and it is no deeper: whatever T rejects, S rejects too. Only pairs
//! that no other subsumes are kept, and those form an antichain. For `[ab]*a[ab]{200}`, the set after `abb` is
//! within that after `aab`, so of 2²⁰¹ sets about 200 remain.
//!
//! With a simulation (Abdulla, Chen, Holík, Mayr and Vojnar 2010), "is a member" becomes "is simulated by a
//! member", and p may be any state that simulates the other's. Then `.{0,100}` needs only its youngest counter.

use rijk_automata::layout::{Block, ClassId, Meter, TABLE_GROWTH, VEC_GROWTH, members};
use rijk_automata::{Limits, Result, StateId};
use rijk_simulation::Simulation;
use rijk_subset::lazy::SubsetId;
use rustc_hash::FxHashMap;

use crate::STAGE;
use crate::formula::Clause;
use crate::frontier::{Arrival, Frontier, Order};
use crate::intersection::{Intersection, TupleId};
use crate::lazy_dfa::{EMPTY, LazyDfa};
use crate::letters::NodeId;
use crate::problem::{Found, Problem, Progress};

/// A pair (p, S).
#[derive(Clone, Copy)]
struct Node {
    smaller: TupleId,
    bigger: SubsetId,
    /// The place of the goal that its clause belongs to.
    goal: u32,
    /// Whether a later node subsumes it, so that it need not be expanded.
    is_subsumed: bool,
}

/// A member of an antichain: its set, its depth and its node.
type Member = (SubsetId, u32, NodeId);

/// A successor of a node, with the rank of the class that leads there.
type Choice = (u32, ClassId, TupleId, SubsetId);

/// It is exponential at worst, like the problem.
pub(crate) struct Antichains<'a> {
    problem: &'a Problem<'a>,
    /// Those that have not been started on.
    clauses: &'a [(Clause, usize)],
    simulation: Option<&'a Simulation>,
    meter: Meter<'a>,
    smaller: Intersection<'a>,
    bigger: LazyDfa<'a>,
    frontier: Frontier,
    nodes: Vec<Node>,
    /// The least depth at which each pair was visited, kept or not.
    seen: FxHashMap<(TupleId, SubsetId), u32>,
    /// For each p, the nodes (p, S) that no other subsumes. One whose S is empty is only in `seen`.
    antichains: Vec<Vec<Member>>,
}

impl<'a> Antichains<'a> {
    /// A search that has not begun. A simulation must be that of the problem's graph.
    pub fn new(
        problem: &'a Problem,
        clauses: &'a [(Clause, usize)],
        simulation: Option<&'a Simulation>,
        order: Order,
        limits: &'a Limits,
    ) -> Antichains<'a> {
        let graph = simulation.map_or(&problem.graph, |simulation| simulation.reduced().graph());
        Antichains {
            problem,
            clauses,
            simulation,
            meter: limits.meter(STAGE),
            smaller: Intersection::new(graph, &problem.lengths),
            bigger: LazyDfa::new(graph, simulation, &problem.is_universal),
            frontier: Frontier::new(order),
            nodes: Vec::new(),
            seen: FxHashMap::default(),
            antichains: Vec::new(),
        }
    }

    pub fn set_order(&mut self, order: Order) {
        self.frontier.set_order(order);
    }

    /// Searches until there is an answer, or `budget` work is done in all.
    pub fn advance(&mut self, budget: u64) -> Result<Progress> {
        let mut found = self.visit_starts()?;
        let mut choices = Vec::new();
        while found.is_none() {
            if self.meter.work() > budget {
                return Ok(Progress::Paused);
            }
            match self.frontier.pop(&self.meter) {
                Some(id) if self.nodes[id].is_subsumed => {}
                Some(id) => found = self.expand(id, &mut choices)?,
                None => break,
            }
        }
        Ok(Progress::Done(found))
    }

    fn visit_starts(&mut self) -> Result<Option<Found>> {
        let problem = self.problem;
        for (Clause { inside, outside }, goal) in std::mem::take(&mut self.clauses) {
            let others: Vec<StateId> =
                outside.iter().flat_map(|&part| problem.starts_of(part)).copied().collect();
            let bigger = self.bigger.closure_of(&others);
            for smaller in self.smaller.tuples_of(inside.iter().map(|&part| problem.starts_of(part)))? {
                let node = Node { smaller, bigger, goal: *goal as u32, is_subsumed: false };
                if let found @ Some(_) = self.visit(node, None)? {
                    return Ok(found);
                }
            }
        }
        Ok(None)
    }

    /// Visits the successors of a node, by the most readable class first. `choices` is scratch space.
    fn expand(&mut self, id: NodeId, choices: &mut Vec<Choice>) -> Result<Option<Found>> {
        let node = self.nodes[id];
        choices.clear();
        for place in self.smaller.row(node.smaller, &self.meter)? {
            let (label, smaller) = self.smaller.step(place);
            let classes = self.smaller.classes(label);
            self.meter.tick(4 + classes.len())?;
            let steps =
                self.bigger.distinct_successors(node.bigger, classes, &self.problem.letters, &self.meter)?;
            choices.extend(steps.iter().map(|&(rank, class, bigger)| (rank, class, smaller, bigger)));
        }
        self.meter.states(self.nodes.len())?;
        self.meter.memory(self.bytes())?;
        choices.sort_unstable();
        for &(_, class, smaller, bigger) in choices.iter() {
            if let found @ Some(_) = self.visit(Node { smaller, bigger, ..node }, Some((id, class)))? {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// Gives the word of a node if that is a witness. If not, it queues the node, unless another subsumes it.
    fn visit(&mut self, node: Node, arrival: Arrival) -> Result<Option<Found>> {
        let depth = self.frontier.depth_of(arrival);
        let least = self.seen.entry((node.smaller, node.bigger)).or_insert(u32::MAX);
        if *least <= depth || self.bigger.is_universal(node.bigger) {
            return Ok(None);
        }
        *least = depth;
        self.meter.tick(16)?;
        let remaining = self.smaller.lengths(node.smaller);
        if remaining.has_empty_word() && !self.bigger.accepts(node.bigger) {
            let word = self.frontier.word(arrival, &self.problem.letters);
            return Ok(Some(Found { word, goal: node.goal as usize }));
        }
        if node.bigger != EMPTY && self.is_subsumed(node, depth)? {
            return Ok(None);
        }
        let id = self.frontier.push(arrival, remaining.shortest.max(1));
        self.nodes.push(node);
        self.insert(id, depth);
        Ok(None)
    }

    fn is_subsumed(&self, node: Node, depth: u32) -> Result<bool> {
        let set = self.bigger.set(node.bigger);
        let is_subsumed_at = |smaller: TupleId| {
            let antichain = self.antichains.get(smaller.index()).map_or(&[][..], Vec::as_slice);
            self.meter.tick(1 + 2 * antichain.len())?;
            let subsumes = |&(old, old_depth, _): &Member| {
                old_depth <= depth && is_within(self.bigger.set(old), set, self.simulation)
            };
            Ok(antichain.iter().rev().any(subsumes))
        };
        if self.seen.get(&(node.smaller, EMPTY)).is_some_and(|&least| least <= depth) {
            return Ok(true);
        }
        let Some(simulation) = self.simulation else { return is_subsumed_at(node.smaller) };
        // If a member of S simulates a member of p, there is no witness from here at all.
        if self.smaller.members(node.smaller).any(|state| simulation.is_covered(state, set)) {
            return Ok(true);
        }
        let Some(state) = self.smaller.as_state(node.smaller) else { return is_subsumed_at(node.smaller) };
        for simulator in simulation.simulators(state) {
            if is_subsumed_at(TupleId::new(simulator.index()))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Adds a node to its antichain, in place of those whose sets have its own.
    fn insert(&mut self, id: NodeId, depth: u32) {
        let node = self.nodes[id];
        if node.bigger == EMPTY {
            return;
        } else if self.antichains.len() <= node.smaller.index() {
            self.antichains.resize(self.smaller.len(), Vec::new());
        }
        // On the way straight to a witness, an earlier node is kept for its more readable word.
        let drops_earlier = self.frontier.order() == Order::BreadthFirst;
        let antichain = &mut self.antichains[node.smaller];
        antichain.retain(|&(old_set, old_depth, old)| {
            let has_own = is_within(self.bigger.set(node.bigger), self.bigger.set(old_set), self.simulation);
            // A shallower node is still expanded, as its words are shorter.
            self.nodes[old].is_subsumed |= has_own && drops_earlier && old_depth >= depth;
            !has_own
        });
        antichain.push((node.bigger, depth, id));
    }

    /// A vector or a table may be doubling, so each entry counts more than once.
    fn bytes(&self) -> usize {
        let nodes = VEC_GROWTH * (size_of::<Node>() + size_of::<Member>()) * self.nodes.len();
        let seen = TABLE_GROWTH * size_of::<(TupleId, SubsetId, u32)>() * self.seen.len();
        self.smaller.bytes()
            + self.bigger.bytes()
            + self.frontier.bytes()
            + nodes
            + seen
            + size_of_val(&self.antichains[..])
    }
}

/// Whether each state of `inner` is in `outer`, or is simulated by one that is.
#[inline]
fn is_within(inner: &[Block], outer: &[Block], simulation: Option<&Simulation>) -> bool {
    match simulation {
        Some(simulation) => members(inner).all(|state| simulation.is_covered(state, outer)),
        None => Block::is_subset(inner, outer),
    }
}
