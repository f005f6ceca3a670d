//! The ways from one row to its kin: other versions of its engine, and the variants that flags pick.

use rijk_automata::{Error, Result};

use crate::refusal::malformed;
use crate::syntax::{BARE, ROWS};
use crate::{Dialect, Syntax};

/// The first two numbers of a version. A third is a patch, which changes no row.
fn numbers(version: &str) -> Option<[u32; 2]> {
    let parse = |part: &str| part.parse().ok().filter(|_| !part.starts_with('+'));
    let numbers: Vec<u32> = version.split('.').map(parse).collect::<Option<_>>()?;
    (numbers.len() <= 3).then(|| [numbers[0], numbers.get(1).copied().unwrap_or(0)])
}

#[doc(hidden)]
impl Syntax {
    /// The same without a version.
    pub fn bare(self) -> Syntax {
        BARE[self as usize]
    }

    /// The rows of its engine's versions, the oldest first.
    pub fn versions(self) -> impl DoubleEndedIterator<Item = Syntax> + Clone {
        let others = ROWS[Syntax::ALL.len()..].iter().map(|row| row.syntax);
        others.filter(move |&other| other.bare() == self.bare() && other != self.bare())
    }

    /// The version that a bare name stands for.
    pub fn pinned(self) -> Syntax {
        if self == self.bare() { self.at(Dialect::of(self).release.version).unwrap_or(self) } else { self }
    }

    /// The other versions of its engine: the newer ones and then the older ones, each the nearest first.
    pub fn other_versions(self) -> impl Iterator<Item = Syntax> {
        let own = self.pinned() as usize;
        let newer = self.versions().filter(move |&other| other as usize > own);
        newer.chain(self.versions().rev().filter(move |&other| (other as usize) < own))
    }

    /// Where this row's difference from the bare name begins: `from java@19 on`, or `before java@17`.
    pub fn era(self) -> String {
        let is_older = (self as usize) < self.bare().pinned() as usize;
        match self.versions().find(|&other| is_older && other as usize > self as usize) {
            Some(next) => format!("before {next}"),
            None => format!("from {self} on"),
        }
    }

    pub(crate) fn at(self, version: &str) -> Result<Syntax> {
        let Some(oldest) = self.versions().next() else {
            return Err(Error::input(format!(
                "rijk knows no versions of {self} that differ; leave out the @"
            )));
        };
        let since = |row: &Syntax| row.name().split_once('@').and_then(|(_, since)| numbers(since));
        // `310` is no far future, but 3.10 without its dot.
        let is_near = |wanted: &[u32; 2]| since(&oldest).is_some_and(|first| wanted[0] < 10 * first[0]);
        let Some(wanted) = numbers(version).filter(is_near) else {
            let newest = self.versions().last().unwrap_or(oldest);
            return Err(Error::input(format!("{version:?} is no version; write one as in {newest}")));
        };
        let found = self.versions().rfind(|row| since(row) <= Some(wanted));
        found.ok_or_else(|| Error::input(format!("rijk knows {oldest} and later, and not {self}@{version}")))
    }

    /// The row of a variant in the same version, if that has it.
    fn variant(self, bare: Syntax) -> Option<Syntax> {
        let age = self.versions().rev().position(|version| version == self);
        age.map_or(Some(bare), |age| bare.versions().nth_back(age))
    }

    /// The syntax that these letters of flags pick, as JavaScript's `u` does.
    pub fn with_flags(self, letters: &str) -> Result<Syntax> {
        let variants = Dialect::of(self).flags.variants.iter();
        let mut picked =
            variants.filter(|&&(letter, syntax)| syntax == self.bare() || letters.contains(letter));
        match [picked.next(), picked.next()] {
            [Some((one, _)), Some((other, _))] => {
                Err(malformed(format!("the flags {one} and {other} exclude each other")))
            }
            // A version that lacks the variant also lacks its flag, and says so.
            [first, _] => Ok(first.and_then(|&(_, syntax)| self.variant(syntax)).unwrap_or(self)),
        }
    }

    /// The syntax of a pattern that PHP hands to this version of PCRE2. Without `u` it reads bytes.
    pub fn in_php(self, pattern: &str, letters: &str) -> Syntax {
        let mut leading = pattern.split_inclusive(')').take_while(|option| option.starts_with("(*"));
        let is_utf = letters.contains('u') || leading.any(|option| option.starts_with("(*UTF"));
        self.variant(Syntax::Php).filter(|_| !is_utf && self.bare() == Syntax::Pcre).unwrap_or(self)
    }

    /// The same engine and version, for texts of characters.
    pub fn for_characters(self) -> Syntax {
        let is_it = |bare: &&Syntax| bare.name() == self.bare().name();
        let bare = Syntax::ALL.iter().find(is_it).filter(|_| self.step().is_byte());
        bare.and_then(|&bare| self.variant(bare)).unwrap_or(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_versions_of_each_engine_are_in_order_and_have_the_bare_one() {
        for row in &ROWS {
            let since = |row: Syntax| numbers(row.name().split_once('@').unwrap().1).unwrap();
            assert!(row.syntax.versions().map(since).is_sorted_by(|a, b| a < b), "{}", row.syntax);
            assert_eq!(row.syntax.versions().count() > 0, row.syntax.pinned() != row.syntax.bare());
        }
    }

    #[test]
    fn a_variant_keeps_the_version() {
        for row in &ROWS {
            let version = |syntax: Syntax| syntax.name().split_once('@').map(|(_, version)| version);
            let kin = ["u", "v", "b"].into_iter().filter_map(|letter| row.syntax.with_flags(letter).ok());
            for other in kin.chain([row.syntax.in_php("", ""), row.syntax.for_characters()]) {
                assert_eq!(version(other), version(row.syntax));
            }
        }
    }
}
