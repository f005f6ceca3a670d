//! Diagrams against truth tables.

use proptest::prelude::*;
use rijk_bdd::{Diagrams, Formula, Variable};
use rijk_testing::{cases, limits};

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn functions_have_their_truth_tables(steps in prop::collection::vec((0..3, 0..40usize, 0..40usize), 30)) {
        let limits = limits();
        let meter = limits.meter("the test");
        let mut diagrams = Diagrams::new(&meter);
        // Bit r of a table is the value where the variables are the bits of r.
        let tables = [0xAAAAu16, 0xCCCC, 0xF0F0, 0xFF00];
        let mut known: Vec<(Formula, u16)> = (0..4).map(|v| (diagrams.variable(Variable::new(v)), tables[v])).collect();
        for (operator, a, b) in steps {
            let ((a, x), (b, y)) = (known[a % known.len()], known[b % known.len()]);
            let (formula, table) = [(diagrams.and(a, b), x & y), (diagrams.or(a, b), x | y), (diagrams.and_not(a, b), x & !y)][operator as usize].clone();
            let formula = formula.unwrap();
            prop_assert!((0..16).all(|row| diagrams.evaluate(formula, |v| row >> v.index() & 1 == 1) == (table >> row & 1 == 1)));
            prop_assert!(known.iter().all(|other| (other.0 == formula) == (other.1 == table)));
            let least: u32 = diagrams.least_assignment(formula).iter().map(|v| 1 << v.index()).sum();
            prop_assert!(table == 0 || least == table.trailing_zeros());
            known.push((formula, table));
        }
    }
}
