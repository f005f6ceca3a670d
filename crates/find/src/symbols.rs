//! A text as the symbols that an engine steps over.

use rijk_priority::STRAY;

/// Calls `each` with the code and the offset of each character, UTF-16 unit or stray byte.
pub(crate) fn decode(text: &[u8], in_units: bool, mut each: impl FnMut(u32, usize)) {
    let mut offset = 0;
    for chunk in text.utf8_chunks() {
        for c in chunk.valid().chars() {
            match *c.encode_utf16(&mut [0; 2]) {
                [high, low] if in_units => {
                    each(high.into(), offset);
                    each(low.into(), offset + 2);
                }
                _ => each(c.into(), offset),
            }
            offset += c.len_utf8();
        }
        for _ in chunk.invalid() {
            each(STRAY, offset);
            offset += 1;
        }
    }
}
