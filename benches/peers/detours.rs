//! Minimal DFAs that the plain subset construction reaches late or never, with that as the peer.

use rijk::{Limits, Pattern, stage};
use rijk_benches::{chinese_words, corpus, is_measuring, literal};

use crate::measure::{Table, best_of, some, time};

/// The plain construction is stopped here.
const MOST_SUBSETS: usize = 2_000_000;

/// The minimal DFA's states and time, and the time of the textbook's way unless that gives up.
fn both_ways(pattern: Pattern, runs_plain: bool) -> Option<(usize, f64, Option<f64>)> {
    let limits = Limits::default().max_states(MOST_SUBSETS);
    let compile = || stage::compile(&stage::parse(pattern, &limits)?, &limits);
    let (dfa, ours) = best_of(3, || stage::minimal_dfa(&compile()?, &limits));
    let states = dfa.ok()?.state_count();
    let plain = runs_plain
        .then(|| best_of(2, || stage::minimize(&stage::determinize(&compile()?, &limits)?, &limits)));
    let plain = plain.and_then(|(dfa, seconds)| Some((dfa.ok()?.state_count(), seconds)));
    assert!(plain.is_none_or(|(plain, _)| plain == states));
    Some((states, ours, plain.map(|(_, seconds)| seconds)))
}

pub fn run(table: &Table) {
    let row = |name: &str, pattern: Pattern, runs_plain| {
        let (states, ours, plain) = both_ways(pattern, runs_plain).unwrap();
        let plain = plain.map_or(if runs_plain { "gives up" } else { "not run" }.to_owned(), time);
        table.row(&[name, &states.to_string(), &time(ours), &plain]);
    };
    let scale = |size: usize| if is_measuring() { size } else { size / 25 + 1 };
    let counter = format!("[ac]*a[ac]{{{},{}}}", scale(50), scale(200));
    row(&format!("`{counter}`"), Pattern::new(&counter), true);
    for count in [2000, 50_000].map(scale) {
        let words = chinese_words(count);
        row(
            &format!("a search for {count} Chinese words"),
            Pattern::new(&words).search(true),
            count <= 2000 && is_measuring(),
        );
    }
    let letters = literal(7 * 60);
    let rule =
        |index: usize| [0, 20, 40].map(|at| format!(".*{}", &letters[60 * index + at..][..20])).concat();
    let rules: Vec<String> = (0..if is_measuring() { 7 } else { 2 }).map(rule).collect();
    row(
        &format!("{} rules `.*A.*B.*C` of 20-letter words", rules.len()),
        Pattern::new(&rules.join("|")),
        true,
    );

    let rows = some(corpus("patterns.jsonl"), 2);
    let searches = rows.iter().map(|row| Pattern::new(row["pattern"].as_str().unwrap()).search(true));
    let is_large = |pattern: &Pattern| {
        let limits = Limits::default().max_states(200_000);
        rijk::Input::from(*pattern)
            .automaton(&limits)
            .and_then(|nfa| stage::minimal_dfa(&nfa, &limits))
            .is_ok_and(|dfa| dfa.state_count() > 10_000)
    };
    let large: Vec<_> = searches.filter(is_large).filter_map(|pattern| both_ways(pattern, false)).collect();
    if !large.is_empty() {
        let states: usize = large.iter().map(|one| one.0).sum();
        let name =
            format!("{} real patterns whose search DFA has 10,000 to 200,000 states, in all", large.len());
        table.row(&[&name, &states.to_string(), &time(large.iter().map(|one| one.1).sum()), "not run"]);
    }
}
