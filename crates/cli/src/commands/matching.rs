//! `rijk match`.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;
use rijk::matcher::Lines;
use rijk::{ErrorKind, Result};
use rijk_jobs::bad_input;

use crate::files::in_file;
use crate::inputs::InputArgs;
use crate::jobs::Inputs;
use crate::jobs::text::{is_output, matcher, text_name, with_lines};
use crate::output::print;
use crate::session::Session;
use crate::show;
use crate::source::Source;
use crate::status::Status;

#[derive(Debug, Args)]
pub struct Match {
    /// A pattern or an automaton's file, then the files of text; none or - is standard input
    #[arg(value_name = "INPUT FILE")]
    inputs: Vec<String>,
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
        let sources = self.input.exactly::<1>(bare, session)?;
        let paths: Vec<PathBuf> =
            if names.is_empty() { vec!["-".into()] } else { names.iter().map(PathBuf::from).collect() };
        if matches!(&sources, [Source::File(path, _)] if path == Path::new("-") && paths.contains(path)) {
            return Err(bad_input(
                "standard input cannot be both the automaton and the text; name a file of text",
            ));
        }
        if let Some(path) = paths.iter().find(|path| !self.quiet && !self.count && is_output(path)) {
            return Err(bad_input(format!("{}: it is also the output", text_name(path))));
        }
        let matcher = matcher(
            &Inputs::plain(sources),
            &self.input.reading.reading(0, 1)?,
            &self.input.loader(session),
        )?;
        let lines = matcher.lines().inverted(self.invert_match).numbered(self.line_number);

        // As in grep, a file that cannot be read does not stop the others.
        let mut is_any_selected = false;
        let mut has_failed = false;
        for path in &paths {
            let prefix = if paths.len() > 1 { format!("{}:", text_name(path)) } else { String::new() };
            match with_lines(path, session, |text| self.select(lines, text, &prefix, session))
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

    /// Tells whether any line of the file is selected.
    fn select(&self, lines: Lines, text: impl Read + Send, prefix: &str, session: &Session) -> Result<bool> {
        let limits = &session.limits;
        session.clear_progress();
        if self.quiet {
            lines.any(text, limits)
        } else if self.count {
            let count = lines.count(text, limits)?;
            print(format!("{prefix}{count}\n"), session).map(|()| count > 0)
        } else {
            Ok(lines.prefixed(prefix).write(text, std::io::stdout(), limits)? > 0)
        }
    }
}
