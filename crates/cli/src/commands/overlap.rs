//! `rijk overlap`.

use std::collections::HashMap;
use std::path::PathBuf;

use clap::Args;
use rijk::decide::{self, Finding};
use rijk::ops::Operation;
use rijk::{Error, LambdaNfa, Result, Word};
use serde_json::{Value, json};

use crate::inputs::PatternArgs;
use crate::loader::Loader;
use crate::output::print;
use crate::pattern_list::{PatternList, Rule};
use crate::rule_list::{RuleList, split_name};
use crate::session::Session;
use crate::show;
use crate::source::Source;
use crate::status::Status;

#[derive(Debug, Args)]
pub struct Overlap {
    /// One pattern on each line, the first match winning; - is standard input
    file: PathBuf,
    /// Report only duplicates, shadowed rules and errors
    #[arg(long)]
    no_overlaps: bool,
    /// Judge them as the rules of `scan`: by longest match, with names, and without the empty word
    #[arg(long)]
    longest: bool,
    /// Answer in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: PatternArgs,
}

/// The file's name, and each rule with its automaton.
type Loaded = (String, Vec<(Rule, Result<LambdaNfa>)>);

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
        let (name, loaded) =
            if self.longest { self.load_for_scanning(session)? } else { self.load(session)? };
        let (mut rules, mut lines, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
        let names: HashMap<usize, &str> =
            loaded.iter().filter_map(|(rule, _)| Some((rule.line, rule.name.as_deref()?))).collect();
        for &(Rule { line, .. }, ref automaton) in &loaded {
            match automaton.clone() {
                Ok(automaton) => {
                    rules.push(automaton);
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
                .map(|remark| format!("{name}:{}: {}\n", remark.line, remark.to_text(&names)))
                .chain([summary])
                .collect()
        };
        print(&report, session)?;
        Ok(if equal + shadowed > 0 { Status::No } else { worst_error.unwrap_or(Status::Yes) })
    }

    fn load(&self, session: &Session) -> Result<Loaded> {
        let PatternList { name, patterns } =
            PatternList::read(&self.file, &self.reading.reading(0, 1)?, session)?;
        let is_named =
            |rule: &&Rule| matches!(&rule.source, Source::Pattern { text, .. } if split_name(text).is_some());
        if 2 * patterns.iter().filter(is_named).count() > patterns.len() {
            session.warn(format_args!(
                "{name}: each line is read as a pattern, names and all; add --longest for a scanner's rules"
            ));
        }
        let load = |rule: Rule| {
            let loader = Loader {
                alphabet: self.reading.alphabet.as_ref(),
                place: format!("{name}:{}: ", rule.line),
                ..Loader::new(session, session.fresh_limits())
            };
            let automaton =
                loader.load(std::slice::from_ref(&rule.source)).map(|mut automata| automata.remove(0));
            (rule, automaton)
        };
        let loaded = patterns.into_iter().map(load).collect();
        Ok((name, loaded))
    }

    /// A rule wins a token just if it is the first that matches it whole, since the text may end there. But no
    /// token is empty.
    fn load_for_scanning(&self, session: &Session) -> Result<Loaded> {
        let list = RuleList::read(&self.file, &self.reading, session)?;
        let not_empty = LambdaNfa::from(rijk::minimal_dfa("(?s).+")?);
        let load = |rule| {
            let operands = [list.load(rule, &self.reading, session)?, not_empty.clone()];
            Operation::Intersect.apply(&operands, &session.fresh_limits())
        };
        let automata: Vec<_> = list.rules.iter().map(load).collect();
        Ok((list.name, list.rules.into_iter().zip(automata).collect()))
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
    fn to_text(&self, names: &HashMap<usize, &str>) -> String {
        let named =
            |line: &usize| names.get(line).map_or(line.to_string(), |name| format!("{line} ({name})"));
        let numbers: Vec<String> = self.earlier.iter().map(named).collect();
        let earlier = format!("line{} {}", if numbers.len() > 1 { "s" } else { "" }, numbers.join(", "));
        let text = match (self.kind, self.witness.as_ref().map(show::word), &self.error) {
            (_, _, Some(error)) if numbers.is_empty() => format!("error: {}", show::error(error)),
            (_, _, Some(error)) => format!("error against {earlier}: {}", show::error(error)),
            ("equal", Some(word), _) => format!("equal to {earlier}; both match {word}"),
            ("overlap", Some(word), _) => format!("overlaps {earlier}; both match {word}"),
            (_, Some(word), _) => format!("never wins: shadowed by {earlier}, as with {word}"),
            (_, None, _) => "never wins: it matches nothing".to_owned(),
        };
        names.get(&self.line).map(|name| format!("{name}: {text}")).unwrap_or(text)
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
