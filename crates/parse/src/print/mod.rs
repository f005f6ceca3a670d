//! Prints a [`Regex`].

mod assertions;
mod class;
mod engine;
mod escape;
mod layout;
mod plan;
mod posix;
mod textbook;
mod utf16;

pub use self::assertions::{SPELLINGS as ASSERTION_SPELLINGS, is_same as is_same_assertion};
pub use self::class::{class_label, class_length, class_text};
pub use self::escape::is_visible;
use rijk_automata::{Limits, Result};
use rijk_dialect::{Dialect, Lookbehind, Step};

use self::layout::{Layout, Piece};
use crate::Syntax;
use crate::{Pattern, Regex, SourceMap};

/// Each term is laid out under up to four settings of the flags, and has an entry in the plan and in a table.
const LAYOUT_BYTES_PER_BYTE: usize = 5;

/// How to write what [`print()`] refuses. Such a text is the caller's to check: an engine may reject a
/// lookbehind, and an assertion between the halves of a character can change the language.
#[derive(Clone, Copy, Debug, Default)]
pub struct Manner<'a> {
    /// Whether lookaround may be written. Anchors always may, where the engine has them.
    pub lookaround: bool,
    /// Whether a star must read whole characters in an engine that reads UTF-16 units.
    pub whole_characters: bool,
    /// Whether it is a translation, in which no group captures.
    pub is_translation: bool,
    /// The pattern whose lazy repeats and atomic groups are kept.
    pub original: Option<&'a SourceMap>,
}

/// The text of a regex, which parses back to the same language. If it would not fit the memory
/// limit, the error gives its length. Takes time linear in the text.
///
/// Assertions can be printed only in Rust's syntax, and names, intersections and complements only in textbook
/// notation. A complement's text does not say over which alphabet it is. A `Rewrite` turns assertions into any syntax.
pub fn print(regex: &Regex, syntax: Syntax, limits: &Limits) -> Result<String> {
    limits.timed("print", |limits| print_in(regex, syntax, None, limits), |text| (text.len(), "bytes"))
}

/// As [`print()`], and with assertions and halves of characters if there is a `manner` for them.
pub fn print_in(regex: &Regex, syntax: Syntax, manner: Option<Manner>, limits: &Limits) -> Result<String> {
    let meter = limits.meter("printing");
    let (layout, root) = lay_out(regex, syntax, manner, limits)?;
    let length = layout.length(root);
    // Nearly every character takes one byte, but none is sure to.
    meter
        .memory(usize::try_from(length.saturating_mul(char::MAX.len_utf8() as u64)).unwrap_or(usize::MAX))
        .map_err(|error| {
        let size = if length == u64::MAX { "over 10^19".to_owned() } else { length.to_string() };
        rijk_automata::Error::new(error.kind(), format!("the regex has {size} characters, and {error}"))
    })?;
    let mut text = String::with_capacity(length as usize);
    for piece in layout.texts(root) {
        meter.tick(1)?;
        text.push_str(piece);
    }
    Ok(text)
}

/// The text, with what makes its engine measure each lookbehind in characters if it would otherwise count UTF-16 units.
///
/// Java counts characters just if the rest of the pattern has one above U+FFFF. So one is added, which is never read.
pub fn measured_in_characters(text: String, syntax: Syntax, limits: &Limits) -> String {
    let can_matter = Dialect::of(syntax).groups.lookbehind == Lookbehind::Measured && text.contains("(?<");
    let pattern = Pattern::new(&text).syntax(syntax);
    let matters =
        can_matter && pattern.with_meaning(limits, |meaning| Ok(meaning.counts_units())) == Ok(true);
    if matters { text + "😀{0}" } else { text }
}

/// The text of `regex` for a reader, cut with `…` after `most` characters.
pub fn print_brief(regex: &Regex, syntax: Syntax, most: usize, limits: &Limits) -> Result<String> {
    let (layout, root) = lay_out(regex, syntax, None, limits)?;
    let cut = (layout.length(root) > most as u64).then_some('…');
    Ok(layout.texts(root).flat_map(str::chars).take(most).chain(cut).collect())
}

/// The number of characters that [`print_in`] would give, saturating.
pub fn printed_length(regex: &Regex, syntax: Syntax, manner: Option<Manner>, limits: &Limits) -> Result<u64> {
    lay_out(regex, syntax, manner, limits).map(|(layout, root)| layout.length(root))
}

fn lay_out(
    regex: &Regex,
    syntax: Syntax,
    manner: Option<Manner>,
    limits: &Limits,
) -> Result<(Layout, Piece)> {
    let meter = limits.meter("printing");
    meter.memory(regex.terms().bytes() * LAYOUT_BYTES_PER_BYTE)?;
    if syntax != Syntax::Textbook {
        regex.refuse_extended("an engine's syntax")?;
    }
    match syntax {
        _ if regex.has_bytes() => Err(utf16::half_a_character()),
        Syntax::Textbook => textbook::lay_out(regex, &meter),
        _ if syntax.step() == Step::Utf8 => engine::lay_out(regex, syntax.for_characters(), manner, &meter),
        _ => engine::lay_out(regex, syntax, manner, &meter),
    }
}
