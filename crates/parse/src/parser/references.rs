//! Backreferences, and calls to groups.

use rijk_automata::Result;

use super::Parser;
use super::census::{Capture, Need, Target};
use super::frame::{Frame, Kind};
use crate::tree::{Node, NodeId, Register, Width};
use rijk_dialect::refusal::{irregular, lacking, malformed};
use rijk_dialect::{Flag, Lookbehind, Numbering, Repeatable, Visible};

/// What a reference may match, before its group is known.
const ANY_WIDTH: Width = Width { least: 0, most: u64::MAX };

impl Parser<'_> {
    /// The group that a name, a number or a signed distance stands for.
    pub(super) fn target(&self, text: &str) -> Option<Target> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|c| c.is_ascii_digit()) {
            return (self.dialect.groups.is_name)(text).then(|| Target::Name(text.to_owned()));
        }
        let number = match (text.as_bytes()[0], digits.parse::<u32>().ok()?) {
            (b'+' | b'-', 0) => return None,
            (b'+', distance) => self.opened.checked_add(distance)?,
            (b'-', distance) => self.opened.checked_sub(distance - 1).filter(|&number| number > 0)?,
            (_, number) => number,
        };
        Some(Target::Number(number))
    }

    /// Reads a group's name and `closing`. Numbers are names only where groups are not numbered in order.
    pub(super) fn named_mention(&mut self, closing: char, need: Need, at: usize) -> Result<()> {
        let takes_numbers = self.dialect.groups.numbering != Numbering::InOrder;
        let target =
            self.read_target(closing).filter(|target| takes_numbers || matches!(target, Target::Name(_)));
        self.mention(target, need, at)
    }

    /// Reads a group's name or number, and `closing`.
    pub(super) fn numbered_mention(&mut self, closing: char, need: Need, at: usize) -> Result<()> {
        let target = if closing == ')' && self.cursor.eat("R)") {
            Some(Target::Number(0))
        } else {
            self.read_target(closing)
        };
        self.mention(target, need, at)
    }

    fn read_target(&mut self, closing: char) -> Option<Target> {
        let text = self.name(closing)?;
        self.target(if closing == '}' { text.trim_matches([' ', '\t']) } else { &text })
    }

    pub(super) fn mention(&mut self, target: Option<Target>, need: Need, at: usize) -> Result<()> {
        let target = target.ok_or_else(|| malformed("this does not name a group"))?;
        if need == Need::Body && self.census.is_complete {
            return self.call(&target, at);
        } else if need == Need::Text {
            self.check_allowed_behind("a backreference")?;
        }
        let node = match self.register(target, need, at)? {
            Some((register, width)) => self.reference(register, width),
            None if self.census.is_complete => NodeId::NOTHING,
            None => self.reference(Register(0), ANY_WIDTH),
        };
        self.push(node, Repeatable::Yes);
        Ok(())
    }

    fn reference(&mut self, register: Register, width: Width) -> NodeId {
        let case = self.dialect.case;
        let folding = self
            .flags
            .has(Flag::IgnoreCase)
            .then(|| case.reference_folding.unwrap_or(case.folding)(self.flags));
        let text = self.tree.push(Node::Reference { register, folding, width });
        if !self.dialect.semantics.unset_reference_is_empty {
            return text;
        }
        let unset = self.tree.push(Node::IsSet(register, false));
        self.tree.choice(&[text, unset])
    }

    /// The register of a group, and the length of its text. The first pass only notes the mention.
    pub(super) fn register(
        &mut self,
        target: Target,
        need: Need,
        at: usize,
    ) -> Result<Option<(Register, Width)>> {
        if !self.census.is_complete {
            self.census.mention(target, need, at..self.cursor.position);
            return Ok(None);
        }
        let may_be_missing =
            self.dialect.groups.visible == Visible::AnyNumber && matches!(target, Target::Number(_));
        if may_be_missing && self.census.number(&target)?.is_none() {
            return Ok(None);
        }
        let indices = self.census.with_number(self.number(&target)?);
        let captures = || indices.iter().map(|&index| &self.census.captures[index]);
        self.meter.tick(indices.len() * (1 + self.outer.len()))?;
        captures().try_for_each(|capture| self.check_visible(capture, &target, need, at))?;
        let least = captures().map(|capture| capture.width.least).min().unwrap_or(0);
        let most = captures().map(|capture| capture.width.most).max().unwrap_or(0);
        let (register, _) = self.census.register(indices[0]).ok_or_else(|| lacking("this reference"))?;
        Ok(Some((register, Width { least, most })))
    }

    fn number(&self, target: &Target) -> Result<u32> {
        let needs_name = self.dialect.groups.numbering == Numbering::NamedOnly && self.census.has_names();
        if needs_name && matches!(target, Target::Number(_)) {
            return Err(malformed("once a group has a name, groups can be referred to only by name"));
        }
        self.census.number(target)?.ok_or_else(|| malformed("there is no such group"))
    }

    fn check_visible(&self, capture: &Capture, target: &Target, need: Need, at: usize) -> Result<()> {
        let (has_opened, has_closed) = (capture.span.start < at, capture.span.end <= at);
        let is_name = matches!(target, Target::Name(_));
        let lookbehind =
            self.frame.looks.behind_since.filter(|_| self.dialect.groups.lookbehind == Lookbehind::Fixed);
        let is_bypassed =
            |frame: &Frame| (frame.opening..frame.alternative_start).contains(&capture.span.start);
        let is_visible = match self.dialect.groups.visible {
            Visible::All => true,
            Visible::OpenedByName | Visible::AnyNumber => has_opened || !is_name,
            Visible::Closed if lookbehind.is_some() => Some(capture.span.end) <= lookbehind,
            Visible::Closed if need == Need::Presence => has_opened || !is_name,
            Visible::Closed => has_closed,
            Visible::ClosedOnPath => has_closed && !self.outer.iter().chain([&self.frame]).any(is_bypassed),
        };
        if !is_visible {
            Err(malformed(format!("{} needs the group to come before this reference", self.dialect.engine)))
        } else if has_opened && !has_closed && !self.dialect.semantics.open_group_keeps_text {
            Err(lacking("a reference to a group from inside it"))
        } else {
            Ok(())
        }
    }

    /// Goes on reading at the group's body. Its `)` brings the parser back.
    fn call(&mut self, target: &Target, at: usize) -> Result<()> {
        if matches!(target, Target::Number(0)) {
            return Err(irregular("recursion"));
        }
        let index = self.census.with_number(self.number(target)?)[0];
        let is_running = |frame: &Frame| matches!(frame.kind, Kind::Capture(capture) | Kind::Call { capture, .. } if capture == index);
        self.meter.tick(self.outer.len())?;
        if self.outer.iter().chain([&self.frame]).any(is_running) {
            return Err(irregular("recursion"));
        }
        self.enter(Kind::Call { capture: index, return_to: self.cursor.position }, at);
        let capture = &self.census.captures[index];
        (self.cursor.position, self.flags, self.opened) =
            (capture.body_start, capture.flags, capture.ordinal);
        Ok(())
    }
}
