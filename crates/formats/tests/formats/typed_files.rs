//! Automata as students type them, and as course notes print them.

use rijk_formats::{Format, Reader};
use rijk_testing::assert_equivalent;

use crate::support::{assert_meant, assert_read, assert_refused, read_with};

#[test]
fn every_form_of_a_transition_is_read() {
    for [first, second] in [
        ["δ(p,x) = r", "δ(r, y) = {p}"],
        ["delta(p, x) -> r", "d(r,y) → p"],
        ["(p,x) → r", "(r,y) → p"],
        ["p,x -> r", "r y -> p"],
        ["p:x>r", "r:y>p"],
        ["p -x-> r", "r --[y]--> p"],
        ["p -> r : x", "r -> p on y"],
        ["p -> r x", "r -> p y"],
        ["p -> x -> r", "r -> p (y)"],
        ["p x r", "r\ty\tp"],
        ["p r x", "r p y"],
        ["p,x,r", "r, y, p"],
        ["δ = {(p,x,r),", "(r,y,p)}"],
        ["δ(p,x)=r, δ(r,y)=p", "δ(p,y) = ∅"],
    ] {
        assert_read(&format!("Start: p\nFinal: r\n{first}\n{second}\n"), "x(yx)*", None);
    }
}

#[test]
fn every_form_of_a_declaration_is_read() {
    for declarations in [
        "start p\naccept r t",
        "Initial state = p\nAccepting states: {r, t}",
        "Q = {p, r, t}, Σ = {x, y}, q₀ = p, F = {r, t}",
        "M = ({p, r, t}, {x, y}, δ, p, {r, t})",
        "M = (Q, Σ, δ, q0, F)\nq0 = p\nF = {r, t}",
        "- **Start state:** p\n- **Final states:** r and t",
        "The start state is p.\nr, t are the final states",
        "#states\np\nr\nt\n#initial\np\n#accepting\nr\nt\n#transitions",
    ] {
        assert_read(&format!("{declarations}\nδ(p,x) = r\nδ(p,y) = t\n"), "x|y", None);
    }
    assert_read("Start: start\nFinal: end\nstart x end\nend y start", "x(yx)*", None);
    assert_read("from,to,symbol\n->0,*1,1\n1,0,0", "1(01)*", None);
}

#[test]
fn a_slip_in_a_list_is_reported() {
    assert_read("Start: p\nFinal: rr\np -x-> r", r"[^\s\S]", Some("the state rr is on no other line"));
    assert_read("Start: p\np -x-> r", r"[^\s\S]", Some("the option final"));
    assert_read("Start: p\nF = {r}\nΣ = {x}\np -y-> r", "y", Some("not in the declared alphabet"));
    assert_read(
        "Start: p\nF = {r}\np -x-> r\nAlso p accepts, by the way",
        "x",
        Some("line 4: this line is skipped"),
    );
    assert_refused("Start: p\np -x-> r\nr goes back on y\nr -x-> r", 3, "no transition");
    assert_refused("Start: p\nδ(p,x) = (r, 1)", 2, "output");
    assert_refused("p x r\nr y p", 1, "the option start");
    assert_refused("redwood\ncedar\n", 1, "the option from = words");
}

#[test]
fn options_name_the_states_of_a_file_that_marks_none() {
    let reader = || Reader::new().starts(["p"]).finals(["r"]);
    for file in
        ["p x r\nr y p", "   x  y\np  r  -\nr  -  p", "digraph { p -> r [label=x]; r -> p [label=y] }"]
    {
        let (nfa, warnings) = read_with(reader(), "file.txt", file);
        assert_equivalent(&nfa, "x(yx)*");
        assert_eq!(warnings, "");
    }
    let (nfa, warnings) = read_with(reader(), "file.txt", "    x\n->*r  p\np  r");
    assert_equivalent(&nfa, "(xx)*");
    assert!(
        warnings.contains("the option start is not used")
            && warnings.contains("the option final is not used")
    );
}

