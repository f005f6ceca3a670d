//! The best regex for a language, as a pattern that can be pasted into a given engine.
//!
//! Between two engines the author's tree is translated. Otherwise, and for what the target cannot say, expressions
//! are rebuilt from several automata by state elimination, and a short one wins that is not exponentially ambiguous.
//! All of these denote whole strings, and are adapted to a search last.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_parse::{Pattern, Syntax};
//! use rijk_rewrite::Rewrite;
//!
//! let python = Pattern::new(r"(?a)^v\d+$").syntax(Syntax::Python).search(true);
//! let for_go = Rewrite::new(Syntax::Go).for_search(true);
//! assert_eq!(for_go.run(python, &Limits::default())?.text, r"^v\d+\n?$");
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod blame;
mod candidates;
mod choice;
mod edit;
mod elimination;
mod job;
mod keeping;
mod kin;
mod margins;
mod options;
mod region;
mod units;

use rijk_automata::{Error, Limits, Result};
use rijk_parse::Syntax;
use rijk_thompson::{Input, Source};

use crate::job::Job;
pub use crate::options::{Rewrite, Rewritten};

impl Rewrite {
    /// The work is fixed, so the result is the same on every run. The last resort is one elimination of
    /// the minimal DFA, which takes O(n³ log n) for its n states.
    pub fn run<'a>(&self, input: impl Into<Input<'a>>, limits: &Limits) -> Result<Rewritten> {
        self.run_intersection(&[input.into()], limits)
    }

    /// For the strings that all of the inputs match. That may be a lookahead for each but one, where
    /// lookaround is allowed and the result is at most half as long.
    pub fn run_intersection(&self, inputs: &[Input], limits: &Limits) -> Result<Rewritten> {
        let run = |limits: &Limits| {
            let limits = &limits.unobserved();
            let automata =
                inputs.iter().map(|input| input.is_extended().then(|| input.automaton(limits)).transpose());
            let automata = automata.collect::<Result<Vec<_>>>()?;
            // No pass over a tree knows intersection or complement, so their automata stand in.
            let plain =
                inputs.iter().zip(&automata).map(|(&input, nfa)| nfa.as_deref().map_or(input, Input::from));
            let inputs = &plain.collect::<Vec<Input>>();
            kin::fitted(*self, inputs, limits, |rewrite| rewrite.for_one_row(inputs, limits))
        };
        limits.timed("best", run, |result| (result.text.len(), "bytes"))
    }

    fn for_one_row(self, inputs: &[Input], limits: &Limits) -> Result<Rewritten> {
        match (inputs, self.keep) {
            ([], _) => Err(Error::input("an intersection needs an input")),
            (_, Some(by)) => keeping::run(self, by, inputs, limits),
            ([only], None) => match only.source() {
                Source::Pattern(pattern) => candidates::of_pattern(self, pattern, limits),
                Source::Regex(regex) => candidates::of_tree(self, regex, limits),
                Source::Automaton(nfa) => Job::new(self, Some(nfa), limits)?.of_automaton(nfa),
            },
            _ => candidates::of_intersection(self, inputs, limits),
        }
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
/// use rijk_automata::Limits;
/// use rijk_parse::{Pattern, Syntax};
///
/// let pattern = Pattern::new("a+aa+aaa(a)*").syntax(Syntax::Textbook);
/// assert_eq!(rijk_rewrite::best_pattern(pattern, Syntax::Python, &Limits::default())?, "a+");
/// # Ok::<(), rijk_automata::Error>(())
/// ```
pub fn best_pattern<'a>(input: impl Into<Input<'a>>, syntax: Syntax, limits: &Limits) -> Result<String> {
    let input = input.into();
    let is_own =
        matches!(input.source(), Source::Pattern(pattern) if pattern.effective_syntax() == Ok(syntax));
    let rewrite = Rewrite { prefers_translation: false, ..Rewrite::new(syntax).lookaround(is_own) };
    Ok(rewrite.run(input, limits)?.text)
}
