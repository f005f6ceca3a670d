//! Automata as other tools write them. The command line's tests also run foma and OpenFst themselves.

use rijk::Word;
use rijk_formats::Format;
use rijk_testing::{automaton, compile};

use crate::support::{assert_meant, assert_read, assert_refused, read, write};

fn dot(statements: &str) -> String {
    format!("digraph {{\ns [shape=point]; r [shape=doublecircle]; s -> p;\n{statements} }}")
}

#[test]
fn dot_is_read_as_graphviz_draws_it() {
    for (statements, language) in [
        (r#"p -> r [label="&#120;, &eacute;"]"#, "x|é"),
        (r#"p:e -> r:w:n [xlabel="x," + "y"]"#, "x|y"),
        (r#"p -> r [label="x\ly\l", headlabel=z]"#, "x|y|z"),
        ("p -> r [label=<<b>x</b><BR ALIGN='left'/>y>]", "x|y"),
        ("r -> p [label=x, dir=back]", "x"),
        ("edge [dir=both] p -> r [label=x]", "x(xx)*"),
        (r#"p -> r [label="$\lambda$"]"#, ""),
        (r#"p -> r [label="x,,"]"#, "x|,"),
        ("out [style=invis]; p -> out; p -> r [label=x]", "x?"),
        ("begin -> t; t -> r [label=x]; title [shape=plaintext]", "x"),
        ("subgraph a {p} subgraph a {t} -> r [label=x]", "x"),
    ] {
        assert_read(&dot(statements), language, None);
    }
    assert_read(&format!("strict {}", dot("p -> r [label=x]; p -> r [label=y]; p -> r")), "y", None);
    assert_refused(&dot("p -> r [label=\"x/1\"]"), 3, "Mealy");
    assert_refused(&dot("p -> r [label=\"x & !y\"]"), 3, "formula");
    assert_refused(&dot("p -> r [label=x, dir=none]"), 3, "direction");
}

#[test]
fn each_tool_has_its_own_dot() {
    let end = "1 [shape=doublecircle]";
    assert_read(&format!(r#"digraph A {{ 0 {end} 0 -> 1 [label="x   \"0\"\n0 "] }}"#), "[x 0]?", None);
    let hfst = "// This graph generated with hfst-fst2txt\ndigraph { q1 [shape=doublecircle]\nq0 -> q1 [label=\"x, ,, 00 \"] }";
    assert_read(hfst, "[x,]?", None);
    assert_read(
        &format!(r#"digraph FST {{ 0 [style=bold] {end} 0 -> 1 [label="120:120/0.5"] }}"#),
        "x",
        Some("weights"),
    );
    let brics = format!(
        r#"digraph Automaton {{ initial [shape=plaintext,label=""] {end} initial -> 0 0 -> 1 [label="\u0020-\u0022"] 0 -> 1 [label=","] }}"#
    );
    assert_read(&brics, "[ !\",]", None);
    let libfsm = format!(
        r"digraph {{ root=start start [shape=none] {end} start -> 0 0 -> 1 [label=<[\n&#x2423;[&#x5D;w-z]>] }}"
    );
    assert_read(&libfsm, r"[\n \[\]w-z]", None);
    let mata = format!(
        r#"digraph finiteAutomaton {{ {end} 0 -> 1 [label="<32>,,,[x-z],<eps>"] node [shape=none, label=""] i0 -> 0 }}"#
    );
    assert_read(&mata, "[ ,x-z]?", None);
    assert_refused(&format!(r#"digraph A {{ 0 {end} 0 -> 1 [label="<x:y> "] }}"#), 1, "transducer");
}

#[test]
fn att_text_of_foma_and_hfst() {
    assert_read("0\t1\t \t \n1\t2\t@0@\t@0@\n2\t3\t@_SPACE_@\t@_SPACE_@\n3\n", "  ", None);
    assert_read("0\t1\t0\t0\t0.000000\n1\t0.000000\n", "0", None);
    assert_read("0\t1\tx\tx\n0\t2\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n2\n", "[^x]", Some("identity"));
    assert_meant("0 1 1\n1 1 0\n1\n", "10*");
    assert_meant("0 1 x\n0 1 eps\n1\n", "x?");
    assert_refused("0 1 120 120\n1 2 121 0\n2\n", 2, "transducer");
    assert_refused("0 1 @U.case.nom@ @U.case.nom@\n1\n", 1, "flag diacritics");
}

#[test]
fn mata_as_it_writes_itself() {
    assert_read("@NFA-explicit\n%Initial p\n%Final r\np x & t\nt 4294967295 r\n", "x", None);
    assert_read("@NFA-explicit\n%Final r\n", r"[^\s\S]", Some("no state is a start"));
    let bits = read("file", "@NFA-bits\n%Initial p\n%Final r\n%Epsilon a9\np a9 t\nt a1 & r\n").unwrap();
    assert!(bits.accepts(["a1"].into_iter().collect::<Word>()) && !bits.accepts(""));
}

#[test]
fn timbuk_and_ba() {
    let timbuk = "Ops x:1 y:1 leaf:0\nAutomaton M\nStates p:0 r t\nFinal States r\nTransitions\nleaf() -> p\nx(p) -> t\nt -> r\ny(r) -> p\n";
    assert_read(timbuk, "x(yx)*", None);
    assert_refused(&timbuk.replace("y(r)", "y(r,r)"), 9, "trees");
    assert_read("[1 0]\nx,[1 0]->[2]\ny,[2]->[1 0]\n[2]\n", "x(yx)*", None);
    assert_read("p\nx,p->r\n", "x?", Some("all of them final"));
}

#[test]
fn json_of_other_tools() {
    for json in [
        r#"{"states":[0,1],"input_symbols":["x"],"transitions":{"0":{"x":[1],"":[1]}},"initial_state":0,"final_states":[1]}"#,
        r#"{"alphabet":["x"],"states":["p","r"],"initial_states":["p","r"],"accepting_states":["r"],"transitions":[["p","x","r"]]}"#,
        r#"{"type":"NFA","nfa":{"transitions":{"p":{"x":["r"],"":["r"]}},"startState":"p","acceptStates":["r"]},"states":{}}"#,
        r#"{"nodes":[{},{"isAcceptState":true}],"links":[{"type":"StartLink","node":0},{"nodeA":0,"nodeB":1,"text":"x, \\epsilon"}]}"#,
    ] {
        assert_read(json, "x?", None);
    }
    assert_refused("{\"type\":\"PDA\",\n\"pda\":{}}", 2, "pushdown");
    assert_refused("{\"name\":1}", 1, "automata-lib");
}

#[test]
fn jflap_8() {
    let part = |kind: &str, body: &str| format!("<structure type=\"{kind}\">{body}</structure>");
    let state = |tag: &str, id: u8| format!("<{tag}><name>q{id}</name><id>{id}</id></{tag}>");
    let edge = |input: &str| {
        format!("<fsa_trans><input>{input}</input>{}{}</fsa_trans>", state("from", 0), state("to", 1))
    };
    let parts = [
        part("state_set", &(state("state", 0) + &state("state", 1))),
        part("start_state", &state("state", 0)),
        part("final_states", &state("state", 1)),
        part("transition_set", &(edge("xy") + &edge(""))),
    ];
    assert_read(&part("editor_panel", &part("fsa", &parts.concat())), "(xy)?", None);
    assert_read(&part("regex", &part("exp", "<exp>(x+λ)y*</exp>")), "x?y*", None);
    let rules =
        "<production><lhs>T</lhs><rhs>y</rhs></production><production><lhs>S</lhs><rhs>xT</rhs></production>";
    let grammar = [
        part("variable_alph", "<symbol>S</symbol><symbol>T</symbol>"),
        part("start_var", "<value>S</value>"),
        part("production_set", rules),
    ];
    assert_read(&part("grammar", &grammar.concat()), "xy", None);
    assert_refused(&part("pda", ""), 1, "\"pda\"");
    assert_meant("<structure><type>re</type><expression>ε+x</expression></structure>", "x?");
}

#[test]
fn what_we_write_keeps_to_what_its_reader_takes() {
    let mata = write(&automaton(">p|r *t", "p|r--t t-&-t"), Format::Mata);
    assert!(mata.ends_with("%Final p_r t\np_r \"\\u{26}\" t\nt \"\\u{26}\" t\n"), "{mata}");
    assert_eq!(write(&automaton("*t >p", "p--t p-0-t"), Format::Foma), "0\t1\t0\t0\n0\t1\t@0@\t@0@\n1\n");
    let jflap = write(&compile(r"[a-d\[]"), Format::Jflap);
    let labels: Vec<&str> =
        jflap.split("<read>").skip(1).filter_map(|rest| rest.split("</").next()).collect();
    assert_eq!(labels, ["[[-[]", "a", "b", "c", "d"]);
}

#[test]
fn foreign_json_is_read_in_the_order_of_the_file() {
    let file = r#"{"initial_state":"z","final_states":["a"],"transitions":{"z":{"1":"m","0":"a"},"a":{}}}"#;
    let nfa = read("x.json", file).unwrap();
    assert_eq!(nfa.states().map(|state| nfa.state_name(state)).collect::<Vec<_>>(), ["z", "m", "a"]);
    assert!(
        read("x.json", file.replace("\"1\"", "\"0\"")).unwrap_err().to_string().contains("is there twice")
    );
}
