//! Looks for a word that one state p accepts and a set S of the other automaton does not (De Wulf
//! et al.), skipping each (p, S) that an earlier one makes redundant. With a simulation (Abdulla et
//! al.), `.{0,100}` needs only the counter that is nearest to running out.

use rijk_automata::raw::{
    Block, Graph, Keep, Meter, Move, Rows, Simulation, Stepper, SubsetStore, Successors, members,
};
use rijk_automata::{Limits, Result, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::letters::Trail;
use crate::{Found, Pair, Progress, Question};

/// The id of the empty set in the store.
const EMPTY: u32 = 0;

#[derive(Clone, Copy)]
struct Node {
    state: StateId,
    set: u32,
    depth: u32,
    in_first: bool,
    /// Another node of the same depth finds every word that this one would.
    is_redundant: bool,
}

/// A search for [`Question::OnlyFirst`] or [`Question::Either`] in a trim, λ-free [`Pair`].
/// It is exponential at worst, like the problem.
pub struct Antichains<'a> {
    pair: &'a Pair,
    graph: &'a Graph,
    simulation: Option<&'a Simulation>,
    question: Question,
    meter: Meter<'a>,
    stepper: Stepper<'a>,
    store: SubsetStore,
    /// The successors of the sets that have been expanded, and the row of each.
    rows: Rows<Move>,
    row_of_set: FxHashMap<u32, usize>,
    nodes: Vec<Node>,
    trail: Trail,
    seen: FxHashSet<(StateId, u32)>,
    /// For each state, the nodes that no later one has made redundant.
    chains: Vec<Vec<u32>>,
    expanded: usize,
}

impl<'a> Antichains<'a> {
    /// A search that has not begun. A simulation comes with the graph that it has reduced.
    pub fn new(
        pair: &'a Pair,
        reduced: Option<(&'a Graph, &'a Simulation)>,
        question: Question,
        limits: &'a Limits,
    ) -> Self {
        let (graph, simulation) =
            reduced.map_or((&pair.graph, None), |(graph, simulation)| (graph, Some(simulation)));
        let mut store = SubsetStore::new(graph.len());
        store.intern(SubsetStore::hash(&[]), &[]);
        Antichains {
            pair,
            graph,
            simulation,
            question,
            meter: limits.meter("the comparison"),
            stepper: Stepper::new(graph, simulation.map_or(Keep::Important, Keep::Maximal)),
            store,
            rows: Rows::new(),
            row_of_set: FxHashMap::default(),
            nodes: Vec::new(),
            trail: Trail::default(),
            seen: FxHashSet::default(),
            chains: vec![Vec::new(); graph.len()],
            expanded: 0,
        }
    }

    /// Searches until there is an answer, or `budget` work is done in all.
    pub fn advance(&mut self, budget: u64) -> Result<Progress> {
        if self.seen.is_empty()
            && let Some(found) = self.seed()?
        {
            return Ok(Progress::Done(Some(found)));
        }
        let (mut successors, mut choices) = (Successors::default(), Vec::new());
        let mut set_by_class = vec![EMPTY; self.graph.classes.count()];
        while let Some(&node) = self.nodes.get(self.expanded) {
            if self.meter.work() > budget {
                return Ok(Progress::Paused);
            }
            self.expanded += 1;
            if self.expanded.is_multiple_of(1024) {
                self.meter.progress(self.expanded, self.nodes.len());
            }
            if node.is_redundant {
                continue;
            }
            let row = self.row(node.set, &mut successors)?;
            self.rows[row].iter().for_each(|m| set_by_class[m.label as usize] = m.target.index() as u32);
            let choice = |(class, target)| {
                (self.pair.letters.rank(class), class, target, set_by_class[class as usize])
            };
            choices.extend(self.graph.class_moves(node.state).map(choice));
            self.rows[row].iter().for_each(|m| set_by_class[m.label as usize] = EMPTY);
            self.meter.tick(4 * choices.len())?;
            choices.retain(|&(_, _, state, set)| !self.seen.contains(&(state, set)));
            choices.sort_unstable();
            for (_, class, state, set) in choices.drain(..) {
                let next = Node { state, set, depth: node.depth + 1, ..node };
                if let Some(found) = self.visit(next, Some((self.expanded - 1, class)))? {
                    return Ok(Progress::Done(Some(found)));
                }
            }
        }
        Ok(Progress::Done(None))
    }

