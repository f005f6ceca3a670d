//! From patterns and files to automata.

use std::io::Read;
use std::path::Path;
use std::sync::OnceLock;

use rijk::formats::Reader;
use rijk::{Alphabet, Input, LambdaNfa, Limits, Pattern, Regex, Result, Symbol, Syntax, stage};

use crate::session::Session;
use crate::source::{Reading, Source};
use crate::status::bad_input;

/// The content of a file, or of standard input for `-`, which is kept in case it is named twice.
pub fn open(path: &Path, limits: &Limits) -> Result<Box<dyn Read>> {
    static STANDARD_INPUT: OnceLock<Result<Vec<u8>>> = OnceLock::new();
    if path == Path::new("-") {
        let bytes = STANDARD_INPUT.get_or_init(|| read_standard_input(limits));
        return Ok(Box::new(bytes.as_deref().map_err(|error| in_place("standard input", error))?));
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

fn read_standard_input(limits: &Limits) -> Result<Vec<u8>> {
    let (mut bytes, unreadable) = (Vec::new(), |error| bad_input(format!("cannot read it: {error}")));
    while std::io::stdin().take(1 << 20).read_to_end(&mut bytes).map_err(unreadable)? > 0 {
        limits.check("reading", 2 * bytes.len())?;
    }
    Ok(bytes)
}

/// The text of a file, decoded as every automaton's is.
pub fn read_text(name: &str, source: impl Read, limits: &Limits, session: &Session) -> Result<String> {
    let mut reader = Reader::new();
    let text = reader.text(name, source, limits)?;
    reader.warnings().iter().for_each(|warning| session.warn(warning));
    Ok(text)
}

/// The error with a file's name in front.
pub fn in_place(name: &str, error: &rijk::Error) -> rijk::Error {
    rijk::Error::new(
        error.kind(),
        format!("{name}{} {error}", if error.line().is_some() { "," } else { ":" }),
    )
}

/// The inputs of a call, given what [`Loader::load_unless_patterns`] made of their sources.
pub fn as_inputs<'a>(sources: &'a [Source], automata: &'a [LambdaNfa]) -> Vec<Input<'a>> {
    match automata {
        [] => sources.iter().filter_map(Source::pattern).map(Input::from).collect(),
        _ => automata.iter().map(Input::from).collect(),
    }
}

/// What a source has become.
pub enum Loaded {
    Regex(Regex),
    Automaton(LambdaNfa),
}

impl Loaded {
    pub fn input(&self) -> Input<'_> {
        match self {
            Loaded::Regex(regex) => regex.into(),
            Loaded::Automaton(nfa) => nfa.into(),
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Loaded::Regex(regex) => regex.alphabet(),
            Loaded::Automaton(nfa) => nfa.alphabet(),
        }
    }
}

/// Turns the inputs of one task into automata.
pub struct Loader<'a> {
    pub session: &'a Session,
    pub limits: Limits,
    pub alphabet: Option<&'a Alphabet>,
    /// Whether a pattern becomes the automaton that courses draw, rather than the fastest one.
    pub is_shown: bool,
    /// The symbols of the words that will be run.
    pub symbols: Vec<Symbol>,
    /// What comes before a warning about a pattern, such as its file and line.
    pub place: String,
}

impl<'a> Loader<'a> {
    pub fn new(session: &'a Session, limits: Limits) -> Loader<'a> {
        Loader { session, limits, alphabet: None, is_shown: false, symbols: Vec::new(), place: String::new() }
    }

    pub fn load(&self, sources: &[Source]) -> Result<Vec<LambdaNfa>> {
        let automaton = |loaded| match loaded {
            Loaded::Automaton(nfa) => Ok(nfa),
            Loaded::Regex(regex) => self.build(&regex),
        };
        self.load_lazily(sources)?.into_iter().map(automaton).collect()
    }

    /// Leaves a pattern as a tree where that is all that its warnings and the alphabet need.
    pub fn load_lazily(&self, sources: &[Source]) -> Result<Vec<Loaded>> {
        let (mut files, limits) = (self.read_files(sources)?.into_iter(), &self.limits);
        let mut loaded = Vec::with_capacity(sources.len());
        let search_alphabet = self.search_alphabet(sources, files.as_slice())?;
        for source in sources {
            let Some(pattern) = source.pattern() else {
                let nfa = files.next().expect("there is an automaton for each file");
                loaded.push(Loaded::Automaton(self.restrict(nfa, source)?));
                continue;
            };
            let regex = match &search_alphabet {
                Some(all) => stage::parse_over(pattern, all, limits)?,
                None => stage::parse(pattern, limits)?,
            };
            if regex.is_plain() && self.alphabet.is_none() {
                self.warn(pattern.warnings_given(|| regex.has_no_word()));
                loaded.push(Loaded::Regex(regex));
            } else {
                let nfa = self.build(&regex)?;
                self.warn(pattern.warnings(&nfa));
                loaded.push(Loaded::Automaton(self.restrict(nfa, source)?));
            }
        }
        Ok(loaded)
    }

    fn build(&self, regex: &Regex) -> Result<LambdaNfa> {
        if self.is_shown { stage::thompson(regex, &self.limits) } else { stage::compile(regex, &self.limits) }
    }

    /// The automata, or none if `takes_patterns` and all sources are patterns that can be passed on as they are.
    pub fn load_unless_patterns(&self, sources: &[Source], takes_patterns: bool) -> Result<Vec<LambdaNfa>> {
        if !takes_patterns
            || self.alphabet.is_some()
            || sources.iter().any(|source| source.pattern().is_none())
        {
            return self.load(sources);
        }
        sources.iter().filter_map(Source::pattern).try_for_each(|pattern| self.check(pattern))?;
        Ok(Vec::new())
    }

    /// Reports a pattern's errors and warnings, for a call that may never need its automaton.
    pub fn check(&self, pattern: Pattern) -> Result<()> {
        const MAX_STATES: usize = 200_000;
        let regex = stage::parse(pattern, &self.limits)?;
        if regex.is_plain() {
            self.warn(pattern.warnings_given(|| regex.has_no_word()));
            return Ok(());
        }
        let nfa = self.limits.attempt(MAX_STATES, usize::MAX, |limits| stage::compile(&regex, limits))?;
        self.warn(nfa.map_or_else(|| pattern.doubt().into_iter().collect(), |nfa| pattern.warnings(&nfa)));
        Ok(())
    }

    fn warn(&self, warnings: Vec<String>) {
        for warning in warnings {
            self.session.warn(format_args!("{}{warning}", self.place));
        }
    }

    fn read_files(&self, sources: &[Source]) -> Result<Vec<LambdaNfa>> {
        let mut reader = Reader::new().assignments(self.symbols.iter().cloned());
        for source in sources {
            if let Source::File(path, opening) = source {
                reader = reader
                    .next_format(opening.from)
                    .as_meant(opening.as_meant)
                    .starts(&opening.start)
                    .finals(&opening.finals);
                reader.add_stream(&source.name(), open(path, &self.limits)?, &self.limits)?;
            }
        }
        reader.warnings().iter().for_each(|warning| self.session.warn(warning));
        reader.finish(&self.limits)
    }

    /// What may stand around the match of a textbook pattern: any symbol that the task has.
    fn search_alphabet(&self, sources: &[Source], files: &[LambdaNfa]) -> Result<Option<Alphabet>> {
        if !sources.iter().any(|source| {
            matches!(
                source,
                Source::Pattern { reading: Reading { syntax: Some(Syntax::Textbook), search: true, .. }, .. }
            )
        }) {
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
