//! Other programs accept what we write. These need Graphviz and OpenFst, so `.ci/run` runs them.

use crate::Shell;

const AWKWARD: &str = r#"δ  "a b"  "\""  \n  00  λ
→ "<script>\\"  {"\";]"}  -  {"\";]"}  {"\";]"}  -
→* "\";]"  -  {"<script>\\"}  -  -  {"\";]"}
"#;

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_accepts_our_dot_and_we_read_its_own() {
    let shell = Shell::new().with("awkward.table", AWKWARD);
    for input in ["awkward.table", r"'[\w.]+@\S*'", r"'[^\s\S]'"] {
        let outcome = shell.run(&format!("rijk nfa {input} -o a.dot && dot -Tsvg a.dot > a.svg && dot -Tdot a.dot | rijk equiv {input} -f -"));
        assert_eq!((outcome.out.as_str(), outcome.err.as_str()), ("equivalent\n", ""), "{input}");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_lays_pictures_out_when_it_is_there() {
    let [with, without] = ["", "--no-graphviz"]
        .map(|flag| Shell::new().run(&format!("rijk dfa '(a|b)*abb' --to svg {flag}")).out);
    assert!(with != without && with.matches("<text").count() == without.matches("<text").count());
}

#[test]
#[ignore = "needs OpenFst"]
fn openfst_accepts_our_acceptors_and_we_read_its_own() {
    let shell = Shell::new().with("awkward.table", AWKWARD);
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
