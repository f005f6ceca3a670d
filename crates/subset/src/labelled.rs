//! The construction as courses show it, with every state labelled by its whole subset.

use rijk_automata::layout::{Block, Rows, VEC_GROWTH, members, unique_names};
use rijk_automata::{Dfa, LambdaNfa, Limits, Result, StateId};

use crate::construction::Construction;
use crate::stepper::Keep;

/// About what a named state takes besides the text of its name.
const BYTES_EACH: usize = 128;

/// A DFA whose states are named by, and remember, their subsets.
#[derive(Clone, Debug)]
pub struct Subsets {
    dfa: Dfa,
    members: Rows<StateId>,
    reachable: usize,
}

impl Subsets {
    /// The DFA. Its states have names such as `{q0,q1}`.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The states of the NFA that a state of the DFA stands for, in order.
    pub fn subset(&self, state: StateId) -> &[StateId] {
        self.members.of(state)
    }

    /// Whether some word leads to `state`. Only a power set has states to which none does.
    pub fn is_reachable(&self, state: StateId) -> bool {
        state.index() < self.reachable
    }
}

/// The construction as courses show it: each reachable non-empty subset is a state, and is remembered.
/// Takes O(m) for each of up to 2ⁿ states.
pub fn subsets(nfa: &LambdaNfa, limits: &Limits) -> Result<Subsets> {
    timed(nfa, 0, limits)
}

/// The DFA of [`subsets`] alone, with no names. Takes O(m) for each of up to 2ⁿ states.
pub fn unnamed_subsets(nfa: &LambdaNfa, limits: &Limits) -> Result<Dfa> {
    let mut construction = Construction::keeping(Keep::All, nfa.graph_within(limits)?, limits);
    construction.advance(u64::MAX)?;
    Ok(Dfa::from_graph(construction.into_parts().0))
}

/// As [`subsets`], followed by the non-empty subsets that no word leads to. Takes O(2ⁿm).
pub fn power_set(nfa: &LambdaNfa, limits: &Limits) -> Result<Subsets> {
    // The limit on states is below 2³¹, so past this check a subset is one block.
    let count = (1 << nfa.state_count().min(31)) - 1;
    let meter = limits.meter("the power set");
    meter.states(count)?;
    meter.memory(count.saturating_mul(BYTES_EACH))?;
    timed(nfa, count as u32, limits)
}

fn timed(nfa: &LambdaNfa, extra_subsets: u32, limits: &Limits) -> Result<Subsets> {
    limits.timed(
        "subset",
        |limits| construct(nfa, extra_subsets, limits),
        |all| (all.dfa.state_count(), "states"),
    )
}

fn construct(nfa: &LambdaNfa, extra_subsets: u32, limits: &Limits) -> Result<Subsets> {
    let mut construction = Construction::keeping(Keep::All, nfa.graph_within(limits)?, limits);
    construction.advance(u64::MAX)?;
    let reachable = construction.state_count();
    for bits in 1..=extra_subsets {
        construction.seed(&[Block::new(0, bits)]);
    }
    construction.advance(u64::MAX)?;
    let (graph, store) = construction.into_parts();

    let meter = limits.meter(crate::STAGE);
    let mut bytes = graph.bytes() + store.bytes(0);
    let mut rows = Rows::new();
    let mut names = Vec::new();
    for subset in store.subsets.iter() {
        rows.push_row(members(subset));
        let name = nfa.graph().set_name(&rows[names.len()]);
        bytes += BYTES_EACH + VEC_GROWTH * name.len();
        meter.tick(name.len())?;
        meter.memory(bytes)?;
        names.push(name);
    }
    Ok(Subsets {
        dfa: Dfa::from_graph(graph.with_names(Some(unique_names(names)))),
        members: rows,
        reachable,
    })
}
