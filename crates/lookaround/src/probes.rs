//! Runs the probes alongside the text: what each says at a position, and how a symbol changes that.

use std::collections::BTreeMap;
use std::rc::Rc;

use rijk_automata::raw::{Guarded, Meter, Side};
use rijk_automata::{Error, Result, StateId};
use rustc_hash::FxHashMap;

use crate::formulas::{FALSE, Formula, Formulas, TRUE};

/// Evaluating a probe recurses into those inside it.
const MAX_NESTING: usize = 100;

/// States, each with the condition on the rest of the text under which a run is there.
type Runs = Rc<[(StateId, Formula)]>;

/// The runs that the last symbol left in the lookbehinds, by id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Past(usize);

/// The past at the start of the text.
pub(crate) const NO_PAST: Past = Past(0);

pub(crate) struct Probes<'a> {
    guarded: &'a Guarded,
    meter: &'a Meter<'a>,
    pub formulas: Formulas<'a>,
    pasts: Vec<Runs>,
    past_ids: FxHashMap<Runs, Past>,
    next_pasts: FxHashMap<(Past, u32), Past>,
    behind: FxHashMap<(usize, Past), Runs>,
    ahead: FxHashMap<(StateId, Past), Formula>,
    stored_runs: usize,
    nesting: usize,
}

