//! Cuts what a reader gives into chunks of whole lines.

use std::io::{ErrorKind, Read};

use memchr::{memchr, memrchr};
use rijk_automata::{Error, Result};

/// With the marks of a run, this stays within the second-level cache.
pub(super) const CHUNK: usize = 256 << 10;

pub(super) enum Chunk<'a> {
    /// It ends with a line feed.
    Lines(&'a [u8]),
    /// The start of a line that is longer than a chunk. [`Chunks::more_of_line`] gives the rest.
    Beginning(&'a [u8]),
}

pub(super) struct Chunks<R> {
    reader: R,
    /// What was read, and is in no chunk yet. It is shorter than a chunk.
    carried: Vec<u8>,
    is_at_start: bool,
    is_at_end: bool,
    /// Whether the last read gave all that was asked for, as one of a large file does and one of a pipe does not.
    pub is_plentiful: bool,
}

impl<R: Read> Chunks<R> {
    pub fn new(reader: R) -> Chunks<R> {
        Chunks { reader, carried: Vec::new(), is_at_start: true, is_at_end: false, is_plentiful: false }
    }

    /// It waits for no more than one whole line, so a slow pipe is answered at once. A last line gets the line feed
    /// that it lacks. `buffer` has the length of a chunk.
    pub fn next<'a>(&mut self, buffer: &'a mut [u8]) -> Result<Option<Chunk<'a>>> {
        let mut filled = self.carried.len();
        buffer[..filled].copy_from_slice(&self.carried);
        self.carried.clear();
        let mut last_end = memrchr(b'\n', &buffer[..filled]);
        while last_end.is_none() && filled < buffer.len() {
            let mut count = self.read(&mut buffer[filled..])?;
            if count == 0 && (filled == 0 || self.is_at_start && buffer[..filled] == *UTF8_MARK) {
                return Ok(None);
            } else if count == 0 {
                buffer[filled] = b'\n';
                count = 1;
            }
            last_end = memrchr(b'\n', &buffer[filled..filled + count]).map(|at| filled + at);
            filled += count;
        }
        let (text, rest) = buffer[..filled].split_at(last_end.map_or(filled, |end| end + 1));
        self.carried.extend_from_slice(rest);
        let text = if std::mem::take(&mut self.is_at_start) { without_mark(text)? } else { text };
        Ok(Some(if last_end.is_some() { Chunk::Lines(text) } else { Chunk::Beginning(text) }))
    }

    /// The next piece of a long line, without any line feed, and whether it is the last.
    pub fn more_of_line<'a>(&mut self, buffer: &'a mut [u8]) -> Result<(&'a [u8], bool)> {
        let count = self.read(buffer)?;
        let Some(end) = memchr(b'\n', &buffer[..count]) else { return Ok((&buffer[..count], count == 0)) };
        self.carried.extend_from_slice(&buffer[end + 1..count]);
        Ok((&buffer[..end], true))
    }

    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        while !self.is_at_end {
            match self.reader.read(buffer) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(Error::input(format!("cannot read it: {error}"))),
                Ok(count) => {
                    self.is_at_end = count == 0;
                    self.is_plentiful = count == buffer.len() && count > CHUNK / 2;
                    return Ok(count);
                }
            }
        }
        Ok(0)
    }
}

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The start of a text without its byte order mark. In UTF-16 or UTF-32, no line would match and nobody would know why.
fn without_mark(text: &[u8]) -> Result<&[u8]> {
    match text {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err(Error::input("it is in UTF-16 or UTF-32; convert it to UTF-8"))
        }
        _ => Ok(text.strip_prefix(UTF8_MARK).unwrap_or(text)),
    }
}
