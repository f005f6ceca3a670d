//! `rijk match`.

use std::ffi::OsString;
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;
use rijk::matcher::Lines;
use rijk::{Call, ErrorKind, Result};
use rijk_jobs::bad_input;

use crate::files::in_file;
use crate::inputs::InputArgs;
use crate::jobs::text::{check_flags, is_output, matcher_of_any, text_name, with_lines};
use crate::output::print;
use crate::session::Session;
use crate::show;
use crate::source::Source;
use crate::status::Status;

#[derive(Debug, Args)]
pub struct Match {
    /// A pattern or an automaton's file, then the files of text; none or - is standard input
    #[arg(value_name = "INPUT FILE")]
    inputs: Vec<OsString>,
    /// Ignore case, as the flag i does
    #[arg(short, long)]
    ignore_case: bool,
    /// Count only a match with no letter, digit or _ next to it; the call is then a search by default
    #[arg(short, long)]
    word_regexp: bool,
    /// Print only the names of the files in which a line is selected
    #[arg(short = 'l', long)]
    files_with_matches: bool,
    /// Print the file's name before each line, even if there is only one file
    #[arg(short = 'H', long)]
    with_filename: bool,
    /// Print only how many lines are selected
    #[arg(short, long)]
    count: bool,
    /// Select the lines that are not in the language
    #[arg(short = 'v', long)]
    invert_match: bool,
    /// Print each line's number before it
    #[arg(short = 'n', long)]
    line_number: bool,
    /// Print nothing, and stop at the first line that is selected
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    input: InputArgs,
}

impl Match {
    pub fn run(self, session: &Session) -> Result<Status> {
        let (bare, names) = self.input.split(&self.inputs);
        // A whole line has nothing next to it, so whoever asks for a word means a search.
        let call =
            self.input.reading.call()?.unwrap_or(if self.word_regexp { Call::Search } else { Call::Whole });
        let sources = self.sources(bare, call, session)?;
        let paths: Vec<PathBuf> =
            if names.is_empty() { vec!["-".into()] } else { names.iter().map(PathBuf::from).collect() };
        let is_shared = |source: &Source| matches!(source, Source::File(path, _) if path == Path::new("-") && paths.contains(path));
        if sources.iter().any(is_shared) {
            return Err(bad_input(
                "standard input cannot be both the automaton and the text; name a file of text",
            ));
        }
        let prints_lines = !self.quiet && !self.count && !self.files_with_matches;
        if let Some(path) = paths.iter().find(|path| prints_lines && is_output(path)) {
            return Err(bad_input(format!("{}: it is also the output", text_name(path))));
        }
        let matcher = matcher_of_any(&sources, call, self.word_regexp, &self.input.loader(session))?;
        let lines = matcher.lines().inverted(self.invert_match).numbered(self.line_number);

        // As in grep, a file that cannot be read does not stop the others.
        let mut is_any_selected = false;
        let mut has_failed = false;
        for path in &paths {
            match with_lines(path, session, |text| {
                self.select(lines, text, self.name(path), paths.len() > 1, session)
            })
            .map_err(|error| in_file(&text_name(path), error))
            {
                Ok(true) if self.quiet => return Ok(Status::Yes),
                Ok(is_selected) => is_any_selected |= is_selected,
                Err(error) if matches!(error.kind(), ErrorKind::Limit(_)) => return Err(error),
                Err(error) => {
                    session.say(format_args!("error: {}", show::error(&error)));
                    has_failed = true;
                }
            }
        }
        Ok(if has_failed { Status::BadInput } else { Status::of_answer(is_any_selected) })
    }

    /// The inputs, of which any may match. There is at least one.
    fn sources(&self, bare: &[OsString], call: Call, session: &Session) -> Result<Vec<Source>> {
        let bare = bare.iter().map(|input| input.to_str().map(str::to_owned)).collect::<Option<Vec<_>>>();
        let bare =
            bare.ok_or_else(|| bad_input("a pattern must be UTF-8; put -f before an automaton's file"))?;
        let mut sources = match self.input.has_flagged_input() {
            true => self.input.sources(&bare, session)?,
            false => self.input.exactly::<1>(&bare, session)?.into(),
        };
        check_flags(&sources, self.input.reading.flags.iter().any(|flags| !flags.is_empty()))?;
        for source in &mut sources {
            let reading = match source {
                Source::Pattern { reading, .. } => reading,
                Source::File(..) if !self.ignore_case => continue,
                Source::File(..) => {
                    return Err(bad_input(format!(
                        "-i applies to patterns, and {} is a file",
                        source.name()
                    )));
                }
            };
            reading.call = Some(call);
            if self.ignore_case {
                reading.flags.push('i');
            }
        }
        Ok(sources)
    }

    /// A file's name in the output, byte for byte. The options that come from grep have its name for standard input.
    fn name<'a>(&self, path: &'a Path) -> &'a [u8] {
        match path == Path::new("-") {
            true if self.files_with_matches || self.with_filename => b"(standard input)",
            true => b"standard input",
            false => path.as_os_str().as_encoded_bytes(),
        }
    }

    /// Tells whether any line of the file is selected.
    fn select(
        &self,
        lines: Lines,
        text: impl Read + Send,
        name: &[u8],
        has_others: bool,
        session: &Session,
    ) -> Result<bool> {
        let prefix = if has_others || self.with_filename { [name, b":"].concat() } else { Vec::new() };
        let limits = &session.limits;
        session.clear_progress();
        if self.quiet {
            lines.any(text, limits)
        } else if self.files_with_matches {
            let is_selected = lines.any(text, limits)?;
            if is_selected {
                print([name, b"\n"].concat(), session)?;
            }
            Ok(is_selected)
        } else if self.count {
            let count = lines.count(text, limits)?;
            print([prefix, format!("{count}\n").into_bytes()].concat(), session).map(|()| count > 0)
        } else {
            Ok(lines.prefixed_by_bytes(&prefix).write(text, std::io::stdout(), limits)? > 0)
        }
    }
}
