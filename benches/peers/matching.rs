//! Real patterns over a file of lines, from the pattern's text to the number of lines that match.
//!
//! The peers read the file as rijk does, in chunks that stay in the cache, and are called for each line.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::{Anchored, Input};
use rijk::matcher::Matcher;
use rijk::{Limits, Pattern, Syntax};
use rijk_benches::{corpus, is_measuring, log_lines};
use serde_json::Value;
use tempfile::NamedTempFile;

use crate::measure::{Table, best_of, on_threads, some, time};
use crate::patterns::report;

const RUNS: usize = 2;

/// About this many patterns are taken, evenly spread over the corpus.
const PATTERNS: usize = 120;

/// regex-automata gives up at a DFA of this many bytes.
const MOST_DFA_BYTES: usize = 32 << 20;

/// A count of lines, unless the engine refuses the pattern.
type Peer = fn(&str, bool, &Path) -> Option<u64>;

fn ours(pattern: Pattern, path: &Path) -> Option<u64> {
    let limits = Limits::default();
    Matcher::new(pattern, &limits).ok()?.lines().count(File::open(path).unwrap(), &limits).ok()
}

/// Stops if `take` gives `None`.
pub fn each_line(path: &Path, mut take: impl FnMut(&[u8]) -> Option<()>) -> Option<()> {
    let mut file = File::open(path).unwrap();
    let mut buffer = vec![0; 256 << 10];
    let mut kept = 0;
    loop {
        let filled = kept + file.read(&mut buffer[kept..]).unwrap();
        if filled == kept {
            return Some(());
        }
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', &buffer[..filled]) {
            take(&buffer[start..end])?;
            start = end + 1;
        }
        buffer.copy_within(start..filled, 0);
        kept = filled - start;
    }
}

fn count_lines(path: &Path, mut is_match: impl FnMut(&[u8]) -> Option<bool>) -> Option<u64> {
    let mut count = 0;
    each_line(path, |line| is_match(line).map(|is_match| count += u64::from(is_match)))?;
    Some(count)
}

fn anchored(pattern: &str, is_search: bool) -> String {
    if is_search { pattern.to_owned() } else { format!(r"\A(?:{pattern})\z") }
}

fn dense_dfa(pattern: &str, is_search: bool, path: &Path) -> Option<u64> {
    let (kind, mode) =
        if is_search { (StartKind::Unanchored, Anchored::No) } else { (StartKind::Anchored, Anchored::Yes) };
    let config = dense::Config::new()
        .start_kind(kind)
        .dfa_size_limit(Some(MOST_DFA_BYTES))
        .determinize_size_limit(Some(MOST_DFA_BYTES));
    let nfa = thompson::Config::new().which_captures(WhichCaptures::None);
    let dfa =
        dense::Builder::new().configure(config).thompson(nfa).build(&anchored(pattern, is_search)).ok()?;
    count_lines(path, |line| {
        Some(dfa.try_search_fwd(&Input::new(line).anchored(mode).earliest(true)).ok()?.is_some())
    })
}

fn regex_crate(pattern: &str, is_search: bool, path: &Path) -> Option<u64> {
    let regex = regex::bytes::Regex::new(&anchored(pattern, is_search)).ok()?;
    count_lines(path, |line| Some(regex.is_match(line)))
}

fn pcre2(pattern: &str, is_search: bool, path: &Path) -> Option<u64> {
    let regex =
        pcre2::bytes::RegexBuilder::new().utf(true).jit(true).build(&anchored(pattern, is_search)).ok()?;
    count_lines(path, |line| regex.is_match(line).ok())
}

fn spread(rows: &[Value], count: usize, is_wanted: fn(&str) -> bool) -> Vec<&str> {
    let all: Vec<&str> =
        rows.iter().filter_map(|row| row["pattern"].as_str()).filter(|text| is_wanted(text)).collect();
    some(all.iter().copied().step_by(all.len().div_ceil(count).max(1)), 2)
}

fn compare(
    table: &Table,
    work: &str,
    (patterns, syntax): (&[&str], Syntax),
    is_search: bool,
    peers: &[(&str, Peer)],
    path: &Path,
) {
    let own = |text| best_of(RUNS, || ours(Pattern::new(text).syntax(syntax).search(is_search), path));
    let mut times = vec![Vec::new(); peers.len()];
    for &text in patterns {
        let (Some(count), seconds) = own(text) else { continue };
        for ((_, peer), times) in peers.iter().zip(&mut times) {
            if let (Some(theirs), their_seconds) = best_of(RUNS, || peer(text, is_search, path)) {
                assert_eq!(count, theirs, "{text}");
                times.push([seconds, their_seconds]);
            }
        }
    }
    for ((name, _), times) in peers.iter().zip(&times) {
        report(table, work, name, times, true);
    }
}

pub fn has_lookaround(text: &str) -> bool {
    ["(?=", "(?!", "(?<=", "(?<!"].iter().any(|opening| text.contains(opening))
}

/// 25 MB of generated lines, with words of the real patterns among them.
pub fn lines_file() -> NamedTempFile {
    let rows = corpus("patterns.jsonl");
    let words = rows.iter().filter_map(|row| row["words"].as_array()).flatten().filter_map(Value::as_str);
    let extras: Vec<&str> = words.filter(|word| !word.contains(['\r', '\n'])).collect();
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, log_lines(if is_measuring() { 25_000_000 } else { 50_000 }, &extras)).unwrap();
    file
}

pub fn run(table: &Table) {
    let file = lines_file();
    let rows = corpus("patterns.jsonl");
    let plain = spread(&rows, PATTERNS, |_| true);
    let dialects = corpus("dialects.jsonl");
    let looking = spread(&dialects, PATTERNS / 4, has_lookaround);
    let peers: [(&str, Peer); 2] = [("regex-automata", dense_dfa), ("regex", regex_crate)];
    on_threads(1, || {
        compare(table, "patterns on whole lines", (&plain, Syntax::Rust), false, &peers, file.path());
        compare(table, "patterns searched for in lines", (&plain, Syntax::Rust), true, &peers, file.path());
        compare(
            table,
            "searches with lookaround",
            (&looking, Syntax::Pcre),
            true,
            &[("PCRE2", pcre2)],
            file.path(),
        );
    });

    let text = std::fs::read(&file).unwrap();
    std::fs::write(&file, text.repeat(8)).unwrap();
    let pattern = Pattern::new(r"[0-9]{3}[.-][0-9]{4}").search(true);
    let [two, one] =
        [2, 1].map(|threads| on_threads(threads, || best_of(20, || ours(pattern, file.path())).1));
    table.versus(
        &format!("a search in {} MB of lines, on two threads", 8 * text.len() / 1_000_000),
        two,
        ("one thread", one),
        time,
    );
}
