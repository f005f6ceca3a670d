//! A pattern that can be pasted into a given engine.
//!
//! Between two engines the author's tree is translated. Otherwise, and for what the target cannot say,
//! [`elimination`] rebuilds expressions from automata, and [`choice`] takes a short one that is not
//! exponentially ambiguous. All of these denote whole strings; [`margins`] adapts them to a search last.

mod blame;
mod choice;
mod edit;
mod elimination;
mod job;
mod margins;
mod region;
mod units;

use rijk_automata::Error;

pub use self::elimination::simplify;
use self::job::Job;
use crate::input::Source;
use crate::stage::Degree;
use crate::{Input, Limits, Result, Syntax};

/// What a pattern is wanted for. The result matches the same strings; it keeps no capture group, and in
/// a search its match may start and end elsewhere.
///
/// ```
/// use rijk::{Limits, Pattern, Rewrite, Syntax};
///
/// let python = Pattern::new(r"(?a)^v\d+$").syntax(Syntax::Python).search(true);
/// let for_go = Rewrite::new(Syntax::Go).for_search(true);
/// assert_eq!(for_go.run(python, &Limits::default())?.text, r"^v\d+\n?$");
/// # Ok::<(), rijk::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Rewrite {
    syntax: Syntax,
    for_search: bool,
    lookaround: Option<bool>,
    shortest: bool,
    /// Whether a translation is taken without looking for something shorter.
    prefers_translation: bool,
}

/// The result of a [`Rewrite`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rewritten {
    /// The pattern.
    pub text: String,
    /// Its degree of ambiguity, unless it is too large to judge or size alone counted.
    pub degree: Option<Degree>,
    /// Whether it has a lookahead or a lookbehind.
    pub has_lookaround: bool,
    /// What whoever pastes it should know.
    pub notes: Vec<String>,
}

impl Rewrite {
    /// For matching whole strings in `syntax`.
    pub fn new(syntax: Syntax) -> Rewrite {
        Rewrite { syntax, for_search: false, lookaround: None, shortest: false, prefers_translation: true }
    }

    /// If true, the engine's search call finds a match in just the strings of the input's language.
    #[must_use]
    pub fn for_search(self, for_search: bool) -> Rewrite {
        Rewrite { for_search, ..self }
    }

    /// Whether the result may have lookaround. By default it may if the engine has it, or if the input
    /// is a pattern in the same syntax. Only Rust's syntax can have more than its engine does.
    #[must_use]
    pub fn lookaround(self, is_allowed: bool) -> Rewrite {
        Rewrite { lookaround: Some(is_allowed), ..self }
    }

    /// If true, size alone counts, however the result backtracks and whatever structure the input had.
    #[must_use]
    pub fn shortest(self, shortest: bool) -> Rewrite {
        Rewrite { shortest, ..self }
    }

    /// The work is fixed, so the result is the same on every run. The last resort is one elimination of
    /// the minimal DFA, which takes O(n³ log n) for its n states.
    pub fn run<'a>(&self, input: impl Into<Input<'a>>, limits: &Limits) -> Result<Rewritten> {
        self.timed(limits, |limits| match input.into().0 {
            Source::Pattern(pattern) => job::of_pattern(*self, pattern, limits),
            Source::Automaton(nfa) => Job::new(*self, Some(nfa), limits)?.of_automaton(nfa),
        })
    }

    /// For the strings that all of the inputs match. That may be a lookahead for each but one, where
    /// lookaround is allowed and the result is at most half as long.
    pub fn run_intersection(&self, inputs: &[Input], limits: &Limits) -> Result<Rewritten> {
        match inputs {
            [] => Err(Error::input("an intersection needs an input")),
            [only] => self.run(*only, limits),
            _ => self.timed(limits, |limits| job::of_intersection(*self, inputs, limits)),
        }
    }

    fn timed(&self, limits: &Limits, run: impl FnOnce(&Limits) -> Result<Rewritten>) -> Result<Rewritten> {
        limits.timed(("best", "bytes"), |result: &Rewritten| result.text.len(), || run(&limits.unobserved()))
    }
}

/// The shortest pattern in `syntax` that a fixed amount of work finds, so it is the same on every run.
/// For an engine, it is not exponentially ambiguous unless it is the input and no other was found.
///
/// It tries the automaton itself, the minimal DFAs of the language and of its reverse, and their
/// residual NFAs. The result is for matching whole strings. Given such a pattern in `syntax` that is
/// not exponential, it returns nothing longer. [`Rewrite`] has more options, and gives the complexity.
///
/// ```
/// use rijk::{Limits, Pattern, Syntax, stage};
///
/// let pattern = Pattern::new("a+aa+aaa(a)*").syntax(Syntax::Textbook);
/// assert_eq!(stage::best_pattern(pattern, Syntax::Python, &Limits::default())?, "a+");
/// # Ok::<(), rijk::Error>(())
/// ```
pub fn best_pattern<'a>(input: impl Into<Input<'a>>, syntax: Syntax, limits: &Limits) -> Result<String> {
    let input = input.into();
    let is_own = matches!(input.0, Source::Pattern(pattern) if pattern.effective_syntax() == Ok(syntax));
    let rewrite = Rewrite { prefers_translation: false, ..Rewrite::new(syntax).lookaround(is_own) };
    Ok(rewrite.run(input, limits)?.text)
}
