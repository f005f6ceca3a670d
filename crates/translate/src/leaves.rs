//! Characters, classes and anchors.

use rijk_automata::Result;
use rijk_automata::layout::SymbolSet;
use rijk_dialect::unicode::join_surrogates;
use rijk_dialect::{Assertion, Boundary, Flags, Step};
use rijk_lower::{Anchors, Part, PartId};
use rijk_parse::class_text;
use rijk_terms::{Side, Term, TermId, Terms};

use crate::writer::{Binding, Doubt, Writer};

impl Writer<'_, '_> {
    /// Where one engine reads characters and the other their halves, the loose form takes a half for a character.
    pub fn set(&mut self, id: PartId, set: &SymbolSet, is_in_loop: bool, need: Binding) -> Result<()> {
        let mut set = self.source.readable(set);
        let is_to_units = self.target.dialect.text.step != Step::Character;
        if self.source.text.step != self.target.dialect.text.step
            && (set.has_surrogates() || set.first_from(0x1_0000).is_some())
        {
            let other = self.in_target_units(&set);
            let is_loose = other != set && self.is_loose(id, is_in_loop);
            if is_loose || !is_to_units {
                let cause = match self.source.text.step {
                    Step::Utf8 => {
                        "one engine reads a character beyond ASCII byte by byte, and the other in one step"
                    }
                    _ => "one engine reads a character above U+FFFF in two steps, and the other in one",
                };
                self.draft.doubts.push(Doubt { part: id, cause, is_about_halves: true });
            }
            set = if is_loose { other } else { set.difference(&SymbolSet::surrogates()) };
        }
        self.class(id, &set, need)
    }

    /// All pieces in the place of all characters that have several, or the other way round, where the engines differ in that.
    fn in_target_units(&self, set: &SymbolSet) -> SymbolSet {
        let (from, to) = match (self.source.text.step, self.target.dialect.text.step) {
            (from, to) if from == to => return set.clone(),
            (Step::Character, to) => (to.long_characters(), to.pieces()),
            (from, _) => (from.pieces(), from.long_characters()),
        };
        if from.is_subset(set) { set.difference(&from).union(&to) } else { set.clone() }
    }

    /// The characters that two parts read as their two halves, if the target reads them whole.
    pub fn joined(&self, first: PartId, second: PartId) -> Option<SymbolSet> {
        let (Part::Set(highs), Part::Set(lows)) = (&self.meaning[first], &self.meaning[second]) else {
            return None;
        };
        let is_within = |set: &SymbolSet, first: u32| {
            !set.is_empty() && set.is_subset(&SymbolSet::range(first, first + 0x3FF))
        };
        let are_halves = self.source.syntax.is_utf16() && is_within(highs, 0xD800) && is_within(lows, 0xDC00);
        let after = |high| {
            lows.ranges().iter().filter_map(move |&(first, last)| {
                join_surrogates(high, first).zip(join_surrogates(high, last))
            })
        };
        (are_halves && !self.target.dialect.syntax.is_utf16())
            .then(|| SymbolSet::new(highs.iter().flat_map(after)))
    }

    /// Writes exactly this set, in the spelling of a part if that means it.
    pub fn class(&mut self, id: PartId, set: &SymbolSet, need: Binding) -> Result<()> {
        let dialect = self.target.dialect;
        let is_pairs = dialect.syntax.is_utf16() && set.first_from(0x1_0000).is_some();
        let set = &if is_pairs { set.clone() } else { dialect.readable(set) };
        let own = self.meaning.ast().spelling(self.meaning.origin(id));
        // These could run on into what follows, or break the literal that the result goes into.
        let is_portable = !own.contains(char::is_control)
            && !matches!(
                own.as_bytes(),
                [b'{' | b'}' | b']' | b'/' | b'*' | b'^' | b'$']
                    | [b'\\', b'0'..=b'9', ..]
                    | [b'\\', b'c' | b'u' | b'x' | b'k']
                    | [b'\\', b'x', _]
                    | [b'\\']
            );
        if let Some(text) = [own, "."]
            .into_iter()
            .skip(usize::from(!is_portable))
            .find(|text| self.target.reads(text, set, self.mode))
        {
            self.push(text);
            return Ok(());
        }
        let text = class_text(set, dialect.syntax, self.mode.ignores_case, self.mode.is_ascii);
        let Some((text, is_atom)) = text.map_err(|error| self.meaning.locate(error, id))? else {
            return self.with_case_ignored(false, |this| this.class(id, set, Binding::Union));
        };
        self.bound(if is_atom { Binding::Atom } else { Binding::Concat }, need, |this| {
            this.push(&text);
            Ok(())
        })
    }

