//! POSIX's `[:alpha:]`, `[.a.]` and `[=a=]`.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Result, Setting, message};

use super::Parser;
use super::members::{Member, Members};
use crate::Kind;
use rijk_dialect::refusal::malformed;
use rijk_dialect::{Assertion, Boundary, Posix, Repeatable, Syntax};

impl Parser<'_> {
    /// Deals with what looks like one of them after an outermost `[`, and tells whether that was all of it.
    pub(super) fn outer_posix(&mut self) -> Result<bool> {
        let Posix::Classes { collating: Some(collates), .. } = self.dialect.classes.posix else {
            return Ok(false);
        };
        for (spelling, boundary) in [("[:<:]]", Boundary::WordStart), ("[:>:]]", Boundary::WordEnd)] {
            if !collates && self.cursor.eat(spelling) {
                self.push(Kind::Assertion(Assertion::Word(boundary)), Repeatable::Yes);
                return Ok(true);
            }
        }
        let start = self.cursor.position;
        let is_slip =
            |(mark, name): (char, String)| !collates || mark == ':' && !name.trim_matches(':').is_empty();
        if self.posix_name().is_some_and(is_slip) {
            return Err(malformed("a POSIX class stands inside another pair of brackets, as in [[:alpha:]]"));
        }
        self.cursor.position = start;
        Ok(false)
    }

    /// Reads the rest of `[:alpha:]`, `[.a.]` or `[=a=]` after the `[`, if the dialect has that.
    pub(super) fn posix_member(&mut self) -> Result<Option<Member>> {
        let bracket = self.cursor.position - 1;
        let is_begun = self.cursor.peek(0).is_some_and(|c| ":.=".contains(c));
        match (self.dialect.classes.posix, self.posix_name()) {
            (Posix::Classes { lookup, negates, .. }, Some((':', name))) => {
                let positive = name.strip_prefix('^').filter(|_| negates);
                self.meter.tick(4096)?;
                Ok(Some(Member::Class(
                    self.named(lookup(positive.unwrap_or(&name), self.flags)?, positive.is_some()),
                )))
            }
            (Posix::Classes { collating: Some(true), .. }, Some((mark, name))) if name.len() == 1 => {
                let code = name.as_bytes()[0].into();
                let class = || Member::Class(Members::of(self.folded(SymbolSet::range(code, code))));
                Ok(Some(if mark == '.' { Member::Char(code) } else { class() }))
            }
            (Posix::Classes { collating: Some(collates), .. }, found)
                if found.is_some() || collates && is_begun =>
            {
                Err(malformed(format!("{} has no such class or collating element", self.dialect.engine)))
            }
            (posix @ (Posix::None | Posix::Skipped), Some((':', name)))
                if name.chars().all(char::is_alphanumeric) =>
            {
                let cause =
                    format!("{} has no class [:{name}:]; it has a meaning with ", self.dialect.syntax.bare());
                self.note(message![cause, Setting::Syntax.to(Syntax::Pcre)], bracket);
                Ok(matches!(posix, Posix::Skipped).then_some(Member::Char('['.into())))
            }
            _ => Ok(None),
        }
    }

    /// Reads `:name:]`, `.name.]` or `=name=]`, and gives the mark and the name.
    pub(super) fn posix_name(&mut self) -> Option<(char, String)> {
        /// Far beyond any real name. It keeps many unclosed ones from costing quadratic time.
        const MAX_LENGTH: usize = 256;
        let has_escapes = self.dialect.classes.has_escapes;
        self.cursor.attempt(|cursor| {
            let mark = cursor.take_while(1, |c| ":.=".contains(c)).pop()?;
            let mut name = String::new();
            while !cursor.eat(&format!("{mark}]")) {
                let c = cursor.peek(0).filter(|_| name.len() < MAX_LENGTH)?;
                if has_escapes && (c == ']' || cursor.sees(&format!("[{mark}"))) {
                    return None;
                }
                cursor.position +=
                    if has_escapes && (cursor.sees(r"\]") || cursor.sees(r"\\")) { 2 } else { 1 };
                name.push(c);
            }
            Some((mark, name))
        })
    }
}
