//! Glushkov's position automaton, with an edge for each way in which one position can follow another.
//!
//! In `(a+)+` both repeats lead from `a` back to `a`, so there are two links.
//! Rounds are counted as the engine's `EmptyRound` says.

use std::collections::BTreeSet;

use rijk_automata::{Result, define_id};
use rijk_parse::terms::{Side, Term, TermId, Terms};
use rijk_parse::{Call, Regex, SourceMap};
use rustc_hash::FxHashMap;

use crate::search::Budget;

define_id! {
    /// An index of [`Positions::all`].
    pub(crate) PositionId
}

define_id! {
    /// A set of assertions that must all hold at one place, by its index in [`Positions::conditions`].
    pub(crate) Condition
}

/// The position before the first symbol.
pub(crate) const START: PositionId = PositionId::new(0);

pub(crate) const ALWAYS: Condition = Condition::new(0);

/// A link is in a vector that may have twice the room that it uses, and then becomes an edge in two such.
const BYTES_PER_LINK: usize = 6 * size_of::<Link>();

/// An occurrence of an atom.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub atom: TermId,
    /// The atom with its quantifier, if it has one.
    pub part: TermId,
    /// The innermost repeat without bound around it.
    pub repeat: Option<TermId>,
    /// Whether it is in the text after the match of a search.
    pub is_margin: bool,
    /// Whether a lookahead, an atomic group or a search can end here. An engine that gets here never backtracks past it.
    pub commits: bool,
}

/// A way between a position and an end of a subexpression, or right through it, that reads nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Way {
    pub position: PositionId,
    pub condition: Condition,
    /// Whether it stands for two or more. No criterion asks how many.
    pub is_double: bool,
}

const PLAIN: Way = Way { position: START, condition: ALWAYS, is_double: false };

/// A way from a position to the next one, or to the end of the text.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub from: PositionId,
    pub to: Option<PositionId>,
    pub condition: Condition,
    pub is_double: bool,
    /// The concatenation or the repeat that makes it.
    pub cause: TermId,
}

pub(crate) struct Positions {
    pub all: Vec<Position>,
    pub links: Vec<Link>,
    pub conditions: Vec<BTreeSet<TermId>>,
}

/// The ways through, into and out of a subexpression.
#[derive(Default)]
struct Fragment {
    empty: Vec<Way>,
    first: Vec<Way>,
    last: Vec<Way>,
}

/// What stands around a term.
#[derive(Clone, Copy, Default)]
struct Around {
    parent: Option<TermId>,
    repeat: Option<TermId>,
}

enum Task {
    /// Builds a term, with the search that an engine makes inside it.
    Enter(TermId, Around),
    /// Builds the term alone.
    Open(TermId, Around),
    /// Joins this many finished fragments into the term's.
    Close(TermId, usize),
    /// Adds the last fragment to the one before it, as paths that lead nowhere.
    AddSearch,
}

struct Builder<'a> {
    terms: &'a Terms,
    source: Option<&'a SourceMap>,
    /// Whether a round that is not required can be empty.
    has_empty_rounds: bool,
    budget: &'a Budget<'a>,
    positions: Positions,
    condition_ids: FxHashMap<BTreeSet<TermId>, Condition>,
    tasks: Vec<Task>,
    finished: Vec<Fragment>,
}

impl Positions {
    /// Takes O(n²) for an expression of size n with its counts written out.
    pub fn of(regex: &Regex, source: Option<&SourceMap>, budget: &Budget) -> Result<Positions> {
        let start = Position {
            atom: TermId::LAMBDA,
            part: TermId::LAMBDA,
            repeat: None,
            is_margin: false,
            commits: false,
        };
        let mut builder = Builder {
            terms: regex.terms(),
            source,
            has_empty_rounds: source.is_none_or(|source| source.semantics().empty_round.counts_if_optional()),
            budget,
            positions: Positions { all: vec![start], links: Vec::new(), conditions: vec![BTreeSet::new()] },
            condition_ids: FxHashMap::from_iter([(BTreeSet::new(), ALWAYS)]),
            tasks: vec![Task::Enter(regex.root(), Around::default())],
            finished: Vec::new(),
        };
        while let Some(task) = builder.tasks.pop() {
            builder.run(task)?;
        }
        builder.finish(regex.root())
    }

    pub fn has_conditions(&self) -> bool {
        self.links.iter().any(|link| link.condition != ALWAYS)
    }
}

