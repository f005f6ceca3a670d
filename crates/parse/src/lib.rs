//! Text to [`Regex`](rijk_automata::Regex) and back, in each syntax. Use it through the `rijk` crate.

mod anchors;
mod class_text;
mod dialect;
mod doubts;
mod escape;
mod folding;
mod pattern;
mod print;
mod rust;
mod rust_class;
mod syntax;
mod tables;
mod textbook;

pub use class_text::{class_label, class_length};
pub use escape::is_visible;
pub use pattern::{Pattern, parse};
pub use print::{print, print_brief, printed_length};
pub use rust_class::parse_class;
pub use syntax::Syntax;
