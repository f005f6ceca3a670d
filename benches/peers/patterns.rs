//! Real patterns, from text to answer, on one thread.

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};
use regexsolver::Term;
use regexsolver::execution_profile::ExecutionProfileBuilder;
use rijk_benches::corpus;
use serde_json::Value;

use crate::measure::{Table, best_of, geometric_mean, on_threads, some, time};
use crate::spelling::{Characters, spell_out};

const RUNS: usize = 3;

/// regex-automata's minimizer takes minutes on the largest DFAs, so it gets only those up to this size.
pub const MOST_FOR_REGEX_AUTOMATA: usize = 1000;

pub fn dense_dfa(pattern: &str, minimize: bool) -> dense::DFA<Vec<u32>> {
    let config = dense::Config::new()
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All)
        .accelerate(false)
        .minimize(minimize);
    let mut builder = dense::Builder::new();
    builder.configure(config).syntax(syntax::Config::new().unicode(false).utf8(false));
    builder
        .thompson(thompson::Config::new().utf8(false).which_captures(WhichCaptures::None))
        .build(pattern)
        .unwrap()
}

fn dense_accepts(dfa: &dense::DFA<Vec<u32>>, word: &str) -> bool {
    let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).unwrap();
    dfa.is_match_state(
        dfa.next_eoi_state(word.bytes().fold(start, |state, byte| dfa.next_state(state, byte))),
    )
}

/// regexsolver's answer, unless it fails or takes more than two seconds.
fn solver<T>(job: impl Fn() -> Option<T>) -> Option<(T, f64)> {
    let profile = ExecutionProfileBuilder::new().execution_timeout(2000).build();
    profile.run(&job)?;
    let (result, seconds) = best_of(RUNS, job);
    Some((result?, seconds))
}

/// The times of rijk and of regexsolver for the minimal DFA.
fn minimize_both(ours: &str, theirs: &str) -> Option<(rijk::Dfa, [f64; 2])> {
    let (term, peer) = solver(|| Term::from_pattern(theirs).ok()?.minimize().ok())?;
    let (dfa, own) = best_of(RUNS, || rijk::minimal_dfa(ours).unwrap());
    // regexsolver keeps a start state for the empty language.
    assert_eq!(dfa.state_count().max(1), term.to_automaton().unwrap().number_of_states(), "{ours}");
    Some((dfa, [own, peer]))
}

pub fn known_patterns() -> Vec<Value> {
    some(corpus("patterns.jsonl").into_iter().filter(|row| row.get("states").is_some()), 10)
}

pub fn report(table: &Table, work: &str, peer: &str, times: &[[f64; 2]], with_total: bool) {
    if times.is_empty() {
        return;
    }
    let [ours, theirs] = [0, 1].map(|side| times.iter().map(|pair| pair[side]).collect::<Vec<f64>>());
    let work = format!("{} {work}", times.len());
    table.versus(
        &format!("{work}, geometric mean"),
        geometric_mean(&ours),
        (peer, geometric_mean(&theirs)),
        time,
    );
    if with_total {
        table.versus(&format!("{work}, total"), ours.iter().sum(), (peer, theirs.iter().sum()), time);
    }
}

pub fn ascii(table: &Table) {
    let mut with_solver = Vec::new();
    let mut with_automata = Vec::new();
    on_threads(1, || {
        for row in known_patterns() {
            let Some(pattern) = spell_out(row["pattern"].as_str().unwrap(), Characters::Ascii) else {
                continue;
            };
            let Some((dfa, times)) = minimize_both(&pattern, &pattern) else { continue };
            with_solver.push(times);
            if dfa.state_count() <= MOST_FOR_REGEX_AUTOMATA {
                let (dense, seconds) = best_of(RUNS, || dense_dfa(&pattern, true));
                for word in row["words"].as_array().unwrap().iter().filter_map(Value::as_str) {
                    assert_eq!(dfa.accepts(word), dense_accepts(&dense, word), "{pattern} on {word:?}");
                }
                with_automata.push([times[0], seconds]);
            }
        }
    });
    report(table, "ASCII patterns to minimal DFA", "regexsolver", &with_solver, true);
    report(table, "of them with up to 1,000 states", "regex-automata", &with_automata, true);
}

pub fn unicode(table: &Table) {
    let time_row = |row: &Value| {
        let pattern = row["pattern"].as_str()?;
        Some(minimize_both(pattern, &for_solver(pattern)?)?.1)
    };
    let times: Vec<[f64; 2]> = on_threads(1, || known_patterns().iter().filter_map(time_row).collect());
    report(table, "patterns as written to minimal DFA", "regexsolver", &times, false);
}

/// The pattern as written if regexsolver reads that alike, since `\w` parses faster than its ranges.
fn for_solver(pattern: &str) -> Option<String> {
    let spelled = spell_out(pattern, Characters::Unicode)?;
    let is_alike =
        solver(|| Term::from_pattern(pattern).ok()?.equivalent(&Term::from_pattern(&spelled).ok()?).ok());
    Some(if is_alike.is_some_and(|(alike, _)| alike) { pattern.to_owned() } else { spelled })
}

pub fn pairs(table: &Table) {
    let time_row = |row: &Value| {
        let (a, b) = (row["a"].as_str()?, row["b"].as_str()?);
        let (peer_a, peer_b) = (for_solver(a)?, for_solver(b)?);
        let (equal, peer) =
            solver(|| Term::from_pattern(&peer_a).ok()?.equivalent(&Term::from_pattern(&peer_b).ok()?).ok())?;
        let (verdict, own) = best_of(RUNS, || rijk::equivalent(a, b).unwrap());
        assert_eq!(verdict.holds(), equal, "{a} and {b}");
        Some([own, peer])
    };
    let times: Vec<[f64; 2]> =
        on_threads(1, || some(corpus("pairs.jsonl"), 10).iter().filter_map(time_row).collect());
    report(table, "pairs compared (rijk with a witness)", "regexsolver", &times, false);
}
