//! `rijk ambiguity`.

use std::path::{Path, PathBuf};

use clap::Args;
use rijk::Result;
use rijk::stage::Degree;
use rijk_jobs::bad_input;
use serde_json::json;

use crate::inputs::{PatternArgs, folder_as_pattern};
use crate::jobs::ambiguity::Report;
use crate::loader::Loader;
use crate::output::print;
use crate::pattern_list::{PatternList, Rule};
use crate::session::Session;
use crate::show;
use crate::source::Source;
use crate::status::Status;
use crate::warnings::Place;

#[derive(Debug, Args)]
#[group(skip)]
#[command(group(clap::ArgGroup::new("input").required(true).args(["pattern", "flagged", "file"])))]
pub struct Ambiguity {
    /// A pattern
    pattern: Option<String>,
    /// A pattern that starts with a dash
    #[arg(short = 'e', long = "pattern", value_name = "PATTERN", allow_hyphen_values = true)]
    flagged: Option<String>,
    /// A file with one pattern on each line; - is standard input
    #[arg(short, long, value_name = "FILE")]
    file: Option<PathBuf>,
    /// Exit with 1 from this degree on: exponential, polynomial, or a polynomial's degree
    #[arg(long, value_name = "DEGREE", default_value = "exponential", value_parser = failing_degree)]
    fail_on: Degree,
    /// Answer in JSON, with a line for each pattern
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: PatternArgs,
}

fn failing_degree(text: &str) -> std::result::Result<Degree, &'static str> {
    match (text, text.parse()) {
        ("exponential", _) => Ok(Degree::Exponential),
        ("polynomial", _) => Ok(Degree::Polynomial(1)),
        (_, Ok(power @ 1..)) => Ok(Degree::Polynomial(power)),
        _ => Err("the choices are exponential, polynomial, and a number from 1"),
    }
}

impl Ambiguity {
    pub fn run(self, session: &Session) -> Result<Status> {
        let loader = Loader {
            alphabet: self.reading.alphabet.as_ref(),
            ..Loader::new(session, session.limits.clone())
        };
        let reading = self.reading.reading(0, 1)?;
        if let Some(path) = &self.file {
            return self.run_list(PatternList::read(path, &reading, session)?, &loader);
        }
        if let Some(name) =
            self.pattern.as_ref().filter(|text| text.contains(['.', '/']) && Path::new(text).is_file())
        {
            return Err(bad_input(format!(
                "{name} is a file; put -f before a file of patterns, or -e before a pattern"
            )));
        }
        if let Some(name) = self.pattern.as_ref().filter(|text| !reading.literal && Path::new(text).is_dir())
        {
            return Err(folder_as_pattern(name));
        }
        let text = self.pattern.clone().or(self.flagged.clone()).unwrap_or_default();
        let source = Source::Pattern { text, reading };
        let report = Report::of(&source, &loader)?;
        print(if self.json { session.json_line(report.to_json()) } else { report.to_text() }, session)?;
        Ok(report.status(self.fail_on))
    }

    /// As text, it shows only the patterns whose ways grow without bound or are not fully judged.
    fn run_list(&self, list: PatternList, outer: &Loader) -> Result<Status> {
        let session = outer.session;
        let name = &list.name;
        let mut verdicts = Vec::new();
        let mut statuses = Vec::new();
        for Rule { line, source, .. } in &list.patterns {
            let place = Place { file: name, line: *line };
            let loader = Loader::of_line(session, outer.alphabet, place);
            let report = Report::of(source, &loader);
            verdicts.push(report.as_ref().map_or("errors", |report| report.slowness.found.degree.name()));
            statuses
                .push(report.as_ref().map_or_else(Status::of_error, |report| report.status(self.fail_on)));
            let entry = match report {
                _ if self.json => {
                    let mut entry = report.map_or_else(
                        |error| json!({ "error": show::error_json(&error) }),
                        |one| one.to_json(),
                    );
                    entry["line"] = json!(line);
                    session.json_line(entry)
                }
                Ok(report)
                    if report.slowness.found.degree <= Degree::Finite
                        && report.slowness.found.unjudged.is_empty() =>
                {
                    continue;
                }
                Ok(report) => format!("{place}{}", report.to_text()),
                Err(error) => format!("{place}error: {}\n", show::error(&error)),
            };
            print(entry, session)?;
        }
        if !self.json {
            let count =
                |kind| format!("{kind}: {}", verdicts.iter().filter(|&&verdict| verdict == kind).count());
            let counts = ["unambiguous", "finite", "polynomial", "exponential", "errors"].map(count);
            print(format!("{}\n", counts.join(", ")), session)?;
        }
        Ok(if statuses.contains(&Status::No) {
            Status::No
        } else {
            statuses.into_iter().max().unwrap_or(Status::Yes)
        })
    }
}
