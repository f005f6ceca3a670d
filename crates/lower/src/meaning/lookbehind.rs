//! What each engine allows in a lookbehind. A pattern that the engine refuses has no meaning there,
//! and whoever ports it should hear so.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Diagnostic, Error, Message, Result, Setting, WarningKind, message};
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::unicode::{astral, join_surrogates};
use rijk_dialect::{Lookbehind, Oddity};
use rijk_syntax::{Kind, MAX_NOTES, NodeId};

use super::build::Builder;
use super::{Part, PartId};

/// PCRE2's bound on any lookbehind.
const MAX_FIXED: u64 = 65_535;

/// Measuring a lookbehind for Java recurses through it.
const MAX_DEPTH: usize = 200;

/// A length that stands for no bound: no text is as long.
const ENDLESS: i32 = 1 << 30;

impl Builder<'_, '_> {
    /// What the lookbehind `look` matches, if the engine takes it.
    pub(super) fn lookbehind(&mut self, look: NodeId, body: PartId) -> Result<PartId> {
        let shape = self.meaning.shape(body);
        let are_fixed = |parts: &[PartId]| parts.iter().all(|&part| self.meaning.width(part).is_fixed());
        let need = match self.dialect.groups.lookbehind {
            Lookbehind::Fixed if !shape.width.is_fixed() => "one fixed length",
            // A plain group around all of it does not count; a capture does.
            Lookbehind::FixedAlternatives if !shape.width.is_fixed() => match &self.meaning[body] {
                Part::Union(parts) if are_fixed(parts) => return Ok(body),
                _ => "a fixed length in each alternative",
            },
            Lookbehind::Short(varying) => {
                let most = if are_fixed(&self.alternatives(look, body)) { MAX_FIXED } else { varying.into() };
                if !shape.has_loop && shape.width.most <= most {
                    return Ok(body);
                }
                if varying == 0 {
                    "a fixed length in each alternative"
                } else {
                    "a fixed length, or at most 255 characters"
                }
            }
            Lookbehind::Measured => return self.measured(look, body),
            _ => return Ok(body),
        };
        Err(malformed(format!("{} needs a lookbehind to have {need}", self.dialect.engine)))
    }

    /// The alternatives that stand directly in the lookbehind's own parentheses.
    fn alternatives(&self, look: NodeId, body: PartId) -> Vec<PartId> {
        match self.ast[self.ast[look].kind.children()[0]].kind {
            Kind::Alternation(_) => self.meaning[body].children().to_vec(),
            _ => vec![body],
        }
    }

    fn note(&mut self, kind: WarningKind, remark: impl Into<Message>, look: NodeId) {
        let remark = Diagnostic::warning(kind, remark).at(self.ast[look].span.clone());
        let remarks = &mut self.meaning.remarks;
        if remarks.len() < MAX_NOTES && !remarks.contains(&remark) {
            remarks.push(remark);
        }
    }

    /// Java tries the starts between the least and the greatest length, and lets the greatest overflow.
    fn measured(&mut self, look: NodeId, body: PartId) -> Result<PartId> {
        if self.meaning.shape(body).depth > MAX_DEPTH {
            return Err(Error::too_large(format!("a lookbehind may be nested {MAX_DEPTH} deep")));
        }
        let rest = &self.ast.text()[self.ast[look].span.start..];
        self.meter.tick(rest.len())?;
        let width = self.meaning.width(body);
        let most = self
            .measure(body, 0)
            .ok_or_else(|| malformed("Java needs a lookbehind to have an evident greatest length"))?;
        // It counts characters only if the rest of the pattern has one of two UTF-16 units.
        let counts_units = rest.chars().all(|c| c.len_utf16() == 1);
        if u64::try_from(most) == Ok(width.most) {
            return Ok(if counts_units { self.by_units(look, body) } else { body });
        }
        // From this position on, subtracting a negative length overflows again and so reaches the start.
        let recovery = most.wrapping_sub(i32::MIN);
        if most >= ENDLESS || counts_units && u64::try_from(recovery).is_ok_and(|from| from <= width.least) {
            Ok(body)
        } else if counts_units && most > -ENDLESS && i128::from(most) < width.least.into() {
            let remark =
                "Java's count of this lookbehind's length overflows, so it never matches; use {0,100} for *";
            self.note(WarningKind::Surprise, remark, look);
            Ok(PartId::NOTHING)
        } else {
            Err(lacking("a lookbehind whose length overflows Java's count; use {0,100} for *"))
        }
    }

