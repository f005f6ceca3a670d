//! From a [`Meaning`] to the [`Tree`], part by part. This is the only place that asks an engine for its rules.

use rijk_automata::layout::{FIRST_NAME, Meter, SymbolSet};
use rijk_automata::{Error, Result};
use rijk_dialect::refusal::lacking;
use rijk_dialect::{Assertion, Dialect, EmptyRound, Flags, Preference, Quirk, Step};
use rijk_lower::{Anchors, Meaning, Part, PartId};
use rijk_syntax::GroupNumber;
use rijk_terms::{Side, Term, TermId, Terms};
use rustc_hash::FxHashMap;

use crate::memory::{Register, Store};
use crate::program::{Effect, STRAY, Tag};
use crate::quirks::{self, Place};
use crate::steps::References;
use crate::tree::{Expr, ExprId, Repeat, Tree};

pub(crate) struct Translator<'a> {
    tree: &'a mut Tree,
    meaning: &'a Meaning<'a>,
    dialect: &'static Dialect,
    wants_groups: bool,
    /// Set if steps are to be counted.
    pub counting: Option<References>,
    /// How the text is read. Where the engine does otherwise, it reads characters.
    step: Step,
    /// The group of each register.
    mentioned: Vec<GroupNumber>,
    /// By part.
    exprs: Vec<ExprId>,
    /// By part, the groups in it, in order.
    groups: Vec<Vec<GroupNumber>>,
    assertions: FxHashMap<(Assertion, Flags), ExprId>,
}

