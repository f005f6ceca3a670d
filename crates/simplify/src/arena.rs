//! The simplifier's terms, each with what it costs to read: its characters, and more for each atom.

use std::cell::RefCell;
use std::ops::Index;

use rijk_automata::layout::SymbolSet;
use rijk_parse::Syntax;
use rijk_parse::terms::{Term, TermId, Terms};
use rustc_hash::FxHashMap;

use crate::counted::Counted;

/// An atom costs a reader more than an operator does.
const ATOM: u64 = 2;

/// What is known of a term without looking below it.
#[derive(Clone, Copy, Debug)]
struct Facts {
    cost: u64,
    /// Whether it is sure to match the empty word. An assertion is not.
    nullable: bool,
    /// Whether what it matches can depend on the text around it.
    has_assertion: bool,
}

/// Equal terms have equal ids here.
pub(crate) struct Arena {
    terms: Terms,
    /// One for each term.
    facts: Vec<Facts>,
    syntax: Syntax,
    /// The lengths of classes, which take long to find and are asked for often.
    lengths: RefCell<FxHashMap<SymbolSet, usize>>,
}

impl Index<TermId> for Arena {
    type Output = Term;
    fn index(&self, id: TermId) -> &Term {
        &self.terms[id]
    }
}

impl Arena {
    pub fn new(syntax: Syntax) -> Arena {
        let mut arena =
            Arena { terms: Terms::default(), facts: Vec::new(), syntax, lengths: RefCell::default() };
        arena.facts = arena.terms.iter().map(|term| arena.facts_of(term)).collect();
        arena
    }

    pub fn bytes(&self) -> usize {
        // What is known of the terms takes no more than they do.
        let facts = self.terms.bytes();
        self.terms.bytes() + facts
    }

    pub fn intern(&mut self, term: Term) -> TermId {
        let id = self.terms.intern(term);
        if id.index() == self.facts.len() {
            self.facts.push(self.facts_of(&self.terms[id]));
        }
        id
    }

    /// `root` and everything below it, children first.
    pub fn below(&self, root: TermId) -> Vec<TermId> {
        self.terms.below(root)
    }

    pub fn class_length(&self, set: &SymbolSet) -> usize {
        *self
            .lengths
            .borrow_mut()
            .entry(set.clone())
            .or_insert_with(|| rijk_parse::class_length(set, self.syntax))
    }

    pub fn has_assertion(&self, term: TermId) -> bool {
        self.facts[term.index()].has_assertion
    }

    pub fn counted(&self, term: TermId) -> Counted {
        match self.terms[term] {
            Term::Repeat { body, min, max } => Counted::new(body, min, max),
            _ => Counted { body: term, min: 1, max: 1 },
        }
    }

    /// The parts of a concatenation; none for λ, and itself for any other term.
    pub fn factors(&self, term: TermId) -> Vec<TermId> {
        match &self.terms[term] {
            Term::Concat(parts) => parts.to_vec(),
            Term::Lambda => Vec::new(),
            _ => vec![term],
        }
    }

    /// The parts of a union, with `x?` taken as λ and the parts of x.
    pub fn alternatives(&self, term: TermId) -> Vec<TermId> {
        match &self.terms[term] {
            Term::Union(parts) => parts.to_vec(),
            Term::Nothing => Vec::new(),
            &Term::Repeat { body, min: 0, max: Some(1) } if matches!(self.terms[body], Term::Union(_)) => {
                [&[TermId::LAMBDA], self.terms[body].children()].concat()
            }
            &Term::Repeat { body, min: 0, max: Some(1) } => vec![TermId::LAMBDA, body],
            _ => vec![term],
        }
    }

    fn facts_of(&self, term: &Term) -> Facts {
        let children = || term.children().iter().map(|child| self.facts[child.index()]);
        let has_assertion = matches!(term, Term::Look { .. }) || children().any(|facts| facts.has_assertion);
        let nullable = term.is_nullable(|child| self.is_nullable(child));
        let cost = match *term {
            Term::Lambda => 0,
            Term::Nothing => ATOM,
            Term::Symbol(_) | Term::Class(_) => {
                ATOM + self.class_length(&term.symbols().unwrap_or_default()) as u64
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
            Term::Intersection(_) | Term::Complement(_) => unreachable!("an extended regex was refused"),
        };
        Facts { cost, nullable, has_assertion }
    }

    /// A term's characters, with a weight for each atom. It saturates.
    pub fn cost(&self, term: TermId) -> u64 {
        self.facts[term.index()].cost
    }

    pub fn is_nullable(&self, term: TermId) -> bool {
        self.facts[term.index()].nullable
    }

    pub fn cost_in_sequence(&self, parts: &[TermId]) -> u64 {
        let group = |part: TermId| 2 * u64::from(matches!(self.terms[part], Term::Union(_)));
        parts.iter().map(|&part| self.cost(part).saturating_add(group(part))).fold(0, u64::saturating_add)
    }

    pub fn cost_as_alternatives(&self, parts: &[TermId]) -> u64 {
        parts
            .iter()
            .map(|&part| self.cost(part))
            .fold(parts.len().saturating_sub(1) as u64, u64::saturating_add)
    }

    /// The characters of an atom alone.
    pub fn atom_length(&self, term: TermId) -> Option<u64> {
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
