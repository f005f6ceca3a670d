//! Words with remedies among them.

use std::fmt;

use crate::remedy::{Remedy, Setting};

/// A stretch of a [`Message`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Piece {
    /// Words, which name no flag.
    Text(String),
    /// A remedy, at the place where its name would stand.
    Remedy(Remedy),
}

/// What a diagnostic says. Strings, settings and remedies convert into one, and [`message!`](crate::message) joins them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Message {
    /// No two texts are neighbours, and none is empty.
    pieces: Vec<Piece>,
}

/// Joins strings, settings, remedies and messages into a [`Message`].
///
/// ```
/// use rijk_automata::{Setting, message};
///
/// let said = message!["it has a meaning with ", Setting::Syntax.to("pcre")];
/// assert_eq!(said.to_string(), "it has a meaning with the option syntax = pcre");
/// ```
#[macro_export]
macro_rules! message {
    ($($part:expr),* $(,)?) => { $crate::Message::default()$(.then($part))* };
}

impl Message {
    /// This message, and then more.
    #[must_use]
    pub fn then(mut self, more: impl Into<Message>) -> Message {
        for piece in more.into().pieces {
            match (self.pieces.last_mut(), piece) {
                (Some(Piece::Text(last)), Piece::Text(text)) => last.push_str(&text),
                (_, piece) => self.pieces.push(piece),
            }
        }
        self
    }

    /// Its words and its remedies, in order.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// Its text, with each remedy as `show` words it.
    pub fn render(&self, show: impl Fn(&Remedy) -> String) -> String {
        let text = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Remedy(remedy) => show(remedy),
        };
        self.pieces.iter().map(text).collect()
    }

    pub(crate) fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Remedy(remedy) => Some(remedy),
            Piece::Text(_) => None,
        })
    }

    /// With each edit left as its words alone.
    pub(crate) fn without_edits(self) -> Message {
        self.pieces.into_iter().fold(Message::default(), |message, piece| match piece {
            Piece::Text(text) | Piece::Remedy(Remedy::Replace { words: text, .. }) => message.then(text),
            Piece::Remedy(remedy) => message.then(remedy),
        })
    }

    /// With the middle of each long text cut out. A message often quotes its input, which may be megabytes long.
    pub(crate) fn shortened(mut self) -> Message {
        const KEPT: usize = 200;
        for piece in &mut self.pieces {
            if let Piece::Text(text) = piece
                && let Some((head, _)) = text.char_indices().nth(KEPT)
                && let Some((tail, _)) = text.char_indices().nth_back(KEPT)
                && head + KEPT < tail
            {
                text.replace_range(head..tail, "…");
            }
        }
        self
    }
}

impl From<String> for Message {
    fn from(text: String) -> Message {
        Message { pieces: if text.is_empty() { Vec::new() } else { vec![Piece::Text(text)] } }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Message {
        text.to_owned().into()
    }
}

impl From<&String> for Message {
    fn from(text: &String) -> Message {
        text.clone().into()
    }
}

impl From<Remedy> for Message {
    fn from(remedy: Remedy) -> Message {
        Message { pieces: vec![Piece::Remedy(remedy)] }
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Message {
        Remedy::from(setting).into()
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Remedy::to_string))
    }
}
