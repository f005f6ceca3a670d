//! `rijk grade`.

use serde_json::{Value, json};

use crate::new_shell;

const ENDS_IN_01: &str = "0 1\n-> p q p\nq q r\n* r q p\n";

fn rows(out: &str) -> Vec<Value> {
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_regex_is_read_as_its_student_means_it() {
    for (answer, note) in [
        ("L = (0 U 1)*01", "U is read as union"),
        ("L\u{A0}=\u{A0}(0+1)*01", "its label"),
        ("1. (0+1)*01", "its label 1."),
        ("b) L = “(0+1)*01\u{200B}”", "around it"),
        ("Σ*01.", "any symbol"),
        ("r: {0,1}*·01", "union of its members"),
        (r"$(0 \cup 1)^{*} 0 1 \epsilon$", "the empty word"),
        (r"\{0, 1\}^*(01)¹", "union of its members"),
        ("(0|1)*(0?1)?01", "optional"),
        ("Kim Doe\n(0+1)*01\n", "only the line"),
        ("(0+1)*(01){2} + (0+1)*01 + Ø", "a power"),
    ] {
        let outcome = new_shell().with("s.txt", answer).run("rijk grade -t '(0+1)*01' s.txt");
        assert!(outcome.status == 0 && outcome.out.contains(note), "{answer}: {outcome:?}");
    }
    // A sign that is a symbol stays one.
    new_shell().with("s.txt", "Ue").expect("rijk grade -t 'Ue' s.txt", 0, "1 correct");
}

#[test]
fn a_doubtful_answer_is_left_to_the_teacher() {
    for answer in
        ["X = 0+1\nAnswer: X*01", "(0+1)*01\nNo, I meant (0+1)*1", "(0+1)*01 = (0*1*)*01", "No", "(0+1)*\n01"]
    {
        new_shell().with("s.txt", answer).expect("rijk grade -t '(0+1)*01' s.txt", 1, "s.txt  unread");
    }
    new_shell().with("s.txt", "a+b*b").expect("rijk grade -t 'aa*bb*' s.txt", 1, "if + meant one or more");
    new_shell().with("s.txt", "p a q\nq a p").expect("rijk grade -t a s.txt", 1, "such as `Start: q0`\n");
}

#[test]
fn each_wrong_answer_gets_its_words_its_edits_and_a_score() {
    let shell = new_shell()
        .with("a.table", ENDS_IN_01.replace("r q p", "r q r"))
        .with("b.txt", "∅")
        .with("c.txt", "(0+1)*")
        .with("d.txt", "0 1\n-> p p p\n")
        .with("e.txt", "(0+1)*011*");
    let outcome = shell.run("rijk grade -t '(0+1)*01' a.table b.txt c.txt d.txt e.txt --to json");
    let rows = rows(&outcome.out);
    assert_eq!(outcome.status, 1);
    assert_eq!(rows[0]["edits"], json!(["let the move from r on 1 lead to p instead of r"]));
    assert_eq!([&rows[0]["wrongly_accepts"], &rows[1]["wrongly_rejects"]], ["011", "01"]);
    assert!(rows[0]["score"].as_f64().unwrap() >= 0.75);
    assert!(rows[1..4].iter().all(|row| row["score"] == 0.0));
    assert_eq!(rows.iter().map(|row| row["group"].clone()).collect::<Value>(), json!([1, 2, 3, 2, 1]));
}

#[test]
fn a_broken_or_enormous_answer_costs_only_its_row() {
    let shell = new_shell()
        .with("a.txt", "(0+1")
        .with("b.txt", "(0+1)*0(0+1)^{40}")
        .with("c.txt", "I do not know")
        .with("d.pdf", b"%PDF\0\xFF")
        .with("e.txt", "")
        .with("f.txt", ENDS_IN_01)
        .with(".hidden", "x");
    let rows = rows(&shell.run("rijk grade -t '(0+1)*01' . --to json").out);
    let verdicts: Vec<_> = rows.iter().map(|row| row["verdict"].as_str().unwrap()).collect();
    assert_eq!(verdicts, ["unread", "unread", "unread", "unread", "unread", "correct"]);
    shell.expect("rijk grade -t 0 missing/", 2, "no such file or folder");
}

#[test]
fn a_form_can_be_required() {
    let shell = new_shell()
        .with("nfa.txt", "a\n-> p p,q\n* q -\n")
        .with("partial.txt", "a b\n-> p q -\n* q q -\n")
        .with("complete.txt", "a b\n-> p q d\n* q q d\nd d d\n")
        .with("large.txt", "a b\n-> p q -\n* q r -\n* r r -\n");
    for (form, file, status, part) in [
        ("dfa", "nfa.txt", 1, "p has two moves on a"),
        ("dfa", "partial.txt", 0, "1.00"),
        ("complete", "partial.txt", 1, "p has no move on b"),
        ("complete,minimal", "complete.txt", 0, "1.00"),
        ("minimal", "partial.txt", 0, "1.00"),
        ("minimal", "large.txt", 1, "0.50\n  it is not minimal: it has 3 states, and 2 will do"),
    ] {
        shell.expect(&format!("rijk grade complete.txt {file} --require {form}"), status, part);
    }
}

#[test]
fn a_spreadsheet_has_a_row_for_each_student() {
    let expected = json!([["Kim Doe", "correct"], ["Lee", "wrong"]]);
    for (options, text) in [
        ("", "First name,Last name,Answer\r\nKim,Doe,\"{a,b}*\"\r\n,,\r\nLee,,a*\r\n"),
        ("", "\u{FEFF}Homework 3 answers;;\nTime;Student;Your regex\n9:00;Kim Doe;{a,b}*\n9:05;Lee;'a*\n"),
        ("", "Kim Doe\t(a+b)*\nLee\ta*\n"),
        ("", "who,what\nKim Doe,(a+b)*\nLee,a*\n"),
        ("", "name,answer\nKim Doe,{a,b}*\nLee,\"a b\n->* p p -\"\n"),
        ("", "ID,Name,Answer\n1,Kim Doe,(a+b)*\n2,Lee,a*\n"),
        ("--column q2", "name,Q1,Q2\nKim Doe,a,(a+b)*\nLee,a,a*\n"),
        ("--column 3", "name,Q1,Q2\nKim Doe,a,(a+b)*\nLee,a,a*\n"),
    ] {
        let outcome =
            new_shell().with("c.csv", text).run(&format!("rijk grade -t '(a+b)*' c.csv --to json {options}"));
        let found: Value =
            rows(&outcome.out).iter().map(|row| json!([row["name"], row["verdict"]])).collect();
        assert_eq!(found, expected, "{text}: {outcome:?}");
    }
    for (text, status, part) in [
        ("name,Answer 1,Answer 2\nKim,a,b\n", 2, "pick one with --column"),
        ("name,answer\nKim,\"a\nLee,b\n", 2, "line 2: a quote in this row is never closed"),
        (",a,b\n->*p,p,p\n", 0, "c.csv  correct"),
    ] {
        new_shell().with("c.csv", text).expect("rijk grade -t '(a+b)*' c.csv", status, part);
    }
}

#[test]
fn a_report_is_safe_to_open() {
    let shell = new_shell().with("c.csv", "id,answer\n=1+1,a\n\"x;@y\u{1b}[31m\",b\n");
    shell.expect(
        "rijk grade -t a c.csv --to csv",
        1,
        "\n'=1+1,correct,1.00,1,,,,\nx;'@y\\u{1b}[31m,wrong,0.00",
    );
    assert!(!shell.run("rijk grade -t a c.csv").out.contains('\u{1b}'));
    shell.expect("rijk grade -t a c.csv -o c.csv", 2, "would replace it");
    let results: Value =
        serde_json::from_str(&shell.run("rijk grade -t a c.csv -o results.json; cat results.json").out)
            .unwrap();
    assert_eq!(json!([results["score"], results["tests"][1]["status"]]), json!([1.0, "failed"]));
}

#[test]
fn a_control_character_in_a_name_is_shown_as_its_escape() {
    let shell = new_shell().with("e.table", "δ a\n-> \"\\u{7}p\" \"\\u{7}p\"\n* \"\\u{9b}q\" -\n");
    for command in [
        "run e.table a --trace",
        "info e.table",
        "closure e.table",
        "explain e.table",
        "nfa e.table",
        "grade a+ e.table",
    ] {
        let outcome = shell.run(&format!("rijk {command}"));
        assert!(outcome.out.contains("\\u{") && !outcome.out.contains(['\u{7}', '\u{9b}']), "{outcome:?}");
    }
}
