//! The optional steps that can make a hard search easy: a λ-free automaton, and its simulation.
//!
//! Both can cost more than they save, so each is paid for only once the plain search has spent about as much.

use rijk_automata::{LambdaNfa, Limits, Nfa, Result};
use rijk_lambda::LambdaForm;
use rijk_simulation::Simulation;

use crate::portfolio::Budget;

/// Writing this many bytes of moves takes about one unit of work.
const BYTES_PER_WORK: u64 = 4;

/// The same language, trim and with no λ-move, unless that takes more than `budget` or the limits.
pub fn lambda_free(nfa: &LambdaNfa, budget: Budget, limits: &Limits) -> Result<Option<Nfa>> {
    let bytes = usize::try_from(budget.work().saturating_mul(BYTES_PER_WORK)).unwrap_or(usize::MAX);
    limits.unobserved().attempt(usize::MAX, bytes, |limits| {
        let free = rijk_lambda::remove_lambda(nfa, LambdaForm::ClosureBefore, limits)?;
        Ok(Nfa::from_graph(free.graph().trim()))
    })
}

/// Whether a simulation is worth trying once a search has spent `budget`.
pub fn is_simulation_due(nfa: &Nfa, budget: Budget) -> bool {
    nfa.state_count() <= Simulation::MAX_STATES && Simulation::cost(nfa) <= budget.work()
}

/// The simulation, unless it relates nothing or does not fit the limits.
pub fn useful_simulation(nfa: &Nfa, limits: &Limits) -> Result<Option<Simulation>> {
    let simulation = limits.attempt(usize::MAX, usize::MAX, |limits| Simulation::of(nfa, limits))?;
    Ok(simulation.filter(|simulation| !simulation.is_trivial()))
}
