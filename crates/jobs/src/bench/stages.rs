//! Builds the input of each stage, and has its methods timed on that.

use std::cell::LazyCell;
use std::hint::black_box;

use rayon::{ThreadPool, ThreadPoolBuilder};
use rijk::{Dfa, Error, ErrorKind, LambdaNfa, Limits, Pattern, Regex, Result, stage};

use super::plan::Plan;
use super::race::{Run, Trial, failure, race};
use super::row::{Outcome, Row};
use super::values::Value;
use crate::diagnostics::bad_input;
use crate::methods::{MINIMIZERS, Method, TO_DFA, TO_NFA, TO_REGEX, WITHOUT_LAMBDA};
use crate::source::Source;
use crate::task::Task;

const SUBSETS: &[Method<LambdaNfa, Dfa>] = &[Method { name: "subsets", run: stage::determinize }];

/// The input of a stage, or why there is none.
type Built<'a, T> = std::result::Result<&'a T, &'a Error>;

/// A run of a [`Plan`] over some inputs.
pub struct Bench<'a> {
    plan: &'a Plan,
    /// One for each number of threads, or else `None` for the current one.
    pools: Vec<Option<ThreadPool>>,
    /// Hears each stage that is being timed.
    report: &'a dyn Fn(&'static str),
    /// The rows so far.
    pub rows: Vec<Row>,
}

/// The input that is being timed.
struct Subject<'a> {
    name: &'a str,
    n: Option<u32>,
    limits: Limits,
}

