//! From arguments to patterns and files, and from those to automata.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::Args;
use rijk::formats::{Format, Reader, parse_alphabet};
use rijk::{Alphabet, Input, LambdaNfa, Limits, Pattern, Result, Symbol, Syntax, stage};

use crate::bad_input;
use crate::session::Session;
use crate::show::choice;

/// How patterns are read.
#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Input")]
pub struct PatternArgs {
    /// The syntax of all patterns, or of each in turn: python,js [default: rust]
    #[arg(long, value_name = "SYNTAX", value_delimiter = ',', value_parser = choice(Syntax::ALL, Syntax::name))]
    pub syntax: Vec<Syntax>,
    /// Short for --syntax textbook, where + is union
    #[arg(short, long, conflicts_with = "syntax")]
    textbook: bool,
    /// A pattern denotes the strings that contain a match
    #[arg(long)]
    pub search: bool,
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
    /// Read files in this format, whatever their names
    #[arg(long, value_name = "FORMAT", value_parser = str::parse::<Format>)]
    from: Option<Format>,
    /// In JFLAP files, read a,b as a choice and a typed λ as the empty word
    #[arg(long)]
    jflap_as_meant: bool,
}

#[derive(Clone, Debug)]
pub enum Source {
    Pattern { text: String, syntax: Syntax, search: bool },
    File(PathBuf),
}

impl Source {
    pub fn name(&self) -> String {
        match self {
            Source::Pattern { text, .. } => text.clone(),
            Source::File(path) if path == Path::new("-") => "standard input".to_owned(),
            Source::File(path) => path.display().to_string(),
        }
    }

    pub fn pattern(&self) -> Option<Pattern<'_>> {
        let Source::Pattern { text, syntax, search } = self else { return None };
        Some(Pattern::new(text).syntax(*syntax).search(*search))
    }
}

impl PatternArgs {
    /// The syntax of the pattern at `index` among `count`.
    pub fn syntax_of(&self, index: usize, count: usize) -> Result<Syntax> {
        match self.syntax[..] {
            [] => Ok(if self.textbook { Syntax::Textbook } else { Syntax::Rust }),
            [all] => Ok(all),
            _ if self.syntax.len() == count => Ok(self.syntax[index]),
            _ => Err(bad_input(format!(
                "--syntax has {} values; give one, or one for each pattern, which is {count}",
                self.syntax.len()
            ))),
        }
    }
}

impl InputArgs {
    pub fn has_flagged_input(&self) -> bool {
        !self.patterns.is_empty() || !self.files.is_empty()
    }

    /// All inputs in the order of the command line. `bare` are the first values of its positional argument.
    pub fn sources(&self, bare: &[String], session: &Session) -> Result<Vec<Source>> {
        let matches = session.matches.subcommand().map_or(&session.matches, |(_, matches)| matches);
        let positions = |id| matches.indices_of(id).into_iter().flatten();
        let pattern = |text: &String| Source::Pattern {
            text: text.clone(),
            syntax: Syntax::Rust,
            search: self.reading.search,
        };
        let mut placed: Vec<(usize, Source)> =
            positions("pattern").zip(self.patterns.iter().map(pattern)).collect();
        placed.extend(positions("file").zip(self.files.iter().cloned().map(Source::File)));
        placed.extend(positions("inputs").zip(
            bare.iter().map(|text| if is_path(text) { Source::File(text.into()) } else { pattern(text) }),
        ));
        placed.sort_by_key(|(position, _)| *position);
        let mut sources: Vec<Source> = placed.into_iter().map(|(_, source)| source).collect();
        let count = sources.iter().filter_map(Source::pattern).count();
        let patterns = sources.iter_mut().filter_map(|s| {
            if let Source::Pattern { text, syntax, .. } = s { Some((text, syntax)) } else { None }
        });
        for (index, (text, syntax)) in patterns.enumerate() {
            *syntax = self.reading.syntax_of(index, count)?;
            // Whoever names Rust's syntax knows what + means.
            if *syntax != Syntax::Rust || self.reading.syntax.is_empty() {
                Pattern::new(text).syntax(*syntax).doubt().into_iter().for_each(|doubt| session.warn(doubt));
            }
        }
        for text in bare.iter().filter(|text| !is_path(text) && may_be_path(text)) {
            session.warn(format_args!(
                "{text} is read as a pattern; put -f before a file or folder, or -e before a pattern"
            ));
        }
        Ok(sources)
    }

