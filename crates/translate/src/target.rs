//! The engine that is written for. The parser knows what a spelling means there, so it is asked.

use rijk_automata::Limits;
use rijk_automata::layout::SymbolSet;
use rijk_dialect::{Dialect, Flag, Opening};
use rijk_lower::Part;
use rijk_parse::{ASSERTION_SPELLINGS, Pattern, Regex, is_same_assertion};
use rijk_terms::{Term, TermId, Terms};
use rustc_hash::FxHashMap;

/// The flags that a translation sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Mode {
    pub is_ascii: bool,
    pub ignores_case: bool,
    pub is_multi_line: bool,
    pub is_dot_all: bool,
}

pub(crate) struct Target<'a> {
    pub dialect: &'static Dialect,
    pub has_lookaround: bool,
    limits: &'a Limits,
    sets: FxHashMap<(String, Mode), Option<SymbolSet>>,
    anchors: FxHashMap<(&'static str, Mode), Option<Regex>>,
}

impl<'a> Target<'a> {
    pub fn new(dialect: &'static Dialect, has_lookaround: bool, limits: &'a Limits) -> Target<'a> {
        Target { dialect, has_lookaround, limits, sets: FxHashMap::default(), anchors: FxHashMap::default() }
    }

    pub fn has(&self, opening: Opening) -> bool {
        self.dialect.has_opening(|own| own == opening)
    }

    pub fn reads_references(&self) -> bool {
        let group = if self.dialect.escapes.operators.contains('(') { r"\(a\)\1" } else { r"(a)\1" };
        let pattern = Pattern::new(group).syntax(self.dialect.syntax);
        pattern.with_plain_meaning(self.limits, |meaning| Ok(meaning.shape(meaning.root()).reads_group))
            == Ok(true)
    }

    /// The letter of a flag that can be set inside a pattern.
    pub fn letter(&self, flag: Flag) -> Option<&'static str> {
        let entry = self.dialect.flags.inline.iter().find(|entry| entry.1 == flag);
        entry.map(|entry| entry.0).filter(|_| self.dialect.output.has_inline_flags)
    }

    pub fn letters(&self, mode: Mode) -> String {
        let flags = [
            (mode.is_ascii, Flag::Ascii),
            (mode.ignores_case, Flag::IgnoreCase),
            (mode.is_multi_line, Flag::MultiLine),
            (mode.is_dot_all, Flag::DotAll),
        ];
        flags.into_iter().filter(|&(is_on, _)| is_on).filter_map(|(_, flag)| self.letter(flag)).collect()
    }

    /// Whether a text is one atom that reads just this set.
    pub fn reads(&mut self, text: &str, set: &SymbolSet, mode: Mode) -> bool {
        let key = (text.to_owned(), mode);
        if !self.sets.contains_key(&key) {
            let letters = self.letters(mode);
            let pattern = Pattern::new(text).syntax(self.dialect.syntax).flags(&letters);
            let read = pattern.with_plain_meaning(self.limits, |meaning| match &meaning[meaning.root()] {
                Part::Set(set) if meaning.remarks().is_empty() => Ok(Some(self.dialect.readable(set))),
                _ => Ok(None),
            });
            self.sets.insert(key.clone(), read.ok().flatten());
        }
        self.sets[&key].as_ref() == Some(set)
    }

    /// The engine's own sign for what a term asserts, if it has one. `favourite` is tried first.
    pub fn anchor(&mut self, terms: &Terms, id: TermId, favourite: &str, mode: Mode) -> Option<&'static str> {
        let dialect = self.dialect;
        let letters = self.letters(mode);
        let all = || {
            ASSERTION_SPELLINGS
                .split_whitespace()
                .filter(|text| dialect.output.has_inline_flags || !text.starts_with('('))
        };
        all().filter(|text| *text == favourite).chain(all()).find(|&text| {
            let anchor = self.anchors.entry((text, mode)).or_insert_with(|| {
                let pattern = Pattern::new(text).syntax(dialect.syntax).flags(&letters);
                let (terms, root) =
                    pattern.with_plain_meaning(self.limits, |meaning| meaning.language(self.limits)).ok()?;
                Some(Regex::from_terms(terms, root, rijk_automata::Alphabet::unicode()))
            });
            anchor.as_ref().is_some_and(|anchor| match anchor.terms()[anchor.root()] {
                Term::Anchor { meaning, .. } => {
                    is_same_assertion((terms, id), (anchor.terms(), meaning), dialect)
                }
                _ => false,
            })
        })
    }
}
