//! The number of threads changes no byte of any result.

use proptest::prelude::*;
use rijk::formats::Format;
use rijk::{LambdaNfa, decide, stage};

use crate::oracle::expression::Expression;
use crate::support::{cases, compile, limits, write};

fn on_each_pool<T: PartialEq + Send>(job: impl Fn() -> T + Sync) -> bool {
    let [one, two, eight] = [1, 2, 8]
        .map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(&job));
    one == two && one == eight
}

fn dfa_bytes(nfa: &LambdaNfa) -> [String; 2] {
    let dfa = stage::determinize(nfa, &limits()).unwrap();
    [write(&dfa, Format::Json), write(&stage::minimize(&dfa, &limits()).unwrap(), Format::Json)]
}

proptest! {
    #![proptest_config(cases(6))]

    // The first alternative makes the frontier wide enough for the parallel rounds.
    #[test]
    fn dfas_are_the_same(expression in Expression::arbitrary(false)) {
        let nfa = compile(&format!("[abc]*a[ab]{{13}}c?|{}", expression.text()));
        prop_assert!(on_each_pool(|| dfa_bytes(&nfa)));
    }

    #[test]
    fn overlaps_are_the_same(expressions in prop::collection::vec(Expression::arbitrary(false), 20)) {
        let rules: Vec<LambdaNfa> = expressions.iter().map(|expression| compile(&expression.text())).collect();
        prop_assert!(on_each_pool(|| decide::overlap(&rules, &limits()).unwrap()));
    }
}

#[test]
fn dfas_of_wide_automata_are_the_same() {
    for pattern in ["[ab]*a[ab]{16}", "(c{70}|[ab])*a(d{40}|[ab]){13}", "(c{3000}|[ab])*a[ab]{14}"] {
        let nfa = compile(pattern);
        assert!(on_each_pool(|| dfa_bytes(&nfa)), "{pattern}");
    }
}
