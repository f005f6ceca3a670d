//! What is known of one programming language. All kinds and fields are those of its tree-sitter grammar.

use std::path::Path;
use std::str::FromStr;

use rijk::{Call, Syntax};

use crate::languages::ALL;

pub(crate) type Kinds = &'static [&'static str];

/// A programming language whose patterns can be found.
#[derive(Clone, Copy, Debug)]
pub struct Language {
    /// Its usual name.
    pub name: &'static str,
    pub(crate) extensions: Kinds,
    pub(crate) grammar: fn() -> tree_sitter::Language,
    pub(crate) syntax: Syntax,
    /// A file without one of these has no pattern. One that starts with a letter must start a word.
    pub(crate) hints: Kinds,
    /// All calls that its engine has.
    pub(crate) calls: &'static [Call],
    pub(crate) values: Values,
    pub(crate) names: Names,
    pub(crate) library: Library,
}

/// The expressions that can be folded.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Values {
    pub regexes: Kinds,
    pub strings: Kinds,
    /// The parts of a string that the program fills in.
    pub holes: Kinds,
    /// Whether a string keeps the CR of a CR LF in the file.
    pub keeps_cr: bool,
    /// Nodes whose children are joined.
    pub sequences: Kinds,
    /// Nodes with an operator, and the one that joins strings.
    pub operators: Kinds,
    pub join: &'static str,
    /// Nodes that have the value of their first child.
    pub wrappers: Kinds,
    /// Nodes that pick a member of their first child.
    pub members: Kinds,
}

/// A kind of node, and one of its fields. An empty field stands for any child.
pub(crate) type Slot = (&'static str, &'static str);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Names {
    pub kinds: Kinds,
    pub scopes: Kinds,
    /// A kind that gives a name a value, with the field of each. An empty field is the first child, or the last.
    pub definitions: &'static [(&'static str, &'static str, &'static str)],
    /// The other places where a name is bound for its scope.
    pub locals: &'static [Slot],
    /// The places where a name of any scope around them gets another value.
    pub assignments: &'static [Slot],
}

/// The functions of the standard library.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Library {
    /// The kinds of calls.
    pub invocations: Kinds,
    /// The kinds of imports, and what makes pairs of a local name and its path from one.
    pub imports: Kinds,
    pub aliases: fn(&[&str]) -> Vec<(String, String)>,
    /// Whether a function's path may have a package before it.
    pub has_packages: bool,
    pub functions: &'static [Function],
    /// The methods of a regex, and those that take one. A name that ends in `*` is a prefix. The first that fits counts.
    pub methods: &'static [(&'static str, Call)],
    pub takers: &'static [(&'static str, Call)],
    /// The functions and methods that can start in the middle of a text, and the argument that makes them.
    pub offsets: &'static [(&'static str, usize)],
    /// The words that do so wherever they stand in a file.
    pub offset_words: Kinds,
    /// The methods whose result stands for their receiver.
    pub passing: Kinds,
    /// The last word of each flag, or the method that sets it, and its letters.
    pub flags: &'static [(&'static str, &'static str)],
}

/// A function that takes a pattern.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Function {
    /// With `.` between its parts. One that starts with `.` is a method of strings.
    pub path: &'static str,
    /// The positions of its arguments.
    pub pattern: usize,
    pub flags: Option<usize>,
    /// `None` if it only compiles.
    pub call: Option<Call>,
}

pub(crate) const fn function(
    path: &'static str,
    pattern: usize,
    flags: Option<usize>,
    call: Option<Call>,
) -> Function {
    Function { path, pattern, flags, call }
}

/// A project's own function that takes a pattern. It is written `NAME`, or `NAME:N` if that is argument N.
#[derive(Clone, Debug)]
pub struct Wrapper {
    pub(crate) path: String,
    pub(crate) pattern: usize,
}

impl FromStr for Wrapper {
    type Err = &'static str;
    fn from_str(text: &str) -> Result<Wrapper, &'static str> {
        let text = text.replace("::", ".").replace("->", ".");
        let (path, number) = text.split_once(':').unwrap_or((&text, "1"));
        let pattern = number
            .parse::<usize>()
            .ok()
            .and_then(|number| number.checked_sub(1))
            .filter(|_| !path.is_empty());
        pattern
            .map(|pattern| Wrapper { path: path.to_owned(), pattern })
            .ok_or("expected NAME, or NAME:N for argument N from 1")
    }
}

impl Language {
    /// By the extension, among the languages that are built in.
    pub fn of_path(path: &Path) -> Option<&'static Language> {
        let extension = path.extension()?.to_str()?;
        ALL.iter().find(|language| language.extensions.contains(&extension))
    }

    /// Those that are built in.
    pub fn all() -> &'static [Language] {
        ALL
    }

    /// A parser for it.
    pub fn parser(&self) -> tree_sitter::Parser {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&(self.grammar)()).expect("the grammars are built with the parser's version");
        parser
    }

    /// Whether a text has a word or a sign without which it has no pattern. Takes linear time.
    pub fn may_have_patterns(&self, text: &str, wrappers: &[Wrapper]) -> bool {
        let own = wrappers.iter().filter_map(|wrapper| wrapper.path.rsplit('.').next());
        self.hints.iter().copied().chain(own).any(|hint| {
            let is_word = hint.starts_with(char::is_alphabetic);
            let mut places = memchr::memmem::find_iter(text.as_bytes(), hint);
            places.any(|at| !is_word || !text[..at].ends_with(char::is_alphanumeric))
        })
    }
}
