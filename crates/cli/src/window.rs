//! The part of a text that has been read, and is not yet cut into tokens.

use std::io::{ErrorKind, Read};
use std::path::Path;

use rijk::{Limits, Result};
use rijk_jobs::bad_input;

use crate::files::in_file;
use crate::jobs::text::{open_text, text_name};

/// The bytes that are asked for at once. A token of up to this many is tried again after each read.
const PIECE: usize = 64 << 10;

pub struct Window {
    /// The file's name in messages.
    pub name: String,
    /// Whether the text has ended.
    pub is_all: bool,
    reader: Box<dyn Read + Send>,
    bytes: Vec<u8>,
    /// The bytes of the text before these, and those among these that are in tokens.
    dropped: usize,
    used: usize,
}

impl Window {
    /// Skips a byte order mark.
    pub fn open(path: &Path, limits: &Limits) -> Result<Window> {
        let name = text_name(path);
        let reader = open_text(path).map_err(|error| in_file(&name, error))?;
        let mut window = Window { name, reader, bytes: Vec::new(), dropped: 0, used: 0, is_all: false };
        while !window.is_all && window.bytes.len() < 4 && matches!(window.bytes[..], [] | [0 | 0x80.., ..]) {
            window.read_more(limits)?;
        }
        match window.bytes[..] {
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                Err(in_file(&window.name, bad_input("it is in UTF-16 or UTF-32; convert it to UTF-8")))
            }
            [0xEF, 0xBB, 0xBF, ..] => Ok(Window { used: 3, ..window }),
            _ => Ok(window),
        }
    }

    pub fn rest(&self) -> &[u8] {
        &self.bytes[self.used..]
    }

    /// Where the rest begins in the whole text.
    pub fn offset(&self) -> usize {
        self.dropped + self.used
    }

    pub fn pass(&mut self, length: usize) {
        self.used += length;
    }

    /// A long token is read again from its start, so the rest must first double.
    pub fn read_more(&mut self, limits: &Limits) -> Result<()> {
        self.bytes.drain(..self.used);
        self.dropped += std::mem::take(&mut self.used);
        let wanted = if self.bytes.len() < PIECE { self.bytes.len() + 1 } else { 2 * self.bytes.len() };
        while self.bytes.len() < wanted && !self.is_all {
            let length = self.bytes.len();
            // Printing a token as JSON takes a copy.
            limits.check("scanning", 2 * length)?;
            self.bytes.resize(length + PIECE, 0);
            let outcome = self.reader.read(&mut self.bytes[length..]);
            self.bytes.truncate(length + outcome.as_ref().map_or(0, |&count| count));
            match outcome {
                Ok(count) => self.is_all = count == 0,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(in_file(&self.name, bad_input(format!("cannot read it: {error}")))),
            }
        }
        Ok(())
    }
}
