//! Which candidates are tried, for a pattern, an automaton and an intersection.

use std::cell::RefCell;

use rijk_automata::{Error, ErrorKind, LambdaNfa, Limit, Limits, Result, Setting, message};
use rijk_parse::terms::{Side, Term};
use rijk_parse::{Call, Pattern, Regex, SourceMap, Syntax};
use rijk_thompson::Input;
use rijk_thompson::Shape;

use crate::blame::blame;
use crate::choice::{Candidate, Origin, best};
use crate::edit::edit;
use crate::elimination;
use crate::job::Job;
use crate::margins::without_anchors;
use crate::options::{Rewrite, Rewritten};
use crate::region::Region;
use crate::units::{Guess, in_characters};
use rijk_ambiguity::Degree;
use rijk_ops::Operation;

/// The bounds on an automaton that is built only to check or to improve on something that is at hand.
const MAX_OPTIONAL_STATES: usize = 200_000;
const MAX_OPTIONAL_BYTES: usize = 1 << 30;

/// With a result at hand, assertions or margins are resolved for a shorter one only up to this many states.
const MAX_RESOLVED_STATES: usize = 400;

/// A longer text is no substitute for a pattern, however that backtracks.
const MAX_SUBSTITUTE_LENGTH: u64 = 20_000;

pub(crate) fn of_pattern(mut rewrite: Rewrite, pattern: Pattern, limits: &Limits) -> Result<Rewritten> {
    let (regex, map) = pattern.trace(limits)?;
    let source = pattern.effective_syntax()?;
    let is_own = source == rewrite.syntax || source.for_characters() == rewrite.syntax;
    rewrite.lookaround = rewrite.lookaround.or(is_own.then_some(true));
    rewrite.prefers_translation &= !rewrite.shortest && !is_own && source != Syntax::Textbook;
    let nfa = limits
        .attempt(MAX_OPTIONAL_STATES, MAX_OPTIONAL_BYTES, |limits| rijk_thompson::compile(&regex, limits))?;
    let job = Job::new(rewrite, nfa.as_ref(), limits)?;
    let mut result = job.of_regex(pattern, &regex, &map).map_err(|error| match error.kind() {
        ErrorKind::Limit(limit) if limit != Limit::Cancelled && !job.allows_lookaround() => {
            blame(error, pattern.text(), &regex, &map, limits)
        }
        _ => error,
    })?;
    if !is_own {
        result.note_growth(pattern, source);
    }
    Ok(result)
}

pub(crate) fn of_tree(rewrite: Rewrite, regex: &Regex, limits: &Limits) -> Result<Rewritten> {
    let nfa = rijk_thompson::compile(regex, limits)?;
    let job = Job::new(rewrite, Some(&nfa), limits)?;
    job.safest(job.rebuilt(&nfa, portable(regex))?)
}

/// The regex, if it means the same in any engine and at any place.
fn portable(regex: &Regex) -> Option<&Regex> {
    (!regex.has_assertion() && !regex.has_halves()).then_some(regex)
}

pub(crate) fn of_intersection(rewrite: Rewrite, inputs: &[Input], limits: &Limits) -> Result<Rewritten> {
    let product = |limits: &Limits| {
        let automata = inputs.iter().map(|input| Ok(input.automaton(limits)?.into_owned()));
        Operation::Intersect.apply(&automata.collect::<Result<Vec<_>>>()?, limits)
    };
    let nfa = limits.attempt(MAX_OPTIONAL_STATES, MAX_OPTIONAL_BYTES, product)?;
    let job = Job::new(rewrite, nfa.as_ref(), limits)?;
    let mut with_lookaheads = None;
    if job.allows_lookaround() {
        let regex = lookaheads(rewrite, inputs, limits)?;
        with_lookaheads =
            job.candidate(&regex, Origin::Translated(None), false)?.filter(|one| !one.is_exponential());
    }
    let Some(with_lookaheads) = with_lookaheads else {
        return job.of_automaton(&nfa.clone().map_or_else(|| product(limits), Ok)?);
    };
    let small = nfa.as_ref().filter(|nfa| nfa.state_count() <= MAX_RESOLVED_STATES);
    let rebuilt = job.optionally(|job| small.map_or(Ok(Vec::new()), |nfa| job.rebuilt(nfa, None)))?;
    let rebuilt =
        best(rebuilt).filter(|one| !one.is_exponential() && one.length < 2 * with_lookaheads.length);
    job.result(rebuilt.unwrap_or(with_lookaheads))
}

