//! Finds a short way to write a set of characters.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Error, Result};

use super::escape::{bracket_items, literal};
use super::layout::Binding;
use crate::Syntax;
use rijk_dialect::named::{self as names, Named};
use rijk_dialect::unicode::folding::Folding;
use rijk_dialect::{Algebra, Dialect, Flag, Flags, Step};

/// A class at most this long is not worth a search among the Unicode properties.
const SHORT_ENOUGH: usize = 14;

/// How a class will be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Style {
    pub syntax: Syntax,
    /// Only sets that are closed under case folding can be written in this style.
    pub ignore_case: bool,
    /// Whether the pattern starts with the flag that keeps `\w` and case to ASCII.
    pub is_ascii: bool,
}

/// A set of characters as a label in Rust's syntax: `\w`, `[^\n]`, `[a-f]`.
pub fn class_label(set: &SymbolSet) -> String {
    Style::plain(Syntax::Rust).class(set)
}

/// About how many characters a set takes in a printed pattern, with the flags that suit it.
pub fn class_length(set: &SymbolSet, syntax: Syntax) -> usize {
    if syntax == Syntax::Textbook {
        return if set.len() == 1 { 1 } else { 2 * set.len() + 1 };
    }
    let dialect = Dialect::of(syntax);
    let set = dialect.readable(set);
    if set == dialect.readable(&SymbolSet::unicode())
        || set == dialect.readable(&dialect.dot().difference(&SymbolSet::surrogates()))
    {
        return 1;
    } else if dialect.text.is_by_line {
        return super::posix::class(&set, dialect).map_or(set.len(), |text| length(&text));
    }
    let style = Style::plain(syntax);
    let ignore_case =
        dialect.output.ignores_case && set.ranges().len() < 64 && style.folding().close(&set) == set;
    length(&Style { ignore_case, ..style }.class(&set))
}

/// What reads one symbol of a set in an engine, and whether a quantifier can follow it. It is `None` if case is ignored
/// and the set does not ignore it. `is_ascii` says that the pattern starts with the flag for that.
pub fn class_text(
    set: &SymbolSet,
    syntax: Syntax,
    ignore_case: bool,
    is_ascii: bool,
) -> Result<Option<(String, bool)>> {
    let text = Style { syntax, ignore_case, is_ascii }.text(set)?;
    Ok(text.map(|(text, binding)| (text, binding == Binding::Atom)))
}

fn length(text: &str) -> usize {
    text.chars().count()
}

/// A character beyond ASCII is harder to read and to type, so `[0-9A-Z_a-z]` beats a `\W` with a huge range.
fn shorter(a: String, b: String) -> String {
    let effort = |text: &str| text.chars().map(|c| if c.is_ascii() { 1 } else { 4 }).sum::<usize>();
    if effort(&b) < effort(&a) { b } else { a }
}

impl Style {
    pub fn plain(syntax: Syntax) -> Style {
        Style { syntax, ignore_case: false, is_ascii: false }
    }

    /// What `(?i)` turns on.
    pub fn folding(self) -> Folding {
        (Dialect::of(self.syntax).case.folding)(Flags::NONE.with(Flag::Ascii, self.is_ascii))
    }

    /// What reads one symbol of a set, unless case is to be ignored and the set does not.
    pub(super) fn text(self, set: &SymbolSet) -> Result<Option<(String, Binding)>> {
        let dialect = Dialect::of(self.syntax);
        Ok(match () {
            () if self.ignore_case && self.folding().close(set) != *set => None,
            () if dialect.text.step.is_byte() && !set.is_subset(&dialect.units()) => {
                return Err(Error::unsupported("a pattern over bytes cannot have characters beyond them"));
            }
            () if dialect.text.is_by_line => Some((super::posix::class(set, dialect)?, Binding::Atom)),
            () if dialect.syntax.is_utf16() => Some(super::utf16::class(set, self)),
            () => Some((self.class(set), Binding::Atom)),
        })
    }

    /// One atom that reads exactly `set`. It is never `.`, whose meaning depends on a flag.
    pub fn class(self, set: &SymbolSet) -> String {
        let perl = names::shorthands_under(self.syntax, self.is_ascii);
        if let Some((name, _)) = self.usable(perl).find(|(_, named)| *named == set) {
            return name.to_owned();
        }
        if set.len() <= 4
            && let Some(code) = self.needed(set).single()
        {
            return literal(code, self.syntax);
        }
        let complement = Dialect::of(self.syntax).units().difference(set);
        if set.is_empty() || complement.is_empty() {
            return if set.is_empty() { r"[^\s\S]" } else { r"[\s\S]" }.to_owned();
        }
        let mut best = self.bracket(set, &complement, &[perl]);
        if length(&best) > SHORT_ENOUGH && set.ranges().len() > 4 {
            let properties = names::properties(self.syntax);
            if let Some((name, _)) = self.usable(properties).find(|(_, named)| *named == set) {
                return name.to_owned();
            }
            best = shorter(best, self.bracket(set, &complement, &[perl, properties]));
            for tables in [&[&perl[..]][..], &[perl, properties]] {
                if length(&best) > 2 * SHORT_ENOUGH && set.ranges().len() > 8 && !self.ignore_case {
                    best = self.with_exceptions(set, tables).into_iter().fold(best, shorter);
                }
            }
        }
        best
    }

