//! Warnings and errors are data: a kind, a place and remedies.

use rijk_automata::{Diagnostic, Remedy, Setting, WarningKind};
use rijk_formats::{Format, Reader, Writer};
use rijk_testing::{compile, limits};

use crate::support::read;

fn remedies(diagnostic: &Diagnostic) -> Vec<Remedy> {
    diagnostic.remedies().cloned().collect()
}

#[test]
fn a_warning_has_its_file_its_line_and_its_remedy() {
    for (name, content, line, setting) in [
        ("t.csv", "\n,€\n->*p,p", Some(2), Setting::AsMeant),
        ("t.csv", ",0-9\n->*p,p", Some(1), Setting::AsMeant),
        ("t.csv", ",a\n->p,p", None, Setting::Finals),
        ("g.grammar", "S -> aS\nS -> b;", Some(2), Setting::AsMeant),
        ("m.mata", "@NFA-explicit\n%Final r\n", None, Setting::Starts),
        ("a.att", "0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n1\n", Some(1), Setting::Alphabet),
    ] {
        let mut reader = Reader::new();
        reader.add_bytes(name, content.as_bytes(), &limits()).unwrap();
        let [warning] = reader.diagnostics() else { panic!("{:?}", reader.warnings()) };
        assert_eq!(warning.kind(), WarningKind::File.name());
        assert_eq!((warning.file(), warning.line()), (Some(name), line), "{warning}");
        assert_eq!(remedies(warning), [setting.into()], "{warning}");
        assert_eq!(reader.warnings(), [warning.to_string()]);
        assert!(!warning.to_string().contains("--"), "{warning}");
    }
}

#[test]
fn an_error_has_its_remedies() {
    let of = |content: &str| remedies(read("file.txt", content).unwrap_err().diagnostic());
    assert_eq!(of("p x r\nr y p"), [Setting::Starts.into()]);
    assert_eq!(of("redwood\ncedar\n"), [Setting::Format.into(), Setting::Format.to("words")]);
    // This one is the remedy of the warning that explains the error.
    assert_eq!(of("S -> aS / b"), [Setting::AsMeant.into()]);
}

#[test]
fn a_wrapped_limit_can_still_be_raised() {
    let error = Writer::new(Format::Att).write(&compile("(?s)."), &limits().max_memory(1 << 20)).unwrap_err();
    assert!(error.to_string().starts_with("this format has a line for each symbol"), "{error}");
    assert_eq!(remedies(error.diagnostic()), [Setting::MaxMemory.into()]);
}
