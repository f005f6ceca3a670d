//! The classes that each syntax has a name for.

use std::sync::OnceLock;

use rijk_automata::layout::SymbolSet;

use crate::Syntax;
use crate::unicode::properties::CATEGORIES;
use crate::{Dialect, Flag, Flags};

/// A set with a name, and its complement with the opposite name.
#[derive(Debug)]
pub struct Named {
    /// The name and its opposite, such as `\w` and `\W`.
    pub names: [String; 2],
    /// What each of them reads.
    pub sets: [SymbolSet; 2],
}

impl Named {
    fn new(name: String, set: &SymbolSet, dialect: &Dialect) -> Named {
        let opposite = format!("{}{}", name[..2].to_ascii_uppercase(), &name[2..]);
        let sets = [set, &dialect.units().difference(set)].map(|set| dialect.readable(set));
        Named { names: [name, opposite], sets }
    }
}

/// Something that is computed once for each syntax that needs it.
pub type BySyntax<T> = [OnceLock<T>; crate::syntax::COUNT];

/// With nothing computed yet.
pub const fn by_syntax<T>() -> BySyntax<T> {
    [const { OnceLock::new() }; crate::syntax::COUNT]
}

/// `\w`, `\d` and `\s`, in that order.
pub fn shorthands(syntax: Syntax) -> &'static [Named; 3] {
    shorthands_under(syntax, false)
}

/// The same, with the flag for ASCII on or off.
pub fn shorthands_under(syntax: Syntax, is_ascii: bool) -> &'static [Named; 3] {
    static ALL: [BySyntax<[Named; 3]>; 2] = [const { by_syntax() }; 2];
    ALL[usize::from(is_ascii)][syntax as usize].get_or_init(|| {
        let dialect = Dialect::of(syntax);
        let all = dialect.shorthands(Flags::NONE.with(Flag::Ascii, is_ascii));
        [(r"\w", all.word), (r"\d", all.digit), (r"\s", all.space)]
            .map(|(name, class)| Named::new(name.into(), class.set(), dialect))
    })
}

/// The Unicode properties that a printed class may name, the wider before those inside them.
pub fn properties(syntax: Syntax) -> &'static [Named] {
    static ALL: BySyntax<Vec<Named>> = by_syntax();
    ALL[syntax as usize].get_or_init(|| {
        let dialect = Dialect::of(syntax);
        let Some(rules) = dialect.classes.properties else { return Vec::new() };
        // The last three categories have one character each, or none.
        let categories = CATEGORIES.replace(" Zl Zp", "").replace(" Cs", "");
        let names = dialect.output.properties.replace('*', &categories);
        let named = |name: &str| {
            Some(Named::new(format!(r"\p{{{name}}}"), &(rules.lookup)(name, Flags::NONE).ok()?, dialect))
        };
        names.split_whitespace().filter_map(named).collect()
    })
}