    pub fn exactly<const N: usize>(&self, bare: &[String], session: &Session) -> Result<[Source; N]> {
        self.sources(bare, session)?.try_into().map_err(|found: Vec<Source>| {
            bad_input(format!(
                "expected {} but got {}; quote a pattern that has spaces",
                ["", "one input", "two inputs"][N],
                found.len()
            ))
        })
    }

    pub fn loader<'a>(&'a self, session: &'a Session) -> Loader<'a> {
        let (format, as_meant, alphabet) = (self.from, self.jflap_as_meant, self.reading.alphabet.as_ref());
        Loader { format, as_meant, alphabet, ..Loader::new(session, session.limits.clone()) }
    }

    /// The automata of exactly `N` inputs.
    pub fn load<const N: usize>(&self, bare: &[String], session: &Session) -> Result<[LambdaNfa; N]> {
        let mut automata = self.loader(session).load(&self.exactly::<N>(bare, session)?)?.into_iter();
        Ok(std::array::from_fn(|_| automata.next().expect("there is an automaton for each source")))
    }
}

/// Whether a bare argument is a file: it has a known extension, and exists or has no regex operator.
fn is_path(text: &str) -> bool {
    let has_operator =
        text.contains(['*', '?', '|', '[', ']', '{', '}', '^', '$']) || text.contains('\\') && !cfg!(windows);
    let path = Path::new(text);
    text == "-"
        || Format::of_path(path).is_some() && (!has_operator || path.exists())
        || text.len() > 1 && text.ends_with('/') && path.is_dir()
}

/// Whether an argument exists on disk, or is a wildcard for files that the shell did not find.
fn may_be_path(text: &str) -> bool {
    let path = Path::new(text);
    let is_wildcard = Format::of_path(path).is_some() && path.parent().is_some_and(Path::is_dir);
    is_wildcard || text.contains(char::is_alphanumeric) && path.exists()
}

/// The content of a file, or of standard input for `-`, which is kept in case it is named twice.
pub fn open(path: &Path, limits: &Limits) -> Result<Box<dyn Read>> {
    static STANDARD_INPUT: OnceLock<Result<String>> = OnceLock::new();
    if path == Path::new("-") {
        let text = STANDARD_INPUT.get_or_init(|| rijk::formats::read_text(std::io::stdin(), limits));
        return Ok(Box::new(text.as_ref().map_err(|error| in_place("standard input", error))?.as_bytes()));
    }
    match std::fs::File::open(path) {
        Ok(file) => Ok(Box::new(file)),
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => Err(bad_input(format!(
            "{}: there is no such file (on the command line, -e marks a pattern)",
            path.display()
        ))),
        Err(error) => Err(bad_input(format!("{}: cannot open it: {error}", path.display()))),
    }
}

/// The error with a file's name in front.
pub fn in_place(name: &str, error: &rijk::Error) -> rijk::Error {
    rijk::Error::new(
        error.kind(),
        format!("{name}{} {error}", if error.line().is_some() { "," } else { ":" }),
    )
}

/// Turns the inputs of one task into automata.
pub struct Loader<'a> {
    pub session: &'a Session,
    pub limits: Limits,
    pub format: Option<Format>,
    pub as_meant: bool,
    pub alphabet: Option<&'a Alphabet>,
    /// Whether a pattern becomes the automaton that courses draw, rather than the fastest one.
    pub is_shown: bool,
    /// The symbols of the words that will be run.
    pub symbols: Vec<Symbol>,
}

