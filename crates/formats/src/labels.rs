//! How tables, grammars and DOT write symbols and names, and how they are read back.
//!
//! A plain name or character stands as it is. Anything else is in double quotes with backslash
//! escapes, except that a set of characters is a class in Rust's syntax and a blank is `␣`.

use std::borrow::Cow;

use rijk_automata::{Alphabet, Error, NfaBuilder, Result, StateId, Symbol};
use rijk_parse::{class_label, is_visible, parse_class};

use crate::lookalikes::{evident_intent, is_bare_range, is_lambda, is_plain};

/// `text` in double quotes. Bars and backticks are escaped too, so it is safe in a Markdown cell.
pub(crate) fn quote(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        '|' | '`' => c.escape_unicode().to_string(),
        _ if c == ' ' || is_visible(c) => c.to_string(),
        _ => c.escape_default().to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// The length of the quoted string that `text` starts with, if it does.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let mut escaped = false;
    let closes = |c: char| {
        !std::mem::replace(&mut escaped, false) && {
            escaped = c == '\\';
            c == '"'
        }
    };
    text.strip_prefix('"')?.find(closes).map(|at| at + 2)
}

/// The length of the bracketed class that `text` starts with, if it does.
pub(crate) fn class_length(text: &str) -> Option<usize> {
    let mut escaped = false;
    let mut depth = 1;
    let closes = |c: char| {
        if !std::mem::replace(&mut escaped, false) {
            escaped = c == '\\';
            depth += i32::from(c == '[') - i32::from(c == ']');
        }
        depth == 0
    };
    text.strip_prefix('[')?.find(closes).map(|at| at + 2)
}

/// What is inside the quotes, or the text itself if it is not one quoted string.
pub(crate) fn unquote(text: &str) -> Cow<'_, str> {
    if quoted_length(text) == Some(text.len()) {
        unescape(&text[1..text.len() - 1])
    } else {
        Cow::Borrowed(text)
    }
}

/// Reads `\n`, `\r`, `\t`, `\u{…}`, `\"` and `\\`. Any other backslash is itself.
pub(crate) fn unescape(text: &str) -> Cow<'_, str> {
    let mut plain = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('\\') {
        let coded = || {
            let digits = after.strip_prefix("u{")?;
            let end = digits.bytes().take(7).position(|byte| byte == b'}')?;
            Some((char::from_u32(u32::from_str_radix(&digits[..end], 16).ok()?)?, end + 3))
        };
        let (c, length) = match after.bytes().next() {
            Some(b'n') => ('\n', 1),
            Some(b'r') => ('\r', 1),
            Some(b't') => ('\t', 1),
            Some(byte @ (b'"' | b'\\')) => (byte.into(), 1),
            _ => coded().unwrap_or(('\\', 0)),
        };
        plain.push_str(before);
        plain.push(c);
        rest = &after[length..];
    }
    if plain.is_empty() { Cow::Borrowed(text) } else { Cow::Owned(plain + rest) }
}

/// Splits at the commas that are outside quotes, classes and parentheses, and trims the items.
pub(crate) fn split_list(text: &str) -> Vec<&str> {
    let mut items = Vec::new();
    let mut rest = text.trim();
    // Once one bracket is seen never to close, looking again would take quadratic time.
    let mut may_close = true;
    while !rest.is_empty() {
        let parenthesized = || {
            rest.starts_with('(').then(|| rest.find(')')).flatten().filter(|&at| rest[1..at].trim().len() > 1)
        };
        let protected = may_close
            .then(|| quoted_length(rest).or_else(|| class_length(rest)).or_else(parenthesized))
            .flatten();
        may_close &= protected.is_some() || !rest.starts_with(['"', '[', '(']) || rest.len() < 1024;
        let end = protected.unwrap_or(0);
        let end = rest[end..].find(',').map_or(rest.len(), |at| end + at);
        items.extend(Some(rest[..end].trim()).filter(|item| !item.is_empty()));
        rest = rest.get(end + 1..).unwrap_or_default().trim_start();
    }
    items
}

/// One symbol.
pub fn symbol_text(symbol: &Symbol) -> String {
    let text = symbol.to_string();
    match *symbol {
        Symbol::Char(' ') => "␣".to_owned(),
        _ if evident_intent(&text).is_some() => quote(&text),
        Symbol::Char(c) if is_visible(c) && !".,;\"\\[]{}()|`␣→∅".contains(c) => text,
        Symbol::Char(c @ ('\n' | '\r' | '\t')) => c.escape_default().to_string(),
        _ if is_plain(&text) && !is_bare_range(&text) => text,
        _ => quote(&text),
    }
}

