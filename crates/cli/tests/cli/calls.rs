//! `--call`, and `"call"` in a batch.

use serde_json::{Value, json};

use crate::new_shell;

#[test]
fn a_call_says_where_a_match_may_stand() {
    let shell = new_shell().with("t", b"ab\nab\xFF\ncab\n\xFFab\n").with("w.words", "ab\n");
    for (call, count) in [("whole", "1\n"), ("start", "2\n"), ("search", "4\n"), ("all", "4\n")] {
        for input in ["ab", "-f w.words", "-t ab", "--syntax js ab"] {
            assert_eq!(
                shell.run(&format!("rijk match -c --call {call} {input} t")).out,
                count,
                "{call} {input}"
            );
        }
    }
    shell.expect("rijk equiv --call start 'ab*' a", 0, "equivalent");
    shell.expect("rijk equiv -t --call start a 'a(a+b)'", 1, r#""a""#);
    shell.expect("rijk equiv --search --call all 'b*a' a", 0, "equivalent");
    shell.expect("rijk dfa --search --call start w.words", 2, "--search contradicts --call start");
    shell.expect("rijk batch --search --call whole < t", 2, "--search contradicts --call whole");
    shell.expect("rijk dfa --call start '(?<=a)b'", 0, "needs --call search");
    shell.expect("rijk dfa --call start a --to c", 0, "at the start of the text");
    shell.expect("rijk scan --call start w.words t", 2, "as a whole");
}

#[test]
fn a_regex_for_the_call_start_is_not_the_text_that_was_given() {
    let shell = new_shell();
    shell.expect(r#"rijk equiv "$(rijk regex --call start ab)" '(?s)ab.*'"#, 0, "equivalent");
    assert_eq!(shell.run("rijk regex --call start --as search ab").out, "^ab\n");
}

#[test]
fn the_call_start_tries_once_and_stops_at_its_first_match() {
    let shell = new_shell();
    shell.expect(r"rijk ambiguity --call start '\s+$'", 0, "unambiguous");
    shell.expect(r"rijk ambiguity --call all '\s+$'", 0, "polynomial");
    assert_eq!(shell.run("rijk ambiguity --call start '(a+)+'").status, 0);
    for pattern in ["(a+)+b", "(?s).*(a+)+b"] {
        let report = shell.run(&format!("rijk ambiguity --json --call start '{pattern}'")).out;
        let report: Value = serde_json::from_str(&report).unwrap();
        let offer = report["equivalent"].as_str().unwrap();
        shell.expect(&format!("rijk equiv --call start '{pattern}' '{offer}'"), 0, "equivalent");
    }
}

#[test]
fn the_innermost_call_of_a_request_counts() {
    let shell = new_shell();
    let ask =
        |request: Value, part| shell.expect(&format!("echo '{request}' | rijk batch --search"), 0, part);
    let words = json!(["a", "ab", "ba"]);
    ask(json!({"op": "run", "a": "a", "call": "start", "words": words}), "[true,true,false]");
    ask(
        json!({"op": "run", "a": {"pattern": "a", "search": false}, "call": "all", "words": words}),
        "[true,false,false]",
    );
    ask(json!({"op": "equiv", "a": {"pattern": "a", "call": "start"}, "b": "^a"}), r#""result":true"#);
    ask(json!({"op": "ambiguity", "a": " +$", "search": true, "call": "search"}), "polynomial");
    ask(json!({"op": "dfa", "a": "a", "search": true, "call": "start"}), "contradicts");
    ask(json!({"op": "dfa", "a": "a", "cal": "start"}), "is ignored");
}
