//! Everything that starts with a backslash.

use rijk_automata::Result;
use rijk_automata::raw::{Side, SymbolSet, Term, TermId};

use super::Parser;
use crate::Syntax::{Js, Pcre, Python};
use crate::anchors::Boundary;
use crate::tables;

const HORIZONTAL_SPACE: &str = r"[\t\p{Zs}\x{180E}]";
const VERTICAL_SPACE: &str = r"[\n-\r\x85\x{2028}\x{2029}]";

pub(super) enum Escape {
    Char(u32),
    Set(SymbolSet),
    /// Never inside a class.
    Term(TermId),
}

impl Parser<'_> {
    /// Reads what follows the backslash at `at`.
    pub(super) fn escape(&mut self, at: usize, in_class: bool) -> Result<Escape> {
        let letter =
            self.cursor.peek(0).ok_or_else(|| self.malformed("nothing follows this backslash", at))?;
        if letter.is_ascii_digit() {
            return self.digits(at, in_class).map(Escape::Char);
        }
        let code = self.cursor.next().unwrap_or_default();
        if let Some(set) = self.class_escape(letter, at)? {
            return Ok(Escape::Set(set));
        } else if let Some(code) = self.character(letter, at, in_class)? {
            return Ok(Escape::Char(code));
        } else if !in_class && let Some(escape) = self.outside_classes(letter, at)? {
            return Ok(escape);
        } else if letter.is_ascii_alphabetic() && self.syntax != Js {
            return Err(self.malformed(format!("{} has no escape \\{letter} here", self.syntax), at));
        }
        self.possible_references.extend((letter == 'k').then_some((at, 0)));
        Ok(Escape::Char(code))
    }

    fn class_escape(&mut self, letter: char, at: usize) -> Result<Option<SymbolSet>> {
        let set = match (letter.to_ascii_lowercase(), self.syntax) {
            ('d' | 's' | 'w', syntax) => {
                return Ok(tables::perl_class(if self.flags.ascii { Pcre } else { syntax }, letter));
            }
            ('h', Pcre) => tables::known(HORIZONTAL_SPACE),
            ('v', Pcre) => tables::known(VERTICAL_SPACE),
            ('p', Pcre) => self.property(at)?,
            _ => return Ok(None),
        };
        self.meter.tick(1024)?;
        Ok(Some(if letter.is_ascii_uppercase() { SymbolSet::unicode().difference(&set) } else { set }))
    }

    fn property(&mut self, at: usize) -> Result<SymbolSet> {
        let braced = self.cursor.eat("{");
        let negated = braced && self.cursor.eat("^");
        let name = self
            .cursor
            .take_while(if braced { 64 } else { 1 }, |c| c.is_ascii_alphanumeric() || " _-&:=".contains(c));
        let name = name.replace([' ', '_', '-'], "").replace(':', "=").to_ascii_lowercase();
        let spellings = match name.as_str() {
            "lu" | "ll" | "lt" if self.flags.ignore_case => vec![r"\p{LC}".to_owned()],
            "l&" => vec![r"\p{LC}".to_owned()],
            "xan" => vec![r"[\pL\pN]".to_owned()],
            "xsp" | "xps" => vec![format!(r"[\pZ{HORIZONTAL_SPACE}{VERTICAL_SPACE}]")],
            "xwd" => vec![r"[\pL\pN\p{Mn}\p{Pc}]".to_owned()],
            "cs" => vec![r"[^\s\S]".to_owned()],
            _ => vec![
                format!(r"\p{{gc={name}}}"),
                format!(r"[\p{{sc={name}}}\p{{scx={name}}}]"),
                format!(r"\p{{{name}}}"),
            ],
        };
        let set = spellings
            .iter()
            .find_map(|spelling| tables::lookup(spelling))
            .filter(|_| !braced || self.cursor.eat("}"));
        let set = set.ok_or_else(|| self.malformed("this Unicode property is not known", at))?;
        Ok(if negated { SymbolSet::unicode().difference(&set) } else { set })
    }

    fn character(&mut self, letter: char, at: usize, in_class: bool) -> Result<Option<u32>> {
        let cursor = &mut self.cursor;
        let code = match (letter, self.syntax) {
            ('n', _) => Some(0x0A),
            ('r', _) => Some(0x0D),
            ('t', _) => Some(0x09),
            ('f', _) => Some(0x0C),
            ('v', _) => Some(0x0B),
            ('b', _) if in_class => Some(0x08),
            ('a', Python | Pcre) => Some(0x07),
            ('e', Pcre) => Some(0x1B),
            ('x', Js) => cursor.number(16, 2, 2).or(Some('x'.into())),
            ('u', Js) => cursor.number(16, 4, 4).or(Some('u'.into())),
            ('x', Python) => cursor.number(16, 2, 2),
            ('u', Python) => cursor.number(16, 4, 4),
            ('U', Python) => cursor.number(16, 8, 8),
            ('N', Python) => {
                return Err(cursor.locate(
                    rijk_automata::Error::unsupported("character names are not known; use \\u"),
                    at..at + 2,
                ));
            }
            ('x' | 'o', Pcre) if cursor.eat("{") => {
                cursor.number(if letter == 'x' { 16 } else { 8 }, 1, 16).filter(|_| cursor.eat("}"))
            }
            ('N', Pcre) if cursor.eat("{U+") => cursor.number(16, 1, 16).filter(|_| cursor.eat("}")),
            ('x', Pcre) => cursor.number(16, 1, 2),
            ('c', Pcre) => cursor
                .take_while(1, |c| matches!(c, ' '..='~'))
                .bytes()
                .next()
                .map(|c| (c.to_ascii_uppercase() ^ 0x40).into()),
            ('c', Js) => {
                let control = cursor.take_while(1, |c| {
                    c.is_ascii_alphabetic() || in_class && (c.is_ascii_digit() || c == '_')
                });
                // With no letter after it, the backslash is itself and the `c` is read again.
                cursor.position -= usize::from(control.is_empty());
                Some(control.bytes().next().map_or('\\'.into(), |c| (c % 32).into()))
            }
            _ => return Ok(None),
        };
        let code = code.filter(|&code| code <= char::MAX.into());
        code.map(Some).ok_or_else(|| self.malformed("this escape is incomplete or names no character", at))
    }

    fn outside_classes(&mut self, letter: char, at: usize) -> Result<Option<Escape>> {
        self.meter.tick(256)?;
        let (syntax, ascii) = (self.syntax, self.flags.ascii);
        let mut anchors = self.anchors();
        let term = match (letter, syntax) {
            ('b', _) => anchors.word(Boundary::Either, ascii || syntax != Python),
            ('B', Python) => {
                let inside = anchors.word(Boundary::Neither, ascii);
                anchors.unless_empty(inside)
            }
            ('B', _) => anchors.word(Boundary::Neither, true),
            ('A', Python | Pcre) | ('G', Pcre) => anchors.text(Side::Start),
            ('Z', Python) | ('z', Pcre) => anchors.text(Side::End),
            ('Z', Pcre) => anchors.end_or_final_newline(),
            ('K', Pcre) => TermId::LAMBDA,
            ('N', Pcre) => return Ok(Some(Escape::Set(tables::dot(syntax)))),
            ('R', Pcre) => {
                let pair = ['\r', '\n'].map(|c| self.terms.intern(Term::Symbol(c.into())));
                let ways = [
                    self.terms.sequence(&pair),
                    self.terms.intern(Term::Class(tables::known(VERTICAL_SPACE))),
                ];
                let either = self.terms.choice(&ways);
                self.atomic(either, at)?
            }
            ('g' | 'k', Pcre) => return Err(self.irregular("a backreference or recursion", at)),
            ('X' | 'C', Pcre) => return Err(self.irregular("this escape of PCRE2", at)),
            _ => return Ok(None),
        };
        Ok(Some(Escape::Term(term)))
    }

    /// A backslash and digits: an octal escape or a backreference, by each engine's own rule.
    fn digits(&mut self, at: usize, in_class: bool) -> Result<u32> {
        let (start, first) = (self.cursor.position, self.cursor.peek(0).unwrap_or('0'));
        let has_three_octal = (0..3).all(|ahead| self.cursor.peek(ahead).is_some_and(|c| c.is_digit(8)));
        let number = self.cursor.number(10, 1, 9).unwrap_or(0) as usize;
        let is_reference = match self.syntax {
            _ if in_class || first == '0' => false,
            Python => !has_three_octal,
            Pcre => number < 10 || first >= '8' || number <= self.captures,
            _ => {
                self.possible_references.push((at, number));
                false
            }
        };
        if is_reference {
            return Err(self.irregular("a backreference", at));
        }
        self.cursor.position = start;
        let octal = self.cursor.number(8, 1, if self.syntax == Js && first > '3' { 2 } else { 3 });
        match octal {
            Some(0..=0o377) => {}
            _ if self.syntax == Python => {
                return Err(self.malformed("an octal escape runs from \\0 to \\377", at));
            }
            _ => {}
        }
        Ok(octal.or_else(|| self.cursor.next()).unwrap_or_default())
    }
}
