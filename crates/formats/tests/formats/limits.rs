//! Files that are too large or too deep end in an answer or a clear error.

use rijk::{ErrorKind, Limit, Result};
use rijk_formats::Reader;
use rijk_testing::limits;

use crate::support::read;

#[track_caller]
fn limit_of<T>(result: Result<T>) -> Limit {
    match result.err().map(|error| error.kind()) {
        Some(ErrorKind::Limit(limit)) => limit,
        other => panic!("expected a limit, got {other:?}"),
    }
}

#[test]
fn hostile_files_are_refused() {
    let entities = r#"<!DOCTYPE s [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;&a;">]><structure><type>&b;</type></structure>"#;
    assert!(read("x.jff", entities).unwrap_err().to_string().contains("DTD"));
    let nested = format!("{}{}", "<a>".repeat(100_000), "</a>".repeat(100_000));
    assert!(read("x.jff", nested).unwrap_err().to_string().contains("not a JFLAP file"));
    assert_eq!(limit_of(read("x.dot", format!("digraph {}", "{".repeat(100_000)))), Limit::Fixed);
    let claim = r#"{"format":"rijk-automaton","version":1,"states":1099511627776,"starts":[],"finals":[],"classes":[],"moves":[]}"#;
    assert_eq!(limit_of(read("x.json", claim)), Limit::States);
    assert!(read("x.csv", format!(",a\n->p,{}", "q".repeat(100_000))).unwrap_err().to_string().len() < 500);
    assert_eq!(read("x.json", "[".repeat(100_000)).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn formulas_over_many_variables() {
    let file = |formulas: Vec<String>| {
        format!(
            "@NFA-bits\n%Initial p\n%Final p\n{}",
            formulas.iter().map(|f| format!("p {f} p\n")).collect::<String>()
        )
    };
    let terms = |term: fn(usize) -> String, count| (0..count).map(term).collect::<Vec<_>>();
    assert_eq!(
        read("x.mata", file(vec![terms(|i| format!("a{i}"), 64).join("&")])).unwrap().alphabet().len(),
        2
    );
    assert_eq!(
        read("x.mata", file(vec![format!("{}a{}", "(!".repeat(100_000), ")".repeat(100_000))]))
            .unwrap()
            .alphabet()
            .len(),
        2
    );
    let mut reader = Reader::new();
    reader.add_bytes("x.mata", file(terms(|i| format!("a{i}"), 64)).as_bytes(), &limits()).unwrap();
    assert_eq!(limit_of(reader.finish(&limits().max_memory(4 << 20))), Limit::Memory);
}
