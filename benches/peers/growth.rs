//! What ten times the input costs, from text to minimal DFA, as a whole process.

use rijk_benches::{is_measuring, literal, random_file, word_list};

use crate::measure::{Finished, Table, is_installed, own_process, time};

type Family = (&'static str, &'static str, usize, fn(usize) -> String);

const FAMILIES: [Family; 6] = [
    ("a literal of N letters", "pattern", 100_000, literal),
    ("an alternation of N words", "pattern", 10_000, word_list),
    (r#"`[^"]{0,N}`"#, "pattern", 100_000, |n| format!(r#"[^"]{{0,{n}}}"#)),
    (r"`\w{1,N}`", "pattern", 100_000, |n| format!(r"\w{{1,{n}}}")),
    ("a file of N transitions", "automaton", 100_000, random_file),
    ("`(a?){N}`", "pattern", 500, |n| format!("(a?){{{n}}}")),
];

pub fn run(table: &Table) {
    if !is_installed("time") {
        return;
    }
    for (name, kind, size, generate) in FAMILIES {
        let size = if is_measuring() { size } else { 20 };
        let [small, large] = [size, 10 * size].map(|n| own_process(kind, &generate(n)));
        let cost = |run: &Finished| format!("{}, {:.0} MB", time(run.seconds), run.megabytes);
        let growth =
            format!("{:.1}×, {:.1}×", large.seconds / small.seconds, large.megabytes / small.megabytes);
        table.row(&[name, &size.to_string(), &cost(&small), &cost(&large), &growth]);
    }
}