/// The items of a label: the symbols one by one if there are at most `most_listed` characters,
/// and otherwise a class and the names.
pub fn items(symbols: &Alphabet, most_listed: usize) -> Vec<String> {
    let (characters, names) = symbols.codes().split_names();
    let listed = if characters.len() <= most_listed { symbols.codes() } else { &names };
    let class = (characters.len() > most_listed).then(|| {
        let class = class_label(&characters).replace('␣', r"\u2423").replace(' ', "␣");
        class.replace('|', r"\x7C").replace('`', r"\x60").replace('"', r"\x22")
    });
    class.into_iter().chain(listed.iter().map(|code| symbol_text(&symbols.symbol(code)))).collect()
}

/// What an edge or a column reads.
#[derive(Clone, Debug, Default)]
pub(crate) struct Label {
    pub lambda: bool,
    pub symbols: Alphabet,
}

impl Label {
    pub fn union<'a>(labels: impl Iterator<Item = &'a Label>) -> Label {
        labels.fold(Label::default(), |all, one| Label {
            lambda: all.lambda || one.lambda,
            symbols: all.symbols.union(&one.symbols),
        })
    }

    pub fn add(&self, builder: &mut NfaBuilder, from: StateId, to: StateId) {
        builder.add_moves(from, &self.symbols, to);
        if self.lambda {
            builder.add_lambda(from, to);
        }
    }
}

/// Reads items with commas between them.
pub(crate) fn parse_label(text: &str) -> Result<Label> {
    let mut lambda = false;
    let mut listed = Vec::new();
    let mut classes = Alphabet::default();
    for item in if text.trim() == "," { vec![","] } else { split_list(text) } {
        match item {
            _ if is_lambda(item) => lambda = true,
            "␣" => listed.push(Symbol::Char(' ')),
            _ if item.len() > 1 && item.starts_with(['[', '\\']) => classes = classes.union(&class(item)?),
            _ => listed.push(Symbol::from(unquote(item).as_ref())),
        }
    }
    Ok(Label { lambda, symbols: classes.union(&listed.into_iter().collect()) })
}

/// Reads an alphabet as a person would type it: characters in a row (`ab`), symbols with commas
/// between them (`a,b,"x y",a33`), also in braces, or a class in Rust's syntax (`[a-z]`, `\d`).
pub fn parse_alphabet(text: &str) -> Result<Alphabet> {
    let text = text
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'))
        .filter(|inner| !inner.is_empty())
        .unwrap_or(text);
    if text.chars().count() < 2 || !text.contains(',') && !text.starts_with(['[', '\\', '"']) {
        let chars: Vec<char> = text.chars().collect();
        if chars.windows(3).any(|three| is_bare_range(&String::from_iter(three)) || three[1] == ' ') {
            return Err(Error::input("write a range as [a-z], a list as a,b and a blank as ␣ in a list"));
        }
        return Ok(chars.into_iter().collect());
    }
    match parse_label(text)? {
        Label { lambda: true, .. } => {
            Err(Error::input("the empty word is no symbol; put it in double quotes if it is meant as one"))
        }
        Label { symbols, .. } => Ok(symbols),
    }
}

/// An alphabet for a reader, in a form that [`parse_alphabet`] takes: `a, b`, or `\w`.
pub fn describe_alphabet(alphabet: &Alphabet) -> String {
    let items = items(alphabet, 16);
    // Without a comma, a lone name would be read as its letters.
    let is_lone_name = alphabet.len() == 1 && items[0].chars().count() > 1 || items == ["␣"];
    items.join(", ") + if is_lone_name { "," } else { "" }
}

pub(crate) fn class(text: &str) -> Result<Alphabet> {
    if text.len() > 1 << 16 {
        return Err(Error::too_large("a class may have at most 65,536 bytes"));
    }
    parse_class(&text.replace('␣', " "))
}

/// The alphabet as a label, if it has symbols that no move reads and so must be declared.
pub(crate) fn declaration(nfa: &rijk_automata::LambdaNfa) -> Option<String> {
    read_classes(nfa).contains(&false).then(|| items(nfa.alphabet(), 4).join(", "))
}

/// For each class, whether some move reads it.
pub(crate) fn read_classes(nfa: &rijk_automata::LambdaNfa) -> Vec<bool> {
    let graph = nfa.graph();
    let mut is_read = vec![false; graph.classes().count()];
    graph.states().flat_map(|state| graph.class_moves(state)).for_each(|(class, _)| is_read[class] = true);
    is_read
}
