//! Files as people save them, and files that are wrong.

use rijk::{ErrorKind, Word, decide};
use rijk_formats::{Format, Reader};
use rijk_testing::{assert_equivalent, automaton, limits};

use crate::support::{read, write};

fn jflap(states: &str, labels: &[&str]) -> String {
    let edges: String = labels
        .iter()
        .map(|label| format!("<transition><from>7</from><to>3</to>{label}</transition>&#13;\n"))
        .collect();
    format!("<?xml version=\"1.0\"?>\n<structure><type>fa</type>\n{states}\n{edges}</structure>")
}

const TWO_STATES: &str =
    r#"<state id="7" name="q"><initial/></state><state id="3" name="q"><final/></state>"#;

#[test]
fn every_spelling_of_a_table_is_the_same_automaton() {
    let expected = write(&automaton(">*s t", "s-a-s s-a-t t-b-t t--s"), Format::Json);
    for table in [
        "     a      b  eps\n->*s {s, t} -  -\n t   -      t  s\n",
        "a b λ\n* > s s,t ∅ ∅\nt ∅ {t} {s}",
        "Loops, with a way back\n\nstate\ta\tb\tEPSILON\n→ *s\ts,t\t\t\nt\t\tt\ts\n",
        "My table,,,,\n,,,,\n,a,b,ε,\n*->s,\"s,t\",,,\nt,,t,s,\n",
        "δ,a,b,Lambda\n>*s,{s,t},{},{}\nt,φ,t,s\n",
        "sep=;\n;a;b;ϵ\n->*s;s,t;-;-\nt;-;t;s\n",
        "# Title\n\n| | a | b | λ |\n|:--|---|---|--:|\n| → \\*s | {s,t} | ϕ | |\n| t | | t | s |\n",
        ",,a,b,λ\n->*,s,s t,,\n,t,,t,s\n",
        "       a    b    λ\n->*s   s,t\n   t        t    s\n",
        "     | a    b  λ\n-----+----------\n->*s | s,t  -  -\n   t | -    t  s\n",
        "| | a | b | λ |\n|:-:|-|:-|--|\n| ->*s | s,t | | |\n| t | | t | s |\n",
        "The table of it\nq  a    b  λ\n->*s  s,t  -  -\nt  -    t  s\n",
    ] {
        let nfa = read("t.table", table).unwrap_or_else(|error| panic!("{error}\n{table}"));
        assert_eq!(write(&nfa, Format::Json), expected, "{table}");
    }
}

#[test]
fn every_encoding_and_line_end_gives_the_same_automaton() {
    let nfa = automaton(">é *ü", "é-ß-ü ü-a-é");
    for format in
        [Format::Table, Format::Csv, Format::Grammar, Format::Jflap, Format::Json, Format::Mata, Format::Dot]
    {
        for line_end in ["\n", "\r\n", "\r", "\n\n"] {
            let text = write(&nfa, format).replace('\n', line_end);
            let legacy = text.replace('→', "->").replace('λ', "eps").replace('δ', "q");
            let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
                text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
            };
            for bytes in [
                format!("\u{FEFF}{text}").into_bytes(),
                utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
                utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
                utf16(&text, u16::to_le_bytes),
                legacy.chars().map(|c| u8::try_from(c).unwrap()).collect(),
            ] {
                let back = read(&format!("file.{format}"), bytes).unwrap_or_else(|error| panic!("{error}"));
                assert_eq!(
                    write(&back, Format::Json),
                    write(&nfa, Format::Json),
                    "{format} with {line_end:?}"
                );
            }
        }
    }
}

#[test]
fn a_symbol_that_was_probably_not_meant_is_mentioned() {
    // The first three are ε in the Greek code page, and λ in one that lacks it.
    for (name, bytes, doubt) in [
        ("t.csv", &b",\xE5\n->*p,p"[..], "Windows-1252"),
        ("t.csv", b",?\n->*p,p", "eps"),
        ("g.grammar", b"S -> aS | ?", "eps"),
        ("g.grammar", b"S -> aS | b;", "`;` is read as a terminal"),
        ("t.csv", b",0-9\n->*p,p", "[0-9]"),
        ("t.csv", b",a,a\n->*p,p,p", "two columns"),
        (
            "d.dot",
            b"digraph { s [shape=point] s -> p; p [peripheries=2] p -> p [label=\"0|1\"] }",
            "one symbol",
        ),
    ] {
        let mut reader = Reader::new();
        reader.add_bytes(name, bytes, &limits()).unwrap();
        assert!(
            matches!(reader.warnings(), [warning] if warning.starts_with(&format!("{name}, line 1")) && warning.contains(doubt))
        );
    }
    assert!(read("t.csv", b",a\n\xA1\xFAp,p").unwrap_err().to_string().contains("not UTF-8"));
}

