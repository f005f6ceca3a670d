//! The fastest way to a minimal DFA.

use std::borrow::Cow;

use rijk_subset::Construction;

use crate::reduction::{GROWTH, first_budget, is_due, lambda_free, simulate};
use crate::stage::timed_dfa;
use crate::{Dfa, LambdaNfa, Limits, Result};

/// The minimal DFA, with no dead state, numbered breadth first by symbol. If `nfa` is a DFA whose
/// states have names, they keep them.
///
/// This is [`determinize`](crate::stage::determinize) and then [`minimize`](crate::stage::minimize), except that when the
/// subsets multiply, each is cut down to the states that no other member simulates. That often
/// avoids an exponential detour, but the result itself can have 2ⁿ states.
pub fn minimal_dfa(nfa: &LambdaNfa, limits: &Limits) -> Result<Dfa> {
    let dfa = match named_dfa(nfa) {
        Some(dfa) => dfa,
        None => timed_dfa("subset", limits, || small_dfa(nfa, limits))?,
    };
    timed_dfa("minimize", limits, || rijk_minimize::minimize(Cow::Owned(dfa), limits))
}

/// The automaton itself, if it is a DFA with names worth keeping.
pub(crate) fn named_dfa(nfa: &LambdaNfa) -> Option<Dfa> {
    let is_named_dfa = nfa.graph().names.is_some() && !nfa.has_lambda_moves() && nfa.is_deterministic();
    is_named_dfa.then(|| Dfa::try_from(nfa.clone()).ok()).flatten()
}

/// The plain construction, or the error with which it outgrew the limits; a pruned one may still fit.
struct Plain<'a> {
    construction: Result<Construction<'a>>,
    budget: u64,
}

impl Plain<'_> {
    /// Spends the next, larger budget, and tells whether the construction is done.
    fn advance(&mut self) -> Result<bool> {
        self.budget = self.budget.saturating_mul(GROWTH);
        let Ok(construction) = &mut self.construction else { return Ok(false) };
        match construction.advance(self.budget) {
            Err(error) if error.is_about_size() => self.construction = Err(error),
            outcome => return outcome,
        }
        self.budget = self.budget.saturating_mul(GROWTH.pow(4));
        Ok(false)
    }
}

fn small_dfa(nfa: &LambdaNfa, limits: &Limits) -> Result<Dfa> {
    let mut plain = Plain {
        construction: Ok(Construction::new(nfa, limits)),
        budget: first_budget(nfa.graph()) / GROWTH,
    };
    let mut free = None;
    while !plain.advance()? {
        if plain
            .construction
            .as_ref()
            .is_ok_and(|construction| construction.state_count() <= nfa.state_count())
        {
            continue;
        } else if free.is_none() {
            free = lambda_free(nfa, plain.budget, limits)?;
        }
        if let Some(graph) = free.as_ref().filter(|graph| is_due(graph, plain.budget)) {
            let Some((reduced, simulation)) = simulate(graph, limits)? else { break };
            return race(plain, Construction::pruned(&LambdaNfa::from_graph(reduced), &simulation, limits));
        } else if plain.construction.is_err() {
            break;
        }
    }
    plain.construction?.finish()
}

/// Pruning costs time for each subset, so it takes over only when it has halved their number at
/// some depth. Until then it gets a small share of the work.
fn race(mut plain: Plain, mut pruned: Construction) -> Result<Dfa> {
    const SHARE: u64 = 8;
    while let Ok(rival) = &plain.construction {
        let is_done = pruned.advance(plain.budget / SHARE)?;
        if is_done
            || pruned
                .states_by_depth()
                .into_iter()
                .zip(rival.states_by_depth())
                .any(|(own, other)| 2 * own <= other)
        {
            break;
        } else if plain.advance()? {
            return plain.construction?.finish();
        }
    }
    drop(plain);
    pruned.finish()
}
