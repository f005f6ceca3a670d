//! Pairing, judging and making edits.

use rijk::{Call, Limits};
use rijk_sources::{Edit, Keeps, fix, pair};

use crate::{found, language};

/// The texts of each edit between two versions of a file.
fn edits(old: &str, new: &str) -> Vec<String> {
    let [old, new] = [old, new].map(|code| found("js", code));
    let pairing = pair(&[[Some(&old), Some(&new)]]);
    pairing.edits.iter().map(|(a, b)| format!("{} {}", old[a.1].text(), new[b.1].text())).collect()
}

#[test]
fn patterns_pair_by_name_place_and_likeness() {
    assert_eq!(edits("let a = /x/, b = /y/", "let b = /1/, a = /2/"), ["y 1", "x 2"]);
    assert_eq!(edits("f(/a/, /x/, /b/)", "f(/a/, /y/, /b/)"), ["x y"]);
    assert_eq!(edits("let a = /first+/", "let b = /other/, c = /first*/"), ["first+ first*"]);
    assert!(edits("let a = /first/", "let b = /other/").is_empty());
}

#[test]
fn patterns_that_swap_their_names_are_edits() {
    assert_eq!(edits("let a = /x/, b = /y/", "let a = /y/, b = /x/"), ["x y", "y x"]);
    let code = |a, b| format!("function f() {{ h(/{a}/) }} function g() {{ h(/{b}/) }}");
    assert_eq!(edits(&code("x", "y"), &code("y", "x")), ["x y", "y x"]);
}

#[test]
fn an_edit_is_followed_to_another_file_by_its_name() {
    let [old, new] = ["let user = /^[a-z]+$/", "let user = /^[a-z]*$/"].map(|code| found("js", code));
    assert_eq!(pair(&[[Some(&old), Some(&[])], [Some(&[]), Some(&new)]]).edits, [((0, 0), (1, 0))]);
}

#[test]
fn a_pattern_that_moves_is_no_edit() {
    assert!(edits("f(/a/, /b/)", "g(/b/); h(/a/)").is_empty());
    let [a, b] = ["f(/a/)", "f(/b/)"].map(|code| found("js", code));
    let pairing = pair(&[[Some(&a), Some(&b)], [Some(&b), Some(&a)]]);
    assert_eq!((pairing.edits.len(), pairing.added, pairing.removed), (0, 0, 0));
}

fn judged(call: &str, old: &str, new: &str) -> Edit {
    let [old, new] = [old, new].map(|text| found("py", &format!("re.{call}(r'{text}')")).remove(0));
    Edit::judge(&old, &new, &Limits::default())
}

#[test]
fn an_edit_keeps_the_least_of_any_call_that_the_code_allows() {
    assert_eq!(judged("fullmatch", "in|int", "int|in").keeps, Ok(Keeps::Groups));
    assert_eq!(judged("compile", "in|int", "int|in").keeps, Ok(Keeps::Strings));
    assert_eq!(judged("search", "(a)b", "a(b)").keeps, Ok(Keeps::Spans));
    let edit = judged("compile", "a", "a+");
    assert_eq!((edit.keeps, edit.call), (Ok(Keeps::Nothing), Call::Whole));
    assert_eq!(edit.only, Some([None, Some("aa".to_owned())]));
}

#[test]
fn what_is_not_decided_is_not_kept() {
    assert!(judged("search", r"(\w+) \1", r"(\w\w*) \1").keeps.is_err());
}

#[test]
fn a_fix_has_the_quoting_of_its_literal() {
    for (extension, code, fixed) in [
        ("py", r"re.compile(r'a+')", r"re.compile(r'a\b/+')"),
        ("py", r"re.compile('a+')", r"re.compile('a\\b/+')"),
        ("js", r"RegExp('a+')", r"RegExp('a\\b/+')"),
        (
            "java",
            r#"class A { P p = Pattern.compile("a" + "+"); }"#,
            r#"class A { P p = Pattern.compile("a" + "\\b/+"); }"#,
        ),
        ("cs", r#"class A { R r = new Regex(@"a+"); }"#, r#"class A { R r = new Regex(@"a\b/+"); }"#),
    ] {
        let edit = fix(code, language(extension), &[], 0, r"a\b/+").unwrap();
        assert_eq!([&code[..edit.span.start], &edit.text, &code[edit.span.end..]].concat(), fixed);
    }
}

#[test]
fn no_fix_changes_a_constant() {
    assert_eq!(fix("A = 'a+'\nre.compile(A)", language("py"), &[], 0, "a*"), None);
}
