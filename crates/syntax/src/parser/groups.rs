//! Opening and closing groups.

use rijk_automata::Result;

use super::Parser;
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::unicode::join_surrogates;
use rijk_dialect::{Flag, Numbering, Opening, Repeatable, js_unicode};
use rijk_terms::Side;

use super::census::{Entry, Need};
use super::frame::{Frame, Opened};
use crate::{Group, Kind, NodeId};

/// PCRE2's words after `(*` that we know of and do not implement.
const LACKING_VERBS: &str = "ACCEPT COMMIT PRUNE SKIP THEN CR CRLF ANY ANYCRLF NUL NOTEMPTY NOTEMPTY_ATSTART \
    TURKISH_CASING UCP napla naplb non_atomic_positive_lookahead non_atomic_positive_lookbehind sr asr script_run \
    atomic_script_run scs scan_substring";

impl Parser<'_> {
    /// Reads what follows the `(` at `at`.
    pub(super) fn open(&mut self, at: usize) -> Result<()> {
        if self.dialect.flags.blanks_everywhere {
            self.skip_verbose();
        }
        let group = match self.opening() {
            Some(Opening::Plain) => Group::Plain("".into()),
            Some(Opening::Atomic) => Group::Atomic,
            Some(Opening::Look(towards, negated)) => Group::Look { towards, negated },
            Some(Opening::BranchReset) => Group::BranchReset,
            Some(Opening::Named(closing)) => {
                let name = self.new_name(closing)?;
                return self.open_capture(Some(name), at);
            }
            Some(Opening::Conditional(conditions)) => return self.open_conditional(conditions, at),
            Some(Opening::Reference) => return self.named_mention(')', Need::Text, at),
            Some(Opening::Call) => return self.named_mention(')', Need::Body, at),
            Some(Opening::NumberedCall) => return self.numbered_mention(')', Need::Body, at),
            Some(Opening::Verb) => return self.verb(),
            Some(Opening::Lacking(construct)) => return Err(lacking(construct)),
            None if self.dialect.groups.has_extensions && self.cursor.eat("?") => {
                return self.inline_flags(at);
            }
            None if self.flags.has(Flag::ExplicitCapture) => Group::Plain("".into()),
            None => return self.open_capture(None, at),
        };
        if matches!(group, Group::Atomic | Group::Look { towards: Side::End, .. }) {
            self.check_allowed_behind("a lookahead or an atomic group")?;
        }
        self.enter(Opened::Group(group), at);
        Ok(())
    }

    /// Reads the entry of the dialect's table that comes next.
    pub(super) fn opening(&mut self) -> Option<Opening> {
        let cursor = &self.cursor;
        let fits = |opening: Opening| match (opening, cursor.peek(1), cursor.peek(2)) {
            (Opening::NumberedCall, Some('R' | '0'..='9'), _) => true,
            (Opening::NumberedCall, sign, digit) => {
                matches!((sign, digit), (Some('+' | '-'), Some('0'..='9')))
            }
            (Opening::Verb, first, _) => first.is_some_and(|c| c.is_ascii_alphabetic() || c == ':'),
            _ => true,
        };
        let mut entries = self.dialect.groups.openings.iter().copied().flatten();
        let &(spelling, opening) =
            entries.find(|(spelling, opening)| cursor.sees(spelling) && fits(*opening))?;
        self.cursor.eat(spelling);
        Some(opening)
    }

    pub(super) fn enter(&mut self, opened: Opened, opening: usize) {
        let frame = Frame {
            opening,
            outer_flags: self.flags,
            opened_before: self.opened,
            looks: self.frame.looks.within(&opened, opening),
            opened,
            alternative_start: opening,
            ..Frame::default()
        };
        self.outer.push(std::mem::replace(&mut self.frame, frame));
    }

    fn open_capture(&mut self, name: Option<String>, at: usize) -> Result<()> {
        if self.frame.looks.in_negative_lookbehind
            && let Err(error) = self.check_allowed_behind("a capture, when it is negative")
        {
            if name.is_some() {
                return Err(error);
            }
            // Beside a named group, a plain one captures nothing in Ruby, and that group may still come.
            self.census.unless_named.get_or_insert(self.cursor.locate(error, at..self.cursor.position));
        }
        let ordinal = self.opened + 1;
        if let Some(name) = name.as_ref().filter(|_| self.dialect.groups.exclusive_namesakes) {
            self.check_excludes_namesakes(name)?;
        }
        let entry = Entry { node: NodeId::default(), span: at..usize::MAX, ordinal, name };
        let may_repeat_name = self.dialect.groups.duplicate_names
            || self.dialect.groups.exclusive_namesakes
            || self.flags.has(Flag::DuplicateNames);
        let capture = self.census.add(entry, may_repeat_name)?;
        self.enter(Opened::Group(Group::Capture(capture)), at);
        self.opened = ordinal;
        Ok(())
    }

    /// The earlier namesakes exclude each other, so whatever excludes the latest one excludes them all.
    fn check_excludes_namesakes(&self, name: &str) -> Result<()> {
        match self.census.latest_named(name) {
            Some(other) if !self.is_bypassed(other)? => {
                Err(malformed(format!("another group is already named {name}, and in no other alternative")))
            }
            _ => Ok(()),
        }
    }

    fn new_name(&mut self, closing: char) -> Result<String> {
        let name = self.name(closing);
        let is_name = self.dialect.groups.is_name;
        let is_balancing = |name: &str| {
            let is_pair = name
                .split_once('-')
                .is_some_and(|(new, old)| (new.is_empty() || is_name(new)) && is_name(old));
            is_pair && self.dialect.groups.numbering == Numbering::NamedLast
        };
        match name {
            Some(name) if is_name(&name) => Ok(name),
            Some(name) if is_balancing(&name) => Err(rijk_dialect::refusal::irregular("a balancing group")),
            _ => Err(malformed(format!(
                "{} needs a name here that it allows, and then `{closing}`",
                self.dialect.engine
            ))),
        }
    }

    /// Reads up to and past `closing`, and gives the text before it.
    pub(super) fn name(&mut self, closing: char) -> Option<String> {
        /// Far beyond any real name. It keeps many unclosed ones from costing quadratic time.
        const MAX_LENGTH: usize = 1024;
        let has_escapes = self.dialect.groups.name_escapes;
        self.cursor.attempt(|cursor| {
            let mut name = String::new();
            while name.len() <= MAX_LENGTH {
                let mut code = cursor.next()?;
                if code == u32::from(closing) {
                    return Some(name);
                } else if has_escapes && code == u32::from('\\') {
                    code = cursor.eat("u").then(|| js_unicode(cursor))??;
                } else if char::from_u32(code).is_none() {
                    code = join_surrogates(code, cursor.next()?)?;
                }
                name.push(char::from_u32(code)?);
            }
            None
        })
    }

    /// Reads the rest of `(*FAIL)` and its kin.
    fn verb(&mut self) -> Result<()> {
        let word = self.cursor.take_while(64, |c| c.is_ascii_alphabetic() || c == '_');
        if LACKING_VERBS.split(' ').any(|known| known == word) {
            return Err(lacking(format!("PCRE2's (*{word})")));
        }
        let argument =
            if self.cursor.eat(":") { self.name(')') } else { self.cursor.eat(")").then(String::new) };
        let kind = match (word.as_str(), argument) {
            ("F" | "FAIL", Some(_)) => Kind::Nothing,
            // A mark changes a verdict only through (*SKIP).
            ("" | "MARK", Some(name)) if !name.is_empty() => Kind::Directive,
            _ => return Err(malformed("this verb is not known, or is an option that must come first")),
        };
        self.push(kind, Repeatable::No);
        Ok(())
    }

    /// Closes the groups that inline flags have opened since the last `(`.
    pub(super) fn close_flag_groups(&mut self) {
        while let Opened::Group(group @ Group::Rest(_)) = self.frame.opened.clone()
            && let Some(frame) = self.leave()
        {
            let body = self.ast.join(Kind::Alternation, frame.alternatives);
            let span = self.cursor.bytes(frame.opening..self.item_start);
            let node = self.ast.push(Kind::Group { body, group }, span, self.flags);
            self.push_node(node, Repeatable::No);
        }
    }

    fn leave(&mut self) -> Option<Frame> {
        let parent = self.outer.pop()?;
        self.end_alternative();
        self.flags = self.frame.outer_flags;
        Some(std::mem::replace(&mut self.frame, parent))
    }

    /// Acts on a `)`.
    pub(super) fn close(&mut self) -> Result<()> {
        self.close_flag_groups();
        let frame = self.leave().ok_or_else(|| malformed("this `)` closes no group"))?;
        let Opened::Group(group) = frame.opened else { return self.close_conditional(frame) };
        let body = self.ast.join(Kind::Alternation, frame.alternatives);
        let node = self.node(Kind::Group { body, group: group.clone() }, frame.opening);
        let mut repeatable = Repeatable::Yes;
        match group {
            Group::Look { .. } if self.frame.opened == Opened::Conditional(None) => {
                self.frame.opened = Opened::Conditional(Some(node));
                return Ok(());
            }
            Group::Look { towards, .. } => {
                repeatable = self.dialect.counts.on_look[usize::from(towards == Side::End)]
            }
            Group::BranchReset => self.opened = self.opened.max(frame.highest),
            Group::Capture(capture) => self.census.close(capture, node, self.cursor.position),
            _ => {}
        }
        self.push_node(node, repeatable);
        Ok(())
    }
}
