//! The reachable part of the product of the pattern's states with contexts.
//!
//! A λ-move keeps the context, a guard adds to its obligation, and a move on a symbol advances both of its
//! parts. A pair accepts if its state does and its obligation holds at the end of the text.

use rijk_automata::layout::{ClassId, Graph, LabelSets, Meter, Move, Rows};
use rijk_automata::{Result, StateId};
use rustc_hash::FxHashMap;

use crate::contexts::{Context, Contexts};
use crate::guarded::{Direction, GuardedNfa};

/// Each pair is in the list and in the table, which may be doubling, and the result is trimmed in a copy.
const COPIES_OF_PAIR: usize = 8;

pub(crate) fn build(guarded: &GuardedNfa, meter: &Meter) -> Result<Graph> {
    let graph = &guarded.graph;
    let mut contexts = Contexts::new(guarded, meter);
    let mut pairs = Pairs::new(guarded);
    let start = pairs.number(graph.starts()[0], Context::START);

    let mut labels = LabelSets::new(graph.classes());
    let mut moves = Rows::new();
    let mut lambdas = Rows::new();
    let mut finals = Vec::new();
    let mut row: Vec<(StateId, ClassId)> = Vec::new();
    while let Some(&(state, context)) = pairs.in_order.get(finals.len()) {
        for &target in graph.lambdas(state) {
            lambdas.push(pairs.number(target, context));
        }
        for guard in guarded.guards(state) {
            if let Some(next) = contexts.pass(context, guard.assertion, guard.negated)? {
                lambdas.push(pairs.number(guard.target, next));
            }
        }
        lambdas.end_row();

        for (class, target) in graph.class_moves(state) {
            if let Some(next) = contexts.read(context, class)? {
                row.push((pairs.number(target, next), class));
            }
        }
        meter.tick(4 + 4 * row.len())?;
        labels.merge(&mut row, |label, target| moves.push(Move { label, target }));
        moves.end_row();

        finals.push(graph.is_final(state) && contexts.may_end(context));
        meter.states(pairs.in_order.len())?;
        meter.memory(pairs.bytes() + contexts.bytes() + moves.bytes() + lambdas.bytes() + labels.bytes())?;
    }
    Ok(Graph::new(labels.finish(), moves, vec![start], finals).with_lambdas(lambdas).trim())
}

/// The states of the product, numbered as they are met.
struct Pairs {
    in_order: Vec<(StateId, Context)>,
    numbers: FxHashMap<(StateId, Context), StateId>,
    /// For each state, whether a lookbehind can still be reached from it.
    looks_behind: Vec<bool>,
    /// Whether some lookahead has a lookbehind inside, so that an obligation can come to need the history.
    obligations_look_behind: bool,
}

impl Pairs {
    fn new(guarded: &GuardedNfa) -> Pairs {
        let looks_behind = states_that_look_behind(guarded);
        let mut lookaheads =
            guarded.assertions.iter().filter(|assertion| assertion.direction == Direction::Ahead);
        let obligations_look_behind = lookaheads.any(|assertion| looks_behind[assertion.start()]);
        Pairs { in_order: Vec::new(), numbers: FxHashMap::default(), looks_behind, obligations_look_behind }
    }

    /// A history that nothing can ask about is dropped, so that pairs which differ only in it are one.
    fn number(&mut self, state: StateId, context: Context) -> StateId {
        let needs_history =
            self.looks_behind[state] || self.obligations_look_behind && context.has_obligation();
        let context = if needs_history { context } else { context.without_history() };
        *self.numbers.entry((state, context)).or_insert_with_key(|&pair| {
            self.in_order.push(pair);
            StateId::new(self.in_order.len() - 1)
        })
    }

    fn bytes(&self) -> usize {
        COPIES_OF_PAIR * size_of::<(StateId, Context)>() * self.in_order.len()
    }
}

/// A search backwards from the guards on lookbehinds, along all edges and out of the lookaheads.
fn states_that_look_behind(guarded: &GuardedNfa) -> Vec<bool> {
    let graph = &guarded.graph;
    let mut seeds = Vec::new();
    let mut guard_edges = Vec::new();
    for state in graph.states() {
        for guard in guarded.guards(state) {
            let assertion = &guarded.assertions[guard.assertion];
            guard_edges.extend([(guard.target.index(), state), (assertion.start().index(), state)]);
            if assertion.direction == Direction::Behind {
                seeds.push(state);
            }
        }
    }
    let by_edges = graph.predecessors();
    let by_guards = Rows::group(graph.len(), guard_edges.iter().copied());
    graph.flood(seeds.into_iter(), |state| by_edges.of(state).iter().chain(by_guards.of(state)).copied())
}
