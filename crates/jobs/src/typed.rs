//! A word as someone types it.

use rijk::{Alphabet, Symbol, Word};

const SEPARATORS: [char; 2] = [' ', ','];

/// The word that `text` stands for. `λ` and `ε` are the empty word unless they are symbols. Where some symbols are
/// names, blanks or commas stand between them, though a word of single characters needs none.
pub fn typed_word(text: &str, alphabet: &Alphabet) -> Word {
    let is_symbol = || alphabet.contains(&text.into());
    let is_spelled = || text.chars().all(|c| !SEPARATORS.contains(&c) && alphabet.contains(&c.into()));
    if ["λ", "ε"].contains(&text) && !is_symbol() {
        Word::default()
    } else if alphabet.has_names() && (is_symbol() || !is_spelled()) {
        typed_names(text).collect()
    } else {
        text.into()
    }
}

/// The symbols of a text that has blanks or commas between them.
pub fn typed_names(text: &str) -> impl Iterator<Item = Symbol> {
    text.split(SEPARATORS).filter(|name| !name.is_empty()).map(Symbol::from)
}
