//! Writing and then reading gives the same automaton.

use std::collections::BTreeSet;

use proptest::prelude::*;
use rijk::{Alphabet, ErrorKind, LambdaNfa, NfaBuilder, StateId};
use rijk_formats::{Format, Writer};
use rijk_testing::{assert_equivalent, automaton, cases, limits};

use crate::support::{read, write};

const READABLE: [Format; 11] = {
    use Format::*;
    [Table, Tsv, Csv, Markdown, Grammar, Jflap, Mata, Vtf, Dot, Att, Json]
};

const AWKWARD: &[&str] = &[
    "a",
    "b",
    "q0",
    "S",
    "0",
    "1",
    "007",
    "λ",
    "ε",
    "eps",
    "∅",
    "-",
    "->",
    "→x",
    "*",
    " ",
    "␣",
    "a b",
    " pad ",
    "__init__",
    "**b**",
    "_x_",
    "a -",
    "a =",
    "a → b",
    "(p)",
    "x(y)",
    "2F",
    "End",
    "State",
    "Type",
    "start",
    r"$\delta(",
    "@epsilon",
    ",",
    "a,b",
    ";",
    "|",
    "\"",
    "'",
    "\\",
    r"\n",
    r"\N",
    "\n",
    "\t",
    "\r",
    "{",
    "}",
    "{}",
    "{a,b}",
    "(a,b)",
    "(",
    "()",
    "[",
    "]",
    "[a-z]",
    "#",
    "# x",
    "%Final",
    "@",
    "=1+1",
    "<script>",
    "<eps>",
    "&amp;",
    "`",
    "!q",
    "é",
    "😀",
    "\u{A0}",
    "\u{301}",
    "",
    "δ",
    "state",
    "node",
    "true",
    ".",
    "(unreachable)",
    "---",
    "φ",
    "start",
    "end",
    "final",
    "F",
    "2F",
    "q*",
    "(q)",
    "null",
    "yes",
    "€",
    "Σ",
    "│",
    "a/b",
    "x=0",
    "Start: q",
    "!a",
    ":",
    "=",
    "4294967295",
];

fn awkward_automaton() -> impl Strategy<Value = LambdaNfa> {
    let pick = |most| prop::sample::subsequence(AWKWARD, 1..most).prop_shuffle();
    let edges = prop::collection::vec((0..60usize, 0..60usize, 0..60usize), 0..10);
    (pick(5), pick(4), edges, 0..60usize, 0..16usize, any::<bool>()).prop_map(
        |(names, symbols, edges, start, finals, only_characters)| {
            let symbols: Vec<&str> = symbols
                .into_iter()
                .filter(|symbol| !only_characters || symbol.chars().count() == 1)
                .collect();
            let mut builder = NfaBuilder::new();
            let states: Vec<StateId> = names.iter().map(|&name| builder.add_state(name)).collect();
            builder.set_start(states[start % states.len()]);
            states
                .iter()
                .filter(|state| finals >> state.index() & 1 == 1)
                .for_each(|&state| builder.set_final(state));
            builder.declare(&symbols.iter().copied().collect());
            for (from, symbol, to) in edges {
                let (from, to) = (states[from % states.len()], states[to % states.len()]);
                match symbols.get(symbol % (symbols.len() + 1)) {
                    Some(&symbol) => builder.add_move(from, symbol, to),
                    None if symbol % 3 == 0 => builder.add_range(from, '!'..='~', to),
                    None => builder.add_lambda(from, to),
                }
            }
            builder.build(&limits()).unwrap()
        },
    )
}

/// Everything about an automaton but the order of its states.
fn facts(nfa: &LambdaNfa, name: impl Fn(StateId) -> String) -> BTreeSet<String> {
    let mut facts = BTreeSet::new();
    for state in nfa.states() {
        facts.insert(format!("{:?} {} {}", name(state), nfa.starts().contains(&state), nfa.is_final(state)));
        facts.extend(
            nfa.lambda_moves(state).iter().map(|&target| format!("{:?} → {:?}", name(state), name(target))),
        );
        for (symbols, target) in nfa.moves(state) {
            facts.extend(
                symbols.symbols().map(|symbol| format!("{:?} {symbol:?} {:?}", name(state), name(target))),
            );
        }
    }
    facts
}

fn cannot_hold(format: Format, alphabet: &Alphabet) -> bool {
    format == Format::Jflap && alphabet.has_names()
        || format == Format::Grammar && alphabet.contains(&"".into())
}

fn named_facts(nfa: &LambdaNfa) -> BTreeSet<String> {
    facts(nfa, |state| nfa.state_name(state).into_owned())
}

