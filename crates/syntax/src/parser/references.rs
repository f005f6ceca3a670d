//! Backreferences, and calls to groups.

use rijk_automata::Result;

use rijk_dialect::refusal::malformed;
use rijk_dialect::{Lookbehind, Numbering, Repeatable, Visible};

use super::Parser;
use super::census::{Entry, Mention, Need, Target};
use super::frame::Frame;
use crate::{Ast, Kind, NodeId};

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
        if need == Need::Text {
            self.check_allowed_behind("a backreference")?;
        }
        let node = self.unresolved(target, need, at)?;
        self.push_node(node, Repeatable::Yes);
        Ok(())
    }

    /// A node from `at` to here, which [`resolved`](Self::resolved) fills in.
    pub(super) fn unresolved(&mut self, target: Target, need: Need, at: usize) -> Result<NodeId> {
        let node = self.node(Kind::Reference(None), at);
        let group = match (self.dialect.groups.visible, &target) {
            (Visible::ClosedOnPath, &Target::Number(number @ 1..)) => {
                self.census.entries.get(number as usize - 1)
            }
            _ => None,
        };
        let is_bypassed = group.map_or(Ok(false), |group| self.is_bypassed(group))?;
        let span = at..self.cursor.position;
        let behind_since = self.frame.looks.behind_since;
        self.census.mentions.push(Mention { node, span, target, need, behind_since, is_bypassed });
        Ok(node)
    }

    /// Whether a group lies in an earlier alternative of one that is still open.
    pub(super) fn is_bypassed(&self, group: &Entry) -> Result<bool> {
        self.meter.tick(self.outer.len())?;
        let bypasses = |frame: &Frame| (frame.opening..frame.alternative_start).contains(&group.span.start);
        Ok(self.outer.iter().chain([&self.frame]).any(bypasses))
    }

    /// The tree, once all groups are numbered, with the group of each mention.
    pub(super) fn resolved(mut self) -> Result<Ast> {
        if let Some(error) = self.census.unless_named.take().filter(|_| !self.census.has_names()) {
            return Err(error);
        }
        for mention in &self.census.mentions {
            let kind = self.resolution(mention).map_err(|error| self.ast.locate(error, mention.node))?;
            self.ast.resolve(mention.node, kind);
        }
        self.ast.captures = self.census.into_captures();
        Ok(self.ast)
    }

    fn resolution(&self, mention: &Mention) -> Result<Kind> {
        let is_number = matches!(mention.target, Target::Number(_));
        if mention.is_of_whole_pattern() {
            return Ok(Kind::Call(None));
        } else if is_number
            && self.dialect.groups.numbering == Numbering::NamedOnly
            && self.census.has_names()
        {
            return Err(malformed("once a group has a name, groups can be referred to only by name"));
        }
        let number = match self.census.number(&mention.target)? {
            Some(number) => number,
            None if is_number && self.dialect.groups.visible == Visible::AnyNumber => {
                return Ok(Kind::Reference(None));
            }
            None => return Err(malformed("there is no such group")),
        };
        let captures = self.census.with_number(number);
        self.meter.tick(captures.len())?;
        match mention.need {
            Need::Body => Ok(Kind::Call(Some(captures[0]))),
            _ if !captures.iter().all(|&capture| self.is_visible(&self.census.entries[capture], mention)) => {
                Err(malformed(format!(
                    "{} needs the group to come before this reference",
                    self.dialect.engine
                )))
            }
            Need::Presence => Ok(Kind::IsSet(number)),
            Need::Text => Ok(Kind::Reference(Some(number))),
        }
    }

    fn is_visible(&self, group: &Entry, mention: &Mention) -> bool {
        let has_opened = group.span.start < mention.span.start;
        let has_closed = group.span.end <= mention.span.start;
        let is_name = matches!(mention.target, Target::Name(_));
        let lookbehind = mention.behind_since.filter(|_| self.dialect.groups.lookbehind == Lookbehind::Fixed);
        match self.dialect.groups.visible {
            Visible::All => true,
            Visible::OpenedByName | Visible::AnyNumber => has_opened || !is_name,
            Visible::Closed if lookbehind.is_some() => Some(group.span.end) <= lookbehind,
            Visible::Closed if mention.need == Need::Presence => has_opened || !is_name,
            Visible::Closed => has_closed,
            Visible::ClosedOnPath => has_closed && !mention.is_bypassed,
        }
    }
}
