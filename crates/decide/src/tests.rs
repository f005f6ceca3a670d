//! Every strategy, forced alone, against a search of the product of minimal DFAs.

use std::collections::BTreeSet;

use proptest::prelude::*;
use rijk_automata::{Dfa, LambdaNfa, Result, StateId};
use rijk_canonical::portfolio::Budget;
use rijk_parse::Regex;
use rijk_simulation::Simulation;
use rijk_testing::{Expression, Naive, cases, compile, limits, minimal};
use rijk_thompson::Input;

use crate::antichains::Antichains;
use crate::common::CommonWords;
use crate::frontier::Order;
use crate::problem::{Found, Progress};
use crate::product::Product;
use crate::query::{Node, Query};
use crate::trees::{self, Outcome};

/// Formulas in postfix order, over up to four inputs.
const FORMULAS: [&str; 11] =
    ["0", "0!", "01-", "01^", "01&", "01&2&", "012|-", "01&23|-", "0!1!&", "01|23-&", "01^2!3&|0-"];

fn holds(formula: &str, accepts: &[bool]) -> bool {
    let mut stack = Vec::new();
    for c in formula.chars() {
        if let Some(index) = c.to_digit(10) {
            stack.push(accepts[index as usize]);
            continue;
        }
        let b = stack.pop().unwrap();
        let a = c == '!' || stack.pop().unwrap();
        stack.push([a && b, a || b, a != b, a && !b, a && !b]["&|^-!".find(c).unwrap()]);
    }
    stack[0]
}

/// The length of a shortest word. `d` stands for all other characters.
fn oracle(formula: &str, dfas: &[Dfa]) -> Option<usize> {
    let alphabet = if dfas[0].alphabet().len() == 2 { "ab" } else { "abcd" };
    let mut level: Vec<Vec<Option<StateId>>> = vec![dfas.iter().map(Dfa::start).collect()];
    let mut seen = BTreeSet::from_iter(level.clone());
    for length in 0.. {
        let accepts = |tuple: &Vec<Option<StateId>>| -> Vec<bool> {
            tuple
                .iter()
                .zip(dfas)
                .map(|(state, dfa)| state.is_some_and(|state| dfa.is_final(state)))
                .collect()
        };
        if level.is_empty() || level.iter().any(|tuple| holds(formula, &accepts(tuple))) {
            return (!level.is_empty()).then_some(length);
        }
        let step = |tuple: &Vec<Option<StateId>>, c| {
            tuple.iter().zip(dfas).map(|(state, dfa)| dfa.next((*state)?, c)).collect()
        };
        let next = level.iter().flat_map(|tuple| alphabet.chars().map(move |c| step(tuple, c)));
        level = next.filter(|tuple: &Vec<_>| seen.insert(tuple.clone())).collect();
    }
    unreachable!()
}

/// Runs a search in small instalments, as the portfolio does.
fn finish(mut advance: impl FnMut(u64) -> Result<Progress>) -> Option<Found> {
    let turn =
        |turn: u64| if let Progress::Done(found) = advance(100 * turn).unwrap() { Some(found) } else { None };
    (0..).find_map(turn).unwrap()
}

fn every_strategy(formula: &str, inputs: &[Input]) -> Vec<(String, Option<Found>)> {
    let node = |c: char| match c {
        '&' => Node::Intersection,
        '|' => Node::Union,
        '^' => Node::SymmetricDifference,
        '-' => Node::Difference,
        '!' => Node::Complement,
        _ => Node::Input(inputs[c as usize - '0' as usize]),
    };
    let nodes = formula.chars().map(node).collect::<Vec<_>>();
    let limits = limits();
    let (query, goals) = Query::of([&nodes], &limits).unwrap();
    let (problem, ends) = query.side_by_side(&limits).unwrap().into_problem(&query.formula, &goals);
    let mut product = Product::new(&problem, &ends, &limits);
    let mut found = vec![
        ("the portfolio".to_owned(), query.solve(&goals, &limits).unwrap()),
        ("the product".to_owned(), finish(|budget| product.advance(budget))),
    ];
    let nfa = LambdaNfa::from_graph(problem.graph.clone());
    let free = rijk_canonical::pruning::lambda_free(&nfa, Budget::UNLIMITED, &limits).unwrap().unwrap();
    let simulation = Simulation::of(&free, &limits).unwrap();
    let trim = problem.on_trim(free.graph().clone());
    let clauses = problem.clauses().unwrap();
    for order in [Order::DepthFirst, Order::BreadthFirst] {
        for (problem, simulation) in [(&problem, None), (&trim, Some(&simulation))] {
            let mut antichains = Antichains::new(problem, &clauses, simulation, order, &limits);
            found.push((
                format!("{order:?}, simulation {}", simulation.is_some()),
                finish(|budget| antichains.advance(budget)),
            ));
        }
    }
    found
}

