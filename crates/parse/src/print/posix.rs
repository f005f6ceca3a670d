//! Classes for grep. Its brackets have no escapes, and no ranges beyond ASCII.

use std::sync::LazyLock;

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Error, Result, Setting, message};

use crate::Syntax;
use rijk_dialect::named::shorthands;
use rijk_dialect::unicode::ascii;
use rijk_dialect::{Dialect, Flags, Posix};

/// The most characters beyond ASCII that a class lists one by one.
const MAX_LISTED: usize = 4096;

/// The POSIX classes that reach beyond ASCII, the wider first.
static NAMED: LazyLock<Vec<(&str, SymbolSet)>> = LazyLock::new(|| {
    let dialect = Dialect::of(Syntax::Ere);
    let Posix::Classes { lookup, .. } = dialect.classes.posix else { return Vec::new() };
    let names = ["print", "graph", "alnum", "alpha", "punct", "upper", "lower", "cntrl", "space", "blank"];
    names
        .into_iter()
        .filter_map(|name| Some((name, dialect.readable(&lookup(name, Flags::NONE).ok()?))))
        .collect()
});

/// One atom that reads exactly `set`.
pub(super) fn class(set: &SymbolSet, dialect: &Dialect) -> Result<String> {
    if dialect.readable(set) != *set {
        return Err(Error::unsupported(message![
            "grep matches within a line, and some words of this language have a newline; ",
            Setting::Alphabet.to(r"[^\n]"),
            " leaves those out",
        ]));
    }
    let [word, _, space] = shorthands(dialect.syntax);
    if let Some((name, _)) =
        [word, space].iter().flat_map(|n| n.names.iter().zip(&n.sets)).find(|(_, named)| *named == set)
    {
        return Ok(name.clone());
    } else if let Some(c) = set.single().and_then(char::from_u32).filter(|&c| c != '\0') {
        let is_special = r"\.[*^$+?(){|".contains(c) && !dialect.escapes.operators.contains(c);
        return Ok(if is_special { format!("\\{c}") } else { c.into() });
    }
    let ways = [("", set.clone()), ("^", dialect.dot().difference(set))];
    let written =
        ways.into_iter().filter_map(|(sign, set)| Some(format!("[{sign}{}]", items(&set, sign.is_empty())?)));
    written.min_by_key(String::len).ok_or_else(|| {
        Error::unsupported(message![
            "grep has no way to write one of these classes, as it has no escapes and no ranges beyond ASCII; ",
            Setting::Alphabet.to("[ -~]"),
            " keeps to printable ASCII",
        ])
    })
}

/// What goes between the brackets, if it can be written and passed as an argument.
fn items(set: &SymbolSet, is_first: bool) -> Option<String> {
    let mut rest = set.clone();
    let mut text = String::new();
    for (name, named) in NAMED.iter().filter(|(_, named)| named.is_subset(set)) {
        if !named.intersection(&rest).is_empty() {
            rest = rest.difference(named);
            text += &format!("[:{name}:]");
        }
    }
    if set.is_empty() || rest.contains(0) || rest.difference(&ascii()).len() > MAX_LISTED {
        return None;
    }
    // These are literal only in certain places, so each leaves the ranges unless it is inside one.
    let is_end = |c: char| {
        rest.ranges().iter().any(|&(first, last)| {
            let code = u32::from(c);
            (first..=last).contains(&code) && (last - first < 4 || code - first < 2 || last - code < 2)
        })
    };
    let [bracket, opening, caret, dash] = [']', '[', '^', '-'].map(|c| is_end(c).then_some(c));
    let plain =
        rest.difference(&[bracket, opening, caret, dash].into_iter().flatten().map(u32::from).collect());
    for &(first, last) in plain.intersection(&ascii()).ranges() {
        let [first, last] = [first, last].map(|code| char::from(code as u8));
        match last as u32 - first as u32 {
            0 | 1 => text.extend(first..=last),
            _ => text.extend([first, '-', last]),
        }
    }
    text.extend(plain.difference(&ascii()).iter().filter_map(char::from_u32));
    let text: String =
        bracket.into_iter().chain(text.chars()).chain([opening, caret, dash].into_iter().flatten()).collect();
    Some(if is_first && text == "^-" { "-^".to_owned() } else { text })
}
