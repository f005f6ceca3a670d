//! The regexes of source files, and what an edit does to them.
//!
//! A file is parsed by tree-sitter. A [`Language`] is a row of data that says which nodes are literals, calls and
//! definitions, and which functions of its standard library take a pattern. An argument is folded only if it is made
//! of literals and of names that are bound once. Any other is listed as unread, and never guessed at.
//!
//! ```
//! use rijk::Call;
//! use rijk_sources::{Language, scan};
//!
//! let code = "import re as r\nDIGIT = r'\\d'\nr.match(DIGIT + '+', text, r.I)\n";
//! let found = scan(code, Language::of_path("a.py".as_ref()).unwrap(), &[]).found;
//! let constant = found[0].constant.as_ref().unwrap();
//! assert_eq!((&*constant.text, &*constant.flags, &*found[0].calls), (r"\d+", "i", &[Call::Start][..]));
//! ```
//!
//! This crate changes in lockstep with `rijk-review`.

mod edit;
mod file;
mod fix;
mod fold;
mod found;
mod invocation;
mod language;
mod languages;
mod lint;
mod names;
mod pairing;
mod scan;
mod strings;
mod uses;

pub use crate::edit::{Edit, Keeps};
pub use crate::fix::{Fix, fix};
pub use crate::found::{Constant, Found};
pub use crate::language::{Language, Wrapper};
pub use crate::lint::{Problem, Rule, lint};
pub use crate::pairing::{Pairing, pair};
pub use crate::scan::{Scan, scan};
