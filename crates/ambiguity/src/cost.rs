//! The cost of an engine's own search.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Error, Limits, Result};
use rijk_lower::{Meaning, Part};
use rijk_parse::terms::Side;
use rijk_parse::{Call, Pattern};
use rijk_priority::{Program, References};
use rijk_spans::Texts;

use crate::alarm::{Alarm, SlowText};
use crate::counter::{Counter, STRIDE};
use crate::letters::Letters;
use crate::report::Degree;
use crate::search::Budget;
use crate::work::Work;
use crate::{forks, polynomial, unless_refused};

/// The exact search gives up beyond these, which is after about a second.
const MAX_STATES: usize = 400_000;
const MAX_BYTES: usize = 256 << 20;
const MAX_WORK: u64 = 200_000_000;

/// Counting on a text with its own program gives up beyond this.
const MAX_COUNTED_STATES: usize = 100_000;

/// Above this degree, a count of steps is too large to be exact in a float.
const MAX_COUNTED_POWER: u32 = 8;

/// A longer repeated word is left as it is.
const MAX_SHORTENED: usize = 8;

/// So many symbols of the loops in lookbehinds are tried as the repeated word.
const MAX_LETTERS_BEHIND: usize = 8;

/// What [`cost`] finds.
#[derive(Clone, Debug)]
pub struct Cost {
    /// `None` if the time is linear.
    pub alarm: Option<Alarm>,
    /// What could make it slower still, in words.
    pub unjudged: Vec<&'static str>,
    /// Whether every text was looked at, under the assumptions on backreferences and lookbehinds.
    pub is_certain: bool,
}

impl Default for Cost {
    fn default() -> Cost {
        Cost { alarm: None, unjudged: Vec::new(), is_certain: true }
    }
}

/// Whether a backtracking engine takes more than linear time. See [`ambiguity`](crate::ambiguity).
pub fn cost(pattern: Pattern, limits: &Limits) -> Result<Cost> {
    pattern.with_meaning(limits, |meaning| {
        let call = pattern.called();
        let counter = Counter::new(meaning, call, limits);
        let has_references = meaning.ids().any(|id| matches!(meaning[id], Part::Reference { .. }));
        let counter = if has_references { unless_refused(counter)? } else { Some(counter?) };
        let judge = Judge { meaning, call, counter: counter.as_ref(), limits };
        let mut cost = match counter.as_ref().and_then(|counter| counter.program.as_ref()) {
            Some(program) => judge.search(program, References::Exact)?,
            None => judge.without_references()?,
        };
        judge.look_behind(&mut cost)?;
        cost.alarm.iter_mut().try_for_each(|alarm| judge.simplify(alarm))?;
        Ok(cost)
    })
}

struct Judge<'a> {
    meaning: &'a Meaning<'a>,
    call: Call,
    /// Of the pattern as it is, if its steps can be counted.
    counter: Option<&'a Counter>,
    limits: &'a Limits,
}

fn degree_of(alarm: &Option<Alarm>) -> Degree {
    alarm.as_ref().map_or(Degree::Finite, |alarm| alarm.degree)
}

