//! Expressions and automata by their definitions, sharing no code with the product.

pub mod automaton;
pub mod backtracker;
pub mod expression;

/// Every word over `alphabet` of up to `max_length` characters, by length and then in order.
pub fn all_words(alphabet: &str, max_length: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while let Some(word) = words.get(next).filter(|word| word.chars().count() < max_length).cloned() {
        words.extend(alphabet.chars().map(|c| format!("{word}{c}")));
        next += 1;
    }
    words
}
