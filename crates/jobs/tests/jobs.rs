//! The jobs, as a front asks for them.

use rijk::{
    Alphabet, Diagnostic, ErrorKind, Limit, Limits, Pattern, Remedy, Result, Symbol, Syntax, WarningKind,
    Word,
};
use rijk_jobs::{
    Need, Opening, Operands, Question, Slowness, Source, Task, Unit, diagnostic_json, typed_word,
};
use serde_json::json;

fn task() -> Task {
    Task::new(Limits::default())
}

fn pattern(text: &str) -> Result<Source<'_>> {
    Ok(Source::Pattern(text.into()))
}

fn table(content: &str) -> Result<Source<'_>> {
    Ok(Source::file("x.csv", content.as_bytes(), Opening::default()))
}

#[test]
fn files_and_patterns_keep_their_order() {
    let sources = [pattern("a"), table(",b\n->p,q\n*q,\n"), pattern("c"), table(",d\n->p,q\n*q,\n")];
    let automata = task().automata(sources).unwrap();
    assert_eq!(automata.len(), 4);
    assert!(automata.iter().zip(["a", "b", "c", "d"]).all(|(nfa, word)| nfa.accepts(word)));
}

#[test]
fn an_error_has_its_input_and_a_span_in_the_unit_of_the_front() {
    let error = task().load([pattern("a"), pattern("😀é)")], Need::Language).unwrap_err();
    let [characters, units] =
        [Unit::Character, Unit::Utf16].map(|unit| diagnostic_json(error.diagnostic(), unit));
    assert_eq!(characters["input"], 1);
    assert_eq!(characters["span"], json!({ "start": 2, "end": 3 }));
    assert_eq!(units["span"], json!({ "start": 3, "end": 4 }));

    let error = task().load([pattern("a"), table(",a\n->p,q\np,p,p,p\n")], Need::Language).unwrap_err();
    assert_eq!(error.diagnostic().input(), Some(1));
    assert_eq!(error.diagnostic().file(), Some("x.csv"));
}

#[test]
fn an_edit_is_given_only_with_the_pattern_that_it_is_in() {
    let edit = Remedy::Replace { span: 4..5, text: "b".to_owned(), words: "write b".to_owned() };
    let said = Diagnostic::warning(WarningKind::Surprise, edit).at(4..5);
    assert_eq!(diagnostic_json(&said, Unit::Utf16), json!({ "kind": "surprise" }));
    let remedies = &diagnostic_json(&said.of_pattern("😀a"), Unit::Utf16)["remedies"];
    assert_eq!(*remedies, json!([{ "replace": { "start": 2, "end": 3 }, "with": "b" }]));
}

#[test]
fn a_pattern_gets_the_same_warnings_whatever_is_needed_of_it() {
    for text in ["a^b", "a[b&&c]", "/^a$/"] {
        let [as_text, as_language, as_automaton] =
            [Need::Text, Need::Language, Need::Automaton].map(|need| {
                let mut task = task();
                task.load_one(pattern(text), need).unwrap();
                task.warnings
            });
        assert!(!as_text.is_empty() && as_text == as_language && as_text == as_automaton, "{text}");
    }
}

#[test]
fn a_text_needs_no_automaton() {
    let load = |need| Task::new(Limits::default().max_states(99)).load_one(pattern("(?!b).a{999}"), need);
    assert!(load(Need::Text).unwrap().pattern().is_some());
    assert_eq!(load(Need::Automaton).unwrap_err().kind(), ErrorKind::Limit(Limit::States));
}

#[test]
fn any_symbol_of_the_task_may_stand_around_a_textbook_match() {
    let textbook = |text| Pattern::new(text).syntax(Syntax::Textbook);
    let sources = [textbook("a").search(true), textbook("(a+b)*a(a+b)*")].map(|one| Ok(Source::Pattern(one)));
    let operands = Operands::new(task().load(sources, Need::Language).unwrap());
    assert!(Question::Equivalent.ask(&operands, &Limits::default()).unwrap().holds());
    assert!(Question::Universal.ask(&operands, &Limits::default()).is_err());
}

#[test]
fn a_slow_pattern_gets_a_repair() {
    let repair = |text| Slowness::of(Pattern::new(text), &mut task()).unwrap().equivalent;
    assert!(rijk::equivalent(&repair("(a+)+b").unwrap(), "a+b").unwrap().holds());
    assert_eq!(repair("a*a*"), None);
}

#[test]
fn a_typed_word_needs_separators_only_for_names() {
    let alphabet: Alphabet = ["a", "b", "ba", "go", " "].into_iter().map(Symbol::from).collect();
    let cases: [(&str, &[&str]); 5] =
        [("ab", &["a", "b"]), ("a b", &["a", "b"]), ("ba", &["ba"]), ("go, a", &["go", "a"]), ("λ", &[])];
    for (text, symbols) in cases {
        assert_eq!(typed_word(text, &alphabet), symbols.iter().copied().collect::<Word>(), "{text}");
    }
    assert_eq!(typed_word("λ", &Alphabet::unicode()), "λ".into());
}
