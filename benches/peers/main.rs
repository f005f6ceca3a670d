//! Times rijk and its peers on the same inputs in one run, checks that their answers agree, and prints
//! the tables of docs/performance.md. Arguments after `--` pick parts by name.

mod captures;
mod cold;
mod deciding;
mod detours;
mod files;
mod growth;
mod large;
mod matching;
mod measure;
mod own;
mod patterns;
mod scanners;
mod slow;
mod spelling;
mod threads;

use measure::Table;

/// A name, and what adds its rows.
type Part = (&'static str, fn(&Table));

fn main() {
    if measure::act_as_child() {
        return;
    }
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let run = |heading: &str, parts: &[Part]| {
        let table = Table::new(heading);
        parts
            .iter()
            .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|w| w == name))
            .for_each(|(_, part)| part(&table));
    };
    run(
        "work | rijk | peer | ratio",
        &[
            ("cold", cold::run),
            ("ascii", patterns::ascii),
            ("unicode", patterns::unicode),
            ("pairs", patterns::pairs),
            ("deciding", deciding::run),
            ("large", large::run),
            ("files", files::run),
            ("threads", threads::run),
            ("detours", detours::run),
            ("matching", matching::run),
            ("edits", captures::edits),
            ("finding", captures::finding),
            ("slow", slow::run),
            ("scanners", scanners::run),
        ],
    );
    run("input | N | time and memory at N | at 10 N | growth", &[("growth", growth::run)]);
    run(
        "work | result",
        &[
            ("hard", own::hard_pairs),
            ("overlap", own::overlap),
            ("regexes", own::regexes),
            ("ambiguity", own::ambiguity),
        ],
    );
}
