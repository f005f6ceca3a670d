//! The search among edits. It goes depth first, and tries the edits that help most before the others.

use rijk_ambiguity::{Alarm, Counter, Degree, cost};
use rijk_automata::{ErrorKind, Limit, Limits, Result};
use rijk_decide::Combination;
use rijk_parse::{Bare, Call, Pattern, Syntax};
use rijk_spans::{By, MatchVerdict, same_matches};
use rustc_hash::FxHashMap;

use crate::Repair;
use crate::site::Site;

/// The most edits in one repair, and how many first edits that were proved are followed up.
const MAX_EDITS: usize = 8;
const MAX_BRANCHES: usize = 3;

/// What one criterion may spend: edits whose steps are counted, and proofs.
const MAX_COUNTS: usize = 2_000;
const MAX_PROOFS: usize = 200;

/// The bounds on any one proof or analysis.
const MAX_STATES: usize = 30_000;
const MAX_BYTES: usize = 64 << 20;

/// A repair may be so many times as long as its pattern, and some more bytes. Nobody would review a longer one.
const MAX_GROWTH: usize = 3;
const MAX_EXTRA: usize = 24;

/// A longer pattern is not repaired, as each edit has it read again.
const MAX_LENGTH: usize = 20_000;

pub(crate) struct Search<'a> {
    bare: &'a Bare,
    limits: &'a Limits,
    /// That of the pattern that was given.
    degree: Degree,
    /// `None` is the strings alone.
    by: Option<By>,
    counts_left: usize,
    proofs_left: usize,
    /// By text, its edits that help, the best first. They are the same for each criterion.
    helpful: FxHashMap<String, Vec<String>>,
    /// The fastest so far that is enough of a gain, and its degree.
    best: Option<(Option<Degree>, String)>,
}

