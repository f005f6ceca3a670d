//! What a request will take once it is parsed, which can be a hundred times its text.

use serde_json::Value;

/// A shorter request takes too little to matter, and is not looked through.
const LEAST_WEIGHED: usize = 1 << 14;

/// The text is held as it was read, decoded, and in the strings of the values.
const COPIES_OF_TEXT: usize = 3;

/// A value is in a list that doubles, and those of `"id"` are copied into the reply.
const VALUE_BYTES: usize = 2 * size_of::<Value>() + 16;

/// The least that the table of an object or the list of an array takes.
const CONTAINER_BYTES: usize = 8 * size_of::<Value>();

/// About the bytes that parsing and answering hold for this text, which need not be valid. Takes O(n).
pub(super) fn weight(text: &str) -> usize {
    if text.len() < LEAST_WEIGHED {
        return 0;
    }
    let mut total = COPIES_OF_TEXT * text.len();
    let mut is_in_string = false;
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => is_in_string = !is_in_string,
            b'\\' => _ = bytes.next(),
            b',' | b':' if !is_in_string => total = total.saturating_add(VALUE_BYTES),
            b'[' | b'{' if !is_in_string => total = total.saturating_add(CONTAINER_BYTES),
            _ => {}
        }
    }
    total
}
