//! Runs a language over UTF-8 text.
//!
//! A [`Matcher`] holds the minimal DFA over bytes, in a dense table. Each row of the DFA over characters gets the
//! states that lie inside its characters of several bytes, and equal ones are shared. Where that table would be
//! large, states are built as the text asks for them, in a cache of bounded size.
//!
//! A [`Scanner`] holds one such DFA for many rules, and cuts text into tokens by longest match.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_matcher::{Matcher, Scanner};
//!
//! let limits = Limits::default();
//! let password = Matcher::new(r"(?=.*\d)\w{8,}", &limits)?;
//! assert!(password.is_match("größer4711") && !password.is_match("password"));
//!
//! let scanner = Scanner::new(["if", "[a-z]+", " +"], &limits)?;
//! let rules: Vec<usize> = scanner.tokens("if iffy").map(|token| token.unwrap().rule).collect();
//! assert_eq!(rules, [0, 2, 1]);
//! # Ok::<(), rijk_automata::Error>(())
//! ```
//!
//! A byte that is not valid UTF-8 is *stray*. No class matches it, not even `(?s).`. In a search it may stand before
//! or after the match, where assertions take it for a character that is no letter and no line end.

mod context;
mod cursor;
mod decoder;
mod dense;
mod expand;
mod lazy;
#[cfg(feature = "lines")]
mod lines;
mod matcher;
mod needles;
mod rules;
mod scanner;
mod table;
mod text;

pub use crate::cursor::Cursor;
#[cfg(feature = "lines")]
pub use crate::lines::Lines;
pub use crate::matcher::{Matcher, Stream};
pub use crate::scanner::{NoRule, Scanner, Token, Tokens};
pub use crate::table::{ByteDfa, Offset};
