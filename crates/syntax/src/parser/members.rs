//! What a class holds.

use std::collections::BTreeSet;

use rijk_automata::layout::SymbolSet;

#[derive(Clone, Debug, Default)]
pub(super) struct Members {
    pub set: SymbolSet,
    /// The same class without the parts that are ASCII by definition, such as `\w`. Ruby lets only
    /// these characters fold across the border of ASCII, from `k` to the Kelvin sign.
    pub crossing: SymbolSet,
    /// The members that are not one character long.
    pub strings: BTreeSet<Vec<u32>>,
    /// Whether the way it is written allows for strings, even if none is left. Such a class has no complement.
    pub may_have_strings: bool,
}

impl Members {
    pub fn of(set: SymbolSet) -> Members {
        Members { crossing: set.clone(), set, ..Members::default() }
    }

    pub fn union(mut self, other: Members) -> Members {
        self.strings.extend(other.strings);
        Members {
            set: self.set.union(&other.set),
            crossing: self.crossing.union(&other.crossing),
            strings: self.strings,
            may_have_strings: self.may_have_strings || other.may_have_strings,
        }
    }

    pub fn intersection(self, other: Members) -> Members {
        Members {
            set: self.set.intersection(&other.set),
            crossing: self.crossing.intersection(&other.crossing),
            strings: &self.strings & &other.strings,
            may_have_strings: self.may_have_strings && other.may_have_strings,
        }
    }

    pub fn difference(self, other: Members) -> Members {
        Members {
            set: self.set.difference(&other.set),
            crossing: self.crossing.difference(&other.crossing),
            strings: &self.strings - &other.strings,
            may_have_strings: self.may_have_strings,
        }
    }
}

/// One element between brackets.
pub(super) enum Member {
    Char(u32),
    Class(Members),
}