    fn bracket(self, set: &SymbolSet, complement: &SymbolSet, tables: &[&[Named]]) -> String {
        shorter(format!("[{}]", self.items(set, tables)), format!("[^{}]", self.items(complement, tables)))
    }

    /// Writes `set` as most of a named class and a remainder: `[[^\Wa].-]` is `[\w.-]` without `a`.
    fn with_exceptions(self, set: &SymbolSet, tables: &[&[Named]]) -> Option<String> {
        let fragments =
            |named: &SymbolSet| set.difference(named).ranges().len() + named.difference(set).ranges().len();
        let candidates = tables.iter().flat_map(|table| self.usable(table));
        let (_, named) = candidates.min_by_key(|(_, named)| fragments(named))?;
        let inside = set.intersection(named);
        let outside = set.difference(named);
        if inside.is_empty() || outside.is_empty() {
            return None;
        }
        let inside = self.items(&Dialect::of(self.syntax).units().difference(&inside), tables);
        let outside = self.items(&outside, tables);
        Some(
            if matches!(
                Dialect::of(self.syntax).classes.algebra,
                Algebra::Intersection { .. } | Algebra::Sets
            ) {
                format!("[[^{inside}]{outside}]")
            } else {
                format!("(?:[^{inside}]|[{outside}])")
            },
        )
    }

    /// What goes between the brackets: the names that pay for themselves, then ranges.
    fn items(self, set: &SymbolSet, tables: &[&[Named]]) -> String {
        let mut inside: Vec<_> =
            tables.iter().flat_map(|table| self.usable(table)).filter(|(_, n)| n.is_subset(set)).collect();
        inside.sort_by_key(|(_, named)| std::cmp::Reverse(named.len()));
        let mut names: Vec<(&str, &SymbolSet)> = Vec::new();
        for candidate in inside {
            if !names.iter().any(|(_, wider)| candidate.1.is_subset(wider)) {
                names.push(candidate);
            }
        }
        let left_by =
            |names: &[(&str, &SymbolSet)]| set.difference(&SymbolSet::union_all(names.iter().map(|n| n.1)));
        let write = |names: &[(&str, &SymbolSet)], rest: &SymbolSet| {
            names.iter().map(|n| n.0).collect::<String>()
                + &bracket_items(&self.spans(set, rest), self.syntax)
        };
        let rest = left_by(&names);
        let mut best = write(&names, &rest);
        for index in (0..names.len()).rev() {
            let fewer = [&names[..index], &names[index + 1..]].concat();
            let more = left_by(&fewer);
            // Writing out hundreds of ranges only to measure them is the slow part.
            if more.ranges().len() <= rest.ranges().len() + 16 {
                let text = write(&fewer, &more);
                if length(&text) < length(&best) {
                    (names, best) = (fewer, text);
                }
            }
        }
        best
    }

    /// Ranges that cover `rest` and stay inside `set`, joined where that is shorter.
    fn spans(self, set: &SymbolSet, rest: &SymbolSet) -> Vec<(u32, u32)> {
        let needed = self.needed(rest);
        // No text has a surrogate, so a range may run across them; one read in pieces does have them.
        let allowed = if self.syntax.step() != Step::Character {
            set.clone()
        } else {
            set.union(&SymbolSet::surrogates())
        };
        let mut spans = Vec::new();
        let mut pieces = needed.ranges();
        for &(_, end) in allowed.ranges() {
            let (inside, later) = pieces.split_at(pieces.partition_point(|&(first, _)| first <= end));
            pieces = later;
            match inside {
                [first, .., last] if inside.iter().map(|(a, b)| b - a + 1).sum::<u32>() > 2 => {
                    spans.push((first.0, last.1))
                }
                _ => spans.extend(inside),
            }
        }
        spans
    }

    fn needed(self, set: &SymbolSet) -> SymbolSet {
        if self.ignore_case { self.folding().representatives(set) } else { set.clone() }
    }

    /// Engines disagree on what a property means when case is ignored, so none is used then.
    fn usable(self, table: &[Named]) -> impl Iterator<Item = (&str, &SymbolSet)> {
        let table = table.iter().filter(move |named| !self.ignore_case || named.names[0].len() == 2);
        table.flat_map(|named| named.names.iter().map(String::as_str).zip(&named.sets))
    }
}