#[test]
fn a_list_may_be_numbered_or_have_its_start_in_the_tuple() {
    for list in [
        "Start: p\nFinal: r\n1. δ(p,x) = r\n2. δ(r,y) = p",
        "M = (Q, Σ, δ, p, F)\nF = {r}\nδ(p,x) = r\nδ(r,y) = p",
        "M = (Q, Σ, δ, r, F)\nStart: p\nF = {r}\nδ(p,x) = r\nδ(r,y) = p",
        "s = p\nF = {r}\nδ = {((p,x),r), ((r,y),p)}",
        "Start: p\nFinal: r\np x r\nr y p\nAccepts odd lengths",
        "1. S -> xA\n2. A -> yS\n3. A -> ε",
    ] {
        assert_read(list, "x(yx)*", None);
    }
}

#[test]
fn a_slip_of_the_pen_is_reported() {
    assert_refused("Start: p\nFinal: r\nδ(p,x) = r\nδ(r,y = p", 4, "no transition");
    assert_refused("q0 -> xq1 | yq2\nq1 -> λ", 1, "q2 has no rule");
    assert_refused("S -> xA, A -> yS | ε", 1, "two arrows");
    assert_refused("[0]\nx,[0]->[1]\ny,[1]-[0]\n[1]", 3, "symbol,source->target");
    assert_read("Start: q0\nFinal: q1\nδ(q0,x) = q1\nδ(Q_1,y) = q0", "x", Some("two states"));
    assert_read("q,x,y,Output\n->0,1,,\n*1,,0,", "x(yx)*", Some("column Output"));
    assert_meant("S -> xS | empty", "x*");
    for label in ["[0, 1]", "0..1"] {
        assert_meant(&format!("Start: p\nFinal: r\nδ(p,{label}) = r"), "[01]");
    }
    for label in ["0-1", "0+1", "0 1"] {
        let states = r#"<state id="0"><initial/></state><state id="1"><final/></state>"#;
        let transition = format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>");
        assert_meant(&format!("<structure><type>fa</type>{states}{transition}</structure>"), "[01]");
    }
}

#[test]
fn a_table_may_mark_its_states_in_many_ways() {
    for table in [
        "Final,Start,State,x,y\n,yes,p,r,\nyes,,r,,p",
        "| State | x | y | Accepting? |\n|---|---|---|---|\n| → p | r | - | ✗ |\n| r | - | p | ✓ |",
        ",x,y\n-><p>,<r><s>,-\n*<r><s>,-,<p>",
        "State,x,y\n->a=b,final,-\n*final,-,a=b",
        ",,,x,y\n->,,p,r,\n,*,r,,p",
        "     x   y\n->p  r*  null\nr    none  p",
        "            x  y\np (start)   r  -\nr (final)   -  p",
        "    x  y\n→p  r  -\n←r  -  p",
        "    x  y\n→p  r  -\nrF  -  p",
        "Start state: p\n   x  y\np  r  -\nr  -  p\nF = {r}",
        "╔═══╦═══╦═══╗\n║   ║ x ║ y ║\n╠═══╬═══╬═══╣\n║→p ║ r ║ ∅ ║\n║*r ║ ∅ ║ p ║\n╚═══╩═══╩═══╝",
        "| **q** | **δ(q, x)** | **δ(q, y)** |\n|-|-|-|\n| **→p** | r | - |\n| ***r** | - | p |",
        "State   Input = x   Next state on y\n->p     r           -\n*r      -           p",
        "    x  y\n->p r  -\n*r  -  p\n\nEvery word alternates, and has odd length.",
    ] {
        assert_read(table, "x(yx)*", None);
    }
    assert_read("| | x |\n|-|-|\n| →p | r |\n| **r** | - |", "x", Some("bold type"));
    assert_read("q,x,Final\n->0,1,0\n1,,1", "x", Some("yes or no"));
    assert_read("  name final? x\n* 0    False  1\n  1    True   -", "x", Some("star"));
    assert_read(
        "Here r is final too\n     x\n->p  r\nr    -",
        r"[^\s\S]",
        Some("line 1: this line is skipped"),
    );
}

#[test]
fn a_lookalike_is_a_symbol_until_the_user_says_otherwise() {
    for sign in ["𝜀", "∈", "€", "e", "$"] {
        assert_meant(&format!("     a  {sign}\n->p  p  r\n*r   -  -"), "a*");
        assert_meant(&format!("S -> aS | {sign}"), "a*");
    }
    assert_meant("Start: p\nFinal: r\np -a-> r\np -b-> t\nr -Σ-> r", "a[ab]*");
    assert_meant("Start: p\nFinal: r\np -a-> t\np -else-> r\nr -b-> t\nr -c-> t", "[bc]");
    assert_meant("     0-3  x|y\n->p  r    r\n*r   -    -", "[0-3xy]");
    assert_meant("S -> a / b, c.", "[abc]");
    assert_refused("S -> aS / b", 1, "the option as_meant reads it as |");
    assert_read("     d  e\n->p  p  r\n*r   -  -", "d*e", None);
    assert_read("     \"€\"\n->*p  p", "€*", None);
}

