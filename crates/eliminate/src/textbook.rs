//! State elimination as courses do it, with no rewriting beyond the units ∅ and λ.

use rijk_automata::layout::Meter;
use rijk_automata::{Error, Limits, Result, StateId};
use rijk_parse::Regex;
use rijk_parse::terms::{Algebra, TermId, Terms};

use crate::edges::Edges;
use crate::gnfa::Gnfa;
use crate::machine::{connect, remove};
use crate::order::{remove_all, weight};

const STAGE: &str = "state elimination";

/// State elimination one step at a time, so that the automaton can be looked at in between.
#[derive(Clone, Debug)]
pub struct Elimination {
    gnfa: Gnfa,
    start: StateId,
    end: StateId,
}

impl Elimination {
    /// Adds two states, `start` and `end`, which become the only start and the only final one.
    pub fn new(gnfa: impl Into<Gnfa>) -> Elimination {
        let mut gnfa = gnfa.into();
        let (start, end) = (gnfa.add_state("start"), gnfa.add_state("end"));
        let (edges, terms) = gnfa.parts();
        connect(edges, start, end, terms);
        Elimination { gnfa, start, end }
    }

    /// The expression automaton as it is now.
    pub fn automaton(&self) -> &Gnfa {
        &self.gnfa
    }

    /// The state whose removal makes the fewest new edges, unless only the two added ones are left.
    /// Takes O(n + m).
    pub fn next_state(&self) -> Option<StateId> {
        let (edges, terms) = self.gnfa.view();
        self.inner_states().into_iter().min_by_key(|&state| weight(edges, state, terms))
    }

    /// Removes k, adding R(i,k) R(k,k)* R(k,j) to each edge i → j. Takes O(n² log n).
    pub fn remove(&mut self, k: StateId, limits: &Limits) -> Result<()> {
        if k.index() >= self.start.index() || self.gnfa.view().0.removed[k] {
            return Err(Error::input("each of the automaton's own states can be eliminated only once"));
        }
        let (edges, terms) = self.gnfa.parts();
        remove(edges, k, terms, &limits.meter(STAGE)).map(drop)
    }

    /// Removes the remaining states, lightest first, and returns the regex that is left.
    pub fn finish(mut self, limits: &Limits) -> Result<Regex> {
        let states = self.inner_states();
        let (edges, terms) = self.gnfa.parts();
        remove_lightest_first(edges, &states, terms, &limits.meter(STAGE))?;
        let root = edges.get(self.start, self.end);
        Ok(self.gnfa.regex(root))
    }

    fn inner_states(&self) -> Vec<StateId> {
        self.gnfa.states().filter(|&state| state != self.start && state != self.end).collect()
    }
}

fn remove_lightest_first(
    edges: &mut Edges,
    states: &[StateId],
    terms: &mut Terms,
    meter: &Meter,
) -> Result<()> {
    remove_all(edges, states, (terms, meter), weight, || true).map(drop)
}

/// State elimination with no rewriting beyond the units ∅ and λ. The states of `order` go first,
/// then always the one that makes the fewest new edges. Takes O(n³ log n).
pub fn eliminate(automaton: impl Into<Gnfa>, order: &[StateId], limits: &Limits) -> Result<Regex> {
    let run = |limits: &Limits| {
        let mut elimination = Elimination::new(automaton);
        order.iter().try_for_each(|&state| elimination.remove(state, limits))?;
        elimination.finish(limits)
    };
    limits.timed("eliminate", run, |regex| (regex.node_count(), "nodes"))
}

/// As [`eliminate`], but as the union over the final states i of αᵢβᵢ*, the words that reach i.
/// Takes O(n⁴ log n).
pub fn single_state_form(automaton: impl Into<Gnfa>, order: &[StateId], limits: &Limits) -> Result<Regex> {
    let run = |limits: &Limits| union_over_finals(automaton.into(), order, limits);
    limits.timed("eliminate", run, |regex| (regex.node_count(), "nodes"))
}

fn union_over_finals(gnfa: Gnfa, order: &[StateId], limits: &Limits) -> Result<Regex> {
    let meter = limits.meter(STAGE);
    let finals: Vec<StateId> = gnfa.states().filter(|&state| gnfa.is_final(state)).collect();
    let mut elimination = Elimination::new(gnfa);
    let whole = elimination.gnfa.view().0.clone();
    let mut union = TermId::NOTHING;
    for kept in finals {
        meter.tick(16 * whole.removed.len())?;
        *elimination.gnfa.parts().0 = whole.clone();
        order
            .iter()
            .filter(|&&state| state != kept)
            .try_for_each(|&state| elimination.remove(state, limits))?;
        let mut others = elimination.inner_states();
        others.retain(|&state| state != kept);
        let (edges, terms) = elimination.gnfa.parts();
        remove_lightest_first(edges, &others, terms, &meter)?;
        let parts = [edges.get(elimination.start, kept), terms.star(edges.get(kept, kept))];
        let reaching = terms.concat(&parts);
        union = terms.union(union, reaching);
    }
    Ok(elimination.gnfa.regex(union))
}
