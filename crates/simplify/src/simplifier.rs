//! The operators, which flatten their operands and then let the rules at them.

use rijk_automata::raw::{Algebra, Meter, SymbolSet, Term, TermId, Terms};
use rijk_automata::{Regex, Result};
use rustc_hash::FxHashMap;

use crate::Rule;
use crate::cost::Facts;
use crate::counted::Counted;

/// Longer lists are left nested, as flattening a shared expression could take exponential space.
const MAX_FLATTENED: usize = 2048;

/// Rules call operators, which call rules; this bounds the stack.
const MAX_NESTING: usize = 40;

/// An arena whose operators simplify.
pub struct Simplifier<'a> {
    pub(crate) terms: Terms,
    pub(crate) facts: Vec<Facts>,
    pub(crate) class_length: &'a dyn Fn(&SymbolSet) -> usize,
    pub(crate) containment: FxHashMap<(TermId, TermId), bool>,
    unions: FxHashMap<Vec<TermId>, TermId>,
    rules: &'a [Rule],
    nesting: usize,
    /// The work done, the part of it that has been reported, and the point where rules stop.
    work: usize,
    reported: usize,
    fuel: usize,
}

impl<'a> Simplifier<'a> {
    /// `class_length` says how many characters a set of symbols takes to write. After `fuel` units
    /// of work the rules are no longer tried, so the result is the same on every run.
    pub fn new(
        class_length: &'a dyn Fn(&SymbolSet) -> usize,
        rules: &'a [Rule],
        fuel: usize,
    ) -> Simplifier<'a> {
        let (terms, facts, containment, unions) = Default::default();
        let mut this = Simplifier {
            terms,
            facts,
            class_length,
            containment,
            unions,
            rules,
            nesting: 0,
            work: 0,
            reported: 0,
            fuel,
        };
        this.facts = [Term::Nothing, Term::Lambda].iter().map(|term| this.facts_of(term)).collect();
        this
    }

    /// Rebuilds `regex` from its leaves up. Takes O(n) operators for n stored nodes.
    pub fn rewrite(&mut self, regex: &Regex, meter: &Meter) -> Result<TermId> {
        let mut rewritten = FxHashMap::default();
        for id in regex.terms().below(regex.root()) {
            let term = match regex.terms()[id].map_children(|child| rewritten[&child]) {
                Term::Concat(parts) => self.sequence(&parts),
                Term::Union(parts) => self.choice(&parts),
                Term::Repeat { body, min, max } => self.repeat(Counted::new(body, min, max)),
                other => self.make(other),
            };
            rewritten.insert(id, term);
            meter.tick(8 + self.take_work())?;
            meter.memory(self.bytes())?;
        }
        Ok(rewritten[&regex.root()])
    }

    pub(crate) fn make(&mut self, term: Term) -> TermId {
        self.work += 4 + term.children().len();
        let id = self.terms.intern(term);
        if id.index() == self.facts.len() {
            let facts = self.facts_of(&self.terms[id]);
            self.facts.push(facts);
        }
        id
    }

    /// Counts work, and tells whether there is fuel and stack for more.
    pub(crate) fn spend(&mut self, work: usize) -> bool {
        self.work += work;
        self.work < self.fuel && self.nesting < MAX_NESTING
    }

    pub(crate) fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        self.nesting += 1;
        let result = step(self);
        self.nesting -= 1;
        result
    }

    /// The first proposal of any rule.
    fn propose<T>(&mut self, ask: impl Fn(&mut Self, Rule) -> Option<T>) -> Option<T> {
        let rules = if self.spend(4) { self.rules } else { &[] };
        self.nested(|this| rules.iter().find_map(|&rule| ask(this, rule)))
    }

    pub(crate) fn sequence(&mut self, parts: &[TermId]) -> TermId {
        if parts.contains(&TermId::NOTHING) {
            return TermId::NOTHING;
        }
        let (mut done, mut pending) = (Vec::new(), parts.iter().rev().copied().collect::<Vec<_>>());
        while let Some(part) = pending.pop() {
            match &self.terms[part] {
                Term::Lambda => continue,
                Term::Concat(inner) if done.len() + pending.len() + inner.len() <= MAX_FLATTENED => {
                    pending.extend(inner.iter().rev());
                    continue;
                }
                _ => done.push(part),
            }
            if let Some((count, replacement)) = self.propose(|this, rule| rule.on_sequence(this, &done)) {
                done.truncate(done.len() - count);
                pending.extend(replacement.into_iter().rev());
            }
        }
        self.plain_sequence(done)
    }

    pub(crate) fn plain_sequence(&mut self, parts: Vec<TermId>) -> TermId {
        if parts.len() < 2 { self.terms.sequence(&parts) } else { self.make(Term::Concat(parts.into())) }
    }

    pub(crate) fn choice(&mut self, parts: &[TermId]) -> TermId {
        let original = self.flatten_choice(parts);
        if let Some(&known) = self.unions.get(&original) {
            return known;
        }
        let mut parts = original.clone();
        while parts.len() > 1
            && let Some(better) = self.propose(|this, rule| rule.on_choice(this, &parts))
        {
            parts = self.flatten_choice(&better);
        }
        let union = self.plain_choice(parts);
        self.work += original.len();
        self.unions.insert(original, union);
        union
    }

    /// The union of sorted, distinct parts, with λ written as `?`.
    pub(crate) fn plain_choice(&mut self, mut parts: Vec<TermId>) -> TermId {
        let optional = parts.len() > 1 && parts[0] == TermId::LAMBDA;
        parts.drain(..usize::from(optional));
        let body =
            if parts.len() < 2 { self.terms.choice(&parts) } else { self.make(Term::Union(parts.into())) };
        if optional { self.repeat(Counted { body, min: 0, max: 1 }) } else { body }
    }

    fn flatten_choice(&mut self, parts: &[TermId]) -> Vec<TermId> {
        let mut flat = Vec::new();
        for &part in parts {
            let inner = self.alternatives(part);
            if flat.len() + inner.len() <= MAX_FLATTENED { flat.extend(inner) } else { flat.push(part) }
        }
        self.work += flat.len();
        flat.sort_unstable();
        flat.dedup();
        flat
    }

    /// The counts must fit.
    pub(crate) fn repeat(&mut self, mut counted: Counted) -> TermId {
        loop {
            let Counted { body, min, max } = counted;
            if max == 0 || body == TermId::LAMBDA || body == TermId::NOTHING && min == 0 {
                return TermId::LAMBDA;
            } else if body == TermId::NOTHING || max == 1 && (min == 1 || self.is_nullable(body)) {
                return body;
            }
            match self.propose(|this, rule| rule.on_repeat(this, counted)) {
                Some(better) => counted = better,
                None => {
                    return self.make(Term::Repeat { body, min: min as u32, max: u32::try_from(max).ok() });
                }
            }
        }
    }
}

impl Algebra for Simplifier<'_> {
    fn atom(&mut self, set: SymbolSet) -> TermId {
        self.work += 4 * set.ranges().len();
        self.make(Term::reading(set))
    }

    fn union(&mut self, a: TermId, b: TermId) -> TermId {
        if a == TermId::NOTHING { b } else { self.choice(&[a, b]) }
    }

    fn concat(&mut self, parts: &[TermId]) -> TermId {
        self.sequence(parts)
    }

    fn star(&mut self, body: TermId) -> TermId {
        self.repeat(Counted::new(body, 0, None))
    }

    fn size(&self, term: TermId) -> u64 {
        self.cost(term)
    }

    fn take_work(&mut self) -> usize {
        self.work - std::mem::replace(&mut self.reported, self.work)
    }

    fn bytes(&self) -> usize {
        2 * self.terms.bytes() + 32 * self.containment.len() + 128 * self.unions.len()
    }
}
