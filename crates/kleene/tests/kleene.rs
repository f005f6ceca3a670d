//! Each entry of the table, against its definition.

use proptest::prelude::*;
use rijk_kleene::{KleeneTable, kleene};
use rijk_testing::{Naive, assert_equivalent, cases, limits};

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn an_entry_has_the_paths_through_lower_states(naive in Naive::arbitrary(4), [i, j, k] in [0..4usize, 0..4, 0..5]) {
        let n = naive.states;
        let nfa = naive.build();
        let i = i % n;
        let j = j % n;
        let k = k.min(n);
        // Copies of i and j are the ends, so that a path may pass through either only if it is low enough.
        let copies = |state, end, copy| [(state < k).then_some(state), (state == end).then_some(copy)].into_iter().flatten();
        let mut edges = Vec::from_iter((i == j).then_some((n, None, n + 1)));
        for &(from, label, to) in &naive.edges {
            edges.extend(copies(from, i, n).flat_map(|from| copies(to, j, n + 1).map(move |to| (from, label, to))));
        }
        let paths = Naive { states: n + 2, edges, starts: vec![n], finals: vec![n + 1] };
        assert_equivalent(&KleeneTable::new(&nfa, &limits()).unwrap().get(i + 1, j + 1, k).unwrap(), &paths.build());
        assert_equivalent(&kleene(&nfa, &limits()).unwrap(), &nfa);
    }
}