impl Builder<'_> {
    /// Checks that `more` tasks, ways or links can be made.
    fn reserve(&self, more: usize) -> Result<()> {
        let count = self.positions.links.len() + self.positions.all.len() + self.tasks.len();
        self.budget.meter.memory(count.saturating_add(more).saturating_mul(BYTES_PER_LINK))?;
        self.budget.meter.states(self.positions.all.len())?;
        self.budget.spend(more.saturating_mul(4))
    }

    fn run(&mut self, task: Task) -> Result<()> {
        match task {
            Task::Enter(term, around) => {
                let inside = self.source.and_then(|source| match self.terms[term] {
                    Term::Look { body, towards: Side::End, .. } if source.is_look(term) => Some(body),
                    _ => source.atomic_body(term),
                });
                if let Some(body) = inside {
                    self.tasks.extend([Task::AddSearch, Task::Enter(body, Around::default())]);
                }
                self.tasks.push(Task::Open(term, around));
            }
            Task::Open(term, around) => self.open(term, around)?,
            Task::Close(term, count) => {
                let parts = self.finished.split_off(self.finished.len() - count);
                let fragment = self.close(term, parts)?;
                self.finished.push(fragment);
            }
            Task::AddSearch => {
                let search = self.pop();
                for way in search.last.iter().filter(|way| way.condition == ALWAYS) {
                    self.positions.all[way.position].commits = true;
                }
                let mut fragment = self.pop();
                fragment.first.extend(search.first);
                self.finished.push(fragment);
            }
        }
        Ok(())
    }

    fn pop(&mut self) -> Fragment {
        self.finished.pop().expect("a term is built before its fragment is used")
    }

    fn open(&mut self, term: TermId, around: Around) -> Result<()> {
        let mut inner = Around { parent: Some(term), ..around };
        let children = match self.terms[term] {
            Term::Concat(ref parts) | Term::Union(ref parts) => parts.to_vec(),
            Term::Repeat { body, min, max } => {
                let copies = max.unwrap_or(min.max(1)) as usize;
                self.reserve(copies)?;
                inner.repeat = if max.is_none() { Some(term) } else { around.repeat };
                vec![body; copies]
            }
            _ => {
                let leaf = self.leaf(term, around);
                self.finished.push(leaf);
                return self.reserve(1);
            }
        };
        self.tasks.push(Task::Close(term, children.len()));
        self.tasks.extend(children.into_iter().rev().map(|child| Task::Enter(child, inner)));
        Ok(())
    }

    fn leaf(&mut self, term: TermId, around: Around) -> Fragment {
        let condition = match self.terms[term] {
            Term::Nothing => return Fragment::default(),
            Term::Lambda => ALWAYS,
            Term::Look { .. } | Term::Anchor { .. } => self.condition(BTreeSet::from([term])),
            _ => {
                let quantified =
                    around.parent.filter(|&parent| matches!(self.terms[parent], Term::Repeat { .. }));
                let part = quantified.unwrap_or(term);
                let here = Way { position: PositionId::new(self.positions.all.len()), ..PLAIN };
                self.positions.all.push(Position {
                    atom: term,
                    part,
                    repeat: around.repeat,
                    is_margin: false,
                    commits: false,
                });
                return Fragment { empty: Vec::new(), first: vec![here], last: vec![here] };
            }
        };
        Fragment { empty: vec![Way { condition, ..PLAIN }], ..Fragment::default() }
    }

    fn close(&mut self, term: TermId, mut parts: Vec<Fragment>) -> Result<Fragment> {
        match self.terms[term] {
            Term::Union(_) => {
                let mut union = Fragment::default();
                for part in parts {
                    union.empty.extend(part.empty);
                    union.first = joined(union.first, part.first);
                    union.last = joined(union.last, part.last);
                }
                return Ok(Fragment { empty: merged(union.empty), ..union });
            }
            Term::Repeat { min, max: None, .. } => {
                let body = parts.pop().expect("a loop has a copy of its body");
                let looped = self.looped(body, min > 0, term)?;
                parts.push(looped);
            }
            Term::Repeat { min, .. } => {
                // x{0,3} is (x(x(x)?)?)?, so that three rounds are taken in one way only.
                let mut rest = Fragment { empty: vec![PLAIN], ..Fragment::default() };
                for mut round in parts.split_off(min as usize).into_iter().rev() {
                    if !self.has_empty_rounds {
                        round.empty.clear();
                    }
                    rest = self.concat(round, rest, term)?;
                    rest.empty = merged([rest.empty, vec![PLAIN]].concat());
                }
                parts.push(rest);
            }
            _ => {}
        }
        let nothing_yet = Fragment { empty: vec![PLAIN], ..Fragment::default() };
        parts.into_iter().try_fold(nothing_yet, |left, right| self.concat(left, right, term))
    }

    /// `body*`, or `body body*` with one copy of the body if a round is required.
    fn looped(&mut self, body: Fragment, is_required: bool, term: TermId) -> Result<Fragment> {
        self.link(&body.last, &body.first, term)?;
        let last_round = if self.has_empty_rounds { &body.empty[..] } else { &[] };
        let exits = merged([last_round, &[PLAIN]].concat());
        let last = self.extended(body.last, &exits)?;
        if !is_required {
            return Ok(Fragment { empty: exits, first: body.first, last });
        }
        let entries = merged([&body.empty[..], &[PLAIN]].concat());
        let first = self.extended(body.first, &entries)?;
        Ok(Fragment { empty: merged(self.extended(body.empty, &exits)?), first, last })
    }

    fn concat(&mut self, left: Fragment, right: Fragment, term: TermId) -> Result<Fragment> {
        self.link(&left.last, &right.first, term)?;
        let first = joined(left.first, self.extended(right.first, &left.empty)?);
        let last = joined(self.extended(left.last, &right.empty)?, right.last);
        Ok(Fragment { empty: merged(self.extended(left.empty, &right.empty)?), first, last })
    }

    /// Each of `ways`, continued by each of the ways `through` a neighbour.
    fn extended(&mut self, ways: Vec<Way>, through: &[Way]) -> Result<Vec<Way>> {
        if through == [PLAIN] {
            return Ok(ways);
        }
        self.reserve(ways.len().saturating_mul(through.len()))?;
        let pairs = through.iter().flat_map(|more| ways.iter().map(move |way| (*way, *more)));
        Ok(pairs.map(|(way, more)| self.chain(way, more)).collect())
    }

    fn link(&mut self, last: &[Way], first: &[Way], cause: TermId) -> Result<()> {
        self.reserve(last.len().saturating_mul(first.len()))?;
        for &out in last {
            for &into in first {
                let Way { position: from, condition, is_double } = self.chain(out, into);
                self.positions.links.push(Link {
                    from,
                    to: Some(into.position),
                    condition,
                    is_double,
                    cause,
                });
            }
        }
        Ok(())
    }

    /// One way and then another, at the position of the first.
    fn chain(&mut self, way: Way, more: Way) -> Way {
        let condition = match (way.condition, more.condition) {
            (ALWAYS, other) | (other, ALWAYS) => other,
            (one, other) => {
                self.condition(&self.positions.conditions[one] | &self.positions.conditions[other])
            }
        };
        Way { position: way.position, condition, is_double: way.is_double || more.is_double }
    }

    fn condition(&mut self, assertions: BTreeSet<TermId>) -> Condition {
        *self.condition_ids.entry(assertions).or_insert_with_key(|assertions| {
            self.positions.conditions.push(assertions.clone());
            Condition::new(self.positions.conditions.len() - 1)
        })
    }

    /// Links the whole expression to the two ends of the text, where `^` and `$` ask nothing.
    fn finish(mut self, root: TermId) -> Result<Positions> {
        let whole = self.pop();
        self.link(&[PLAIN], &whole.first, root)?;
        let exit = |way: Way| Link {
            from: way.position,
            to: None,
            condition: way.condition,
            is_double: way.is_double,
            cause: root,
        };
        let mut links = std::mem::take(&mut self.positions.links);
        links.extend(whole.empty.into_iter().chain(whole.last).map(exit));
        for link in links.iter_mut().filter(|link| link.condition != ALWAYS) {
            let is_at = |side| if side == Side::Start { link.from == START } else { link.to.is_none() };
            let mut assertions = self.positions.conditions[link.condition].clone();
            self.budget.spend(8 * assertions.len())?;
            assertions.retain(
                |&id| !matches!(self.terms[id], Term::Anchor { holds_at: Some(side), .. } if is_at(side)),
            );
            link.condition = self.condition(assertions);
        }
        let last_factor = self.terms[root].children().last().map(|&factor| &self.terms[factor]);
        let is_open_ended = self.source.is_some_and(|source| source.called() != Call::Whole);
        if is_open_ended && matches!(last_factor, Some(Term::Repeat { .. })) {
            let margin = PositionId::new(self.positions.all.len() - 1);
            self.positions.all[margin].is_margin = true;
            for link in links.iter().filter(|link| link.to == Some(margin) && link.condition == ALWAYS) {
                self.positions.all[link.from].commits = true;
            }
        }
        Ok(Positions { links, ..self.positions })
    }
}

/// Both lists. The shorter is the one that moves, so a long chain of these takes O(n log n).
fn joined(one: Vec<Way>, other: Vec<Way>) -> Vec<Way> {
    let (mut longer, shorter) = if one.len() >= other.len() { (one, other) } else { (other, one) };
    longer.extend(shorter);
    longer
}

/// Ways through a subexpression, with those on one condition made one.
fn merged(mut ways: Vec<Way>) -> Vec<Way> {
    ways.sort_by_key(|way| way.condition);
    ways.dedup_by(|next, kept| {
        kept.is_double |= next.condition == kept.condition;
        next.condition == kept.condition
    });
    ways
}
