//! Runs the assertions' automata alongside the text.
//!
//! Whatever is not known yet is a formula. Its variables are the states of lookaheads, and the variable q
//! says "the rest of the text begins with a word that leads from q to acceptance". Reading a symbol takes
//! two steps, as in any NFA: [`derive`](Evaluator::derive) follows the moves, and
//! [`close_formula`](Evaluator::close_formula) the λ-moves and guards.
//!
//! A lookbehind may have a lookahead inside. So each of its runs carries a formula too: the condition
//! under which that run exists.

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use rijk_automata::layout::{ClassId, Meter};
use rijk_automata::{Error, Result, StateId, define_id};
use rijk_bdd::{Diagrams, Formula, Variable};
use rustc_hash::FxHashMap;

use crate::guarded::{AssertionId, Direction, GuardedNfa};
use crate::recent::Recent;

/// A list has an allocation of its own besides its place in a table, and so counts as two entries.
const ENTRIES_PER_LIST: usize = 2;

/// Evaluating an assertion recurses into those inside it.
const MAX_NESTING: usize = 100;

/// About what an entry of one of the caches takes, with the room that a hash table leaves.
const ENTRY_BYTES: usize = 64;

/// The most substitutions that one table remembers, and the bytes of the limit that earn a place there. At that rate
/// they stay below a tenth of the limit, so they are left out of the count and make nothing fail.
const MOST_REMEMBERED: usize = 1 << 16;
const BYTES_FOR_A_PLACE: usize = 1024;

/// What a substitution does to each variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Step {
    Derive(ClassId),
    Close(History),
}

/// States, each with the condition under which a run is there. No condition is false.
type Runs = BTreeMap<StateId, Formula>;

/// The same, finished and in order.
type SharedRuns = Rc<[(StateId, Formula)]>;

define_id! {
    /// The runs that the last symbol left in the lookbehinds, before any λ-move.
    pub(crate) History
}

impl History {
    /// No run at all.
    pub const START: History = History::new(0);
}

