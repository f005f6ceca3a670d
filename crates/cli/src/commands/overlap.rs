//! `rijk overlap`.

use std::collections::HashMap;
use std::path::PathBuf;

use clap::Args;
use rijk::ops::Operation;
use rijk::{Diagnostic, LambdaNfa, Result, WarningKind};
use rijk_jobs::{Clash, ClashKind, bytes_held, check_held, clashes};
use serde_json::{Value, json};

use crate::inputs::PatternArgs;
use crate::loader::Loader;
use crate::output::print;
use crate::pattern_list::{PatternList, RULE_BYTES, Rule};
use crate::rule_list::{RuleList, split_name};
use crate::session::Session;
use crate::show;
use crate::source::Source;
use crate::status::Status;
use crate::warnings::Place;

/// A table that grew by doubling may take twice what it holds.
const SLACK: usize = 2;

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

/// One line of the report. Its rules are given by their lines.
struct Remark(Clash);

impl Overlap {
    pub fn run(self, session: &Session) -> Result<Status> {
        let (name, loaded) =
            if self.longest { self.load_for_scanning(session)? } else { self.load(session)? };
        let mut rules = Vec::new();
        let mut lines = Vec::new();
        let mut found = Vec::new();
        let mut names = HashMap::new();
        for (Rule { line, name, .. }, automaton) in loaded {
            names.extend(name.map(|name| (line, name)));
            match automaton {
                Ok(automaton) => {
                    rules.push(automaton);
                    lines.push(line);
                }
                Err(error) => found.push(Clash {
                    kind: ClashKind::Undecided,
                    rule: line,
                    earlier: Vec::new(),
                    witness: None,
                    error: Some(error),
                }),
            }
        }
        found.extend(clashes(&rules, &session.limits)?.into_iter().map(|clash| Clash {
            rule: lines[clash.rule],
            earlier: clash.earlier.iter().map(|&index| lines[index]).collect(),
            ..clash
        }));
        found.sort_by_key(|clash| clash.rule);

        let count = |kind| found.iter().filter(|clash| clash.kind == kind).count();
        let [equal, shadowed, overlaps, errors] =
            [ClashKind::Equal, ClashKind::Shadowed, ClashKind::Overlap, ClashKind::Undecided].map(count);
        let worst_error = found.iter().filter_map(|clash| clash.error.as_ref()).map(Status::of_error).max();
        found.retain(|clash| !self.no_overlaps || clash.kind != ClashKind::Overlap);
        let remarks: Vec<Remark> = found.into_iter().map(Remark).collect();
        let report = if self.json {
            let named = rules.iter().any(|rule| rule.alphabet().has_names());
            let findings: Vec<String> =
                remarks.iter().map(|remark| remark.to_json(named).to_string()).collect();
            // There may be millions of findings, which take far less memory as text than as values.
            let mut reply = format!("{{\"rules\":{},\"findings\":[{}]", rules.len(), findings.join(","));
            for (key, value) in session.with_warnings(json!({})).as_object().into_iter().flatten() {
                reply += &format!(",{key:?}:{value}");
            }
            reply + "}\n"
        } else {
            let summary = format!(
                "rules: {}, equal pairs: {equal}, shadowed: {shadowed}, overlaps: {overlaps}, errors: {errors}\n",
                rules.len()
            );
            remarks
                .iter()
                .map(|remark| format!("{name}:{}: {}\n", remark.0.rule, remark.to_text(&names)))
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
            let cause = "each line is read as a pattern, names and all; add --longest for a scanner's rules";
            session.report(&Diagnostic::warning(WarningKind::Usage, cause).in_file(&name), None);
        }
        let load = |rule: &Rule| {
            let place = Place { file: &name, line: rule.line };
            let loader = Loader::of_line(session, self.reading.alphabet.as_ref(), place);
            loader.automata(std::slice::from_ref(&rule.source)).map(|mut automata| automata.remove(0))
        };
        let automata = load_all(&patterns, load, session)?;
        let loaded = patterns.into_iter().zip(automata).collect();
        Ok((name, loaded))
    }

    /// A rule wins a token just if it is the first that matches it whole, since the text may end there. But no
    /// token is empty.
    fn load_for_scanning(&self, session: &Session) -> Result<Loaded> {
        let list = RuleList::read(&self.file, &self.reading, session)?;
        let not_empty = LambdaNfa::from(rijk::minimal_dfa("(?s).+")?);
        let load = |rule: &Rule| {
            let operands = [list.load(rule, &self.reading, session)?, not_empty.clone()];
            Operation::Intersect.apply(&operands, &session.fresh_limits())
        };
        let automata = load_all(&list.rules, load, session)?;
        Ok((list.name, list.rules.into_iter().zip(automata).collect()))
    }
}

/// A rule may fail by itself, but all that are loaded must fit the memory together.
fn load_all(
    rules: &[Rule],
    load: impl Fn(&Rule) -> Result<LambdaNfa>,
    session: &Session,
) -> Result<Vec<Result<LambdaNfa>>> {
    let limits = &session.limits;
    let mut bytes = rules.len() * (RULE_BYTES + size_of::<Result<LambdaNfa>>());
    let keep = |rule| {
        let automaton = load(rule).and_then(|nfa| Ok((bytes_held(&nfa, limits)?, nfa)));
        bytes += automaton.as_ref().map_or(0, |&(own, _)| SLACK * own);
        check_held("loading the rules", bytes, limits).map(|()| automaton.map(|(_, nfa)| nfa))
    };
    rules.iter().map(keep).collect()
}

impl Remark {
    fn to_text(&self, names: &HashMap<usize, String>) -> String {
        let named =
            |line: &usize| names.get(line).map_or(line.to_string(), |name| format!("{line} ({name})"));
        let numbers: Vec<String> = self.0.earlier.iter().map(named).collect();
        let earlier = format!("line{} {}", if numbers.len() > 1 { "s" } else { "" }, numbers.join(", "));
        let text = match (self.0.kind, self.0.witness.as_ref().map(show::word), &self.0.error) {
            (_, _, Some(error)) if numbers.is_empty() => format!("error: {}", show::error(error)),
            (_, _, Some(error)) => format!("error against {earlier}: {}", show::error(error)),
            (ClashKind::Equal, Some(word), _) => format!("equal to {earlier}; both match {word}"),
            (ClashKind::Overlap, Some(word), _) => format!("overlaps {earlier}; both match {word}"),
            (_, Some(word), _) => format!("never wins: shadowed by {earlier}, as with {word}"),
            (_, None, _) => "never wins: it matches nothing".to_owned(),
        };
        names.get(&self.0.rule).map(|name| format!("{name}: {text}")).unwrap_or(text)
    }

    fn to_json(&self, has_names: bool) -> Value {
        let kind = if self.0.kind == ClashKind::Undecided { "error" } else { self.0.kind.name() };
        let mut finding = json!({ "line": self.0.rule, "kind": kind, "earlier": self.0.earlier });
        if let Some(witness) = &self.0.witness {
            finding["witness"] = show::word_json(witness, has_names);
        }
        if let Some(error) = &self.0.error {
            finding["error"] = show::error_json(error);
        }
        finding
    }
}
