//! Which subset construction to use.
//!
//! The plain one starts alone, and nearly always ends within its first budget. If it has more subsets than
//! the NFA has states, and has done the work that a simulation takes, a pruned one joins it.

use rijk_automata::{Dfa, LambdaNfa, Limits, Result};
use rijk_simulation::Simulation;
use rijk_subset::Construction;

use crate::portfolio::{Budget, Entrant};
use crate::pruning::{is_simulation_due, lambda_free, useful_simulation};

/// When the plain construction drops out, the simulation may cost this many turns' growth more.
const TURNS_OF_GRACE: usize = 4;

/// The minimal DFA, with no dead state, numbered breadth first by symbol. If `nfa` is a DFA whose
/// states have names, they keep them.
///
/// This is the subset construction and then minimization, except that when the subsets multiply, each is cut
/// down to the states that no other member simulates. That often avoids an exponential detour, but the result
/// itself can have 2ⁿ states.
pub fn minimal_dfa(nfa: &LambdaNfa, limits: &Limits) -> Result<Dfa> {
    let limits = &limits.started();
    let dfa = match named_dfa(nfa) {
        Some(dfa) => dfa,
        None => {
            limits.timed("subset", |limits| small_dfa(nfa, limits), |dfa| (dfa.state_count(), "states"))?
        }
    };
    rijk_minimize::into_minimal(dfa, limits)
}

/// The automaton itself, if it is a DFA with names worth keeping. Takes O(m log m).
pub fn named_dfa(nfa: &LambdaNfa) -> Option<Dfa> {
    let is_named_dfa = nfa.graph().names().is_some() && !nfa.has_lambda_moves() && nfa.is_deterministic();
    is_named_dfa.then(|| Dfa::try_from(nfa.clone()).ok()).flatten()
}

fn small_dfa(nfa: &LambdaNfa, limits: &Limits) -> Result<Dfa> {
    let mut plain = Entrant::new(Construction::new(nfa, limits));
    let mut budget = Budget::first(nfa.graph());
    if let Some(simulation) = run_alone(&mut plain, &mut budget, nfa, limits)?
        && let Some(pruned) = run_against(&mut plain, Construction::pruned(&simulation, limits), budget)?
    {
        drop(plain);
        return pruned.finish();
    }
    plain.into_search()?.finish()
}

/// Runs the plain construction until a simulation is due, and gives that if it is of use.
fn run_alone(
    plain: &mut Entrant<Construction>,
    budget: &mut Budget,
    nfa: &LambdaNfa,
    limits: &Limits,
) -> Result<Option<Simulation>> {
    let mut free = None;
    loop {
        if plain.take_turn(|plain| plain.advance(budget.work()))? == Some(true) {
            return Ok(None);
        }
        let is_out = plain.search().is_none();
        if is_out {
            (0..TURNS_OF_GRACE).for_each(|_| budget.grow());
        }
        let subsets_multiply = plain.search().is_none_or(|plain| plain.state_count() > nfa.state_count());
        if subsets_multiply && free.is_none() {
            free = lambda_free(nfa, *budget, limits)?;
        }
        match &free {
            Some(free) if is_simulation_due(free, *budget) => return useful_simulation(free, limits),
            _ if is_out => return Ok(None),
            _ => budget.grow(),
        }
    }
}

/// The pruned construction, if it is the one to finish. Pruning costs time for each subset, so it takes over
/// only when it has halved their number at some depth.
fn run_against<'a>(
    plain: &mut Entrant<Construction>,
    mut pruned: Construction<'a>,
    mut budget: Budget,
) -> Result<Option<Construction<'a>>> {
    while let Some(rival) = plain.search() {
        let is_done = pruned.advance(budget.for_outsider())?;
        let mut counts = pruned.states_by_depth().into_iter().zip(rival.states_by_depth());
        if is_done || counts.any(|(own, other)| 2 * own <= other) {
            break;
        }
        budget.grow();
        if plain.take_turn(|plain| plain.advance(budget.work()))? == Some(true) {
            return Ok(None);
        }
    }
    Ok(Some(pruned))
}
