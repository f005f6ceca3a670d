//! Opening and closing groups.

use rijk_automata::Result;

use super::Parser;
use super::census::{Capture, Need};
use super::frame::{Frame, Kind};
use crate::terms::Side;
use crate::tree::{self, Liveness, Node, NodeId, Width};
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::unicode::join_surrogates;
use rijk_dialect::{Flag, Numbering, Opening, Repeatable, js_unicode};

/// PCRE2's words after `(*` that we know of and do not implement.
const LACKING_VERBS: &str = "ACCEPT COMMIT PRUNE SKIP THEN CR CRLF ANY ANYCRLF NUL NOTEMPTY NOTEMPTY_ATSTART \
    TURKISH_CASING napla naplb non_atomic_positive_lookahead non_atomic_positive_lookbehind sr asr script_run \
    atomic_script_run scs scan_substring";

impl Parser<'_> {
    /// Reads what follows the `(` at `at`.
    pub(super) fn open(&mut self, at: usize) -> Result<()> {
        self.end_letters();
        if self.dialect.flags.blanks_everywhere {
            self.skip_verbose();
        }
        let kind = match self.opening() {
            Some(Opening::Plain) => Kind::Plain,
            Some(Opening::Atomic) => Kind::Atomic,
            Some(Opening::Look(towards, negated)) => Kind::Look(towards, negated),
            Some(Opening::BranchReset) => Kind::BranchReset { highest: self.opened },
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
            None if self.flags.has(Flag::ExplicitCapture) => Kind::Plain,
            None => return self.open_capture(None, at),
        };
        if matches!(kind, Kind::Atomic | Kind::Look(Side::End, _)) {
            self.check_allowed_behind("a lookahead or an atomic group")?;
        }
        self.enter(kind, at);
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

    pub(super) fn enter(&mut self, kind: Kind, opening: usize) {
        self.end_letters();
        let frame = Frame {
            opening,
            kind,
            outer_flags: self.flags,
            opened_before: self.opened,
            looks: self.frame.looks.within(kind, opening),
            alternative_start: opening,
            ..Frame::default()
        };
        self.outer.push(std::mem::replace(&mut self.frame, frame));
    }

    fn open_capture(&mut self, name: Option<String>, at: usize) -> Result<()> {
        if self.frame.looks.in_negative_lookbehind {
            // Beside a named group, a plain one captures nothing in Ruby; only the second pass knows.
            let depends = name.is_none() && self.dialect.groups.numbering == Numbering::NamedOnly;
            self.census.is_needed |= depends;
            if !depends || self.census.is_complete && !self.census.has_names() {
                self.check_allowed_behind("a capture, when it is negative")?;
            }
        }
        let (body_start, flags, ordinal) = (self.cursor.position, self.flags, self.opened + 1);
        let capture =
            Capture { span: at..usize::MAX, body_start, flags, ordinal, name, width: Width::default() };
        let index = self.census.add(capture, self.dialect)?;
        self.enter(Kind::Capture(index), at);
        self.opened = ordinal;
        Ok(())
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
            return Err(lacking(&format!("PCRE2's (*{word})")));
        }
        let argument =
            if self.cursor.eat(":") { self.name(')') } else { self.cursor.eat(")").then(String::new) };
        let node = match (word.as_str(), argument) {
            ("F" | "FAIL", Some(_)) => NodeId::NOTHING,
            // A mark changes a verdict only through (*SKIP).
            ("" | "MARK", Some(name)) if !name.is_empty() => NodeId::EMPTY,
            _ => return Err(malformed("this verb is not known, or is an option that must come first")),
        };
        self.push(node, Repeatable::No);
        Ok(())
    }

    /// Closes the groups that inline flags have opened since the last `(`.
    pub(super) fn close_flag_groups(&mut self) {
        while self.frame.kind == Kind::Flags
            && let Some(frame) = self.leave()
        {
            let node = self.tree.choice(&frame.alternatives);
            self.push(node, Repeatable::No);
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
        let node = self.finish(&frame).map_err(|error| self.located(error, frame.opening))?;
        self.item_start = frame.opening;
        match frame.kind {
            Kind::Look(..) if self.frame.kind == Kind::Conditional(None) => self.set_test(node)?,
            Kind::Look(towards, _) => {
                self.push(node, self.dialect.counts.on_look[usize::from(towards == Side::End)])
            }
            _ => self.push(node, Repeatable::Yes),
        }
        Ok(())
    }

    fn finish(&mut self, frame: &Frame) -> Result<NodeId> {
        let body = self.tree.choice(&frame.alternatives);
        match frame.kind {
            Kind::Plain | Kind::Flags => Ok(body),
            Kind::BranchReset { highest } => {
                self.opened = self.opened.max(highest);
                Ok(body)
            }
            Kind::Capture(index) => Ok(self.finish_capture(index, body)),
            Kind::Call { capture, return_to } => {
                (self.cursor.position, self.opened) = (return_to, frame.opened_before);
                match self.tree.facts(body).writes == 0 && self.census.register(capture).is_none() {
                    true => Ok(body),
                    false => Err(lacking("a call to a group that a backreference also looks into")),
                }
            }
            Kind::Atomic => self.atomic(body, frame.opening),
            Kind::Conditional(guards) => self.finish_conditional(guards, &frame.alternatives),
            Kind::Look(towards, negated) => {
                self.check_captures_are_undone(body, frame.opening)?;
                let body = match towards {
                    Side::Start => self.lookbehind(frame, body)?,
                    // A lookahead keeps the captures of the first way in which it matches.
                    Side::End if !negated && self.keeps_a_capture(body, frame.opening) => {
                        tree::first_way(&mut self.tree, body, self.meter)?
                    }
                    Side::End => body,
                };
                let look = self.tree.push(Node::Look { body, towards, negated });
                if let Some(origins) = &mut self.tree.origins {
                    origins.looks.push(look);
                }
                Ok(look)
            }
        }
    }

    fn finish_capture(&mut self, index: usize, body: NodeId) -> NodeId {
        let capture = &mut self.census.captures[index];
        (capture.span.end, capture.width) = (self.cursor.position, self.tree.width(body));
        let Some((register, need)) = self.census.register(index) else { return body };
        let open = if need == Need::Text { self.tree.push(Node::Open(register)) } else { NodeId::EMPTY };
        let close = self.tree.push(Node::Close(register));
        self.tree.sequence(&[open, body, close])
    }

    /// `(?>body)`, which starts at `at`.
    pub(super) fn atomic(&mut self, body: NodeId, at: usize) -> Result<NodeId> {
        if self.census.awaits_second_pass() {
            return Ok(body);
        } else if self.frame.looks.innermost == Some(Side::Start) && !self.tree.width(body).is_fixed() {
            return Err(lacking("an atomic group of varying length in a lookbehind"));
        }
        self.check_captures_are_undone(body, at)?;
        let group = tree::first_way(&mut self.tree, body, self.meter)?;
        if let Some(origins) = &mut self.tree.origins {
            origins.atomic.push((group, body));
        }
        Ok(group)
    }

    /// Whether something that `body` captures is read after it, or when a repeat comes back to it.
    fn keeps_a_capture(&self, body: NodeId, at: usize) -> bool {
        let written = self.tree.facts(body).writes;
        written != 0
            && (self.census.is_mentioned_outside(written, at..self.cursor.position)
                || Liveness::of(&self.tree).needs_earlier_capture(body, written))
    }

    fn check_captures_are_undone(&mut self, body: NodeId, at: usize) -> Result<()> {
        if self.tree.facts(body).writes != 0 {
            self.meter.tick(self.tree.ids().len())?;
        }
        if self.dialect.semantics.undoes_atomic_captures || !self.keeps_a_capture(body, at) {
            return Ok(());
        }
        let engine = self.dialect.engine;
        Err(lacking(&format!(
            "a reference into a lookaround or an atomic group, whose captures {engine} keeps when it backtracks"
        )))
    }
}