fn check(inputs: &[Input]) {
    let dfas: Vec<Dfa> = inputs.iter().map(|input| minimal(&input.automaton(&limits()).unwrap())).collect();
    let has_inputs = |formula: &&str| {
        formula.chars().all(|c| c.to_digit(10).is_none_or(|index| (index as usize) < dfas.len()))
    };
    for formula in FORMULAS.into_iter().filter(has_inputs) {
        let expected = oracle(formula, &dfas);
        for (strategy, found) in every_strategy(formula, inputs) {
            assert_eq!(found.as_ref().map(|found| found.word.len()), expected, "{strategy} on {formula}");
            let accepts = |found: Found| dfas.iter().map(|dfa| dfa.accepts(&found.word)).collect::<Vec<_>>();
            assert!(found.is_none_or(|found| holds(formula, &accepts(found))), "{strategy} on {formula}");
        }
    }
}

/// A regex, and the same with a few small changes.
fn edited() -> impl Strategy<Value = [String; 2]> {
    let edits = vec![
        ("{0,}", "{0,2}"),
        ("{1,}", "{2,3}"),
        ("{0,1}", "{0,}"),
        ("{2,2}", "{1,4}"),
        ("[a]", "[ab]"),
        ("[b]", "[b][c]?"),
        ("[b]", "()"),
        ("|", "|[c][a]|"),
        ("[a]", "([a]|[b][b])"),
        ("[ab]", "[bc]"),
        ("[a]", "[a]+"),
        ("[b]", "[c]"),
        ("()", "[a]*"),
        ("[c]", "([c][a]|)"),
        ("[c]", "([c][a])?"),
        ("[a]", "(a|b|c|aa|ab|ac|ba|bb|bc|ca)"),
        ("|ab|", "|abc|"),
        ("[ab]", "[ab]{2,5}"),
    ];
    let edits = prop::collection::vec((prop::sample::select(edits), any::<prop::sample::Index>()), 1..7);
    (Expression::arbitrary(false), edits, any::<bool>()).prop_map(|(expression, edits, has_anchors)| {
        let mut text = expression.text();
        let mut earlier = text.clone();
        let count = edits.len();
        for (round, ((old, new), index)) in edits.into_iter().enumerate() {
            // Both sides have all but the last three edits.
            if round + 3 <= count {
                earlier.clone_from(&text);
            }
            let places: Vec<usize> = text.match_indices(old).map(|(at, _)| at).collect();
            if !places.is_empty() {
                text.replace_range(*index.get(&places)..index.get(&places) + old.len(), new);
            }
        }
        [earlier, if has_anchors { format!("^(?:{text})$") } else { text }]
    })
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn strategies_agree_on_automata(naive in prop::collection::vec(Naive::arbitrary(6), 4)) {
        let automata: Vec<LambdaNfa> = naive.iter().map(Naive::build).collect();
        check(&automata.iter().map(Input::from).collect::<Vec<_>>());
    }

    // Unrelated inputs differ on some very short word, so these differ by one edge.
    #[test]
    fn strategies_agree_on_edited_automata(a in Naive::arbitrary(10), edge in any::<prop::sample::Index>()) {
        let mut b = a.clone();
        b.edges.remove(edge.index(a.edges.len()));
        check(&[(&a.build()).into(), (&b.build()).into()]);
    }

    #[test]
    fn strategies_agree_on_patterns([a, b] in edited(), other in Expression::arbitrary(true), count in 0..6) {
        let gaps = ["(?s).*", &format!("[abc]{{0,{count}}}")].map(|gap| format!("{}{gap}", other.text()));
        check(&[&a, &b, &gaps[0], &gaps[1]].map(Input::from));
    }

    #[test]
    fn a_common_word_is_a_shortest_one(a in Naive::arbitrary(6), b in Naive::arbitrary(6)) {
        let dfas = [a, b].map(|naive| minimal(&naive.build()));
        let limits = limits();
        let meter = limits.meter("the test");
        let [a, b] = rijk_automata::layout::Graph::align(dfas[0].graph(), dfas[1].graph(), &meter).unwrap();
        let word = CommonWords::new(a.classes(), &meter).unwrap().shortest(&a, &b, &meter).unwrap();
        prop_assert_eq!(word.map(|word| word.len()), oracle("01&", &dfas));
    }
}

proptest! {
    #![proptest_config(cases(2000))]

    #[test]
    fn the_trees_alone_are_right(texts in edited(), is_swapped: bool) {
        let [a, b] = [0, 1].map(|side| &texts[side ^ usize::from(is_swapped)]);
        let regexes: [Regex; 2] = [a, b].map(|text| text.parse().unwrap());
        let dfas = [a, b].map(|text| minimal(&compile(text)));
        match trees::compare(&[regexes.each_ref()]) {
            Outcome::Settled(found) => {
                prop_assert_eq!(found.as_ref().map(|(word, _)| word.len()), oracle("01-", &dfas));
                prop_assert!(found.is_none_or(|(word, _)| dfas[0].accepts(&word) && !dfas[1].accepts(&word)));
            }
            Outcome::Narrowed(narrowed) => {
                let narrowed = minimal(&rijk_thompson::compile(&narrowed[0], &limits()).unwrap());
                prop_assert_eq!(oracle("01-2-20-|", &[&dfas[..], &[narrowed]].concat()), None);
            }
        }
    }
}
