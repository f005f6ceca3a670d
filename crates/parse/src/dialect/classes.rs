//! Classes in brackets.

use rijk_automata::Result;
use rijk_automata::raw::SymbolSet;

use super::Parser;
use super::escapes::Escape;
use crate::anchors::Boundary;
use crate::{Syntax, tables};

const DASH: u32 = '-' as u32;

impl Parser<'_> {
    /// Reads what follows the `[` at `at`.
    pub(super) fn class(&mut self, at: usize) -> Result<()> {
        for (spelling, boundary) in [("[:<:]]", Boundary::WordStart), ("[:>:]]", Boundary::WordEnd)] {
            if self.syntax == Syntax::Pcre && self.cursor.eat(spelling) {
                let term = self.anchors().word(boundary, true);
                self.group.push(term, false);
                return Ok(());
            }
        }
        self.skip_in_class();
        let negated = !self.is_quoting && self.cursor.eat("^");
        let (mut listed, mut named) = (Vec::new(), SymbolSet::default());
        // In JavaScript `[]` is empty; elsewhere a `]` that comes first is a member.
        let mut may_close = self.syntax == Syntax::Js;
        loop {
            self.skip_in_class();
            if std::mem::replace(&mut may_close, true) && !self.is_quoting && self.cursor.eat("]") {
                break;
            }
            let start = self.cursor.position;
            let members = match (self.member(at)?, self.range_end(at)?) {
                (Escape::Char(first), Some(Escape::Char(last))) if first <= last => {
                    listed.push((first, last));
                    continue;
                }
                (Escape::Char(_), Some(Escape::Char(_))) => {
                    return Err(self.malformed("this range runs backwards", start));
                }
                (only, None) => vec![only],
                (first, Some(last)) if self.syntax == Syntax::Js => vec![first, Escape::Char(DASH), last],
                _ => {
                    return Err(self.malformed(
                        "a range cannot start or end with a class; write the dash as \\-",
                        start,
                    ));
                }
            };
            for member in members {
                match member {
                    Escape::Char(code) => listed.push((code, code)),
                    Escape::Set(set) => named = named.union(&set),
                    Escape::Term(_) => {}
                }
            }
            self.meter.tick(1 + named.ranges().len())?;
        }
        let set = self.cased(SymbolSet::new(listed)).union(&named);
        self.push_set(if negated { tables::universe(self.syntax).difference(&set) } else { set })
    }

    fn skip_in_class(&mut self) {
        self.skip_quote_marks();
        while self.flags.verbose_classes
            && !self.is_quoting
            && (self.cursor.eat(" ") || self.cursor.eat("\t"))
        {
            self.skip_quote_marks();
        }
    }

    /// The member after a dash, unless no dash comes next or it is the last member.
    fn range_end(&mut self, at: usize) -> Result<Option<Escape>> {
        self.skip_in_class();
        let dash = self.cursor.position;
        if !self.is_quoting && self.cursor.eat("-") {
            self.skip_in_class();
            if self.is_quoting || self.cursor.peek(0) != Some(']') {
                return self.member(at).map(Some);
            }
            self.cursor.position = dash;
        }
        Ok(None)
    }

    fn member(&mut self, at: usize) -> Result<Escape> {
        let start = self.cursor.position;
        let code = self
            .cursor
            .next()
            .ok_or_else(|| self.cursor.malformed("this class is never closed", at..at + 1))?;
        match char::from_u32(code).filter(|_| !self.is_quoting) {
            Some('\\') => self.escape(start, true),
            Some('[') if self.syntax == Syntax::Pcre => {
                Ok(self.posix_class(start)?.map_or(Escape::Char(code), Escape::Set))
            }
            _ => Ok(Escape::Char(code)),
        }
    }

    /// Reads the rest of `[:alpha:]`, if that is what the `[` at `start` began.
    fn posix_class(&mut self, start: usize) -> Result<Option<SymbolSet>> {
        let (opens, negated) = (self.cursor.eat(":"), self.cursor.eat("^"));
        let name = self.cursor.take_while(16, |c| c.is_ascii_alphabetic());
        if !opens || !self.cursor.eat(":]") {
            self.cursor.position = start + 1;
            return Ok(None);
        }
        let known = "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit";
        if !known.split(' ').any(|known| known == name) {
            return Err(self.malformed("this POSIX class is not known", start));
        }
        let name =
            if self.flags.ignore_case && (name == "lower" || name == "upper") { "alpha" } else { &name };
        Ok(Some(tables::known(&format!("[[:{}{name}:]]", if negated { "^" } else { "" }))))
    }
}
