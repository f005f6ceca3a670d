//! The lines of a text that are in a language.

mod chunks;
mod finder;
mod job;
mod lockstep;
mod options;
mod required;
#[cfg(test)]
mod tests;

use std::io::{Read, Write};

use rijk_automata::{Limits, Result};

use self::job::{Goal, Job};
use self::options::Options;
use crate::matcher::Matcher;

/// Selects the lines of a reader that are in a language, as grep does.
///
/// A line ends with `\n`, `\r\n` or the text, and its ending is not matched. A UTF-8 byte order mark is skipped, and
/// that of UTF-16 is an error. Time is linear and memory is constant: a line of over 256 KiB that may have to be
/// written waits in a temporary file. A large file is shared among the threads of the current rayon pool.
///
/// ```
/// # use rijk::Limits;
/// let limits = Limits::default();
/// let number = rijk_matcher::Matcher::new("[0-9]+", &limits)?;
/// let text = "12\r\ntwelve\n13".as_bytes();
/// assert_eq!(number.lines().count(text, &limits)?, 2);
///
/// let mut others = Vec::new();
/// number.lines().inverted(true).numbered(true).write(text, &mut others, &limits)?;
/// assert_eq!(others, b"2:twelve\n");
/// # Ok::<(), rijk::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Lines<'a> {
    options: Options<'a>,
}

impl Matcher {
    /// Selects the lines that are in the language.
    pub fn lines(&self) -> Lines<'_> {
        Lines { options: Options { matcher: self, is_inverted: false, is_numbered: false, prefix: b"" } }
    }
}

impl<'a> Lines<'a> {
    /// If true, selects the lines that are not in the language.
    #[must_use]
    pub fn inverted(self, is_inverted: bool) -> Lines<'a> {
        Lines { options: Options { is_inverted, ..self.options } }
    }

    /// If true, writes each line after its number, from 1, and a colon.
    #[must_use]
    pub fn numbered(self, is_numbered: bool) -> Lines<'a> {
        Lines { options: Options { is_numbered, ..self.options } }
    }

    /// Writes this before each line and its number.
    #[must_use]
    pub fn prefixed(self, prefix: &'a str) -> Lines<'a> {
        self.prefixed_by_bytes(prefix.as_bytes())
    }

    /// The same for a prefix that need not be UTF-8, such as a file's name.
    #[must_use]
    pub fn prefixed_by_bytes(self, prefix: &'a [u8]) -> Lines<'a> {
        Lines { options: Options { prefix, ..self.options } }
    }

    /// Whether any line is selected. It stops reading once one is.
    pub fn any(&self, reader: impl Read + Send, limits: &Limits) -> Result<bool> {
        Ok(Job::run(&self.options, reader, Goal::Any, &limits.started())? > 0)
    }

    /// The number of selected lines.
    pub fn count(&self, reader: impl Read + Send, limits: &Limits) -> Result<u64> {
        Job::run(&self.options, reader, Goal::Count, &limits.started())
    }

    /// Writes the selected lines as they are, in order and as soon as they are read, and gives their number.
    /// It stops without an error if the writer is a pipe that was closed.
    pub fn write(
        &self,
        reader: impl Read + Send,
        mut writer: impl Write + Send,
        limits: &Limits,
    ) -> Result<u64> {
        Job::run(&self.options, reader, Goal::Write(&mut writer), &limits.started())
    }
}