impl<'a> Loader<'a> {
    pub fn new(session: &'a Session, limits: Limits) -> Loader<'a> {
        Loader {
            session,
            limits,
            format: None,
            as_meant: false,
            alphabet: None,
            is_shown: false,
            symbols: Vec::new(),
        }
    }

    pub fn load(&self, sources: &[Source]) -> Result<Vec<LambdaNfa>> {
        let (mut files, limits) = (self.read_files(sources)?.into_iter(), &self.limits);
        let mut automata = Vec::with_capacity(sources.len());
        let search_alphabet = self.search_alphabet(sources, files.as_slice())?;
        for source in sources {
            let nfa = match source.pattern() {
                Some(pattern) => {
                    let regex = search_alphabet.as_ref().map_or_else(
                        || stage::parse(pattern, limits),
                        |all| stage::parse_over(pattern, all, limits),
                    )?;
                    if self.is_shown {
                        stage::thompson(&regex, limits)
                    } else {
                        stage::compile(&regex, limits)
                    }?
                }
                None => files.next().expect("there is an automaton for each file"),
            };
            automata.push(self.restrict(nfa, source)?);
        }
        Ok(automata)
    }

    /// A source for the library's calls that take a pattern as it is, and need the automaton otherwise.
    pub fn input<'s>(&self, source: &'s Source, automaton: &'s mut Option<LambdaNfa>) -> Result<Input<'s>> {
        match source.pattern().filter(|_| self.alphabet.is_none()) {
            Some(pattern) => Ok(pattern.into()),
            None => Ok((&*automaton.insert(self.load(std::slice::from_ref(source))?.remove(0))).into()),
        }
    }

    fn read_files(&self, sources: &[Source]) -> Result<Vec<LambdaNfa>> {
        let reader = Reader::new().jflap_as_meant(self.as_meant).assignments(self.symbols.iter().cloned());
        let mut reader = self.format.into_iter().fold(reader, Reader::format);
        for source in sources {
            if let Source::File(path) = source {
                reader.add_stream(&source.name(), open(path, &self.limits)?, &self.limits)?;
            }
        }
        reader.warnings().iter().for_each(|warning| self.session.warn(warning));
        reader.finish(&self.limits)
    }

    /// What may stand around the match of a textbook pattern: any symbol that the task has.
    fn search_alphabet(&self, sources: &[Source], files: &[LambdaNfa]) -> Result<Option<Alphabet>> {
        if !sources
            .iter()
            .any(|source| matches!(source, Source::Pattern { syntax: Syntax::Textbook, search: true, .. }))
        {
            return Ok(None);
        } else if let Some(alphabet) = self.alphabet {
            return Ok(Some(alphabet.clone()));
        }
        let mut all = files
            .iter()
            .fold(self.symbols.iter().cloned().collect::<Alphabet>(), |all, file| all.union(file.alphabet()));
        for pattern in sources.iter().filter_map(Source::pattern) {
            all = all.union(stage::parse(pattern, &self.limits)?.alphabet());
        }
        Ok(Some(all))
    }

    fn restrict(&self, nfa: LambdaNfa, source: &Source) -> Result<LambdaNfa> {
        let Some(alphabet) = self.alphabet else { return Ok(nfa) };
        // Cutting all of Unicode down is what the option is for; losing a listed symbol may be a slip.
        let lost = nfa.alphabet().symbols().find(|symbol| !alphabet.contains(symbol));
        if let Some(symbol) = lost.filter(|_| *nfa.alphabet() != Alphabet::unicode()) {
            self.session.warn(format_args!(
                "{} has the symbol {symbol}, which is not in --alphabet; its moves are dropped",
                source.name()
            ));
        }
        nfa.with_alphabet(alphabet, &self.limits)
    }
}
