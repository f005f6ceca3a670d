//! Work that no peer does or finishes.

use rijk::{LambdaNfa, Limits, Pattern, decide, stage};
use rijk_benches::{corpus, minimal};

use crate::measure::{Table, best_of, some, time};

fn spread(mut times: Vec<f64>) -> String {
    times.sort_by(f64::total_cmp);
    let at = |part: f64| time(times[((times.len() - 1) as f64 * part) as usize]);
    format!("median {}, 90th percentile {}, slowest {}", at(0.5), at(0.9), at(1.0))
}

pub fn hard_pairs(table: &Table) {
    for (count, equal) in [(200, true), (201, false)] {
        let (a, b) = ("(a|b)*a(a|b){200}", format!("(a*b*)*a[ab]{{{count}}}"));
        let (verdict, seconds) = best_of(5, || rijk::equivalent(a, &b).unwrap());
        assert_eq!(verdict.holds(), equal);
        table.row(&[&format!("`{a}` against `{b}`"), &time(seconds)]);
    }
    let decide = |row: &serde_json::Value| {
        best_of(3, || rijk::equivalent(row["a"].as_str().unwrap(), row["b"].as_str().unwrap()).unwrap()).1
    };
    let times: Vec<f64> = some(corpus("hard-pairs.jsonl"), 2).iter().map(decide).collect();
    if !times.is_empty() {
        table.row(&[
            &format!("{} hard pairs, such as `.*` against `.{{0,100}}`", times.len()),
            &spread(times),
        ]);
    }
}

pub fn overlap(table: &Table) {
    let rows = some(corpus("patterns.jsonl").into_iter().step_by(7).take(1000), 20);
    let limits = Limits::default();
    for (search, mode) in
        [(false, "whole strings"), (true, "`--search`")].into_iter().filter(|_| !rows.is_empty())
    {
        let compile = |row: &serde_json::Value| {
            let regex =
                stage::parse(Pattern::new(row["pattern"].as_str().unwrap()).search(search), &limits).unwrap();
            stage::compile(&regex, &limits).unwrap()
        };
        let (findings, seconds) = best_of(1, || {
            decide::overlap(&rows.iter().map(compile).collect::<Vec<LambdaNfa>>(), &limits).unwrap()
        });
        let undecided =
            findings.iter().filter(|finding| matches!(finding, decide::Finding::Undecided { .. })).count();
        let result = format!("{}; {} findings, {undecided} undecided", time(seconds), findings.len());
        table.row(&[&format!("`overlap` on {} patterns, {mode}", rows.len()), &result]);
    }
}

pub fn regexes(table: &Table) {
    let rows = corpus("patterns.jsonl")
        .into_iter()
        .filter(|row| row["states"].as_u64().is_some_and(|states| (3..=200).contains(&states)));
    let dfas = some(rows.step_by(4), 5).into_iter().map(|row| minimal(row["pattern"].as_str().unwrap()));
    let times: Vec<f64> = dfas.map(|dfa| best_of(1, || rijk::to_regex(&dfa).unwrap()).1).collect();
    if !times.is_empty() {
        table.row(&[&format!("{} DFAs of 3 to 200 states back to a regex", times.len()), &spread(times)]);
    }
}

pub fn ambiguity(table: &Table) {
    let limits = Limits::default();
    let rows = some(corpus("patterns.jsonl"), 5);
    let judged =
        rows.iter().map(|row| best_of(1, || stage::ambiguity(row["pattern"].as_str().unwrap(), &limits)));
    let times: Vec<f64> = judged.filter_map(|(found, seconds)| found.is_ok().then_some(seconds)).collect();
    if !times.is_empty() {
        let work =
            format!("the ambiguity of {} patterns, {} not judged", rows.len(), rows.len() - times.len());
        table.row(&[&work, &spread(times)]);
    }
}
