//! What a term costs to read: its characters, and more for each atom.

use rijk_automata::raw::{Term, TermId};

use crate::Simplifier;
use crate::counted::Counted;

/// An atom costs a reader more than an operator does.
const ATOM: u64 = 2;

/// What is known of a term without looking below it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    pub cost: u64,
    /// Whether it is sure to match the empty word. An assertion is not.
    pub nullable: bool,
    /// Whether what it matches can depend on the text around it.
    pub has_assertion: bool,
}

impl Simplifier<'_> {
    pub(crate) fn facts_of(&self, term: &Term) -> Facts {
        let children = || term.children().iter().map(|child| self.facts[child.index()]);
        let has_assertion = matches!(term, Term::Look { .. }) || children().any(|facts| facts.has_assertion);
        let nullable = match term {
            Term::Lambda | Term::Repeat { min: 0, .. } => true,
            Term::Concat(_) | Term::Repeat { .. } => children().all(|facts| facts.nullable),
            Term::Union(_) => children().any(|facts| facts.nullable),
            _ => false,
        };
        let cost = match *term {
            Term::Lambda => 0,
            Term::Nothing => ATOM,
            Term::Symbol(_) | Term::Class(_) => {
                ATOM + (self.class_length)(&term.symbols().unwrap_or_default()) as u64
            }
            Term::Concat(ref parts) => self.cost_in_sequence(parts),
            Term::Union(ref parts) => self.cost_as_alternatives(parts),
            Term::Repeat { body, min, max } => {
                let counted = Counted::new(body, min, max);
                let needs_group = !self.terms[body].children().is_empty();
                // A loop around a group is a little harder to follow than its characters say.
                let group = if needs_group { 2 + u64::from(max.is_none()) } else { 0 };
                self.cost(body).saturating_add(group + operator_length(counted))
            }
            Term::Look { body, .. } => self.cost(body).saturating_add(5),
            Term::Anchor { .. } => 2,
        };
        Facts { cost, nullable, has_assertion }
    }

    /// A term's characters, with a weight for each atom. It saturates.
    pub fn cost(&self, term: TermId) -> u64 {
        self.facts[term.index()].cost
    }

    pub(crate) fn is_nullable(&self, term: TermId) -> bool {
        self.facts[term.index()].nullable
    }

    pub(crate) fn cost_in_sequence(&self, parts: &[TermId]) -> u64 {
        let group = |part: TermId| 2 * u64::from(matches!(self.terms[part], Term::Union(_)));
        parts.iter().map(|&part| self.cost(part).saturating_add(group(part))).fold(0, u64::saturating_add)
    }

    pub(crate) fn cost_as_alternatives(&self, parts: &[TermId]) -> u64 {
        parts
            .iter()
            .map(|&part| self.cost(part))
            .fold(parts.len().saturating_sub(1) as u64, u64::saturating_add)
    }

    /// The characters of an atom alone.
    pub(crate) fn atom_length(&self, term: TermId) -> Option<u64> {
        self.terms[term].symbols().map(|_| self.cost(term) - ATOM)
    }
}

fn operator_length(counted: Counted) -> u64 {
    let digits = |count: u64| u64::from(count.max(1).ilog10()) + 1;
    match (counted.min, counted.max) {
        (0 | 1, u64::MAX) | (0, 1) => 1,
        (min, u64::MAX) => 3 + digits(min),
        (min, max) if min == max => 2 + digits(min),
        (min, max) => 3 + digits(min) + digits(max),
    }
}
