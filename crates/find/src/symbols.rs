//! A text as the symbols that an engine steps over.

use rijk_dialect::Step;
use rijk_priority::STRAY;

/// Calls `each` with the code and the offset of each unit or stray byte.
pub(crate) fn decode(text: &[u8], step: Step, mut each: impl FnMut(u32, usize)) {
    if step.is_byte() {
        let code = if step == Step::Utf8 { Step::code_of_byte } else { u32::from };
        return text.iter().enumerate().for_each(|(offset, &byte)| each(code(byte), offset));
    }
    let mut offset = 0;
    for chunk in text.utf8_chunks() {
        for c in chunk.valid().chars() {
            match *c.encode_utf16(&mut [0; 2]) {
                [high, low] if step == Step::Utf16 => {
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
