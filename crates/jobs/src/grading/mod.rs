//! Grades the answers of a class against a reference.

mod answer;
mod form;
mod hint;
mod notation;

use rijk::{Alphabet, Dfa, Error, LambdaNfa, Language, Limits, Result, Word, decide};
use rijk_grade::{Mending, agreement, mend};

pub use self::answer::{Answer, Reading, note};
pub use self::form::{Requirement, choice};
pub use self::hint::Hint;
use crate::tables::read_symbols;

/// No answer with a wrong language scores more.
const BEST_WRONG_SCORE: f64 = 0.9;

/// An answer's automata may have this many states, and as many more as ten references.
const MOST_STATES: usize = 200_000;
const MOST_BYTES: usize = 256 << 20;

/// What the answers are held against.
#[derive(Clone, Debug)]
pub struct Assignment {
    reference: Language,
    alphabet: Alphabet,
    requirements: Vec<Requirement>,
}

/// What is right and wrong in an answer that could be read.
#[derive(Clone, Debug)]
pub struct Grade {
    /// What it accepts.
    pub language: Language,
    /// A shortest word that it accepts and should not.
    pub extra: Option<Word>,
    /// A shortest word that it rejects and should not.
    pub missing: Option<Word>,
    /// Why it is not of the required form.
    pub flaw: Option<String>,
    /// For an automaton with the wrong language.
    pub hint: Option<Hint>,
    /// Whether it would be right if its `+` were repetition, as in an engine's syntax.
    pub mistakes_plus: bool,
    /// From 0 to 1, in hundredths.
    pub score: f64,
}

impl Grade {
    /// Whether both its language and its form are right.
    pub fn is_correct(&self) -> bool {
        self.extra.is_none() && self.missing.is_none() && self.flaw.is_none()
    }
}

impl Assignment {
    /// Its alphabet is the reference's. If that is all of Unicode, it is what the reference reads.
    pub fn new(reference: &LambdaNfa, requirements: Vec<Requirement>, limits: &Limits) -> Result<Assignment> {
        let mut alphabet = reference.alphabet().clone();
        let reference = Language::with_limits(reference, limits)?;
        if alphabet == Alphabet::unicode() {
            alphabet = alphabet.with_codes(read_symbols(reference.dfa()).codes().clone());
        }
        Ok(Assignment { reference, alphabet, requirements })
    }

    /// What `Σ` stands for.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The limits for one of several answers that are graded at once, with the clock started anew.
    pub fn limits_of_one(&self, limits: &Limits, at_once: usize) -> Limits {
        limits.for_one_of(at_once)
    }

    /// Reads an answer and grades it. One that is far larger than the reference is an error, so that it holds nobody up.
    pub fn grade(&self, read: impl FnOnce(&Limits) -> Result<Answer>, limits: &Limits) -> Result<Grade> {
        let most = MOST_STATES + 10 * self.reference.dfa().state_count();
        let outcome = limits.attempt(most, MOST_BYTES, |limits| self.judge(&read(limits)?, limits))?;
        outcome.ok_or_else(|| Error::too_large("it is too large to grade; `equiv` may still decide it"))
    }

    /// The fewest edits that give an automaton with a wrong language the right one.
    pub fn hint(&self, nfa: &LambdaNfa, limits: &Limits) -> Result<Hint> {
        Ok(Hint::of(&self.mending(nfa, limits)?, nfa))
    }

    fn mending(&self, nfa: &LambdaNfa, limits: &Limits) -> Result<Mending> {
        mend(nfa, self.reference.dfa(), &self.alphabet, !self.requirements.is_empty(), limits)
    }

    fn judge(&self, answer: &Answer, limits: &Limits) -> Result<Grade> {
        let language = Language::with_limits(&answer.automaton, limits)?;
        let comparison = decide::compare(language.dfa(), self.reference.dfa(), limits)?;
        let flaw =
            self.requirements.iter().find_map(|wanted| wanted.flaw(answer, language.dfa(), &self.alphabet));
        let is_wrong = comparison.only_a.is_some() || comparison.only_b.is_some();
        let mending =
            (is_wrong && !answer.is_regex).then(|| self.mending(&answer.automaton, limits)).transpose()?;
        let mut score = if is_wrong { self.nearness(language.dfa(), mending.as_ref(), limits)? } else { 1.0 };
        if flaw.is_some() {
            score /= 2.0;
        }
        let hint = mending.map(|mending| Hint::of(&mending, &answer.automaton));
        let is_right = |text: &String| {
            Language::with_limits(text.as_str(), limits).is_ok_and(|own| own == self.reference)
        };
        let mistakes_plus = is_wrong && answer.with_plus.as_ref().is_some_and(is_right);
        let score = (100.0 * score).round() / 100.0;
        Ok(Grade {
            language,
            extra: comparison.only_a,
            missing: comparison.only_b,
            flaw,
            hint,
            mistakes_plus,
            score,
        })
    }

    /// The score of a wrong language. docs/grading.md defines it.
    fn nearness(&self, dfa: &Dfa, mending: Option<&Mending>, limits: &Limits) -> Result<f64> {
        let reference = self.reference.dfa();
        let own = dfa.with_alphabet(&self.alphabet, limits)?;
        let is_empty = rijk::words::shortest(&own).is_none();
        if is_empty || decide::universal(&own, limits)?.holds() {
            return Ok(0.0);
        }
        let by_edits = match mending {
            Some(Mending::Edits(edits)) => 1.0 - edits.len() as f64 / (reference.state_count() + 1) as f64,
            _ => 0.0,
        };
        Ok(agreement(dfa, reference, &self.alphabet, limits)?.max(by_edits).min(BEST_WRONG_SCORE))
    }
}