impl Search<'_> {
    pub fn run(
        pattern: Pattern,
        other: impl FnOnce() -> Option<String>,
        limits: &Limits,
    ) -> Result<Option<Repair>> {
        let bare = &Bare::of(pattern)?;
        if bare.text().len() > MAX_LENGTH || pattern.effective_syntax()? == Syntax::Textbook {
            return Ok(None);
        }
        let Some(alarm) =
            optional(limits, usize::MAX, |limits| cost(pattern, limits))?.and_then(|cost| cost.alarm)
        else {
            return Ok(None);
        };
        let mut search = Search {
            bare,
            limits,
            degree: alarm.degree,
            by: None,
            counts_left: 0,
            proofs_left: 0,
            helpful: FxHashMap::default(),
            best: None,
        };
        // Without groups the spans are all there is, and a whole match has only one span.
        let has_groups = !pattern.tree(limits)?.captures().is_empty();
        let is_whole = pattern.called() == Call::Whole;
        let criteria = [(Some(By::Groups), true), (Some(By::Spans), has_groups), (None, !is_whole)];
        for (by, _) in criteria.into_iter().filter(|&(_, is_distinct)| is_distinct) {
            (search.by, search.counts_left, search.proofs_left) = (by, MAX_COUNTS, MAX_PROOFS);
            search.follow(bare.text(), &alarm, 1)?;
            if search.best.is_some() {
                return search.finish();
            }
        }
        search.by = None;
        if let Some(text) = other().filter(|text| search.is_short(text))
            && search.is_proved(bare.text(), &text)?
        {
            search.consider(&text)?;
        }
        search.finish()
    }

    fn is_short(&self, text: &str) -> bool {
        text.len() <= MAX_GROWTH * self.bare.text().len() + MAX_EXTRA
    }

    fn is_done(&self) -> bool {
        self.proofs_left == 0 || matches!(self.best, Some((None, _)))
    }

    /// Tries the edits of a text that is still slow. They would be edit number `depth`.
    fn follow(&mut self, text: &str, alarm: &Alarm, depth: usize) -> Result<()> {
        let mut branches = if depth == 1 { MAX_BRANCHES } else { 1 + usize::from(depth == 2) };
        for edited in self.helpful_edits(text, alarm)? {
            if self.is_done() || branches == 0 {
                break;
            }
            self.proofs_left -= 1;
            if !self.is_proved(text, &edited)? {
                continue;
            }
            branches -= 1;
            if let Some(next) =
                self.consider(&edited)?.filter(|next| next.degree <= alarm.degree && depth < MAX_EDITS)
            {
                self.follow(&edited, &next, depth + 1)?;
            }
        }
        Ok(())
    }

    /// Keeps a proved text if it is the best so far. Gives its alarm, if it has one.
    fn consider(&mut self, text: &str) -> Result<Option<Alarm>> {
        let Some(cost) = optional(self.limits, MAX_STATES, |limits| cost(self.bare.with(text), limits))?
        else {
            return Ok(None);
        };
        let degree = cost.alarm.as_ref().map(|alarm| alarm.degree);
        // A polynomial of a lesser degree still fails the check that the repair is wanted for.
        let is_gain = degree.is_none_or(|degree| degree < self.degree && self.degree == Degree::Exponential);
        let is_best =
            self.best.as_ref().is_none_or(|(least, other)| (degree, text.len()) < (*least, other.len()));
        if is_gain && is_best && cost.is_certain {
            self.best = Some((degree, text.to_owned()));
        }
        Ok(cost.alarm)
    }

    fn helpful_edits(&mut self, text: &str, alarm: &Alarm) -> Result<Vec<String>> {
        if let Some(known) = self.helpful.get(text) {
            return Ok(known.clone());
        }
        let Some(before) = self.weight(text, alarm)? else { return Ok(Vec::new()) };
        let mut edits = self
            .bare
            .with(text)
            .with_meaning(self.limits, |meaning| Ok(Site::new(meaning, alarm).edits()))?;
        edits.retain(|edited| self.is_short(edited));
        edits.truncate(self.counts_left.min(MAX_COUNTS / 2));
        self.counts_left -= edits.len();
        let mut weighed = Vec::new();
        for edited in edits {
            weighed.extend(
                self.weight(&edited, alarm)?.filter(|&after| after < before).map(|after| (after, edited)),
            );
        }
        // The sort is stable, and the edits come in order of length.
        weighed.sort_by(|a, b| a.0.total_cmp(&b.0));
        let edits: Vec<String> = weighed.into_iter().map(|(_, edited)| edited).collect();
        self.helpful.insert(text.to_owned(), edits.clone());
        Ok(edits)
    }

    /// `None` if the engine would reject the text.
    fn weight(&self, text: &str, alarm: &Alarm) -> Result<Option<f64>> {
        let pattern = self.bare.with(text);
        optional(self.limits, MAX_STATES, |limits| {
            let counter = pattern
                .with_plain_meaning(limits, |meaning| Counter::new(meaning, pattern.called(), limits))?;
            counter.weight(&alarm.text, alarm.degree, limits)
        })
    }

    fn is_proved(&self, text: &str, edited: &str) -> Result<bool> {
        let holds = match self.by {
            Some(by) => self.compare(text, edited, by)?.map(|verdict| verdict.holds()),
            None => optional(self.limits, MAX_STATES, |limits| {
                let [a, b] = [text, edited].map(|text| Combination::new(self.bare.with(text)));
                Ok(a.is_equivalent_to(&b, limits)?.holds())
            })?,
        };
        Ok(holds == Some(true))
    }

    fn compare(&self, text: &str, edited: &str, by: By) -> Result<Option<MatchVerdict>> {
        let [a, b] = [text, edited].map(|text| self.bare.with(text));
        optional(self.limits, MAX_STATES, |limits| same_matches(a, b, by, a.called(), limits))
    }

    /// The best text may keep more than was asked of it.
    fn finish(&mut self) -> Result<Option<Repair>> {
        let Some((degree, pattern)) = self.best.take() else { return Ok(None) };
        let mut repair = Repair { pattern, keeps: self.by, change: None, degree };
        let stricter = match self.by {
            None => &[By::Spans, By::Groups][..],
            Some(By::Spans) => &[By::Groups],
            Some(By::Groups) => &[],
        };
        for &by in stricter {
            repair.change = self.compare(self.bare.text(), &repair.pattern, by)?;
            if repair.change.take_if(|verdict| verdict.holds()).is_none() {
                break;
            }
            repair.keeps = Some(by);
        }
        Ok(Some(repair))
    }
}

/// `None` if a step is refused or too large. Only the caller's time can end the search.
fn optional<T>(limits: &Limits, states: usize, step: impl FnOnce(&Limits) -> Result<T>) -> Result<Option<T>> {
    match limits.attempt(states, if states == usize::MAX { states } else { MAX_BYTES }, step) {
        Err(error) if !matches!(error.kind(), ErrorKind::Limit(limit) if limit != Limit::Fixed) => Ok(None),
        outcome => outcome,
    }
}
