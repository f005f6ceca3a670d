//! Expressions in a normal form, each stored once, so that two states are the same just if their ids are.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rijk_automata::define_id;
use rijk_automata::layout::{Classes, LabelId, Rows, TABLE_GROWTH, VEC_GROWTH};
use rijk_parse::Regex;
use rijk_parse::terms::{Term, TermId, Terms};
use rustc_hash::{FxBuildHasher, FxHashMap};

define_id! {
    /// One of the [`Expressions`]. Operands have lower ids than their operator.
    pub(crate) ExpressionId
}

pub(crate) const NOTHING: ExpressionId = ExpressionId::new(0);
pub(crate) const LAMBDA: ExpressionId = ExpressionId::new(1);

/// An operator, apart from its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Nothing,
    Lambda,
    Symbols(LabelId),
    /// A factor and the rest. The factor is no concatenation, and neither is λ.
    Then,
    /// No operand is a union.
    Union,
    /// No operand is an intersection.
    Intersection,
    Complement,
    Repeat {
        min: u32,
        max: Option<u32>,
    },
}

#[derive(Debug)]
pub(crate) struct Expressions {
    /// Each with whether it has the empty word.
    operators: Vec<(Operator, bool)>,
    operands: Rows<ExpressionId>,
    ids: HashTable<ExpressionId>,
    /// Whether the operands of a union are a set, as Brzozowski needs for the states to be finitely many.
    has_sets: bool,
    scratch: Vec<ExpressionId>,
    /// The operands handled since [`take_work`](Self::take_work).
    work: usize,
}

impl Expressions {
    pub fn new(capacity: usize, has_sets: bool) -> Expressions {
        let mut expressions = Expressions {
            operators: Vec::with_capacity(capacity),
            operands: Rows::with_capacity(capacity, 2 * capacity),
            ids: HashTable::with_capacity(capacity),
            has_sets,
            scratch: Vec::new(),
            work: 0,
        };
        expressions.intern(Operator::Nothing, &[]);
        expressions.intern(Operator::Lambda, &[]);
        expressions
    }

    pub fn len(&self) -> usize {
        self.operators.len()
    }

    pub fn bytes(&self) -> usize {
        VEC_GROWTH * (size_of_val(&self.operators[..]) + self.operands.bytes())
            + TABLE_GROWTH * self.len() * size_of::<ExpressionId>()
    }

    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    pub fn operator(&self, id: ExpressionId) -> Operator {
        self.operators[id].0
    }

    pub fn operands(&self, id: ExpressionId) -> &[ExpressionId] {
        &self.operands[id.index()]
    }

    pub fn is_nullable(&self, id: ExpressionId) -> bool {
        self.operators[id].1
    }

    /// The first factor and the rest, which is λ unless it is a concatenation.
    pub fn split(&self, id: ExpressionId) -> [ExpressionId; 2] {
        match (self.operator(id), self.operands(id)) {
            (Operator::Then, &[factor, rest]) => [factor, rest],
            _ => [id, LAMBDA],
        }
    }

    /// The concatenation. Takes a step for each factor of `front`.
    pub fn then(&mut self, front: ExpressionId, back: ExpressionId) -> ExpressionId {
        match (front, back) {
            (NOTHING, _) | (_, NOTHING) => return NOTHING,
            (LAMBDA, only) | (only, LAMBDA) => return only,
            _ => {}
        }
        let mut factors = std::mem::take(&mut self.scratch);
        factors.extend(self.factors(front));
        let whole =
            factors.drain(..).rev().fold(back, |rest, factor| self.intern(Operator::Then, &[factor, rest]));
        self.scratch = factors;
        whole
    }

