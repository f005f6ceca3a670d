//! A DFA of 2²⁰ states.

use rijk_benches::{exponential, is_measuring};

use crate::measure::{Table, best_of, is_installed, own_process, process, time};
use crate::patterns::dense_dfa;

pub fn run(table: &Table) {
    let n = if is_measuring() { 20 } else { 6 };
    let pattern = exponential(n);
    let (dfa, ours) = best_of(8, || rijk::minimal_dfa(&pattern).unwrap());
    assert_eq!(dfa.state_count(), 1 << n);
    let (_, theirs) = best_of(8, || dense_dfa(&pattern, false));
    table.versus(
        &format!("`{pattern}` to minimal DFA"),
        ours,
        ("regex-automata, not minimizing,", theirs),
        time,
    );
    if is_installed("foma") && is_installed("time") {
        let (ours, theirs) = (
            own_process("pattern", &pattern),
            process("foma", &["-e", &format!("regex [a|b]* a [a|b]^{};", n - 1), "-s"]),
        );
        assert!(
            theirs.output.contains(&format!(" {} states", ours.output.trim())),
            "{} against {}",
            ours.output,
            theirs.output
        );
        table.versus("the same, whole process", ours.seconds, ("foma", theirs.seconds), time);
        table.versus("the same, peak memory", ours.megabytes, ("foma", theirs.megabytes), |size| {
            format!("{size:.0} MB")
        });
    }
}
