//! `rijk check`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use rayon::prelude::*;
use rijk_sources::{Found, Problem, Rule, fix, lint};
use serde_json::json;

use crate::files::{self, SourceFile};
use crate::report::{self, Finding, Fingerprints, Format, Kind, counted};
use crate::{Options, Result, baseline};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Failure {
    Rejected,
    Empty,
    Exponential,
    /// Polynomial or exponential
    Polynomial,
    Undecided,
    Never,
}

#[derive(Debug, Args)]
pub struct Check {
    /// Files and folders
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// The form of the report
    #[arg(long, value_name = "FORM", default_value = "text")]
    to: Format,
    /// The findings that fail the run
    #[arg(long, value_name = "KINDS", value_delimiter = ',', default_value = "rejected,empty,polynomial")]
    fail_on: Vec<Failure>,
    /// Leave out the findings that this file lists
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// List all findings in this file, in place of a report
    #[arg(long, value_name = "FILE", conflicts_with_all = ["baseline", "to", "fail_on"])]
    write_baseline: Option<PathBuf>,
}

fn kind(rule: Rule) -> (Kind, &'static [Failure]) {
    let (id, summary, failures): (_, _, &[_]) = match rule {
        Rule::Rejected => ("rejected", "The engine rejects the pattern", &[Failure::Rejected]),
        Rule::Empty => ("empty", "The pattern matches nothing", &[Failure::Empty]),
        Rule::Exponential => (
            "exponential",
            "The pattern can take exponential time",
            &[Failure::Exponential, Failure::Polynomial],
        ),
        Rule::Polynomial => ("polynomial", "The pattern can take polynomial time", &[Failure::Polynomial]),
        Rule::Undecided => ("undecided", "The pattern could not be judged", &[Failure::Undecided]),
    };
    (Kind { id, summary }, failures)
}

impl Check {
    pub fn run(self, options: &Options) -> Result<bool> {
        let accepted = self.baseline.as_deref().map(baseline::read).transpose()?.unwrap_or_default();
        let files = files::read(&self.paths, &options.wrappers)?;
        let mut patterns = Vec::new();
        for file in &files {
            let mut fingerprints = Fingerprints::default();
            for (index, found) in file.found.iter().enumerate().filter(|(_, found)| !found.is_silenced) {
                patterns.push((file, index, fingerprints.next(&file.name, &[found])));
            }
        }
        let limits = options.limits();
        let judge = |(file, index, prints): (_, usize, report::Print)| {
            let file: &SourceFile = file;
            let found = &file.found[index];
            let fingerprint = |rule| prints.of(kind(rule).0.id);
            let wants_repair = |rule| self.write_baseline.is_none() && !accepted.contains(&fingerprint(rule));
            let problem = lint(found, wants_repair, &limits)?;
            Some(self.finding(file, index, fingerprint(problem.rule), problem, options))
        };
        let mut findings: Vec<Finding> = patterns.into_par_iter().with_max_len(1).filter_map(judge).collect();
        files::tell_gaps(&files);
        if let Some(path) = &self.write_baseline {
            baseline::write(path, &findings)?;
            eprintln!(
                "{}; {} written to the baseline",
                files::census(&files),
                counted(findings.len(), "finding")
            );
            return Ok(false);
        }
        let all = findings.len();
        findings.retain(|finding| !accepted.contains(&finding.fingerprint));
        report::write(&findings, self.to)?;
        let known = if all > findings.len() {
            format!(", and {} in the baseline", all - findings.len())
        } else {
            String::new()
        };
        eprintln!("{}; {}{known}", files::census(&files), report::tally(&findings));
        Ok(findings.iter().any(|finding| finding.fails))
    }

    fn finding<'a>(
        &self,
        file: &'a SourceFile,
        index: usize,
        fingerprint: String,
        problem: Problem,
        options: &Options,
    ) -> Finding<'a> {
        let found: &Found = &file.found[index];
        let (rule, failures) = kind(problem.rule);
        let mut json = json!({ "file": file.name, "line": found.line, "rule": rule.id, "pattern": found.text(), "flags": found.key().1, "message": problem.message });
        let mut title = problem.message;
        let mut notes = Vec::new();
        let mut edit = None;
        if let Some((slowness, call)) = &problem.slowness {
            title += &if found.shows_calls {
                format!(" under the call {call}")
            } else {
                format!(", if its call is {call}")
            };
            json["call"] = call.name().into();
            let pieces = slowness.slow_text();
            notes.push(format!("slow on {}", slowness.formula()));
            json["pieces"] = pieces.iter().map(|piece| piece.to_text()).collect();
            if let Some(repair) = &slowness.repair {
                notes.push(format!("instead {}", repair.pattern));
                notes.extend(repair.not_before.map(|version| format!("which needs {version} or later")));
                notes.extend(slowness.merits());
                json["repair"] = repair.pattern.as_str().into();
                edit = fix(&file.text, file.language, &options.wrappers, index, &repair.pattern);
            }
            notes.extend(slowness.found.safeguard.map(str::to_owned));
        }
        let fails = failures.iter().any(|failure| self.fail_on.contains(failure));
        Finding { file, found, rule, fails, title, change: None, notes, fix: edit, fingerprint, json }
    }
}