#[test]
fn a_grammar_may_declare_its_start_symbol() {
    assert_read("T -> y ∣ z\nS -> xT\nStart symbol: S", "x[yz]", None);
    assert_read("G = ({S, T}, {x, y}, P, S)\nT -> y\nS -> xT", "xy", None);
    assert_refused("Start: R\nS -> x", 1, "has no rule");
}

#[test]
fn a_word_list_is_read_only_on_request() {
    let reader = || Reader::new().format(Format::Words);
    let (nfa, warnings) = read_with(reader(), "list", "tea\nten\n te\n\nλ\ntea\n");
    assert_equivalent(&nfa, "tea|ten| te|λ");
    assert_eq!(warnings.lines().count(), 3);
    assert_equivalent(&read_with(reader().as_meant(true), "list", "tea\n te\n\nλ\n").0, "tea|te|");
}

#[test]
fn the_parts_may_stand_under_headings_or_bare() {
    let moves = "u,0,v\nv,1,u\n";
    let headed = format!(
        "State\nu,v\nInput symbol\n0,1\nState transition function\n{moves}Initial state\nu\nFinal state\nv\n"
    );
    assert_read(&headed, "0(10)*", None);
    assert_read(
        &format!("Sigma:\n0\n1\nEnd\nStates:\nu ,S ,F\nv\nEnd\nTransitions:\n{moves}End\n"),
        "(01)*",
        None,
    );
    assert_read(&format!("u,v\n0,1\nu\nu,v\n{moves}"), "(01)*0?", None);
    assert_read(&format!("u v\n0 1\n{moves}v\nu\n"), "1(01)*", Some("read as the start"));
    assert_read(
        "| Role | State | 0 |\n|-|-|-|\n| Start, final | u | v |\n| non-final | v | u |\n",
        "(00)*",
        None,
    );
    assert_read("State,0,1,Type\nu,v,-,initial\nv,u,-,accepting\n", "0(00)*", None);
    assert_read("Start: \"u v\"\nFinal: w\n\"u v\" 0 w\nw 1 \"u v\"\n", "0(10)*", None);
}

#[test]
fn transitions_may_be_formulas() {
    let list = "Start: $q_{0}$\nFinal: $\\{q_1\\}$\n* $\\delta(q_0, \\texttt{a}) = \\{q_0, q_{1}\\}$\n* $\\delta(q_1, \\epsilon) \\to q_0$\n";
    assert_read(list, "a+", None);
}

#[test]
fn fado_lists_its_states_in_the_header() {
    assert_read("@DFA 1\n0 a 1\n1 b 0\n", "a(ba)*", None);
    assert_read("# two starts\n@NFA r * p q $ a b c\np a r\nq b r\nr @epsilon p\nlone\n", "[ab]a*", None);
    assert_refused("@NFA 1\n0 a 1\n@NFA 2\n", 3, "second automaton");
}

#[test]
fn jflap_keeps_labels_and_notes_and_only_one_start() {
    let state = |id| format!("<state id=\"{id}\"><label>l&amp;{id}</label><initial/><final/></state>");
    let file = format!(
        "<structure><type>fa</type><automaton>{}{}<note><text>hi</text><x>3</x><y>4</y></note></automaton></structure>",
        state(0),
        state(1)
    );
    assert_read(&file, "", Some("keeps only one"));
    let mut reader = Reader::new();
    reader.add_bytes("a.jff", file.as_bytes(), &rijk_testing::limits()).unwrap();
    let jottings = reader.jottings().clone();
    let nfa = reader.finish(&rijk_testing::limits()).unwrap().remove(0);
    let written = rijk_formats::Writer::new(Format::Jflap)
        .write_drawn(&nfa, &[], &jottings, &rijk_testing::limits())
        .unwrap();
    assert!(
        written.contains("<label>l&amp;1</label>") && written.contains("<note><text>hi</text><x>3.0</x>"),
        "{written}"
    );
}
