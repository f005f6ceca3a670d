//! Other programs accept what we write. These need Graphviz and OpenFst, so `.ci/run` runs them.

use crate::{Shell, new_shell};

const AWKWARD: &str = r#"δ  "a b"  "\""  \n  00  λ
→ "<script>\\"  {"\";]"}  -  {"\";]"}  {"\";]"}  -
→* "\";]"  -  {"<script>\\"}  -  -  {"\";]"}
"#;

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_accepts_our_dot_and_we_read_its_own() {
    let shell = new_shell().with("awkward.table", AWKWARD);
    for input in ["awkward.table", r"'[\w.]+@\S*'", r"'[^\s\S]'"] {
        let outcome = shell.run(&format!("rijk nfa {input} -o a.dot && dot -Tsvg a.dot > a.svg && dot -Tdot a.dot | rijk equiv {input} -f -"));
        assert_eq!((outcome.out.as_str(), outcome.err.as_str()), ("equivalent\n", ""), "{input}");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_lays_pictures_out_when_it_is_there() {
    let [with, without] = ["", "--no-graphviz"]
        .map(|flag| new_shell().run(&format!("rijk dfa '(a|b)*abb' --to svg {flag}")).out);
    assert!(with != without && with.matches("<text").count() == without.matches("<text").count());
}

#[test]
#[ignore = "needs OpenFst"]
fn openfst_accepts_our_acceptors_and_we_read_its_own() {
    let shell = new_shell().with("awkward.table", AWKWARD);
    let back = "fstrmepsilon | fstdeterminize | fstprint --acceptor";
    shell.expect(
        &format!(
            "rijk nfa '(a|é)*a b?' --to att | fstcompile --acceptor | {back} | rijk equiv '(a|é)*a b?' -f -"
        ),
        0,
        "equivalent",
    );
    shell.expect("rijk nfa awkward.table -o a.att && rijk nfa awkward.table -o a.syms; echo done", 0, "done");
    let symbols = "--isymbols=a.syms";
    shell.expect(
        &format!("fstcompile --acceptor {symbols} a.att | {back} {symbols} | rijk equiv awkward.table -f -"),
        0,
        "equivalent",
    );
}

/// A source, a target and a symbol.
type Edge = (usize, usize, &'static str);

/// Seeded random automata over three of `symbols`, as lines `source target symbol` and the final state.
fn random_automata(symbols: &[&'static str]) -> Vec<(Vec<Edge>, usize)> {
    let mut seed: u64 = std::env::var("RIJK_SEED").map_or(1956, |seed| seed.parse().unwrap());
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 33) as usize % bound
    };
    let automaton = |_| {
        let own = [(); 3].map(|()| symbols[below(symbols.len())]);
        // A path from the start to the final state keeps the language from being empty.
        let mut arcs: Vec<_> = (0..3).map(|state| (state, state + 1, own[below(3)])).collect();
        arcs.extend((0..5).map(|_| (below(4), below(4), own[below(3)])));
        (arcs, 1 + below(3))
    };
    (0..40).map(automaton).collect()
}

/// The same automaton as a file of ours, where the empty symbol is λ.
fn reference(arcs: &[(usize, usize, &str)], last: usize) -> String {
    let arc = |&(from, to, symbol): &(usize, usize, &str)| serde_json::json!([from, symbol, to]);
    let arcs: Vec<_> = arcs.iter().map(arc).collect();
    serde_json::json!({ "initial_state": 0, "final_states": [last], "transitions": arcs }).to_string()
}

/// We read the file as the reference's language, or else we warn, and the remedy works.
#[track_caller]
fn assert_same_or_warned(shell: &Shell, file: &str) {
    let outcome = shell.run(&format!("rijk equiv -f {file} reference.json"));
    if outcome.status != 0 {
        assert!(outcome.err.contains("--as-meant"), "{outcome:?}\n{}", shell.run(&format!("cat {file}")).out);
        shell.expect(&format!("rijk equiv --as-meant -f {file} reference.json"), 0, "equivalent");
    }
}

#[test]
#[ignore = "needs foma"]
fn foma_reads_our_automata_and_we_read_its_own() {
    for (arcs, last) in random_automata(&["a", "b", "0", "1", "9", " ", "", "é", ",", "+Pl", "\""]) {
        let shell = new_shell().with("reference.json", reference(&arcs, last));
        let foma = "foma -q -e 'read att ours.att' -e 'minimize net' -e 'write att theirs.att' -e 'print dot >theirs.dot' -s";
        shell.expect(
            &format!("rijk nfa reference.json --to foma -o ours.att && {foma} && echo done"),
            0,
            "done",
        );
        ["theirs.att", "theirs.dot"].into_iter().for_each(|file| assert_same_or_warned(&shell, file));
    }
}

#[test]
#[ignore = "needs OpenFst"]
fn we_read_what_openfst_prints_and_draws() {
    for (arcs, last) in random_automata(&["a", "b", "0", "1", "", "é", ":", "go"]) {
        let shell = new_shell().with("reference.json", reference(&arcs, last));
        let tables = "--isymbols=ours.syms --osymbols=ours.syms";
        let script = format!(
            "rijk nfa reference.json -o ours.att && rijk nfa reference.json -o ours.syms && \
             fstcompile --acceptor --isymbols=ours.syms ours.att > a.fst && \
             fstprint --acceptor {tables} a.fst > 3.att && fstprint {tables} a.fst > 4.att && \
             fstdraw --acceptor {tables} a.fst > 3.dot && fstdraw {tables} a.fst > 4.dot && echo done"
        );
        shell.expect(&script, 0, "done");
        ["3.att", "4.att", "3.dot", "4.dot"].into_iter().for_each(|file| assert_same_or_warned(&shell, file));
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_makes_png_and_pdf() {
    new_shell().expect("rijk dfa ab -o a.png && head -c 4 a.png", 0, "PNG");
    new_shell().expect("rijk dfa ab -o a.pdf && head -c 4 a.pdf", 0, "%PDF");
}

#[test]
fn without_graphviz_a_png_says_what_to_install() {
    new_shell().expect(
        "rijk=$(command -v rijk); PATH=/nowhere $rijk dfa ab -o a.png",
        2,
        "install the package graphviz",
    );
}