impl<'a> Probes<'a> {
    pub fn new(guarded: &'a Guarded, meter: &'a Meter<'a>) -> Probes<'a> {
        Probes {
            guarded,
            meter,
            formulas: Formulas::new(meter),
            pasts: vec![Runs::default()],
            past_ids: FxHashMap::from_iter([(Runs::default(), NO_PAST)]),
            next_pasts: FxHashMap::default(),
            behind: FxHashMap::default(),
            ahead: FxHashMap::default(),
            stored_runs: 0,
            nesting: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        let entries = 2 * self.pasts.len() + self.next_pasts.len() + 2 * self.behind.len() + self.ahead.len();
        self.formulas.bytes() + 64 * entries + 8 * self.stored_runs
    }

    /// The condition on the rest of the text under which a probe succeeds here.
    pub fn verdict(&mut self, probe: usize, past: Past) -> Result<Formula> {
        let states = &self.guarded.probes[probe].states;
        if self.guarded.probes[probe].towards == Side::End {
            return self.match_ahead(StateId::new(states.start), past);
        }
        let runs = self.runs_behind(probe, past)?;
        Ok(runs.last().filter(|run| run.0.index() == states.end - 1).map_or(FALSE, |run| run.1))
    }

    /// The past after one more symbol.
    pub fn next_past(&mut self, past: Past, class: u32) -> Result<Past> {
        if let Some(&known) = self.next_pasts.get(&(past, class)) {
            return Ok(known);
        }
        let (guarded, mut arrived) = (self.guarded, BTreeMap::new());
        for probe in (0..guarded.probes.len()).filter(|&probe| guarded.probes[probe].towards == Side::Start) {
            for &(state, condition) in self.runs_behind(probe, past)?.iter() {
                self.meter.tick(2)?;
                for target in guarded.graph.targets(state, class) {
                    let condition = self.read(condition, class)?;
                    self.widen(&mut arrived, target, condition)?;
                }
            }
        }
        let next = *self.past_ids.entry(arrived.into_iter().collect()).or_insert_with_key(|runs| {
            self.stored_runs += runs.len();
            self.pasts.push(runs.clone());
            Past(self.pasts.len() - 1)
        });
        self.next_pasts.insert((past, class), next);
        Ok(next)
    }

    /// Moves each question across a symbol. The new questions are about states that λ-moves and
    /// guards may still leave, until [`settle`](Self::settle) follows those.
    pub fn read(&mut self, formula: Formula, class: u32) -> Result<Formula> {
        self.substitute(formula, |this, state| {
            this.guarded.graph.targets(state, class).try_fold(FALSE, |any, target| {
                let question = this.formulas.question(target);
                this.formulas.or(any, question)
            })
        })
    }

    /// Answers what can be answered at this position, and leaves only questions about states that read.
    pub fn settle(&mut self, formula: Formula, past: Past) -> Result<Formula> {
        self.substitute(formula, |this, state| this.match_ahead(state, past))
    }

    fn substitute(
        &mut self,
        formula: Formula,
        answer: impl Fn(&mut Self, StateId) -> Result<Formula>,
    ) -> Result<Formula> {
        if formula.is_constant() {
            return Ok(formula);
        }
        let questions = self.formulas.questions(formula);
        self.meter.tick(8 * questions.len())?;
        let answers: Result<Vec<_>> =
            questions.into_iter().map(|(node, state)| Ok((node, answer(self, state)?))).collect();
        self.formulas.substitute(formula, &answers?)
    }

    /// The condition under which the rest of the text begins with a match from a lookahead's state.
    fn match_ahead(&mut self, state: StateId, past: Past) -> Result<Formula> {
        if let Some(&known) = self.ahead.get(&(state, past)) {
            return Ok(known);
        }
        let probes = &self.guarded.probes;
        let accepting =
            probes[probes.partition_point(|probe| probe.states.end <= state.index())].states.end - 1;
        let mut any = FALSE;
        for (reached, condition) in self.close(BTreeMap::from([(state, TRUE)]), past)? {
            let goes_on = match self.guarded.graph.moves.of(reached) {
                _ if reached.index() == accepting => TRUE,
                [] => FALSE,
                _ => self.formulas.question(reached),
            };
            let matches = self.formulas.and(condition, goes_on, false)?;
            any = self.formulas.or(any, matches)?;
        }
        self.ahead.insert((state, past), any);
        Ok(any)
    }

    /// Where a lookbehind's runs are, with a new one that starts here.
    fn runs_behind(&mut self, probe: usize, past: Past) -> Result<Runs> {
        if let Some(known) = self.behind.get(&(probe, past)) {
            return Ok(known.clone());
        }
        let (states, arrived) = (&self.guarded.probes[probe].states, self.pasts[past.0].clone());
        let mut runs = BTreeMap::from([(StateId::new(states.start), TRUE)]);
        let own = arrived[arrived.partition_point(|run| run.0.index() < states.start)..].iter();
        for &(state, condition) in own.take_while(|run| run.0.index() < states.end) {
            let condition = self.settle(condition, past)?;
            self.widen(&mut runs, state, condition)?;
        }
        let runs: Runs = self.close(runs, past)?.into_iter().collect();
        self.stored_runs += runs.len();
        self.meter.memory(self.bytes())?;
        self.behind.insert((probe, past), runs.clone());
        Ok(runs)
    }

    /// Follows λ-moves and guards inside a probe.
    fn close(
        &mut self,
        mut runs: BTreeMap<StateId, Formula>,
        past: Past,
    ) -> Result<BTreeMap<StateId, Formula>> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(Error::too_large(format!("lookarounds are nested more than {MAX_NESTING} deep")));
        }
        let guarded = self.guarded;
        let mut stack: Vec<StateId> = runs.keys().copied().collect();
        while let Some(state) = stack.pop() {
            self.meter.tick(8)?;
            let condition = runs[&state];
            for &target in guarded.graph.lambdas.of(state) {
                stack.extend(self.widen(&mut runs, target, condition)?.then_some(target));
            }
            for guard in guarded.guards.of(state) {
                let verdict = self.verdict(guard.probe, past)?;
                let condition = self.formulas.and(condition, verdict, guard.negated)?;
                stack.extend(self.widen(&mut runs, guard.target, condition)?.then_some(guard.target));
            }
        }
        self.nesting -= 1;
        Ok(runs)
    }

    /// Adds a way to be in `state`, and tells whether it is a new one.
    fn widen(
        &mut self,
        runs: &mut BTreeMap<StateId, Formula>,
        state: StateId,
        condition: Formula,
    ) -> Result<bool> {
        let before = runs.get(&state).copied().unwrap_or(FALSE);
        let after = self.formulas.or(before, condition)?;
        Ok(after != before && runs.insert(state, after) != Some(after))
    }
}
