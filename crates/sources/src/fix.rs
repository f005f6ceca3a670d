//! A new pattern as an edit of the file, in the quoting of the literal that it goes into.

use std::ops::Range;

use crate::found::Constant;
use crate::language::{Language, Wrapper};
use crate::scan::scan;

/// Replaces some bytes of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// The bytes that go.
    pub span: Range<usize>,
    /// What comes in their place.
    pub text: String,
}

/// The ways in which literals quote their text.
const QUOTINGS: [fn(&str) -> String; 6] = [
    str::to_owned,
    |text| text.replace('\\', r"\\").replace('"', "\\\""),
    |text| text.replace('\\', r"\\").replace('\'', r"\'"),
    |text| text.replace('"', "\"\""),
    |text| text.replace('{', "{{").replace('}', "}}"),
    |text| text.replace(r"\/", "/").replace('/', r"\/"),
];

/// The smallest edit that gives pattern number `index` of a file a new text.
///
/// Each quoting is tried, and the file is read again. There is none if the change lies across several literals, or in a
/// constant, which other code may use too.
pub fn fix(file: &str, language: &Language, wrappers: &[Wrapper], index: usize, new: &str) -> Option<Fix> {
    let before = scan(file, language, wrappers);
    let found = before.found.get(index)?;
    let Constant { text: old, origins, .. } = found.constant.as_ref().ok()?;
    let shared = |pairs: &mut dyn Iterator<Item = (char, char)>| {
        pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum::<usize>()
    };
    let start = shared(&mut old.chars().zip(new.chars()));
    let tail = shared(&mut old[start..].chars().rev().zip(new[start..].chars().rev()));
    let end = old.len() - tail;
    let span = match origins.get(start) {
        Some(first) if start < end => first.start..origins[end - 1].end,
        Some(next) => next.start..next.start,
        None => origins.last().map(|last| last.end..last.end)?,
    };
    // Code or a comment between two literals must not be lost.
    if !found.span.contains(&span.start)
        || !origins[start..end].windows(2).all(|pair| pair[0] == pair[1] || pair[0].end == pair[1].start)
    {
        return None;
    }
    let mut texts = QUOTINGS.map(|quote| quote(&new[start..new.len() - tail])).to_vec();
    // A language may let a lone backslash pass where the author doubles each, so the doubled form goes first there.
    if origins.iter().zip(old.bytes()).any(|(origin, byte)| byte == b'\\' && origin.len() == 2) {
        texts.rotate_left(1);
    }
    texts.dedup();
    texts.into_iter().map(|text| Fix { span: span.clone(), text }).find(|fix| {
        let Some((head, rest)) = file.get(..span.start).zip(file.get(span.end..)) else { return false };
        let after = scan(&[head, &fix.text, rest].concat(), language, wrappers);
        let expected = before
            .found
            .iter()
            .enumerate()
            .map(|(at, found)| if at == index { (new, found.key().1) } else { found.key() });
        after.has_syntax_errors == before.has_syntax_errors
            && after.found.iter().map(|found| found.key()).eq(expected)
    })
}
