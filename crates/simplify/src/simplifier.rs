//! The operators, which flatten their operands and then let the rules at them.

use std::rc::Rc;

use rijk_automata::Result;
use rijk_automata::layout::{Meter, SymbolSet};
use rijk_parse::terms::{Algebra, Side, Term, TermId};
use rijk_parse::{Regex, Syntax};
use rustc_hash::FxHashMap;

use crate::arena::Arena;
use crate::counted::Counted;

/// Two terms and the answer for them, in a table that has room to spare.
const CONTAINMENT_BYTES: usize = 32;

/// About what a short list of alternatives takes, with its result, in such a table.
const UNION_BYTES: usize = 128;

/// Longer lists are left nested, as flattening a shared expression could take exponential space.
const MAX_FLATTENED: usize = 2048;

/// Rules call operators, which call rules; this bounds the stack.
const MAX_NESTING: usize = 40;

/// The work after which the rules are no longer tried. It is counted, so the result is the same on every run.
const FUEL: usize = 8_000_000;

/// How many parts to take off the end of a sequence, and what to put in their place.
pub(crate) type Replacement = (usize, Vec<TermId>);

/// A rule, by the operator that asks it for a proposal.
#[derive(Clone, Copy)]
pub(crate) enum Hook {
    /// Looks at a sequence whose last part is new.
    Sequence(fn(&mut Simplifier, &[TermId]) -> Option<Replacement>),
    /// Looks at sorted, distinct alternatives, and gives better ones.
    Choice(fn(&mut Simplifier, &[TermId]) -> Option<Vec<TermId>>),
    Repeat(fn(&mut Simplifier, Counted) -> Option<Counted>),
}

/// Operators of regular expressions that simplify as they go.
pub struct Simplifier {
    pub(crate) terms: Arena,
    /// What is known of whether one term's language has another's.
    pub(crate) containment: FxHashMap<(TermId, TermId), bool>,
    /// The result for each list of alternatives so far.
    unions: FxHashMap<Vec<TermId>, TermId>,
    hooks: Rc<[Hook]>,
    /// The rules that are under way.
    nesting: usize,
    /// The work done, and the part of it that has been reported.
    work: usize,
    reported: usize,
}

impl Simplifier {
    pub(crate) fn with_hooks(syntax: Syntax, hooks: Rc<[Hook]>) -> Simplifier {
        Simplifier {
            terms: Arena::new(syntax),
            containment: FxHashMap::default(),
            unions: FxHashMap::default(),
            hooks,
            nesting: 0,
            work: 0,
            reported: 0,
        }
    }

    /// A term's characters, with a weight for each atom. It saturates.
    pub fn cost(&self, term: TermId) -> u64 {
        self.terms.cost(term)
    }

    /// How many characters a set of symbols takes to write.
    pub fn class_length(&self, set: &SymbolSet) -> usize {
        self.terms.class_length(set)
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
        self.terms.intern(term)
    }

    /// `rest`, with `end` put at one side of it.
    pub(crate) fn attach(&mut self, end: &[TermId], side: Side, rest: &[TermId]) -> TermId {
        self.sequence(&if side == Side::Start { [end, rest] } else { [rest, end] }.concat())
    }

    /// Counts work, and tells whether there is fuel and stack for more.
    pub(crate) fn spend(&mut self, work: usize) -> bool {
        self.work += work;
        self.work < FUEL && self.nesting < MAX_NESTING
    }

    pub(crate) fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        self.nesting += 1;
        let result = step(self);
        self.nesting -= 1;
        result
    }

    /// The first proposal of any rule.
    fn propose<T>(&mut self, ask: impl Fn(&mut Self, Hook) -> Option<T>) -> Option<T> {
        let hooks = self.spend(4).then(|| self.hooks.clone())?;
        self.nested(|this| hooks.iter().find_map(|&hook| ask(this, hook)))
    }

    pub(crate) fn sequence(&mut self, parts: &[TermId]) -> TermId {
        if parts.contains(&TermId::NOTHING) {
            return TermId::NOTHING;
        }
        let mut done = Vec::new();
        let mut pending = parts.iter().rev().copied().collect::<Vec<_>>();
        while let Some(part) = pending.pop() {
            match &self.terms[part] {
                Term::Lambda => continue,
                Term::Concat(inner) if done.len() + pending.len() + inner.len() <= MAX_FLATTENED => {
                    pending.extend(inner.iter().rev());
                    continue;
                }
                _ => done.push(part),
            }
            if let Some((count, replacement)) = self
                .propose(|this, hook| if let Hook::Sequence(rule) = hook { rule(this, &done) } else { None })
            {
                done.truncate(done.len() - count);
                pending.extend(replacement.into_iter().rev());
            }
        }
        self.plain_sequence(done)
    }

    pub(crate) fn plain_sequence(&mut self, mut parts: Vec<TermId>) -> TermId {
        if parts.len() < 2 {
            parts.pop().unwrap_or(TermId::LAMBDA)
        } else {
            self.make(Term::Concat(parts.into()))
        }
    }

    pub(crate) fn choice(&mut self, parts: &[TermId]) -> TermId {
        let original = self.flatten_choice(parts);
        if let Some(&known) = self.unions.get(&original) {
            return known;
        }
        let mut parts = original.clone();
        while parts.len() > 1
            && let Some(better) = self
                .propose(|this, hook| if let Hook::Choice(rule) = hook { rule(this, &parts) } else { None })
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
        let body = if parts.len() < 2 {
            parts.pop().unwrap_or(TermId::NOTHING)
        } else {
            self.make(Term::Union(parts.into()))
        };
        if optional { self.repeat(Counted { body, min: 0, max: 1 }) } else { body }
    }

    fn flatten_choice(&mut self, parts: &[TermId]) -> Vec<TermId> {
        let mut flat = Vec::new();
        for &part in parts {
            let inner = self.terms.alternatives(part);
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
            } else if body == TermId::NOTHING || max == 1 && (min == 1 || self.terms.is_nullable(body)) {
                return body;
            }
            match self
                .propose(|this, hook| if let Hook::Repeat(rule) = hook { rule(this, counted) } else { None })
            {
                Some(better) => counted = better,
                None => {
                    return self.make(Term::Repeat { body, min: min as u32, max: u32::try_from(max).ok() });
                }
            }
        }
    }
}

impl Algebra for Simplifier {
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
        self.terms.bytes() + CONTAINMENT_BYTES * self.containment.len() + UNION_BYTES * self.unions.len()
    }
}