    fn seed(&mut self) -> Result<Option<Found>> {
        let starts = &self.pair.graph.starts;
        let (first, second) = starts.split_at(starts.partition_point(|&start| start < self.pair.border));
        let directions = [(first, second, true), (second, first, false)];
        for &(own, others, in_first) in &directions[..if self.question == Question::Either { 2 } else { 1 }] {
            let others = self.stepper.close(others);
            let set = self.store.intern(SubsetStore::hash(&others), &others) as u32;
            for &state in own {
                if let Some(found) =
                    self.visit(Node { state, set, depth: 0, in_first, is_redundant: false }, None)?
                {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// The index in `rows` of a set's successors.
    fn row(&mut self, set: u32, successors: &mut Successors) -> Result<usize> {
        if let Some(&row) = self.row_of_set.get(&set) {
            return Ok(row);
        }
        successors.clear();
        self.meter.tick(self.stepper.expand(&self.store.subsets[set as usize], successors))?;
        let ids: Vec<usize> =
            successors.subsets.iter().map(|s| self.store.intern(SubsetStore::hash(s), s)).collect();
        self.rows.push_row(
            successors.moves.items().iter().map(|m| Move { target: StateId::new(ids[m.target]), ..*m }),
        );
        self.row_of_set.insert(set, self.rows.len() - 1);
        Ok(self.rows.len() - 1)
    }

    fn visit(&mut self, node: Node, step: Option<(usize, u32)>) -> Result<Option<Found>> {
        if !self.seen.insert((node.state, node.set)) {
            return Ok(None);
        }
        self.meter.states(self.nodes.len())?;
        self.meter.memory(
            self.store.bytes(64) + self.rows.bytes() + 64 * self.nodes.len() + 32 * self.seen.len(),
        )?;
        let (simulation, subsets, meter) = (self.simulation, &self.store.subsets, &self.meter);
        let set = &subsets[node.set as usize];
        let set_of = |nodes: &[Node], id: u32| &subsets[nodes[id as usize].set as usize];
        let mut work = 8;
        let mut is_weaker_in = |state: StateId| {
            work += 1 + 2 * self.chains[state].len();
            self.chains[state].iter().rev().any(|&old| is_within(set_of(&self.nodes, old), set, simulation))
        };
        let is_redundant = match simulation {
            Some(simulation) => {
                simulation.is_covered(node.state, set) || simulation.simulators(node.state).any(is_weaker_in)
            }
            None => is_weaker_in(node.state),
        };
        meter.tick(work)?;
        if is_redundant {
            return Ok(None);
        }
        self.chains[node.state].retain(|&old| {
            let is_replaced = is_within(set, set_of(&self.nodes, old), simulation);
            // A shallower node stays in the queue: its words are shorter.
            self.nodes[old as usize].is_redundant |=
                is_replaced && self.nodes[old as usize].depth == node.depth;
            !is_replaced
        });
        self.chains[node.state].push(self.nodes.len() as u32);
        self.nodes.push(node);
        self.trail.push(step);
        let answers = self.graph.finals[node.state] && !self.stepper.accepts(set);
        Ok(answers.then(|| Found { word: self.trail.last_word(&self.pair.letters), in_first: node.in_first }))
    }
}

/// Whether each state of `inner` is in `outer`, or is simulated by one that is.
#[inline]
fn is_within(inner: &[Block], outer: &[Block], simulation: Option<&Simulation>) -> bool {
    if let Some(simulation) = simulation {
        return members(inner).all(|state| simulation.is_covered(state, outer));
    }
    let mut rest = outer.iter();
    let has = |block: &Block| {
        rest.find(|other| *other >> 32 >= block >> 32)
            .is_some_and(|o| o >> 32 == block >> 32 && block & !o == 0)
    };
    inner.len() <= outer.len() && inner.iter().all(has)
}
