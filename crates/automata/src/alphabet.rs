use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::Symbol;
use crate::names::natural_order;
use crate::symbol_set::{FIRST_NAME, SymbolSet};

/// A set of symbols: the alphabet of an automaton, or the part of it that a move reads.
///
/// Characters come first, by code point; then names, with `a2` before `a10`.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    codes: SymbolSet,
    /// Sorted. The name at `i` has the code `FIRST_NAME + i`.
    names: Arc<[Arc<str>]>,
}

impl Alphabet {
    /// Every Unicode scalar value.
    pub fn unicode() -> Alphabet {
        Alphabet::of_characters(SymbolSet::unicode())
    }

    /// The characters of these ranges.
    pub fn of_ranges(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Alphabet {
        let codes = SymbolSet::new(
            ranges.into_iter().map(|range| (u32::from(*range.start()), u32::from(*range.end()))),
        );
        Alphabet::of_characters(codes.intersection(&SymbolSet::unicode()))
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.codes.len()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.codes.is_empty()
    }

    /// Whether `symbol` belongs.
    pub fn contains(&self, symbol: &Symbol) -> bool {
        self.code(symbol).is_some_and(|code| self.codes.contains(code))
    }

    /// Whether some symbol is a name rather than a character.
    pub fn has_names(&self) -> bool {
        self.codes.ranges().last().is_some_and(|&(_, last)| last >= FIRST_NAME)
    }

    /// The symbols, in order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.codes.iter().map(|code| self.symbol(code))
    }

    /// The symbols that are characters, as ranges in order.
    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<char>> + '_ {
        let characters = |&(first, last): &(u32, u32)| {
            Some(char::from_u32(first)?..=char::from_u32(last.min(char::MAX.into()))?)
        };
        self.codes.ranges().iter().filter_map(characters)
    }

    /// The symbols of either alphabet.
    #[must_use]
    pub fn union(&self, other: &Alphabet) -> Alphabet {
        if self.names == other.names {
            return self.with_codes(self.codes.union(&other.codes));
        }
        Alphabet::union_all([self, other].into_iter())
    }
}

#[doc(hidden)]
impl Alphabet {
    pub fn union_all<'a>(all: impl Iterator<Item = &'a Alphabet> + Clone) -> Alphabet {
        let table = Alphabet::of_names(all.clone().flat_map(|one| one.names.iter().cloned()).collect());
        let mut sets: Vec<SymbolSet> = all.map(|one| table.import(&one.codes, &one.names)).collect();
        sets.dedup();
        table.with_codes(SymbolSet::union_all(&sets))
    }

    pub fn of_characters(codes: SymbolSet) -> Alphabet {
        Alphabet { codes, names: Arc::default() }
    }

    /// An empty alphabet that can give codes to `names`.
    pub fn of_names(mut names: Vec<Arc<str>>) -> Alphabet {
        names.sort_unstable_by(|a, b| natural_order(a, b));
        names.dedup();
        Alphabet { codes: SymbolSet::default(), names: names.into() }
    }

    pub fn with_codes(&self, codes: SymbolSet) -> Alphabet {
        Alphabet { codes, names: self.names.clone() }
    }

    pub fn codes(&self) -> &SymbolSet {
        &self.codes
    }

    pub fn names(&self) -> &[Arc<str>] {
        &self.names
    }

    pub fn code(&self, symbol: &Symbol) -> Option<u32> {
        match symbol {
            Symbol::Char(c) => Some(u32::from(*c)),
            Symbol::Name(name) => self.name_code(name),
        }
    }

    pub fn symbol(&self, code: u32) -> Symbol {
        match code.checked_sub(FIRST_NAME) {
            Some(index) => Symbol::Name(self.names[index as usize].clone()),
            None => Symbol::Char(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)),
        }
    }

    /// Recodes a set whose names are numbered by `names`. Names unknown here are dropped.
    pub fn import(&self, set: &SymbolSet, names: &[Arc<str>]) -> SymbolSet {
        if set.ranges().last().is_none_or(|&(_, last)| last < FIRST_NAME) {
            return set.clone();
        }
        let (characters, named) = set.split_names();
        let recoded = named.iter().filter_map(|code| self.name_code(&names[(code - FIRST_NAME) as usize]));
        characters.union(&recoded.collect())
    }

    fn name_code(&self, name: &str) -> Option<u32> {
        self.names.binary_search_by(|known| natural_order(known, name)).ok().map(|i| FIRST_NAME + i as u32)
    }
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Alphabet) -> bool {
        self.len() == other.len() && self.import(&other.codes, &other.names) == self.codes
    }
}

impl Eq for Alphabet {}

impl<S: Into<Symbol>> FromIterator<S> for Alphabet {
    fn from_iter<I: IntoIterator<Item = S>>(symbols: I) -> Alphabet {
        let symbols: Vec<Symbol> = symbols.into_iter().map(Into::into).collect();
        let names =
            symbols.iter().filter_map(|s| if let Symbol::Name(name) = s { Some(name.clone()) } else { None });
        let table = Alphabet::of_names(names.collect());
        table.with_codes(symbols.iter().filter_map(|symbol| table.code(symbol)).collect())
    }
}
