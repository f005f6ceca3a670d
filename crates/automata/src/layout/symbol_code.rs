use crate::{Alphabet, Symbol};

/// One symbol, by the number that an alphabet's [`SymbolSet`](super::SymbolSet) has for it.
///
/// Sets do arithmetic on these numbers, and so keep them bare. A symbol that is passed on beside a count, a grade or a
/// place has this type. The order is that of the alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolCode(u32);

impl SymbolCode {
    /// The symbol with this number: a code point, or one from [`FIRST_NAME`](super::FIRST_NAME) on.
    #[inline]
    pub const fn new(code: u32) -> SymbolCode {
        SymbolCode(code)
    }

    /// Its number.
    #[inline]
    pub const fn get(self) -> u32 {
        self.0
    }

    /// What it stands for in the alphabet that it came from.
    #[inline]
    pub fn symbol(self, alphabet: &Alphabet) -> Symbol {
        alphabet.symbol(self.0)
    }
}
