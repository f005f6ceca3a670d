//! Which characters each engine takes for the same when it ignores case.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use rijk_automata::raw::SymbolSet;

use crate::{Syntax, tables};

struct Folding {
    /// The groups of two or more characters that match each other.
    orbits: Vec<Vec<u32>>,
    /// Each character of an orbit with the orbit's index, in order.
    index: Vec<(u32, usize)>,
    /// All but one character of each orbit.
    spare: SymbolSet,
}

impl Folding {
    /// Groups the characters that have the same `key`.
    fn by(key: impl Fn(char) -> char) -> Folding {
        let mut groups: BTreeMap<char, Vec<char>> = BTreeMap::new();
        for c in tables::known(r"\p{Changes_When_Casemapped}").iter().filter_map(char::from_u32) {
            groups.entry(key(c)).or_default().push(c);
        }
        let mut orbits = Vec::new();
        for mut group in groups.into_values().filter(|group| group.len() > 1) {
            group.sort_by_key(|&c| (!c.is_lowercase(), c == '\u{345}' || c == 'µ', c));
            orbits.push(group.into_iter().map(u32::from).collect::<Vec<u32>>());
        }
        let mut index: Vec<_> =
            orbits.iter().enumerate().flat_map(|(i, o)| o.iter().map(move |&c| (c, i))).collect();
        index.sort_unstable();
        let spare = orbits.iter().flat_map(|orbit| &orbit[1..]).copied().collect();
        Folding { orbits, index, spare }
    }

    fn of(syntax: Syntax) -> &'static Folding {
        static SIMPLE: LazyLock<Folding> = LazyLock::new(|| Folding::by(simple_key));
        static PYTHON: LazyLock<Folding> =
            LazyLock::new(|| Folding::by(|c| simple_key(if matches!(c, 'İ' | 'ı') { 'i' } else { c })));
        static JS: LazyLock<Folding> = LazyLock::new(|| Folding::by(js_key));
        match syntax {
            Syntax::Python => &PYTHON,
            Syntax::Js => &JS,
            _ => &SIMPLE,
        }
    }
}

/// The least character with the same simple case folding.
fn simple_key(c: char) -> char {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    class.ranges()[0].start()
}

/// ECMAScript's Canonicalize: upper case, unless that is several code units or crosses into ASCII.
fn js_key(c: char) -> char {
    let mut upper = c.to_uppercase();
    match (upper.next(), upper.next()) {
        (Some(upper), None) if upper.len_utf16() == 1 && (c.is_ascii() || !upper.is_ascii()) => upper,
        _ => c,
    }
}

/// `set` with every character that matches one of its own when case is ignored.
pub(crate) fn fold(set: &SymbolSet, syntax: Syntax) -> SymbolSet {
    let mut ranges = Vec::with_capacity(2 * set.ranges().len() + 4);
    ranges.extend_from_slice(set.ranges());
    if set.first_from(128).is_none() {
        // Most patterns are ASCII, and need not wait for the table.
        for (from, to) in [(b'a', b'A'), (b'A', b'a')].map(|(from, to)| (u32::from(from), u32::from(to))) {
            let letters = set.ranges().iter().filter(|&&(first, last)| first <= from + 25 && last >= from);
            ranges.extend(
                letters.map(|&(first, last)| (first.max(from) - from + to, last.min(from + 25) - from + to)),
            );
        }
        let partners: &[(u8, (u32, u32))] = match syntax {
            Syntax::Js => &[],
            Syntax::Python => &[(b'i', (0x130, 0x131)), (b's', (0x17F, 0x17F)), (b'k', (0x212A, 0x212A))],
            _ => &[(b's', (0x17F, 0x17F)), (b'k', (0x212A, 0x212A))],
        };
        let has =
            |letter: u8| set.contains(letter.into()) || set.contains(letter.to_ascii_uppercase().into());
        ranges.extend(partners.iter().filter(|(letter, _)| has(*letter)).map(|&(_, range)| range));
    } else {
        let folding = Folding::of(syntax);
        for &(first, last) in set.ranges() {
            let inside = folding.index[folding.index.partition_point(|&(c, _)| c < first)..].iter();
            let partners =
                inside.take_while(|&&(c, _)| c <= last).flat_map(|&(_, orbit)| &folding.orbits[orbit]);
            ranges.extend(partners.filter(|&&c| c < first || c > last).map(|&c| (c, c)));
        }
    }
    SymbolSet::new(ranges)
}

/// The fewest characters whose folding covers `set`, in lower case where there is one.
pub(crate) fn representatives(set: &SymbolSet, syntax: Syntax) -> SymbolSet {
    fold(set, syntax).difference(&Folding::of(syntax).spare)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_holds_every_simple_folding() {
        let folds = |c: char| simple_key(c) != c;
        let folding = Folding::of(Syntax::Rust);
        let expected = ('\0'..=char::MAX).filter(|&c| folds(c)).count();
        assert_eq!(folding.spare.len(), expected);
    }

    #[test]
    fn the_ascii_shortcut_agrees_with_the_table() {
        let uncased = tables::chars_of(['€']);
        for &syntax in Syntax::ALL {
            for code in 0..128 {
                let set = SymbolSet::range(code, (code + 2).min(127));
                assert_eq!(
                    fold(&set, syntax).union(&uncased),
                    fold(&set.union(&uncased), syntax),
                    "{syntax} {code}"
                );
            }
        }
    }
}
