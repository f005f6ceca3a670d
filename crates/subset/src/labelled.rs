//! The construction as courses show it, with every state labelled by its whole subset.

use rijk_automata::raw::{Keep, Rows, members, unique_names};
use rijk_automata::{Dfa, LambdaNfa, Limits, Result, StateId};

use crate::explore::Exploration;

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

/// The reachable non-empty subsets, from ⟨starts⟩ with δ(T, a) = ⟨move(T, a)⟩.
pub fn subsets(nfa: &LambdaNfa, limits: &Limits) -> Result<Subsets> {
    construct(nfa, 0, limits)
}

/// All 2ⁿ − 1 non-empty subsets, the reachable ones first.
pub fn power_set(nfa: &LambdaNfa, limits: &Limits) -> Result<Subsets> {
    // The limit on states is below 2³¹, so past this check a subset is one block.
    let count = (1 << nfa.state_count().min(31)) - 1;
    let meter = limits.meter("the power set");
    meter.states(count)?;
    meter.memory(count.saturating_mul(128))?;
    construct(nfa, count as u64, limits)
}

fn construct(nfa: &LambdaNfa, extra_subsets: u64, limits: &Limits) -> Result<Subsets> {
    let meter = limits.meter(crate::STAGE);
    let mut exploration = Exploration::new(nfa.graph(), Keep::All);
    exploration.advance(u64::MAX, &meter)?;
    let reachable = exploration.finals.len();
    for bits in 1..=extra_subsets {
        exploration.seed(&[bits]);
    }
    exploration.advance(u64::MAX, &meter)?;
    let (mut graph, store) = exploration.finish();
    let (mut rows, mut names, mut bytes) = (Rows::new(), Vec::new(), graph.bytes() + store.bytes(0));
    for subset in store.subsets.iter() {
        rows.push_row(members(subset));
        let name = nfa.graph().set_name(&rows[names.len()]);
        bytes += 96 + 2 * name.len();
        meter.tick(name.len())?;
        meter.memory(bytes)?;
        names.push(name);
    }
    graph.names = Some(unique_names(names));
    Ok(Subsets { dfa: Dfa::from_graph(graph), members: rows, reachable })
}
