//! Cuts a stream into lines that can each be decoded alone, without waiting for what comes after them.

use std::io::{self, BufRead};

use rijk::{Error, ErrorKind, Limit, Result};

const MAX_LINE_BYTES: usize = 32 << 20;

const LITTLE_ENDIAN: &[u8] = b"\xFF\xFE";
const BIG_ENDIAN: &[u8] = b"\xFE\xFF";

pub(super) struct Lines<R> {
    input: R,
    /// The byte-order mark of the stream if it is UTF-16, which every line gets. It is known after the first bytes.
    mark: Option<&'static [u8]>,
    line: Vec<u8>,
}

impl<R: BufRead> Lines<R> {
    pub fn new(input: R) -> Lines<R> {
        Lines { input, mark: None, line: Vec::new() }
    }

    /// The next line, or an error if it is too long. CR, LF and both together end one.
    pub fn next(&mut self) -> io::Result<Option<Result<&[u8]>>> {
        let mark = *self.mark.get_or_insert(match self.input.fill_buf()? {
            [0xFF, 0xFE, ..] | [b'{', 0, ..] => LITTLE_ENDIAN,
            [0xFE, 0xFF, ..] | [0, b'{', ..] => BIG_ENDIAN,
            _ => b"",
        });
        self.line.clear();
        self.line.extend(mark);
        let mut length = 0;
        let mut previous = 0;
        let mut has_ended = false;
        while !has_ended {
            let buffer = self.input.fill_buf()?;
            if buffer.is_empty() {
                break;
            }
            let is_end = |(offset, &byte): (usize, &u8)| {
                let unit = [std::mem::replace(&mut previous, byte), byte];
                match mark {
                    LITTLE_ENDIAN => (length + offset) % 2 == 1 && matches!(unit, [b'\n' | b'\r', 0]),
                    BIG_ENDIAN => (length + offset) % 2 == 1 && matches!(unit, [0, b'\n' | b'\r']),
                    _ => matches!(byte, b'\n' | b'\r'),
                }
            };
            let end = buffer.iter().enumerate().position(is_end);
            let taken = end.map_or(buffer.len(), |at| at + 1);
            (length, has_ended) = (length + taken, end.is_some());
            if length <= MAX_LINE_BYTES + 2 {
                self.line.extend(&buffer[..taken]);
            }
            self.input.consume(taken);
        }
        Ok((length > 0).then(|| match length <= MAX_LINE_BYTES + 2 {
            true => Ok(&self.line[..]),
            false => Err(Error::new(ErrorKind::Limit(Limit::Fixed), "a request may have at most 32 MiB")),
        }))
    }
}