pub(crate) struct Evaluator<'a> {
    guarded: &'a GuardedNfa,
    meter: &'a Meter<'a>,
    diagrams: Diagrams<'a>,
    /// Each history's runs, and the way back.
    histories: Vec<SharedRuns>,
    history_ids: FxHashMap<SharedRuns, History>,
    /// What the methods of these names have returned.
    next_history: FxHashMap<(History, ClassId), History>,
    runs_behind: FxHashMap<(AssertionId, History), SharedRuns>,
    match_ahead: FxHashMap<(StateId, History), Formula>,
    /// Obligations that follow one another share most of their nodes, as in `((?=a{99})a)*`.
    substituted: Recent<(Formula, Step), Formula>,
    /// The lengths of all `SharedRuns` together.
    stored_runs: usize,
    /// The calls of `close_runs` that are under way.
    nesting: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(guarded: &'a GuardedNfa, meter: &'a Meter<'a>) -> Evaluator<'a> {
        Evaluator {
            guarded,
            meter,
            diagrams: Diagrams::new(meter),
            histories: vec![SharedRuns::default()],
            history_ids: FxHashMap::from_iter([(SharedRuns::default(), History::START)]),
            next_history: FxHashMap::default(),
            runs_behind: FxHashMap::default(),
            match_ahead: FxHashMap::default(),
            substituted: Recent::new(
                meter.limits().memory_up_to(MOST_REMEMBERED * BYTES_FOR_A_PLACE) / BYTES_FOR_A_PLACE,
            ),
            stored_runs: 0,
            nesting: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        let lists = self.histories.len() + self.runs_behind.len();
        let entries = ENTRIES_PER_LIST * lists + self.next_history.len() + self.match_ahead.len();
        self.diagrams.bytes() + ENTRY_BYTES * entries + size_of::<(StateId, Formula)>() * self.stored_runs
    }

    /// `condition`, and that the assertion matches here, or that it does not.
    pub fn assume(
        &mut self,
        condition: Formula,
        id: AssertionId,
        negated: bool,
        history: History,
    ) -> Result<Formula> {
        let assertion = &self.guarded.assertions[id];
        let matches = match assertion.direction {
            Direction::Ahead => self.match_ahead(assertion.start(), history)?,
            Direction::Behind => match self.runs_behind(id, history)?.last() {
                Some(&(state, condition)) if state == assertion.accepting() => condition,
                _ => Formula::FALSE,
            },
        };
        if negated {
            self.diagrams.and_not(condition, matches)
        } else {
            self.diagrams.and(condition, matches)
        }
    }

    /// The value of a closed formula at the end of the text, where no state that still has to read can match.
    pub fn holds_at_end(&self, formula: Formula) -> bool {
        self.diagrams.evaluate(formula, |_| false)
    }

    /// The history after one more symbol.
    pub fn next_history(&mut self, history: History, class: ClassId) -> Result<History> {
        if let Some(&known) = self.next_history.get(&(history, class)) {
            return Ok(known);
        }
        let guarded = self.guarded;
        let mut arrived = Runs::new();
        for (index, assertion) in guarded.assertions.iter().enumerate() {
            if assertion.direction == Direction::Ahead {
                continue;
            }
            for &(state, condition) in self.runs_behind(AssertionId::new(index), history)?.iter() {
                self.meter.tick(2)?;
                for target in guarded.graph.targets(state, class) {
                    let condition = self.derive(condition, class)?;
                    self.add_run(&mut arrived, target, condition)?;
                }
            }
        }
        let next = *self.history_ids.entry(arrived.into_iter().collect()).or_insert_with_key(|runs| {
            self.stored_runs += runs.len();
            self.histories.push(runs.clone());
            History::new(self.histories.len() - 1)
        });
        self.next_history.insert((history, class), next);
        Ok(next)
    }

    /// The derivative by a symbol: each state becomes the disjunction of its targets.
    pub fn derive(&mut self, formula: Formula, class: ClassId) -> Result<Formula> {
        self.substitute(formula, Step::Derive(class))
    }

    /// Follows λ-moves and guards, so that only states which read a symbol remain.
    pub fn close_formula(&mut self, formula: Formula, history: History) -> Result<Formula> {
        self.substitute(formula, Step::Close(history))
    }

    fn variable(&mut self, state: StateId) -> Formula {
        self.diagrams.variable(Variable::new(state.index()))
    }

    /// Takes an operation on diagrams for each node that has not lately been through this step.
    fn substitute(&mut self, formula: Formula, step: Step) -> Result<Formula> {
        if formula.is_constant() {
            return Ok(formula);
        }
        let mut done = FxHashMap::default();
        let mut tests = Vec::new();
        let mut stack = vec![formula];
        while let Some(node) = stack.pop() {
            let Entry::Vacant(entry) = done.entry(node) else { continue };
            let Some((variable, branches)) = self.diagrams.branches(node) else {
                entry.insert(node);
                continue;
            };
            let known = self.substituted.get((node, step));
            entry.insert(known.unwrap_or(node));
            if known.is_none() {
                tests.push((node, StateId::new(variable.index()), branches));
                stack.extend(branches);
            }
        }
        self.meter.tick(8 * done.len())?;
        // Children come first in this order.
        tests.sort_unstable();
        let replacements =
            tests.iter().map(|&(_, state, _)| self.replacement(state, step)).collect::<Result<Vec<_>>>()?;
        for ((node, _, [low, high]), replacement) in tests.into_iter().zip(replacements) {
            let result = self.diagrams.choose(replacement, done[&high], done[&low])?;
            done.insert(node, result);
            self.substituted.insert((node, step), result);
        }
        Ok(done[&formula])
    }

    fn replacement(&mut self, state: StateId, step: Step) -> Result<Formula> {
        match step {
            Step::Close(history) => self.match_ahead(state, history),
            Step::Derive(class) => {
                self.guarded.graph.targets(state, class).try_fold(Formula::FALSE, |any, target| {
                    let target = self.variable(target);
                    self.diagrams.or(any, target)
                })
            }
        }
    }

    /// The closed form of one state's variable.
    fn match_ahead(&mut self, state: StateId, history: History) -> Result<Formula> {
        if let Some(&known) = self.match_ahead.get(&(state, history)) {
            return Ok(known);
        }
        let accepting = self.guarded.assertion_of(state).accepting();
        let mut any = Formula::FALSE;
        for (reached, condition) in self.close_runs(Runs::from([(state, Formula::TRUE)]), history)? {
            let goes_on = match self.guarded.graph.moves(reached) {
                _ if reached == accepting => Formula::TRUE,
                [] => Formula::FALSE,
                _ => self.variable(reached),
            };
            let matches = self.diagrams.and(condition, goes_on)?;
            any = self.diagrams.or(any, matches)?;
        }
        self.match_ahead.insert((state, history), any);
        Ok(any)
    }

    /// Where a lookbehind's runs are, with a new one that starts here, after their λ-moves.
    fn runs_behind(&mut self, id: AssertionId, history: History) -> Result<SharedRuns> {
        if let Some(known) = self.runs_behind.get(&(id, history)) {
            return Ok(known.clone());
        }
        let states = &self.guarded.assertions[id].states;
        let arrived = self.histories[history].clone();
        let [first, end] =
            [states.start, states.end].map(|bound| arrived.partition_point(|run| run.0 < bound));
        let mut runs = Runs::from([(states.start, Formula::TRUE)]);
        for &(state, condition) in &arrived[first..end] {
            let condition = self.close_formula(condition, history)?;
            self.add_run(&mut runs, state, condition)?;
        }
        let runs: SharedRuns = self.close_runs(runs, history)?.into_iter().collect();
        self.stored_runs += runs.len();
        self.meter.memory(self.bytes())?;
        self.runs_behind.insert((id, history), runs.clone());
        Ok(runs)
    }

    /// The λ-closure inside one assertion. A guard adds to the condition of the run that takes it.
    fn close_runs(&mut self, mut runs: Runs, history: History) -> Result<Runs> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(Error::too_large(format!("lookarounds are nested more than {MAX_NESTING} deep")));
        }
        let guarded = self.guarded;
        let mut changed: Vec<StateId> = runs.keys().copied().collect();
        while let Some(state) = changed.pop() {
            self.meter.tick(8)?;
            let condition = runs[&state];
            for &target in guarded.graph.lambdas(state) {
                if self.add_run(&mut runs, target, condition)? {
                    changed.push(target);
                }
            }
            for guard in guarded.guards(state) {
                let condition = self.assume(condition, guard.assertion, guard.negated, history)?;
                if self.add_run(&mut runs, guard.target, condition)? {
                    changed.push(guard.target);
                }
            }
        }
        self.nesting -= 1;
        Ok(runs)
    }

    /// Adds a way to be in `state`, and tells whether that has weakened its condition.
    fn add_run(&mut self, runs: &mut Runs, state: StateId, condition: Formula) -> Result<bool> {
        let before = runs.get(&state).copied().unwrap_or(Formula::FALSE);
        let after = self.diagrams.or(before, condition)?;
        if after != before {
            runs.insert(state, after);
        }
        Ok(after != before)
    }
}
