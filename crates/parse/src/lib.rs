//! The front door for regular expressions: from a text in one of thirteen syntaxes to a [`Regex`], and back.
//!
//! [`parse`] reads a [`Pattern`] as its engine would, by way of its [`Ast`]. Whatever an engine has
//! beyond the textbook is spelled out in a few operators: an anchor or an atomic group in lookarounds, and a
//! backreference as an alternative for each text that its group can hold. [`print()`] goes back.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_parse::{Pattern, Regex, Syntax};
//!
//! let limits = Limits::default();
//! let regex = rijk_parse::parse(Pattern::new("(a+b)*c").syntax(Syntax::Textbook), &limits)?;
//! assert_eq!(rijk_parse::print(&regex, Syntax::Python, &limits)?, "(a|b)*c");
//! assert_eq!(regex, "(a|b)*c".parse::<Regex>()?);
//! # Ok::<(), rijk_automata::Error>(())
//! ```
//!
//! [`Regex`] lives here and not beside the automata, as a type can be displayed and parsed only where it is defined.

mod bare;
mod context;
mod margins;
mod notation;
mod pattern;
mod print;
mod quick;
mod read;
mod regex;
mod slips;
mod source_map;
mod stray;
mod versions;
mod warnings;
mod whole_word;

#[doc(hidden)]
pub use bare::Bare;
#[doc(hidden)]
pub use context::{MARK, parse_in_context};
pub use pattern::Pattern;
#[doc(hidden)]
pub use print::{ASSERTION_SPELLINGS, class_text, is_same_assertion, measured_in_characters};
pub use print::{
    Manner, class_label, class_length, is_visible, print, print_brief, print_in, printed_length,
};
#[doc(hidden)]
pub use read::parse_first_match;
pub use read::{Reading, parse, parse_over};
pub use regex::{Node, NodeKind, Regex};
#[doc(hidden)]
pub use rijk_dialect::Step;
pub use rijk_dialect::{Call, Syntax};
pub use rijk_syntax::{Ast, parse_class};
pub use rijk_terms as terms;
pub use source_map::SourceMap;
#[doc(hidden)]
pub use stray::{STRAY, parse_for_bytes, parse_word_for_bytes};
