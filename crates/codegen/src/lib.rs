//! Writes a matcher or a scanner as one source file, which needs no library and allocates nothing.
//!
//! A matcher is a table and a loop. A scanner has the same, and also code for each of its common states, which is
//! faster on short tokens. That code never backs up: where it would have to, it leaves the token to the table.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_codegen::Target;
//!
//! let limits = Limits::default();
//! assert!(Target::Rust.matcher("[ab]*abb", &limits)?.contains("pub fn is_match(text: &[u8]) -> bool"));
//! assert!(Target::C.scanner([("number", "[0-9]+"), ("space", " +")], &limits)?.contains("RULE_NUMBER"));
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod c;
mod direct;
mod kinds;
mod rust;
mod text;

use std::str::FromStr;

use rijk_automata::{Error, Limits, Result};
use rijk_matcher::{ByteDfa, Scanner};
use rijk_thompson::Input;

use crate::kinds::Kinds;

const STAGE: &str = "writing source code";

/// The most text that an entry of a table takes.
const LONGEST_ENTRY: usize = "4294967295, ".len();

/// That text is held twice.
const BYTES_PER_ENTRY: usize = 2 * LONGEST_ENTRY;

/// A programming language to write in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// Rust of any edition, with or without `std`. The file can be a crate, a module, or the text of an `include!`.
    Rust,
    /// C99, which also compiles as C++.
    C,
}

impl Target {
    /// Every target.
    pub const ALL: &[Target] = &[Target::Rust, Target::C];

    /// Its name, which [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Target::Rust => "rust",
            Target::C => "c",
        }
    }

    /// A file that defines `is_match`, which does what a [`Matcher`](rijk_matcher::Matcher) does. The minimal DFA
    /// over bytes must fit the limits.
    pub fn matcher<'a>(self, input: impl Into<Input<'a>>, limits: &Limits) -> Result<String> {
        let input = input.into();
        let limits = &limits.started();
        let table = ByteDfa::of(input, limits)?;
        limits.check(STAGE, table.rows().len().saturating_mul(BYTES_PER_ENTRY))?;
        let about = text::describe(input);
        Ok(match self {
            Target::Rust => rust::matcher(&table, &about),
            Target::C => c::matcher(&table, &about),
        })
    }

    /// A file that cuts text into tokens as a [`Scanner`] does. Each rule comes with a name, from which its
    /// identifier is made. Rules with the same name give the same kind of token.
    pub fn scanner<'a>(
        self,
        rules: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Input<'a>>)>,
        limits: &Limits,
    ) -> Result<String> {
        self.scanner_by(rules, |rules, limits| Scanner::new(rules, limits), limits)
    }

    /// The same for [`Scanner::in_context`]. If no rule needs its context, the file is that of [`scanner`](Self::scanner).
    pub fn scanner_in_context<'a>(
        self,
        rules: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Input<'a>>)>,
        limits: &Limits,
    ) -> Result<String> {
        self.scanner_by(rules, |rules, limits| Scanner::in_context(rules, limits), limits)
    }

    fn scanner_by<'a>(
        self,
        rules: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Input<'a>>)>,
        build: fn(Vec<Input>, &Limits) -> Result<Scanner>,
        limits: &Limits,
    ) -> Result<String> {
        let limits = &limits.started();
        let rules: Vec<(String, Input)> =
            rules.into_iter().map(|(name, rule)| (name.as_ref().to_owned(), rule.into())).collect();
        let scanner = build(rules.iter().map(|&(_, rule)| rule).collect(), limits)?;
        if scanner.table().start() == ByteDfa::DEAD {
            return Err(Error::input("no rule matches any text"));
        }
        limits.check(STAGE, scanner.table().rows().len().saturating_mul(BYTES_PER_ENTRY))?;
        let kinds = Kinds::of(&rules);
        Ok(match self {
            Target::Rust => rust::scanner(scanner.table(), &kinds),
            Target::C => c::scanner(scanner.table(), &kinds),
        })
    }
}

impl FromStr for Target {
    type Err = Error;
    fn from_str(name: &str) -> Result<Target> {
        Error::choose("target", name, Target::ALL, Target::name)
    }
}