    fn factors(&self, mut id: ExpressionId) -> impl Iterator<Item = ExpressionId> + '_ {
        std::iter::from_fn(move || {
            let [factor, rest] = (id != LAMBDA).then(|| self.split(id))?;
            id = rest;
            Some(factor)
        })
    }

    /// The union or the intersection of some expressions.
    pub fn combine(&mut self, operator: Operator, parts: impl Iterator<Item = ExpressionId>) -> ExpressionId {
        let mut flat = std::mem::take(&mut self.scratch);
        for part in parts {
            if self.operator(part) == operator { flat.extend(self.operands(part)) } else { flat.push(part) }
        }
        self.work += flat.len();
        if self.has_sets {
            flat.sort_unstable();
            flat.dedup();
        }
        if operator == Operator::Union {
            flat.retain(|&part| part != NOTHING);
        }
        let whole = match flat[..] {
            [] | [NOTHING, ..] => NOTHING,
            [only] => only,
            _ => self.intern(operator, &flat),
        };
        flat.clear();
        self.scratch = flat;
        whole
    }

    pub fn repeat(&mut self, body: ExpressionId, min: u32, max: Option<u32>) -> ExpressionId {
        match (min, max) {
            (_, Some(0)) => LAMBDA,
            (1, Some(1)) => body,
            _ => self.intern(Operator::Repeat { min, max }, &[body]),
        }
    }

    /// What is left of a repeat after a round that has read something.
    pub fn after_round(&mut self, body: ExpressionId, min: u32, max: Option<u32>) -> ExpressionId {
        self.repeat(body, min.saturating_sub(1), max.map(|max| max - 1))
    }

    pub fn intern(&mut self, operator: Operator, operands: &[ExpressionId]) -> ExpressionId {
        self.work += 2 + operands.len();
        let key = |id: &ExpressionId| (self.operators[*id].0, &self.operands[id.index()]);
        let hash = FxBuildHasher.hash_one((operator, operands));
        if let Some(&known) = self.ids.find(hash, |id| key(id) == (operator, operands)) {
            return known;
        }
        let id = ExpressionId::new(self.operators.len());
        self.ids.insert_unique(hash, id, |id| FxBuildHasher.hash_one(key(id)));
        let mut nullable = operands.iter().map(|&operand| self.is_nullable(operand));
        let is_nullable = match operator {
            Operator::Nothing | Operator::Symbols(_) => false,
            Operator::Lambda | Operator::Repeat { min: 0, .. } => true,
            Operator::Then | Operator::Intersection | Operator::Repeat { .. } => nullable.all(|is| is),
            Operator::Union => nullable.any(|is| is),
            Operator::Complement => !nullable.any(|is| is),
        };
        self.operators.push((operator, is_nullable));
        self.operands.push_row(operands.iter().copied());
        id
    }

    pub fn to_regex(&self, root: ExpressionId, classes: &Classes) -> Regex {
        let parts_of = |id| match self.operator(id) {
            Operator::Then => self.factors(id).collect(),
            _ => self.operands(id).to_vec(),
        };
        let mut terms = Terms::default();
        let mut copies: FxHashMap<ExpressionId, TermId> = FxHashMap::default();
        let mut stack = vec![root];
        while let Some(&id) = stack.last() {
            let parts: Vec<ExpressionId> = parts_of(id);
            let Some(parts) =
                parts.iter().map(|part| copies.get(part).copied()).collect::<Option<Box<[TermId]>>>()
            else {
                stack.extend(parts.iter().filter(|part| !copies.contains_key(part)));
                continue;
            };
            let term = match self.operator(id) {
                Operator::Nothing => Term::Nothing,
                Operator::Lambda => Term::Lambda,
                Operator::Symbols(label) => Term::reading(classes.label_set(label)),
                Operator::Then => Term::Concat(parts),
                Operator::Union => Term::Union(parts),
                Operator::Intersection => Term::Intersection(parts),
                Operator::Complement => Term::Complement(parts[0]),
                Operator::Repeat { min, max } => Term::Repeat { body: parts[0], min, max },
            };
            copies.entry(id).or_insert_with(|| terms.push(term));
            stack.pop();
        }
        Regex::from_terms(terms, copies[&root], classes.alphabet().clone())
    }
}
