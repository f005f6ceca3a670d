//! What the fuzz targets check: nothing panics, and whatever is read can be written and read back.

use std::time::Duration;

use rijk::formats::{Format, Reader, Writer};
use rijk::{ErrorKind, LambdaNfa, Limits, Pattern, Result, Rewrite, Syntax, decide, stage};

/// Limits that keep each run short.
pub fn limits() -> Limits {
    Limits::default().max_states(2000).max_memory(4 << 20).timeout(Duration::from_secs(1))
}

fn assert_same(original: &LambdaNfa, text: &str, copy: Result<LambdaNfa>) {
    match copy.and_then(|copy| decide::equivalent(original, &copy, &limits())) {
        Ok(verdict) => assert_eq!(verdict.witness(), None, "{text}"),
        Err(error) => assert!(matches!(error.kind(), ErrorKind::Limit(_)), "{error}\n{text}"),
    }
}

/// Parses a pattern, judges it, rewrites it for some engine, and prints it both as it is and simplified.
pub fn pattern(text: &str, syntax: Syntax) {
    let limits = limits();
    let parse = |text: &str| stage::parse(Pattern::new(text).syntax(syntax), &limits);
    Pattern::new(text).syntax(syntax).doubt();
    let _ = stage::parse(Pattern::new(text).syntax(syntax).literal(true), &limits);
    let Ok(regex) = parse(text) else { return };
    let Ok(nfa) = stage::compile(&regex, &limits) else { return };
    Pattern::new(text).syntax(syntax).warnings(&nfa);
    let _ = stage::ambiguity(Pattern::new(text).syntax(syntax).search(text.len() % 2 == 0), &limits);
    let target = Syntax::ALL[text.len() % Syntax::ALL.len()];
    let for_search = text.len() % 3 == 0;
    let rewritten =
        Rewrite::new(target).for_search(for_search).run(Pattern::new(text).syntax(syntax), &limits);
    // grep is asked only about texts with no newline.
    if let Some(result) = rewritten.ok().filter(|_| !target.is_by_line()) {
        let copy = stage::parse(Pattern::new(&result.text).syntax(target).search(for_search), &limits);
        assert_same(&nfa, &result.text, copy.and_then(|regex| stage::compile(&regex, &limits)));
    }
    for regex in stage::simplify(&regex, syntax, &limits).into_iter().chain([regex]) {
        if let Ok(printed) = stage::print(&regex, syntax, &limits) {
            assert_same(&nfa, &printed, parse(&printed).and_then(|regex| stage::compile(&regex, &limits)));
        }
    }
}

/// Reads a file, and writes it in its own format and as a table.
pub fn file(bytes: &[u8], format: Format) {
    let limits = limits();
    let read = |bytes: &[u8], format| {
        let mut reader = Reader::new().format(format);
        reader.add_bytes("fuzz", bytes, &limits)?;
        Ok(reader.finish(&limits)?.remove(0))
    };
    let Ok(nfa): Result<LambdaNfa> = read(bytes, format) else { return };
    for format in [format, Format::Table] {
        if let Ok(text) = Writer::new(format).write(&nfa, &limits) {
            assert_same(&nfa, &text, read(text.as_bytes(), format));
        }
    }
}
