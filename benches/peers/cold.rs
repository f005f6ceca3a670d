//! Each input once, through `rijk batch` on one thread, as a user meets it. A peer gets each input once too.
//!
//! The program is the one that `RIJK` names, or else the release build. Only the held-out half of the inputs is used.

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use regexsolver::Term;
use regexsolver::execution_profile::ExecutionProfileBuilder;
use rijk_benches::corpus;
use serde_json::{Value, json};

use crate::deciding::Problem;
use crate::detours::large_searches;
use crate::files::vtf_files;
use crate::measure::{Table, best_of, held_out, on_threads, some, time};
use crate::patterns::{MOST_FOR_REGEX_AUTOMATA, dense_dfa, known_patterns, report};
use crate::spelling::{Characters, spell_out};

/// The replies of one process, which must all be answers.
fn batch(program: &Path, requests: &[Value]) -> Vec<Value> {
    let mut file = tempfile::tempfile().unwrap();
    requests.iter().for_each(|request| writeln!(file, "{request}").unwrap());
    file.rewind().unwrap();
    let done = Command::new(program).args(["batch", "--threads", "1"]).stdin(file).output().unwrap();
    let replies: Vec<Value> =
        serde_json::Deserializer::from_slice(&done.stdout).into_iter().flatten().collect();
    assert_eq!(replies.len(), requests.len());
    assert_eq!(replies.iter().find(|reply| reply.get("error").is_some()), None);
    replies
}

fn seconds(reply: &Value) -> f64 {
    reply["micros"].as_f64().unwrap() / 1e6
}

fn deciding(table: &Table, program: &Path, work: &str, file: &str) {
    let problems: Vec<Problem> = some(held_out(corpus(file)).iter().filter_map(Problem::of), 3);
    let replies = batch(program, &problems.iter().map(Problem::request).collect::<Vec<_>>());
    let both = |(problem, reply): (&Problem, &Value)| {
        let mut builder = resharp_algebra::RegexBuilder::new();
        let (answer, theirs) = best_of(1, || problem.resharp(&mut builder));
        answer.map(|_| [seconds(reply), theirs])
    };
    report(table, work, "RE#", &problems.iter().zip(&replies).filter_map(both).collect::<Vec<_>>(), true);
}

fn minimizing(table: &Table, program: &Path) {
    let spelled = |row: &Value| spell_out(row["pattern"].as_str()?, Characters::Ascii);
    let patterns: Vec<String> = held_out(known_patterns()).iter().filter_map(spelled).collect();
    let replies =
        batch(program, &patterns.iter().map(|text| json!({"op": "dfa", "a": text})).collect::<Vec<_>>());
    let profile = ExecutionProfileBuilder::new().execution_timeout(2000).build();
    let both = |(text, reply): (&String, &Value)| {
        let (term, solver) = best_of(1, || profile.run(|| Term::from_pattern(text).ok()?.minimize().ok()));
        let is_small = reply["states"].as_u64()? <= MOST_FOR_REGEX_AUTOMATA as u64;
        let dense = is_small.then(|| best_of(1, || dense_dfa(text, true)).1);
        Some([seconds(reply), term.map(|_| solver).into_iter().chain(dense).reduce(f64::min)?])
    };
    let times: Vec<[f64; 2]> = patterns.iter().zip(&replies).filter_map(both).collect();
    report(table, "ASCII patterns to minimal DFA, once", "the better peer", &times, true);
}

fn against_earlier(table: &Table, [program, earlier]: [&Path; 2], work: &str, requests: &[Value]) {
    let [ours, theirs] = [program, earlier].map(|program| batch(program, requests));
    assert!(ours.iter().zip(&theirs).all(|(own, other)| own["states"] == other["states"]));
    let times: Vec<[f64; 2]> =
        ours.iter().zip(&theirs).map(|(own, other)| [own, other].map(seconds)).collect();
    report(table, work, "earlier", &times, true);
}

/// From the start of the process to its end, with reading the file.
fn on_two_threads(table: &Table, program: &Path, file: &Path) {
    let run = |threads| {
        let done = Command::new(program).arg("info").arg(file).args(["--threads", threads]).output().unwrap();
        assert!(done.status.success());
    };
    let [one, two] = ["1", "2"].map(|threads| best_of(1, || run(threads)).1);
    table.versus("the largest .vtf on two threads, whole process", two, ("one thread", one), time);
}

pub fn run(table: &Table) {
    let built = || Path::new(env!("CARGO_TARGET_TMPDIR")).join("../release/rijk");
    let program = &std::env::var_os("RIJK").map_or_else(built, PathBuf::from);
    if !program.is_file() {
        return eprintln!("skipped: {} has not been built", program.display());
    }
    on_threads(1, || {
        deciding(table, program, "real pairs, once", "pairs.jsonl");
        deciding(table, program, "hard pairs, once", "hard-pairs.jsonl");
        deciding(table, program, "Boolean combinations, once", "boolean.jsonl");
        minimizing(table, program);
    });
    let files = vtf_files();
    if let Some(earlier) = std::env::var_os("RIJK_EARLIER") {
        let programs = [program, Path::new(&earlier)];
        let search = |text| json!({"op": "dfa", "a": text, "search": true});
        let searches: Vec<Value> = held_out(large_searches()).into_iter().map(search).collect();
        against_earlier(table, programs, "large search DFAs, once", &searches);
        let requests: Vec<Value> =
            files.iter().map(|path| json!({"op": "dfa", "a": {"file": path}})).collect();
        against_earlier(table, programs, ".vtf files, once", &requests);
    }
    files.last().into_iter().for_each(|largest| on_two_threads(table, program, largest));
}
