//! One parser for the syntaxes of Python, PCRE2 and JavaScript.
//!
//! fancy-regex parses a blend of dialects and hands its classes on as text, and regress keeps its
//! parser private, so neither can say what a pattern means in one given engine.

mod atomic;
mod classes;
mod cursor;
mod escapes;
mod groups;
mod quantifiers;

use rijk_automata::raw::{Meter, Side, SymbolSet, Term, TermId, Terms};
use rijk_automata::{Error, Result};
use rustc_hash::FxHashSet;

use self::cursor::Cursor;
use self::escapes::Escape;
use self::groups::Group;
use crate::anchors::{Anchors, Lines};
use crate::{Syntax, folding, tables};

#[derive(Clone, Copy, Debug, Default)]
struct Flags {
    ignore_case: bool,
    multi_line: bool,
    dot_all: bool,
    verbose: bool,
    /// PCRE2's `xx`: blanks are ignored inside classes too.
    verbose_classes: bool,
    /// Python's `a`.
    ascii: bool,
    /// PCRE2's `U`, which matters only inside an atomic group.
    ungreedy: bool,
}

struct Parser<'a> {
    syntax: Syntax,
    cursor: Cursor<'a>,
    terms: &'a mut Terms,
    meter: &'a Meter<'a>,
    flags: Flags,
    group: Group,
    outer: Vec<Group>,
    captures: usize,
    has_named_capture: bool,
    /// JavaScript's `\1` and `\k`, with the captures that would make each a backreference; 0 for `\k`.
    possible_references: Vec<(usize, usize)>,
    /// Between PCRE2's `\Q` and `\E`.
    is_quoting: bool,
    lazy: FxHashSet<TermId>,
    widths: Vec<atomic::Width>,
    class_bytes: usize,
}

pub(crate) fn parse(text: &str, syntax: Syntax, terms: &mut Terms, meter: &Meter) -> Result<TermId> {
    let parser = Parser {
        syntax,
        cursor: Cursor::new(text, syntax == Syntax::Js),
        terms,
        meter,
        flags: Flags::default(),
        group: Group::default(),
        outer: Vec::new(),
        captures: 0,
        has_named_capture: false,
        possible_references: Vec::new(),
        is_quoting: false,
        lazy: FxHashSet::default(),
        widths: Vec::new(),
        class_bytes: 0,
    };
    parser.pattern()
}

impl Parser<'_> {
    fn pattern(mut self) -> Result<TermId> {
        loop {
            self.skip_ignored()?;
            let at = self.cursor.position;
            if let Some(counts) = self.counts()? {
                self.quantify(counts, at)?;
                continue;
            }
            let Some(code) = self.cursor.next() else { break };
            self.meter.tick(4)?;
            self.meter.memory(self.class_bytes + self.terms.bytes())?;
            match char::from_u32(code).filter(|_| !self.is_quoting) {
                Some('(') => self.open(at)?,
                Some(')') => self.close(at)?,
                Some('|') => self.group.end_alternative(self.terms),
                Some('[') => self.class(at)?,
                Some('.') => self.push_set(if self.flags.dot_all {
                    tables::universe(self.syntax)
                } else {
                    tables::dot(self.syntax)
                })?,
                Some('^') => self.push_edge(Side::Start),
                Some('$') => self.push_edge(Side::End),
                Some('\\') => match self.escape(at, false)? {
                    Escape::Char(code) => self.push_char(code)?,
                    Escape::Set(set) => self.push_set(set)?,
                    Escape::Term(term) => self.group.push(term, self.syntax == Syntax::Pcre),
                },
                _ => self.push_char(code)?,
            }
        }
        if !self.outer.is_empty() {
            return Err(self
                .cursor
                .malformed("this group is never closed", self.group.opening..self.group.opening + 1));
        }
        let is_reference = |&&(_, number): &&(usize, usize)| {
            if number == 0 { self.has_named_capture } else { number <= self.captures }
        };
        if let Some(&(at, _)) = self.possible_references.iter().find(is_reference) {
            return Err(self.cursor.irregular("a backreference", at..at + 2));
        }
        Ok(self.group.finish(self.terms))
    }

    /// Skips comments, blanks in verbose mode, and the marks of PCRE2's quoting.
    fn skip_ignored(&mut self) -> Result<()> {
        loop {
            let at = self.cursor.position;
            self.skip_quote_marks();
            if self.is_quoting {
                return Ok(());
            }
            if self.syntax != Syntax::Js && self.cursor.eat("(?#") && !self.cursor.skip_past(')') {
                return Err(self.malformed("this comment is never closed", at));
            }
            if self.flags.verbose {
                let blanks = if self.syntax == Syntax::Pcre {
                    " \t\n\r\x0B\x0C\u{85}\u{200E}\u{200F}\u{2028}\u{2029}"
                } else {
                    " \t\n\r\x0B\x0C"
                };
                self.cursor.take_while(usize::MAX, |c| blanks.contains(c));
                if self.cursor.eat("#") {
                    self.cursor.skip_past('\n');
                }
            }
            if self.cursor.position == at {
                return Ok(());
            }
        }
    }

    fn skip_quote_marks(&mut self) {
        while self.syntax == Syntax::Pcre {
            self.is_quoting = match () {
                () if self.cursor.eat(r"\E") => false,
                () if !self.is_quoting && self.cursor.eat(r"\Q") => true,
                () => return,
            };
        }
    }

    fn push_char(&mut self, code: u32) -> Result<()> {
        self.push_set(self.cased(SymbolSet::range(code, code)))
    }

    fn push_set(&mut self, set: SymbolSet) -> Result<()> {
        self.meter.tick(set.ranges().len())?;
        let before = self.terms.len();
        let bytes = size_of_val(set.ranges());
        let term = self.terms.intern(Term::reading(set));
        self.class_bytes += bytes * (self.terms.len() - before);
        self.group.push(term, true);
        Ok(())
    }

    fn push_edge(&mut self, side: Side) {
        let (multi_line, syntax) = (self.flags.multi_line, self.syntax);
        let term = match side {
            Side::Start if multi_line && syntax == Syntax::Pcre => self.anchors().start_of_inner_line(),
            _ if multi_line => self.anchors().line(side, Lines::Plain),
            Side::End if syntax != Syntax::Js => self.anchors().end_or_final_newline(),
            _ => self.anchors().text(side),
        };
        self.group.push(term, false);
    }

    /// Listed characters as the flags make the engine read them. Named classes are never folded.
    fn cased(&self, listed: SymbolSet) -> SymbolSet {
        let set = match self.flags {
            Flags { ignore_case: false, .. } => listed,
            // JavaScript's folding is the one that keeps ASCII to itself.
            Flags { ascii: true, .. } => {
                listed.union(&folding::fold(&listed.intersection(&SymbolSet::range(0, 127)), Syntax::Js))
            }
            _ => folding::fold(&listed, self.syntax),
        };
        if set.first_from(0xD800).is_some() { set.intersection(&tables::universe(self.syntax)) } else { set }
    }

    fn anchors(&mut self) -> Anchors<'_> {
        Anchors { terms: self.terms, syntax: self.syntax }
    }

    /// A syntax error in what has been read since `start`.
    fn malformed(&self, cause: impl Into<String>, start: usize) -> Error {
        self.cursor.malformed(cause, start..self.cursor.position)
    }

    fn irregular(&self, what: &str, start: usize) -> Error {
        self.cursor.irregular(what, start..self.cursor.position)
    }
}
