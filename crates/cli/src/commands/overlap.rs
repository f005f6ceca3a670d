//! `rijk overlap`.

use std::path::PathBuf;

use clap::Args;
use rijk::decide::{self, Finding};
use rijk::{Error, Result, Word};
use serde_json::{Value, json};

use crate::inputs::PatternArgs;
use crate::loader::Loader;
use crate::output::print;
use crate::pattern_list::PatternList;
use crate::session::Session;
use crate::show;
use crate::status::Status;

#[derive(Debug, Args)]
pub struct Overlap {
    /// One pattern on each line, the first match winning; - is standard input
    file: PathBuf,
    /// Report only duplicates, shadowed rules and errors
    #[arg(long)]
    no_overlaps: bool,
    /// Answer in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: PatternArgs,
}

/// One line of the report.
struct Remark {
    line: usize,
    kind: &'static str,
    earlier: Vec<usize>,
    witness: Option<Word>,
    error: Option<Error>,
}

impl Overlap {
    pub fn run(self, session: &Session) -> Result<Status> {
        let list = PatternList::read(&self.file, &self.reading.reading(0, 1)?, session)?;
        let name = list.name;
        let (mut rules, mut lines, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
        for (line, source) in list.patterns {
            let loader = Loader {
                alphabet: self.reading.alphabet.as_ref(),
                place: format!("{name}:{line}: "),
                ..Loader::new(session, session.fresh_limits())
            };
            match loader.load(&[source]) {
                Ok(automata) => {
                    rules.extend(automata);
                    lines.push(line);
                }
                Err(error) => remarks.push(Remark {
                    line,
                    kind: "error",
                    earlier: Vec::new(),
                    witness: None,
                    error: Some(error),
                }),
            }
        }
        remarks.extend(
            decide::overlap(&rules, &session.limits)?
                .into_iter()
                .filter_map(|finding| remark(finding, &lines)),
        );
        remarks.sort_by_key(|remark| remark.line);

        let count = |kind| remarks.iter().filter(|remark| remark.kind == kind).count();
        let [equal, shadowed, overlaps, errors] = ["equal", "shadowed", "overlap", "error"].map(count);
        let worst_error =
            remarks.iter().filter_map(|remark| remark.error.as_ref()).map(Status::of_error).max();
        remarks.retain(|remark| !self.no_overlaps || remark.kind != "overlap");
        let report = if self.json {
            let named = rules.iter().any(|rule| rule.alphabet().has_names());
            let findings: Vec<String> =
                remarks.iter().map(|remark| remark.to_json(named).to_string()).collect();
            format!("{{\"rules\":{},\"findings\":[{}]}}\n", rules.len(), findings.join(","))
        } else {
            let summary = format!(
                "rules: {}, equal pairs: {equal}, shadowed: {shadowed}, overlaps: {overlaps}, errors: {errors}\n",
                rules.len()
            );
            remarks
                .iter()
                .map(|remark| format!("{name}:{}: {}\n", remark.line, remark.to_text()))
                .chain([summary])
                .collect()
        };
        print(&report, session)?;
        Ok(if equal + shadowed > 0 { Status::No } else { worst_error.unwrap_or(Status::Yes) })
    }
}

fn remark(finding: Finding, lines: &[usize]) -> Option<Remark> {
    let (rule, kind, earlier, witness, error) = match finding {
        Finding::Equal { rule, earlier, witness, .. } => (rule, "equal", vec![earlier], Some(witness), None),
        Finding::Overlap { rule, earlier, witness, .. } => {
            (rule, "overlap", vec![earlier], Some(witness), None)
        }
        Finding::Shadowed { rule, by, witness, .. } => (rule, "shadowed", by, witness, None),
        Finding::Undecided { rule, earlier, error, .. } => {
            (rule, "error", earlier.into_iter().collect(), None, Some(error))
        }
        _ => return None,
    };
    Some(Remark {
        line: lines[rule],
        kind,
        earlier: earlier.into_iter().map(|index| lines[index]).collect(),
        witness,
        error,
    })
}

impl Remark {
    fn to_text(&self) -> String {
        let numbers: Vec<String> = self.earlier.iter().map(usize::to_string).collect();
        let earlier = format!("line{} {}", if numbers.len() > 1 { "s" } else { "" }, numbers.join(", "));
        match (self.kind, self.witness.as_ref().map(show::word), &self.error) {
            (_, _, Some(error)) if numbers.is_empty() => format!("error: {}", show::error(error)),
            (_, _, Some(error)) => format!("error against {earlier}: {}", show::error(error)),
            ("equal", Some(word), _) => format!("equal to {earlier}; both match {word}"),
            ("overlap", Some(word), _) => format!("overlaps {earlier}; both match {word}"),
            (_, Some(word), _) => format!("never wins: shadowed by {earlier}, as with {word}"),
            (_, None, _) => "never wins: it matches nothing".to_owned(),
        }
    }

    fn to_json(&self, has_names: bool) -> Value {
        let mut finding = json!({ "line": self.line, "kind": self.kind, "earlier": self.earlier });
        if let Some(witness) = &self.witness {
            finding["witness"] = show::word_json(witness, has_names);
        }
        if let Some(error) = &self.error {
            finding["error"] = show::error_json(error);
        }
        finding
    }
}
