//! From arguments to patterns and files.

use std::path::{Path, PathBuf};

use clap::Args;
use rijk::formats::{Format, parse_alphabet, read_file};
use rijk::{Alphabet, Call, LambdaNfa, Result, Syntax, WarningKind};
use rijk_jobs::{bad_input, given_call};

use crate::loader::Loader;
use crate::session::Session;
use crate::show::choice;
use crate::source::{Opening, Reading, Source};

/// How patterns are read.
#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Input")]
pub struct PatternArgs {
    /// The syntax of all patterns, or of each in turn, perhaps with a version: python,java@21 [default: rust]
    #[arg(long, value_name = "SYNTAX", value_delimiter = ',', value_parser = choice(Syntax::ALL, Syntax::name))]
    pub syntax: Vec<Syntax>,
    /// Short for --syntax textbook, where + is union
    #[arg(short, long, conflicts_with = "syntax")]
    textbook: bool,
    /// The engine's flag letters for all patterns, or for each in turn: iu,s; b is for bytes, and x gives textbook notation ∩ and ¬
    #[arg(long, value_name = "LETTERS", value_delimiter = ',')]
    pub flags: Vec<String>,
    /// Patterns are source literals, with their quotes and flags: /a/i, r"\d", "\\d"
    #[arg(long)]
    literal: bool,
    /// A pattern denotes the strings that contain a match
    #[arg(long)]
    search: bool,
    /// A pattern denotes the strings in which this call finds a match; start is from the first character
    #[arg(id = "input_call", long = "call", value_name = "CALL", value_parser = choice(Call::ALL, Call::name))]
    call: Option<Call>,
    /// Use this alphabet: ab, or a,b,a33, or [a-z]
    #[arg(long, value_name = "SYMBOLS", value_parser = parse_alphabet, allow_hyphen_values = true)]
    pub alphabet: Option<Alphabet>,
}

/// Which patterns and files there are, and how they are read.
#[derive(Debug, Args)]
#[command(next_help_heading = "Input")]
pub struct InputArgs {
    /// An input that is a pattern, whatever it looks like
    #[arg(id = "pattern", short = 'e', long, value_name = "PATTERN", allow_hyphen_values = true)]
    patterns: Vec<String>,
    /// An input that is a file; - is standard input
    #[arg(id = "file", short = 'f', long, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: PatternArgs,
    #[command(flatten)]
    opening: Opening,
}

impl PatternArgs {
    /// How the pattern at `index` among `count` is read.
    pub fn reading(&self, index: usize, count: usize) -> Result<Reading> {
        let syntax =
            nth("--syntax", &self.syntax, index, count)?.or(self.textbook.then_some(Syntax::Textbook));
        let flags = nth("--flags", &self.flags, index, count)?.unwrap_or_default();
        Ok(Reading { syntax, flags, literal: self.literal, call: self.call()? })
    }

    /// The call that `--call` or `--search` gives, if any does.
    pub fn call(&self) -> Result<Option<Call>> {
        given_call(self.search.then_some(true), self.call)
    }
}

/// The value for the pattern at `index` among `count`, of an option that has one for all or one for each.
fn nth<T: Clone>(option: &str, values: &[T], index: usize, count: usize) -> Result<Option<T>> {
    match values.len() {
        0 | 1 => Ok(values.first().cloned()),
        given if given == count => Ok(values.get(index).cloned()),
        given => Err(bad_input(format!(
            "{option} has {given} values; give one, or one for each pattern, which is {count}"
        ))),
    }
}

impl InputArgs {
    pub fn has_flagged_input(&self) -> bool {
        !self.patterns.is_empty() || !self.files.is_empty()
    }

