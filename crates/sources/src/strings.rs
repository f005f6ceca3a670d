//! Literals, whose escapes `rijk-syntax` reads. Here they are cut at the holes that the program fills in.

use std::ops::Range;

use rijk::Syntax;
use rijk_syntax::Literal;
use tree_sitter::Node;

use crate::file::{File, Unread, children};

/// A folded string.
#[derive(Clone, Debug, Default)]
pub(crate) struct Text {
    pub string: String,
    /// For each byte, those of the file that spell its character.
    pub origins: Vec<Range<usize>>,
    pub is_bytes: bool,
}

impl Text {
    /// One that the file does not spell, and that stands at an offset of it.
    pub fn implied(string: &str, at: usize) -> Text {
        Text { string: string.to_owned(), origins: vec![at..at; string.len()], is_bytes: false }
    }

    pub fn append(&mut self, other: Text) {
        self.string += &other.string;
        self.origins.extend(other.origins);
        self.is_bytes |= other.is_bytes;
    }

    pub fn slice(&self, bytes: Range<usize>) -> Text {
        Text {
            string: self.string[bytes.clone()].to_owned(),
            origins: self.origins[bytes].to_vec(),
            is_bytes: self.is_bytes,
        }
    }

    /// Without each character for which `is_dropped` holds, given all that is kept before it and all that follows.
    fn without(&self, mut is_dropped: impl FnMut(&str, char, &str) -> bool) -> Text {
        let mut kept = Text { is_bytes: self.is_bytes, ..Text::default() };
        for (at, c) in self.string.char_indices() {
            if !is_dropped(&kept.string, c, &self.string[at + c.len_utf8()..]) {
                kept.append(self.slice(at..at + c.len_utf8()));
            }
        }
        kept
    }
}

impl<'a> File<'a> {
    /// The bytes of the file as they stand, with line ends as the language reads them.
    fn verbatim(&self, bytes: Range<usize>) -> Text {
        let origins = bytes.clone().map(|at| at..at + 1).collect();
        let text = Text { string: self.text[bytes].to_owned(), origins, is_bytes: false };
        if self.language.values.keeps_cr {
            text
        } else {
            text.without(|_, c, rest| c == '\r' && rest.starts_with('\n'))
        }
    }

