//! Repeats, and atomic groups.

use rijk_automata::Result;
use rijk_dialect::{EmptyRound, Opening, Quirk, Suffix};
use rijk_lower::{Part, PartId};
use rijk_spans::By;
use rijk_syntax::{Greed, Kind};

use crate::writer::{Binding, Writer};

/// The most required rounds that are written as copies.
const MAX_COPIES: u32 = 32;

impl Writer<'_, '_> {
    pub fn counts(&mut self, min: u32, max: Option<u32>) {
        match (min, max) {
            (0, None) => self.operator('*'),
            (1, None) => self.operator('+'),
            (0, Some(1)) => self.operator('?'),
            _ => {
                self.operator('{');
                self.draft.text += &match max {
                    Some(max) if max == min => min.to_string(),
                    Some(max) => format!("{min},{max}"),
                    None => format!("{min},"),
                };
                self.operator('}');
            }
        }
    }

    fn captures_in(&self, id: PartId) -> usize {
        let part = &self.meaning[id];
        usize::from(matches!(part, Part::Capture(..)))
            + part.children().iter().map(|&child| self.captures_in(child)).sum::<usize>()
    }

    /// The engines differ on a round that reads nothing. The loose form ignores that.
    pub fn repeat(&mut self, id: PartId, suffix: &str, need: Binding) -> Result<()> {
        let Part::Repeat { body, min, max, is_lazy } = self.meaning[id] else {
            unreachable!("it is a repeat")
        };
        let [from, to] = [self.source, self.target.dialect].map(|dialect| dialect.semantics);
        let can_differ = self.meaning.width(body).least == 0
            && (from.empty_round != to.empty_round || from.quirks != to.quirks);
        let counts_empty = [from, to].map(|semantics| semantics.empty_round.counts_if_optional());
        let is_optional = (min, max) == (0, Some(1));
        let mut required = min;
        let mut is_filled = false;
        match () {
            () if !can_differ => {}
            // An empty alternative is no round, so nothing checks it.
            () if is_optional && counts_empty == [true, false] && !self.is_loose(id, false) => {
                let ways = if is_lazy { [PartId::EMPTY, body] } else { [body, PartId::EMPTY] };
                return self.alternatives(&ways, need, |this, way| this.part(way, Binding::Concat));
            }
            () => {
                self.doubt(id, "a round that reads nothing is treated otherwise there");
                let can_copy = to.empty_round == EmptyRound::Ends
                    && (2..=MAX_COPIES).contains(&min)
                    && self.captures_in(body) == 0;
                required = if can_copy && !self.is_loose(id, false) { 1 } else { min };
                is_filled = min == 0 && counts_empty == [false, true] && !self.is_loose(id, false);
            }
        }
        let is_nested = matches!(self.meaning[body], Part::Repeat { .. });
        if is_nested
            && [from, to].iter().any(|semantics| semantics.quirks.contains(&Quirk::MultipliesRepeats))
        {
            self.doubt(id, ".NET runs a repeat of a repeat as one");
        }
        let known = self.surely_set.len();
        self.bound(Binding::Concat, need, |this| {
            (required..min).try_for_each(|_| this.part(body, Binding::Concat))?;
            match this.meaning[body] {
                _ if is_filled => this.filled(body, Binding::Atom)?,
                Part::Set(ref set) if max.is_none() && !this.starts_folding(body) => {
                    this.set(body, set, true, Binding::Atom)?
                }
                _ => this.part(body, Binding::Atom)?,
            }
            let max = max.map(|max| max - (min - required));
            this.counts(required, max);
            if is_lazy && max != Some(required) {
                match this.target.dialect.counts.lazy {
                    Suffix::None => this.doubt(id, "there is no lazy repeat there"),
                    _ => this.push("?"),
                }
            }
            this.push(suffix);
            Ok(())
        })?;
        let can_be_stale =
            max.is_none_or(|max| max > 1) && self.surely_set.len() - known < self.captures_in(body);
        if can_be_stale && from.rounds_reset_groups != to.rounds_reset_groups {
            self.doubt(
                id,
                "JavaScript unsets the groups of a repeat in each round, and other engines do not",
            );
        }
        if min == 0 {
            self.surely_set.truncate(known);
        }
        Ok(())
    }

