//! The two engines that the quick reader knows.

use rijk_automata::layout::SymbolSet;
use rijk_dialect::{Dialect, Flag, Flags, named};

use crate::Syntax;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Engine {
    Rust,
    /// In one of its versions.
    Python(Syntax),
}

impl Engine {
    /// The engine of a syntax, with the flags of these letters, unless either is not common.
    pub fn of(syntax: Syntax, letters: &str) -> Option<(Engine, Flags)> {
        let engine = match syntax.bare() {
            Syntax::Rust => Engine::Rust,
            Syntax::Python => Engine::Python(syntax),
            _ => return None,
        };
        let flags = engine.dialect().outer_flags(letters).ok()?;
        let common = [Flag::IgnoreCase, Flag::MultiLine, Flag::DotAll];
        let others = common.into_iter().fold(flags, |flags, flag| flags.with(flag, false));
        (others == Flags::NONE).then_some((engine, flags))
    }

    fn syntax(self) -> Syntax {
        if let Engine::Python(syntax) = self { syntax } else { Syntax::Rust }
    }

    pub fn dialect(self) -> &'static Dialect {
        Dialect::of(self.syntax())
    }

    /// With the other cases of its characters, if case is ignored.
    pub fn cased(self, set: SymbolSet, flags: Flags) -> SymbolSet {
        match self.dialect().folding(flags) {
            Some(folding) => folding.close(&set),
            None => set,
        }
    }

    /// The characters of `\w`, `\d` or `\s`, or of their opposites for a capital letter.
    pub fn shorthand(self, letter: char) -> SymbolSet {
        let index = "wds".find(letter.to_ascii_lowercase()).unwrap_or_default();
        named::shorthands(self.syntax())[index].sets[usize::from(letter.is_ascii_uppercase())].clone()
    }

    /// Whether the character stands for itself after a backslash.
    pub fn is_escapable(self, c: char) -> bool {
        regex_syntax::is_escapeable_character(c) || self != Engine::Rust && matches!(c, '<' | '>')
    }
}