    /// The one input among the positional arguments, unless a flag gave it, and the others.
    pub fn split<'a, T>(&self, arguments: &'a [T]) -> (&'a [T], &'a [T]) {
        arguments.split_at(usize::from(!self.has_flagged_input()).min(arguments.len()))
    }

    /// All inputs in the order of the command line. `bare` are the first values of its positional argument.
    pub fn sources(&self, bare: &[String], session: &Session) -> Result<Vec<Source>> {
        self.sources_among(bare, None, session)
    }

    /// The only input, of a command whose options have a second value for other patterns.
    pub fn first_of_two(&self, bare: &[String], session: &Session) -> Result<Source> {
        let mut sources = self.sources_among(bare, Some(2), session)?;
        sources
            .pop()
            .filter(|_| sources.is_empty())
            .ok_or_else(|| bad_input("expected one input with -e or -f"))
    }

    /// A line of a list that is in `folder`. It names a file there or here, by the rule for an argument, or is a pattern.
    pub fn listed(&self, text: &str, folder: &Path, session: &Session) -> Result<Source> {
        let beside = folder.join(text);
        let path = if beside.is_file() { beside } else { text.into() };
        Ok(match text != "-" && is_path(&path.to_string_lossy(), &self.opening, session) {
            true => Source::File(path, self.opening.clone()),
            false => Source::Pattern { text: text.to_owned(), reading: self.reading.reading(0, 1)? },
        })
    }

    pub fn opening(&self) -> &Opening {
        &self.opening
    }

    /// `count` is how many patterns the options are for, unless that is those among the inputs.
    fn sources_among(&self, bare: &[String], count: Option<usize>, session: &Session) -> Result<Vec<Source>> {
        // A contradiction is an error even if all inputs are files.
        self.reading.call()?;
        let matches = session.matches.subcommand().map_or(&session.matches, |(_, matches)| matches);
        let positions = |id| matches.indices_of(id).into_iter().flatten();
        let pattern = |text: &String| Source::Pattern { text: text.clone(), reading: Reading::default() };
        let file = |path| Source::File(path, self.opening.clone());
        // A literal such as /tmp/ may well be a folder too.
        let is_slashed = |text: &str| self.reading.literal && text.starts_with('/') && text.ends_with('/');
        let is_path = |text: &str| is_path(text, &self.opening, session) && !is_slashed(text);
        let mut placed: Vec<(usize, Source)> =
            positions("pattern").zip(self.patterns.iter().map(pattern)).collect();
        placed.extend(positions("file").zip(self.files.iter().cloned().map(file)));
        placed.extend(
            positions("inputs")
                .zip(bare.iter().map(|text| if is_path(text) { file(text.into()) } else { pattern(text) })),
        );
        placed.sort_by_key(|(position, _)| *position);
        let mut sources: Vec<Source> = placed.into_iter().map(|(_, source)| source).collect();
        let count = count.unwrap_or(sources.iter().filter_map(Source::pattern).count());
        let readings = sources
            .iter_mut()
            .filter_map(|s| if let Source::Pattern { reading, .. } = s { Some(reading) } else { None });
        for (index, reading) in readings.enumerate() {
            *reading = self.reading.reading(index, count)?;
        }
        for text in bare.iter().filter(|text| !self.reading.literal && !is_path(text) && may_be_path(text)) {
            // A plain word is as likely to be meant as a pattern, so it only gets the warning.
            if text.contains('/') && Path::new(text).is_dir() {
                return Err(folder_as_pattern(text));
            }
            session.warn(
                WarningKind::Usage,
                format!(
                    "{text} is read as a pattern; put -f before a file or folder, or -e before a pattern"
                ),
            );
        }
        Ok(sources)
    }

    pub fn exactly<const N: usize>(&self, bare: &[String], session: &Session) -> Result<[Source; N]> {
        self.sources(bare, session)?.try_into().map_err(|found: Vec<Source>| {
            let hint = if bare.len() > N { "; quote a pattern that has spaces" } else { "" };
            bad_input(format!(
                "expected {} but got {}{hint}",
                ["", "one input", "two inputs"][N],
                found.len()
            ))
        })
    }

    pub fn loader<'a>(&'a self, session: &'a Session) -> Loader<'a> {
        Loader { alphabet: self.reading.alphabet.as_ref(), ..Loader::new(session, session.limits.clone()) }
    }

    /// The automata of exactly `N` inputs.
    pub fn load<const N: usize>(&self, bare: &[String], session: &Session) -> Result<[LambdaNfa; N]> {
        let mut automata = self.loader(session).automata(&self.exactly::<N>(bare, session)?)?.into_iter();
        Ok(std::array::from_fn(|_| automata.next().expect("there is an automaton for each source")))
    }
}

pub fn folder_as_pattern(name: &str) -> rijk::Error {
    bad_input(format!("{name} is a folder; if it is meant as a pattern, put -e before it"))
}

/// Whether a bare argument is a file. With a format's usual extension, it is one unless it is missing and
/// has a regex operator. With any other, it must be there and be read as an automaton.
fn is_path(text: &str, opening: &Opening, session: &Session) -> bool {
    let has_operator =
        text.contains(['*', '?', '|', '[', ']', '{', '}', '^', '$']) || text.contains('\\') && !cfg!(windows);
    let path = Path::new(text);
    let format = Format::of_path(text);
    // These extensions are short or plain words, which may as well end a pattern.
    let is_usual = format.is_some_and(|format| {
        ![Format::Transitions, Format::Words, Format::Timbuk, Format::Ba, Format::Foma].contains(&format)
    });
    let is_readable = || {
        opening.from.is_some() || !opening.start.is_empty() || read_file(path, &session.quiet_limits).is_ok()
    };
    text == "-"
        || is_usual && !has_operator
        || format.is_some() && path.exists()
        || text.len() > 1 && text.ends_with('/') && path.is_dir()
        || text.contains(['.', '/']) && path.is_file() && is_readable()
}

/// Whether an argument exists on disk, or is a wildcard for files that the shell did not find.
fn may_be_path(text: &str) -> bool {
    let path = Path::new(text);
    let is_wildcard = Format::of_path(path).is_some() && path.parent().is_some_and(Path::is_dir);
    is_wildcard || text.contains(char::is_alphanumeric) && path.exists()
}
