//! Everything that starts with `(`.

use rijk_automata::Result;
use rijk_automata::raw::{Side, Term, TermId, Terms};

use super::{Flags, Parser};
use crate::Syntax;

/// PCRE2's bound on a lookbehind that does not have one length.
const MAX_VARIABLE_LOOKBEHIND: u64 = 255;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Plain,
    Atomic,
    Look(Side, bool),
}

#[derive(Debug, Default)]
pub(super) struct Group {
    pub opening: usize,
    kind: Kind,
    /// The flags to go back to when it closes.
    outer_flags: Flags,
    pub is_in_lookbehind: bool,
    alternatives: Vec<TermId>,
    factors: Vec<TermId>,
    is_repeatable: bool,
}

impl Group {
    pub fn push(&mut self, term: TermId, is_repeatable: bool) {
        self.factors.push(term);
        self.is_repeatable = is_repeatable;
    }

    /// Takes the last term back for a quantifier, if it may have one.
    pub fn pop_repeatable(&mut self) -> Option<TermId> {
        if self.is_repeatable { self.factors.pop() } else { None }
    }

    pub fn end_alternative(&mut self, terms: &mut Terms) {
        self.alternatives.push(terms.sequence(&std::mem::take(&mut self.factors)));
        self.is_repeatable = false;
    }

    pub fn finish(&mut self, terms: &mut Terms) -> TermId {
        self.end_alternative(terms);
        terms.choice(&self.alternatives)
    }
}

