use std::fmt;
use std::str::FromStr;

use rijk_automata::{Error, Result};

/// A notation for regular expressions, with the meaning that its engine gives it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// The `regex` crate's, with lookaround added.
    #[default]
    Rust,
    /// That of formal-language courses, where `+` is union.
    Textbook,
    /// Python's `re` on `str`.
    Python,
    /// PCRE2 in UTF mode without UCP.
    Pcre,
    /// JavaScript without the `u` flag.
    Js,
    /// JavaScript with the `u` flag.
    JsU,
    /// JavaScript with the `v` flag.
    JsV,
    /// Java 17's `java.util.regex`.
    Java,
    /// The .NET Framework's, with the invariant culture.
    Dotnet,
    /// Go's `regexp`, and RE2.
    Go,
    /// Ruby 3.1's.
    Ruby,
    /// GNU `grep -E` in the locale C.UTF-8.
    Ere,
    /// GNU `grep -G` in the locale C.UTF-8.
    Bre,
}

impl Syntax {
    /// Every syntax.
    pub const ALL: &[Syntax] = {
        use Syntax::*;
        &[Rust, Textbook, Python, Pcre, Js, JsU, JsV, Java, Dotnet, Go, Ruby, Ere, Bre]
    };

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Syntax::Rust => "rust",
            Syntax::Textbook => "textbook",
            Syntax::Python => "python",
            Syntax::Pcre => "pcre",
            Syntax::Js => "js",
            Syntax::JsU => "js-u",
            Syntax::JsV => "js-v",
            Syntax::Java => "java",
            Syntax::Dotnet => "dotnet",
            Syntax::Go => "go",
            Syntax::Ruby => "ruby",
            Syntax::Ere => "ere",
            Syntax::Bre => "bre",
        }
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Syntax {
    type Err = Error;
    fn from_str(name: &str) -> Result<Syntax> {
        Error::choose("syntax", name, Syntax::ALL, Syntax::name)
    }
}
