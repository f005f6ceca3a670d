//! What the common patterns mean to each engine.

use regex_syntax::ast::AssertionKind;
use rijk_automata::layout::{Meter, SymbolSet};

use crate::Syntax;
use crate::anchors::Anchors;
use crate::rust::{self, Flags};
use crate::terms::{Side, TermId, Terms};
use rijk_dialect::named as names;
use rijk_dialect::unicode::folding::Folding;
use rijk_dialect::{self as dialect, Assertion, Boundary, Dialect, Flag};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Engine {
    Rust,
    Python,
}

impl Engine {
    /// The engine of a syntax, with its flags, unless either is not common.
    pub fn of(syntax: Syntax, outer: dialect::Flags) -> Option<(Engine, Flags)> {
        let engine = match syntax {
            Syntax::Rust => Engine::Rust,
            Syntax::Python => Engine::Python,
            _ => return None,
        };
        let common = [Flag::IgnoreCase, Flag::MultiLine, Flag::DotAll];
        let others = common.into_iter().fold(outer, |flags, flag| flags.with(flag, false));
        let [ignore_case, multi_line, dot_all] = common.map(|flag| outer.has(flag));
        (others == Dialect::of(syntax).flags.initial)
            .then_some((engine, Flags { ignore_case, multi_line, dot_all, ..Flags::default() }))
    }

    /// With the other cases of its characters, if case is ignored.
    pub(super) fn cased(self, set: SymbolSet, flags: Flags) -> SymbolSet {
        match self {
            Engine::Python if flags.ignore_case => Folding::SimpleAndTurkish.close(&set),
            _ => flags.cased(set),
        }
    }

    /// The characters of `\w`, `\d` or `\s`, or of their opposites for a capital letter.
    pub(super) fn shorthand(self, letter: char) -> SymbolSet {
        let syntax = if self == Engine::Rust { Syntax::Rust } else { Syntax::Python };
        let index = "wds".find(letter.to_ascii_lowercase()).unwrap_or_default();
        names::shorthands(syntax)[index].sets[usize::from(letter.is_ascii_uppercase())].clone()
    }

    /// Whether the character stands for itself after a backslash.
    pub(super) fn is_escapable(self, c: char) -> bool {
        regex_syntax::is_escapeable_character(c) || self == Engine::Python && matches!(c, '<' | '>')
    }

    pub(super) fn assertion(
        self,
        kind: AssertionKind,
        flags: Flags,
        terms: &mut Terms,
        meter: &Meter,
    ) -> Option<TermId> {
        if self == Engine::Rust {
            return rust::assertion(&kind, flags, terms, meter).ok();
        }
        meter.tick(256).and_then(|()| meter.memory(terms.bytes())).ok()?;
        let dialect = Dialect::of(Syntax::Python);
        let flags = dialect
            .flags
            .initial
            .with(Flag::MultiLine, flags.multi_line)
            .with(Flag::IgnoreCase, flags.ignore_case);
        let mut anchors = Anchors { terms, dialect, flags };
        let assertion = match kind {
            AssertionKind::StartLine => anchors.edge(Side::Start),
            AssertionKind::EndLine => anchors.edge(Side::End),
            AssertionKind::StartText => Assertion::Text(Side::Start),
            AssertionKind::EndText => Assertion::Text(Side::End),
            AssertionKind::WordBoundary => Assertion::Word(Boundary::Either),
            _ => Assertion::Word(Boundary::Neither),
        };
        Some(anchors.make(assertion))
    }
}
