//! Flags inside a pattern, and the comments and blanks that a pattern may have.

use rijk_automata::Result;

use super::Parser;
use super::frame::Opened;
use crate::{Group, Kind};
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::{Flag, Flags, Reach, Repeatable};

/// What PCRE2's `(?^)` turns off.
const RESET: [Flag; 6] = [
    Flag::IgnoreCase,
    Flag::MultiLine,
    Flag::DotAll,
    Flag::Verbose,
    Flag::ExplicitCapture,
    Flag::CaseWithinAscii,
];

impl Parser<'_> {
    /// Reads `(*UTF)` and its kin at the start of the pattern.
    pub(super) fn leading_options(&mut self) {
        while let Some(flag) = self.dialect.flags.leading.iter().find_map(|&(name, flag)| {
            self.cursor.attempt(|cursor| {
                let is_named = cursor.eat("(*") && cursor.eat(name);
                let has_value = is_named && (!name.ends_with('=') || cursor.number(10, 1, 10).is_some());
                (has_value && cursor.eat(")")).then_some(flag)
            })
        }) {
            self.flags = self.flags.with(flag, true);
            self.push(Kind::Directive, Repeatable::No);
            self.item_start = self.cursor.position;
        }
    }

    /// Reads `ims-x:` or `ims-x)`, after the `(?` at `at`.
    pub(super) fn inline_flags(&mut self, at: usize) -> Result<()> {
        let rules = self.dialect.flags;
        let list = self.cursor.take_while(64, |c| c.is_ascii_alphabetic() || "+-^".contains(c));
        let flags = self.with_flags(self.flags, &list)?.filter(|_| (rules.takes)(&list));
        let (flags, opens) = match (flags, self.cursor.next().and_then(char::from_u32)) {
            (Some(flags), Some(end @ (':' | ')'))) => (flags, end == ':'),
            _ => {
                return Err(malformed(format!(
                    "{} has no group or flags that start like this",
                    self.dialect.engine
                )));
            }
        };
        let is_leading = self.outer.is_empty() && self.frame.alternatives.is_empty() && !self.frame.has_atom;
        let is_swap = |a, b| self.flags.has(a) && flags.has(b);
        match rules.reach {
            _ if opens && !rules.are_scoped => {
                return Err(malformed("in this version, a group cannot have flags of its own"));
            }
            _ if opens => self.enter(Opened::Group(Group::Plain(list.into())), at),
            Reach::NewGroup => self.enter(Opened::Group(Group::Rest(list.into())), at),
            Reach::WholePattern if !is_leading || list.contains('-') => {
                return Err(malformed(
                    "flags for the whole pattern can only be turned on, at its very start",
                ));
            }
            Reach::WholePatternFromAnywhere if list.contains('-') => {
                return Err(malformed("flags for the whole pattern can only be turned on"));
            }
            Reach::WholePattern | Reach::WholePatternFromAnywhere
                if is_swap(Flag::Ascii, Flag::Unicode) || is_swap(Flag::Unicode, Flag::Ascii) =>
            {
                return Err(malformed("the flags a and u exclude each other"));
            }
            Reach::WholePatternFromAnywhere if !is_leading => return self.late_directive(&list),
            _ => {
                self.flags = flags;
                self.push_directive();
            }
        }
        self.flags = flags;
        Ok(())
    }

    fn push_directive(&mut self) {
        let is_crossed = self.dialect.counts.across_flags && self.frame.has_atom;
        self.push(Kind::Directive, if is_crossed { Repeatable::Yes } else { Repeatable::No });
    }

    /// Flags for the whole pattern, after its start. A group around them keeps its own.
    fn late_directive(&mut self, list: &str) -> Result<()> {
        let outermost = self.outer.iter().chain([&self.frame]).nth(1);
        let known = outermost.map_or(self.flags, |group| group.outer_flags);
        self.late_flags = self.with_flags(known, list)?.filter(|&flags| flags != known);
        self.push_directive();
        Ok(())
    }

    /// The flags after a list of letters and signs, unless a letter is not known.
    fn with_flags(&self, mut flags: Flags, mut list: &str) -> Result<Option<Flags>> {
        let mut value = true;
        let has_double_x = list.split('-').next().is_some_and(|on| on.contains("xx"));
        while let Some(first) = list.chars().next() {
            let entry = self.dialect.flags.inline.iter().find(|(spelling, _)| list.starts_with(spelling));
            match (first, entry) {
                ('+' | '-', _) => value = first == '+',
                ('^', _) => flags = RESET.into_iter().fold(flags, |flags, flag| flags.with(flag, false)),
                (_, Some((_, Flag::Lacking))) => {
                    return Err(lacking(format!("{}'s flag {first}", self.dialect.engine)));
                }
                // A third `x` does not undo what two have turned on.
                (_, Some((_, Flag::Verbose))) if value && has_double_x && flags.has(Flag::VerboseClasses) => {
                }
                (_, Some(&(_, flag))) => flags = flags.with(flag, value),
                (_, None) => return Ok(None),
            }
            list = &list[entry.map_or(1, |(spelling, _)| spelling.len())..];
        }
        Ok(Some(flags))
    }

    /// Skips comments, blanks in verbose mode, and the marks of quoting.
    pub(super) fn skip_ignored(&mut self) -> Result<()> {
        let rules = &self.dialect.flags;
        loop {
            let at = self.cursor.position;
            self.skip_quote_marks();
            if self.is_quoting {
                return Ok(());
            }
            if rules.has_comments
                && self.cursor.eat("(?#")
                && !self.skip_comment(|c| c == ')', rules.comment_escapes[0])
            {
                return Err(self.located(malformed("this comment is never closed"), at));
            }
            self.skip_verbose();
            if self.cursor.position == at {
                return Ok(());
            }
        }
    }

    /// Skips blanks and `#` comments, in verbose mode.
    pub(super) fn skip_verbose(&mut self) {
        let rules = &self.dialect.flags;
        let line_ends = self.dialect.line_ends(self.flags);
        while self.flags.has(Flag::Verbose) && !self.is_quoting {
            self.cursor.take_while(usize::MAX, |c| rules.blanks.contains(c));
            if !self.cursor.eat("#") {
                break;
            }
            // The line end that stops a comment is an ordinary character, unless it is a blank.
            if self.skip_comment(|c| line_ends.has(c), rules.comment_escapes[1]) {
                self.cursor.position -= 1;
            }
        }
    }

    /// Goes past the end of a comment, and tells whether there was one.
    fn skip_comment(&mut self, is_end: impl Fn(char) -> bool, has_escapes: bool) -> bool {
        while let Some(c) = self.cursor.peek(0) {
            self.cursor.position += 1;
            if is_end(c) {
                return true;
            } else if has_escapes && c == '\\' {
                self.cursor.next();
            }
        }
        false
    }

    pub(super) fn skip_quote_marks(&mut self) {
        let [has_quotes, ignores_lone_end] = self.dialect.escapes.quotes;
        while has_quotes && self.cursor.sees(r"\") {
            self.is_quoting = match () {
                () if (self.is_quoting || ignores_lone_end) && self.cursor.eat(r"\E") => false,
                () if !self.is_quoting && self.cursor.eat(r"\Q") => true,
                () => return,
            };
        }
    }
}