    /// A string, or with `is_regex` a regex literal without its flags. `prefix` stands for a tag before the node.
    pub fn literal(
        &self,
        node: Node<'a>,
        prefix: &str,
        is_regex: bool,
        mut fill: impl FnMut(Node<'a>) -> Result<Text, Unread>,
    ) -> Result<Text, Unread> {
        let spelling = self.spelling(node);
        let holes =
            children(node).into_iter().filter(|child| self.language.values.holes.contains(&child.kind()));
        let (opening, closing) = match ends(spelling) {
            _ if is_regex => self.regex_ends(node),
            Err(_) if holes.clone().next().is_none() => {
                return self.unescaped(prefix, self.verbatim(node.byte_range()), "");
            }
            lengths => lengths?,
        };
        let body = node.start_byte() + opening..node.end_byte() - closing;
        let (opening, closing) = (&spelling[..opening], &spelling[spelling.len() - closing..]);
        // Bytes are read as the characters of the same numbers.
        let has = |signs: [char; 2]| !is_regex && opening.contains(signs);
        let is_formatted = has(['f', 'F']) || has(['$', '$']);
        let plain = prefix.to_owned() + &opening.replace(['f', 'F', '$'], "");
        let mut text = Text { is_bytes: has(['b', 'B']), ..Text::default() };
        let mut start = body.start;
        for hole in holes.map(Some).chain([None]) {
            let mut part = self.verbatim(start..hole.map_or(body.end, |hole| hole.start_byte()));
            let mut is_second = false;
            if is_formatted {
                part = part.without(|_, c, _| {
                    is_second ^= "{}".contains(c);
                    "{}".contains(c) && !is_second
                });
            }
            text.append(if is_regex {
                self.as_ruby_reads(part, closing)
            } else {
                self.unescaped(&plain, part, closing)?
            });
            if let Some(hole) = hole {
                text.append(fill(hole)?);
                start = hole.end_byte();
            }
        }
        Ok(text)
    }

    /// A character of Java or C#, which has the escapes of a string.
    pub fn character(&self, node: Node) -> Result<Text, Unread> {
        let body = self.verbatim(node.start_byte() + 1..node.end_byte() - 1);
        if body.string == "\"" { Ok(body) } else { self.unescaped("\"", body, "\"") }
    }

    /// The lengths of what stands before and after the pattern of a regex literal.
    fn regex_ends(&self, node: Node) -> (usize, usize) {
        let spelling = self.spelling(node);
        let flags = spelling.len() - spelling.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len();
        (if spelling.starts_with("%r") { 3 } else { 1 }, flags + 1)
    }

    /// Ruby drops a backslash before a line end, and that line end. It also drops one before a delimiter that is no
    /// operator outside a class.
    fn as_ruby_reads(&self, part: Text, closing: &str) -> Text {
        let vanishes =
            |next: char| next == '\n' || closing.starts_with(next) && !"/$*+.?^|)]}>".contains(next);
        let mut is_escaped = false;
        part.without(|_, c, rest| {
            let is_dropped =
                c == '\n' && is_escaped || c == '\\' && !is_escaped && rest.starts_with(vanishes);
            is_escaped = c == '\\' && !is_escaped;
            is_dropped && self.language.syntax == Syntax::Ruby
        })
    }

    fn unescaped(&self, opening: &str, part: Text, closing: &str) -> Result<Text, Unread> {
        let source = [opening, &part.string, closing].concat();
        let literal = Literal::string(&source, self.language.syntax)
            .map_err(|error| error.diagnostic().cause().to_string())?;
        let mut origins = Vec::new();
        for (at, c) in literal.text.char_indices() {
            let spelled = literal.origin(at..at + c.len_utf8());
            let [first, last] = [spelled.start, spelled.end.max(spelled.start + 1) - 1]
                .map(|at| at.saturating_sub(opening.len()));
            let origin = part
                .origins
                .get(first)
                .zip(part.origins.get(last))
                .map_or(0..0, |(first, last)| first.start..last.end);
            origins.extend(std::iter::repeat_n(origin, c.len_utf8()));
        }
        Ok(Text { string: literal.text, origins, is_bytes: false })
    }
}

/// The lengths of a string's opening, with its prefix, and of its closing.
fn ends(spelling: &str) -> Result<(usize, usize), Unread> {
    let unknown = || "rijk does not read this form of string".to_owned();
    let prefix = spelling.len()
        - spelling.trim_start_matches(|c: char| c.is_ascii_alphabetic() || "@$#".contains(c)).len();
    let quote = spelling[prefix..].chars().next().filter(|c| "\"'`".contains(*c)).ok_or_else(unknown)?;
    let marks = spelling[..prefix].matches('#').count();
    let is_triple = spelling[prefix..].starts_with(&quote.to_string().repeat(3))
        && marks == 0
        && !spelling[..prefix].contains('@');
    let quotes = if is_triple { 3 } else { 1 };
    let lengths = (prefix + quotes, quotes + marks);
    let is_closed = spelling.len() >= lengths.0 + lengths.1
        && spelling.trim_end_matches('#').ends_with(&quote.to_string().repeat(quotes));
    // With two dollars, C# has other rules for braces, and with four quotes it needs as many at the end.
    let has_more_quotes =
        is_triple && spelling[prefix + 3..].starts_with('"') && spelling.ends_with(&"\"".repeat(4));
    if is_closed && !spelling.starts_with("$$") && !has_more_quotes { Ok(lengths) } else { Err(unknown()) }
}
