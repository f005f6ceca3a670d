//! The search among edits. It goes depth first, and tries the edits that help most before the others.

use rijk_ambiguity::{Alarm, Counter, Degree, SlowText, cost};
use rijk_automata::{ErrorKind, Limit, Limits, Result};
use rijk_decide::Combination;
use rijk_parse::{Bare, Call, Pattern, Syntax};
use rijk_spans::{By, Difference, MatchVerdict, same_matches};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Repair;
use crate::site::Site;

/// The most edits in one repair.
const MAX_EDITS: usize = 8;

/// So many proved edits of one text are judged. The best one is followed up, or so many if they are first edits.
const MAX_SIBLINGS: usize = 4;
const MAX_BRANCHES: usize = 2;

/// What the search may spend: edits whose steps are counted, and proofs.
const MAX_COUNTS: usize = 2_000;
const MAX_PROOFS: usize = 200;

/// A criterion that keeps less than the groups gets one part in so many of that.
const LESSER_SHARE: usize = 8;

/// The bounds on any one proof or analysis.
const MAX_STATES: usize = 12_000;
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
    first: &'a Alarm,
    /// Other texts on which that may be slow, once they have been looked for.
    others: Option<Vec<SlowText>>,
    /// `None` is the strings alone.
    by: Option<By>,
    counts_left: usize,
    proofs_left: usize,
    /// By text, its edits that help, the best first. They are the same for each criterion.
    helpful: FxHashMap<String, Vec<String>>,
    /// The edits that are known to change the strings, and the spans.
    other_strings: FxHashSet<String>,
    other_spans: FxHashSet<String>,
    /// The fastest so far that is enough of a gain, and its alarm.
    best: Option<(Option<Alarm>, String)>,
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
            first: &alarm,
            others: None,
            by: None,
            counts_left: 0,
            proofs_left: 0,
            helpful: FxHashMap::default(),
            other_strings: FxHashSet::default(),
            other_spans: FxHashSet::default(),
            best: None,
        };
        // Without groups the spans are all there is, and a whole match has only one span. A program that asks for all
        // matches needs those, so the strings alone are of no use to it.
        let has_groups = !pattern.tree(limits)?.captures().is_empty();
        let takes_strings = [Call::Start, Call::Search].contains(&pattern.called());
        let criteria = [(Some(By::Groups), true), (Some(By::Spans), has_groups), (None, takes_strings)];
        for (by, _) in criteria.into_iter().filter(|&(_, is_distinct)| is_distinct) {
            let share = if by == Some(By::Groups) { 1 } else { LESSER_SHARE };
            search.by = by;
            search.counts_left = MAX_COUNTS / share;
            search.proofs_left = MAX_PROOFS / share;
            search.follow(bare.text(), &alarm, 1)?;
            if search.best.is_some() {
                return search.finish();
            }
        }
        search.by = None;
        if pattern.called() != Call::All
            && let Some(text) = other().filter(|text| search.is_short(text))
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
        let mut still_slow = Vec::new();
        for edited in self.helpful_edits(text, alarm)? {
            if self.is_done() || still_slow.len() == MAX_SIBLINGS {
                break;
            }
            if self.other_strings.contains(&edited) || self.by.is_some() && self.other_spans.contains(&edited)
            {
                continue;
            }
            self.proofs_left -= 1;
            if self.is_proved(text, &edited)? {
                let next = self.consider(&edited)?.filter(|next| next.degree <= alarm.degree);
                still_slow.extend(next.map(|next| (edited, next)));
            }
        }
        // An edit after which the same word is to blame has done less than one after which another is.
        still_slow.sort_by_key(|(_, next)| (next.degree, next.text.repeated().eq(alarm.text.repeated())));
        let branches = match depth {
            1 => MAX_BRANCHES,
            _ => usize::from(depth < MAX_EDITS),
        };
        for (edited, next) in still_slow.into_iter().take(branches) {
            if !self.is_done() {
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
        let degree = |alarm: &Option<Alarm>| alarm.as_ref().map(|alarm| alarm.degree);
        let rank = (degree(&cost.alarm), text.len());
        let is_best = self.best.as_ref().is_none_or(|(alarm, other)| rank < (degree(alarm), other.len()));
        if is_best
            && cost.is_certain
            && cost.alarm.as_ref().map_or(Ok(true), |alarm| self.is_gain(text, alarm))?
        {
            self.best = Some((cost.alarm.clone(), text.to_owned()));
        }
        Ok(cost.alarm)
    }

    /// Whether a text that is still slow is worth having. A search that starts again and again often cannot be made
    /// linear while its matches stay. It is a gain if the degree falls, or if the slow text is fast now.
    fn is_gain(&mut self, text: &str, alarm: &Alarm) -> Result<bool> {
        let quadratic = Degree::Polynomial(1);
        let first = self.first;
        if alarm.degree == Degree::Exponential
            || alarm.degree == first.degree && self.is_slow(text, &first.text, quadratic)?
        {
            return Ok(false);
        }
        // A second opinion keeps a repair of one spot from passing for that of the whole.
        let given = self.bare.text();
        if self.others.is_none() {
            let others = optional(self.limits, usize::MAX, |limits| {
                SlowText::of_all_ways(self.bare.with(given), limits)
            })?;
            self.others = Some(others.unwrap_or_default());
        }
        for other in self.others.iter().flatten() {
            let degree = if self.is_slow(given, other, Degree::Exponential)? {
                Degree::Exponential
            } else {
                quadratic
            };
            if self.is_slow(text, other, degree)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_slow(&self, text: &str, slow: &SlowText, degree: Degree) -> Result<bool> {
        Ok(self.weight(text, slow, degree)? != Some(0.0))
    }

    fn helpful_edits(&mut self, text: &str, alarm: &Alarm) -> Result<Vec<String>> {
        if let Some(known) = self.helpful.get(text) {
            return Ok(known.clone());
        }
        let Some(before) = self.weight(text, &alarm.text, alarm.degree)? else { return Ok(Vec::new()) };
        let mut edits = self
            .bare
            .with(text)
            .with_meaning(self.limits, |meaning| Ok(Site::new(meaning, &alarm.text).edits()))?;
        edits.retain(|edited| self.is_short(edited));
        edits.truncate(self.counts_left.min(MAX_COUNTS / 2));
        self.counts_left -= edits.len();
        let mut weighed = Vec::new();
        for edited in edits {
            weighed.extend(
                self.weight(&edited, &alarm.text, alarm.degree)?
                    .filter(|&after| after < before)
                    .map(|after| (after, edited)),
            );
        }
        // The sort is stable, and the edits come in order of length.
        weighed.sort_by(|a, b| a.0.total_cmp(&b.0));
        let edits: Vec<String> = weighed.into_iter().map(|(_, edited)| edited).collect();
        self.helpful.insert(text.to_owned(), edits.clone());
        Ok(edits)
    }

    /// `None` if the engine would reject the text.
    fn weight(&self, text: &str, slow: &SlowText, degree: Degree) -> Result<Option<f64>> {
        let pattern = self.bare.with(text);
        optional(self.limits, MAX_STATES, |limits| {
            let counter = pattern
                .with_plain_meaning(limits, |meaning| Counter::new(meaning, pattern.called(), limits))?;
            counter.weight(slow, degree, limits)
        })
    }

    fn is_proved(&mut self, text: &str, edited: &str) -> Result<bool> {
        let Some(by) = self.by else {
            let holds = optional(self.limits, MAX_STATES, |limits| {
                let [a, b] = [text, edited].map(|text| Combination::new(self.bare.with(text)));
                Ok(a.is_equivalent_to(&b, limits)?.holds())
            })?;
            return Ok(holds == Some(true));
        };
        let Some(verdict) = self.compare(text, edited, by)? else { return Ok(false) };
        let Some(Difference { matches: [a, b], .. }) = &verdict.difference else { return Ok(true) };
        // One witness often settles the weaker criteria too.
        if a.is_empty() != b.is_empty() {
            self.other_strings.insert(edited.to_owned());
        } else if !a.iter().map(|found| found.span()).eq(b.iter().map(|found| found.span())) {
            self.other_spans.insert(edited.to_owned());
        }
        Ok(false)
    }

    fn compare(&self, text: &str, edited: &str, by: By) -> Result<Option<MatchVerdict>> {
        let [a, b] = [text, edited].map(|text| self.bare.with(text));
        optional(self.limits, MAX_STATES, |limits| same_matches(a, b, by, a.called(), limits))
    }

    /// The best text may keep more than was asked of it.
    fn finish(&mut self) -> Result<Option<Repair>> {
        let Some((alarm, pattern)) = self.best.take() else { return Ok(None) };
        let degree = alarm.as_ref().map(|alarm| alarm.degree);
        let slow_text = alarm.map(|alarm| alarm.text.words()).unwrap_or_default();
        let mut repair =
            Repair { pattern, keeps: self.by, change: None, degree, slow_text, not_before: None };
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
