//! What each engine allows in a lookbehind. A pattern that the engine refuses has no meaning there,
//! and whoever ports it should hear so.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Error, Result};

use super::Parser;
use super::frame::Frame;
use crate::tree::{Node, NodeId};
use rijk_dialect::Lookbehind;
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::unicode::{astral, join_surrogates};

/// PCRE2's bounds on a lookbehind whose length varies, and on any.
const MAX_VARYING: u64 = 255;
const MAX_FIXED: u64 = 65_535;

/// Measuring a lookbehind for Java recurses through it.
const MAX_DEPTH: usize = 200;

/// A length that stands for no bound: no text is as long.
const ENDLESS: i32 = 1 << 30;

impl Parser<'_> {
    /// Fails inside a lookbehind of an engine that bans `construct` there.
    pub(super) fn check_allowed_behind(&self, construct: &str) -> Result<()> {
        let is_banned = self.dialect.groups.lookbehind == Lookbehind::FixedAlternatives;
        match is_banned && self.frame.looks.behind_since.is_some() {
            true => {
                Err(malformed(format!("a lookbehind in {} cannot have {construct}", self.dialect.engine)))
            }
            false => Ok(()),
        }
    }

    /// What the lookbehind that has just closed matches, if the engine takes it.
    pub(super) fn lookbehind(&mut self, frame: &Frame, body: NodeId) -> Result<NodeId> {
        if self.census.awaits_second_pass() {
            return Ok(body);
        }
        let facts = self.tree.facts(body);
        let are_fixed = |parts: &[NodeId]| parts.iter().all(|&part| self.tree.width(part).is_fixed());
        let need = match self.dialect.groups.lookbehind {
            Lookbehind::Fixed if !facts.width.is_fixed() => Some("one fixed length"),
            Lookbehind::FixedAlternatives => {
                // A plain group around all of it does not count; a capture does.
                let is_plain = self.opened == frame.opened_before;
                let parts = match &self.tree[body] {
                    Node::Union(parts) if is_plain => parts,
                    _ => &frame.alternatives,
                };
                (!are_fixed(parts)).then_some("a fixed length in each alternative")
            }
            Lookbehind::Short => {
                let most = if are_fixed(&frame.alternatives) { MAX_FIXED } else { MAX_VARYING };
                (facts.has_loop || facts.width.most > most)
                    .then_some("a fixed length, or at most 255 characters")
            }
            _ => None,
        };
        if let Some(need) = need {
            return Err(malformed(format!("{} needs a lookbehind to have {need}", self.dialect.engine)));
        } else if facts.writes != 0 && (facts.has_choice || facts.reads || facts.copies > 1) {
            // Which way is first, and which round is last, would depend on the engine's direction.
            return Err(lacking("a reference into a lookbehind that has alternatives or repeats"));
        }
        match self.dialect.groups.lookbehind {
            Lookbehind::Measured => self.measured(frame, body),
            _ => Ok(body),
        }
    }

    /// Java tries the starts between the least and the greatest length, and lets the greatest overflow.
    fn measured(&mut self, frame: &Frame, body: NodeId) -> Result<NodeId> {
        if self.tree.facts(body).depth > MAX_DEPTH {
            return Err(Error::too_large(format!("a lookbehind may be nested {MAX_DEPTH} deep")));
        }
        self.meter.tick(self.cursor.position - frame.opening)?;
        let width = self.tree.width(body);
        let most = self
            .measure(body, 0)
            .ok_or_else(|| malformed("Java needs a lookbehind to have an evident greatest length"))?;
        // It counts characters only if the rest of the pattern has one of two UTF-16 units.
        let counts_units = !self.cursor.has_astral_from(frame.opening);
        if u64::try_from(most) == Ok(width.most) {
            return Ok(if counts_units { self.by_units(frame, body) } else { body });
        }
        // From this position on, subtracting a negative length overflows again and so reaches the start.
        let recovery = most.wrapping_sub(i32::MIN);
        if most >= ENDLESS || counts_units && u64::try_from(recovery).is_ok_and(|from| from <= width.least) {
            Ok(body)
        } else if counts_units && most > -ENDLESS && i128::from(most) < width.least.into() {
            self.note(
                "Java's count of this lookbehind's length overflows, so it never matches; use {0,100} for *"
                    .into(),
            );
            Ok(NodeId::NOTHING)
        } else {
            Err(lacking("a lookbehind whose length overflows Java's count; use {0,100} for *"))
        }
    }

    /// The greatest length after `node`, in Java's arithmetic, given the one before it.
    fn measure(&self, node: NodeId, before: i32) -> Option<i32> {
        match self.tree[node] {
            Node::Set(_) => Some(before.wrapping_add(1)),
            // A reference to a group that is missing has become the empty union.
            Node::Reference { .. } => None,
            Node::Union(ref parts) if parts.is_empty() => None,
            Node::Concat(ref parts) => {
                parts.iter().try_fold(before, |length, &part| self.measure(part, length))
            }
            Node::Union(ref parts) => {
                let lengths: Option<Vec<i32>> = parts.iter().map(|&part| self.measure(part, 0)).collect();
                Some(before.wrapping_add(lengths?.into_iter().fold(-1, i32::max)))
            }
            Node::Repeat { body, min: 0, max: Some(1), .. } => self.measure(body, before),
            Node::Repeat { body, max: None, is_lazy: false, .. }
                if matches!(self.tree[body], Node::Set(_)) =>
            {
                Some(before.wrapping_add(i32::MAX))
            }
            Node::Repeat { body, max, .. } => {
                let round = self.measure(body, 0).filter(|_| !self.tree.facts(body).has_choice)?;
                let after = round.wrapping_mul(max.map_or(i32::MAX, u32::cast_signed)).wrapping_add(before);
                (after >= before).then_some(after)
            }
            _ => Some(before),
        }
    }

    /// The lookbehind of an engine that steps back one UTF-16 unit for each character it may need.
    fn by_units(&mut self, frame: &Frame, body: NodeId) -> NodeId {
        let most = self.tree.width(body).most;
        let mut alternatives = frame.alternatives.clone();
        for alternative in &mut alternatives {
            if !self.reads_astral(*alternative) {
                continue;
            } else if self.tree.width(*alternative).least == most {
                *alternative = self.narrowed(*alternative, true);
            } else {
                let text = self.cursor.text(frame.opening..self.cursor.position);
                self.note(format!(
                    "Java measures {text} in UTF-16 units, and rijk in characters, which differ above U+FFFF; \
                     --alphabet '[\\x00-\\uFFFF]' leaves those out"
                ));
            }
        }
        self.tree.choice(&alternatives)
    }

    fn reads_astral(&self, node: NodeId) -> bool {
        match &self.tree[node] {
            Node::Set(set) => set.has_surrogates() || set.first_from(0x1_0000).is_some(),
            Node::Look { .. } => false,
            other => other.children().iter().any(|&child| self.reads_astral(child)),
        }
    }

    /// `node` with room for one unit for each character. Only the first can be a character of two
    /// units, and the engine then sees nothing but its second half.
    fn narrowed(&mut self, node: NodeId, is_first: bool) -> NodeId {
        match self.tree[node].clone() {
            Node::Set(set) => {
                let halves = set.intersection(&SymbolSet::range(0xDC00, if is_first { 0xDFFF } else { 0 }));
                let with_high = |high| {
                    let ends = move |&(first, last): &(u32, u32)| {
                        join_surrogates(high, first).zip(join_surrogates(high, last))
                    };
                    halves.ranges().iter().filter_map(ends)
                };
                let seen = SymbolSet::new((0xD800..0xDC00).flat_map(with_high));
                self.tree.push(Node::Set(set.difference(&astral()).union(&seen)))
            }
            Node::Union(parts) => {
                let parts: Vec<_> = parts.into_iter().map(|part| self.narrowed(part, is_first)).collect();
                self.tree.choice(&parts)
            }
            Node::Concat(parts) => {
                let first = parts.iter().position(|&part| !matches!(self.tree[part], Node::Open(_)));
                let narrow = |(index, part)| self.narrowed(part, is_first && Some(index) == first);
                let parts: Vec<_> = parts.into_iter().enumerate().map(narrow).collect();
                self.tree.sequence(&parts)
            }
            Node::Repeat { body, min: count @ 1.., .. } => {
                let later = self.narrowed(body, false);
                let first = if is_first { self.narrowed(body, true) } else { later };
                let others = self.tree.repeat(later, count - 1, Some(count - 1));
                self.tree.sequence(&[first, others])
            }
            _ => node,
        }
    }
}
