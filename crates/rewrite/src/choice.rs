//! Candidates for the result: how each is written, whether it is right, and which is best.

use rijk_automata::{Alphabet, ErrorKind, LambdaNfa, Result, message};
use rijk_parse::terms::Term;
use rijk_parse::{Manner, Pattern, Regex, SourceMap, Syntax};

use crate::job::Job;
use crate::margins::{self, Trim};
use crate::options::Rewritten;
use rijk_ambiguity::Degree;

/// The work for finding a candidate's degree, and the states and bytes for verifying its language.
const DEGREE_WORK: u64 = 20_000_000;
const MAX_VERIFIED_STATES: usize = 50_000;
const MAX_VERIFIED_BYTES: usize = 64 << 20;

/// A longer text is not parsed back, and so may have no assertion but its anchors.
const MAX_CHECKED_LENGTH: u64 = 1 << 20;

/// PCRE2 and the `regex` crate refuse groups that are nested deeper, and Python soon runs out of stack.
const MAX_NESTING: usize = 250;

/// Where an expression came from.
#[derive(Clone, Copy)]
pub(crate) enum Origin<'a> {
    /// It has the author's structure, and the ids of this source map if there is one.
    Translated(Option<&'a SourceMap>),
    Rebuilt,
}

pub(crate) struct Candidate<'a> {
    content: Content<'a>,
    pub length: u64,
    /// Its length with a weight for each atom, which costs a reader more than an operator does.
    size: u64,
    /// `None` if it is too large to judge, or if size alone counts.
    pub degree: Option<Degree>,
    has_lookaround: bool,
}

enum Content<'a> {
    Text(String),
    /// Printed only if it wins, as its text may be exponentially long.
    Tree(Regex, Manner<'a>),
}

impl Candidate<'_> {
    pub fn is_exponential(&self) -> bool {
        self.degree == Some(Degree::Exponential)
    }

    /// The size, raised by up to an eighth for ambiguity.
    fn score(&self) -> u64 {
        let percent = match self.degree {
            Some(Degree::Finite) => 102,
            Some(Degree::Polynomial(power)) => 104 + 4 * u64::from(power.min(2)),
            _ => 100,
        };
        self.size.saturating_mul(percent)
    }
}

/// The first of the best, with an exponential one only if there is no other.
pub(crate) fn best(candidates: Vec<Candidate>) -> Option<Candidate> {
    candidates.into_iter().min_by_key(|candidate| (candidate.is_exponential(), candidate.score()))
}

