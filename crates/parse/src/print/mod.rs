//! Prints a [`Regex`]. Each node is laid out once as text and references to its children, so the
//! length of an exponentially long expression is known before any of it is written.

mod engine;
mod textbook;
mod utf16;

use rijk_automata::raw::TermId;
use rijk_automata::{Limits, Regex, Result};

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

/// How tightly a piece holds together, which decides whether it needs parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concat,
    Atom,
}

/// A stretch of output in a [`Layout`].
#[derive(Clone, Copy, Debug)]
struct Piece {
    index: usize,
    binding: Binding,
}

enum Content {
    Text(String),
    Sequence(Vec<Piece>),
}

#[derive(Default)]
struct Layout {
    pieces: Vec<(Content, u64)>,
}

impl Layout {
    fn text(&mut self, text: impl Into<String>, binding: Binding) -> Piece {
        let text = text.into();
        let length = text.chars().count() as u64;
        self.pieces.push((Content::Text(text), length));
        Piece { index: self.pieces.len() - 1, binding }
    }

    fn sequence(&mut self, parts: Vec<Piece>, binding: Binding) -> Piece {
        let length = self.total(&parts);
        self.pieces.push((Content::Sequence(parts), length));
        Piece { index: self.pieces.len() - 1, binding }
    }

    fn join(&mut self, parts: impl IntoIterator<Item = Piece>, separator: &str) -> Piece {
        let separator = self.text(separator, Binding::Atom);
        self.sequence(parts.into_iter().flat_map(|part| [separator, part]).skip(1).collect(), Binding::Union)
    }

    fn surround(&mut self, before: &str, inner: Piece, after: &str, binding: Binding) -> Piece {
        let parts = vec![self.text(before, binding), inner, self.text(after, binding)];
        self.sequence(parts, binding)
    }

    /// `piece`, in parentheses if it binds less tightly than its place asks for.
    fn at_least(&mut self, binding: Binding, piece: Piece) -> Piece {
        if piece.binding >= binding { piece } else { self.surround("(", piece, ")", Binding::Atom) }
    }

    fn length(&self, piece: Piece) -> u64 {
        self.pieces[piece.index].1
    }

    fn total(&self, pieces: &[Piece]) -> u64 {
        pieces.iter().map(|&piece| self.length(piece)).fold(0, u64::saturating_add)
    }

    fn texts(&self, root: Piece) -> impl Iterator<Item = &str> {
        let mut stack = vec![root];
        std::iter::from_fn(move || {
            loop {
                match &self.pieces[stack.pop()?.index] {
                    (_, 0) => {}
                    (Content::Text(text), _) => return Some(text.as_str()),
                    (Content::Sequence(parts), _) => stack.extend(parts.iter().rev()),
                }
            }
        })
    }
}

/// The pieces made so far, by term.
type Laid = rustc_hash::FxHashMap<TermId, Piece>;
