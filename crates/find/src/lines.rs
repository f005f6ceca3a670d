//! The matches in each line of a reader. A matcher's DFA picks the lines, and the finder sees only those.

use std::io::{self, Read, Write};

use memchr::memchr;
use rijk_automata::{Error, Limits, Result};
use rijk_matcher::Matcher;
use rijk_parse::Pattern;

use crate::finder::Finder;
use crate::matches::Matches;

/// A pattern whose NFA has more states than this does without a filter.
const MOST_STATES_FOR_A_FILTER: usize = 50_000;

/// A line that has a match.
#[derive(Clone, Copy, Debug)]
pub struct FoundLine<'a> {
    /// From 1.
    pub number: u64,
    /// Without its ending.
    pub text: &'a [u8],
    /// Their places are in `text`.
    pub matches: &'a Matches,
}

/// Accepts every line in which a pattern's own call finds a match. It accepts all if the language is too costly, or if
/// the engine reads bytes, as a matcher takes only UTF-8.
pub fn filter(pattern: Pattern, limits: &Limits) -> Result<Matcher> {
    if pattern.effective_syntax().is_ok_and(|syntax| !syntax.step().is_byte())
        && let Ok(Some(matcher)) =
            limits.attempt(MOST_STATES_FOR_A_FILTER, usize::MAX, |limits| Matcher::new(pattern, limits))
    {
        return Ok(matcher);
    }
    Matcher::new(Pattern::new("").search(true), limits)
}

/// Lets `show` write each line that `filter` accepts and that has a match, and gives the number of those. Lines are
/// cut as [`rijk_matcher::Lines`] cuts them. `output` is flushed whenever the reader may have to be waited for.
pub fn find_in_lines<W: Write + Send>(
    finder: &mut Finder,
    filter: &Matcher,
    reader: impl Read + Send,
    output: W,
    show: impl FnMut(&mut W, FoundLine) -> io::Result<()> + Send,
    limits: &Limits,
) -> Result<u64> {
    // One byte order mark is skipped, so one in front keeps the reader's own.
    let reader = if finder.reads_bytes() { "\u{FEFF}" } else { "" }.as_bytes().chain(reader);
    let mut sink = Sink { finder, output, show, limits, unfinished: Vec::new(), count: 0, error: None };
    let outcome = filter.lines().numbered(true).write(reader, &mut sink, limits);
    sink.error.map_or(outcome.map(|_| sink.count), Err)
}

/// Takes what [`rijk_matcher::Lines`] writes: for each line its number, a colon, the line and a line feed.
struct Sink<'a, W, F> {
    finder: &'a mut Finder,
    output: W,
    show: F,
    limits: &'a Limits,
    /// The start of a line that comes in pieces.
    unfinished: Vec<u8>,
    count: u64,
    /// Why a write has failed, unless the output is at fault.
    error: Option<Error>,
}

impl<W: Write, F: FnMut(&mut W, FoundLine) -> io::Result<()>> Sink<'_, W, F> {
    fn take(&mut self, written: &[u8]) -> io::Result<()> {
        let digits = written.iter().take_while(|byte| byte.is_ascii_digit());
        let (length, number) =
            digits.fold((0, 0), |(length, n), digit| (length + 1, 10 * n + u64::from(digit - b'0')));
        let text = &written[length + 1..];
        let text = text.strip_suffix(b"\r").unwrap_or(text);
        match self.finder.find(text) {
            Ok(matches) if matches.is_empty() => Ok(()),
            Ok(matches) => {
                self.count += 1;
                (self.show)(&mut self.output, FoundLine { number, text, matches })
            }
            Err(error) => Err(self.fail(error.map(|said| said.at_line(number as usize)))),
        }
    }

    fn fail(&mut self, error: Error) -> io::Error {
        self.error.get_or_insert(error);
        io::ErrorKind::Other.into()
    }
}

impl<W: Write, F: FnMut(&mut W, FoundLine) -> io::Result<()>> Write for Sink<'_, W, F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(end) = memchr(b'\n', bytes) else {
            self.unfinished.extend_from_slice(bytes);
            self.limits
                .check("finding matches", self.unfinished.capacity())
                .map_err(|error| self.fail(error))?;
            return Ok(bytes.len());
        };
        if self.unfinished.is_empty() {
            self.take(&bytes[..end])?;
        } else {
            let mut line = std::mem::take(&mut self.unfinished);
            line.extend_from_slice(&bytes[..end]);
            self.take(&line)?;
        }
        Ok(end + 1)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
