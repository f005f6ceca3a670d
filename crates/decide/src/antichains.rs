//! Inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin 2006).
//!
//! A word is in the *smaller* automaton and not in the *bigger* one if it leads the first to a final state p,
//! and the second to a set S with no final state. So only the bigger one is determinized, and the search is over
//! pairs (p, S).
//!
//! A pair (p, S) *subsumes* (p, T) if S ⊆ T: whatever T rejects, S rejects too. Only pairs that no other
//! subsumes are kept, and those form an antichain. For `[ab]*a[ab]{200}`, the set after `abb` is within that
//! after `aab`, so of 2²⁰¹ sets about 200 remain.
//!
//! With a simulation (Abdulla, Chen, Holík, Mayr and Vojnar 2010), "is a member" becomes "is simulated by a
//! member", and p may be any state that simulates the other's. Then `.{0,100}` needs only its youngest counter.

use std::collections::hash_map::Entry;

use rijk_automata::layout::{Block, ClassId, Graph, Meter, Rows, members};
use rijk_automata::{Limits, Result, StateId};
use rijk_simulation::Simulation;
use rijk_subset::lazy::{Keep, Stepper, SubsetId, SubsetStore, Successors};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::STAGE;
use crate::letters::{NodeId, Trail};
use crate::pair::{Found, Pair, Progress, Question};

/// The empty set, which is stored first.
const EMPTY: SubsetId = SubsetId::new(0);

/// The nodes between two reports of progress.
const REPORT_EVERY: usize = 1024;

/// A pair (p, S), and how it was reached.
#[derive(Clone, Copy)]
struct Node {
    smaller: StateId,
    bigger: SubsetId,
    /// The length of its word.
    depth: u32,
    /// Whether the smaller automaton is the first one.
    in_first: bool,
    /// Whether a later node of the same depth subsumes it, so that it need not be expanded.
    is_subsumed: bool,
}

/// A search for [`Question::OnlyFirst`] or [`Question::Either`] in a trim, λ-free [`Pair`]. The second is
/// both inclusions at once. It is exponential at worst, like the problem.
pub struct Antichains<'a> {
    pair: &'a Pair,
    graph: &'a Graph,
    simulation: Option<&'a Simulation>,
    question: Question,
    meter: Meter<'a>,
    sets: LazyDfa<'a>,
    /// The queue. It is in order of depth, which makes the witness a shortest one.
    nodes: Vec<Node>,
    /// The nodes before this one have been expanded.
    next: usize,
    trail: Trail,
    /// Every pair that was ever visited, kept or not.
    seen: FxHashSet<(StateId, SubsetId)>,
    /// For each state p, the nodes (p, S) that no later one subsumes.
    antichains: Vec<Vec<NodeId>>,
}

impl<'a> Antichains<'a> {
    /// A search that has not begun. A simulation must be that of the pair's graph.
    pub fn new(
        pair: &'a Pair,
        simulation: Option<&'a Simulation>,
        question: Question,
        limits: &'a Limits,
    ) -> Self {
        let graph = simulation.map_or(pair.graph(), |simulation| simulation.reduced().graph());
        Antichains {
            pair,
            graph,
            simulation,
            question,
            meter: limits.meter(STAGE),
            sets: LazyDfa::new(graph, simulation.map_or(Keep::Important, Keep::Maximal)),
            nodes: Vec::new(),
            next: 0,
            trail: Trail::default(),
            seen: FxHashSet::default(),
            antichains: vec![Vec::new(); graph.len()],
        }
    }

    /// Searches until there is an answer, or `budget` work is done in all.
    pub fn advance(&mut self, budget: u64) -> Result<Progress> {
        let mut found = if self.seen.is_empty() { self.visit_starts()? } else { None };
        let mut choices = Vec::new();
        while found.is_none() && self.next < self.nodes.len() {
            if self.meter.work() > budget {
                return Ok(Progress::Paused);
            }
            let id = NodeId::new(self.next);
            self.next += 1;
            if self.next.is_multiple_of(REPORT_EVERY) {
                self.meter.progress(self.next, self.nodes.len());
            }
            if !self.nodes[id].is_subsumed {
                found = self.expand(id, &mut choices)?;
            }
        }
        Ok(Progress::Done(found))
    }

    fn visit_starts(&mut self) -> Result<Option<Found>> {
        let (first, second) = self.pair.starts();
        let mut directions = vec![(first, second, true)];
        if self.question == Question::Either {
            directions.push((second, first, false));
        }
        for (own, others, in_first) in directions {
            let bigger = self.sets.closure_of(others);
            for &smaller in own {
                let node = Node { smaller, bigger, depth: 0, in_first, is_subsumed: false };
                if let found @ Some(_) = self.visit(node, None)? {
                    return Ok(found);
                }
            }
        }
        Ok(None)
    }