#[test]
fn a_fault_is_named_with_its_file_and_line() {
    for (name, content, line, cause) in [
        ("t.table", "  a b\np q q\n*q q q", 1, "start mark"),
        ("t.table", "  a b\n->p q r\n*q q q", 2, "\"r\" has no row"),
        ("t.csv", ",a,b\n->p,q,q\n\n*q,q\n", 4, "is 1, but line 1 has symbols for 2"),
        ("t.table", "\ta\tb\n->p\tq\n*q\tq\tp\n", 2, "is 1, but line 1 has symbols for 2"),
        ("g.grammar", "<s> ::= a <tial>\n<tail> ::= b", 1, "<tial> has no rule"),
        ("g.grammar", "q0 -> a q1\nq1 -> b q12 | eps", 2, "q12 has no rule"),
        ("t.csv", ",a,b\nq,q\n->p,q,q\n", 2, "is 1, but line 1 has symbols for 2"),
        ("t.table", "  a\n->p p\np p", 3, "has a row already"),
        ("t.table", "  [b-a]\n->p p", 1, "invalid character class range"),
        ("g.grammar", "S -> aS\nS ? b", 2, "no arrow"),
        ("g.grammar", "S ? aT\nT -> b", 1, "no arrow"),
        ("g.grammar", "S -> aT", 1, "T has no rule"),
        ("g.grammar", "S -> aS |", 1, "empty"),
        ("g.grammar", "S -> a\naS -> b", 2, "left side"),
        ("j.jff", &jflap(r#"<state id="7"/><state id="3"/>"#, &[]), 1, "no state is a start"),
        ("j.jff", &jflap(r#"<state id="7"><initial/></state>"#, &[""]), 4, "no state's id"),
        ("j.jff", "<structure>\n<type>pda</type></structure>", 2, "pushdown"),
        ("j.jff", "<structure>\n<type>turing</type></structure>", 2, "Turing"),
        ("j.jff", "<structure>\n<type>fa</type>\n<state", 3, "XML"),
        ("m.mata", "@NFA\n%Initial \\\n p\np a", 4, "source symbol target"),
        ("m.mata", "@NFA-bits\n%Initial p\np (a1 & ) p", 3, "formula"),
        ("d.dot", "digraph {\ns [shape=point]; s -> p;\np -> q }", 3, "has no label"),
        ("d.dot", "digraph {\np -> q [label=a] }", 1, "no state is a start"),
        ("d.dot", "digraph {\np -> [label=a] }", 2, "not valid DOT"),
        ("a.att", "0 1 a\n1 2 a b\n2", 2, "transducer"),
        ("a.json", "{\"format\":\"rijk-automaton\",\n\"version\":2}", 2, "newer rijk"),
        (
            "a.json",
            "{\"format\":\"rijk-automaton\",\"version\":1,\"states\":1,\"starts\":[0],\n\"finals\":[1],\"classes\":[],\"moves\":[]}",
            2,
            "state 1",
        ),
        ("t.table", "a\n\0\0\0\x01", 2, "not text"),
    ] {
        let error = read(name, content).expect_err(content);
        let message = error.to_string();
        assert!(
            message.starts_with(&format!("{name}, line {line}: ")) && message.contains(cause),
            "{message}"
        );
        assert_eq!(error.kind(), ErrorKind::Input);
    }
}

#[test]
fn jflap_labels_are_read_as_jflap_does() {
    for (label, language, warns) in [
        ("", "", false),
        ("<read/>", "", false),
        ("<read>ab</read>", "ab", false),
        ("<read> a</read>", " a", true),
        ("<read>[0-9]</read>", "[0-9]", false),
        ("<read>a,b</read>", "a,b", true),
        ("<read>λ</read>", "λ", true),
        ("<read>[ab]</read>", r"\[ab\]", true),
    ] {
        let mut reader = Reader::new();
        reader.add_bytes("j.jff", jflap(TWO_STATES, &[label]).as_bytes(), &limits()).unwrap();
        assert_eq!(reader.warnings().len(), usize::from(warns), "{label}");
        assert_equivalent(&reader.finish(&limits()).unwrap()[0], language);
    }
    let mut reader = Reader::new().jflap_as_meant(true);
    reader
        .add_bytes(
            "j.jff",
            jflap(TWO_STATES, &["<read>a, bc</read>", "<read>λ</read>"]).as_bytes(),
            &limits(),
        )
        .unwrap();
    assert_equivalent(&reader.finish(&limits()).unwrap()[0], "a|bc|");
}

#[test]
fn jflap_expressions_and_grammars() {
    let file = |kind: &str, body: &str| {
        read("j.jff", format!("<structure><type>{kind}</type>{body}</structure>")).unwrap()
    };
    assert_equivalent(&file("re", "<expression>(a+!)b*+λ|</expression>"), r"a?b*|\|");
    let rule = |left: &str, right: &str| {
        format!("<production><left>{left}</left><right>{right}</right></production>")
    };
    assert_equivalent(
        &file("grammar", &[rule("T", "abT"), rule("T", "cS"), rule("S", "")].concat()),
        "(ab)*c",
    );
}

#[test]
fn mata_keys_comments_and_continuations() {
    let nfa = read("m.mata", "# top\n@NFA-explicit\n%Initial p\n%Initial \"r s\"\n%Final !p & !\"r s\"\np go \\\n q # note\n\"r s\" 01 q\n").unwrap();
    let accepts = |names: &[&str]| nfa.accepts(names.iter().copied().collect::<Word>());
    assert_eq!(
        [accepts(&["go"]), accepts(&["01"]), accepts(&[]), accepts(&["0", "1"])],
        [true, true, false, false]
    );
}

#[test]
fn bit_formulas_share_their_minterms() {
    let file = |formula: &str| format!("@NFA-bits\n%Initial p\n%Final q\np {formula} q\n");
    let mut reader = Reader::new();
    for formula in ["a1 & !(a2 | \\false)", "a1|a3&a2"] {
        reader.add_bytes("m.mata", file(formula).as_bytes(), &limits()).unwrap();
    }
    let [narrow, wide] = &reader.finish(&limits()).unwrap()[..] else { panic!() };
    assert!(decide::included(narrow, wide, &limits()).unwrap().holds());
    let witness = decide::included(wide, narrow, &limits()).unwrap().witness().unwrap().clone();
    let mut alone = Reader::new().assignments(witness.symbols().to_vec());
    alone.add_bytes("m.mata", file("a1|a3&a2").as_bytes(), &limits()).unwrap();
    assert!(alone.finish(&limits()).unwrap()[0].accepts(&witness));
}

#[test]
fn dot_as_people_draw_it() {
    for dot in [
        "digraph { node [shape=doublecircle]; q; node [shape=circle]; s [shape=point]; s -> p; p -> p [label=\"a, b\"]; p -> q [label=ε] }",
        "DiGraph G { \"\" [shape=none] q [peripheries=2] \"\" -> 007 {rank=same; 007 q} 007 -> {007 q} [label=\"a\\nb\"] 007 -> q [label=<&epsilon;>] }",
        "digraph {\n// c\ni [style=invis]; p, q [shape=doublecircle] /* x -> y */ edge [label=a]; i -> p -> q -> p; p -> p [label=b]; q -> p [label=b] }",
    ] {
        assert_equivalent(&read("d.gv", dot).unwrap(), "[ab]*");
    }
}

#[test]
fn edges_leave_subgraphs() {
    assert_equivalent(
        &read(
            "d.gv",
            "digraph { s [shape=point] r [peripheries=2] s -> {p q} {p; subgraph x {q}} -> r [label=a] }",
        )
        .unwrap(),
        "a",
    );
}

#[test]
fn a_large_dot_file_keeps_count_of_its_lines() {
    let edges: String = (0..3000).map(|state| format!("{state} -> {} [color=red]\n", state + 1)).collect();
    let dot = format!("digraph {{ edge [label=a]; s [shape=point]; s -> 0\n{edges}3000 [peripheries=2] }}");
    assert_equivalent(&read("d.dot", &dot).unwrap(), "a{3000}");
    assert_eq!(read("d.dot", dot.replace("2998 ->", "2998 -> =")).unwrap_err().line(), Some(3000));
}

#[test]
fn openfst_labels_are_code_points_numbers_or_names() {
    for (att, language) in [
        ("5 6 97\n6 7 0\n7", "a"),
        ("0 1 1\n1 2 2 2\n1 2 0\n2 0.0", "12?"),
        ("0 1 0\n1 2 <eps>\n2\n1 Infinity", "0"),
    ] {
        assert_equivalent(&read("a.att", att).unwrap(), language);
    }
}

/// The fixture is never rewritten: every later version must open it as it is.
#[test]
fn format_version_1_opens() {
    let nfa = read("version-1.json", include_str!("../fixtures/version-1.json")).unwrap();
    assert_eq!(
        nfa.states().map(|state| nfa.state_name(state).into_owned()).collect::<Vec<_>>(),
        ["idle", "busy", "done"]
    );
    let accepts = |names: &[&str]| nfa.accepts(names.iter().copied().collect::<Word>());
    assert_eq!(
        [accepts(&["go", "7", "é"]), accepts(&["go"]), accepts(&["7"]), accepts(&["go", "x"])],
        [true, true, false, false]
    );
    assert_eq!(nfa.alphabet().len(), 13);
}