/// `(?=B$)(?=C$)A`, where A is the first input.
fn lookaheads(rewrite: Rewrite, inputs: &[Input], limits: &Limits) -> Result<Regex> {
    let end = rijk_parse::parse("$", limits)?;
    let mut terms = end.terms().clone();
    let mut factors = Vec::new();
    for input in inputs {
        let text = rewrite.for_search(false).run(*input, limits)?.text;
        let regex = rijk_parse::parse(Pattern::new(&text).syntax(rewrite.syntax), limits)?;
        let mut factor = terms.import(regex.terms(), regex.root());
        if !factors.is_empty() {
            let body = terms.sequence(&[factor, end.root()]);
            factor = terms.push(Term::Look { body, towards: Side::End, negated: false });
        }
        factors.push(factor);
    }
    factors.rotate_left(1);
    let root = terms.sequence(&factors);
    Ok(Regex::from_terms(terms, root, end.alphabet().clone()))
}

impl Job<'_> {
    pub fn of_automaton(&self, nfa: &LambdaNfa) -> Result<Rewritten> {
        self.safest(self.rebuilt(nfa, None)?)
    }

    fn safest(&self, candidates: Vec<Candidate>) -> Result<Rewritten> {
        match best(candidates) {
            Some(candidate) if !candidate.is_exponential() => self.result(candidate),
            Some(_) => Err(Error::too_large(message![
                "each regex that was found can take exponential time, and the DFA for a safe one is too large; ",
                Setting::Shortest,
                " gives one of those",
            ])),
            None => Err(self
                .refusal
                .take()
                .unwrap_or_else(|| Error::unsupported("this syntax cannot write the language"))),
        }
    }

    fn of_regex(&self, pattern: Pattern, regex: &Regex, map: &SourceMap) -> Result<Rewritten> {
        let translation = self.translation(regex, map)?;
        let (source, translated) =
            translation.map_or((None, None), |(source, candidate)| (Some(source), candidate));
        // No result is for the call `start`, so the text of such a pattern would mean something else.
        let is_same_call = match self.rewrite.for_search {
            true => pattern.is_search(),
            false => pattern.called() == Call::Whole,
        };
        let own = pattern.text_for(self.rewrite.syntax).filter(|_| is_same_call);
        let own = own.map(|text| self.written(text)).transpose()?.flatten();
        let is_own = own.is_some();
        let given = match own.or(translated) {
            Some(given) if self.rewrite.prefers_translation && !given.is_exponential() => {
                return self.result(given);
            }
            given => given,
        };
        let mut others =
            self.optionally(|job| source.as_ref().map_or(Ok(Vec::new()), |source| job.in_parts(source)))?;
        let is_resolved = without_anchors(regex).has_assertion()
            || pattern.called() != Call::Whole && self.rewrite.for_search;
        let has_result = given.iter().chain(&others).any(|candidate| !candidate.is_exponential());
        let portable = portable(regex);
        others.extend(match self.language {
            Some(nfa) if has_result && is_resolved && nfa.state_count() > MAX_RESOLVED_STATES => Vec::new(),
            Some(nfa) if has_result || given.is_some() => {
                self.optionally(|job| job.rebuilt(nfa, portable))?
            }
            Some(nfa) => self.rebuilt(nfa, portable)?,
            None if has_result || given.is_some() => Vec::new(),
            None => self.rebuilt(&rijk_thompson::compile(regex, self.limits)?, portable)?,
        });
        match given {
            Some(given) if given.is_exponential() => self.substitute(given, others),
            Some(given) => {
                others.retain(|other| !is_own || other.length <= given.length);
                others.push(given);
                self.safest(others)
            }
            None => self.safest(others),
        }
    }

    /// The result for a pattern that is exponential as it was given.
    fn substitute(&self, given: Candidate, mut others: Vec<Candidate>) -> Result<Rewritten> {
        others.retain(|other| {
            !other.is_exponential() && other.length <= MAX_SUBSTITUTE_LENGTH.max(given.length)
        });
        let (chosen, note) = match best(others) {
            Some(other) if other.length <= given.length => return self.result(other),
            Some(other) => (
                other,
                message![
                    "the pattern can take exponential time, so this longer one replaces it; ",
                    Setting::Shortest,
                    " gives the risky one",
                ],
            ),
            None => (
                given,
                message![
                    "this can take exponential time, as the pattern that was given can; ",
                    "no equivalent that cannot was found",
                ],
            ),
        };
        let mut result = self.result(chosen)?;
        result.note(note);
        Ok(result)
    }

    /// The author's tree in the units that the target reads, and its text if the target can say all of it.
    fn translation<'t>(
        &self,
        regex: &Regex,
        map: &'t SourceMap,
    ) -> Result<Option<(Regex, Option<Candidate<'t>>)>> {
        let origin = Origin::Translated(Some(map));
        if self.rewrite.syntax == Syntax::Textbook {
            return Ok(None);
        } else if self.rewrite.syntax.is_utf16() && !regex.has_bytes() || !regex.has_halves() {
            return Ok(Some((without_anchors(regex), self.candidate(regex, origin, false)?)));
        }
        for guess in [Guess::All, Guess::Repeated] {
            let guess = without_anchors(&in_characters(regex, guess)?);
            if let Some(candidate) = self.candidate(&guess, origin, true)? {
                return Ok(Some((guess, Some(candidate))));
            }
        }
        Ok(None)
    }

    /// The candidates that keep some of the author's tree, for a pattern whose automaton would hide it.
    fn in_parts(&self, source: &Regex) -> Result<Vec<Candidate<'static>>> {
        let syntax = self.rewrite.syntax;
        let is_guess = source.has_halves();
        let region = Region::of(source, syntax, |part| self.can_say(part))?;
        let mut all = vec![rijk_simplify::simplify(source, syntax, self.limits)?];
        if !region.is_everything() || is_guess {
            let content = region.content();
            let portable = Some(&content).filter(|content| !content.has_assertion());
            let rebuilt = self.expressions(&self.automaton(&content)?, portable)?;
            all.extend(rebuilt.iter().map(|content| region.replaced_by(content)));
        }
        if self.is_careful() {
            all.push(self.repaired(source)?);
        }
        all.iter().filter_map(|regex| self.candidate(regex, Origin::Rebuilt, is_guess).transpose()).collect()
    }

    /// The automaton of a part of a pattern. It reads halves of characters if the part does.
    fn automaton(&self, part: &Regex) -> Result<LambdaNfa> {
        let guarded = rijk_thompson::guarded(part, Shape::Compact, self.limits)?;
        match guarded.has_assertions() {
            false => Ok(LambdaNfa::from_graph(guarded.into_graph())),
            true => rijk_lookaround::resolve(guarded, self.limits),
        }
    }

    fn rebuilt(&self, nfa: &LambdaNfa, source: Option<&Regex>) -> Result<Vec<Candidate<'static>>> {
        let expressions = self.expressions(nfa, source)?;
        expressions
            .iter()
            .filter_map(|regex| self.candidate(regex, Origin::Rebuilt, false).transpose())
            .collect()
    }

    /// Short expressions for the language of `nfa`, with exponential loops repaired.
    fn expressions(&self, nfa: &LambdaNfa, source: Option<&Regex>) -> Result<Vec<Regex>> {
        let mut found = elimination::search(nfa, source, self.rewrite.syntax, self.limits)?;
        if !self.is_careful() {
            found.truncate(if self.rewrite.for_search { found.len() } else { 1 });
            return Ok(found);
        }
        let mut safe = Vec::new();
        for regex in found {
            match self.degree(&regex, None)? {
                Some(Degree::Exponential) => safe.push(self.repaired(&regex)?),
                Some(_) => safe.push(regex),
                None => {}
            }
        }
        if safe.is_empty() {
            safe.push(self.unambiguous(nfa)?);
        }
        Ok(safe)
    }

    /// An expression from a DFA, which has one path for each word however large it is.
    fn unambiguous(&self, nfa: &LambdaNfa) -> Result<Regex> {
        elimination::of_dfa(nfa, self.rewrite.syntax, self.limits).map_err(|error| {
            match error.is_about_size() {
                true => error.with_advice(message![
                    "that is for a regex that cannot take exponential time; ",
                    Setting::Shortest,
                    " does without",
                ]),
                false => error,
            }
        })
    }

    /// Replaces each exponential loop, the inner ones first, by an expression for the loop's own language.
    fn repaired(&self, regex: &Regex) -> Result<Regex> {
        let is_exponential = |regex: &Regex| Ok(self.degree(regex, None)? == Some(Degree::Exponential));
        edit(regex, |terms, _, current| {
            let Term::Repeat { body, max: None, .. } = terms[current] else { return Ok(current) };
            if terms[body].children().is_empty() || terms.has_assertion(body) {
                return Ok(current);
            }
            let part = Regex::extract(terms, current, regex.alphabet());
            if !is_exponential(&part)? {
                return Ok(current);
            }
            let nfa = self.automaton(&part)?;
            for other in elimination::search(&nfa, None, self.rewrite.syntax, self.limits)? {
                if self.degree(&other, None)?.is_some_and(|degree| degree < Degree::Exponential) {
                    return Ok(terms.import(other.terms(), other.root()));
                }
            }
            let other = self.unambiguous(&nfa)?;
            Ok(terms.import(other.terms(), other.root()))
        })
    }

    /// Candidates that are not needed, so that outgrowing a limit only means that there are none.
    fn optionally<'t>(
        &self,
        find: impl FnOnce(&Job) -> Result<Vec<Candidate<'t>>>,
    ) -> Result<Vec<Candidate<'t>>> {
        let found = self.limits.attempt(MAX_OPTIONAL_STATES, MAX_OPTIONAL_BYTES, |limits| {
            find(&Job { limits, refusal: RefCell::default(), ..*self })
        });
        match found {
            Err(error) if error.kind() == ErrorKind::Unsupported => Ok(Vec::new()),
            found => Ok(found?.unwrap_or_default()),
        }
    }
}