    /// Visits the successors of a node, by the most readable class first. `choices` is scratch space.
    fn expand(
        &mut self,
        id: NodeId,
        choices: &mut Vec<(u32, ClassId, StateId, SubsetId)>,
    ) -> Result<Option<Found>> {
        let node = self.nodes[id];
        let successors = self.sets.successors(node.bigger, &self.meter)?;
        let choice = |(class, smaller)| (self.pair.letters.rank(class), class, smaller, successors[class]);
        choices.clear();
        choices.extend(self.graph.class_moves(node.smaller).map(choice));
        self.meter.tick(4 * choices.len())?;
        choices.retain(|&(_, _, smaller, bigger)| !self.seen.contains(&(smaller, bigger)));
        choices.sort_unstable();
        for &(_, class, smaller, bigger) in choices.iter() {
            let next = Node { smaller, bigger, depth: node.depth + 1, ..node };
            if let found @ Some(_) = self.visit(next, Some((id, class)))? {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// Queues a node unless an earlier one subsumes it, and gives its word if that is a witness.
    fn visit(&mut self, node: Node, step: Option<(NodeId, ClassId)>) -> Result<Option<Found>> {
        if !self.seen.insert((node.smaller, node.bigger)) {
            return Ok(None);
        }
        self.meter.states(self.nodes.len())?;
        self.meter.memory(self.bytes())?;
        if self.is_subsumed(node)? {
            return Ok(None);
        }
        self.insert(node);
        self.trail.push(step);
        let is_witness = self.graph.is_final(node.smaller) && !self.sets.accepts(node.bigger);
        Ok(is_witness
            .then(|| Found { word: self.trail.last_word(&self.pair.letters), in_first: node.in_first }))
    }

    fn is_subsumed(&self, node: Node) -> Result<bool> {
        let set = &self.sets.store[node.bigger];
        let is_subsumed_at = |state: StateId| {
            let antichain = &self.antichains[state];
            self.meter.tick(1 + 2 * antichain.len())?;
            let subsumes =
                |old: &NodeId| is_within(&self.sets.store[self.nodes[*old].bigger], set, self.simulation);
            Ok(antichain.iter().rev().any(subsumes))
        };
        self.meter.tick(8)?;
        let Some(simulation) = self.simulation else { return is_subsumed_at(node.smaller) };
        // If a member of S simulates p, there is no witness from here at all.
        if simulation.is_covered(node.smaller, set) {
            return Ok(true);
        }
        for state in simulation.simulators(node.smaller) {
            if is_subsumed_at(state)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Adds a node to its antichain, in place of those that it subsumes.
    fn insert(&mut self, node: Node) {
        let store = &self.sets.store;
        let antichain = &mut self.antichains[node.smaller];
        antichain.retain(|&old| {
            let old = &mut self.nodes[old];
            let is_subsumed = is_within(&store[node.bigger], &store[old.bigger], self.simulation);
            // A shallower node is still expanded, as its words are shorter.
            old.is_subsumed |= is_subsumed && old.depth == node.depth;
            !is_subsumed
        });
        antichain.push(NodeId::new(self.nodes.len()));
        self.nodes.push(node);
    }

    /// A vector or a table may be doubling, so each entry counts more than once.
    fn bytes(&self) -> usize {
        let each_node = 2 * (size_of::<Node>() + size_of::<NodeId>());
        let each_pair = 4 * size_of::<(StateId, SubsetId)>();
        self.sets.bytes() + self.trail.bytes() + each_node * self.nodes.len() + each_pair * self.seen.len()
    }
}

/// Whether each state of `inner` is in `outer`, or is simulated by one that is.
#[inline]
fn is_within(inner: &[Block], outer: &[Block], simulation: Option<&Simulation>) -> bool {
    if let Some(simulation) = simulation {
        return members(inner).all(|state| simulation.is_covered(state, outer));
    }
    let mut rest = outer.iter();
    let is_in_rest = |block: &Block| match rest.find(|other| other.index() >= block.index()) {
        Some(other) => other.index() == block.index() && block.bits() & !other.bits() == 0,
        None => false,
    };
    inner.len() <= outer.len() && inner.iter().all(is_in_rest)
}

/// The subset construction of the bigger automaton, as far as it has been asked for.
struct LazyDfa<'a> {
    stepper: Stepper<'a>,
    store: SubsetStore,
    /// The moves of the sets that have been expanded, and the row of each.
    rows: Rows<(ClassId, SubsetId)>,
    row_of: FxHashMap<SubsetId, usize>,
    /// The row that was asked for last, with an entry for every class.
    by_class: Vec<SubsetId>,
    last_row: usize,
    scratch: Successors,
}

impl<'a> LazyDfa<'a> {
    fn new(graph: &'a Graph, keep: Keep<'a>) -> LazyDfa<'a> {
        let mut store = SubsetStore::new(graph.len());
        store.insert(&[]);
        LazyDfa {
            stepper: Stepper::new(graph, keep),
            store,
            rows: Rows::new(),
            row_of: FxHashMap::default(),
            by_class: vec![EMPTY; graph.classes().count()],
            last_row: 0,
            scratch: Successors::default(),
        }
    }

    fn bytes(&self) -> usize {
        self.store.bytes(self.by_class.len()) + self.rows.bytes()
    }

    fn closure_of(&mut self, states: &[StateId]) -> SubsetId {
        self.store.insert(&self.stepper.close(states))
    }

    fn accepts(&self, set: SubsetId) -> bool {
        self.stepper.accepts(&self.store[set])
    }

    /// The successor of `set` for each class.
    fn successors(&mut self, set: SubsetId, meter: &Meter) -> Result<&[SubsetId]> {
        for &(class, _) in &self.rows[self.last_row] {
            self.by_class[class] = EMPTY;
        }
        self.last_row = match self.row_of.entry(set) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(entry) => {
                self.scratch.clear();
                meter.tick(self.stepper.expand(&self.store[set], &mut self.scratch))?;
                let ids: Vec<SubsetId> =
                    self.scratch.subsets().iter().map(|subset| self.store.insert(subset)).collect();
                self.rows.append_mapped(self.scratch.steps(), |step| (step.class, ids[step.successor]));
                *entry.insert(self.rows.len() - 1)
            }
        };
        for &(class, successor) in &self.rows[self.last_row] {
            self.by_class[class] = successor;
        }
        Ok(&self.by_class)
    }
}