impl Job<'_> {
    /// Whether ambiguity counts. A textbook's expression is never run.
    pub fn is_careful(&self) -> bool {
        !self.rewrite.shortest && self.rewrite.syntax != Syntax::Textbook
    }

    pub fn degree(&self, regex: &Regex, source: Option<&SourceMap>) -> Result<Option<Degree>> {
        match self.is_careful() {
            true => rijk_ambiguity::degree(regex, source, DEGREE_WORK, self.limits),
            false => Ok(None),
        }
    }

    /// The best way to write an expression for whole strings for the wanted call, if there is any.
    /// A guess is used only once it is verified.
    pub fn candidate<'a>(
        &self,
        regex: &Regex,
        origin: Origin<'a>,
        is_guess: bool,
    ) -> Result<Option<Candidate<'a>>> {
        let regex = margins::without_anchors(regex);
        let syntax = self.rewrite.syntax;
        let is_translation = matches!(origin, Origin::Translated(_));
        let original = if let Origin::Translated(source) = origin { source } else { None };
        let asserts = regex.has_assertion();
        let is_plain = !asserts && !regex.has_halves() && !is_guess;
        // Without its anchor, an assertion would see text that it never did.
        let is_closed = if asserts { [false; 2] } else { self.is_closed };
        let mut forms = Vec::new();
        if self.rewrite.for_search {
            for looks in [false, true].into_iter().take(if is_plain { 1 } else { 2 }) {
                let trim = Trim { repeats: !is_translation, looks };
                forms.push(margins::for_search(&regex, syntax, trim, is_closed)?);
            }
        } else {
            forms.push(regex);
        }
        let mut candidates = Vec::new();
        for form in forms {
            let manner = Manner {
                lookaround: self.allows_lookaround(),
                whole_characters: false,
                is_translation,
                original,
            };
            if is_plain {
                candidates.extend(self.unchecked(form, manner)?);
                continue;
            }
            let mut checked = self.checked(&form, manner, is_guess)?;
            if checked.is_none() && syntax.is_utf16() {
                checked = self.checked(&form, Manner { whole_characters: true, ..manner }, is_guess)?;
            }
            candidates.extend(checked);
        }
        Ok(best(candidates))
    }

    /// An expression with no assertion but the anchors that we gave it. It means the same in any engine.
    fn unchecked<'a>(&self, regex: Regex, manner: Manner<'a>) -> Result<Option<Candidate<'a>>> {
        let length = rijk_parse::printed_length(&regex, self.rewrite.syntax, Some(manner), self.limits);
        let Some(length) = self.unless_unwritable(length)? else { return Ok(None) };
        let degree = self.degree(&regex, None)?;
        let size = length.saturating_add(atoms(&regex));
        Ok(Some(Candidate {
            content: Content::Tree(regex, manner),
            length,
            size,
            degree,
            has_lookaround: false,
        }))
    }

    /// Prints an expression and reads it back, as its engine would.
    fn checked<'a>(&self, regex: &Regex, manner: Manner, is_guess: bool) -> Result<Option<Candidate<'a>>> {
        let syntax = self.rewrite.syntax;
        let Some(text) = self.text(regex, manner)? else { return Ok(None) };
        let Some(candidate) = self.written(text.clone())? else { return Ok(None) };
        // These engines may assert between the halves of a character, or read an anchor as a character.
        let is_doubtful = is_guess || syntax.is_utf16() && !regex.has_halves() || syntax.is_by_line();
        let verdict = if is_doubtful { self.is_right(&text)? } else { Some(true) };
        let is_exact_anyway = !is_guess && manner.whole_characters && !self.rewrite.for_search;
        Ok(verdict.unwrap_or(is_exact_anyway).then_some(candidate))
    }

    fn text(&self, regex: &Regex, manner: Manner) -> Result<Option<String>> {
        let syntax = self.rewrite.syntax;
        let manner = Some(manner);
        match self.unless_unwritable(rijk_parse::printed_length(regex, syntax, manner, self.limits))? {
            Some(..=MAX_CHECKED_LENGTH) => {
                let text = rijk_parse::print_in(regex, syntax, manner, self.limits)?;
                Ok(Some(rijk_parse::measured_in_characters(text, syntax, self.limits)))
            }
            _ => Ok(None),
        }
    }

    /// Whether the target has a way to write an expression.
    pub fn can_say(&self, regex: &Regex) -> Result<bool> {
        let manner = Manner { lookaround: self.allows_lookaround(), ..Manner::default() };
        let parses = |text: String| {
            rijk_parse::parse(Pattern::new(&text).syntax(self.rewrite.syntax), self.limits).is_ok()
        };
        Ok(self.text(regex, manner)?.is_some_and(parses))
    }

    /// A text as a candidate, if the engine takes it and it has no lookaround that is forbidden.
    pub fn written<'a>(&self, text: String) -> Result<Option<Candidate<'a>>> {
        let pattern = Pattern::new(&text).syntax(self.rewrite.syntax);
        let Ok((regex, source)) = pattern.trace(self.limits) else {
            return self.limits.check("printing", 0).map(|()| None);
        };
        let has_lookaround = source.looks().next().is_some();
        if has_lookaround && !self.allows_lookaround() {
            return Ok(None);
        }
        // A lookbehind is about the text before the match, which only a margin stands for.
        let degree = match self.rewrite.for_search && regex.has_assertion() {
            true => {
                let (searched, source) = pattern.search(true).trace(self.limits)?;
                self.degree(&searched, Some(&source))?.filter(|&degree| degree == Degree::Exponential)
            }
            false => None,
        };
        let degree = degree.map_or_else(|| self.degree(&regex, Some(&source)), |degree| Ok(Some(degree)))?;
        let length = text.chars().count() as u64;
        let size = length + atoms(&regex).min(length);
        Ok(Some(Candidate { content: Content::Text(text), length, size, degree, has_lookaround }))
    }

    /// Whether a text has the wanted language, if a bounded search can tell.
    fn is_right(&self, text: &str) -> Result<Option<bool>> {
        let Some(wanted) = self.language else { return Ok(None) };
        let pattern = Pattern::new(text).syntax(self.rewrite.syntax).search(self.rewrite.for_search);
        self.limits.attempt(MAX_VERIFIED_STATES, MAX_VERIFIED_BYTES, |limits| {
            let seen = |nfa: &LambdaNfa| match self.rewrite.syntax.is_by_line() {
                true => nfa.with_alphabet(&Alphabet::of_ranges(['\0'..='\t', '\x0B'..=char::MAX]), limits),
                false => Ok(nfa.clone()),
            };
            let found = rijk_thompson::compile(&rijk_parse::parse(pattern, limits)?, limits)?;
            Ok(rijk_decide::equivalent(&seen(wanted)?, &seen(&found)?, limits)?.holds())
        })
    }

    /// Keeps the reason why something cannot be written, in case nothing can.
    fn unless_unwritable<T>(&self, outcome: Result<T>) -> Result<Option<T>> {
        match outcome {
            Err(error) if error.kind() == ErrorKind::Unsupported => {
                self.refusal.replace(Some(error));
                Ok(None)
            }
            other => other.map(Some),
        }
    }

    pub fn result(&self, candidate: Candidate) -> Result<Rewritten> {
        let syntax = self.rewrite.syntax;
        let mut notes = Vec::new();
        let text = match candidate.content {
            Content::Text(text) => text,
            Content::Tree(regex, manner) => {
                if syntax != Syntax::Textbook && nesting(&regex) > MAX_NESTING {
                    notes.push(message![format!(
                        "its groups are nested more than {MAX_NESTING} deep, which most engines refuse"
                    )]);
                }
                rijk_parse::print_in(&regex, syntax, Some(manner), self.limits)?
            }
        };
        let Candidate { degree, has_lookaround, .. } = candidate;
        let mut result =
            Rewritten { text, degree, has_lookaround, notes: Vec::new(), diagnostics: Vec::new() };
        notes.into_iter().for_each(|note| result.note(note));
        result.note_pairs(syntax);
        Ok(result)
    }
}

/// A value for each term from those of its children, at the root.
fn fold<T: Copy + Default>(regex: &Regex, value: impl Fn(&Term, &mut dyn Iterator<Item = T>) -> T) -> T {
    let mut values = vec![T::default(); regex.terms().len()];
    for id in regex.terms().below(regex.root()) {
        let term = &regex.terms()[id];
        values[id.index()] = value(term, &mut term.children().iter().map(|child| values[child.index()]));
    }
    values[regex.root().index()]
}

/// The atoms of the text, saturating.
fn atoms(regex: &Regex) -> u64 {
    fold(regex, |term, children| match term {
        Term::Symbol(_) | Term::Class(_) => 1,
        Term::Anchor { .. } => 0,
        _ => children.fold(0, u64::saturating_add),
    })
}

/// About how deep the groups of the text are nested.
fn nesting(regex: &Regex) -> usize {
    fold(regex, |term, children| {
        children.max().unwrap_or(0) + usize::from(matches!(term, Term::Union(_) | Term::Repeat { .. }))
    })
}