    /// The greatest length after `node`, in Java's arithmetic, given the one before it.
    fn measure(&self, node: PartId, before: i32) -> Option<i32> {
        match self.meaning[node] {
            Part::Set(_) => Some(before.wrapping_add(1)),
            // A reference to a group that is missing has become the empty union.
            Part::Reference { .. } => None,
            Part::Union(ref parts) if parts.is_empty() => None,
            Part::Concat(ref parts) => {
                parts.iter().try_fold(before, |length, &part| self.measure(part, length))
            }
            Part::Union(ref parts) => {
                let lengths: Option<Vec<i32>> = parts.iter().map(|&part| self.measure(part, 0)).collect();
                Some(before.wrapping_add(lengths?.into_iter().fold(-1, i32::max)))
            }
            Part::Repeat { body, min: 0, max: Some(1), .. } | Part::Capture(body, _) | Part::Atomic(body) => {
                self.measure(body, before)
            }
            Part::Repeat { body, max: None, is_lazy: false, .. }
                if matches!(self.meaning[body], Part::Set(_))
                    && !self.dialect.has(Oddity::ChecksEveryOverflow) =>
            {
                Some(before.wrapping_add(i32::MAX))
            }
            Part::Repeat { body, max, .. } => {
                let round = self.measure(body, 0).filter(|_| !self.meaning.shape(body).has_choice)?;
                let after = round.wrapping_mul(max.map_or(i32::MAX, u32::cast_signed)).wrapping_add(before);
                (after >= before).then_some(after)
            }
            _ => Some(before),
        }
    }

    /// The lookbehind of an engine that steps back one UTF-16 unit for each character it may need.
    fn by_units(&mut self, look: NodeId, body: PartId) -> PartId {
        let most = self.meaning.width(body).most;
        let mut alternatives = self.alternatives(look, body);
        for alternative in &mut alternatives {
            if !self.reads_astral(*alternative) {
                continue;
            } else if self.meaning.width(*alternative).least == most {
                *alternative = self.narrowed(*alternative, true);
            } else {
                let text = self.ast.spelling(look);
                let cause = format!(
                    "Java measures {text} in UTF-16 units, and rijk in characters, which differ above U+FFFF; "
                );
                let remark = message![cause, Setting::Alphabet.to(r"[\x00-\uFFFF]"), " leaves those out"];
                self.note(WarningKind::Unmodelled, remark, look);
                self.meaning.counts_units = true;
            }
        }
        self.meaning.origin = self.ast[look].kind.children()[0];
        let body = self.meaning.choice(alternatives);
        self.meaning.origin = look;
        body
    }

    fn reads_astral(&self, node: PartId) -> bool {
        match &self.meaning[node] {
            Part::Set(set) => set.has_surrogates() || set.first_from(0x1_0000).is_some(),
            Part::Look { .. } => false,
            other => other.children().iter().any(|&child| self.reads_astral(child)),
        }
    }

    /// `node` with room for one unit for each character. Only the first can be a character of two
    /// units, and the engine then sees nothing but its second half.
    fn narrowed(&mut self, node: PartId, is_first: bool) -> PartId {
        let outer = std::mem::replace(&mut self.meaning.origin, self.meaning.entries[node].origin);
        let narrowed = self.narrowed_in_place(node, is_first);
        self.meaning.origin = outer;
        narrowed
    }

    fn narrowed_in_place(&mut self, node: PartId, is_first: bool) -> PartId {
        match self.meaning[node].clone() {
            Part::Set(set) => {
                let halves = set.intersection(&SymbolSet::range(0xDC00, if is_first { 0xDFFF } else { 0 }));
                let with_high = |high| {
                    let ends = move |&(first, last): &(u32, u32)| {
                        join_surrogates(high, first).zip(join_surrogates(high, last))
                    };
                    halves.ranges().iter().filter_map(ends)
                };
                let seen = SymbolSet::new((0xD800..0xDC00).flat_map(with_high));
                let narrowed = set.difference(&astral()).union(&seen);
                self.meaning.counts_units |= narrowed != set;
                self.meaning.push(Part::Set(narrowed))
            }
            Part::Union(parts) => {
                let parts: Vec<_> = parts.into_iter().map(|part| self.narrowed(part, is_first)).collect();
                self.meaning.choice(parts)
            }
            Part::Concat(parts) => {
                let narrow = |(index, part)| self.narrowed(part, is_first && index == 0);
                let parts: Vec<_> = parts.into_iter().enumerate().map(narrow).collect();
                self.meaning.sequence(parts)
            }
            Part::Repeat { body, min: count @ 1.., .. } => {
                let later = self.narrowed(body, false);
                let first = if is_first { self.narrowed(body, true) } else { later };
                let others = self.meaning.push(Part::Repeat {
                    body: later,
                    min: count - 1,
                    max: Some(count - 1),
                    is_lazy: false,
                });
                self.meaning.sequence(vec![first, others])
            }
            Part::Capture(body, group) => {
                let body = self.narrowed(body, is_first);
                self.meaning.push(Part::Capture(body, group))
            }
            // All ways through an atomic group have one length here, so the first is as good as any.
            Part::Atomic(body) => self.narrowed(body, is_first),
            _ => node,
        }
    }
}
