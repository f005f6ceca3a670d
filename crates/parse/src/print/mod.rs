//! Prints a [`Regex`].

mod class;
mod engine;
mod escape;
mod layout;
pub(crate) mod names;
mod posix;
mod textbook;
mod utf16;

use rijk_automata::{Limits, Regex, Result};

pub use self::class::{class_label, class_length};
pub use self::escape::is_visible;
use self::layout::{Layout, Piece};
use crate::Syntax;

/// The text of `regex` in a syntax. It parses back to the same language.
pub fn print(regex: &Regex, syntax: Syntax, limits: &Limits) -> Result<String> {
    let meter = limits.meter("printing");
    let (layout, root) = lay_out(regex, syntax, limits)?;
    let length = layout.length(root);
    // A character takes up to four bytes, though nearly always one.
    meter.memory(usize::try_from(length.saturating_mul(4)).unwrap_or(usize::MAX)).map_err(|error| {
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

/// The text of `regex` for a reader, cut with `…` after `most` characters.
pub fn print_brief(regex: &Regex, syntax: Syntax, most: usize, limits: &Limits) -> Result<String> {
    let (layout, root) = lay_out(regex, syntax, limits)?;
    let cut = (layout.length(root) > most as u64).then_some('…');
    Ok(layout.texts(root).flat_map(str::chars).take(most).chain(cut).collect())
}

/// The number of characters that [`print()`] would give, saturating.
pub fn printed_length(regex: &Regex, syntax: Syntax, limits: &Limits) -> Result<u64> {
    lay_out(regex, syntax, limits).map(|(layout, root)| layout.length(root))
}

fn lay_out(regex: &Regex, syntax: Syntax, limits: &Limits) -> Result<(Layout, Piece)> {
    let meter = limits.meter("printing");
    meter.memory(regex.terms().bytes() * 6)?;
    match syntax {
        Syntax::Textbook => textbook::lay_out(regex, &meter),
        _ => engine::lay_out(regex, syntax, &meter),
    }
}
