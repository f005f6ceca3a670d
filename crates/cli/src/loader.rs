//! Runs the jobs of `rijk-jobs` on the command line's sources, and hands their warnings to the session.

use rijk::{Alphabet, Input, LambdaNfa, Limits, Result, Symbol};
use rijk_jobs::{Loaded, Need, Task};

use crate::session::Session;
use crate::source::Source;
use crate::warnings::Place;

/// The least that an input takes while it is loaded among others, as measured on words of eight letters.
const INPUT_BYTES: usize = 2048;

/// The settings of one [`Task`].
pub struct Loader<'a> {
    pub session: &'a Session,
    pub limits: Limits,
    pub alphabet: Option<&'a Alphabet>,
    pub is_shown: bool,
    pub symbols: Vec<Symbol>,
    /// Where the pattern stands, if it is from a list.
    pub place: Option<Place<'a>>,
}

impl<'a> Loader<'a> {
    pub fn new(session: &'a Session, limits: Limits) -> Loader<'a> {
        Loader { session, limits, alphabet: None, is_shown: false, symbols: Vec::new(), place: None }
    }

    /// For one line of a list, which has limits of its own.
    pub fn of_line(session: &'a Session, alphabet: Option<&'a Alphabet>, place: Place<'a>) -> Loader<'a> {
        Loader { alphabet, place: Some(place), ..Loader::new(session, session.fresh_limits()) }
    }

    pub fn run<T>(&self, job: impl FnOnce(&mut Task) -> Result<T>) -> Result<T> {
        let mut task = Task {
            alphabet: self.alphabet.cloned(),
            symbols: self.symbols.clone(),
            is_shown: self.is_shown,
            ..Task::new(self.limits.clone())
        };
        let outcome = job(&mut task);
        task.warnings.iter().for_each(|warning| self.session.report(warning, self.place));
        outcome
    }

    pub fn load<'s>(&self, sources: &'s [Source], need: Need) -> Result<Vec<Loaded<'s>>> {
        self.check_count(sources)?;
        self.run(|task| task.load(sources.iter().map(|source| source.open(&self.limits)), need))
    }

    pub fn automata(&self, sources: &[Source]) -> Result<Vec<LambdaNfa>> {
        self.check_count(sources)?;
        self.run(|task| task.automata(sources.iter().map(|source| source.open(&self.limits))))
    }

    /// Each input is held to the limits alone, which leaves their number open. One or two are no list.
    fn check_count(&self, sources: &[Source]) -> Result<()> {
        if sources.len() <= 2 {
            Ok(())
        } else {
            self.limits.check("loading the inputs", INPUT_BYTES * sources.len())
        }
    }

    /// The automata, or none if `takes_patterns` and all sources are patterns that can be passed on as they are.
    pub fn automata_unless_patterns(
        &self,
        sources: &[Source],
        takes_patterns: bool,
    ) -> Result<Vec<LambdaNfa>> {
        let are_patterns = sources.iter().all(|source| source.pattern().is_some());
        if takes_patterns && are_patterns && self.alphabet.is_none() {
            let loaded = self.load(sources, Need::Text)?;
            if loaded.iter().all(|one| one.pattern().is_some()) {
                return Ok(Vec::new());
            }
            return loaded
                .into_iter()
                .map(|one| Ok(one.into_automaton(&self.limits)?.into_owned()))
                .collect();
        }
        self.automata(sources)
    }
}

/// The inputs of a call, given what [`Loader::automata_unless_patterns`] made of their sources.
pub fn as_inputs<'a>(sources: &'a [Source], automata: &'a [LambdaNfa]) -> Vec<Input<'a>> {
    match automata {
        [] => sources.iter().filter_map(Source::pattern).map(Input::from).collect(),
        _ => automata.iter().map(Input::from).collect(),
    }
}
