//! The one step from bytes to text that serves every reader.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use rijk_automata::layout::VEC_GROWTH;
use rijk_automata::{Error, Limits, Result};

/// All bytes of `source`, unless they would not fit the memory limit.
pub fn read_bytes(mut source: impl Read, limits: &Limits) -> Result<Vec<u8>> {
    const STEP: u64 = 1 << 20;
    let meter = limits.meter("reading");
    let mut bytes = Vec::new();
    while source
        .by_ref()
        .take(STEP)
        .read_to_end(&mut bytes)
        .map_err(|e| Error::input(format!("cannot read it: {e}")))?
        > 0
    {
        meter.memory(VEC_GROWTH * bytes.len())?;
        meter.check_time()?;
    }
    Ok(bytes)
}

/// The text of a file, with every line ending in `\n`.
#[derive(Debug)]
pub struct Decoded<'a> {
    /// The text.
    pub text: Cow<'a, str>,
    /// Whether it was taken for Windows-1252. No legacy code page can be told from another.
    pub is_guessed: bool,
}

impl Decoded<'_> {
    /// A warning and its line, if the encoding is a guess that shows.
    pub fn doubt(&self) -> Option<(usize, String)> {
        let (at, guess) =
            self.is_guessed.then(|| self.text.char_indices().find(|(_, c)| !c.is_ascii()))??;
        let doubt = format!(
            "the file is not UTF-8, so it is read as Windows-1252, which gives {guess:?}; if that is wrong, save it as UTF-8"
        );
        Some((line_of(&self.text, at), doubt))
    }
}

/// Decodes UTF-8, UTF-16 or Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Decoded<'_>> {
    let (marked, body) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (unmarked_utf16(bytes), bytes),
    };
    let encoding = marked.unwrap_or(UTF_8);
    let strict = encoding.decode_without_bom_handling_and_without_replacement(body);
    let is_guessed = strict.is_none();
    let text = match strict {
        Some(text) => text,
        None => {
            let lossy = encoding.decode_without_bom_handling(body).0;
            // Text that is partly good UTF-8 is damaged or cut short, not in a legacy code page.
            if marked.is_some() || lossy.chars().any(|c| !c.is_ascii() && c != char::REPLACEMENT_CHARACTER) {
                let error = Error::input(format!(
                    "this is not valid {}; the file is damaged or not text",
                    encoding.name()
                ));
                return Err(
                    error.at_line(line_of(&lossy, lossy.find(char::REPLACEMENT_CHARACTER).unwrap_or(0)))
                );
            }
            WINDOWS_1252.decode_without_bom_handling(body).0
        }
    };
    if let Some(at) = text.find('\0') {
        return Err(Error::input("a NUL byte: this is not text in UTF-8, UTF-16 or Windows-1252")
            .at_line(line_of(&text, at)));
    }
    // DOS ends a file with Ctrl-Z, and saving twice can leave a second byte-order mark.
    let is_clean = !text.contains('\r') && !text.ends_with('\x1A') && !text.starts_with('\u{FEFF}');
    let clean = || {
        text.trim_matches(['\x1A', '\u{FEFF}'])
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n")
    };
    Ok(Decoded { text: if is_clean { text } else { Cow::Owned(clean()) }, is_guessed })
}

/// In UTF-16, ASCII has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(512)];
    let zeros = |first: usize| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > sample.len() / 4 && even < odd / 4 => Some(UTF_16LE),
        (even, odd) if even > sample.len() / 4 && odd < even / 4 => Some(UTF_16BE),
        _ => None,
    }
}

/// The line, counted from 1, that holds a byte offset.
pub(crate) fn line_of(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// The first line of a JSON text that has this key, or else line 1.
pub(crate) fn line_of_key(text: &str, key: &str) -> usize {
    line_of(text, text.find(&format!("\"{key}\"")).unwrap_or(0))
}
