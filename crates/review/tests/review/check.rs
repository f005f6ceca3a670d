//! `check`.

use crate::{new_shell, objects};

const RULES: [(&str, &str); 5] = [
    ("rejected", "/(?<n>a)(?<n>b)/"),
    ("empty", "/a^b/"),
    ("exponential", "/^(a+)+$/"),
    ("polynomial", "/a+$/"),
    ("undecided", r"/^(\w+) \1$/"),
];

#[test]
fn each_rule_fails_the_run_if_it_is_asked_to() {
    for (rule, code) in RULES {
        let shell = new_shell().with("a.js", code);
        assert_eq!(objects(&shell, "rijk check a.js --to json")[0]["rule"], rule);
        shell.expect("rijk check a.js", i32::from(rule != "undecided"), &format!("1 {rule}"));
        for failure in RULES.map(|row| row.0).into_iter().chain(["never"]) {
            let fails = failure == rule || (failure, rule) == ("polynomial", "exponential");
            shell.expect(&format!("rijk check a.js --fail-on {failure}"), fails.into(), "");
        }
    }
}

#[test]
fn an_engine_that_does_not_backtrack_is_not_slow_and_has_no_lookaround() {
    let shell = new_shell()
        .with("a.rs", r#"fn f() { Regex::new("(a+)+b"); }"#)
        .with("b.rs", r#"fn f() { Regex::new("a(?=b)"); }"#);
    shell.expect("rijk check a.rs", 0, "no findings");
    shell.expect("rijk check b.rs", 1, "its engine rejects this pattern: it has no lookaround");
}

#[test]
fn no_repair_looks_back_where_a_search_has_an_offset() {
    for (arguments, has_repair) in [("s", true), ("s, 1", false)] {
        let shell = new_shell().with("a.py", format!("re.compile('0+px').search({arguments})"));
        assert_eq!(objects(&shell, "rijk check a.py --to json")[0].get("repair").is_some(), has_repair);
    }
}

#[test]
fn php_rejects_a_pattern_without_delimiters() {
    new_shell().with("a.php", "<?php preg_match('abc', $s);").expect("rijk check a.php", 1, "no delimiters");
}

#[test]
fn a_comment_silences_a_finding() {
    new_shell().with("a.js", "/^(a+)+$/ // rijk: ignore").expect("rijk check a.js", 0, "no findings");
}

#[test]
fn a_baseline_silences_the_old_findings_wherever_they_move() {
    let shell = new_shell().with("a.js", "f(/a+$/)\n");
    shell.expect("rijk check a.js --write-baseline known", 0, "1 finding written");
    let shell = shell.with("a.js", "\n\nf(/a+$/)\n");
    shell.expect("rijk check \"$(pwd -P)\" --baseline known", 0, "no findings, and 1 in the baseline");
    shell.with("a.js", "f(/a+$/, /a+$/)\n").expect(
        "rijk check . --baseline known",
        1,
        "1 polynomial, and 1 in",
    );
}

#[test]
fn a_stored_baseline_still_holds() {
    let shell = new_shell()
        .with("a.js", "f(/a+$/)\n")
        .with("known", "# rijk baseline, version 1\n89af34a768c775ef  polynomial  a.js\n");
    shell.expect("rijk check a.js --baseline known", 0, "1 in the baseline");
}

#[test]
fn another_file_is_neither_read_nor_replaced_as_a_baseline() {
    let shell =
        new_shell().with("a.js", "f(/a+$/)\n").with("known", "# rijk baseline, version 1\nnonsense\n");
    shell.expect("rijk check a.js --write-baseline a.js; status=$?; cat a.js; exit $status", 2, "f(/a+$/)");
    shell.expect(
        "rijk check a.js --baseline known",
        2,
        "known:2: this line does not start with a fingerprint",
    );
}
