//! Each node is laid out once, as text and references to its children, so the length of an
//! exponentially long expression is known before any of it is written.

use crate::terms::TermId;

/// How tightly a piece holds together, which decides whether it needs parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Union,
    Intersection,
    Concat,
    Atom,
}

/// A stretch of output in a [`Layout`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    index: usize,
    pub binding: Binding,
}

enum Content {
    Text(String),
    Sequence(Vec<Piece>),
}

#[derive(Default)]
pub(super) struct Layout {
    /// Each piece, with its length in characters.
    pieces: Vec<(Content, u64)>,
    /// What stands before a parenthesis: a backslash in a basic expression, and otherwise nothing.
    pub escape: &'static str,
    /// Whether a group opens with `(?:`.
    pub is_non_capturing: bool,
}

impl Layout {
    pub fn text(&mut self, text: impl Into<String>, binding: Binding) -> Piece {
        let text = text.into();
        let length = text.chars().count() as u64;
        self.pieces.push((Content::Text(text), length));
        Piece { index: self.pieces.len() - 1, binding }
    }

    pub fn sequence(&mut self, parts: Vec<Piece>, binding: Binding) -> Piece {
        let length = self.total(&parts);
        self.pieces.push((Content::Sequence(parts), length));
        Piece { index: self.pieces.len() - 1, binding }
    }

    pub fn join(&mut self, parts: impl IntoIterator<Item = Piece>, separator: &str) -> Piece {
        let separator = self.text(separator, Binding::Atom);
        self.sequence(parts.into_iter().flat_map(|part| [separator, part]).skip(1).collect(), Binding::Union)
    }

    pub fn surround(&mut self, before: &str, inner: Piece, after: &str, binding: Binding) -> Piece {
        let parts = vec![self.text(before, binding), inner, self.text(after, binding)];
        self.sequence(parts, binding)
    }

    /// `piece`, in parentheses if it binds less tightly than its place asks for.
    pub fn at_least(&mut self, binding: Binding, piece: Piece) -> Piece {
        if piece.binding >= binding {
            return piece;
        }
        let opening = if self.is_non_capturing { "(?:" } else { "(" };
        let [opening, closing] = if self.escape.is_empty() { [opening, ")"] } else { [r"\(", r"\)"] };
        self.surround(opening, piece, closing, Binding::Atom)
    }

    pub fn length(&self, piece: Piece) -> u64 {
        self.pieces[piece.index].1
    }

    pub fn total(&self, pieces: &[Piece]) -> u64 {
        pieces.iter().map(|&piece| self.length(piece)).fold(0, u64::saturating_add)
    }

    pub fn texts(&self, root: Piece) -> impl Iterator<Item = &str> {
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
pub(super) type Laid = rustc_hash::FxHashMap<TermId, Piece>;