    /// A part without its empty way, where that is evident: `(a*)` as `(a+)`.
    fn filled(&mut self, id: PartId, need: Binding) -> Result<()> {
        match self.meaning[id] {
            Part::Capture(body, group) => self.capture(id, group, |this| this.filled(body, Binding::Union)),
            Part::Union(ref ways) => {
                let ways: Vec<PartId> =
                    ways.iter().copied().filter(|&way| self.meaning.width(way).most > 0).collect();
                self.alternatives(&ways, need, |this, way| this.filled(way, Binding::Concat))
            }
            Part::Repeat { body, min: 0, max: Some(1), .. } => self.filled(body, need),
            Part::Repeat { body, min: 0, max, is_lazy } if max != Some(0) => {
                self.bound(Binding::Concat, need, |this| {
                    this.part(body, Binding::Atom)?;
                    this.counts(1, max);
                    this.push(if is_lazy { "?" } else { "" });
                    Ok(())
                })
            }
            _ => self.part(id, need),
        }
    }

    /// Where the target has no atomic group, the loose form is a plain one.
    pub fn atomic(&mut self, id: PartId, body: PartId, need: Binding) -> Result<()> {
        let meaning = self.meaning;
        let origin = &meaning.ast()[meaning.origin(id)].kind;
        let is_possessive =
            matches!(origin, Kind::Repeat { quantifier, .. } if quantifier.greed == Greed::Possessive);
        let is_idle = !meaning.shape(body).has_choice && meaning.width(body).is_fixed();
        let dialect = self.target.dialect;
        let repeat = match meaning[body] {
            Part::Repeat { body, min, max, is_lazy: false } => Some((body, min, max)),
            _ => None,
        };
        // With a group, or a choice in a required round, the engines read the sign in different ways.
        let takes_sign = |(round, min, max): (PartId, u32, Option<u32>)| {
            let is_sign = min <= 1 && max.is_none() || (min, max) == (0, Some(1));
            let is_plain = self.captures_in(round) == 0
                && meaning.width(round).least > 0
                && (min <= 1 || !meaning.shape(round).has_choice);
            is_plain
                && (dialect.counts.possessive == Suffix::All
                    || dialect.counts.possessive != Suffix::None && is_sign)
        };
        match repeat {
            _ if is_idle && (is_possessive || !self.target.has(Opening::Atomic)) => self.part(body, need),
            Some(repeat) if is_possessive && takes_sign(repeat) => self.repeat(body, "+", need),
            _ if self.target.has(Opening::Atomic) => {
                self.enclosed("?>", |this| this.part(body, Binding::Union))
            }
            Some((round, _, None))
                if matches!(meaning[round], Part::Set(_))
                    && self.target.has_lookaround
                    && !self.is_loose(id, false) =>
            {
                self.bound(Binding::Concat, need, |this| {
                    this.part(body, Binding::Concat)?;
                    this.enclosed("?!", |this| this.part(round, Binding::Union))
                })
            }
            // A lookahead keeps its first way too. The group that this takes is no harm to the spans.
            _ if self.by == By::Spans && self.target.has_lookaround && !self.is_loose(id, false) => self
                .bound(Binding::Concat, need, |this| {
                    this.opened.push(None);
                    let number = this.opened.len();
                    this.enclosed("?=", |this| this.enclosed("", |this| this.part(body, Binding::Union)))?;
                    this.reference_by_number(number);
                    Ok(())
                }),
            _ => {
                self.doubt(id, "there is no atomic group or possessive repeat there");
                self.part(body, need)
            }
        }
    }
}
