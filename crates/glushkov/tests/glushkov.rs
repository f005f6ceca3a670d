//! The three automata, against the meaning of an expression and the definitions of the sets.

use std::collections::BTreeSet;

use proptest::prelude::*;
use rijk::{ErrorKind, Limit, Node, NodeKind, Regex, StateId};
use rijk_glushkov::{Positions, follow, followpos, glushkov};
use rijk_testing::{Expression, assert_language, cases, limits};

/// The sets by their inductive definitions.
#[derive(Clone, Default)]
struct Sets {
    is_nullable: bool,
    first: BTreeSet<usize>,
    last: BTreeSet<usize>,
    pairs: BTreeSet<(usize, usize)>,
}

impl Sets {
    fn of(node: Node, count: &mut usize) -> Sets {
        let lambda = Sets { is_nullable: true, ..Sets::default() };
        match node.kind() {
            NodeKind::Nothing => Sets::default(),
            NodeKind::Lambda => lambda,
            NodeKind::Concat(parts) => {
                parts.into_iter().fold(lambda, |all, part| all.then(Sets::of(part, count)))
            }
            NodeKind::Union(parts) => {
                parts.into_iter().fold(Sets::default(), |all, part| all.or(Sets::of(part, count)))
            }
            NodeKind::Repeat { body, min, max, .. } => {
                let mut copies: Vec<Sets> =
                    (0..max.unwrap_or(min.max(1))).map(|_| Sets::of(body, count)).collect();
                if let (None, Some(last)) = (max, copies.last_mut()) {
                    last.pairs = last.clone().then(last.clone()).pairs;
                }
                let nest = |rest, (index, copy): (usize, Sets)| match copy.then(rest) {
                    all if index >= min as usize => all.or(lambda.clone()),
                    all => all,
                };
                copies.into_iter().enumerate().rev().fold(lambda.clone(), nest)
            }
            _ => {
                *count += 1;
                Sets { first: [*count].into(), last: [*count].into(), ..Sets::default() }
            }
        }
    }

    fn or(self, other: Sets) -> Sets {
        Sets {
            is_nullable: self.is_nullable || other.is_nullable,
            first: &self.first | &other.first,
            last: &self.last | &other.last,
            pairs: &self.pairs | &other.pairs,
        }
    }

    fn then(self, other: Sets) -> Sets {
        let across = self.last.iter().flat_map(|&p| other.first.iter().map(move |&q| (p, q))).collect();
        Sets {
            is_nullable: self.is_nullable && other.is_nullable,
            pairs: &(&self.pairs | &other.pairs) | &across,
            first: if self.is_nullable { &self.first | &other.first } else { self.first },
            last: if other.is_nullable { &self.last | &other.last } else { other.last },
        }
    }
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn each_has_the_language(expression in Expression::arbitrary(false)) {
        let regex: Regex = expression.text().parse().unwrap();
        let matches = |word: &str| expression.matches(word);
        assert_language(&glushkov(&regex, &limits()).unwrap(), "abc", matches);
        assert_language(&follow(&regex, &limits()).unwrap(), "abc", matches);
        assert_language(&followpos(&regex, &limits()).unwrap(), "abc", matches);
    }

    #[test]
    fn the_sets_are_those_of_the_definitions_with_no_pair_twice(expression in Expression::arbitrary(false)) {
        let regex: Regex = expression.text().parse().unwrap();
        let mut count = 0;
        let sets = Sets::of(regex.node(), &mut count);
        let positions = Positions::of(&regex, &limits()).unwrap();
        let all = || (0..=count).map(StateId::new);
        let pairs: Vec<_> = all().flat_map(|p| positions.follow(p).iter().map(move |q| (p.index(), q.index()))).collect();
        prop_assert_eq!(pairs, sets.first.iter().map(|&q| (0, q)).chain(sets.pairs).collect::<Vec<_>>());
        let last: Vec<_> = all().filter(|&p| positions.is_last(p)).map(StateId::index).collect();
        prop_assert_eq!(last, sets.is_nullable.then_some(0).into_iter().chain(sets.last).collect::<Vec<_>>());
        prop_assert_eq!(glushkov(&regex, &limits()).unwrap().state_count(), count + 1);
    }
}

#[test]
fn outer_anchors_are_taken_and_other_assertions_refused() {
    assert_eq!(glushkov(&r"^\w+@$".parse().unwrap(), &limits()).unwrap().state_count(), 3);
    for pattern in [r"a\b", "(?=a).", "a^b"] {
        assert_eq!(follow(&pattern.parse().unwrap(), &limits()).unwrap_err().kind(), ErrorKind::Unsupported);
    }
}

#[test]
fn limits_stop_it_before_it_allocates() {
    let kind = |pattern: &str| glushkov(&pattern.parse().unwrap(), &limits()).unwrap_err().kind();
    assert_eq!(kind("((a{1000}){1000}){1000}"), ErrorKind::Limit(Limit::States));
    assert_eq!(kind("(a?){100000}"), ErrorKind::Limit(Limit::Memory));
}
