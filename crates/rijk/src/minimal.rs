//! The fastest way to a minimal DFA.

use rijk_subset::Construction;

use crate::reduction::{GROWTH, first_budget, is_due, lambda_free, simulate};
use crate::stage::{minimize, timed_dfa};
use crate::{Dfa, ErrorKind, LambdaNfa, Limit, Limits, Result};

/// The minimal DFA, with no dead state, numbered breadth first by symbol. If `nfa` is a DFA whose
/// states have names, they keep them.
///
/// This is [`determinize`](crate::stage::determinize) and then [`minimize`], except that when the
/// subsets multiply, each is cut down to the states that no other member simulates. That often
/// avoids an exponential detour, but the result itself can have 2ⁿ states.
pub fn minimal_dfa(nfa: &LambdaNfa, limits: &Limits) -> Result<Dfa> {
    let dfa = match named_dfa(nfa) {
        Some(dfa) => dfa,
        None => timed_dfa("subset", limits, || small_dfa(nfa, limits))?,
    };
    minimize(&dfa, limits)
}

/// The automaton itself, if it is a DFA with names worth keeping.
pub(crate) fn named_dfa(nfa: &LambdaNfa) -> Option<Dfa> {
    let is_named_dfa = nfa.graph().names.is_some() && !nfa.has_lambda_moves() && nfa.is_deterministic();
    is_named_dfa.then(|| Dfa::try_from(nfa.clone()).ok()).flatten()
}

fn small_dfa(nfa: &LambdaNfa, limits: &Limits) -> Result<Dfa> {
    let (mut plain, mut budget) = (Ok(Construction::new(nfa, limits)), first_budget(nfa.graph()));
    let mut free = None;
    while budget < u64::MAX {
        match plain.as_mut().map(|construction| construction.advance(budget)) {
            Ok(Ok(true)) => break,
            // The pruned construction may still fit where this one does not.
            Ok(Err(error)) if matches!(error.kind(), ErrorKind::Limit(Limit::States | Limit::Memory)) => {
                plain = Err(error)
            }
            Ok(Err(error)) => return Err(error),
            _ => {}
        }
        let allowance = if plain.is_ok() { budget } else { budget.saturating_mul(GROWTH.pow(4)) };
        if free.is_none() {
            free = lambda_free(nfa, allowance, limits)?;
        }
        if let Some(graph) = free.as_ref().filter(|graph| is_due(graph, allowance)) {
            let Some((reduced, simulation)) = simulate(graph, limits)? else { break };
            drop(plain);
            return Construction::pruned(&LambdaNfa::from_graph(reduced), &simulation, limits).finish();
        }
        budget = if plain.is_ok() { budget.saturating_mul(GROWTH) } else { u64::MAX };
    }
    plain?.finish()
}
