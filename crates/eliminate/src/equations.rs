//! An automaton as a system of equations, solved with Arden's lemma (1961).
//!
//! The unknown Xᵢ is the language of state i. It is the sum of a Xⱼ over the moves from i, and λ if i accepts. By the
//! lemma, the least solution of X = AX + B is A*B, and it is the only one unless A has λ.

use rijk_automata::layout::Meter;
use rijk_automata::{Limits, Result, StateId};
use rijk_parse::Regex;
use rijk_parse::terms::{Algebra, TermId};

use crate::gnfa::Gnfa;
use crate::machine::remove;

const STAGE: &str = "solving the equations";

/// The equations, one step at a time. An unknown is a state.
#[derive(Clone, Debug)]
pub struct Equations {
    /// An edge from i to j is the coefficient of Xⱼ in the equation of Xᵢ.
    gnfa: Gnfa,
    /// The unknown that is asked for.
    goal: StateId,
    /// An edge into this state is a constant term.
    constants: StateId,
}

impl Equations {
    /// An equation for each state. Unless there is just one start, the sum of the starts gets one too.
    pub fn new(automaton: impl Into<Gnfa>) -> Equations {
        let mut gnfa = automaton.into();
        let states: Vec<StateId> = gnfa.states().collect();
        let starts: Vec<StateId> = states.iter().copied().filter(|&state| gnfa.is_start(state)).collect();
        let goal = if let [only] = starts[..] { only } else { gnfa.add_state("start") };
        let constants = gnfa.add_state("end");
        let (edges, terms) = gnfa.parts();
        for state in states {
            if edges.starts[state] && state != goal {
                edges.add(goal, TermId::LAMBDA, state, terms);
            }
            if edges.finals[state] {
                edges.add(state, TermId::LAMBDA, constants, terms);
            }
        }
        Equations { gnfa, goal, constants }
    }

    /// The unknowns that are left, in the order in which they are solved: from the last to the first, and then the
    /// start's.
    pub fn unknowns(&self) -> Vec<StateId> {
        let mut unknowns: Vec<StateId> =
            self.gnfa.states().filter(|&state| state != self.constants).collect();
        unknowns.sort_by_key(|&state| (state == self.goal, std::cmp::Reverse(state)));
        unknowns
    }

    /// The name of an unknown's state.
    pub fn name(&self, unknown: StateId) -> &str {
        self.gnfa.state_name(unknown)
    }

    /// The right side of an equation: each coefficient with its unknown, and last any constant term.
    pub fn right_side(&self, unknown: StateId) -> Vec<(Regex, Option<StateId>)> {
        let summands = self.gnfa.edges(unknown).into_iter();
        summands
            .map(|(coefficient, other)| (coefficient, (other != self.constants).then_some(other)))
            .collect()
    }

    /// Applies the lemma to an equation, and tells whether its unknown was on its right side. Takes O(n log n).
    pub fn apply_lemma(&mut self, unknown: StateId) -> bool {
        let (edges, terms) = self.gnfa.parts();
        let Some(own) = edges.outgoing[unknown].remove(&unknown) else { return false };
        edges.incoming[unknown].remove(&unknown);
        let rounds = terms.star(own);
        edges.outgoing[unknown].values_mut().for_each(|term| *term = terms.concat(&[rounds, *term]));
        true
    }

    /// Puts the solution of an equation in place of its unknown in all others, and drops it. The start's equation
    /// is solved and stays. Takes O(n² log n).
    pub fn substitute(&mut self, unknown: StateId, limits: &Limits) -> Result<()> {
        self.solve(unknown, &limits.meter(STAGE))
    }

    fn solve(&mut self, unknown: StateId, meter: &Meter) -> Result<()> {
        self.apply_lemma(unknown);
        if unknown != self.goal {
            let (edges, terms) = self.gnfa.parts();
            remove(edges, unknown, terms, meter)?;
        }
        Ok(())
    }

    /// Solves the equations that are left, and gives the language of the start.
    pub fn finish(mut self, limits: &Limits) -> Result<Regex> {
        let meter = limits.meter(STAGE);
        self.unknowns().into_iter().try_for_each(|unknown| self.solve(unknown, &meter))?;
        Ok(self.gnfa.regex(self.gnfa.term(self.goal, self.constants)))
    }
}

/// The regex that the [`Equations`] of an automaton give, with no rewriting beyond the units ∅ and λ.
/// Takes O(n³ log n).
pub fn arden(automaton: impl Into<Gnfa>, limits: &Limits) -> Result<Regex> {
    limits.timed(
        "arden",
        |limits| Equations::new(automaton).finish(limits),
        |regex| (regex.node_count(), "nodes"),
    )
}