proptest! {
    #![proptest_config(cases(600))]

    #[test]
    fn every_format_reads_back_what_it_wrote(nfa in awkward_automaton()) {
        for format in READABLE {
            let text = match Writer::new(format).write(&nfa, &limits()) {
                Err(error) if cannot_hold(format, nfa.alphabet()) => {
                    prop_assert_eq!(error.kind(), ErrorKind::Unsupported);
                    continue;
                }
                text => text.unwrap(),
            };
            // With no extension, as from a pipe, the content has to tell the format.
            for name in [format!("file.{format}"), "pipe".to_owned()] {
                let back = read(&name, &text).map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?;
                if format == Format::Att {
                    // OpenFst numbers states and declares no alphabet.
                    prop_assert_eq!(named_facts(&back), facts(&nfa, |state| state.index().to_string()), "{}", text);
                } else if format == Format::Mata {
                    // Mata has no λ-move and no quoted state.
                    assert_equivalent(&back, &nfa);
                    prop_assert_eq!((back.state_count(), back.alphabet()), (nfa.state_count(), nfa.alphabet()), "{}", text);
                } else {
                    prop_assert_eq!(named_facts(&back), named_facts(&nfa), "{}\n{}", name, text);
                    prop_assert_eq!(back.alphabet(), nfa.alphabet(), "{}\n{}", name, text);
                }
            }
        }
    }

    #[test]
    fn petgraph_gives_back_what_it_got(nfa in awkward_automaton()) {
        let nodes = |states: Vec<StateId>| states.into_iter().map(|state| petgraph::graph::NodeIndex::new(state.index())).collect::<Vec<_>>();
        let starts = nodes(nfa.starts().to_vec());
        let finals = nodes(nfa.states().filter(|&state| nfa.is_final(state)).collect());
        let back = rijk_formats::from_petgraph(&rijk_formats::to_petgraph(&nfa), &starts, &finals, &limits()).unwrap();
        prop_assert_eq!(named_facts(&back), named_facts(&nfa));
    }

    #[test]
    fn names_stay_text_in_pictures_and_spreadsheets(nfa in awkward_automaton()) {
        let svg = write(&nfa, Format::Svg);
        let document = roxmltree::Document::parse(&svg).unwrap();
        let allowed = ["svg", "rect", "g", "path", "polygon", "ellipse", "text", "title"];
        prop_assert!(document.descendants().filter(|node| node.is_element()).all(|node| allowed.contains(&node.tag_name().name())));
        prop_assert!(!write(&nfa, Format::Mermaid).contains('<'));
        prop_assert!(write(&nfa, Format::Tikz).lines().skip(1).all(|line| line.is_ascii() && !line.contains(['%', '#', '&'])));
        prop_assert!(write(&nfa, Format::Tsv).split(['\t', '\n']).all(|cell| !cell.starts_with(['=', '+', '-', '@'])));
    }

    #[test]
    fn a_described_alphabet_parses_back(symbols in prop::sample::subsequence(AWKWARD, 0..30)) {
        let alphabet: Alphabet = symbols.into_iter().collect();
        prop_assert_eq!(rijk_formats::parse_alphabet(&rijk_formats::describe_alphabet(&alphabet)).unwrap(), alphabet);
    }
}

#[test]
fn unicode_classes_read_back() {
    for pattern in
        [r"[\w.-]+@\w+( \d|[^\n,|])", r#"(?i)["`␣ ]k\P{Lu}"#, r"[^\s\S]", "", "(?s).*", "[c-f{]x[}]"]
    {
        let dfa = rijk::minimal_dfa(pattern).unwrap();
        for format in [
            Format::Table,
            Format::Tsv,
            Format::Csv,
            Format::Markdown,
            Format::Grammar,
            Format::Dot,
            Format::Json,
        ] {
            let back = read("pipe", write(&dfa, format))
                .unwrap_or_else(|error| panic!("{format} of {pattern}: {error}"));
            assert_equivalent(&back, pattern);
            assert_eq!(*back.alphabet(), Alphabet::unicode(), "{format} of {pattern}");
        }
    }
}

#[test]
fn formats_with_one_start_get_a_new_one() {
    for nfa in [automaton(">p >q *r", "p-a-r q-b-r"), automaton("p *q", "p-a-q")] {
        READABLE
            .iter()
            .for_each(|&format| assert_equivalent(&read("pipe", write(&nfa, format)).unwrap(), &nfa));
    }
}

#[test]
fn names_do_not_pass_for_separators_or_for_another_format() {
    for nfa in
        [automaton(">;", ";-;-;"), automaton("digraph >p", "p-a-p"), automaton("*, >p", ",-b-, p-ab-,")]
    {
        assert_eq!(named_facts(&read("pipe", write(&nfa, Format::Table)).unwrap()), named_facts(&nfa));
    }
}

#[test]
fn subset_tables_read_back() {
    let nfa = automaton(">p *q", "p-ab-p p-a-q");
    let power = rijk::stage::power_set(&nfa, &limits()).unwrap().dfa().complete(&limits()).unwrap();
    for format in [Format::Table, Format::Csv, Format::Markdown] {
        let text = Writer::new(format).mark_unreachable(true).write(&power, &limits()).unwrap();
        assert!(text.contains("(unreachable)"));
        assert_eq!(named_facts(&read("pipe", text).unwrap()), named_facts(&power), "{format}");
    }
}

#[test]
fn tables_show_classes_by_name() {
    let table = write(&rijk::minimal_dfa(r"\w+ ").unwrap(), Format::Table);
    assert_eq!(
        table.lines().next().unwrap().split_whitespace().collect::<Vec<_>>(),
        ["δ", "␣", r"\w", r"[^\w␣]"]
    );
}

#[test]
fn labels_are_escaped_before_dot_writer_sees_them() {
    assert!(
        write(&automaton(">*a\"];\\", ""), Format::Dot)
            .contains(r#"0 [label="a\"];\\", shape=doublecircle]"#)
    );
}
