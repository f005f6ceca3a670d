//! Each prepared step, forced alone, against the one that walks the graph.

use proptest::prelude::*;
use rijk::Pattern;
use rijk::stage::{self, LambdaForm};
use rijk_simulation::Simulation;
use rijk_testing::{Expression, cases, compile, limits};

use super::*;
use crate::store::{SubsetId, SubsetStore};

/// The rows of the first few subsets, breadth first, with every successor written out.
fn rows(mut stepper: Stepper, graph: &Graph) -> Vec<Vec<(usize, Vec<Block>)>> {
    let mut store = SubsetStore::new(0);
    let mut rows = Vec::new();
    store.insert(&stepper.close(graph.starts()));
    while rows.len() < store.len().min(200) {
        let mut out = Successors::default();
        stepper.expand(&store[SubsetId::new(rows.len())], &mut out);
        out.subsets().iter().for_each(|subset| _ = store.insert(subset));
        let written = |step: &Step| (step.class.index(), out.subsets()[step.successor.index()].to_vec());
        rows.push(out.steps().items().iter().map(written).collect());
    }
    rows
}

fn check(graph: &Graph, keep: Keep) {
    let mut plain = Stepper::new(graph, keep);
    let tables = Tables::new(&mut plain.closure, 1 << 20).map(|tables| {
        let lanes = vec![0; tables.lanes()];
        Prepared::Tables(Arc::new(tables), lanes)
    });
    let by_label =
        ByLabel::new(&mut plain.closure).map(|(own, scratch)| Prepared::ByLabel(Arc::new(own), scratch));
    assert!(by_label.is_some());
    for prepared in tables.into_iter().chain(by_label) {
        assert_eq!(rows(Stepper { prepared, ..plain.clone() }, graph), rows(plain.clone(), graph));
    }
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn all_steps_give_the_same_successors(
        [a, b] in [Expression::arbitrary(false), Expression::arbitrary(false)],
        gap in prop::sample::select(vec![1, 4, 40, 300]),
        is_search: bool,
    ) {
        let text = format!("({}|ab)[abc]{{0,{gap}}}({}|c)", a.text(), b.text());
        let nfa = compile(Pattern::new(&text).search(is_search));
        for keep in [Keep::All, Keep::Important, Keep::Needed] {
            check(nfa.graph(), keep);
        }
        let free = stage::remove_lambda(&nfa, LambdaForm::ClosureBefore, &limits()).unwrap().trim();
        let simulation = Simulation::of(&free.try_into().unwrap(), &limits()).unwrap();
        check(simulation.reduced().graph(), Keep::Maximal(&simulation));
    }
}
