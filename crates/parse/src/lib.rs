//! Text to [`Regex`](rijk_automata::Regex) and back, in each syntax. Use it through the `rijk` crate.

mod anchors;
mod cursor;
mod dialect;
mod literal;
mod parser;
mod pattern;
mod print;
mod read;
mod refusal;
mod rust;
mod rust_class;
mod slips;
mod syntax;
mod textbook;
mod tree;
mod unicode;
mod warnings;

pub use pattern::Pattern;
pub use print::{
    Manner, class_label, class_length, is_visible, print, print_brief, print_in, printed_length,
};
pub use read::{parse, parse_annotated};
pub use rust_class::parse_class;
pub use syntax::Syntax;