impl<'a> Bench<'a> {
    /// Fails if the plan has a wrong name.
    pub fn new(plan: &'a Plan, report: &'a dyn Fn(&'static str)) -> Result<Bench<'a>> {
        plan.check()?;
        let pool = |&threads: &usize| {
            let built = ThreadPoolBuilder::new().num_threads(threads).build();
            built.map(Some).map_err(|error| bad_input(format!("cannot start {threads} threads: {error}")))
        };
        let pools = if plan.threads.is_empty() {
            vec![None]
        } else {
            plan.threads.iter().map(pool).collect::<Result<_>>()?
        };
        Ok(Bench { plan, pools, report, rows: Vec::new() })
    }

    /// Adds the rows of one input. Each run of a method has the whole of the task's timeout.
    pub fn add(&mut self, name: &str, n: Option<u32>, source: Result<Source>, task: &mut Task) -> Result<()> {
        task.limits = task.limits.per_call().unobserved();
        let subject = &Subject { name, n, limits: task.limits.clone() };
        match source? {
            Source::Pattern(pattern) => {
                let regex = task.parse_over_alphabet(pattern);
                let parse =
                    Method { name: "parse", run: |pattern: &Pattern, limits| stage::parse(*pattern, limits) };
                let regex = unless_limit(regex)?;
                self.stage(subject, "parse", &[parse], || Ok(&pattern))?;
                self.of_regex(subject, regex.as_ref(), task)
            }
            Source::Regex(regex) => self.of_regex(subject, Ok(regex), task),
            source => {
                let nfa = unless_limit(task.automata([Ok(source)]).map(|mut all| all.remove(0)))?;
                if self.plan.is_explicit() {
                    let refusal =
                        Error::unsupported("this stage starts from a pattern, and the input is an automaton");
                    self.stage::<Regex, Regex>(
                        subject,
                        "parse",
                        &[Method { name: "parse", run: |regex, _| Ok(regex.clone()) }],
                        || Err(&refusal),
                    )?;
                    self.stage(subject, "nfa", TO_NFA, || Err(&refusal))?;
                    self.stage(subject, "dfa", TO_DFA, || Err(&refusal))?;
                }
                if self.plan.is_explicit() || nfa.as_ref().is_ok_and(LambdaNfa::has_lambda_moves) {
                    self.stage(subject, "lambda", WITHOUT_LAMBDA, || nfa.as_ref())?;
                }
                self.stage(subject, "subset", SUBSETS, || nfa.as_ref())?;
                let dfa = LazyCell::new(|| {
                    stage::determinize(nfa.as_ref().map_err(Error::clone)?, &subject.limits)
                });
                self.stage(subject, "minimize", MINIMIZERS, || dfa.as_ref())?;
                self.stage(subject, "regex", TO_REGEX, || nfa.as_ref())
            }
        }
    }

    fn of_regex(&mut self, subject: &Subject, regex: Built<Regex>, task: &Task) -> Result<()> {
        let limits = &subject.limits;
        let automaton = |build: fn(&Regex, &Limits) -> Result<LambdaNfa>| {
            let nfa = build(regex.map_err(Error::clone)?, limits)?;
            task.alphabet.iter().try_fold(nfa, |nfa, alphabet| nfa.with_alphabet(alphabet, limits))
        };
        // The tree of an engine's pattern is over all of Unicode, and only an automaton can be cut down.
        let refusal = Error::unsupported(
            "this stage starts from the pattern, whose symbols are not those of the alphabet",
        );
        let is_cut =
            |regex: &Regex| task.alphabet.as_ref().is_some_and(|alphabet| alphabet != regex.alphabet());
        let whole = if regex.is_ok_and(is_cut) { Err(&refusal) } else { regex };
        self.stage(subject, "nfa", TO_NFA, || whole)?;
        let drawn = LazyCell::new(|| automaton(stage::thompson));
        self.stage(subject, "lambda", WITHOUT_LAMBDA, || drawn.as_ref())?;
        drop(drawn);
        let nfa = LazyCell::new(|| automaton(stage::compile));
        self.stage(subject, "subset", SUBSETS, || nfa.as_ref())?;
        self.stage(subject, "dfa", TO_DFA, || whole)?;
        let dfa = LazyCell::new(|| stage::determinize(nfa.as_ref().map_err(Error::clone)?, limits));
        self.stage(subject, "minimize", MINIMIZERS, || dfa.as_ref())?;
        let minimal = LazyCell::new(|| {
            stage::minimize(dfa.as_ref().map_err(Error::clone)?, limits).map(LambdaNfa::from)
        });
        self.stage(subject, "regex", TO_REGEX, || minimal.as_ref())
    }

    /// Adds a row for each wanted method and each pool. The input is built only if some method is to run.
    fn stage<'i, I: Value + 'i, O: Value>(
        &mut self,
        subject: &Subject,
        stage: &'static str,
        methods: &[Method<I, O>],
        input: impl FnOnce() -> Built<'i, I>,
    ) -> Result<()> {
        let input = LazyCell::new(|| {
            (self.report)(stage);
            input()
        });
        let mut rows = Vec::new();
        let mut trials = Vec::new();
        for method in methods.iter().filter(|method| self.plan.wants(stage, method.name)) {
            for pool in self.pools.iter().map(Option::as_ref) {
                let mut row = blank_row(subject, stage, method.name, pool);
                match self.earlier_limit(&row) {
                    Some(outcome) => row.outcome = outcome,
                    None => match *input {
                        Err(error) => row.outcome = failure(error, "its input was not built: ")?,
                        Ok(input) => {
                            row.size_in = input.view().size();
                            let once: Run<Box<dyn Value>> =
                                Box::new(|limits| Ok(Box::new((method.run)(input, limits)?)));
                            let again: Run<()> = Box::new(|limits| {
                                (method.run)(black_box(input), limits).map(|result| drop(black_box(result)))
                            });
                            trials.push((rows.len(), Trial { pool, once, again }));
                        }
                    },
                }
                rows.push(row);
            }
        }
        if let Some(Ok(input)) = (!trials.is_empty()).then(|| *input) {
            race(&trials, &mut rows, input.view(), self.plan, &subject.limits)?;
        }
        drop(trials);
        self.rows.extend(rows);
        Ok(())
    }

    /// In a sweep, a method that has reached a limit is not tried on larger inputs.
    fn earlier_limit(&self, row: &Row) -> Option<Outcome> {
        let mut earlier = self.rows.iter().filter(|other| other.n < row.n && other.is_in_series_of(row));
        let first = row.n.and_then(|_| earlier.find(|other| matches!(other.outcome, Outcome::Limit(_))))?;
        Some(Outcome::Limit(format!("not run, as n = {} has reached a limit", first.n?)))
    }
}

/// A limit gets rows that say so. Any other error ends the run.
fn unless_limit<T>(outcome: Result<T>) -> Result<Result<T>> {
    match outcome {
        Err(error) if !matches!(error.kind(), ErrorKind::Limit(_)) => Err(error),
        outcome => Ok(outcome),
    }
}

fn blank_row(subject: &Subject, stage: &'static str, method: &'static str, pool: Option<&ThreadPool>) -> Row {
    Row {
        input: subject.name.to_owned(),
        n: subject.n,
        stage,
        method,
        threads: pool.map_or_else(rayon::current_num_threads, ThreadPool::current_num_threads),
        size_in: None,
        outcome: Outcome::Refused(String::new()),
        growth: None,
        baseline: None,
    }
}
