//! Names stay text in each kind of picture, and no two states collide.

use rijk_automata::{ErrorKind, Limit, Limits};
use rijk_draw::{Diagram, Edge, Node};

fn chain(length: usize, name: &str) -> Diagram {
    let node = |id| Node { id, name: name.to_owned(), is_start: id == 0, is_final: false };
    let edge = |to| Edge { from: to - 1, to, label: name.to_owned() };
    Diagram { nodes: (0..length).map(node).collect(), edges: (1..length).map(edge).collect() }
}

#[test]
fn names_stay_text() {
    let diagram = chain(2, r"<b>\evil");
    let limits = Limits::default();
    assert!(diagram.svg(false, &limits).unwrap().contains(r"&lt;b&gt;\evil"));
    assert!(!diagram.tikz(false, &limits).unwrap().contains(r"\evil"));
    assert!(diagram.mermaid().unwrap().contains("#60;b#62;#92;evil"));
}

#[test]
fn a_chain_runs_from_left_to_right() {
    let svg = chain(5, "q").svg(false, &Limits::default()).unwrap();
    let centres: Vec<f64> =
        svg.split("cx=\"").skip(1).map(|rest| rest.split('"').next().unwrap().parse().unwrap()).collect();
    assert!(centres.len() == 5 && centres.is_sorted_by(|left, right| left + 42.0 < *right), "{centres:?}");
}

#[test]
fn a_tangle_is_refused() {
    assert_eq!(chain(101, "q").mermaid().unwrap_err().kind(), ErrorKind::Limit(Limit::Fixed));
}
