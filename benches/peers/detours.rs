//! Minimal DFAs that the plain subset construction reaches late or never, beside an earlier rijk. Both run on one thread.
//!
//! `RIJK_EARLIER` names that program. Without it, only our side is shown.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use rijk::{Input, Limits, Pattern, stage};
use rijk_benches::{chinese_words, corpus, is_measuring, literal};
use serde_json::{Value, json};

use crate::files::vtf_files;
use crate::measure::{Table, best_of, on_threads, some, time};

const MOST_STATES: usize = 2_000_000;

/// The search DFAs of real patterns that count as large.
const LARGE: std::ops::Range<usize> = 10_000..400_000;

enum Source {
    Whole(String),
    Search(String),
    File(PathBuf),
}

impl Source {
    fn states(&self, most: usize) -> rijk::Result<usize> {
        let limits = Limits::default().max_states(most);
        let nfa = match self {
            Source::Whole(text) => Input::from(text).automaton(&limits)?.into_owned(),
            Source::Search(text) => {
                Input::from(Pattern::new(text).search(true)).automaton(&limits)?.into_owned()
            }
            Source::File(path) => rijk::formats::read_file(path, &limits)?,
        };
        Ok(stage::minimal_dfa(&nfa, &limits)?.state_count())
    }

    /// The states and the time by the earlier program's own clock, unless it reaches a limit.
    fn by_earlier(&self, program: &str) -> Option<(usize, f64)> {
        let request = match self {
            Source::Whole(text) => json!({"op": "dfa", "a": text}),
            Source::Search(text) => json!({"op": "dfa", "a": text, "search": true}),
            Source::File(path) => json!({"op": "dfa", "a": {"file": path}}),
        };
        let mut command = Command::new(program);
        command.args(["batch", "--threads", "1", "--max-memory", "2G", "--timeout", "10"]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        writeln!(child.stdin.take().unwrap(), "{request}").unwrap();
        let reply: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
        Some((reply["states"].as_u64()? as usize, reply["micros"].as_f64()? / 1e6))
    }
}

/// Each source runs once on either side, and the row has the sums.
fn row(table: &Table, name: &str, sources: &[Source]) {
    let ours = |source: &Source| best_of(1, || source.states(MOST_STATES).unwrap());
    let sum = |all: Vec<(usize, f64)>| all.iter().fold((0, 0.0), |sum, one| (sum.0 + one.0, sum.1 + one.1));
    let (states, seconds) = on_threads(1, || sum(sources.iter().map(ours).collect()));
    let work = format!("{name}: {states} states");
    let Ok(program) = std::env::var("RIJK_EARLIER") else {
        return table.row(&[&work, &time(seconds), "not run", ""]);
    };
    match sources.iter().map(|source| source.by_earlier(&program)).collect::<Option<_>>().map(sum) {
        Some((their_states, theirs)) => {
            assert_eq!(states, their_states, "{name}");
            table.versus(&work, seconds, ("earlier", theirs), time);
        }
        None => table.row(&[&work, &time(seconds), "earlier gives up", ""]),
    }
}

/// The real patterns whose search DFAs are large.
pub fn large_searches() -> Vec<String> {
    let rows = some(corpus("patterns.jsonl"), 2);
    let is_large = |text: &String| {
        Source::Search(text.clone()).states(LARGE.end).is_ok_and(|states| LARGE.contains(&states))
    };
    rows.iter().map(|row| row["pattern"].as_str().unwrap().to_owned()).filter(is_large).collect()
}

pub fn run(table: &Table) {
    let scale = |size: usize| if is_measuring() { size } else { size / 25 + 1 };
    let counter = format!("[ac]*a[ac]{{{},{}}}", scale(50), scale(200));
    row(table, &format!("`{counter}`"), &[Source::Whole(counter.clone())]);
    for count in [2000, 50_000].map(scale) {
        row(table, &format!("a search for {count} Chinese words"), &[Source::Search(chinese_words(count))]);
    }

    let letters = literal(7 * 60);
    let rule =
        |index: usize| [0, 20, 40].map(|at| format!(".*{}", &letters[60 * index + at..][..20])).concat();
    let rules: Vec<String> = (0..if is_measuring() { 7 } else { 2 }).map(rule).collect();
    row(
        table,
        &format!("{} rules `.*A.*B.*C` of 20-letter words", rules.len()),
        &[Source::Whole(rules.join("|"))],
    );

    let large: Vec<Source> = large_searches().into_iter().map(Source::Search).collect();
    if !large.is_empty() {
        row(table, &format!("{} real patterns with large search DFAs", large.len()), &large);
    }

    let files: Vec<Source> = vtf_files().into_iter().map(Source::File).collect();
    row(table, &format!("{} .vtf files", files.len()), &files);
}