impl Parser<'_> {
    pub(super) fn open(&mut self, at: usize) -> Result<()> {
        let (syntax, outer_flags) = (self.syntax, self.flags);
        let looks = [
            ("?=", Side::End, false),
            ("?!", Side::End, true),
            ("?<=", Side::Start, false),
            ("?<!", Side::Start, true),
        ];
        let kind = if let Some((_, side, negated)) = looks.into_iter().find(|look| self.cursor.eat(look.0)) {
            Kind::Look(side, negated)
        } else if syntax != Syntax::Js && self.cursor.eat("?>") {
            Kind::Atomic
        } else if syntax == Syntax::Pcre && self.cursor.eat("?|") {
            Kind::Plain
        } else if let Some(what) = self.irregular_group() {
            return Err(self.irregular(what, at));
        } else if self.named_capture(at)? || !self.cursor.eat("?") {
            self.captures += 1;
            Kind::Plain
        } else if self.set_flags(at)? {
            Kind::Plain
        } else {
            self.group.is_repeatable = false;
            return Ok(());
        };
        let is_in_lookbehind = match kind {
            Kind::Look(towards, _) => towards == Side::Start,
            _ => self.group.is_in_lookbehind,
        };
        let group = Group { opening: at, kind, outer_flags, is_in_lookbehind, ..Group::default() };
        self.outer.push(std::mem::replace(&mut self.group, group));
        Ok(())
    }

    pub(super) fn close(&mut self, at: usize) -> Result<()> {
        let parent = self.outer.pop().ok_or_else(|| self.malformed("this `)` closes no group", at))?;
        let mut group = std::mem::replace(&mut self.group, parent);
        self.flags = group.outer_flags;
        let body = group.finish(self.terms);
        let term = match group.kind {
            Kind::Plain => body,
            Kind::Atomic => self.atomic(body, group.opening)?,
            Kind::Look(towards, negated) => {
                if towards == Side::Start {
                    self.check_lookbehind(&group, body)?;
                }
                self.terms.push(Term::Look { body, towards, negated })
            }
        };
        self.group.push(term, self.syntax != Syntax::Js || !matches!(group.kind, Kind::Look(Side::Start, _)));
        Ok(())
    }

    /// A pattern that the engine refuses has no meaning there, and whoever ports it should hear so.
    fn check_lookbehind(&mut self, group: &Group, body: TermId) -> Result<()> {
        let is_fixed = self.width(body).is_fixed();
        let mut is_short =
            |part: &TermId| self.width(*part).is_fixed() || self.width(*part).most <= MAX_VARIABLE_LOOKBEHIND;
        let is_bounded = group.alternatives.iter().all(&mut is_short);
        match self.syntax {
            Syntax::Python if !is_fixed => {
                Err(self.malformed("Python needs a lookbehind to have one fixed length", group.opening))
            }
            Syntax::Pcre if !is_bounded => Err(self.malformed(
                format!("PCRE2 needs a lookbehind to have at most {MAX_VARIABLE_LOOKBEHIND} characters"),
                group.opening,
            )),
            _ => Ok(()),
        }
    }

    fn irregular_group(&mut self) -> Option<&'static str> {
        let is_pcre = self.syntax == Syntax::Pcre;
        let (first, second, third) = (self.cursor.peek(0)?, self.cursor.peek(1)?, self.cursor.peek(2));
        let what = match (first, second, third) {
            _ if self.syntax == Syntax::Js => return None,
            ('?', '(', _) => "a conditional",
            ('?', 'P', Some('=')) => "a backreference",
            _ if !is_pcre => return None,
            ('?', 'R' | '&' | '0'..='9', _) | ('?', 'P', Some('>')) | ('?', '+' | '-', Some('0'..='9')) => {
                "recursion"
            }
            ('?', 'C', _) => "a callout",
            ('?', '*' | '[', _) | ('?', '<', Some('*')) | ('*', 'A'..='Z' | 'a'..='z' | ':', _) => {
                "this construct of PCRE2"
            }
            _ => return None,
        };
        self.cursor.position += 2;
        Some(what)
    }

    fn named_capture(&mut self, at: usize) -> Result<bool> {
        let spellings: &[(&str, &str)] = match self.syntax {
            Syntax::Python => &[("?P<", ">")],
            Syntax::Js => &[("?<", ">")],
            _ => &[("?P<", ">"), ("?<", ">"), ("?'", "'")],
        };
        let Some((_, closing)) = spellings.iter().find(|spelling| self.cursor.eat(spelling.0)) else {
            return Ok(false);
        };
        let is_js = self.syntax == Syntax::Js;
        let name =
            self.cursor.take_while(usize::MAX, |c| c.is_alphanumeric() || c == '_' || is_js && c == '$');
        if name.is_empty() || name.starts_with(|c: char| c.is_ascii_digit()) || !self.cursor.eat(closing) {
            return Err(self.malformed(
                format!("a group's name is a word that starts with no digit, and then `{closing}`"),
                at,
            ));
        }
        self.has_named_capture = true;
        Ok(true)
    }

    /// Reads `ims-x:` or `ims-x)`, and tells whether a group opens.
    fn set_flags(&mut self, at: usize) -> Result<bool> {
        let (syntax, mut value, mut flags) = (self.syntax, true, self.flags);
        if syntax == Syntax::Pcre && self.cursor.eat("^") {
            flags = Flags { ungreedy: flags.ungreedy, ..Flags::default() };
        }
        let opens = loop {
            match (self.cursor.next().and_then(char::from_u32), syntax) {
                (Some(':'), _) => break true,
                (Some(')'), _) => break false,
                (Some('-'), _) if value => value = false,
                (Some('i'), _) => flags.ignore_case = value,
                (Some('m'), _) => flags.multi_line = value,
                (Some('s'), _) => flags.dot_all = value,
                (Some('x'), Syntax::Python) => flags.verbose = value,
                (Some('x'), Syntax::Pcre) => {
                    (flags.verbose, flags.verbose_classes) = (value, self.cursor.eat("x") && value)
                }
                (Some(c @ ('a' | 'u')), Syntax::Python) if value => flags.ascii = c == 'a',
                (Some('U'), Syntax::Pcre) => flags.ungreedy = value,
                (Some('n' | 'J'), Syntax::Pcre) => {}
                (Some('a' | 'r'), Syntax::Pcre) => return Err(self.irregular("this option of PCRE2", at)),
                _ => {
                    return Err(
                        self.malformed(format!("{syntax} has no group or flag that starts like this"), at)
                    );
                }
            }
        };
        let is_leading =
            self.outer.is_empty() && self.group.alternatives.is_empty() && self.group.factors.is_empty();
        if !opens && syntax != Syntax::Pcre && !(is_leading && value) {
            return Err(
                self.malformed("flags for the whole pattern can only be turned on, at its very start", at)
            );
        }
        self.flags = flags;
        Ok(opens)
    }
}
