//! The classes of JavaScript's `v` flag. One pair of brackets holds a union, or a chain of `&&`, or one of `--`.

use rijk_automata::Result;
use rijk_automata::layout::SymbolSet;

use super::Parser;
use super::classes::Union;
use super::members::{Member, Members};
use rijk_dialect::refusal::malformed;

/// These need a backslash.
const SYNTAX: &str = "()[]{}/-|";
/// Two of one of these in a row are kept for later use.
const DOUBLED: &str = "&!#$%*+,.:;<=>?@^`~";

impl Parser<'_> {
    /// Reads up to the `]` that closes the `[` at `at`.
    pub(super) fn set_expression(&mut self, at: usize, depth: usize) -> Result<Members> {
        let mut union = Union::default();
        let mut is_first = true;
        while !self.cursor.sees("]") {
            let start = self.cursor.position;
            let first = self.set_operand(at, depth)?;
            match (first, ["&&", "--"].into_iter().find(|operator| self.cursor.sees(operator))) {
                (first, Some(operator)) if is_first => return self.chain(first, operator, at, depth),
                (_, Some(_)) => return Err(self.mixed(start)),
                (Member::Char(first), None) if self.cursor.eat("-") => {
                    let range = match self.set_operand(at, depth)? {
                        Member::Char(last) => union.add_range(first, last),
                        Member::Class(_) => Err(malformed("a range cannot end with a class")),
                    };
                    range.map_err(|error| self.located(error, start))?;
                }
                (only, None) => union.add(only),
            }
            is_first = false;
        }
        Ok(self.members(union))
    }

    fn chain(&mut self, first: Member, operator: &str, at: usize, depth: usize) -> Result<Members> {
        let combine = if operator == "&&" { Members::intersection } else { Members::difference };
        let mut result = self.alone(first);
        while self.cursor.eat(operator) && !(operator == "&&" && self.cursor.sees("&")) {
            let operand = self.set_operand(at, depth)?;
            result = combine(result, self.alone(operand));
        }
        if self.cursor.sees("]") { Ok(result) } else { Err(self.mixed(at)) }
    }

    fn mixed(&self, start: usize) -> rijk_automata::Error {
        self.located(
            malformed("each side of && or -- is one character or class; put brackets around more"),
            start,
        )
    }

    fn alone(&self, member: Member) -> Members {
        let mut union = Union::default();
        union.add(member);
        self.members(union)
    }

    fn set_operand(&mut self, at: usize, depth: usize) -> Result<Member> {
        let start = self.cursor.position;
        self.meter.tick(1024)?;
        let operand = if self.cursor.eat("[") {
            self.bracket(start, depth + 1).map(Member::Class)
        } else if self.cursor.eat(r"\q{") {
            self.strings(at).map(Member::Class)
        } else {
            self.set_member(at)
        };
        operand.map_err(|error| self.located(error, start))
    }

    fn set_member(&mut self, at: usize) -> Result<Member> {
        let c = self
            .cursor
            .peek(0)
            .ok_or_else(|| self.cursor.locate(malformed("this class is never closed"), at..at + 1))?;
        self.cursor.next();
        match (c, self.cursor.peek(0)) {
            ('\\', Some(sign)) if DOUBLED.contains(sign) => {
                Ok(Member::Char(self.cursor.next().unwrap_or_default()))
            }
            ('\\', _) => self.escaped_member(true),
            (_, next) if SYNTAX.contains(c) || DOUBLED.contains(c) && next == Some(c) => {
                Err(malformed(format!("with the v flag, this `{c}` needs a backslash")))
            }
            _ => Ok(Member::Char(c.into())),
        }
    }

    /// Reads the rest of `\q{abc|d}`.
    fn strings(&mut self, at: usize) -> Result<Members> {
        let mut members = Members::default();
        let mut singles = Vec::new();
        let mut string = Vec::new();
        loop {
            let is_last = self.cursor.eat("}");
            if !is_last && !self.cursor.eat("|") {
                let Member::Char(code) = self.set_member(at)? else {
                    return Err(malformed("a string cannot have a class"));
                };
                // Strings that differ only in case must be equal for `&&` and `--`.
                string.extend(self.folded(SymbolSet::range(code, code)).iter().next());
                continue;
            }
            match std::mem::take(&mut string) {
                single if single.len() == 1 => singles.extend(single),
                other => members.may_have_strings |= members.strings.insert(other),
            }
            if is_last {
                return Ok(members.union(Members::of(self.folded(singles.into_iter().collect()))));
            }
        }
    }
}