impl Judge<'_> {
    fn program(&self, references: References, call: Call) -> Result<Program> {
        let program = Counter::taking(references, self.meaning, call, self.limits)?.program;
        program.ok_or_else(|| Error::unsupported("the tests of its conditionals are too many to follow"))
    }

    /// Most slow texts make the match fail, and so need few contexts. Their number grows until the bound is reached.
    fn search(&self, program: &Program, references: References) -> Result<Cost> {
        let budget = Budget::new(self.limits, u64::MAX);
        let loose = Work::bound(program, &budget)?;
        // Unless a match can be empty, the search for all makes no attempt that one search would not, if it never stopped.
        let bound = match self.call {
            Call::All if self.meaning.width(self.meaning.root()).least > 0 => {
                upper_bound(&Work::bound(&self.program(references, Call::Search)?, &budget)?, &budget)?
            }
            _ => upper_bound(&loose, &budget)?,
        };
        let mut cost = Cost::default();
        if bound == Degree::Finite {
            return Ok(cost);
        }
        let wanted = loose.nodes_before_cycles();
        let finished = self.limits.attempt(MAX_STATES, MAX_BYTES, |limits| {
            let budget = Budget::new(limits, MAX_WORK);
            let mut texts = Texts::new(program, &SymbolSet::range(0, char::MAX.into()))?;
            for contexts in std::iter::successors(Some(1), |count| Some(8 * count)) {
                let is_whole = texts.grow(contexts, &budget.meter)?;
                let alarm = Alarm::of(&Work::exact(program, &texts, &wanted, &budget)?, program, &budget)?;
                if degree_of(&alarm) > degree_of(&cost.alarm) {
                    cost.alarm = alarm;
                }
                if is_whole || degree_of(&cost.alarm) >= bound {
                    break;
                }
            }
            Ok(())
        })?;
        cost.is_certain = finished.is_some();
        cost.unjudged.extend(finished.is_none().then_some(match bound {
            Degree::Exponential => {
                "some texts, as it is too intricate to follow on all; they may take exponential time"
            }
            _ => "some texts, as it is too intricate to follow on all; they take at worst polynomial time",
        }));
        Ok(cost)
    }

    /// Guesses at slow texts with something else in the place of each backreference, and keeps what a count confirms.
    fn without_references(&self) -> Result<Cost> {
        let mut cost = Cost::default();
        let mut is_doubtful = false;
        for references in [References::Fail, References::AnyText] {
            let guess = self.search(&self.program(references, self.call)?, references)?;
            if !guess.is_certain {
                (cost.unjudged, cost.is_certain) = (guess.unjudged, false);
            }
            let Some(alarm) = guess.alarm else { continue };
            let texts = [&alarm.text].into_iter().chain(&alarm.simple);
            let claims = texts.flat_map(|text| [(text, alarm.degree), (text, Degree::Polynomial(1))]);
            for (text, degree) in claims {
                if degree > degree_of(&cost.alarm) && self.confirms(text, degree)? {
                    let simple = if text.0.len() == 3 { vec![text.clone()] } else { alarm.simple.clone() };
                    cost.alarm = Some(Alarm { degree, text: text.clone(), simple, ..alarm });
                }
            }
            is_doubtful |= alarm.degree > degree_of(&cost.alarm);
        }
        if degree_of(&cost.alarm) < Degree::Exponential {
            cost.unjudged.push(match is_doubtful {
                true => {
                    "backreferences; it would be slower if each failed, or matched all that its group can"
                }
                false => {
                    "backreferences, which were taken to fail, and then to match all that their groups can"
                }
            });
        }
        Ok(cost)
    }

    /// A lookbehind runs against the text, so its work is in no path. Runs of one symbol show the usual kind.
    fn look_behind(&self, cost: &mut Cost) -> Result<()> {
        let meaning = self.meaning;
        let is_loop_behind = |&id: &_| {
            matches!(meaning[id], Part::Repeat { max: None, .. })
                && meaning.look_around(id) == Some(Side::Start)
        };
        let Some(first_loop) = meaning.ids().find(is_loop_behind) else { return Ok(()) };
        if let Some(program) = self.counter.and_then(|counter| counter.program.as_ref()) {
            let letters = Letters::new(program.classes());
            let is_character = |&code: &u32| char::from_u32(code).is_some();
            let codes: Vec<u32> =
                letters.all().filter_map(|letter| letters.code(letter)).filter(is_character).collect();
            let is_behind = |code: &&u32| {
                let reads_it = |id| matches!(&meaning[id], Part::Set(set) if set.contains(**code));
                meaning.ids().any(|id| meaning.look_around(id) == Some(Side::Start) && reads_it(id))
            };
            for &code in codes.iter().filter(is_behind).take(MAX_LETTERS_BEHIND) {
                let text = SlowText(vec![Vec::new(), vec![code], Vec::new()]);
                for degree in [Degree::Exponential, Degree::Polynomial(1)] {
                    if degree > degree_of(&cost.alarm) && self.confirms(&text, degree)? {
                        let leaves = [Some(meaning.origin(first_loop)), None];
                        cost.alarm =
                            Some(Alarm { degree, text: text.clone(), simple: vec![text.clone()], leaves });
                    }
                }
            }
        }
        if degree_of(&cost.alarm) < Degree::Exponential {
            cost.unjudged.push("the work inside a lookbehind, except on runs of one symbol");
        }
        Ok(())
    }

    /// Takes a text with one repeated word if one is as slow, and then drops what that text does not need.
    fn simplify(&self, alarm: &mut Alarm) -> Result<()> {
        if matches!(alarm.degree, Degree::Polynomial(power) if power > MAX_COUNTED_POWER) {
            return Ok(());
        }
        for text in &alarm.simple {
            if alarm.text.0.len() > 3 && self.confirms(text, alarm.degree)? {
                alarm.text = text.clone();
            }
        }
        // To a count of steps, a large count in the pattern looks like a loop.
        let has_small_counts = self.meaning.shape(self.meaning.root()).copies < STRIDE as u32;
        if alarm.text.0.len() > 3 || alarm.text.0[1].len() > MAX_SHORTENED || !has_small_counts {
            return Ok(());
        }
        for piece in [0, 2] {
            let mut shorter = alarm.text.clone();
            let is_whole = |piece: &[u32]| piece.iter().all(|&code| char::from_u32(code).is_some());
            let dropped = std::mem::take(&mut shorter.0[piece]);
            if !dropped.is_empty() && is_whole(&dropped) && self.confirms(&shorter, alarm.degree)? {
                alarm.text = shorter;
            }
        }
        for index in (0..alarm.text.0[1].len()).rev() {
            let mut shorter = alarm.text.clone();
            let is_whole = char::from_u32(shorter.0[1].remove(index)).is_some();
            if is_whole && !shorter.0[1].is_empty() && self.confirms(&shorter, alarm.degree)? {
                alarm.text = shorter;
            }
        }
        Ok(())
    }

    fn confirms(&self, text: &SlowText, degree: Degree) -> Result<bool> {
        let Some(counter) = self.counter else { return Ok(false) };
        let weight =
            self.limits.attempt(MAX_COUNTED_STATES, MAX_BYTES, |limits| counter.weight(text, degree, limits));
        Ok(unless_refused(weight)?.flatten().is_some_and(|weight| weight > 0.0))
    }
}

fn upper_bound(work: &Work, budget: &Budget) -> Result<Degree> {
    if forks::two_loops(&work.ways, budget)?.is_some() {
        return Ok(Degree::Exponential);
    }
    Ok(match polynomial::longest_chain(&work.ways, budget)?.len() {
        0 => Degree::Finite,
        links => Degree::Polynomial(links as u32),
    })
}
