//! Every assertion, spelled out in lookarounds, so that one stage resolves them all.

use rijk_automata::raw::Side::{End, Start};
use rijk_automata::raw::{Side, SymbolSet, Term, TermId, Terms};

use crate::{Syntax, tables};

/// What a word boundary asks of the character before it and of the one after it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Boundary {
    Either,
    Neither,
    WordStart,
    WordEnd,
    NoWordBefore,
    NoWordAfter,
}

/// Which characters end a line.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Lines {
    /// Those that `.` does not read.
    Plain,
    /// `\r`, `\n` or the pair of them.
    Crlf,
}

/// Makes the assertions of one syntax.
pub(crate) struct Anchors<'a> {
    pub terms: &'a mut Terms,
    pub syntax: Syntax,
}

impl Anchors<'_> {
    /// The start or the end of the text.
    pub fn text(&mut self, side: Side) -> TermId {
        let meaning = self.next_to(side, tables::universe(self.syntax), false);
        self.anchor(if side == Start { "^" } else { "$" }, Some(side), meaning)
    }

    /// The start or the end of a line.
    pub fn line(&mut self, side: Side, lines: Lines) -> TermId {
        let (meaning, spellings) = match lines {
            Lines::Plain => (self.next_to(side, tables::dot(self.syntax), false), ["(?m:^)", "(?m:$)"]),
            Lines::Crlf => {
                let edge = self.next_to(side, tables::known(r"[^\r\n]"), false);
                let outside_pair =
                    [(Start, '\r'), (End, '\n')].map(|(s, c)| self.next_to(s, tables::chars_of([c]), false));
                let outside_pair = self.terms.intern(Term::Union(outside_pair.into()));
                (self.terms.intern(Term::Concat([edge, outside_pair].into())), ["(?mR:^)", "(?mR:$)"])
            }
        };
        self.anchor(spellings[usize::from(side == End)], Some(side), meaning)
    }

    /// The end of the text, or the place before a newline that ends it.
    pub fn end_or_final_newline(&mut self) -> TermId {
        let newline = self.terms.intern(Term::Symbol('\n'.into()));
        let optional = self.terms.intern(Term::Repeat { body: newline, min: 0, max: Some(1) });
        let end = self.next_to(End, tables::universe(self.syntax), false);
        let body = self.terms.intern(Term::Concat([optional, end].into()));
        let meaning = self.terms.intern(Term::Look { body, towards: End, negated: false });
        self.anchor("", Some(End), meaning)
    }

    /// The start of the text, or of a line that is not the empty one after a final newline.
    pub fn start_of_inner_line(&mut self) -> TermId {
        let more = self.next_to(End, tables::universe(self.syntax), true);
        let parts = [self.line(Start, Lines::Plain), more];
        let ways = [self.text(Start), self.terms.sequence(&parts)];
        let meaning = self.terms.choice(&ways);
        self.anchor("", Some(Start), meaning)
    }

    /// `assertion`, except in the empty text.
    pub fn unless_empty(&mut self, assertion: TermId) -> TermId {
        let ways = [Start, End].map(|side| self.next_to(side, tables::universe(self.syntax), true));
        let parts = [assertion, self.terms.choice(&ways)];
        let meaning = self.terms.sequence(&parts);
        self.anchor("", None, meaning)
    }

    /// A word boundary, for the word characters of the syntax or for ASCII's.
    pub fn word(&mut self, boundary: Boundary, ascii: bool) -> TermId {
        let (cases, spellings): (&[[Option<bool>; 2]], _) = match boundary {
            Boundary::Either => {
                (&[[Some(false), Some(true)], [Some(true), Some(false)]], [r"\b", r"(?-u:\b)"])
            }
            Boundary::Neither => {
                (&[[Some(false), Some(false)], [Some(true), Some(true)]], [r"\B", r"(?-u:\B)"])
            }
            Boundary::WordStart => (&[[Some(false), Some(true)]], [r"\<", r"(?-u:\<)"]),
            Boundary::WordEnd => (&[[Some(true), Some(false)]], [r"\>", r"(?-u:\>)"]),
            Boundary::NoWordBefore => (&[[Some(false), None]], [r"\b{start-half}", r"(?-u:\b{start-half})"]),
            Boundary::NoWordAfter => (&[[None, Some(false)]], [r"\b{end-half}", r"(?-u:\b{end-half})"]),
        };
        let word = &tables::perl_classes(if ascii { Syntax::Pcre } else { self.syntax })[0].sets[0];
        let mut alternatives = Vec::new();
        for case in cases {
            let asked =
                [Start, End].into_iter().zip(case).filter_map(|(side, present)| Some((side, (*present)?)));
            let looks: Vec<TermId> =
                asked.map(|(side, present)| self.next_to(side, word.clone(), present)).collect();
            alternatives.push(self.terms.sequence(&looks));
        }
        let meaning = self.terms.choice(&alternatives);
        let spelling = if self.syntax == Syntax::Python { "" } else { spellings[usize::from(ascii)] };
        self.anchor(spelling, None, meaning)
    }

    /// Asserts that a character of `set` is, or is not, the next one towards `side`.
    pub fn next_to(&mut self, towards: Side, set: SymbolSet, present: bool) -> TermId {
        let body = self.terms.intern(Term::reading(set));
        self.terms.intern(Term::Look { body, towards, negated: !present })
    }

    fn anchor(&mut self, spelling: &'static str, holds_at: Option<Side>, meaning: TermId) -> TermId {
        self.terms.push(Term::Anchor { spelling, holds_at, meaning })
    }
}