impl<'a> Translator<'a> {
    pub fn new(
        tree: &'a mut Tree,
        meaning: &'a Meaning<'a>,
        wants_groups: bool,
        step: Step,
    ) -> Translator<'a> {
        let dialect = meaning.ast().dialect();
        Translator {
            tree,
            meaning,
            dialect,
            wants_groups,
            counting: None,
            step,
            mentioned: Vec::new(),
            exprs: Vec::with_capacity(meaning.ids().len()),
            groups: Vec::with_capacity(meaning.ids().len()),
            assertions: FxHashMap::default(),
        }
    }

    /// The tree of the whole pattern.
    pub fn run(mut self, places: &[Place], meter: &Meter) -> Result<ExprId> {
        let meaning = self.meaning;
        for id in meaning.ids().filter(|&id| places[id].is_reached) {
            if let Part::Reference { group, .. } | Part::IsSet(group) = meaning[id]
                && (self.counting.is_none_or(|taken| taken == References::Exact)
                    || meaning[id] == Part::IsSet(group))
                && !self.mentioned.contains(&group)
            {
                self.mentioned.push(group);
            }
            if self.mentioned.len() > Register::COUNT {
                let cause = format!("a pattern may refer to at most {} of its groups", Register::COUNT);
                return Err(meaning.locate(Error::too_large(cause), id));
            }
        }
        for id in meaning.ids() {
            let below = meaning[id].children().iter().flat_map(|&child| &self.groups[child]);
            let mut groups: Vec<GroupNumber> = below.copied().collect();
            groups.extend(if let Part::Capture(_, group) = meaning[id] { Some(group) } else { None });
            groups.sort_unstable();
            groups.dedup();
            meter.tick(groups.len() + 8)?;
            self.groups.push(groups);
            let expr = if places[id].is_reached { self.part(id) } else { Ok(ExprId::NOTHING) };
            self.exprs.push(expr.map_err(|error| meaning.locate(error, id))?);
        }
        Ok(self.exprs[meaning.root()])
    }

    fn part(&mut self, id: PartId) -> Result<ExprId> {
        Ok(match self.meaning[id] {
            Part::Set(ref set) if set.first_from(FIRST_NAME).is_some() => {
                return Err(Error::unsupported("a symbol with a name cannot be found in a text"));
            }
            Part::Set(ref set) => {
                let set = self.set(self.dialect.readable(set));
                self.marked(set, id)
            }
            Part::Assertion(assertion, flags) => self.assertion(assertion, flags),
            Part::Concat(ref parts) => self.concat(parts),
            Part::Union(ref parts) if self.counting.is_some() && self.is_merged(parts) => {
                let sets = parts.iter().filter_map(|&part| {
                    if let Part::Set(set) = &self.meaning[part] { Some(set) } else { None }
                });
                let set = self.set(self.dialect.readable(&SymbolSet::union_all(sets)));
                self.marked(set, id)
            }
            Part::Union(ref parts) => self.tree.choice(parts.iter().map(|&part| self.exprs[part])),
            Part::Repeat { body, min, max, is_lazy } => self.repeat(id, body, (min, max), is_lazy),
            Part::Look { body, towards, negated } => self.look(self.exprs[body], towards, negated)?,
            Part::Capture(body, group) if self.groups[body].contains(&group) => {
                return Err(lacking("a group inside another of the same number"));
            }
            Part::Capture(body, group) => self.capture(self.exprs[body], group),
            Part::Atomic(body) => self.tree.add(Expr::Atomic(self.exprs[body])),
            Part::Keep => self.tree.add(Expr::Effect(Effect::Set(Tag::START))),
            Part::Reference { .. } if self.counting == Some(References::Fail) => ExprId::NOTHING,
            Part::Reference { group, .. } if self.counting == Some(References::AnyText) => {
                self.copy_of(group, id)
            }
            Part::Reference { group, folding, .. } => {
                let register = self.register(group).expect("it is mentioned here");
                let text = self.tree.add(Expr::Reference(register, folding));
                let text = self.marked(text, id);
                if !self.dialect.semantics.unset_reference_is_empty {
                    return Ok(text);
                }
                let is_set = self.tree.add(Expr::IsSet(register));
                self.tree.add(Expr::Conditional([is_set, text, ExprId::EMPTY]))
            }
            Part::IsSet(group) => {
                self.tree.add(Expr::IsSet(self.register(group).expect("it is mentioned here")))
            }
            Part::Conditional([test, ..]) if !self.groups[test].is_empty() => {
                return Err(lacking("a group in the test of a conditional"));
            }
            Part::Conditional(parts) => self.tree.add(Expr::Conditional(parts.map(|part| self.exprs[part]))),
        })
    }

    /// Whether the engine runs these alternatives as one class. Those that are all alike stay apart.
    fn is_merged(&self, ways: &[PartId]) -> bool {
        let meaning = self.meaning;
        let spelling = |way: PartId| meaning.ast().spelling(meaning.origin(way));
        let is_member = |&way: &PartId| {
            matches!(meaning[way], Part::Set(_)) && spelling(way) != "." && !spelling(way).starts_with("[^")
        };
        self.dialect.semantics.merges_alternatives
            && ways.iter().all(is_member)
            && ways
                .windows(2)
                .any(|pair| spelling(pair[0]) != spelling(pair[1]) && meaning[pair[0]] != meaning[pair[1]])
    }

    /// No mark stands in a lookbehind, so that one of a single symbol stays a peek.
    fn marked(&mut self, expr: ExprId, id: PartId) -> ExprId {
        if self.counting.is_none() || self.meaning.look_around(id) == Some(Side::Start) {
            return expr;
        }
        let mark = self.tree.add(Expr::Mark(self.meaning.origin(id)));
        self.tree.sequence([expr, mark])
    }

    /// What a group's own pattern matches, if that has been translated before `reference`.
    fn copy_of(&self, group: GroupNumber, reference: PartId) -> ExprId {
        let body = |id| match self.meaning[id] {
            Part::Capture(body, own) if own == group => Some(self.exprs[body]),
            _ => None,
        };
        self.meaning.ids().take_while(|&id| id != reference).filter_map(body).last().unwrap_or(ExprId::EMPTY)
    }

    fn register(&self, group: GroupNumber) -> Option<Register> {
        self.mentioned.iter().position(|&other| other == group).map(Register::new)
    }

    fn set(&mut self, set: SymbolSet) -> ExprId {
        if self.step == self.dialect.text.step {
            self.tree.add(Expr::Set(set))
        } else {
            self.tree.in_steps(&set, self.step)
        }
    }

    fn assertion(&mut self, assertion: Assertion, flags: Flags) -> ExprId {
        if let Some(&expr) = self.assertions.get(&(assertion, flags)) {
            return expr;
        }
        let mut terms = Terms::default();
        let root = Anchors { terms: &mut terms, dialect: self.dialect, flags }.make(assertion);
        let expr = self.term(&terms, root);
        self.assertions.insert((assertion, flags), expr);
        expr
    }

    /// Only the language of an assertion matters, so its order is left as it comes.
    fn term(&mut self, terms: &Terms, id: TermId) -> ExprId {
        let below: Vec<ExprId> = terms[id].children().iter().map(|&child| self.term(terms, child)).collect();
        match terms[id] {
            Term::Nothing | Term::Union(_) => self.tree.choice(below),
            Term::Lambda | Term::Concat(_) | Term::Anchor { .. } => self.tree.sequence(below),
            Term::Symbol(code) => self.set(SymbolSet::range(code, code)),
            // An assertion takes a stray byte for a character that is no letter and no line end, as U+FFFF is.
            Term::Class(ref set) if set.contains(0xFFFF) => {
                self.set(set.union(&SymbolSet::range(STRAY, STRAY)))
            }
            Term::Class(ref set) => self.set(set.clone()),
            Term::Repeat { min, max, .. } => self.tree.add(Expr::Repeat(Repeat {
                body: below[0],
                min,
                max,
                is_lazy: false,
                empty_round: None,
            })),
            Term::Look { towards, negated, .. } => {
                self.tree.add(Expr::Look { body: below[0], towards, negated })
            }
            Term::Intersection(_) | Term::Complement(_) => unreachable!("no assertion is spelled with these"),
        }
    }

    /// Reads `(?=(x))\1` as the atomic group for which it stands, so that no text needs to be remembered.
    fn concat(&mut self, mut parts: &[PartId]) -> ExprId {
        let meaning = self.meaning;
        let mut factors = Vec::with_capacity(parts.len());
        while let [first, rest @ ..] = parts {
            parts = rest;
            if let (&Part::Look { body, towards: Side::End, negated: false }, [next, rest @ ..]) =
                (&meaning[*first], rest)
                && let (Part::Capture(_, own), Part::Reference { group, folding: None, .. }) =
                    (&meaning[body], &meaning[*next])
                && own == group
            {
                factors.push(self.tree.add(Expr::Atomic(self.exprs[body])));
                parts = rest;
            } else {
                factors.push(self.exprs[*first]);
            }
        }
        self.tree.sequence(factors)
    }

    fn capture(&mut self, mut body: ExprId, group: GroupNumber) -> ExprId {
        if let Some(register) = self.register(group) {
            let [open, close] =
                [Store::Open, Store::Close].map(|store| self.tree.add(Expr::Store(store, register)));
            body = self.tree.sequence([open, body, close]);
        }
        if self.wants_groups {
            let [open, close] = Tag::of(group).map(|tag| self.tree.add(Expr::Effect(Effect::Set(tag))));
            body = self.tree.sequence([open, body, close]);
        }
        body
    }

    fn look(&mut self, body: ExprId, towards: Side, negated: bool) -> Result<ExprId> {
        let facts = self.tree.facts(body);
        let look = self.tree.add(Expr::Look { body, towards, negated });
        match towards {
            Side::Start if facts.reads != 0 => {
                Err(lacking("a reference in a lookbehind, for what is matched"))
            }
            Side::Start if facts.has_effect && !negated => {
                if !facts.width.is_fixed() {
                    return Err(lacking("a group in a lookbehind whose length in code units varies"));
                }
                let revisit = self.tree.add(Expr::Revisit(body));
                Ok(self.tree.sequence([look, revisit]))
            }
            _ => Ok(look),
        }
    }

    fn repeat(&mut self, id: PartId, part: PartId, (min, max): (u32, Option<u32>), is_lazy: bool) -> ExprId {
        let semantics = self.dialect.semantics;
        let mut body = self.exprs[part];
        if body == ExprId::EMPTY || (min, max) == (1, Some(1)) {
            return body;
        } else if semantics.rounds_reset_groups && max != Some(1) {
            body = self.after_reset(body, part);
        }
        let is_plain = (min, max) != (0, Some(1)) && !self.meaning.shape(part).has_choice;
        let rule = match semantics.quirks.contains(&Quirk::HasPlainLoops) {
            true if quirks::is_possessive(self.meaning, id) => EmptyRound::EndsIfOptional,
            true if is_plain => EmptyRound::Fails,
            // Any rule that keeps the language would do.
            _ if semantics.preference == Preference::Longest => EmptyRound::Fails,
            _ => semantics.empty_round,
        };
        let mut repeat = Repeat { body, min, max, is_lazy, empty_round: None };
        while semantics.quirks.contains(&Quirk::MultipliesRepeats)
            && let Expr::Repeat(inner) = self.tree[repeat.body]
            && let Some(product) = multiplied(repeat, inner)
        {
            repeat = product;
        }
        // The tree does not know how long a reference is, and the meaning does.
        let is_nullable = self.tree.facts(repeat.body).width.least == 0
            && (repeat.body != body || self.meaning.width(part).least == 0);
        repeat.empty_round = is_nullable.then_some(rule);
        self.tree.add(Expr::Repeat(repeat))
    }

    /// A round that begins by unsetting its groups.
    fn after_reset(&mut self, body: ExprId, part: PartId) -> ExprId {
        let mut factors = Vec::new();
        for &group in &self.groups[part] {
            if let Some(register) = self.register(group) {
                factors.push(self.tree.add(Expr::Store(Store::Forget, register)));
            }
            if self.wants_groups && !always_sets(self.meaning, part, group) {
                factors.extend(Tag::of(group).map(|tag| self.tree.add(Expr::Effect(Effect::Unset(tag)))));
            }
        }
        factors.push(body);
        self.tree.sequence(factors)
    }
}

/// Whether it is evident that every way through a part sets a group.
fn always_sets(meaning: &Meaning, part: PartId, group: GroupNumber) -> bool {
    let is_it = |&part: &PartId| matches!(meaning[part], Part::Capture(_, own) if own == group);
    is_it(&part)
        || matches!(&meaning[part], Part::Concat(parts) if parts.len() < 16 && parts.iter().any(is_it))
}

/// The one repeat that .NET runs for two.
fn multiplied(outer: Repeat, inner: Repeat) -> Option<Repeat> {
    let has_gaps = outer.min == 0 && inner.min > 1 || inner.max.is_some_and(|max| max / 2 < inner.min);
    let max = match (outer.max, inner.max) {
        (_, Some(0)) => Some(0),
        (outer, inner) => outer.zip(inner).and_then(|(a, b)| a.checked_mul(b)),
    };
    (outer.is_lazy == inner.is_lazy && outer.max != Some(0) && !has_gaps).then_some(Repeat {
        min: outer.min.saturating_mul(inner.min),
        max,
        ..inner
    })
}
