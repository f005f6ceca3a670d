//! `rijk bench`.

mod page;
mod report;

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, ValueEnum};
use rijk::Result;
use rijk_jobs::bad_input;
use rijk_jobs::bench::{self, Outcome, Plan, Sweep};

use crate::inputs::InputArgs;
use crate::loader::Loader;
use crate::output::Destination;
use crate::pattern_list::{PatternList, warn_of_line};
use crate::session::Session;
use crate::source::Source;
use crate::status::Status;
use crate::warnings::Place;

/// What one run of one method may take, unless `--timeout` says.
const USUAL_TIMEOUT: Duration = Duration::from_secs(10);

#[derive(Debug, Args)]
pub struct Bench {
    /// Patterns or files
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// A file with a pattern, or the name of an automaton's file, on each line
    #[arg(long, value_name = "FILE")]
    list: Option<PathBuf>,
    /// Only these of parse, nfa, lambda, subset, dfa, minimize and regex
    #[arg(long, value_name = "STAGES", value_delimiter = ',')]
    stage: Vec<String>,
    /// Only these methods, such as glushkov,antimirov
    #[arg(long, value_name = "METHODS", value_delimiter = ',')]
    method: Vec<String>,
    /// Time each this often [default: 3 to 31 times, by how long it takes]
    #[arg(long, value_name = "N")]
    repeats: Option<usize>,
    /// Fill a count such as {k} in each pattern with these numbers, and say how time and size grow: k=1..20, or k=10,100,1000
    #[arg(long, value_name = "VALUES", value_parser = str::parse::<Sweep>)]
    sweep: Option<Sweep>,
    /// Mark what has changed, beyond the noise, since the run that wrote this JSON or CSV
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    destination: Destination,
    /// The format [default: by the extension of -o, else table]
    #[arg(long, value_name = "FORMAT", help_heading = "Output")]
    to: Option<Form>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Form {
    #[value(alias = "txt")]
    Table,
    #[value(alias = "jsonl")]
    Json,
    Csv,
    Html,
    /// The plots of that page alone
    Svg,
}

/// One input to time.
struct Item {
    name: String,
    n: Option<u32>,
    source: Source,
    /// Its line, if it is from the list.
    line: Option<usize>,
}

impl Bench {
    pub fn run(self, session: &Session) -> Result<Status> {
        let form = self.form()?;
        let earlier = self.baseline.as_deref().map(|path| report::read(path, session)).transpose()?;
        let list = self.list.as_deref().map(|path| PatternList::text(path, session)).transpose()?;
        let items = self.items(list.as_ref(), session)?;
        let plan = Plan {
            stages: self.stage.clone(),
            methods: self.method.clone(),
            threads: session.threads.clone(),
            repeats: self.repeats,
        };
        let done = std::cell::Cell::new(0);
        let show_progress = |stage| session.show_progress(stage, done.get(), items.len());
        let mut bench = bench::Bench::new(&plan, &show_progress)?;
        let limits = session.limits_per_call(USUAL_TIMEOUT);
        for item in &items {
            let place = item.line.zip(list.as_ref()).map(|(line, (file, _))| Place { file, line });
            let loader = Loader { limits: limits.clone(), place, ..self.input.loader(session) };
            let added = loader.run(|task| bench.add(&item.name, item.n, item.source.open(&limits), task));
            added.map_err(|error| {
                place.into_iter().fold(error, |error, place| {
                    error.map(|said| said.in_file(place.file).at_line(place.line))
                })
            })?;
            done.set(done.get() + 1);
        }
        let mut rows = bench.rows;
        bench::add_growth(&mut rows);
        earlier.map(|earlier| bench::compare_with(&mut rows, &earlier)).transpose()?;
        let text = match form {
            Form::Table => report::table(&rows),
            Form::Json => report::json_lines(&rows, session),
            Form::Csv => report::csv(&rows)?,
            Form::Html => page::html(&rows)?,
            Form::Svg => page::svg(&rows)?,
        };
        self.destination.write(text, session)?;
        let disagrees =
            rows.iter().any(|row| matches!(row.outcome, Outcome::Timed { agrees: Some(false), .. }));
        Ok(if disagrees { Status::No } else { Status::Yes })
    }

    fn form(&self) -> Result<Form> {
        let extension =
            self.destination.output.as_deref().and_then(Path::extension).map(|text| text.to_string_lossy());
        match (self.to, extension) {
            (Some(form), _) => Ok(form),
            (None, None) => Ok(Form::Table),
            (None, Some(extension)) => Form::from_str(&extension, true).map_err(|_| {
                bad_input(format!("the extension .{extension} names no format; pick one with --to"))
            }),
        }
    }

    fn items(&self, list: Option<&(String, String)>, session: &Session) -> Result<Vec<Item>> {
        let mut sources: Vec<_> =
            self.input.sources(&self.inputs, session)?.into_iter().map(|source| (None, source)).collect();
        let folder = self.list.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
        let (file, list) = list.map_or(("", ""), |(file, text)| (file, text));
        for (line, text) in (1..).zip(list.lines()).filter(|(_, text)| !text.is_empty()) {
            let source = self.input.listed(text, folder, session)?;
            if let Source::Pattern { reading, .. } = &source {
                warn_of_line(text, reading, Place { file, line }, session);
            }
            sources.push((Some(line), source));
        }
        if sources.is_empty() {
            return Err(bad_input("expected a pattern, a file, or a --list that has some"));
        }
        let mut items = Vec::new();
        for (line, source) in sources {
            let name = source.name();
            match (&self.sweep, source) {
                (None, source) => items.push(Item { name, n: None, source, line }),
                (Some(_), Source::File(..)) => {
                    return Err(bad_input(format!("--sweep fills in patterns, and {name} is a file")));
                }
                (Some(sweep), Source::Pattern { text, reading }) => {
                    for (n, text) in sweep.fill(&text)? {
                        items.push(Item {
                            name: name.clone(),
                            n: Some(n),
                            source: Source::Pattern { text, reading: reading.clone() },
                            line,
                        });
                    }
                }
            }
        }
        Ok(items)
    }
}
