//! The methods of each stage, by the names that all fronts use.

use rijk::stage::{self, LambdaForm};
use rijk::{Dfa, Error, LambdaNfa, Limits, Regex, Result};

use crate::diagnostics::bad_input;
use crate::source::Source;
use crate::task::Task;

/// One way from `I` to `O`.
#[derive(Debug)]
pub struct Method<I, O> {
    /// What a user calls it.
    pub name: &'static str,
    /// The construction.
    pub run: fn(&I, &Limits) -> Result<O>,
}

/// From a regex to an NFA.
pub const TO_NFA: &[Method<Regex, LambdaNfa>] = &[
    Method { name: "thompson", run: stage::thompson },
    Method { name: "glushkov", run: |regex, limits| stage::glushkov(regex, limits).map(Into::into) },
    Method { name: "follow", run: |regex, limits| stage::follow(regex, limits).map(Into::into) },
    Method { name: "antimirov", run: |regex, limits| stage::antimirov(regex, limits).map(Into::into) },
];

/// From an NFA-λ to an NFA.
pub const WITHOUT_LAMBDA: &[Method<LambdaNfa, LambdaNfa>] = &[
    Method { name: "before", run: |nfa, limits| without_lambda(nfa, LambdaForm::ClosureBefore, limits) },
    Method { name: "both", run: |nfa, limits| without_lambda(nfa, LambdaForm::ClosureBothSides, limits) },
    Method { name: "merge", run: |nfa, limits| without_lambda(nfa, LambdaForm::RowMerging, limits) },
];

/// From a regex to a DFA, which need not be minimal.
pub const TO_DFA: &[Method<Regex, Dfa>] = &[
    Method { name: "subsets", run: through_subsets },
    Method { name: "brzozowski", run: stage::brzozowski },
    Method { name: "followpos", run: stage::followpos },
];

/// From a DFA to the minimal one. The first mixes Moore's rounds and Hopcroft's algorithm, as suits the DFA.
pub const MINIMIZERS: &[Method<Dfa, Dfa>] = &[
    Method { name: "auto", run: stage::minimize },
    Method { name: "hopcroft", run: stage::hopcroft },
    Method { name: "moore", run: stage::moore },
    Method { name: "pairs", run: stage::marked_pairs },
    Method { name: "reversal", run: stage::double_reversal },
];

/// From an automaton to a regex.
pub const TO_REGEX: &[Method<LambdaNfa, Regex>] = &[
    Method { name: "eliminate", run: |nfa, limits| stage::eliminate(nfa, &[], limits) },
    Method { name: "kleene", run: |nfa, limits| stage::kleene(nfa, limits) },
    Method { name: "arden", run: |nfa, limits| stage::arden(nfa, limits) },
];

fn without_lambda(nfa: &LambdaNfa, form: LambdaForm, limits: &Limits) -> Result<LambdaNfa> {
    stage::remove_lambda(nfa, form, limits).map(Into::into)
}

fn through_subsets(regex: &Regex, limits: &Limits) -> Result<Dfa> {
    regex.refuse_extended("the way through subsets")?;
    let limits = &limits.started();
    stage::determinize(&stage::compile(regex, limits)?, limits)
}

/// The names of some methods.
pub fn names<I, O>(methods: &[Method<I, O>]) -> Vec<&'static str> {
    methods.iter().map(|method| method.name).collect()
}

/// The method with this name, or an error that lists them all.
pub fn named<'a, I, O>(methods: &'a [Method<I, O>], name: &str) -> Result<&'a Method<I, O>> {
    methods.iter().find(|method| method.name == name).ok_or_else(|| unknown("method", name, &names(methods)))
}

pub(crate) fn unknown(what: &str, name: &str, choices: &[&str]) -> Error {
    bad_input(format!("unknown {what} {name:?}; the choices are {}", choices.join(", ")))
}

impl Task {
    /// The NFA of a pattern or a regex, by one of [`TO_NFA`].
    pub fn construct_nfa(&mut self, source: Result<Source>, method: &str) -> Result<LambdaNfa> {
        self.construct(source, named(TO_NFA, method)?)
    }

    /// The DFA by one of [`TO_DFA`], or else by subsets, and then perhaps minimized by one of [`MINIMIZERS`].
    pub fn construct_dfa(
        &mut self,
        source: Result<Source>,
        method: Option<&str>,
        minimizer: Option<&str>,
    ) -> Result<Dfa> {
        let minimizer = minimizer.map(|name| named(MINIMIZERS, name)).transpose()?;
        // Subsets also take an automaton, and so go the usual way. That would take an extended pattern by derivatives.
        let is_extended = match &source {
            Ok(Source::Pattern(pattern)) => pattern.is_extended(),
            Ok(Source::Regex(regex)) => regex.is_extended(),
            _ => false,
        };
        let method = method.filter(|&name| is_extended || name != TO_DFA[0].name);
        let method = method.map(|name| named(TO_DFA, name)).transpose()?;
        let dfa = match method {
            Some(method) => self.construct(source, method)?.try_into()?,
            None => {
                let nfa = self.automata([source])?.remove(0);
                let own = nfa.has_state_names().then(|| Dfa::try_from(nfa.clone()).ok()).flatten();
                own.map_or_else(|| stage::determinize(&nfa, &self.limits), Ok)?
            }
        };
        match minimizer {
            Some(minimizer) => (minimizer.run)(&dfa, &self.limits),
            None => Ok(dfa),
        }
    }

    fn construct<O: Into<LambdaNfa>>(
        &mut self,
        source: Result<Source>,
        method: &Method<Regex, O>,
    ) -> Result<LambdaNfa> {
        let regex = match source? {
            Source::Pattern(pattern) => self.parse_over_alphabet(pattern)?,
            Source::Regex(regex) => regex.clone(),
            _ => {
                return Err(bad_input(format!(
                    "the construction {} needs a pattern, and the input is an automaton",
                    method.name
                )));
            }
        };
        let nfa: LambdaNfa =
            (method.run)(&regex, &self.limits).map_err(|error| error.map(|said| said.of_input(0)))?.into();
        match &self.alphabet {
            Some(alphabet) => nfa.with_alphabet(alphabet, &self.limits),
            None => Ok(nfa),
        }
    }
}
