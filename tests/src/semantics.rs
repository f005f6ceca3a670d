//! Each cell of each engine's `Semantics`, against that engine.
//!
//! A probe is a pattern whose matches show the cell. They are written `02/-/11`: the start and the end of the match
//! and of each group, with a dash for a group that is unset and a blank between matches.

use std::io::Write;
use std::process::{Command, Stdio};

use rijk_dialect::{Dialect, EmptyRound, Opening, Preference, Resume, Sequel, Suffix, Syntax};
use serde_json::json;

type Matches = Vec<Vec<Option<[usize; 2]>>>;

struct Probe {
    cell: &'static str,
    pattern: &'static str,
    call: &'static str,
    text: &'static str,
    /// What the row says will be found.
    expected: &'static str,
}

/// A probe for each cell that the engine's syntax can show.
fn probes(dialect: &Dialect) -> Vec<Probe> {
    let rules = dialect.semantics;
    let mut all = Vec::new();
    let mut add =
        |cell, pattern, call, text, expected| all.push(Probe { cell, pattern, call, text, expected });
    let either = |holds: bool, yes, no| if holds { yes } else { no };
    let reads = |pattern| {
        rijk::Pattern::new(pattern)
            .syntax(dialect.syntax)
            .with_meaning(&rijk::Limits::default(), |_| Ok(()))
            .is_ok()
    };

    let alternatives = if dialect.escapes.operators.contains('|') { r"a\|ab" } else { "a|ab" };
    add(
        "preference",
        alternatives,
        "search",
        "ab",
        either(rules.preference == Preference::First, "01", "02"),
    );
    // grep shows no group and no empty match.
    if dialect.text.is_by_line {
        let reference = if dialect.escapes.operators.is_empty() { r"(a)?\1b" } else { r"\(a\)\?\1b" };
        add(
            "unset_reference_is_empty",
            reference,
            "whole",
            "b",
            either(rules.unset_reference_is_empty, "01", ""),
        );
        return all;
    }

    // Each takes an empty round first, and reads the `a` in the next if there is one.
    let goes_on = |round, min, max| rules.empty_round.sequel(round, min, max) == Sequel::GoesOn;
    let is_unchecked = rules.empty_round == EmptyRound::Unchecked;
    add("empty_round", "(?:^|a){2}", "whole", "a", either(goes_on(1, 2, Some(2)), "01", ""));
    let keeps_group = |round, min, max| goes_on(round, min, max) && !rules.rounds_reset_groups;
    add("empty_round", "(?:^()|a){1,2}", "whole", "a", either(keeps_group(1, 1, Some(2)), "01/00", "01/-"));
    add("empty_round", "(?:^()|a){0,2}", "whole", "a", either(keeps_group(1, 0, Some(2)), "01/00", "01/-"));
    add(
        "empty_round",
        "(?:^()|a)+",
        "whole",
        "a",
        either(keeps_group(1, 1, None) && !is_unchecked, "01/00", "01/-"),
    );
    add("empty_round", "(?:|a)?", "start", "a", either(rules.empty_round.counts_if_optional(), "00", "01"));
    add(
        "empty_round",
        "(a|)*",
        "whole",
        "a",
        either(rules.empty_round.sequel(2, 0, None) == Sequel::Ends, "01/11", "01/01"),
    );

    add(
        "rounds_reset_groups",
        "(?:(a)|b)*",
        "whole",
        "ab",
        either(rules.rounds_reset_groups, "02/-", "02/01"),
    );
    add("resume", "|a", "all", "a", either(rules.resume == Resume::NotEmptyAgain, "00 01 11", "00 11"));
    add("resume", "a*", "all", "ab", either(rules.resume == Resume::SkipsAdjacent, "01 22", "01 11 22"));
    if dialect.counts.possessive == Suffix::All {
        add(
            "possessive_rounds_are_atomic",
            "(?:a|ab){2}+",
            "whole",
            "aba",
            either(rules.possessive_rounds_are_atomic, "", "03"),
        );
    }
    if reads(r"(a)?\1b") {
        add(
            "unset_reference_is_empty",
            r"(a)?\1b",
            "whole",
            "b",
            either(rules.unset_reference_is_empty, "01/-", ""),
        );
    }
    // Where the row makes us refuse this, the engine must reject it or find nothing.
    if reads(r"(a)?\1b") && !rules.rounds_reset_groups {
        add(
            "open_group_keeps_text",
            r"(a|b\1)+",
            "whole",
            "aba",
            either(rules.open_group_keeps_text, "03/13", ""),
        );
    }
    if dialect.has_opening(|opening| matches!(opening, Opening::Look(..))) {
        add(
            "undoes_atomic_captures",
            "(?=(a))ab|ac",
            "whole",
            "ac",
            either(rules.undoes_atomic_captures, "02/-", "02/01"),
        );
        add(
            "looks_behind_backwards",
            "(?<=([ab]){2})c",
            "search",
            "abc",
            either(rules.looks_behind_backwards, "23/01", "23/12"),
        );
    }
    if reads(r"(a)\g<1>") && dialect.escape('g', false).is_some() {
        add("calls_capture", r"(a)\g<1>", "whole", "aa", either(rules.calls_capture, "02/12", "02/01"));
    }
    all
}