    /// The loose form is the target's usual sign, which differs on some line ends or word characters.
    pub fn assertion(&mut self, id: PartId, assertion: Assertion, flags: Flags, need: Binding) -> Result<()> {
        let mut terms = Terms::default();
        let anchor = Anchors { terms: &mut terms, dialect: self.source, flags }.make(assertion);
        let root = terms[anchor].children()[0];
        let own = self.meaning.ast().spelling(self.meaning.origin(id));
        let usual = match assertion {
            Assertion::SearchStart => {
                self.doubt(id, "the place where a search began is taken for the start of the text");
                None
            }
            Assertion::Line(Side::Start) => Some("^"),
            Assertion::Line(Side::End) | Assertion::EndOrFinalBreak => Some("$"),
            Assertion::Word(Boundary::Either) => Some(r"\b"),
            Assertion::Word(Boundary::Neither) => Some(r"\B"),
            Assertion::Text(_) | Assertion::Word(_) => None,
        };
        let mut sign = self.target.anchor(&terms, root, own, self.mode);
        if sign.is_none() && usual.is_some() && (!self.target.has_lookaround || self.is_loose(id, false)) {
            let cause = match assertion {
                Assertion::EndOrFinalBreak => {
                    "this also holds before a final line break, and the sign there only at the very end"
                }
                _ => "this assertion has no sign of the same meaning there",
            };
            self.doubt(id, cause);
            sign = usual;
        }
        let Some(sign) = sign else { return self.term(id, &terms, root, need) };
        self.bound(Binding::Concat, need, |this| {
            this.push(sign);
            Ok(())
        })
    }

    /// Writes a part of what an assertion means. Only its language matters.
    fn term(&mut self, id: PartId, terms: &Terms, term: TermId, need: Binding) -> Result<()> {
        let is_assertion = matches!(terms[term], Term::Look { .. } | Term::Union(_));
        if let Some(sign) = is_assertion.then(|| self.target.anchor(terms, term, "", self.mode)).flatten() {
            self.push(sign);
            return Ok(());
        }
        match terms[term] {
            Term::Union(ref ways) => {
                self.alternatives(ways, need, |this, way| this.term(id, terms, way, Binding::Concat))
            }
            Term::Repeat { body, min, max } => {
                self.term(id, terms, body, Binding::Atom)?;
                self.counts(min, max);
                Ok(())
            }
            Term::Look { .. } if !self.target.has_lookaround => {
                Err(self.lacking(id, "sign for this assertion, and no lookaround"))
            }
            Term::Look { body, towards, negated } => {
                let look = |this: &mut Self| {
                    this.enclosed(look_opening(towards, negated), |this| {
                        this.term(id, terms, body, Binding::Union)
                    })
                };
                self.bound(Binding::Concat, need, look)
            }
            ref other => match other.symbols() {
                Some(set) => self.class(id, &self.in_target_units(&self.source.readable(&set)), need),
                None => self.bound(Binding::Concat, need, |this| {
                    other
                        .children()
                        .iter()
                        .try_for_each(|&factor| this.term(id, terms, factor, Binding::Concat))
                }),
            },
        }
    }
}

pub(crate) fn look_opening(towards: Side, negated: bool) -> &'static str {
    [["?<=", "?<!"], ["?=", "?!"]][usize::from(towards == Side::End)][usize::from(negated)]
}