fn written(matches: &Matches) -> String {
    let span =
        |span: &Option<[usize; 2]>| span.map_or("-".to_owned(), |[start, end]| format!("{start}{end}"));
    matches
        .iter()
        .map(|groups| groups.iter().map(span).collect::<Vec<_>>().join("/"))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn the_row_of_rust_holds_in_the_regex_crate() {
    for probe in probes(Dialect::of(Syntax::Rust)) {
        let [before, after] = match probe.call {
            "whole" => [r"\A", r"\z"],
            "start" => [r"\A", ""],
            _ => ["", ""],
        };
        let regex = regex::Regex::new(&format!("{before}(?:{}){after}", probe.pattern)).unwrap();
        let spans = |groups: regex::Captures| {
            groups.iter().map(|group| group.map(|group| [group.start(), group.end()])).collect()
        };
        let count = if probe.call == "all" { usize::MAX } else { 1 };
        let matches = regex.captures_iter(probe.text).take(count).map(spans).collect();
        assert_eq!(written(&matches), probe.expected, "{}: {}", probe.cell, probe.pattern);
    }
}

#[test]
#[ignore = "needs the engines that .ci/run installs"]
fn every_other_row_holds_in_its_engine() {
    let others = Dialect::all().filter(|dialect| dialect.syntax != Syntax::Rust);
    let cases: Vec<_> =
        others.flat_map(|dialect| probes(dialect).into_iter().map(|probe| (dialect.syntax, probe))).collect();
    let here = env!("CARGO_MANIFEST_DIR");
    let runner = Command::new(format!("{here}/../target/venv/bin/python"))
        .arg(format!("{here}/engines/probe.py"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    for (syntax, Probe { pattern, call, text, .. }) in &cases {
        let request = json!({ "syntax": syntax.name(), "pattern": pattern, "call": call, "words": [text] });
        writeln!(runner.stdin.as_ref().unwrap(), "{request}").unwrap();
    }
    let answers = String::from_utf8(runner.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(answers.lines().count(), cases.len());
    let mut wrong = Vec::new();
    for ((syntax, probe), answer) in cases.iter().zip(answers.lines()) {
        let is_rejected = answer == r#""invalid""# && probe.cell == "open_group_keeps_text";
        let found = serde_json::from_str::<[Matches; 1]>(answer)
            .map_or(answer.to_owned(), |[matches]| written(&matches));
        if probe.expected != if is_rejected { "" } else { &found } {
            wrong.push(format!(
                "{syntax}, {}: {} finds {found:?}, not {:?}",
                probe.cell, probe.pattern, probe.expected
            ));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
